import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { git, gitLine } from './git.js';

/** In epoch milliseconds. A clone's modification times are those of the cloning, so git's word comes first. */
export function lastEdit(path: string): number {
  const ask = (...args: string[]): string[] => ['--literal-pathspecs', ...args, '--', basename(path)];
  const isUnmodified = git(dirname(path), ask('diff', '--quiet', 'HEAD')).ok;
  const committed = isUnmodified && gitLine(dirname(path), ask('log', '-1', '--format=%ct'));
  if (committed) return Number(committed) * 1000;
  return Math.floor(statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
}
