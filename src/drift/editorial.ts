import { groupBy } from '../support/collections.js';
import { upperFirst } from '../support/words.js';
import { lower, type Token, tokenise } from './tokens.js';
import { isTypo, isWord, withAmericanEnding } from './typos.js';
import {
  ACTION_VERBS,
  ARTICLES,
  CONDITIONS,
  ENGLISH,
  EQUIVALENTS,
  HYPHEN_MATTERS,
  isDecisive,
  KEYWORDS,
  PARTIES,
  PREFIXES,
  singular,
} from './vocabulary.js';
import { findHunks } from './word-diff.js';

/** Stands for a hyphen between two words. No token can be a space. */
const JOINER = ' ';
const MARK_VARIANTS: Record<string, string> = { '–': '—', '。': '.', '’': "'", '“': '"', '”': '"' };
const FULL_WIDTH = /[！-～]/g;
/** Whatever their length, which a token's is not. */
const LITERAL = /`([^`]+)`|"([^"\n]+)"|“([^“”\n]+)”/g;

const PHRASES = groupBy(
  EQUIVALENTS.flatMap((group) => {
    const spellings = group.map((phrase) => tokenise(phrase).map(plainForm));
    return spellings.map((words) => ({ words, preferred: spellings[0] ?? words }));
  }).sort((a, b) => b.words.length - a.words.length),
  ({ words }) => words[0],
);

/** True only where every difference is of a kind known to be harmless. */
export function isHarmlessEdit(beforeText: string, afterText: string): boolean {
  if (beforeText === afterText) return true;
  if (literalsIn(beforeText) !== literalsIn(afterText) || tradesArticles(beforeText, afterText)) return false;
  const [before, after] = [essentials(beforeText), essentials(afterText)];
  const [beforeWords, afterWords] = [joinLike(before, after), joinLike(after, before)];
  const isSlip = (old: string, current: string): boolean =>
    isPlainEnglish(old, beforeText) && isPlainEnglish(current, afterText) && isTypo(old, current);
  return findHunks(beforeWords, afterWords).every(({ beforeStart, beforeEnd, afterStart, afterEnd }) => {
    const removed = beforeWords.slice(beforeStart, beforeEnd);
    const added = afterWords.slice(afterStart, afterEnd);
    return removed.length === added.length && removed.every((word, at) => isSlip(word, added[at] ?? ''));
  });
}

function literalsIn(text: string): string {
  return Array.from(text.normalize('NFC').matchAll(LITERAL), ([literal]) => literal.slice(1, -1)).join('\0');
}

/** "The session id" is the one that was given, and "a session id" any. Of a party, both mean whoever plays it. */
function tradesArticles(beforeText: string, afterText: string): boolean {
  const surplus = new Map<string, { definite: number; indefinite: number }>();
  const count = (text: string, sign: number): void => {
    for (const [, article, noun = ''] of text.toLowerCase().matchAll(/\b(an?|the) (?=(\S+?)[.,;:]?(?!\S))/g)) {
      const own = surplus.get(noun) ?? { definite: 0, indefinite: 0 };
      own[article === 'the' ? 'definite' : 'indefinite'] += sign;
      if (!PARTIES.has(singular(noun))) surplus.set(noun, own);
    }
  };
  count(beforeText, -1);
  count(afterText, 1);
  return [...surplus.values()].some(({ definite, indefinite }) => definite * indefinite < 0);
}

/** The word list can judge neither a name, which has a capital inside the sentence, nor another language. */
function isPlainEnglish(word: string, text: string): boolean {
  const capitalised = upperFirst(word);
  return !text.includes(capitalised, 1) && ENGLISH.test(text);
}

/** The text without what cannot bear meaning, in one spelling. */
function essentials(text: string): string[] {
  const tokens = tokenise(text.normalize('NFC').replace(FULL_WIDTH, (character) => character.normalize('NFKC')));
  const words = tokens.flatMap((token, at) => {
    if (isHyphen(tokens, at)) return [JOINER];
    return isArticle(tokens, at) || isIdleMark(tokens, at)
      ? []
      : [isName(tokens, at) ? `\`${token.text}\`` : plainForm(token)];
  });
  return withPreferredPhrases(words);
}

