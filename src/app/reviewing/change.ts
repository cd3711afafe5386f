import { existsSync } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { isSpecFile, readDocuments } from '../../../adapters/folder.js';
import { commitOf, readCommit, readWorkingTree } from '../../../adapters/git-tree.js';
import { looksLikeRevision } from '../../../adapters/mcp-timeline.js';
import type { TextFile } from '../../review/proposal/model.js';
import { filesOfPatch } from '../../review/proposal/patch.js';
import { InputError } from '../../support/errors.js';
import { git } from '../../support/git.js';
import { isInside } from '../../support/paths.js';
import { readSpecText, readText } from '../../support/read-text.js';
import { MAX_PARSED_BYTES } from '../../support/sizes.js';
import { isFolder, walk } from '../../support/walk.js';
import { workingFolder } from '../options.js';
import { readSides, type SideOptions, splitRange } from '../specs/sides.js';

/** The change that implements a SEP. */
export interface ReadChange {
  name: string;
  before: TextFile[];
  after: TextFile[];
  commit?: string;
  pullRequest?: { number: number; url: string };
}

export const REVIEWS_FOLDER = '.reviews';

/** Beside the pages: schemas, examples and navigation. */
export const DATA_FILE = /\.(?:json|ts|ya?ml)$/i;

/** Two folders, refs, files or revisions; or one patch, git range, or ref against the working tree. */
export async function readChange(sides: string[], options: SideOptions, out?: string): Promise<ReadChange> {
  const base = workingFolder(options);
  const [older, newer] = sides;
  if (older === undefined || sides.length > 2) {
    throw new InputError(
      'review',
      'it needs one change to compare the SEP with',
      'Name two folders, a git range, a patch or a pull request.',
    );
  }
  const exists = (name: string): boolean => existsSync(resolve(base, name));
  if (newer === undefined && exists(older) && !isFolder(resolve(base, older))) return readPatch(base, older, options);
  if (newer !== undefined && [older, newer].every((name) => isFolder(resolve(base, name)))) {
    return { name: `${older} → ${newer}`, before: readTree(base, older, out), after: readTree(base, newer, out) };
  }
  const [from, to] = newer === undefined ? splitRange(base, older) : [older, newer];
  const [start, end] = [from, to].map((ref) =>
    exists(ref) || looksLikeRevision(ref) ? undefined : commitOf(base, ref),
  );
  if (start && (end || to === '.')) return { name: sides.join('..'), ...readCommits(base, start, end, out) };

  const [old, current] = await readSides(from, to, options);
  const [before = [], after = []] = [old, current].map(({ documents, placeOf }) =>
    documents.map(({ path, body }) => ({ path: pathAt(placeOf?.(path) ?? path, path, to), body })),
  );
  return { name: `${old.name} → ${current.name}`, before, after };
}

/** A revision's page has a place without its extension, and a lone file has none at all. */
function pathAt(place: string, path: string, newer: string): string {
  if (place === '') return basename(newer);
  return place === path ? path : place + (/\.\w+$/.exec(path)?.[0] ?? '');
}

function readTree(base: string, name: string, out?: string): TextFile[] {
  const folder = resolve(base, name);
  const paths = walk(folder, name, (path) => path === REVIEWS_FOLDER || join(folder, path) === out);
  return readDocuments(
    folder,
    paths.filter((path) => isSpecFile(path) || DATA_FILE.test(path)),
    name,
  );
}

/** Every page, and of the data files those that changed. Without `end`, the working tree is the newer side. */
function readCommits(base: string, start: string, end: string | undefined, out?: string): Omit<ReadChange, 'name'> {
  const listings = [
    ['diff', '--name-only', '--no-renames', '--relative', '-z', start, ...(end ? [end] : []), '--'],
    ...(end ? [] : [['ls-files', '-z', '--others', '--exclude-standard']]),
  ];
  const isOurs = (path: string): boolean =>
    path.startsWith(`${REVIEWS_FOLDER}/`) || (out !== undefined && join(base, path, '..') === out);
  const data = listings
    .flatMap((args) => {
      const reply = git(base, args);
      if (!reply.ok) throw new InputError(start, `git cannot compare it (${reply.reason})`, 'Check the refs.');
      return reply.output.toString().split('\0');
    })
    .filter((path) => DATA_FILE.test(path) && !isOurs(path) && !path.includes('node_modules/'));
  const paths = ['.', ...data];
  const after = end ? readCommit(base, end, paths, end) : readWorkingTree(base, paths);
  return { before: readCommit(base, start, paths, start), after, commit: end };
}

function readPatch(base: string, name: string, { onWarning }: SideOptions): ReadChange {
  const atHand = (path: string): string | undefined => {
    const file = resolve(base, path);
    const isOurs = !isAbsolute(path) && isInside(base, '.', file);
    return isOurs && existsSync(file) && !isFolder(file) ? readSpecText(file, path) : undefined;
  };
  const { before, after, partial } = filesOfPatch(readText(resolve(base, name), name, MAX_PARSED_BYTES), name, atHand);
  const message = 'only the lines in the patch were read; run this in a checkout to have whole rules compared';
  for (const path of partial) onWarning?.({ path, message });
  return { name, before, after };
}
