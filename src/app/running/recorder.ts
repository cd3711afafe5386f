import { vouchableWording } from '../../coverage/cover.js';
import type { TestResult } from '../../coverage/model.js';
import type { Outcome } from '../../links/model.js';
import { inTransaction } from '../../store/database.js';
import { type NewResult, ranBefore, resultsOfRun, saveResults } from '../../store/results.js';
import { type Run, type RunPlan, startRun } from '../../store/runs.js';
import { wordingTimes } from '../../store/snapshots.js';
import { addTo, extended } from '../../support/collections.js';
import { secretMasker } from '../../support/secrets.js';
import type { ProjectView } from '../project/view.js';
import { keepEvidence } from './evidence.js';
import { runFolder } from './run-folder.js';

export type Tally = Record<TestResult['status'], number>;

export function beginRun(view: ProjectView, kind: Run['kind'], plan: RunPlan, commit: string | undefined): Run {
  return startRun(view.database, { ...view.scope, kind, plan, commit, snapshotId: view.snapshotId });
}

export function tallyOf(statuses: Iterable<TestResult['status']>): Tally {
  const tally = { passed: 0, failed: 0, skipped: 0, blocked: 0, 'not-applicable': 0 };
  for (const status of statuses) tally[status]++;
  return tally;
}

/** Stores a run's results, tied to the wording that stood when the view was taken. */
export class Recorder {
  readonly folder: string;
  readonly mask: (text: string) => string;
  /** What this process recorded, by test key. */
  readonly results = new Map<string, NewResult>();
  /** Keys of tests whose result is older than a wording that it would vouch for. */
  readonly outdated = new Set<string>();
  /** Keys of tests that have failed since their result. */
  readonly superseded = new Set<string>();
  /** Folders outside the project that evidence files may come from. */
  evidenceFolders: string[] = [];
  private readonly wordingsByTest = new Map<string, { id: string; hash: string; since: number }[]>();

  constructor(
    private readonly view: ProjectView,
    readonly run: Run,
    secrets: string[] = [],
  ) {
    this.folder = runFolder(view.project.root, run.id);
    this.mask = secretMasker(secrets);
    // In a run that we started ourselves, the order of events is known whatever a runner's clock says.
    const times = run.kind === 'ingest' ? wordingTimes(view.database) : undefined;
    for (const row of view.rows) {
      const { id } = row.entry;
      const hash = vouchableWording(row);
      if (hash === undefined) continue;
      const since = times?.get(id) ?? 0;
      for (const { key } of view.links.get(id) ?? []) addTo(this.wordingsByTest, key, { id, hash, since });
    }
  }

  get tally(): Tally {
    return tallyOf([...this.results.values()].map(({ status }) => status));
  }

  /** With what earlier processes recorded for this run. */
  wholeTally(): Tally {
    return tallyOf(resultsOfRun(this.view.database, this.run.id).values());
  }

  record(outcomes: ReadonlyMap<string, Outcome>): void {
    this.adopt(
      [...outcomes].map(([testKey, { status, message, durationMs, flaky = false, ranAt, evidence }]) => ({
        testKey,
        status,
        message,
        durationMs,
        flaky,
        evidence,
        vouches: this.vouchesOf(testKey, ranAt),
        ranAt: this.run.kind === 'ingest' ? ranAt : undefined,
      })),
    );
  }

  /** For results that say themselves which wording they ran against. */
  adopt(given: NewResult[]): void {
    const store = {
      root: this.view.project.root,
      folder: this.folder,
      mask: this.mask,
      alsoFrom: this.evidenceFolders,
    };
    const results = given.map((result) =>
      extended(result, {
        message: result.message && this.mask(result.message),
        evidence: result.evidence?.map((evidence) => keepEvidence(evidence, store)),
      }),
    );
    for (const result of results) this.results.set(result.testKey, result);
    const { database } = this.view;
    for (const key of inTransaction(database, () => saveResults(database, this.run, results))) this.superseded.add(key);
  }

  private vouchesOf(testKey: string, ranAt?: number): Record<string, string> {
    const wordings = this.wordingsByTest.get(testKey) ?? [];
    const timely = wordings.filter(({ since }) => !ranBefore(ranAt, since));
    if (timely.length < wordings.length) this.outdated.add(testKey);
    return Object.fromEntries(timely.map(({ id, hash }) => [id, hash]));
  }
}
