import { existsSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { excluder } from '../../../adapters/folder.js';
import type { TestScan } from '../../links/model.js';
import { canHoldTests } from '../../links/test-languages.js';
import { CONFIG_FILE } from '../../store/config.js';
import type { ParseCache } from '../../store/parse-cache.js';
import { InputError, type Warning } from '../../support/errors.js';
import { relativePath } from '../../support/paths.js';
import { readText } from '../../support/read-text.js';
import { isFolder, walk } from '../../support/walk.js';
import type { Project } from './project.js';

export interface TestFiles {
  /** By path from the project's root. */
  texts: Map<string, string>;
  warnings: Warning[];
}

export function readTestFiles({ root, config }: Project): TestFiles {
  const { texts, warnings }: TestFiles = { texts: new Map(), warnings: [] };
  for (const { dir, exclude = [] } of config.tests) {
    const isExcluded = excluder(exclude);
    const skip = isExcluded && ((file: string): boolean => isExcluded(relativePath(resolve(root, dir), file)));
    if (!isFolder(resolve(root, dir)))
      warnings.push({ path: CONFIG_FILE, message: `the test folder "${dir}" does not exist` });
    else
      for (const file of testFilesIn(root, dir, skip))
        texts.set(
          file,
          orExclude(() => readText(join(root, file), file)),
        );
  }
  return { texts, warnings };
}

export async function scanTestFiles({ texts, warnings }: TestFiles, cache: ParseCache): Promise<TestScan> {
  const { scanTests } = await import('../../links/scan.js');
  const scans: TestScan[] = [];
  for (const [file, text] of texts)
    scans.push(await cache.get(`test:${file}`, [text], async () => orExclude(() => scanTests(file, text))));
  return {
    tests: scans.flatMap((scan) => scan.tests),
    warnings: [...warnings, ...scans.flatMap((scan) => scan.warnings)],
  };
}

/** A bundle or a fixture can have a test file's ending, and then is not the user's to mend. */
function orExclude<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fix = `${error.fix} If it holds no test, add it to its test folder's "exclude" in ${CONFIG_FILE}.`;
    throw new InputError(error.where, error.problem, fix);
  }
}

/** From the project's root. What git ignores below `dir` is left out; `dir` itself was asked for by name. */
export function testFilesIn(root: string, dir: string, skip?: (absolute: string) => boolean): string[] {
  const base = relativePath(root, resolve(root, dir));
  const isIgnored = gitIgnored(root, base);
  const isLeftOut = (path: string, folder: boolean): boolean =>
    isIgnored(posix.join(base, path), folder) || Boolean(skip?.(join(root, base, path)));
  return walk(join(root, base), dir, isLeftOut)
    .map((path) => posix.join(base, path))
    .filter(canHoldTests);
}

function gitIgnored(root: string, base: string): (path: string, isFolder: boolean) => boolean {
  const rulesByFolder = new Map<string, Ignore | undefined>();
  const rulesIn = (folder: string): Ignore | undefined => {
    if (!rulesByFolder.has(folder)) {
      const file = join(root, folder, '.gitignore');
      rulesByFolder.set(folder, existsSync(file) ? ignore({ ignorecase: false }).add(readText(file)) : undefined);
    }
    return rulesByFolder.get(folder);
  };
  const isIgnored = (path: string, isFolder: boolean): boolean => {
    // The nearest .gitignore that speaks of a path decides.
    for (let folder = dirname(path); !folder.endsWith('..'); folder = dirname(folder)) {
      const verdict = rulesIn(folder)?.test(posix.relative(folder, path) + (isFolder ? '/' : ''));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
      if (folder === '.') break;
    }
    return false;
  };
  return base && !base.endsWith('..') && isIgnored(base, true) ? () => false : isIgnored;
}