function plainForm(token: Token): string {
  const { kind, text } = token;
  if (kind === 'quoted') return `"${text.slice(1, -1)}"`;
  if (kind === 'mark') return MARK_VARIANTS[text] ?? text;
  if (kind !== 'word') return text;
  if (text === 'SHALL') return 'MUST';
  // Case counts in acronyms, keywords, identifiers and units such as Mb.
  const isProse = /^\p{Lu}?[\p{Ll}'’]+$/u.test(text) && (text.length > 3 || !isUnitSymbol(text));
  return isProse ? withAmericanEnding(lower(token)) : text;
}

function isUnitSymbol(text: string): boolean {
  return /^[KMGTP]i?[a-z]$/.test(text) && !/^(?:To|Go|My|Me)$/.test(text);
}

/** A word inside a path, flag, address or dotted name, or a unit after a number, is compared letter for letter. */
function isName(tokens: Token[], at: number): boolean {
  const [previous, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (token?.kind !== 'word') return false;
  if (previous?.kind === 'number' && token.text.length <= 4 && !ARTICLES.has(token.text)) return true;
  if (token.text.length === 1) return false;
  if (token.gap === '' && previous?.text === '-' && (previous.gap !== '' || tokens[at - 2]?.text === '-')) return true;
  const isBoundBefore = token.gap === '' && /^[/\\.@=:$#<{]$/.test(previous?.text ?? '');
  return isBoundBefore || (next?.gap === '' && /^[/\\.@=]$/.test(next.text) && tokens[at + 2]?.gap === '');
}

function isHyphen(tokens: Token[], at: number): boolean {
  const [previous, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!/^[-‐‑]$/.test(token?.text ?? '') || token?.gap !== '' || next?.gap !== '') return false;
  // Capitals on both sides make a name, such as a header's, and single letters make a range.
  const isProse = /^\p{Ll}{2}/u.test(next.text) || (next.text.length === 1 && (previous?.text.length ?? 0) > 1);
  return previous?.kind === 'word' && next.kind === 'word' && isProse;
}

function isArticle(tokens: Token[], at: number): boolean {
  const [previous, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!token || !next?.gap || next.kind === 'mark' || !ARTICLES.has(lower(token))) return false;
  if (token.text !== lower(token) && previous && previous.kind !== 'mark') return false;
  // "A few" is not "few", and in "a or b" and "a MUST" the letter is a name.
  const following = lower(next);
  if (['few', 'little', 'number', 'most', 'only', 'one'].includes(following)) return false;
  return (
    lower(token) === 'the' ||
    (!(KEYWORDS.has(following) && next.text !== following) && !['and', 'or', 'is', 'to'].includes(following))
  );
}

function isIdleMark(tokens: Token[], at: number): boolean {
  const [token, next] = [tokens[at], tokens[at + 1]];
  if (token?.kind !== 'mark') return false;
  // After a space, as in "lines end in ;", the mark is what is spoken of.
  if (!next || next.gap.includes('\n')) return token.gap === '' && /^[.。,;:]$/.test(token.text);
  return token.text === ',' && isIdleComma(tokens, at);
}

/** Other commas can turn a restriction into an aside, or move what a condition applies to. */
function isIdleComma(tokens: Token[], at: number): boolean {
  const [previous, next] = [lower(tokens[at - 1]), lower(tokens[at + 1])];
  if (previous === '.' || next === 'then' || ['example', 'however', 'otherwise', 'instance'].includes(previous))
    return true;
  if (next === 'and' || next === 'or') {
    const clause = tokens.slice(Math.max(0, at - 8), at).map(lower);
    return clause.includes(',') && !clause.includes('and') && !clause.includes('or');
  }
  // The comma that ends an opening condition, right before "the server MUST".
  const opensWithCondition = CONDITIONS.has(lower(tokens[0]));
  return opensWithCondition && ARTICLES.has(next) && KEYWORDS.has(lower(tokens[at + 3]));
}

function withPreferredPhrases(words: string[]): string[] {
  const result: string[] = [];
  for (let at = 0; at < words.length; ) {
    const start = at;
    const phrase = PHRASES.get(words[at])?.find(
      (entry) =>
        entry.words.every((word, offset) => words[start + offset] === word) &&
        // "Send them in order to the client" prescribes an order.
        (entry.words[1] !== 'order' || ACTION_VERBS.has(words[start + entry.words.length] ?? '')),
    );
    result.push(...(phrase?.preferred ?? words.slice(at, at + 1)));
    at += phrase?.words.length ?? 1;
  }
  return result;
}

/** Closes a hyphenated word up where the other text spells it so; any other hyphen counts as a space. */
function joinLike(words: string[], other: string[]): string[] {
  const closed = new Set(other);
  const result: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    if (word !== JOINER) {
      result.push(word);
      continue;
    }
    const joined = `${result.at(-1)}${words[at + 1]}`;
    // What is no English word either way is a name, such as max-age.
    const isProse = (): boolean => PREFIXES.has(result.at(-1) ?? '') || PHRASES.has(joined) || isWord(joined);
    if (closed.has(joined) && !HYPHEN_MATTERS.has(joined) && !isDecisive(joined) && isProse()) {
      result[result.length - 1] = joined;
      at++;
    }
  }
  return result;
}
