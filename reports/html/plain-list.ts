import ejs from 'ejs';
import type { Page } from '../pages.js';

/** Bytes of the list that a reader without JavaScript gets. Sentences past it are only in the page's data. */
const LIST_LIMIT = 2_000_000;
/** The most bytes that plain.ejs puts around each. */
const MARKUP = { page: 21, row: 55 };

/** The pages, with as many of their criteria as fit. */
export function plainListOf(pages: Page[]): Page[] {
  let room = LIST_LIMIT;
  const fits = (text: string, markup: number): boolean => {
    if (room >= 0) room -= Buffer.byteLength(ejs.escapeXML(text)) + markup;
    return room >= 0;
  };
  return pages.flatMap((page) => {
    const criteria = fits(page.title, MARKUP.page)
      ? page.criteria.filter(({ id, text }) => fits(id + text, MARKUP.row))
      : [];
    return criteria.length > 0 ? { ...page, criteria } : [];
  });
}
