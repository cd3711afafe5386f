import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CONFIG_FILE } from '../../store/config.js';
import { InputError } from '../../support/errors.js';
import { confine, fenced } from '../../support/fence.js';
import { isFolder } from '../../support/walk.js';
import { makeFolder } from '../../support/write-file.js';
import { LEGACY_ROOT } from '../legacy/environment.js';
import { workingFolder } from '../options.js';
import { findProject, nearestRoot, type ProjectOptions } from '../project/project.js';
import { impliedConfig } from './implied-config.js';

/** Settled once, so that nothing a call does can move the fence. The folder need not exist. */
export function servedRoot(dir?: string): string {
  const named = process.env.SPEC_PROJECT_ROOT;
  if (dir === undefined && named) return resolve(named);
  const start = resolve(dir ?? '.');
  return nearestRoot(start) ?? (dir === undefined && isFolder(LEGACY_ROOT) ? resolve(LEGACY_ROOT) : start);
}

export function hasConfig(root: string): boolean {
  return existsSync(join(root, CONFIG_FILE));
}

/** Asked at every call: the config may appear, change or break while the server runs. */
export function servedOptions(root: string): ProjectOptions {
  const dir = workingFolder({ dir: root });
  return hasConfig(dir) ? { dir } : { dir, impliedConfig: impliedConfig(dir) };
}

/** Only commands that a config names are run. */
export function requireConfig(root: string): void {
  if (hasConfig(root)) return;
  const fix = 'Write one with "specproof init", and see that "tests" names the runner.';
  throw new InputError(CONFIG_FILE, 'there is none, so no test command is configured', fix);
}

/** Whatever `work` reads or writes must lie in the project, or in a source that its config names. */
export function inServedProject<Result>(root: string, work: () => Result): Result {
  return fenced(root, work);
}

/** A path that a caller gave, made absolute, or refused where it leaves the project. */
export function servedPath(root: string, given: string, use: 'read' | 'write'): string {
  // Opening the project tells the fence of the sources that its config names.
  if (use === 'read') findProject(servedOptions(root));
  return confine(root, given, use);
}

export function rootExists(root: string): boolean {
  return isFolder(root);
}

/** mk-spec-master makes its folder when it first writes. */
export function createRoot(root: string): void {
  makeFolder(root);
}
