import { LEVEL_OF } from '../../criteria/levels.js';
import type { Level } from '../../criteria/model.js';

/** One keyword's share of a row: the words before the sentence's first keyword, and those that follow its own. */
export interface Clause {
  text: string;
  sentence: string;
  level?: Level;
}

export const KEYWORD = /\b((?:MUST|SHALL|SHOULD)(?: NOT)?|REQUIRED|(?:NOT )?RECOMMENDED|MAY|OPTIONAL)\b/g;
export const MAX_ROW_LENGTH = 4000;
const FILLER = new Set(
  'a an the of to in on for and or that this these it its is are be been with as by from at if when which their they see e g has have does do'.split(
    ' ',
  ),
);

export function clausesOf(rowText: string): Clause[] {
  const text = rowText.slice(0, MAX_ROW_LENGTH).replace(/\s+/g, ' ').replaceAll('**', '');
  const clauses = text.split(/(?<!e\.g\.|i\.e\.)(?<=\.) (?=[A-Z`])/).flatMap((sentence) => {
    const [lead, ...parts] = sentence.split(KEYWORD);
    return parts.flatMap((keyword, at) =>
      at % 2 === 0 ? [{ text: `${lead}${keyword}${parts[at + 1]}`, sentence, level: LEVEL_OF[keyword] }] : [],
    );
  });
  return clauses.length > 0 ? clauses : [{ text, sentence: text }];
}

/** The telling words in order, without keywords, case or endings. */
export function wordsOf(text: string): string[] {
  const words =
    text
      .replace(KEYWORD, ' ')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words
    .filter((word) => !FILLER.has(word))
    .map((word) => word.replace(/(?<=\p{L}{3})(?:ing|ed|es|e|(?<!s)s)$/u, ''));
}
