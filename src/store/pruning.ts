import type { State } from '../coverage/model.js';
import { groupBy } from '../support/collections.js';
import { codeOf } from '../support/errors.js';
import type { Database } from './database.js';

/** Why a run has to stay, however old it is. */
export type Hold = 'unfinished' | 'latest-result' | 'latest-of-its-kind';

export interface RunStanding {
  id: string;
  target: string;
  specVersion: string;
  startedAt: string;
  /** 1 for the newest run of its target and revision. */
  rank: number;
  hold: Hold | null;
}

/** A run that began longer ago than this, and has not finished, was interrupted. */
const LONGEST_RUN_MS = 7 * 86_400_000;

type Move = [before: State | null, after: State | null];

/** Every run, oldest first. The gate, `--resume` and shards read the latest of a kind, even where no result of it stands. */
export function runStandings(database: Database): RunStanding[] {
  const sql = `SELECT id, target, spec_version AS specVersion, started_at AS startedAt,
      row_number() OVER (PARTITION BY target, spec_version ORDER BY number DESC) AS rank,
      CASE WHEN finished_at IS NULL
          AND (started_at > ? OR number IN (SELECT max(number) FROM runs GROUP BY target, spec_version, kind))
          THEN 'unfinished'
        WHEN id IN (SELECT run_id FROM latest_results CROSS JOIN results ON results.id = result_id) THEN 'latest-result'
        WHEN number IN (SELECT max(number) FROM runs WHERE finished_at IS NOT NULL GROUP BY target, spec_version, kind)
          THEN 'latest-of-its-kind'
      END AS hold
    FROM runs ORDER BY number`;
  return database.prepare<[string], RunStanding>(sql).all(new Date(Date.now() - LONGEST_RUN_MS).toISOString());
}

/** Call it in a transaction. A run that has a hold stays, whatever `ids` says. */
export function deleteRuns(database: Database, ids: ReadonlySet<string>): void {
  const isLeaving = ({ id, hold }: RunStanding): boolean => ids.has(id) && !hold;
  const runs = runStandings(database);
  const finished = runs.filter(({ hold }) => hold !== 'unfinished');
  for (const ofScope of groupBy(finished, ({ target, specVersion }) => `${target}\0${specVersion}`).values()) {
    let gap: string[] = [];
    for (const run of ofScope) {
      gap.push(run.id);
      if (isLeaving(run)) continue;
      if (gap.length > 1) foldChanges(database, gap, run.id);
      gap = [];
    }
  }
  const leaving = JSON.stringify(runs.filter(isLeaving).map(({ id }) => id));
  for (const rows of ['state_changes WHERE run_id', 'results WHERE run_id', 'runs WHERE id'])
    database.prepare(`DELETE FROM ${rows} IN (SELECT value FROM json_each(?))`).run(leaving);
}

/** Gives the net changes of `runIds` to the last of them, so that each run still says how it differs from the one before. */
function foldChanges(database: Database, runIds: string[], heir: string): void {
  // Each shard of a run can move a criterion again.
  const read = database
    .prepare<[string], [string, ...Move]>(
      'SELECT criterion_id, before, after FROM state_changes WHERE run_id = ? ORDER BY rowid',
    )
    .raw();
  const moves = new Map<string, Move>();
  for (const runId of runIds) {
    for (const [id, before, after] of read.all(runId)) {
      const [first] = moves.get(id) ?? [before];
      moves.set(id, [first, after]);
    }
    database.prepare('DELETE FROM state_changes WHERE run_id = ?').run(runId);
  }
  const note = database.prepare('INSERT INTO state_changes VALUES (?, ?, ?, ?)');
  for (const [id, [before, after]] of moves) if (before !== after) note.run(heir, id, before, after);
}

/** Shrinks the file. Where there is no room or no turn for that, later runs reuse the freed pages. */
export function compact(database: Database): void {
  try {
    database.exec('VACUUM');
  } catch (error) {
    if (!/^SQLITE_(FULL|BUSY)/.test(codeOf(error) ?? '')) throw error;
  }
}
