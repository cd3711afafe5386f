import { InputError } from '../support/errors.js';
import { testedCommit } from './gating/checkout.js';
import { verdictOf } from './gating/verdict.js';
import { coverageOf } from './project/answers.js';
import { knownFailure } from './project/pinned-checks.js';
import type { ProjectOptions } from './project/project.js';
import { resolveTarget } from './project/targets.js';
import { type ProjectView, withView } from './project/view.js';
import { runBuiltInChecks } from './running/built-in-checks.js';
import { close, type Finished, reportOn } from './running/finish.js';
import { runProjectTests, type Work } from './running/project-tests.js';
import { beginRun, Recorder, type Tally, tallyOf } from './running/recorder.js';
import { chooseScope, type ScopeOptions, scopeToResume } from './running/scope.js';
import { parseShard, runAwaiting, shardGroup, writeShardFile } from './running/shards.js';
import { EarlyPrinter, type PdfOptions, wantsPdf, withPdf } from './running/write-pdf.js';

export interface RunOptions extends ProjectOptions, ScopeOptions, PdfOptions {
  /** `i/n`. */
  shard?: string;
  /** Continue the latest run, which was interrupted. */
  resume?: boolean;
  /** Stops the run; what had finished is kept. */
  signal?: AbortSignal;
}

export interface RunResult extends Omit<Finished, 'runId'> {
  /** Absent where the subset was empty. */
  runId?: string;
  /**
   * Of this run alone: it fails on a failed test, a problem, or nothing to show. `empty`: the subset held nothing to
   * run. Release is the gate's question.
   */
  verdict: 'pass' | 'fail' | 'empty';
  problems: string[];
  target: string;
  specVersion?: string;
  subset?: string;
  results: Tally;
}

/** Syncs, runs the built-in checks and the project's own tests, and writes the run's reports. */
export async function run(options: RunOptions = {}): Promise<RunResult> {
  if (options.resume && (options.subset ?? options.shard)) {
    throw new InputError('--resume', 'a resumed run keeps its own scope', 'Leave out --subset and --shard.');
  }
  const printer = new EarlyPrinter();
  return withView(
    { ...options, refresh: !options.choose },
    (view) => ({ resolved: resolveTarget(view.project, view.scope.target), begun: begin(view, options) }),
    async ({ resolved, begun }, view): Promise<RunResult> => {
      const facts = { target: view.scope.target, specVersion: view.scope.specVersion || undefined };
      if (!begun) return { ...facts, ...unfinished(view), verdict: 'empty', problems: [], subset: options.subset };

      const recorder = new Recorder(view, begun.run, resolved.secrets);
      const work: Work = { ...options, keys: begun.keys, shard: begun.shard };
      const isWhole = begun.run.kind === 'run' && !begun.run.plan.shards && !options.choose;
      if (isWhole && wantsPdf(view.project, options)) work.onNearEnd = () => printer.start();
      const problems = [
        ...((work.shard?.index ?? 1) === 1 ? await runBuiltInChecks(view, resolved, recorder, work) : []),
        ...(options.signal?.aborted ? [] : await runProjectTests(view, resolved.target, recorder, work)),
      ];
      const ran = { ...facts, subset: begun.run.plan.subset, runId: begun.run.id };
      if (options.signal?.aborted) {
        const stopped = ['The run was interrupted. What had finished is kept; "specproof run --resume" does the rest.'];
        return { ...ran, ...unfinished(view), results: recorder.tally, verdict: 'fail', problems: stopped };
      }

      const shardFile = work.shard && writeShardFile(view, recorder, work.shard, problems);
      const finished = reportOn(view, close(view, recorder, problems, work.shard && [work.shard.index]));
      const results = work.shard ? recorder.tally : recorder.wholeTally();
      if (finished.summary.total === 0) problems.push('The sources hold no criteria.');
      else if (results.passed + results.failed + problems.length === 0 && !work.shard)
        problems.push('No test or check ran.');
      const reports = isWhole ? await withPdf(finished.files, view.project, options, printer) : finished.files;
      const files = shardFile ? [...reports, shardFile] : reports;
      return {
        ...ran,
        ...finished,
        files,
        results,
        problems,
        verdict: results.failed - knownFailures(view, recorder) + problems.length === 0 ? 'pass' : 'fail',
      };
    },
  ).finally(() => printer.close());
}

function begin(
  view: ProjectView,
  options: RunOptions,
): ({ run: Recorder['run'] } & Pick<Work, 'keys' | 'shard'>) | undefined {
  if (options.resume) return scopeToResume(view);
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const { subset, keys } = chooseScope(view, options);
  if (keys?.size === 0) return undefined;
  const commit = testedCommit(view.project);
  const shards = shard && { group: shardGroup(view, commit, shard.count, subset), count: shard.count, seen: [] };
  const awaiting = shard && shards && runAwaiting(view, shards.group, [shard.index]);
  const plan = { subset, keys: keys && [...keys], shards };
  return { run: awaiting ?? beginRun(view, keys ? 'subset' : 'run', plan, commit), keys, shard };
}

function knownFailures(view: ProjectView, { results }: Recorder): number {
  return [...results.values()].filter(({ testKey, status }) => status === 'failed' && knownFailure(view, testKey))
    .length;
}

function unfinished(view: ProjectView): Omit<Finished, 'runId'> & { results: Tally } {
  const coverage = coverageOf(view);
  return {
    summary: coverage.summary,
    gate: verdictOf(view, coverage),
    files: [],
    missingShards: [],
    results: tallyOf([]),
  };
}
