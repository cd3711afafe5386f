import { explainChange } from '../../drift/how.js';
import { tokenise } from '../../drift/tokens.js';
import { isTypo } from '../../drift/typos.js';
import { ARTICLES, NEGATIONS, oppositesOf } from '../../drift/vocabulary.js';
import { listSome } from '../../support/words.js';
import { KEYWORD } from '../traceability/clauses.js';
import { hasName, isLimiting, isParty, isTelling, namesIn, numbersIn, type Statement, terms } from './statement.js';

export interface Comparison {
  /** Why the two may be different rules, whatever their levels and values. */
  conflicts: string[];
  /** What only one of them says. */
  gaps: string[];
  /** The values that the spec replaces. */
  values: { sep: string; spec: string }[];
  /** They demand the same act, and the spec has every value of the SEP's, of which there is at least one. */
  sharesAct: boolean;
  sharesVerb: boolean;
  /** The share of the SEP's words that the spec has, a value counting for three. */
  covered: number;
}

const MOST_OTHER_WORDS = 2;

/** Words so common that only their count shows when one replaces the other. */
const TRADED = [
  ['and', 'or'],
  ['to', 'from'],
  ['client', 'server'],
] as const;

/** Everything but the level. Nothing found means that the spec says what the SEP says. */
export function compare(sep: Statement, spec: Statement): Comparison {
  // A reason that only one of them gives changes no duty. Two reasons may be part of it.
  const [wanted = '', stated = ''] = [sep, spec].map(
    ({ core, reason }) => core + (sep.reason && spec.reason && reason),
  );
  const [missing, extra] = withoutTypos(wordsOnlyIn(wanted, spec), wordsOnlyIn(spec.intro + stated, sep));
  const [lost, gained] = [valuesOnlyIn(wanted, stated), valuesOnlyIn(stated, wanted)];
  const onlyInSep = [...lost.numbers, ...lost.names, ...missing];
  const onlyInSpec = [...gained.numbers, ...gained.names, ...extra];
  const hasValues = numbersIn(wanted).length + namesIn(wanted).length > 0;
  return {
    conflicts: [otherParty(sep, spec), negation(wanted, stated), opposite(missing, extra)].flatMap((one) => one ?? []),
    gaps: [
      onlyInSep.length > 0 && `only the SEP says ${quoted(onlyInSep)}`,
      onlyInSpec.length > 0 && `only the spec says ${quoted(onlyInSpec)}`,
      limitsOf(wanted) !== limitsOf(stated) && 'their conditions differ',
      ...TRADED.map(
        ([one, other]) => areTraded(wanted, stated, one, other) && `one says "${one}" where the other says "${other}"`,
      ),
      onlyInSep.length + onlyInSpec.length === 0 && asidesDiffer(sep, spec) && 'their examples or references differ',
      sep.unread !== spec.unread && 'they are too long to compare to the end',
      operatorsIn(wanted) !== operatorsIn(stated) && 'their operators differ',
      areSwapped(wanted, stated) && 'two words have traded places',
      missing.length + extra.length === 0 && !haveEachOthersVerb(sep, spec) && 'they demand different acts',
    ].filter((gap) => gap !== false),
    values: replacedNumbers(lost, gained) ?? replacedNames(sep, spec, [...missing, ...extra]),
    sharesVerb: sep.predicate[0] === spec.predicate[0],
    covered: Math.max(coveredShare(wanted, spec), coveredShare(wanted.split('\n')[0] ?? '', spec)),
    sharesAct: hasValues && lost.numbers.length + lost.names.length === 0 && sep.predicate[0] === spec.predicate[0],
  };
}

function quoted(words: string[]): string {
  const distinct = [...new Set(words)].filter(
    (word, _, all) => !all.some((one) => one !== word && /\W/.test(one) && one.includes(word)),
  );
  return listSome(
    distinct.map((word) => `“${word}”`),
    6,
  );
}

