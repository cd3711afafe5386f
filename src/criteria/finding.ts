import { LEVEL_OF, STRENGTH } from './levels.js';
import type { Criterion, Level } from './model.js';
import type { Finding } from './prose/reader.js';

/** A finding with what only a product spec can tell. */
export type ItemFinding = Finding & Pick<Criterion, 'authorId' | 'title' | 'steps' | 'examples' | 'url'>;

const KEYWORDS = Object.keys(LEVEL_OF).sort((a, b) => b.length - a.length);
const KEYWORD = new RegExp(
  `(?<![\\w"“'‘-])(?:(?:MUST|SHALL|SHOULD) not(?! only)|${KEYWORDS.join('|')})(?![\\w-])`,
  'g',
);
const SUBJECT =
  /(?:^|\b(?:[Tt]he|THE|[Tt]hen|THEN) )(?!(?:the|an?|it|they|if|when) )((?:(?!the |then )[\w-]{1,40} ){1,3})$/i;

/** An item is as binding as its strongest keyword, and MUST without one. Its actor is that keyword's subject. */
export function levelAndActorOf(text: string): Pick<Finding, 'level' | 'actor'> {
  const words = text.replace(/`[^`]*`/g, '``').replaceAll('\n', ' ');
  let strongest: { level: Level; index: number } | undefined;
  for (const { 0: keyword, index } of words.matchAll(KEYWORD)) {
    const level = LEVEL_OF[keyword.toUpperCase()] ?? 'MUST';
    if (!strongest || STRENGTH[level] > STRENGTH[strongest.level]) strongest = { level, index };
  }
  if (!strongest) return { level: 'MUST', actor: null };
  const subject = SUBJECT.exec(words.slice(Math.max(0, strongest.index - 150), strongest.index))?.[1];
  const actor = subject
    ?.trim()
    .toLowerCase()
    .replace(/\b(server|client|user)s$/, '$1');
  return { level: strongest.level, actor: actor ?? null };
}

export function hasKeyword(text: string): boolean {
  return text.search(KEYWORD) >= 0;
}
