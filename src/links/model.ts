import type { Warning } from '../support/errors.js';

export interface Tag {
  id: string;
  line: number;
}

/** A test as its source file declares it. */
export interface TestCase {
  /** `file::suite > title`, with a suffix where that repeats in the file. Results are stored under it. */
  key: string;
  /** From the project's root, with forward slashes. */
  file: string;
  line: number;
  suites: string[];
  title: string;
  /** `stub`: todo, fixme or an empty body. `skipped`: switched off in the source, or expected to fail. */
  mode: 'active' | 'stub' | 'skipped';
  /** The title or a suite's holds placeholders, so one declaration gives many results. */
  parameterised: boolean;
  /** Declared in a named function, so it may run under suites that its source does not show. */
  shared?: boolean;
  /** For a runner that reports identifiers in place of titles. */
  address?: Address;
  /** Its own, and those of the suites around it. */
  tags: Tag[];
}

/** What a runner may call a test. */
export interface Address {
  dialect: 'python' | 'go' | 'rust' | 'jvm' | 'dotnet' | 'minitest' | 'gherkin';
  /** Each spelling of the package, module or class that holds it, outermost part first. */
  owners: string[][];
  names: string[];
}

export interface TestScan {
  tests: TestCase[];
  warnings: Warning[];
}

export type ResultStatus = 'passed' | 'failed' | 'skipped' | 'blocked' | 'not-applicable';

/** What a result can show for itself. */
export type Evidence =
  /** `missing`: it stands for a file that could not be kept. */
  | { kind: 'text'; name: string; text: string; missing?: true }
  /** `base64` holds its bytes until they are saved. */
  | { kind: 'file'; name: string; path: string; contentType?: string; base64?: string }
  | { kind: 'wire'; name: string; messages: WireRecord[] };

/** One message of a transcript, with secrets removed and long bodies cut. */
export interface WireRecord {
  direction: 'sent' | 'received';
  /** For HTTP: the request or status line and the headers. */
  head?: string;
  body: string;
}

export interface Outcome {
  status: ResultStatus;
  /** Why it failed or was skipped. */
  message?: string;
  durationMs?: number;
  /** It passed only on a retry. */
  flaky?: boolean;
  /** When the runner says that it ran, in epoch milliseconds. */
  ranAt?: number;
  evidence: Evidence[];
}

/** A result as a runner wrote it, before it is tied to a test. */
export interface ReportedResult extends Outcome {
  /** Whatever the runner gives to place the test: a path from any root, or a class name. */
  location?: string;
  /** The class name, where `location` is a file. */
  className?: string;
  /** The full name, suites included, as the runner joined it. */
  name: string;
  /** For a result with no test in the project: what it says that it covers. */
  claim?: Claim;
}

export type Claim =
  /** A check of the official suite, whose id is the result's name. */
  | { kind: 'suite-check' }
  | { kind: 'built-in-check'; specVersion: string }
  /** Without `ids`, the case's id says what it covers. `savedAt`, its file's date, stands in for one of its own. */
  | { kind: 'manual'; caseId: string; ids: string[]; savedAt?: number }
  /** No test's result: something that kept the run from being whole. */
  | { kind: 'problem' };

export interface MatchedResults {
  /** By test key. Several results of one test (`.each`, projects) are folded into the worst. */
  outcomes: Map<string, Outcome>;
  unmatched: { result: ReportedResult; reason: 'no-test' | 'several-tests'; candidates: string[] }[];
}

/** One line of the file that a reporter writes and `run` follows. A batch holds every result of the tests in it. */
export type LiveLine = { results: ReportedResult[] } | { end: true; problems: string[] };
