import rules from '../../../knowledge/authoring.json' with { type: 'json' };
import { textsOf } from '../../criteria/blocks.js';
import { mask } from '../../criteria/prose/words.js';
import { listSome, shorten } from '../../support/words.js';
import type { Page } from '../page.js';
import { error, type StageProblem } from './model.js';

const OWN = /\[TODO\b[^\]]{0,200}\]?/g;
/** Other templates' blanks. A link has lost its brackets by now; `items[0]`, "[Save]" and "[RFC 2119]" are words. */
const FOREIGN = new RegExp(
  [
    `(?<![\\w\\]])\\[(?:[a-z]{2}|(?:${rules.placeholderOpeners.join('|')}) |NEEDS CLARIFICATION)[^\\][]{0,200}\\]`,
    '\\{\\{[^{}]{1,200}\\}\\}',
    '\\bTB[DC]\\b',
    '(?<!\\[)\\b(?:TODO|FIXME)(?=:|\\.?$)',
    '\\b[Ll]orem ipsum\\b',
    '^(?:\\.{3}|…|\\?{2,}|tbd|todo)$',
  ].join('|'),
  'g',
);
/** Outside a scenario outline, whose examples fill them. */
const ANGLED = /(?<!\w)<[a-z][a-z _-]{1,60}>/g;

/** One error for each line that still holds a blank to fill in. */
export function placeholdersIn({ lines, blocks }: Page): StageProblem[] {
  const found = new Map<number, Set<string>>();
  const add = (line: number, words: string): void => {
    found.set(line, (found.get(line) ?? new Set<string>()).add(`"${shorten(words, 50)}"`));
  };
  for (const [at, line] of lines.entries()) for (const [words] of line.matchAll(OWN)) add(at + 1, words);
  const hasExamples = lines.some((line) => /^\W*examples\W*$/i.test(line));
  for (const text of textsOf(blocks)) {
    for (const pattern of hasExamples ? [FOREIGN] : [FOREIGN, ANGLED]) {
      for (const { 0: words, index } of mask(text.plain).matchAll(pattern)) {
        add(text.lineAt(index), text.plain.slice(index, index + words.length));
      }
    }
  }
  return [...found].map(([line, words]) => {
    const isOwn = [...words].every((one) => one.startsWith('"[TODO'));
    const fix = isOwn ? 'Fill it in.' : 'Fill it in, or put it in backticks if it is meant as written.';
    return error(`A placeholder is left: ${listSome([...words], 4)}. ${fix}`, line);
  });
}
