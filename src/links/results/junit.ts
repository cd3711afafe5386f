import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import { InputError, messageOf } from '../../support/errors.js';
import type { Evidence, ReportedResult, ResultStatus } from '../model.js';
import { Density } from './density.js';
import { isSourceFile } from './locations.js';
import { FAILED_AS_EXPECTED, MAX_EVIDENCE_ITEMS, skipStatus } from './outcomes.js';
import { earliestMoment, type Writer } from './timestamps.js';

interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
}

/** What a test case inherits from the suites around it. */
interface Surroundings {
  file?: string;
  suite?: string;
  timestamp?: string;
  writer: Writer;
}

const MAX_DEPTH = 200;
const MAX_MESSAGE_LENGTH = 1000;
const MAX_OUTPUT_LENGTH = 8000;
const ATTACHMENT = /\[\[ATTACHMENT\|([^\n\]|]{1,1000})\]\]/g;
const SUITES = ['testsuites', 'testsuite'];
const FAILURES = ['failure', 'error'];
/** Surefire writes these beside a failure when every retry failed too. */
const FAILED_RETRIES = ['rerunFailure', 'rerunError'];

export function readJUnit(file: string, text: string): ReportedResult[] {
  const root = parseXml(file, text);
  if (!root || ![...SUITES, 'testcase'].includes(root.name)) {
    const problem = `this is not JUnit XML: it starts with <${root?.name.slice(0, 80)}>`;
    throw new InputError(file, problem, 'Name a report that starts with <testsuites> or <testsuite>.');
  }
  return resultsIn(root, { writer: { names: [] } });
}

/** saxes expands no entity that a document declares, and fetches nothing. */
function parseXml(file: string, text: string): Element | undefined {
  const { SaxesParser }: typeof import('saxes') = createRequire(import.meta.url)('saxes');
  const parser = new SaxesParser();
  const open: Element[] = [];
  const density = new Density(file, 'xml');
  let root: Element | undefined;
  parser.on('attribute', () => density.value());
  parser.on('opentag', ({ name, attributes }) => {
    density.entry();
    if (open.length === MAX_DEPTH) parser.fail(`elements nest more than ${MAX_DEPTH} deep`);
    const element: Element = { name, attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on('closetag', () => open.pop());
  const addText = (part: string): void => {
    const element = open.at(-1);
    if (element) element.text += part;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(text).close();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const problem = `the XML is cut short or malformed (${messageOf(error)
      .slice(0, 200)
      .replace(/^[\d:]+ |\.$/g, '')})`;
    throw new InputError(
      `${file}:${parser.line}`,
      problem,
      'Let the test run finish, and use the report that it writes.',
    );
  }
  return root;
}

function resultsIn(element: Element, outer: Surroundings): ReportedResult[] {
  if (element.name === 'testcase') return [resultOf(element, outer)];
  if (!SUITES.includes(element.name)) return [];
  const { name, file, filepath, timestamp, hostname, failures, errors } = element.attributes;
  const around: Surroundings = {
    file: [file, filepath, name].find(isSourceFile) ?? outer.file,
    suite: element.name === 'testsuite' ? name : undefined,
    timestamp: timestamp ?? outer.timestamp,
    writer: { names: [...outer.writer.names, name ?? ''], host: hostname ?? outer.writer.host },
  };
  const results = element.children.flatMap((child) => resultsIn(child, around));
  if (childrenNamed(element, FAILURES).length > 0) results.push(resultOf(element, around));
  else if ((Number(failures) > 0 || Number(errors) > 0) && !results.some(({ status }) => status === 'failed')) {
    results.push({
      ...resultOf(element, around),
      status: 'failed',
      message: 'The suite counts a failure that none of its tests shows.',
    });
  }
  return results;
}

function resultOf(element: Element, around: Surroundings): ReportedResult {
  const { name = '', file, classname, time, timestamp = around.timestamp } = element.attributes;
  const location = [file, classname].find(isSourceFile) ?? around.file ?? (classname || around.suite);
  const status = statusOf(element);
  const [failure] = childrenNamed(element, FAILURES);
  const message = cut(failure ? failure.attributes.message || failure.text : skipReason(element), MAX_MESSAGE_LENGTH);
  const durationMs = Math.round(Number(time || Number.NaN) * 1000);
  const ranAt = earliestMoment(timestamp ?? '', around.writer);
  const flaky = status === 'passed' && childrenNamed(element, ['flakyFailure', 'flakyError']).length > 0;
  return {
    name,
    status,
    ...(location && { location }),
    ...(classname && classname !== location && !/\.[cm]?[jt]sx?$/i.test(location ?? '') && { className: classname }),
    ...(message && { message }),
    ...(Number.isFinite(durationMs) && { durationMs }),
    ...(Number.isFinite(ranAt) && { ranAt }),
    ...(flaky && { flaky }),
    // Playwright's only trace of `test.fail()`.
    ...(status === 'passed' && propertyOf(element, 'fail') !== undefined && FAILED_AS_EXPECTED),
    evidence: evidenceOf(element),
  };
}

function statusOf(element: Element): ResultStatus {
  // Some writers give the verdict as an attribute. One that we do not know is no pass.
  const stated = [element.attributes.status, element.attributes.result].filter(
    (word) => word !== undefined && word !== '',
  );
  if (
    childrenNamed(element, [...FAILURES, ...FAILED_RETRIES]).length > 0 ||
    stated.some((word) => /^(?:fail|error)/i.test(word ?? ''))
  )
    return 'failed';
  if (childrenNamed(element, ['skipped']).length > 0) return skipStatus(skipReason(element));
  return stated.every((word) => /^(?:pass(?:ed)?|ok|success(?:ful)?|run|completed)$/i.test(word ?? ''))
    ? 'passed'
    : 'skipped';
}

/** vitest and Playwright give it as a property. */
function skipReason(element: Element): string {
  const [skipped] = childrenNamed(element, ['skipped']);
  if (!skipped) return '';
  return skipped.attributes.message || skipped.text.trim() || (propertyOf(element, 'skip') ?? '');
}

function propertyOf(element: Element, name: string): string | undefined {
  const properties = childrenNamed(element, ['properties']).flatMap(({ children }) => children);
  const property = properties.find(({ attributes }) => attributes.name === name);
  return property && (property.attributes.value ?? '');
}

function evidenceOf(element: Element): Evidence[] {
  return childrenNamed(element, [...FAILURES, 'system-out', 'system-err'])
    .flatMap(({ name, text }): Evidence[] => {
      const files = [...text.matchAll(ATTACHMENT)].map(
        ([, path = '']): Evidence => ({ kind: 'file', name: path.split(/[\\/]/).at(-1) ?? path, path }),
      );
      const output = cut(text.replace(ATTACHMENT, ''), MAX_OUTPUT_LENGTH);
      return output ? [{ kind: 'text', name, text: output }, ...files] : files;
    })
    .slice(0, MAX_EVIDENCE_ITEMS);
}

function childrenNamed(element: Element, names: string[]): Element[] {
  return element.children.filter(({ name }) => names.includes(name));
}

function cut(raw: string, limit: number): string {
  const text = raw.trim();
  const kept = stripVTControlCharacters(text.slice(0, limit));
  return text.length > limit ? `${kept}… (${text.length - limit} more characters)` : kept;
}
