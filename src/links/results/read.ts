import { Copies, lengthOf } from '../../support/copies.js';
import { InputError } from '../../support/errors.js';
import { parseJson } from '../../support/parse-json.js';
import type { ReportedResult } from '../model.js';
import { readChecksJson } from './checks-json.js';
import { limitJson } from './density.js';
import { readJUnit } from './junit.js';
import { readExecutionResults } from './manual.js';
import { readManualCsv } from './manual-csv.js';
import { isOwnJUnit } from './own-report.js';
import { readPlaywrightJson } from './playwright-json.js';
import { NotResults } from './shape.js';
import { readVitestJson } from './vitest-json.js';

const RUN_AGAIN = 'Let the test run finish, and use the report that it writes.';

/** All the results in a report, or an InputError: never a part of them. The content tells the format. */
export function readResults(file: string, text: string): ReportedResult[] {
  const results = resultsIn(file, text);
  const copies = new Copies(file, text.length);
  for (const { name, location } of results) copies.add(lengthOf([name, location]));
  return results;
}

function resultsIn(file: string, text: string): ReportedResult[] {
  const content = text.trimStart();
  if (!content) throw new InputError(file, 'the file is empty', RUN_AGAIN);
  if (content.startsWith('<')) return readXml(file, content);
  try {
    if (/^[[{/]/.test(content)) return readJson(file, text);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(file, 'the JSON nests too deeply', RUN_AGAIN) : error;
  }
  // A report with a runner's output in front of it must not be passed over as some other file.
  if (/"(?:testResults|suites)":|<testsuite/.test(content) && /\.(?:json|xml)$/i.test(file))
    throw new InputError(file, 'other output precedes the report', 'Have the runner write its report to a file.');
  return readManualCsv(file, text);
}

function readXml(file: string, content: string): ReportedResult[] {
  if (isOwnJUnit(content)) throw new NotResults(file, "this is specproof's own report, and holds no test results");
  try {
    return readJUnit(file, content);
  } catch (error) {
    const isOtherXml = error instanceof InputError && error.problem.startsWith('this is not JUnit XML');
    throw isOtherXml ? new NotResults(file) : error;
  }
}

function readJson(file: string, text: string): ReportedResult[] {
  limitJson(file, text);
  const json = parseJson(text, file, RUN_AGAIN);
  if (has(json, 'testResults')) return readVitestJson(file, json);
  if (has(json, 'suites') && has(json, 'config')) return readPlaywrightJson(file, json);
  if (has(json, 'results') && Array.isArray(json.results) && json.results.some((one) => has(one, 'test_case_id')))
    return readExecutionResults(file, json);
  const isCheck = (one: unknown): boolean => has(one, 'id') && has(one, 'status') && has(one, 'timestamp');
  if (Array.isArray(json) && json.some(isCheck)) return readChecksJson(file, json);
  throw new NotResults(file);
}

function has<Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> {
  return typeof value === 'object' && value !== null && key in value;
}
