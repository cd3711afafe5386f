import type { Outcome, ResultStatus } from '../model.js';

export const MAX_EVIDENCE_ITEMS = 20;
const SEVERITY: Record<ResultStatus, number> = { 'not-applicable': 0, passed: 1, skipped: 2, blocked: 3, failed: 4 };

/** A skip's reason is all that every runner's report can carry, so these words in front of it give the status. */
export const NOT_APPLICABLE = 'Not applicable to the target: ';

export function skipStatus(reason: string | null | undefined): ResultStatus {
  return reason?.startsWith(NOT_APPLICABLE) ? 'not-applicable' : 'skipped';
}

/** Two results of one test as one: the worse verdict, with its evidence first, and the earlier time. */
export function foldOutcomes(a: Outcome, b: Outcome): Outcome {
  const [worse, other] = SEVERITY[b.status] > SEVERITY[a.status] ? [b, a] : [a, b];
  const folded = { ...worse, evidence: [...worse.evidence, ...other.evidence].slice(0, MAX_EVIDENCE_ITEMS) };
  if (other.durationMs !== undefined) folded.durationMs = other.durationMs + (worse.durationMs ?? 0);
  if (other.ranAt !== undefined) folded.ranAt = Math.min(other.ranAt, worse.ranAt ?? other.ranAt);
  if (other.flaky && worse.status === 'passed') folded.flaky = true;
  return folded;
}

/** Runners call this a pass, but what the test asserts does not hold. */
export const FAILED_AS_EXPECTED = { status: 'skipped', message: 'The test is expected to fail, and did.' } as const;
