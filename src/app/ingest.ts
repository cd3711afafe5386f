import { dirname, resolve } from 'node:path';
import type { ReportedResult } from '../links/model.js';
import { saveAttachments } from '../store/attachments.js';
import { inTransaction } from '../store/database.js';
import { testedCommit } from './gating/checkout.js';
import { workingFolder } from './options.js';
import type { ProjectOptions } from './project/project.js';
import { afterView, type ProjectView } from './project/view.js';
import { type AttachOptions, attachResults } from './running/attach.js';
import { Collector } from './running/collector.js';
import { type Closed, close, type Finished, reportOn } from './running/finish.js';
import { beginRun, Recorder, type Tally } from './running/recorder.js';
import { describeUnmatched, readResultFiles, resultFilesAt } from './running/result-files.js';
import { readShardsOfOneRun } from './running/shard-files.js';
import { isShardFile, runAwaiting, type ShardFile } from './running/shards.js';
import type { SuiteCheck } from './running/suite-checks.js';
import { dateAcceptedWordings } from './running/wording-dates.js';

export interface IngestOptions extends ProjectOptions, AttachOptions {}

export interface IngestResult extends Finished {
  results: Tally;
  unmatched: { name: string; location?: string; status: string; reason: string; candidates: string[] }[];
  /** Tests whose result is older than the wording that it would vouch for, or than their latest failure. */
  outdated: string[];
  /** What became of each check of the official suite. */
  suiteChecks?: SuiteCheck[];
}

type Recorded = Omit<IngestResult, keyof Finished> & { closed: Closed };

/** `paths` as they were named, and the absolute `files` in them. */
type Intake = IngestOptions & { paths: string[]; files: string[] };

/** Records results that were produced elsewhere, as one run. One unreadable file refuses them all. */
export async function ingest(paths: string[], options: IngestOptions = {}): Promise<IngestResult> {
  const base = workingFolder(options);
  const files = paths.flatMap((path) => resultFilesAt(base, path));
  const intake = { ...options, paths, files: files.map((file) => resolve(base, file)) };
  if (!files.some(isShardFile)) {
    const results = readResultFiles(base, files, paths, options.onWarning);
    return asOneRun(options, (view) => recordResults(view, results, intake));
  }
  const shards = readShardsOfOneRun(base, files, paths);
  const [{ target, specVersion }] = shards;
  const scope = { target, specVersion: specVersion || undefined };
  return asOneRun({ ...options, ...scope }, (view) => recordShards(view, shards, intake));
}

function asOneRun(options: IngestOptions, record: (view: ProjectView) => Recorded): Promise<IngestResult> {
  return afterView(options, (view) => {
    const { closed, ...recorded } = inTransaction(view.database, () => record(view));
    return { ...reportOn(view, closed), ...recorded };
  });
}

function recordResults(view: ProjectView, results: ReportedResult[], intake: Intake): Recorded {
  const claiming = results.filter(({ claim }) => claim);
  const attached = attachResults(claiming, view, intake);
  saveAttachments(view.database, view.scope, attached.attachments);
  view.relink();
  dateAcceptedWordings(view);
  const collector = new Collector(view);
  const recorder = new Recorder(view, beginRun(view, 'ingest', {}, testedCommit(view.project, intake.files)));
  recorder.evidenceFolders = foldersOf(intake.files);
  recorder.record(new Map([...collector.add(results.filter(({ claim }) => !claim)), ...attached.outcomes]));

  const unmatched = [...collector.unmatched, ...attached.unmatched];
  for (const stray of unmatched) intake.onWarning?.(describeUnmatched(stray));
  return {
    closed: close(view, recorder, attached.problems.map(recorder.mask)),
    results: recorder.tally,
    unmatched: unmatched.map(({ result: { name, location, status }, ...why }) => ({ name, location, status, ...why })),
    outdated: tellOutdated(recorder, intake),
    ...(attached.suiteChecks.length > 0 && { suiteChecks: attached.suiteChecks }),
  };
}

function recordShards(view: ProjectView, shards: [ShardFile, ...ShardFile[]], intake: Intake): Recorded {
  const [{ group, count, subset, keys, commit }] = shards;
  const indexes = shards.map(({ index }) => index);
  const plan = { subset, keys, shards: { group, count, seen: [] } };
  const run = runAwaiting(view, group, indexes) ?? beginRun(view, keys ? 'subset' : 'run', plan, commit);
  const recorder = new Recorder(view, run);
  recorder.evidenceFolders = foldersOf(intake.files.filter(isShardFile));
  for (const { results } of shards) recorder.adopt(results);
  const problems = shards.flatMap((shard) => shard.problems);
  return {
    closed: close(view, recorder, problems, indexes),
    results: recorder.tally,
    unmatched: [],
    outdated: tellOutdated(recorder, intake),
  };
}

function tellOutdated({ outdated, superseded }: Recorder, { onWarning }: IngestOptions): string[] {
  for (const path of outdated)
    onWarning?.({ path, message: 'the result is older than the wording, so it does not count' });
  for (const path of superseded)
    onWarning?.({ path, message: 'the test has failed since this result, so it does not count' });
  return [...new Set([...outdated, ...superseded])];
}

/** Evidence may travel beside its result file. */
function foldersOf(files: string[]): string[] {
  return [...new Set(files.map((file) => dirname(file)))];
}
