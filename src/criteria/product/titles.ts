import vocabulary from '../../../knowledge/product-specs.json' with { type: 'json' };
import type { Section } from '../sections.js';

const NUMBERING = /^(?:\d+ |[ivx]{1,4} |[a-z] |[一二三四五六七八九十]+ ){1,6}/;
const TITLE_PARTS = /[:()[\]【】/|—–]| - | & | and | for /;
const MAX_TITLE = 120;
const SCENARIO = new RegExp(
  `^[^\\p{L}]{0,12}(?:${vocabulary.scenarioWords.join('|')}) ?#?(?:[\\d.]{1,9}[a-z]?|[a-z一二三四五六七八九十](?= ?[:：]))? ?(?:[:：.—–-] ?|$|(?<=\\d ))`,
  'iu',
);
const REQUIREMENT = new RegExp(`^(?:${vocabulary.requirementWords.join('|')}) ?[:：] ?`, 'i');
const MENTIONS_REQUIREMENTS = new RegExp(vocabulary.requirementWords.join('|'), 'i');
const ID =
  /^[^\p{L}\d`"]{0,6}?(([A-Z]{1,8})(?:[-_][A-Z][A-Z\d]{0,11}){0,3}(?:[-_]| ?#?)\d{1,5}(?:[.-]\d{1,4}){0,3}[a-z]?)(?![\w%]|-\w|\.\d)[\]】]?( ?[:：.)）]| [—–-]|[—–])? ?/iu;

const MARGIN = '^[^a-z\\n]{0,24}?(?:x\\][^a-z\\n]{0,6}?)?';
const OPENS_STRUCTURE = new RegExp(
  `${MARGIN}(?:${[
    `(?:${vocabulary.scenarioWords.join('|')})(?!s)`,
    `(?:${vocabulary.requirementWords.join('|')})[\\s*_]{0,3}[:：]`,
    'requirement #?\\d',
    `(?:${vocabulary.shortAcceptanceHeadings.join('|')})(?![a-z])`,
    `(?:${vocabulary.idPrefixes.join('|')})[-_#\\s\\d]`,
    vocabulary.withdrawnHeadings.join('|').replaceAll(' ', '\\s+'),
  ].join('|')})`,
  'im',
);
const OPENS_WITH_ID = /^[^a-zA-Z\n]{0,24}(?:x\][^a-zA-Z\n]{0,6})?(?!SEP|RFC)[A-Z]{1,8}(?:[-_][A-Z]{1,12}){0,3}[-_]?\d/m;

/** Tells the headings and labels that open an acceptance section. */
export class AcceptanceTitles {
  readonly #terms: string[];
  readonly #hint: RegExp;

  constructor(more: readonly string[] = []) {
    this.#terms = [...vocabulary.acceptanceHeadings, ...more].map(keyOf).filter(Boolean);
    const phrases = this.#terms.map((term) => term.replaceAll(' ', '[^a-z]{1,12}'));
    this.#hint = new RegExp([...new Set(phrases)].join('|'), 'i');
  }

  /** A quick test on a whole document: when false, it has no structure to read. */
  mayOccurIn(body: string): boolean {
    if (this.#hint.test(body) || OPENS_STRUCTURE.test(body) || OPENS_WITH_ID.test(body)) return true;
    return /[\u0300-\u036f\u3099\u309a\uff21-\uff9f]/.test(body) && this.#hint.test(body.normalize('NFKC'));
  }

  /** A qualifier may stand around the term: "3. Functional acceptance criteria (draft)", "验收标准 Acceptance". */
  has(title: string): boolean {
    if (title.length > MAX_TITLE) return false;
    if (vocabulary.shortAcceptanceHeadings.includes(bareKeyOf(title)) && !authorIdOf(title, false)) return true;
    const keys = [keyOf(title), ...partsOf(title)];
    return keys.some((key) => this.#terms.some((term) => key === term || isQualified(key, term)));
  }

  /** Nothing but the term, as a line must be that has no bold or colon to mark it as a label. */
  is(title: string): boolean {
    return title.length <= MAX_TITLE && this.#terms.includes(bareKeyOf(title));
  }
}

const BUILT_IN = new AcceptanceTitles();

/** The built-in titles and a source's own. */
export function acceptanceTitles(more: readonly string[] = []): AcceptanceTitles {
  return more.length > 0 ? new AcceptanceTitles(more) : BUILT_IN;
}

function isQualified(key: string, term: string): boolean {
  if (key.startsWith(term) && /^[ \d]+$/.test(key.slice(term.length))) return true;
  if (!key.endsWith(term)) return false;
  const before = key.slice(0, -term.length);
  if (/[a-z]$/.test(before) && /^[a-z]/.test(term)) return false;
  return before.split(' ').length <= 4 && !/\b(?:no|without|writing|write|to|of|about|the|add|edit)\b/.test(before);
}

function keyOf(title: string): string {
  return title
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\ufe0f\u20e3]/g, '')
    .replace(/[^\p{L}\p{M}\d]+/gu, ' ')
    .trim();
}

function bareKeyOf(title: string): string {
  return keyOf(title).replace(NUMBERING, '');
}

/** The parts of a title that has a qualifier, or is written in two scripts. */
function partsOf(title: string): string[] {
  const parts = title.normalize('NFKC').toLowerCase().split(TITLE_PARTS);
  return parts.flatMap((part) =>
    bareKeyOf(part).split(/(?<=[a-z]) ?(?=[^ -~\p{sc=Latin}])|(?<=[^ -~\p{sc=Latin}]) ?(?=[a-z])/u),
  );
}

export function isInformative(title: string): boolean {
  const name = title.length > MAX_TITLE ? '' : bareKeyOf(title.split(/[(（]/)[0] ?? '');
  return vocabulary.informativeHeadings.includes(name) || vocabulary.referringHeadings.includes(name);
}

/** In notes, results and traceability tables, an id refers to a criterion and does not state one. */
export function refersToCriteria({ titles, headings }: Section): boolean {
  const own = titles.filter((_, at) => at >= titles.length - 2 && headings[at]?.depth !== 1);
  return own.some((title) => vocabulary.referringHeadings.includes(bareKeyOf(title.slice(0, MAX_TITLE))));
}

export function isWithdrawn(title: string): boolean {
  return vocabulary.withdrawnHeadings.includes(bareKeyOf(title));
}

export function isPlaceholder(text: string): boolean {
  return !/[\p{L}\d]/u.test(text) || (text.length < 40 && vocabulary.placeholders.includes(keyOf(text)));
}

export function mentionsRequirements(title: string): boolean {
  return MENTIONS_REQUIREMENTS.test(title);
}

/** The name after "Scenario 2:", which may be empty. */
export function scenarioNameOf(title: string): string | undefined {
  return after(SCENARIO, title);
}

/** The name after OpenSpec's "Requirement:". */
export function requirementNameOf(title: string): string | undefined {
  return after(REQUIREMENT, title);
}

function after(opening: RegExp, title: string): string | undefined {
  const match = opening.exec(title);
  return match ? title.slice(match[0].length) : undefined;
}

export interface Numbered {
  id: string;
  rest: string;
}

/**
 * The id that these words open with, unless they only refer to it ("FR-2 and FR-3 are late").
 * @param anyPrefix where criteria are expected, an unknown prefix counts too if punctuation sets the id off
 */
export function authorIdOf(words: string, anyPrefix: boolean): Numbered | undefined {
  const [whole, id, prefix = '', separator] = ID.exec(words) ?? [];
  if (!whole || !id) return undefined;
  const rest = words.slice(whole.length);
  if (!separator && /^(?:[,、/~&]|(?:and|or|to|is|are|was|has|through|covers|depends|requires)\b)/.test(rest))
    return undefined;
  const isKnown = vocabulary.idPrefixes.includes(prefix.toUpperCase());
  const isSetOff = separator !== undefined || rest === '' || /^[([]/.test(rest) || /[\]】]/.test(whole);
  const isOther = anyPrefix && isSetOff && /^[A-Z]+[-_\d]/.test(id) && !vocabulary.referencePrefixes.includes(prefix);
  if (!(isKnown && (isSetOff || !id.includes(' '))) && !isOther) return undefined;
  return { id: id.toUpperCase().replace(/ ?#| |_/g, '-'), rest };
}
