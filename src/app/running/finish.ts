import type { Coverage } from '../../coverage/cover.js';
import type { GateVerdict, Summary } from '../../coverage/model.js';
import type { Outcome } from '../../links/model.js';
import { inTransaction } from '../../store/database.js';
import { resultsOfRun } from '../../store/results.js';
import { finishRun, missingShards, type Run, readRun } from '../../store/runs.js';
import { saveStates } from '../../store/states.js';
import { verdictOf } from '../gating/verdict.js';
import { coverageOf } from '../project/answers.js';
import type { ProjectView } from '../project/view.js';
import type { Recorder } from './recorder.js';
import { runFolder } from './run-folder.js';
import { runnableFolders } from './test-folders.js';
import { writeReports } from './write-reports.js';

export interface Finished {
  runId: string;
  summary: Summary;
  gate: GateVerdict;
  files: string[];
  /** While there are any, the run is not whole. */
  missingShards: number[];
}

export interface Closed {
  run: Run;
  coverage: Coverage;
}

/** Closes the run, or these `shards` of it. Its reports take long, and so are left to `reportOn`, outside the turn. */
export function close(view: ProjectView, recorder: Recorder, problems: string[], shards: number[] = []): Closed {
  const { database } = view;
  return inTransaction(database, () => {
    // Another shard may have ended since this one began.
    const run = readRun(database, recorder.run.id) ?? recorder.run;
    run.problems = [...new Set([...run.problems, ...problems])];
    run.plan.shards?.seen.push(...shards);
    if (run.kind !== 'ingest' && missingShards(run).length === 0) blockSilentTests(view, recorder, run);
    const coverage = coverageOf(view, { withEvidence: true });
    finishRun(database, run, coverage.summary);
    saveStates(database, run, coverage.criteria);
    return { run, coverage };
  });
}

export function reportOn(view: ProjectView, { run, coverage }: Closed): Finished {
  const gate = verdictOf(view, coverage);
  const files = writeReports(view, coverage, gate, runFolder(view.project.root, run.id));
  return { runId: run.id, summary: coverage.summary, gate, files, missingShards: missingShards(run) };
}

/** A test that should have run and did not must not keep an earlier pass. */
function blockSilentTests(view: ProjectView, recorder: Recorder, { id, plan }: Run): void {
  const heard = resultsOfRun(view.database, id);
  const planned = plan.keys && new Set(plan.keys);
  const blocked: Outcome = {
    status: 'blocked',
    message: 'The runner gave no result for this test.',
    evidence: [],
  };
  const silent = runnableFolders(view)
    .flatMap(({ tests }) => tests)
    .filter(({ key, mode }) => mode === 'active' && !heard.has(key) && (planned?.has(key) ?? true));
  recorder.record(new Map(silent.map(({ key }) => [key, blocked])));
}
