import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { InputError } from '../src/support/errors.js';
import { git, gitLine } from '../src/support/git.js';
import { pathExcluder } from './folder.js';
import { cloneError, fetchStep, isGitUrl } from './git-clone.js';
import { readCommit } from './git-tree.js';
import type { Entry, RemoteContext } from './remote/model.js';

interface GitSettings {
  url: string;
  ref?: string;
  path?: string;
  exclude?: string[];
}

const FILE_PAGES: Record<string, string> = { 'github.com': 'blob', 'gitlab.com': '-/blob', 'bitbucket.org': 'src' };

/** Nothing is fetched while the ref stands where it stood, and nothing is ever checked out. */
export function readRepository(settings: GitSettings, { root, known }: RemoteContext): Entry[] {
  const { url, ref = 'HEAD' } = settings;
  const location = isGitUrl(url) || /^[\w.-]{2,}:/.test(url) ? url : resolve(root, url);
  const scratch = mkdtempSync(join(tmpdir(), 'specproof-git-'));
  const run = (args: string[]): string => {
    const reply = git(scratch, args);
    if (!reply.ok) throw cloneError(url, reply.reason);
    return reply.output.toString().trim();
  };
  try {
    run(['init', '--quiet', '--bare']);
    const version = /^[\da-f]{40}$/.test(ref) ? ref : run(['ls-remote', '--', location, ref]);
    if (version && [...known.values()][0] === version) return [...known.keys()].map((id) => ({ id, version }));
    run(fetchStep(location, ref));
    return entriesAt(scratch, settings).map((entry) => ({ ...entry, version }));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function entriesAt(repository: string, { url, ref = 'HEAD', path = '.', exclude = [] }: GitSettings): Entry[] {
  const inside = posix.normalize(path).replace(/^\/|\/$/g, '') || '.';
  const isFile = gitLine(repository, ['cat-file', '-t', `FETCH_HEAD:${inside}`]) === 'blob';
  const pathOf = (file: string): string => posix.relative(isFile ? posix.dirname(inside) : inside, file);
  const isExcluded = pathExcluder(exclude);
  const isLeftOut = (file: string): boolean => isExcluded(pathOf(file));
  const documents = readCommit(repository, 'FETCH_HEAD', inside === '.' ? [] : [inside], url, isLeftOut);
  if (documents.length === 0)
    throw new InputError(url, `${ref} has no spec in "${path}"`, 'Check the source\'s "ref", "path" and "exclude".');
  return documents.map(({ path: id, body }) => ({
    id,
    document: { id, isFile: true, title: '', path: pathOf(id), body, url: pageOf(url, ref, id) },
  }));
}

function pageOf(url: string, ref: string, file: string): string | undefined {
  const [, host = '', repository] = /^(?:\w+:\/\/)?(?:[\w.-]+@)?([\w.-]+)[:/](.+?)(?:\.git)?\/?$/.exec(url) ?? [];
  const place = `${ref}/${file}`.split('/').map(encodeURIComponent).join('/');
  return Object.hasOwn(FILE_PAGES, host) ? `https://${host}/${repository}/${FILE_PAGES[host]}/${place}` : undefined;
}
