import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import type { SpecDocument } from '../src/criteria/model.js';
import { isDraft, KNOWLEDGE_FILE } from '../src/criteria/own-files.js';
import { readSpecText } from '../src/support/read-text.js';
import { isFolder, walk } from '../src/support/walk.js';
import type { Adapter } from './adapter.js';

export interface FolderSettings {
  /** A folder, or one file. */
  path: string;
  /** Globs inside the folder. */
  exclude?: string[];
}

const SPEC_FILE = /\.(md|mdx|markdown|feature|txt)$/i;

export function isSpecFile(path: string): boolean {
  return SPEC_FILE.test(path) && !isDraft(path);
}

export function readDocuments(folder: string, paths: string[], shownAs: string): SpecDocument[] {
  return paths.map((path) => ({ path, body: readSpecText(join(folder, path), join(shownAs, path)) }));
}

export function readFolder(folder: string, shownAs: string, exclude: string[] = []): SpecDocument[] {
  return readDocuments(folder, walk(folder, shownAs, excluder(exclude)).filter(isSpecFile), shownAs);
}

/** Whether a folder source would read a file at this path inside it. */
export function wouldRead(path: string, exclude: string[] = []): boolean {
  return isSpecFile(path) && !pathExcluder(exclude)(path);
}

/** Tells a path that the globs leave out, by itself or by a folder above it. */
export function pathExcluder(globs: string[]): (path: string) => boolean {
  const isExcluded = excluder(globs);
  return (path) => path.split('/').some((_, at, parts) => isExcluded?.(parts.slice(0, at + 1).join('/')));
}

export function excluder(globs: string[]): ((path: string) => boolean) | undefined {
  if (globs.length === 0) return undefined;
  const picomatch: typeof import('picomatch') = createRequire(import.meta.url)('picomatch');
  const matches = picomatch(globs, { dot: true });
  return (path) => matches(path);
}

export const pullFolder: Adapter<FolderSettings> = async ({ path, exclude }, { root }) => {
  const absolute = resolve(root, path);
  const leftOut = absolute === resolve(root) ? [...(exclude ?? []), KNOWLEDGE_FILE] : exclude;
  return isFolder(absolute)
    ? { folder: absolute, documents: readFolder(absolute, path, leftOut) }
    : { folder: dirname(absolute), documents: [{ path: basename(absolute), body: readSpecText(absolute, path) }] };
};
