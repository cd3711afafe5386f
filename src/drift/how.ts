import { STRENGTH } from '../criteria/levels.js';
import type { Change, EarlierCriterion, How } from './model.js';
import { lower, type Token, tokenise } from './tokens.js';
import { changedValues } from './values.js';
import { CONDITIONS, CONDITIONS_CJK, KEYWORDS, NEGATIONS, NEGATIONS_CJK, oppositesOf } from './vocabulary.js';
import { tokenHunks } from './word-diff.js';

/** Searching a longer text for each code span would take quadratic time. */
const MAX_SEARCHED = 10_000;

/** Names the ways in which a criterion changed. It has no say in whether it did. */
export function explainChange(before: EarlierCriterion, after: EarlierCriterion): Pick<Change, 'how' | 'values'> {
  const [old, current] = [withoutNewMarkup(before.text, after.text), withoutNewMarkup(after.text, before.text)];
  const hunks = tokenHunks(old, current);
  const removed = hunks.flatMap((hunk) => old.slice(hunk.beforeStart, hunk.beforeEnd));
  const added = hunks.flatMap((hunk) => current.slice(hunk.afterStart, hunk.afterEnd));
  const values = changedValues(old, current, hunks);
  const strength = STRENGTH[after.level] - STRENGTH[before.level];

  const findings: [How, boolean][] = [
    ['strengthened', strength > 0],
    ['weakened', strength < 0],
    ['inverted', isInverted(before, after, removed, added)],
    ['value', values.length > 0],
    ['condition', conditionsOf(old) !== conditionsOf(current) || cjkConditions(before) !== cjkConditions(after)],
    ['actor', before.actor !== after.actor],
  ];
  const how = findings.filter(([, found]) => found).map(([name]) => name);
  return { how: how.length > 0 ? how : ['other'], ...(values.length > 0 && { values }) };
}

/** A code span whose words stand plain more often in the other text only gained or lost its backticks. */
function withoutNewMarkup(text: string, other: string): Token[] {
  const tokens = tokenise(text);
  if (Math.max(text.length, other.length) > MAX_SEARCHED) return tokens;
  const [ownProse, otherProse] = [proseOf(tokens), proseOf(tokenise(other))];
  return tokens.flatMap((token) => {
    if (token.kind !== 'code' || other.includes(token.text)) return token;
    const inner = tokenise(token.gap + token.text.replaceAll('`', ''));
    const words = proseOf(inner);
    return otherProse.split(words).length > ownProse.split(words).length ? inner : token;
  });
}

function proseOf(tokens: Token[]): string {
  return tokens.flatMap(({ kind, text }) => (kind === 'code' ? [] : ` ${text} `)).join('');
}

function isInverted(before: EarlierCriterion, after: EarlierCriterion, removed: Token[], added: Token[]): boolean {
  if (before.level.endsWith('NOT') !== after.level.endsWith('NOT')) return true;
  const [gone, come] = [removed.map(lower), added.map(lower)];
  if (hasOpposite(gone, come) || hasOpposite(come, gone)) return true;
  const negations = [...gone, ...come].filter((word) => NEGATIONS.has(word)).length;
  const cjkNegations = `${before.text} ${after.text}`.match(NEGATIONS_CJK)?.length ?? 0;
  // A negation inside a long new clause belongs to that clause; it does not reverse what stood before.
  return (negations + cjkNegations) % 2 === 1 && Math.abs(gone.length - come.length) <= 4;
}

function hasOpposite(words: string[], others: string[]): boolean {
  const [own, other] = [new Set(words), new Set(others)];
  return words.some(
    (word) => !other.has(word) && oppositesOf(word).some((opposite) => other.has(opposite) && !own.has(opposite)),
  );
}

/** The words from each "if", "unless" or the like to the end of its clause. */
function conditionsOf(tokens: Token[]): string {
  const words: string[] = [];
  let isInside = false;
  for (const [at, token] of tokens.entries()) {
    const word = lower(token);
    if (CONDITIONS.has(word) || (at === 0 && word === 'for')) isInside = true;
    else if (/^[,;:.)]$/.test(word) || word === 'then' || (KEYWORDS.has(word) && word !== token.text)) isInside = false;
    if (isInside && token.kind !== 'mark') words.push(word);
  }
  return words.join(' ');
}

/** Chinese and Japanese mark a condition at either end, so the whole clause counts. */
function cjkConditions({ text }: EarlierCriterion): string {
  return text
    .split(/[，、。；,;\n]/)
    .filter((clause) => clause.search(CONDITIONS_CJK) >= 0)
    .join();
}
