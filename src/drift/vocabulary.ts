import vocabulary from '../../knowledge/drift.json' with { type: 'json' };
import prose from '../../knowledge/prose.json' with { type: 'json' };

export const ARTICLES = new Set(vocabulary.articles);
export const FILLER = new Set(vocabulary.filler);
export const KEYWORDS = new Set(vocabulary.keywords);
export const PARTIES = new Set(vocabulary.parties);
export const NEGATIONS = new Set(vocabulary.negations);
export const CONDITIONS = new Set(vocabulary.conditions);
export const NUMBERS = new Set(vocabulary.numbers);
export const UNITS = new Set(vocabulary.units);
export const BOUNDS = new Set(vocabulary.bounds);
const QUANTIFIERS = new Set(vocabulary.quantifiers);
export const TYPES = new Set(vocabulary.types);
export const HTTP_METHODS = new Set(vocabulary.httpMethods);
export const JARGON = new Set(vocabulary.jargon);
export const HYPHEN_MATTERS = new Set(vocabulary.hyphenMatters);
export const PREFIXES = new Set(vocabulary.prefixes);
export const ACTION_VERBS = new Set([...prose.actionVerbs, ...vocabulary.purposeVerbs]);
export const NEGATIONS_CJK = new RegExp(vocabulary.negationsCjk.join('|'), 'g');
export const CONDITIONS_CJK = new RegExp(vocabulary.conditionsCjk.join('|'), 'g');
export const ENGLISH = new RegExp(`\\b(?:${[...vocabulary.keywords, ...vocabulary.englishSigns].join('|')})\\b`, 'i');
/** Each group lists phrases that mean the same. */
export const EQUIVALENTS: string[][] = [...vocabulary.synonyms, ...vocabulary.spellings];

const OPPOSITES = new Map<string, string[]>();
for (const [one = '', other = ''] of vocabulary.opposites) {
  OPPOSITES.set(one, [...(OPPOSITES.get(one) ?? []), other]);
  OPPOSITES.set(other, [...(OPPOSITES.get(other) ?? []), one]);
}

export function oppositesOf(word: string): string[] {
  const prefixed = word.length < 4 ? [] : vocabulary.negatingPrefixes.map((prefix) => prefix + word);
  return [...(OPPOSITES.get(word) ?? []), ...prefixed];
}

export function singular(word: string): string {
  return word.length > 3 && word.endsWith('s') ? word.slice(0, -1) : word;
}

/** Words on which a requirement turns, so that no slip in them is taken for a typo. */
export function isDecisive(word: string): boolean {
  return [KEYWORDS, NEGATIONS, NUMBERS, UNITS, BOUNDS, QUANTIFIERS].some(
    (words) => words.has(word) || words.has(singular(word)),
  );
}
