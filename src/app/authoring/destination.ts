import { existsSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { isSpecFile, wouldRead } from '../../../adapters/folder.js';
import { isDraft } from '../../criteria/own-files.js';
import { CONFIG_FILE, readingOf, type SourceConfig } from '../../store/config.js';
import { InputError } from '../../support/errors.js';
import { confine } from '../../support/fence.js';
import { isInside, relativePath } from '../../support/paths.js';
import { isFolder } from '../../support/walk.js';
import { type ReadingOptions, workingFolder } from '../options.js';
import { findSpecFolders } from '../project/detect.js';
import { findProject, type ProjectOptions } from '../project/project.js';
import { specNameOf } from './draft-files.js';

type FolderSource = Extract<SourceConfig, { type: 'folder' }>;

/** Where a merged spec goes, and how `sync` will read it there. */
export interface Destination {
  file: string;
  reading: ReadingOptions;
  /** The source that the config lacks to read it. */
  missingSource?: string;
  hasProject: boolean;
}

export function rootOf(options: ProjectOptions): string {
  return findProject(options)?.root ?? workingFolder(options);
}

export function destinationOf(slug: string, out: string | undefined, options: ProjectOptions): Destination {
  const project = findProject(options);
  const root = project?.root ?? workingFolder(options);
  const sources = (project?.config.sources ?? []).filter((source): source is FolderSource => source.type === 'folder');
  const folders = sources.filter(({ path }) => isFolder(resolve(root, path)) || !isSpecFile(path));
  const usual = project ? folders.find(({ path }) => isInside(root, '.', path))?.path : findSpecFolders(root)[0];
  const folder = relativePath(root, confine(root, out ?? usual ?? 'specs', 'write'));
  const file = posix.join(folder, specNameOf(slug));
  if (isDraft(file) || file.startsWith('.specproof/')) {
    throw new InputError(folder, 'specproof reads no spec there', 'Name another folder.');
  }
  const around = sources.filter(({ path }) => isInside(root, path, file));
  const source = around.find(({ path, exclude }) => {
    const inside = relativePath(resolve(root, path), join(root, file));
    return inside === '' || wouldRead(inside, exclude);
  });
  if (!source && (around.length > 0 || options.impliedConfig)) {
    const fix = `Name a folder that is read, or change the sources in ${CONFIG_FILE}.`;
    throw new InputError(file, 'the sources leave this file out, so sync would not read it', fix);
  }
  // Adding a folder that exists would bring in whatever else it holds.
  const missingSource = project && !source ? (existsSync(join(root, folder)) ? file : folder) : undefined;
  const reading = source ? readingOf(source) : {};
  return { file, reading, missingSource, hasProject: project !== undefined };
}

export function specExists(file: string, fix: string): InputError {
  return new InputError(file, 'this spec exists, and is never overwritten', fix);
}
