import type { Criterion, Level } from '../criteria/model.js';
import type { Lifespan } from '../drift/history.js';
import type { Change } from '../drift/model.js';
import type { Evidence, ResultStatus } from '../links/model.js';

export const STATES = [
  'passed',
  'failed',
  'stale',
  'not-run',
  'planned',
  'untested',
  'not-applicable',
  'excluded',
] as const;
export type State = (typeof STATES)[number];

/** The latest result of a test, for one target and revision. */
export interface TestResult {
  status: ResultStatus;
  message?: string;
  durationMs?: number;
  flaky: boolean;
  runId: string;
  commit?: string;
  /** ISO 8601. */
  recordedAt: string;
  /** It was taken against the wording that the criterion has now. */
  current: boolean;
  /** Loaded for `show` and reports only. */
  evidence?: Evidence[];
}

/** A test or built-in check, as seen from a criterion that it is linked to. */
export interface LinkedTest {
  /** A test's key, or `check:<id>`. */
  key: string;
  title: string;
  /** `result`: it has no source in the project, and its result named the criterion. */
  via: 'tag' | 'pin' | 'command' | 'result';
  mode: 'active' | 'stub' | 'skipped';
  file?: string;
  line?: number;
  result?: TestResult;
  /** It was seen to fail against an implementation that breaks this wording. */
  proven?: true;
}

export interface CoveredCriterion extends Criterion, Partial<Lifespan> {
  source: string;
  /** From the project's root, where the source is local. */
  file?: string;
  state: State;
  tests: LinkedTest[];
  flaky: boolean;
  proven: boolean;
  /** The written reason, when it is `excluded`. */
  exclusion?: string;
}

export type StateCounts = Record<State | 'total', number>;

export interface Summary extends StateCounts {
  byLevel: Record<Level, StateCounts>;
}

export interface AffectingChange extends Change {
  tests: LinkedTest[];
}

/** A tag that links no criterion. */
export interface LooseTag {
  id: string;
  /** `document`: it names a whole document. `removed`: its criterion has left the spec. */
  kind: 'unknown' | 'document' | 'removed';
  file: string;
  line: number;
  test: string;
  /** For an author's id that several documents use: the ids to choose from. */
  candidates?: string[];
}

export interface GateReason {
  code: string;
  /** Only an error fails the gate. */
  severity: 'error' | 'warning';
  message: string;
  /** What it means for the release. */
  impact: string;
  /** The files or tests concerned. */
  items?: string[];
  /** The criteria concerned. */
  ids: string[];
  /** The command to type next. */
  next: string;
}

export interface GateVerdict {
  verdict: 'pass' | 'fail';
  reasons: GateReason[];
}

export const SUBSETS = ['smoke', 'high-priority', 'critical-path', 'failed', 'blocked', 'drift'] as const;

export type Subset = (typeof SUBSETS)[number];
