import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { vouchableWording } from '../../coverage/cover.js';
import type { Evidence } from '../../links/model.js';
import { wireSchema } from '../../links/results/wire.js';
import type { NewResult } from '../../store/results.js';
import { latestRun, missingShards, type Run, type RunPlan } from '../../store/runs.js';
import { digest } from '../../support/digest.js';
import { InputError } from '../../support/errors.js';
import { relativePath } from '../../support/paths.js';
import { readText } from '../../support/read-text.js';
import { writeWhole } from '../../support/write-file.js';
import type { ProjectView } from '../project/view.js';
import type { Recorder } from './recorder.js';
import { MAX_RESULT_BYTES } from './result-files.js';
import type { Shard } from './runner-commands.js';

const MAX_SHARDS = 1000;

const evidence = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('text'), name: z.string(), text: z.string(), missing: z.literal(true).optional() }),
  z.object({ kind: z.literal('file'), name: z.string(), path: z.string(), contentType: z.string().optional() }),
  z.object({ kind: z.literal('wire'), name: z.string(), messages: wireSchema }),
]);

const shardSchema = z.object({
  format: z.literal('specproof-shard'),
  version: z.literal(1),
  index: z.int().min(1),
  count: z.int().min(1).max(MAX_SHARDS),
  group: z.string(),
  target: z.string(),
  specVersion: z.string(),
  commit: z.string().optional(),
  finishedAt: z.iso.datetime().optional(),
  subset: z.string().optional(),
  keys: z.array(z.string()).optional(),
  problems: z.array(z.string()),
  results: z.array(
    z.object({
      testKey: z.string(),
      status: z.enum(['passed', 'failed', 'skipped', 'blocked', 'not-applicable']),
      message: z.string().optional(),
      durationMs: z.number().optional(),
      flaky: z.boolean(),
      vouches: z.record(z.string(), z.string()),
      evidence: z.array(evidence).optional(),
    }),
  ),
});

export type ShardFile = Omit<z.output<typeof shardSchema>, 'results'> & { results: NewResult[] };

export function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InputError('--shard', `"${text}" is no shard`, `Write i/n, such as 2/3, with n up to ${MAX_SHARDS}.`);
}

/** Shards belong together when they split the same tests, against the same wording, at the same commit. */
export function shardGroup(
  { rows, tests }: ProjectView,
  commit: string | undefined,
  count: number,
  subset = '',
): string {
  const wordings = rows.map((row) => `${row.entry.id} ${vouchableWording(row)}`).sort();
  return digest(
    [commit ?? '', String(count), subset],
    wordings,
    tests.map(({ key }) => key),
  );
}

/** The latest run, if it still waits for exactly such shards. */
export function runAwaiting({ database, scope }: ProjectView, group: string, indexes: number[]): Run | undefined {
  const run = latestRun(database, scope, 'run', 'subset');
  const missing = run?.plan.shards?.group === group ? missingShards(run) : [];
  return indexes.every((index) => missing.includes(index)) ? run : undefined;
}

export function isShardFile(path: string): boolean {
  return /(^|[\\/])shard-\d+-of-\d+[^\\/]*\.json$/.test(path);
}

/** Evidence files are named from the shard file's folder, so that the folder can travel. */
export function writeShardFile(view: ProjectView, recorder: Recorder, shard: Shard, problems: string[]): string {
  const { commit, plan } = recorder.run;
  const results = [...recorder.results.values()].map((result) =>
    withPaths(result, (path) => relativePath(recorder.folder, resolve(view.project.root, path))),
  );
  const { subset, keys, shards } = plan as Required<RunPlan>;
  const head = {
    format: 'specproof-shard',
    version: 1,
    ...shard,
    group: shards.group,
    ...view.scope,
    commit,
    finishedAt: new Date().toISOString(),
    subset,
    keys,
  };
  const path = join(recorder.folder, `shard-${shard.index}-of-${shard.count}.json`);
  writeWhole(path, JSON.stringify({ ...head, problems, results }));
  return path;
}

export function readShardFile(base: string, file: string): ShardFile {
  const text = readText(resolve(base, file), file, MAX_RESULT_BYTES);
  try {
    const shard = shardSchema.parse(JSON.parse(text));
    const ranAt = shard.finishedAt === undefined ? undefined : Date.parse(shard.finishedAt);
    return {
      ...shard,
      results: shard.results.map((result) =>
        withPaths({ ...result, ranAt }, (path) => resolve(base, dirname(file), path)),
      ),
    };
  } catch {
    throw new InputError(file, 'this shard file is cut off, damaged or from a later specproof', 'Fetch it again.');
  }
}

function withPaths(result: NewResult, change: (path: string) => string): NewResult {
  const moved = (item: Evidence): Evidence => (item.kind === 'file' ? { ...item, path: change(item.path) } : item);
  return { ...result, evidence: result.evidence?.map(moved) };
}