function wordsOnlyIn(text: string, other: Statement): string[] {
  return tokenise(text.replace(KEYWORD, ' ').replace(/[`"]/g, ' '))
    .filter(({ kind }) => kind !== 'number')
    .map((token) => token.text)
    .filter((word) => terms(word).some((term) => isTelling(term) && !other.setting.has(term)));
}

interface Values {
  numbers: string[];
  names: string[];
}

function valuesOnlyIn(text: string, other: string): Values {
  const known = new Set(numbersIn(other));
  return {
    numbers: [...new Set(numbersIn(text))].filter((number) => !known.has(number)),
    names: [...new Set(namesIn(text))].filter((name) => !hasName(other, name)),
  };
}

function replacedNumbers(lost: Values, gained: Values): Comparison['values'] | undefined {
  if (lost.numbers.length === 0 || gained.numbers.length === 0) return undefined;
  return [{ sep: lost.numbers.join(', '), spec: gained.numbers.join(', ') }];
}

/** Only where the rest agrees: in a sentence that was rewritten, one name does not stand for another. */
function replacedNames(sep: Statement, spec: Statement, unshared: string[]): Comparison['values'] {
  const { values = [] } = explainChange({ ...sep.criterion, text: sep.core }, { ...spec.criterion, text: spec.core });
  const isGone = (value: string, text: string): boolean =>
    /\w/.test(value) && !hasName(text.toLowerCase(), value.replaceAll('"', '').toLowerCase());
  const replaced = values
    .filter(({ before, after }) => isGone(before, spec.core) && isGone(after, sep.core))
    .map(({ before, after }) => ({ sep: before, spec: after }));
  const others = unshared.filter((word) => !replaced.some((value) => `${value.sep} ${value.spec}`.includes(word)));
  return others.length > MOST_OTHER_WORDS ? [] : replaced;
}

function otherParty(sep: Statement, spec: Statement): string | undefined {
  const [ours = [], theirs = []] = [sep, spec].map(({ subject }) => subject.filter(isParty));
  const isSame = ours.every((party) => theirs.includes(party)) && theirs.every((party) => ours.includes(party));
  return isSame || ours.length === 0 || theirs.length === 0 ? undefined : 'they bind different parties';
}

function negation(wanted: string, stated: string): string | undefined {
  const negations = (text: string): number => terms(text).filter((term) => NEGATIONS.has(term)).length;
  return negations(wanted) === negations(stated) ? undefined : 'a negation stands in only one of them';
}

function opposite(missing: string[], extra: string[]): string | undefined {
  const isOpposite = (word: string, other: string): boolean => oppositesOf(word).includes(other);
  for (const word of missing) {
    const other = extra.find((one) => isOpposite(word, one) || isOpposite(one, word));
    if (other) return `the SEP says "${word}" where the spec says "${other}"`;
  }
  return undefined;
}

function limitsOf(text: string): string {
  return [...new Set(terms(text).filter(isLimiting))].sort().join();
}

/** Those before a number count as part of its value. */
function operatorsIn(text: string): string {
  return (text.match(/(?<= )(?:[<>!=]=|[<>≤≥≠+*])(?= `?[^\d`-])/g) ?? []).join();
}

function areTraded(wanted: string, stated: string, one: string, other: string): boolean {
  const times = (word: string, text: string): number => terms(text).filter((term) => term === word).length;
  const surplus = (word: string): number => times(word, wanted) - times(word, stated);
  return surplus(one) * surplus(other) < 0;
}

/** An example or a reference may come or go, but not be replaced by another. */
function asidesDiffer(sep: Statement, spec: Statement): boolean {
  const hasOwn = ({ text }: Statement, other: Statement): boolean =>
    [...namesIn(text), ...(text.match(/\d+(?:\.\d+)*/g) ?? [])].some((value) => !other.text.includes(value));
  return hasOwn(sep, spec) && hasOwn(spec, sep);
}

/** "A before B" against "B before A": two terms trade places around others. */
function areSwapped(wanted: string, stated: string): boolean {
  const [ours = [], theirs = []] = [wanted, stated].map((text) => terms(text).filter((term) => !ARTICLES.has(term)));
  const [one, other] = [ours.filter((term) => theirs.includes(term)), theirs.filter((term) => ours.includes(term))];
  const [first = 0, second = 0, third] = one.flatMap((term, at) => (term === other[at] ? [] : at));
  const between = one.slice(first + 1, second).filter((term) => term !== 'and' && term !== 'or');
  return one.length === other.length && third === undefined && between.length > 0;
}

function haveEachOthersVerb(sep: Statement, spec: Statement): boolean {
  const hasVerbOf = (one: Statement, { predicate: [verb] }: Statement): boolean =>
    !verb || one.predicate.includes(verb);
  return hasVerbOf(sep, spec) && hasVerbOf(spec, sep);
}

function withoutTypos(missing: string[], extra: string[]): [string[], string[]] {
  return [
    missing.filter((word) => !extra.some((other) => isTypo(word, other))),
    extra.filter((other) => !missing.some((word) => isTypo(word, other))),
  ];
}

function coveredShare(wanted: string, spec: Statement): number {
  const words = [...new Set(terms(wanted).filter((term) => isTelling(term) && !isParty(term)))];
  const values = [...numbersIn(wanted), ...namesIn(wanted)];
  const [found, kept] = [
    words.filter((term) => spec.setting.has(term)),
    values.filter((one) => hasName(spec.text, one)),
  ];
  return (found.length + 2 * kept.length) / (words.length + 2 * values.length || 1);
}
