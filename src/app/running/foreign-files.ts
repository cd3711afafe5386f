import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FORMATS } from '../../../reports/index.js';
import { InputError } from '../../support/errors.js';

const START_BYTES = 500;

/** A name such as junit.xml or summary.md may belong to the user, or to another tool. */
export function refuseForeignFiles(folder: string, names?: string[]): void {
  for (const { name, signature } of FORMATS) {
    const path = join(folder, name);
    const start = (names?.includes(name) ?? true) ? startOf(path) : '';
    // A PDF has no signature, and goes with the page that it was printed from.
    if (!start || (signature ? start.includes(signature) : existsSync(path.replace(/\.pdf$/, '.html')))) continue;
    const fix = 'Move it, name another folder with --out, or leave that format out with --format.';
    throw new InputError(path, 'specproof did not write this file, and will not replace it', fix);
  }
}

/** Empty where there is no file to read; writing then says what is wrong. */
function startOf(path: string): string {
  try {
    if (!statSync(path).isFile()) return '';
    const [descriptor, start] = [openSync(path, 'r'), Buffer.alloc(START_BYTES)];
    const length = readSync(descriptor, start);
    closeSync(descriptor);
    return start.toString('utf8', 0, length);
  } catch {
    return '';
  }
}
