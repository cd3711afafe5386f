import { LEVELS, type RememberedCriterion } from '../criteria/model.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/words.js';

export interface CriteriaFilter {
  /** `MUST` takes in `MUST NOT`, and `SHOULD` takes in `SHOULD NOT`. */
  level?: string[];
  /** `server` and `client` each take in `both`. */
  actor?: string[];
  /** Any part of the path. */
  page?: string[];
  /** Exact ids. */
  ids?: string[];
}

/** The choices that `wanted` names, in any letter case; all of them where it names none. */
export function chooseAll<Choice extends string>(
  option: string,
  wanted: string[] | undefined,
  choices: readonly Choice[],
): Choice[] {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  if (!wanted?.length) return [...choices];
  return wanted.map((name) => {
    const choice = choices.find((one) => plain(one) === plain(name));
    if (!choice)
      throw new InputError(
        option,
        `"${name}" is not known`,
        `${didYouMean(name, choices)}Choose from: ${choices.join(', ')}.`,
      );
    return choice;
  });
}

export function criteriaFilter({
  level,
  actor = [],
  page = [],
  ids,
}: CriteriaFilter): (one: RememberedCriterion) => boolean {
  const levels = chooseAll('--level', level, LEVELS);
  const actors = actor.flatMap((name) => (/^(server|client)$/i.test(name) ? [name, 'both'] : [name]));
  const named = ids && new Set(ids);
  return (criterion) =>
    (named?.has(criterion.id) ?? true) &&
    levels.some((wanted) => criterion.level.startsWith(wanted)) &&
    (actors.length === 0 || actors.some((name) => name.toLowerCase() === criterion.actor?.toLowerCase())) &&
    (page.length === 0 || isOnPage(criterion.path, page));
}

/** Whether the path holds one of these parts, with either kind of slash. */
export function isOnPage(path: string, parts: string[]): boolean {
  const plain = (text: string): string => text.replaceAll('\\', '/');
  return parts.some((part) => plain(path).includes(plain(part)));
}
