import markdownIt from 'markdown-it';
import picomatch from 'picomatch';
import { MAX_NESTING } from '../../src/criteria/limits.js';
import { InputError } from '../../src/support/errors.js';
import { percentDecoded } from '../../src/support/plain-text.js';
import { count, listSome, shorten } from '../../src/support/words.js';
import type { Http } from '../remote/http.js';
import { textOf } from './fetch.js';
import type { PageLink } from './page.js';

const MAX_PAGES = 5000;
const MAX_INDEXES = 100;
/** `llms-full.txt` repeats the pages. */
const NO_PAGE = /\.(?:pdf|zip|t?gz|png|jpe?g|gif|svg|webp|mp4|json|ya?ml|xml|csv|py|[jt]s)$|\/llms-\w+\.txt$/i;

export interface IndexSettings {
  url: string;
  include?: string[];
  exclude?: string[];
  origins?: string[];
}

export function isIndex(url: string): boolean {
  return /\/llms\.txt$/i.test(new URL(url).pathname);
}

/** The pages that an llms.txt lists, through any further indexes, and notes on the links that are not followed. */
export async function readIndex(http: Http, settings: IndexSettings): Promise<{ pages: PageLink[]; notes: string[] }> {
  const matcher = (globs: string[]): ((url: URL) => boolean) => {
    const matches = picomatch(
      globs.map((glob) => glob.replace(/^\//, '')),
      { dot: true },
    );
    return ({ pathname }) => matches(percentDecoded(pathname.slice(1)));
  };
  const [isIncluded, isExcluded] = [settings.include && matcher(settings.include), matcher(settings.exclude ?? [])];
  const origins = new Set([settings.url, ...(settings.origins ?? [])].map((url) => new URL(url).origin));
  const [indexes, elsewhere, others] = [new Set([settings.url]), new Set<string>(), new Set<string>()];
  const pages = new Map<string, PageLink>();
  const broken = new Set<string>();

  for (const index of indexes) {
    const reply = await http.request(index);
    const links = linksIn(await textOf(reply), reply.url, (item) => broken.add(`"${shorten(item, 80)}"`));
    if (links.length === 0) throw http.failure(`${index} lists no page`, 'Check that it is an llms.txt with links.');
    origins.add(reply.url.origin);
    for (const link of links) {
      const url = new URL(link.url);
      if (isExcluded(url) || !(isIndex(link.url) || (isIncluded?.(url) ?? true))) continue;
      if (!origins.has(url.origin)) elsewhere.add(url.origin);
      else if (isIndex(link.url)) indexes.add(link.url);
      else if (NO_PAGE.test(url.pathname)) others.add(url.pathname);
      else if (!pages.has(link.url)) pages.set(link.url, link);
    }
    if (pages.size > MAX_PAGES || indexes.size > MAX_INDEXES)
      throw http.failure(`it lists over ${MAX_PAGES} pages or ${MAX_INDEXES} indexes`, 'Narrow it with "include".');
  }
  const notes = [
    elsewhere.size > 0 && `its links to ${listSome([...elsewhere], 3)} are not followed unless "origins" names them`,
    others.size > 0 &&
      `${count(others.size, 'file')} that it lists cannot be read as pages: ${listSome([...others], 3)}`,
    broken.size > 0 && `${count(broken.size, 'link')} in it cannot be read as written: ${listSome([...broken], 3)}`,
  ].filter((note) => note !== false);
  if (pages.size === 0)
    throw http.failure(['none of its pages is in scope', ...notes].join('; '), 'Check "include" and "exclude".');
  return { pages: [...pages.values()], notes };
}

/** The first link of each list item, which is how the format names a file. Later ones only describe it. */
function linksIn(markdown: string, base: URL, onBroken: (item: string) => void): PageLink[] {
  const tokens = markdownIt({ linkify: true }).parse(markdown, {});
  // The parser silently drops what lies deeper than its own limit, and all that follows it.
  if (tokens.some(({ level }) => level > 2 * MAX_NESTING + 1))
    throw new InputError(base.origin + base.pathname, `it is nested over ${MAX_NESTING} levels deep`, 'Flatten it.');
  const seen = new Set<string>();
  return tokens.flatMap(({ children, level, content }) => {
    if (!children || level < 2) return [];
    const at = children.findIndex(({ type }) => type === 'link_open');
    // A space in the address is enough to leave a link as text.
    const before = at < 0 ? children : children.slice(0, at);
    if (before.some((part) => part.type === 'text' && part.content.includes(']('))) onBroken(content);
    const target = String(children[at]?.attrGet('href') ?? '');
    if (seen.has(target)) return [];
    seen.add(target);
    const [href] = target.split('#');
    if (!href || !URL.canParse(href, base.href)) return [];
    const url = new URL(href, base);
    const title = children[at]?.markup ? undefined : children[at + 1]?.content || undefined;
    return /^https?:$/.test(url.protocol) ? [{ url: url.href, title }] : [];
  });
}
