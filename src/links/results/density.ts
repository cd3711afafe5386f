// With the limit on a file's size, these keep any one result file within a heap of 2 GB.
import { tooMany } from '../../support/sizes.js';

const MAX_ENTRIES = 1_500_000;
const MAX_VALUES = 12_000_000;

const NAMES = {
  xml: ['elements', 'attributes'],
  json: ['objects', 'values'],
  csv: ['rows', 'cells'],
} as const;

/** Counts a file's entries and the values in them, each of which costs memory however short it is. */
export class Density {
  #entries = 0;
  #values = 0;

  constructor(
    private readonly file: string,
    private readonly format: keyof typeof NAMES,
  ) {}

  entry(): void {
    if (++this.#entries > MAX_ENTRIES) throw tooMany(this.file, MAX_ENTRIES, NAMES[this.format][0]);
  }

  value(): void {
    if (++this.#values > MAX_VALUES) throw tooMany(this.file, MAX_VALUES, NAMES[this.format][1]);
  }
}

/** Before `JSON.parse`, which cannot be stopped. */
export function limitJson(file: string, text: string): void {
  if (text.length <= MAX_ENTRIES) return;
  const density = new Density(file, 'json');
  for (let at = 0, isInString = false; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') isInString = !isInString;
    else if (isInString) at += Number(mark === '\\');
    else if (mark === '{') density.entry();
    else if (mark === ',' || mark === '[') density.value();
  }
}

export function limitCsv(file: string, text: string, delimiter: string): void {
  const density = new Density(file, 'csv');
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\n') density.entry();
    else if (text[at] === delimiter) density.value();
  }
}
