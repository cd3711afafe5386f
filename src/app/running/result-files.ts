import { basename, dirname, join, resolve } from 'node:path';
import type { MatchedResults, ReportedResult } from '../../links/model.js';
import { readResults } from '../../links/results/read.js';
import { NotResults } from '../../links/results/shape.js';
import { InputError, type Warning } from '../../support/errors.js';
import { lastEdit } from '../../support/last-edit.js';
import { readSpecText, readText } from '../../support/read-text.js';
import { MEGABYTE } from '../../support/sizes.js';
import { isFolder, walk } from '../../support/walk.js';
import { count, listSome } from '../../support/words.js';

export const MAX_RESULT_BYTES = 128 * MEGABYTE;

/** `path` itself, or the result files in that folder; each as named from `base`. */
export function resultFilesAt(base: string, path: string): string[] {
  if (!isFolder(resolve(base, path))) return [path];
  const files = walk(resolve(base, path), path).filter((file) => /\.(xml|json|csv|tsv)$/i.test(file));
  if (files.length === 0) throw new InputError(path, 'the folder holds no result file', 'Name XML, JSON or CSV files.');
  return files.map((file) => join(path, file));
}

export function readResultFile(base: string, file: string): ReportedResult[] {
  const absolute = resolve(base, file);
  // XML declares its encoding, and a runner may copy any bytes of a test's output into it.
  const read = /\.xml$/i.test(file) ? readText : readSpecText;
  const results = readResults(file, read(absolute, file, MAX_RESULT_BYTES));
  // A sheet is kept and ingested again and again, so without dates it would vouch for every later wording.
  const savedAt = results[0]?.claim?.kind === 'manual' ? lastEdit(absolute) : undefined;
  for (const { claim } of results) if (claim?.kind === 'manual') claim.savedAt = savedAt;
  return results.map((result) => ({
    ...result,
    evidence: result.evidence.map((evidence) =>
      evidence.kind === 'file' ? { ...evidence, path: resolve(dirname(absolute), evidence.path) } : evidence,
    ),
  }));
}

/** The results of `files`. One that was found in a folder, not `named`, may turn out to be something else. */
export function readResultFiles(
  base: string,
  files: string[],
  named: string[],
  warn?: (warning: Warning) => void,
): ReportedResult[] {
  const read = new Map<string, ReportedResult[]>();
  const others: string[] = [];
  for (const file of files) {
    try {
      read.set(file, readResultFile(base, file));
    } catch (error) {
      if (!(error instanceof NotResults) || named.includes(file)) throw error;
      others.push(file);
    }
  }
  const path = listSome(named, 3);
  if (read.size === 0)
    throw new InputError(
      path,
      `no file is in a result format (${listSome(others, 5)})`,
      'docs/results.md lists the formats.',
    );
  if (others.length > 0)
    warn?.({
      path,
      message: `passed over ${count(others.length, 'file')} in no result format: ${listSome(others, 5)}`,
    });
  // `check --out` writes its results twice.
  const isCopy = (file: string): boolean =>
    basename(file) === 'junit.xml' &&
    read.get(join(dirname(file), 'checks.json'))?.[0]?.claim?.kind === 'built-in-check';
  return [...read].flatMap(([file, results]) => (isCopy(file) ? [] : results));
}

export function describeUnmatched({ result, reason, candidates }: MatchedResults['unmatched'][number]): Warning {
  const subjects = result.claim ? ['criterion', 'criteria'] : ['test', 'tests'];
  const problem =
    reason === 'no-test' ? `matches no ${subjects[0]}` : `matches several ${subjects[1]} (${candidates.join('; ')})`;
  return {
    path: result.location ?? 'results',
    message: `the result "${result.name}" ${problem}, so it does not count`,
  };
}
