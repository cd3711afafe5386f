import vocabulary from '../../../knowledge/sep-review.json' with { type: 'json' };
import type { Criterion } from '../../criteria/model.js';
import { termsOf } from '../../drift/similarity.js';
import { FILLER, NEGATIONS, NUMBERS, singular, UNITS } from '../../drift/vocabulary.js';
import { CITATION } from '../numbers.js';
import { KEYWORD } from '../traceability/clauses.js';

/** A rule's words, taken apart for comparing. */
export interface Statement {
  criterion: Criterion;
  /** The criterion's text, or its opening with one item of its list. */
  text: string;
  /** What `text` leaves out of one that is too long to take apart. */
  unread: string;
  /** Without labels, examples and the clause that gives its reason. */
  core: string;
  /** That clause. */
  reason: string;
  /** A whole sentence that only introduces the list or table in which the rule stands. */
  intro: string;
  /** The terms of its text, of what that leans on, and of its headings. */
  setting: Set<string>;
  /** The terms just before the keyword, and those after it. */
  subject: string[];
  predicate: string[];
}

const MAX_CHARACTERS = 4000;
const MAX_ITEMS = 30;
const EXAMPLE = / ?\((?:e\.g\.|for example|such as|see )(?:[^()]|\([^()]*\))*\)|^For example, /gi;
/** The name that follows a code, as in "404 (Not Found)". */
const GLOSS = /(?<=\d`?) \((?!(?:if|when|unless|except|only|not|or|and) )[A-Za-z` ]{1,30}\)/g;
const POINTER = /,? as (?:specified|described|defined|shown) (?:in this \w+|above|below)/g;
const REASON =
  /(?:, (?:as(?! \w+ as\b)|because|since|which is)| because| (?:in order )?to (?:ensure|prevent|avoid|mitigate)) [^\n]*$/;
const LABEL =
  /(?<=^|; |: )(?:[A-Z][a-z]+(?: [A-Za-z]+)? (?:[Bb]ehaviou?r|Requirements?|Sensitivity)|Note|Specifically|In particular|Meaning|Important): /g;
const INTRO = /^(?!(?:For|In|On|Over|With|Under|Where|Condition|Scenario)\b)[^:;]+: /;
const NUMBER = /(?:([<>]=?|[≤≥]) ?`?)?(?<![\w.-])(-?\d+(?:\.\d+)*)`?(?: ?([a-z%]+))?/gi;

const PREFERRED = new Map(
  vocabulary.sameMeaning.flatMap((words) => words.map((word) => [rootOf(word), rootOf(words[0] ?? word)] as const)),
);
const LIGHT = new Set(vocabulary.lightWords.flatMap(terms));
const LIMITING = new Set(vocabulary.limitingWords.flatMap(terms));
const PARTIES = new Set(vocabulary.parties.flatMap(terms));

function rootOf(word: string): string {
  return shorten(termsOf(word)[0] ?? word);
}

/** Makes "use", "uses" and "using" one term, and "omit" and "omitted". */
function shorten(term: string): string {
  if (FILLER.has(term) || NEGATIONS.has(term) || NUMBERS.has(term)) return term;
  return term.replace(/^used$/, 'us').replace(/(?<=\p{L}{2})(?:e|i|y)$|(?<=([gmnpt]))\1$/u, '');
}

/** In order, without keywords, case or endings; of words that mean the same, one stands for all. */
export function terms(text: string): string[] {
  return termsOf(text.replace(KEYWORD, ' ').replace(/['’]s\b/g, ''))
    .filter((term) => term !== '#')
    .map((term) => PREFERRED.get(shorten(term)) ?? shorten(term));
}

export const isTelling = (term: string): boolean => !FILLER.has(term) && !LIGHT.has(term);
export const isLimiting = (term: string): boolean => LIMITING.has(term);
export const isParty = (term: string): boolean => PARTIES.has(term);

export function statementOf(criterion: Criterion, whole: string = criterion.text): Statement {
  const text = whole.slice(0, MAX_CHARACTERS);
  // A pronoun's antecedent is only setting, but a condition in the sentence before is part of the rule.
  const condition = /^(?:If|When|Unless)\b.*,$/.test(criterion.context ?? '') ? `${criterion.context} ` : '';
  const intro = introOf(text);
  const bare = (condition + text.slice(intro.length))
    .replace(LABEL, '')
    .replace(/(?<=^|; )(?:Condition|Scenario|Test Case): /g, 'If ')
    .replace(EXAMPLE, '')
    .replace(GLOSS, '')
    .replace(POINTER, '');
  const keywordAt = Math.max(0, bare.search(KEYWORD));
  const [reason = ''] = REASON.exec(bare.slice(keywordAt)) ?? [];
  const core = bare.slice(0, bare.length - reason.length);
  const lead = core.slice(0, keywordAt).replace(/\([^()]*\)/g, '');
  return {
    criterion,
    text,
    unread: whole.slice(MAX_CHARACTERS),
    core,
    reason,
    intro,
    setting: new Set(terms(`${text} ${criterion.context ?? ''} ${criterion.section}`)),
    subject: terms(lead.split(/[,;:] (?=\S)/).at(-1) ?? ''),
    predicate: terms(core.slice(keywordAt)).filter(isTelling),
  };
}

function introOf(text: string): string {
  const lead = text.slice(0, Math.max(0, text.search(KEYWORD)));
  const [intro = ''] = INTRO.exec(lead) ?? [];
  const hasOwnSubject = /\w $/.test(lead);
  return hasOwnSubject && intro.split(' ').length > 6 && !terms(intro).some(isLimiting) ? intro : '';
}

/** A rule that ends in a list of cases also states each case on its own. */
export function statementsOf(criterion: Criterion): Statement[] {
  const [opening, ...items] = criterion.text.split('\n');
  const cases = items.length > 1 ? items.slice(0, MAX_ITEMS).map((item) => `${opening}\n${item}`) : [];
  return [criterion.text, ...cases].map((text) => statementOf(criterion, text));
}

/** Each with its comparison and unit: ">= 0", "30 second". */
export function numbersIn(text: string): string[] {
  return [...text.replace(CITATION, '').matchAll(NUMBER)].map(([, comparison, digits, word = '']) => {
    const unit = [singular(word.toLowerCase()), word.toLowerCase()].find((one) => UNITS.has(one));
    return [comparison?.replace('≥', '>=').replace('≤', '<='), digits, unit].filter(Boolean).join(' ');
  });
}

/** What stands in code spans and quotes, but for numbers. */
export function namesIn(text: string): string[] {
  return [...text.matchAll(/`([^`]{1,200})`|"([^"]{1,200})"/g)]
    .map(([, code, quoted]) => (code ?? quoted ?? '').replace(/^"(.*)"$/, '$1'))
    .filter((name) => !/^[<>= ]*-?\d/.test(name));
}

/** Whether the text has this very name, with or without markup. */
export function hasName(text: string, name: string): boolean {
  const pieces = text.split(name);
  return pieces.slice(1).some((rest, at) => !/[\w/-]$/.test(pieces[at] ?? '') && !/^[\w/-]/.test(rest));
}
