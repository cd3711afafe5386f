import { createRequire } from 'node:module';
import { isDecisive, JARGON } from './vocabulary.js';

let dictionary: Set<string> | undefined;

/** The word list is large, so it loads only when two spellings differ by a slip or a hyphen. */
export function isWord(word: string): boolean {
  dictionary ??= new Set<string>(createRequire(import.meta.url)('an-array-of-english-words'));
  return dictionary.has(word) || JARGON.has(word);
}

/** One is an English word, and the other is no word and one slip away from it. */
export function isTypo(a: string, b: string): boolean {
  if (!/^[a-z]{3,30}$/.test(a) || !/^[a-z]{3,30}$/.test(b) || isDecisive(a) || isDecisive(b)) return false;
  // A first letter can negate (sync, async), and a last one can make a plural or a name (mute, mutex).
  if (a[0] !== b[0] || (a.startsWith(b) && !endsDoubled(a)) || (b.startsWith(a) && !endsDoubled(b))) return false;
  const slip = slipBetween(a, b);
  if (!slip || (slip === 'letter' && Math.max(a.length, b.length) < 5)) return false;
  return isWord(a) !== isWord(b);
}

/** `authorise` and `authorize`, but not `prise` and `prize`. */
export function withAmericanEnding(word: string): string {
  return word.replace(/(?<=[a-z]{4})is(e|es|ed|er|ers|ing|able|ation|ations)$/, 'iz$1');
}

function endsDoubled(word: string): boolean {
  return word.at(-1) === word.at(-2);
}

function slipBetween(a: string, b: string): 'swap' | 'letter' | undefined {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2)) return 'swap';
  const [restOfA, restOfB] = [a.slice(at + 1), b.slice(at + 1)];
  // Another consonant more often makes a term that no word list knows (subnet, sublet) than a slip.
  const soundsAlike = restOfA === restOfB && /^(?:[aeiouy]{2}|[csz]{2})$/.test(`${a[at]}${b[at]}`);
  return soundsAlike || restOfA === b.slice(at) || a.slice(at) === restOfB ? 'letter' : undefined;
}
