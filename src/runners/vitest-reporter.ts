import { stripVTControlCharacters } from 'node:util';
import type { Reporter, TestCase, TestModule, TestSuite } from 'vitest/node';
import type { Evidence, Outcome, ReportedResult } from '../links/model.js';
import { attachmentEvidence } from '../links/results/attachments.js';
import { FAILED_AS_EXPECTED, skipStatus } from '../links/results/outcomes.js';
import { type LiveSink, openSink, type ReporterOptions } from './live.js';

type Failure = { message?: string };

/** Records each file's results as it ends. Needs vitest 3 or later. */
export default class SpecproofReporter implements Reporter {
  private sink?: LiveSink;
  protected readonly isStartedByRun: boolean = false;

  constructor(private readonly options: ReporterOptions = {}) {}

  onTestRunStart(): void {
    this.sink = openSink(this.options, this.isStartedByRun);
  }

  onTestModuleEnd(module: TestModule): void {
    const tests = [...module.children.allTests()];
    const broken = messagesOf(module.errors());
    // A file that does not load has no tests; a result named like the file stands for them all.
    const whole: ReportedResult = {
      name: module.moduleId,
      location: module.moduleId,
      status: 'failed',
      message: broken,
      evidence: [],
    };
    this.sink?.send(broken ? [whole] : tests.flatMap(resultOf));
  }

  async onTestRunEnd(_: unknown, unhandled: readonly Failure[], reason: string): Promise<void> {
    await this.sink?.end([
      ...(unhandled.length > 0 ? [`vitest met an error outside any test: ${messagesOf(unhandled)}`] : []),
      ...(reason === 'interrupted' ? ['vitest was interrupted.'] : []),
    ]);
  }
}

function resultOf(test: TestCase): ReportedResult[] {
  if (test.result().state === 'pending') return [];
  const diagnostic = test.diagnostic();
  return [
    {
      name: test.fullName,
      location: test.module.moduleId,
      ...verdictOf(test),
      durationMs: diagnostic?.duration,
      ranAt: diagnostic?.startTime,
      flaky: diagnostic?.flaky,
      evidence: evidenceOf(test),
    },
  ];
}

function verdictOf(test: TestCase): Pick<Outcome, 'status' | 'message'> {
  const result = test.result();
  const hookErrors = suitesAround(test).flatMap((suite) => suite.errors());
  if (result.state === 'failed' || hookErrors.length > 0)
    return { status: 'failed', message: messagesOf([...(result.errors ?? []), ...hookErrors]) };
  if (result.state === 'skipped') return { status: skipStatus(result.note), message: result.note };
  return test.options.fails ? FAILED_AS_EXPECTED : { status: 'passed' };
}

function suitesAround({ parent }: TestCase | TestSuite): TestSuite[] {
  return parent.type === 'suite' ? [parent, ...suitesAround(parent)] : [];
}

function evidenceOf(test: TestCase): Evidence[] {
  // Annotations came with vitest 3.2.
  return (test.annotations?.() ?? [])
    .filter(({ type }) => type !== 'skip')
    .flatMap(({ message, type, attachment }) =>
      attachment ? attachmentEvidence({ name: message, ...attachment }) : [{ kind: 'text', name: type, text: message }],
    );
}

function messagesOf(errors: readonly Failure[]): string {
  return stripVTControlCharacters(errors.map(({ message }) => message ?? 'An error').join('\n'));
}
