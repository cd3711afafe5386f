import { stripVTControlCharacters } from 'node:util';
import type { FullResult, Reporter, Suite, TestCase, TestError, TestResult } from '@playwright/test/reporter';
import type { ReportedResult } from '../links/model.js';
import { attachmentEvidence } from '../links/results/attachments.js';
import { playwrightVerdict } from '../links/results/playwright-verdict.js';
import { groupBy } from '../support/collections.js';
import { type LiveSink, openSink, type ReporterOptions } from './live.js';

/** Records a test once its last row, project and retry has ended. */
export default class SpecproofReporter implements Reporter {
  private sink?: LiveSink;
  private pending = new Map<string, TestCase[]>();
  private readonly problems: string[] = [];
  private readonly options: ReporterOptions;
  protected readonly isStartedByRun: boolean = false;

  constructor({ dir, target, specVersion }: ReporterOptions = {}) {
    this.options = { ...(dir && { dir }), ...(target && { target }), ...(specVersion && { specVersion }) };
  }

  printsToStdio(): boolean {
    return false;
  }

  onBegin(_: unknown, suite: Suite): void {
    this.sink = openSink(this.options, this.isStartedByRun);
    this.pending = groupBy(suite.allTests(), declarationOf);
  }

  onTestEnd(test: TestCase): void {
    const siblings = this.pending.get(declarationOf(test));
    if (siblings?.findLast((sibling) => !isOver(sibling)) === undefined) this.flush(declarationOf(test));
  }

  onError({ message = 'An error' }: TestError): void {
    this.problems.push(`Playwright met an error outside any test: ${stripVTControlCharacters(message).split('\n')[0]}`);
  }

  async onEnd({ status }: FullResult): Promise<Pick<FullResult, 'status'> | undefined> {
    if (status === 'interrupted' || status === 'timedout') this.problems.push('Playwright was interrupted.');
    else for (const declaration of this.pending.keys()) this.flush(declaration);
    // Playwright sets its own exit code.
    return (await this.sink?.end(this.problems)) === false ? { status: 'failed' } : undefined;
  }

  private flush(declaration: string): void {
    const tests = this.pending.get(declaration) ?? [];
    this.pending.delete(declaration);
    if (tests.length > 0) this.sink?.send(tests.map(resultOf));
  }
}

function declarationOf({ location: { file, line, column } }: TestCase): string {
  return `${file}:${line}:${column}`;
}

function isOver(test: TestCase): boolean {
  const last = test.results.at(-1);
  // A result that is still under way has no duration yet.
  if (!last || last.duration < 0 || last.status === 'interrupted') return false;
  return last.status === test.expectedStatus || last.retry >= test.retries;
}

function resultOf(test: TestCase): ReportedResult {
  const last: TestResult | undefined = test.results.at(-1);
  const { expectedStatus, annotations } = test;
  const errors = last?.errors.map(({ message }) => stripVTControlCharacters(message ?? 'An error'));
  return {
    name: [...suiteTitles(test.parent), test.title].join(' › '),
    location: test.location.file,
    ...playwrightVerdict({ outcome: test.outcome(), expectedStatus, annotations, errors }),
    durationMs: last && Math.max(last.duration, 0),
    ranAt: last?.startTime.getTime(),
    evidence: test.results.flatMap(({ attachments }) => attachments.flatMap(attachmentEvidence)),
  };
}

function suiteTitles(suite: Suite | undefined): string[] {
  return suite?.type === 'describe' ? [...suiteTitles(suite.parent), suite.title].filter(Boolean) : [];
}
