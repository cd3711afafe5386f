import seps from '../../knowledge/seps.json' with { type: 'json' };
import { groupBy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { closest } from '../support/words.js';
import type { Pin } from './model.js';
import { allPins } from './pins.js';

/** A check, without its code. */
export interface CheckInfo {
  id: string;
  title: string;
  suite: string;
  introducedIn?: string;
  removedIn?: string;
  pages: string[];
  seps: number[];
}

/** A check has to fit every field that is given, and one value of each. */
export interface Selection {
  /** Ids; `*` stands for any text. */
  only?: string[];
  /** Any part of a page's name. */
  page?: string[];
  sep?: string[];
  suite?: string[];
}

type Described = Pick<CheckInfo, 'id' | 'title' | 'introducedIn' | 'removedIn'>;

export function catalogueOf(suites: Record<string, readonly Described[]>): CheckInfo[] {
  const pinsByCheck = groupBy(allPins(), ({ check }) => check);
  return Object.entries(suites).flatMap(([suite, checks]) =>
    checks.map(({ id, title, introducedIn, removedIn }) => {
      const pins = pinsByCheck.get(id) ?? [];
      const pages = [...new Set(pins.map(({ page }) => page))];
      return { id, title, suite, introducedIn, removedIn, pages, seps: sepsOf(pins) };
    }),
  );
}

/** The SEPs that brought the rules at these places. */
function sepsOf(places: Pick<Pin, 'page' | 'anchor'>[]): number[] {
  const names = new Set(places.flatMap(({ page, anchor }) => [page, `${page}#${anchor}`]));
  return Object.entries(seps.places).flatMap(([sep, own]) =>
    own.some((name) => names.has(name)) ? [Number(sep)] : [],
  );
}

/** A value that fits no check at all is an error: a typo must not shrink a run unnoticed. */
export function select(checks: CheckInfo[], { only, page, sep, suite }: Selection): CheckInfo[] {
  const filters = [
    filterBy(checks, '--only', only, ({ id }) => [id], fitsPattern),
    filterBy(
      checks,
      '--page',
      page,
      ({ pages }) => pages,
      (name, wanted) => name.includes(wanted.replace(/\.mdx?$/, '')),
    ),
    filterBy(
      checks,
      '--sep',
      sep,
      (check) => check.seps.map(String),
      (name, wanted) => name === wanted.replace(/^sep-?/i, ''),
    ),
    filterBy(
      checks,
      '--suite',
      suite,
      (check) => [check.suite],
      (name, wanted) => name === wanted || wanted === 'all',
    ),
  ];
  return checks.filter((check) => filters.every((fits) => fits(check)));
}

function filterBy(
  checks: CheckInfo[],
  option: string,
  wanted: string[] | undefined,
  namesOf: (check: CheckInfo) => string[],
  fits: (name: string, wanted: string) => boolean,
): (check: CheckInfo) => boolean {
  const names = [...new Set(checks.flatMap(namesOf))].sort();
  const unknown = wanted?.find((one) => !names.some((name) => fits(name, one)));
  if (unknown !== undefined) {
    const choices =
      names.length > 20 ? `The nearest: ${closest(unknown, names, 5).join(', ')}` : `Choose from: ${names.join(', ')}`;
    throw new InputError(option, `no check fits "${unknown}"`, `${choices}. --list shows them all.`);
  }
  return (check) => !wanted?.length || namesOf(check).some((name) => wanted.some((one) => fits(name, one)));
}

function fitsPattern(id: string, pattern: string): boolean {
  const [first = '', ...pieces] = pattern.split('*');
  const last = pieces.pop();
  if (last === undefined) return id === first;
  let from = first.length;
  for (const piece of pieces) {
    const at = id.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return id.startsWith(first) && id.slice(from).endsWith(last);
}
