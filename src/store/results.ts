import type { StoredResult } from '../coverage/cover.js';
import type { Evidence } from '../links/model.js';
import type { Database } from './database.js';
import type { Run, Scope } from './runs.js';

export type NewResult = Omit<StoredResult, 'runId' | 'recordedAt'> & {
  testKey: string;
  /** For a result from elsewhere: when it ran, in epoch milliseconds. It is dated by that. */
  ranAt?: number;
};

type ResultRow = [
  testKey: string,
  runId: string,
  commit: string | null,
  status: StoredResult['status'],
  message: string | null,
  durationMs: number | null,
  flaky: number,
  recordedAt: string,
  vouches: string,
  evidence: string | null,
];

/** Runners often give whole seconds, so the same second is not before. Nor is a result with no time. */
export function ranBefore(ranAt: number | undefined, time: number): boolean {
  return ranAt !== undefined && ranAt < Math.floor(time / 1000) * 1000;
}

/**
 * A run keeps one result a test. One that runs twice, for two projects or in two shards, keeps its worse. Returns the
 * keys of the results that did not become their test's latest, since it has failed after them.
 */
export function saveResults(database: Database, run: Run, results: NewResult[]): string[] {
  const badness = (status: string): string => `instr('not-applicable passed skipped blocked failed', ${status})`;
  const insert = database.prepare(
    `INSERT INTO results VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)
       ON CONFLICT (run_id, test_key) DO UPDATE
       SET (status, message, duration_ms, flaky, recorded_at, vouches, evidence) = (excluded.status, excluded.message,
         excluded.duration_ms, excluded.flaky, excluded.recorded_at, excluded.vouches, excluded.evidence)
       WHERE ${badness('excluded.status')} >= ${badness('status')}`,
  );
  const now = Date.now();
  const dated = results.filter(({ ranAt }) => ranAt !== undefined).map(({ testKey }) => testKey);
  const failures = latestFailures(database, run, dated);
  const written: string[] = [];
  const superseded: string[] = [];
  for (const {
    testKey,
    status,
    message = null,
    durationMs = null,
    flaky,
    vouches,
    evidence = [],
    ranAt = now,
  } of results) {
    const date = new Date(Math.min(ranAt, now)).toISOString();
    const json = [JSON.stringify(vouches), JSON.stringify(evidence)];
    const { changes } = insert.run(run.id, testKey, status, message, durationMs, Number(flaky), date, ...json);
    if (changes > 0) (ranBefore(ranAt, failures.get(testKey) ?? 0) ? superseded : written).push(testKey);
  }
  // In one statement: RETURNING and a statement for each row take several times as long.
  database
    .prepare(
      `INSERT OR REPLACE INTO latest_results SELECT ?, ?, test_key, id FROM results
       WHERE run_id = ? AND test_key IN (SELECT value FROM json_each(?))`,
    )
    .run(run.target, run.specVersion, run.id, JSON.stringify(written));
  return superseded;
}

/** Each test's status in one run. */
export function resultsOfRun(database: Database, runId: string): Map<string, StoredResult['status']> {
  const sql = 'SELECT test_key, status FROM results WHERE run_id = ?';
  return new Map(database.prepare<[string], [string, StoredResult['status']]>(sql).raw().all(runId));
}

/** Those of these tests whose latest result is a failure, each with its time in epoch milliseconds. */
export function latestFailures(
  database: Database,
  { target, specVersion }: Scope,
  keys: string[],
): Map<string, number> {
  const rows = database
    .prepare<[string, string, string], [string, string]>(
      `SELECT l.test_key, recorded_at FROM latest_results l JOIN results r ON r.id = l.result_id
       WHERE l.target = ? AND l.spec_version = ? AND l.test_key IN (SELECT value FROM json_each(?)) AND status = 'failed'`,
    )
    .raw()
    .all(target, specVersion, JSON.stringify(keys));
  return new Map(rows.map(([key, failedAt]) => [key, Date.parse(failedAt)]));
}

/** By test key. */
export function latestResults(database: Database, scope: Scope, withEvidence: boolean): Map<string, StoredResult> {
  const rows = database
    .prepare<[string, string], ResultRow>(
      `SELECT r.test_key, run_id, git_commit, status, message, duration_ms, flaky, recorded_at, vouches,
         ${withEvidence ? 'evidence' : 'NULL'}
       FROM latest_results l JOIN results r ON r.id = l.result_id JOIN runs ON runs.id = run_id
       WHERE l.target = ? AND l.spec_version = ?`,
    )
    .raw()
    .all(scope.target, scope.specVersion);
  const results = new Map<string, StoredResult>();
  for (const [testKey, runId, commit, status, message, durationMs, flaky, recordedAt, vouches, evidence] of rows) {
    results.set(testKey, {
      status,
      message: message ?? undefined,
      durationMs: durationMs ?? undefined,
      flaky: flaky === 1,
      runId,
      commit: commit ?? undefined,
      recordedAt,
      vouches: JSON.parse(vouches) as Record<string, string>,
      evidence: evidence ? (JSON.parse(evidence) as Evidence[]) : undefined,
    });
  }
  return results;
}
