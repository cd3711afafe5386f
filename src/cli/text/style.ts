import { isAbsolute, relative } from 'node:path';
import util from 'node:util';
import { withoutControls } from '../../support/plain-text.js';
import { shorten } from '../../support/words.js';

export type Tint = 'green' | 'red' | 'yellow' | 'cyan' | 'dim' | 'bold';

export function paint(tint: Tint, text: string): string {
  return hasColours() ? util.styleText(tint, text) : text;
}

function hasColours(): boolean {
  return !process.env.NO_COLOR && process.stdout.isTTY && process.stdout.hasColors();
}

/** The last guard before standard output: of all control characters, only line ends, tabs and our colours pass. */
export function forOutput(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for.
  return text.replace(/\x1b\[\d\d?m|\r(?!\n)|[^\P{Cc}\r\n\t]/gu, (found) =>
    found.length > 1 && hasColours() ? found : '',
  );
}

export function indented(text: string, prefix: string = '    '): string {
  return prefix + printable(text).replaceAll('\n', `\n${prefix}`);
}

/** On one line, and no longer than `width`. */
export function brief(text: string, width: number = 110): string {
  return shorten(printable(text).replace(/\s+/g, ' '), width);
}

/** Relative where the file lies below the working folder. */
export function shownPath(path: string): string {
  const short = relative('.', path);
  return short.startsWith('..') || isAbsolute(short) ? path : short || '.';
}

/** Text from a spec, a test or a server, made safe for a terminal. */
export const printable = withoutControls;
