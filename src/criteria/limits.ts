// With the limit on a file's size, these keep the reading of any one spec within a heap of 2 GB.
import { InputError } from '../support/errors.js';
import { tooMany } from '../support/sizes.js';

/** Lists, quotes and indents inside one another. */
export const MAX_NESTING = 40;
export const MAX_COLUMNS = 200;
/** In characters: what one criterion may inherit or share, since each holds its own copy. */
export const MAX_INHERITED = 20_000;
/** In characters, of one paragraph or criterion, which is held as a token for every word and mark. */
const MAX_TEXT = 2_000_000;
const MAX_LINES = 1_000_000;
const MAX_PARTS = 1_000_000;
const MAX_CRITERIA = 200_000;

export function limitLines(count: number, path: string): void {
  if (count > MAX_LINES) throw tooMany(path, MAX_LINES, 'lines');
}

export function limitCriteria(count: number, path: string): void {
  if (count > MAX_CRITERIA) throw tooMany(path, MAX_CRITERIA, 'criteria');
}

export function limitRows(count: number, path: string): void {
  if (count > MAX_CRITERIA) throw tooMany(path, MAX_CRITERIA, 'rows');
}

export function limitText(what: 'paragraph' | 'criterion', length: number, path: string, line: number): void {
  if (length > MAX_TEXT)
    throw new InputError(`${path}:${line}`, `this ${what} has over ${MAX_TEXT} characters`, 'Split it.');
}

export function tooDeep(path: string, line: number): InputError {
  return new InputError(`${path}:${line}`, `this is nested over ${MAX_NESTING} levels deep`, 'Flatten it.');
}

/** Counts the pieces of a file that each cost an object, however short they are. */
export class Parts {
  #count = 0;

  /** @param what their name, in the plural */
  constructor(
    private readonly path: string,
    private readonly what: string,
  ) {}

  add(count: number): void {
    this.#count += count;
    if (this.#count > MAX_PARTS) throw tooMany(this.path, MAX_PARTS, this.what);
  }
}
