import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readSpecText } from '../support/read-text.js';
import { MEGABYTE } from '../support/sizes.js';

export const LOCK_FILE = 'specproof.lock';
export const MAX_LOCK_BYTES = 128 * MEGABYTE;

/** Apart from the lock's parser, which a sync with nothing changed need not load. */
export function readLockText(root: string): string | undefined {
  const path = join(root, LOCK_FILE);
  return existsSync(path) ? readSpecText(path, LOCK_FILE, MAX_LOCK_BYTES) : undefined;
}
