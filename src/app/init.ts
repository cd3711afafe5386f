import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { isGitUrl } from '../../adapters/git-clone.js';
import { OFFICIAL_REPOSITORY, pageOf } from '../../adapters/mcp-layout.js';
import { pullMcpSpec } from '../../adapters/mcp-spec.js';
import sepPlaces from '../../knowledge/seps.json' with { type: 'json' };
import { loadPins } from '../conformance/pins.js';
import { CONFIG_FILE, CONFIG_VERSION, type ConfigInput } from '../store/config.js';
import { createConfig, readConfig } from '../store/config-file.js';
import { cacheFolderOf, createStateFolder } from '../store/database.js';
import { LOCK_FILE } from '../store/lock-text.js';
import { RATCHET_FILE } from '../store/ratchet.js';
import { InputError } from '../support/errors.js';
import { leadsOut, relativePath } from '../support/paths.js';
import { readVerbatim } from '../support/read-text.js';
import { makeFolder, writeWhole } from '../support/write-file.js';
import { chooseAll } from './filter.js';
import { type BaseOptions, workingFolder } from './options.js';
import { findSpecFolders, findTestFolders } from './project/detect.js';

export interface InitOptions extends BaseOptions {
  preset?: string;
  /** A folder or git URL with the MCP spec repository's layout. It implies the preset. */
  spec?: string;
  specVersion?: string;
}

export interface InitResult {
  file: string;
  /** False where a config was there already, and was left alone. */
  created: boolean;
  config: ConfigInput;
}

type Source = ConfigInput['sources'][number];

/** Writes a config for what it finds in the folder. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const root = workingFolder(options);
  const file = join(root, CONFIG_FILE);
  if (options.preset) chooseAll('--preset', [options.preset], ['mcp']);
  const wantsMcp = Boolean(options.preset ?? options.spec ?? options.specVersion);
  if (existsSync(file)) {
    if (wantsMcp) throw new InputError(CONFIG_FILE, 'it exists already', 'Edit it, or move it aside to start again.');
    return { file, created: false, config: readConfig(root) };
  }

  const sources = wantsMcp ? [await mcpSource(root, options)] : folderSources(root);
  return { file, created: true, config: startProject(root, sources) };
}

/** Writes a config with these sources and the tests that it finds. */
export function startProject(root: string, sources: Source[]): ConfigInput {
  const found = findTestFolders(root);
  if (found.length === 0) makeFolder(join(root, 'tests'), 'tests');
  const tests = found.length > 0 ? found : [{ dir: 'tests', runner: 'vitest' as const }];
  const config: ConfigInput = { version: CONFIG_VERSION, sources, tests };
  if (!createConfig(root, config)) return readConfig(root);
  mergeByLine(root);
  return config;
}

function folderSources(root: string): Source[] {
  const found = findSpecFolders(root);
  if (found.length === 0) makeFolder(join(root, 'specs'), 'specs');
  return (found.length > 0 ? found : ['specs']).map((path) => ({ type: 'folder', path }));
}

async function mcpSource(root: string, { spec, specVersion, onProgress }: InitOptions): Promise<Source> {
  // With nothing to verify, the first sync can do the cloning.
  if (!spec && !specVersion) return { type: 'mcp-spec', url: OFFICIAL_REPOSITORY };
  const location = spec ?? OFFICIAL_REPOSITORY;
  if (/^https?:\/\/[^/]*@/.test(location)) {
    throw new InputError(
      '--spec',
      'the URL holds credentials, and the config is committed',
      'Use a git credential helper.',
    );
  }
  const inside = relativePath(root, resolve(root, location)) || '.';
  const place = isGitUrl(location)
    ? { url: location }
    : { path: isAbsolute(location) && leadsOut(inside) ? location : inside };
  if (place.url) createStateFolder(root);
  const { documents, revisions } = await pullMcpSpec(
    { ...place, revision: specVersion, seps: 'all' },
    { root, cacheFolder: cacheFolderOf(root), refresh: true, onProgress },
  );
  const present = new Set(documents.map(({ path }) => pageOf(path)));
  const pinned = new Set(loadPins(revisions?.read ?? '').map(({ page }) => page));
  // Where the released pages took a SEP's rules over, those count, and its own text is history.
  const standing = new Set(Object.values(sepPlaces.places).flat());
  const seps = [...pinned].filter((page) => page.startsWith('seps/') && present.has(page) && standing.has(page));
  return { type: 'mcp-spec', ...place, revision: revisions?.read, seps: seps.map((page) => Number(page.slice(5))) };
}

/** Where two branches touch neighbouring lines of the lock or the ratchet, a union merge keeps both. */
function mergeByLine(root: string): void {
  const file = join(root, '.gitattributes');
  const text = existsSync(file) ? readVerbatim(file, '.gitattributes') : '';
  const lines = [LOCK_FILE, RATCHET_FILE].flatMap((name) => (text.includes(name) ? [] : `${name} merge=union\n`));
  if (lines.length > 0)
    writeWhole(file, `${text}${/(^|\n)$/.test(text) ? '' : '\n'}${lines.join('')}`, '.gitattributes');
}
