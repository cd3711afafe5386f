import { InputError } from './errors.js';

export const MEGABYTE = 1024 * 1024;
/** Of a spec or a test file. Parsing a dense one takes about a hundred times its size in memory. */
export const MAX_PARSED_BYTES = 16 * MEGABYTE;

export function tooLarge(file: string, maxBytes: number): InputError {
  return new InputError(file, `the file is over the limit of ${maxBytes / MEGABYTE} MB`, 'Split it.');
}

/** @param what their name, in the plural */
export function tooMany(file: string, limit: number, what: string): InputError {
  return new InputError(file, `the file has over ${limit} ${what}`, 'Split it.');
}
