import { columnFinder } from '../src/criteria/list/columns.js';
import type { ListColumns } from '../src/criteria/list/model.js';
import type { SpecDocument } from '../src/criteria/model.js';
import { acceptanceTitles } from '../src/criteria/product/titles.js';
import { hasMasthead } from '../src/criteria/rfc/parse.js';
import { InputError } from '../src/support/errors.js';

export const PASTED = '-';
const PASTED_STEM = 'pasted';
const SHOWN_AS = 'standard input';

/** Text without a file name, as a document whose path tells its format. */
export async function pastedDocument(text: string | undefined, columns: ListColumns = {}): Promise<SpecDocument> {
  if (!text?.trim()) throw new InputError(SHOWN_AS, 'it is empty', 'Pipe or paste the text of a spec.');
  if (!/^\s*<(?:!doctype html|html)/i.test(text))
    return { path: `${PASTED_STEM}.${formatOf(text, columns)}`, body: text };
  const { title, body, format } = (await import('./convert/web-page.js')).readWebPage(text, { shownAs: SHOWN_AS });
  return { path: `${PASTED_STEM}.${format}`, title, body };
}

function formatOf(text: string, columns: ListColumns): string {
  if (/^\s*(?:\{\s*"|\[\s*[{"])/.test(text)) return 'json';
  const lines = text.split('\n', 200);
  const names = lines[0]?.split(/[,;\t]/) ?? [];
  const find = columnFinder(columns, acceptanceTitles());
  const isHeader = !lines[0]?.startsWith('#') && find('text', names).length + find('id', names).length > 0;
  if (/^"?sep=./i.test(text) || (names.length > 1 && isHeader)) return 'csv';
  const opening = lines.find((line) => !/^\s*(?:$|#|@)/.test(line)) ?? '';
  const isGherkin = /^\s*Feature:/.test(opening) && /^[ \t]*(?:Scenario|Example|Rule)\b.*:/m.test(text);
  if (isGherkin || /^\s*# ?language: ?[\w-]+\s*$/.test(lines[0] ?? '')) return 'feature';
  return hasMasthead(lines) ? 'txt' : 'md';
}
