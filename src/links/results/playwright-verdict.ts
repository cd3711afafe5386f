import type { Outcome } from '../model.js';
import { FAILED_AS_EXPECTED, skipStatus } from './outcomes.js';

/** What Playwright says of a test, to a reporter and in its JSON alike. */
export interface PlaywrightTest {
  outcome: 'expected' | 'flaky' | 'unexpected' | 'skipped';
  expectedStatus?: string;
  annotations: { type: string; description?: string | null }[];
  /** Of its last try; absent if it had none. */
  errors?: string[];
}

export function playwrightVerdict(test: PlaywrightTest): Pick<Outcome, 'status' | 'message' | 'flaky'> {
  const { outcome, expectedStatus, annotations, errors } = test;
  const reason = annotations.find(({ type }) => type === 'skip')?.description ?? undefined;
  const message = errors?.join('\n') || reason;
  // A test that did not get its turn counts as skipped for Playwright, though nobody meant to skip it.
  if ((!errors || outcome === 'skipped') && expectedStatus !== 'skipped') return { status: 'blocked', message };
  if (outcome === 'skipped') return { status: skipStatus(reason), message };
  if (outcome === 'unexpected') return { status: 'failed', message };
  return expectedStatus === 'failed' ? FAILED_AS_EXPECTED : { status: 'passed', message, flaky: outcome === 'flaky' };
}
