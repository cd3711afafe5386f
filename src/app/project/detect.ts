import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isSpecFile } from '../../../adapters/folder.js';
import { scanTests } from '../../links/scan.js';
import { isScript } from '../../links/test-languages.js';
import type { Runner, TestFolder } from '../../store/config.js';
import { leadsOutside } from '../../support/fence.js';
import { isInside } from '../../support/paths.js';
import { readText } from '../../support/read-text.js';
import { isFolder, walk } from '../../support/walk.js';
import { testFilesIn } from './test-files.js';

const SPEC_FOLDERS = [
  ...['specs', 'spec', 'specification', 'requirements', 'stories', 'prds', 'rfcs', 'features'].flatMap((name) => [
    name,
    `docs/${name}`,
  ]),
  '.kiro/specs',
  'openspec/specs',
];
const TEST_FOLDERS = ['tests', 'test', '__tests__', 'e2e', 'spec', 'specs', 'integration'];
/** These count only where they hold files named like tests. */
const SOURCE_FOLDERS = ['src', 'lib', 'packages', 'apps'];
const CONVENTIONAL_ROOT = /^(?:[^/]+\/)*?src\/test(?:\/(?:java|kotlin|resources))?(?=\/)/;
/** Other people's code, and build output. */
const FOREIGN = /(?:^|\/)(?:\.[^/]+|vendor|third_party|venv|site-packages|target|obj)\//;
const FILES_SAMPLED = 50;

/** A stray text file does not make a folder of specs. */
function isTelling(path: string): boolean {
  return isSpecFile(path) && (!/\.txt$/i.test(path) || /rfc|draft-/i.test(path));
}

export function findSpecFolders(root: string): string[] {
  const holdsSpecs = (dir: string): boolean => isFolder(join(root, dir)) && walk(join(root, dir), dir).some(isTelling);
  const found = SPEC_FOLDERS.filter(holdsSpecs);
  return found.length > 0 ? found : ['docs'].filter(holdsSpecs);
}

export function findTestFolders(root: string): TestFolder[] {
  const scripted = findScriptFolders(root);
  const others = findOtherFolders(root).filter((dir) => !scripted.some((folder) => isInside(root, folder.dir, dir)));
  return [...scripted, ...others.map((dir) => ({ dir }))];
}

/** Folders with tests in other languages, which sit where their build tools want them. */
function findOtherFolders(root: string): string[] {
  // A link out of a served project, such as to a toolchain, is no reason to give up looking.
  const files = testFilesIn(root, '.', leadsOutside).filter((file) => !isScript(file) && !FOREIGN.test(file));
  const found = new Set<string>();
  for (const file of files) {
    const dir = CONVENTIONAL_ROOT.exec(file)?.[0] ?? (file.includes('/') ? (file.split('/')[0] ?? '.') : '.');
    if (found.has(dir)) continue;
    const { tests } = scanTests(file, readText(join(root, file), file));
    // A feature file without tags is only a spec.
    if (tests.some(({ tags }) => tags.length > 0 || !file.endsWith('.feature'))) found.add(dir);
  }
  return [...found].filter((dir) => ![...found].some((outer) => outer !== dir && isInside(root, outer, dir)));
}

function findScriptFolders(root: string): TestFolder[] {
  return [...TEST_FOLDERS, ...SOURCE_FOLDERS].flatMap((dir): TestFolder[] => {
    if (!isFolder(join(root, dir))) return [];
    const found = testFilesIn(root, dir);
    const all = found.filter((file) => isScript(file));
    const files = SOURCE_FOLDERS.includes(dir) ? all.filter((file) => /[._](test|spec)\.\w+$/.test(file)) : all;
    if (files.length === 0) return /^tests?$/.test(dir) && found.length === 0 ? [{ dir, runner: 'vitest' }] : [];
    const runners = runnersOf(root, files);
    return runners.length > 0 ? runners.map((runner) => ({ dir, runner })) : [{ dir }];
  });
}

function runnersOf(root: string, files: string[]): Runner[] {
  const texts = files.slice(0, FILES_SAMPLED).map((file) => readText(join(root, file), file));
  const imports: [Runner, RegExp][] = [
    ['vitest', /['"](specproof\/)?vitest['"]/],
    ['playwright', /['"](@playwright\/test|specproof\/playwright)['"]/],
  ];
  const imported = imports.filter(([, pattern]) => texts.some((text) => pattern.test(text))).map(([runner]) => runner);
  const manifest = join(root, 'package.json');
  // With vitest's globals, no test file names it.
  return imported.length === 0 && existsSync(manifest) && readText(manifest).includes('"vitest"')
    ? ['vitest']
    : imported;
}
