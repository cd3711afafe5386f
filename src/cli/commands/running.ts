import type { Command } from 'commander';
import type { RunOptions, RunResult } from '../../app/run.js';
import type { Preview } from '../../app/running/scope.js';
import { define, filterOptions, option, scopeOptions } from '../define.js';
import { filesText, missingText, previewText, runText } from '../text/runs.js';
import { summaryText, tallyText } from '../text/verdicts.js';

type RunFlags = RunOptions & { preview?: boolean; watch?: boolean; json?: boolean };
type Answer = RunResult | (Preview & { files: string[] });

export function addRunCommands(program: Command): void {
  define<Answer, RunFlags>(program, {
    usage: 'run',
    summary: "sync, run the checks and the project's tests, and write the reports",
    example: 'run --subset drift',
    isLong: ({ watch }) => !watch,
    options: [
      option('--subset <name>', 'smoke, high-priority, critical-path, failed, blocked or drift'),
      option('--preview', 'write the scope and run nothing'),
      option('--watch', 'run again what an edit of a spec or test affects').conflicts([
        'subset',
        'shard',
        'resume',
        'preview',
      ]),
      option('--resume', 'continue an interrupted run'),
      option('--shard <i/n>', 'run one part; ingest joins the parts'),
      option('--no-pdf', 'write no stakeholder PDF'),
      ...filterOptions(),
      ...scopeOptions(),
    ],
    async run(_, options) {
      if (options.preview) return (await import('../../app/preview.js')).preview(options);
      const stoppable = { ...options, signal: interruption() };
      return options.watch ? watchUntilStopped(stoppable) : (await import('../../app/run.js')).run(stoppable);
    },
    text: (answer, { watch }) =>
      watch ? ['Stopped watching.'] : 'groups' in answer ? previewText(answer) : runText(answer),
    failed: (answer) => 'verdict' in answer && answer.verdict === 'fail',
  });
  define(program, {
    usage: 'ingest <paths...>',
    summary: 'record results from files or folders: JUnit, runner JSON, checks.json, manual results, shards',
    example: 'ingest junit.xml',
    options: [
      option('--seps <dir>', "the official suite's sep-N.yaml files (default: looked for beside the results)"),
      ...scopeOptions(),
    ],
    run: async (paths, options) => (await import('../../app/ingest.js')).ingest(paths, options),
    text: ({ results, unmatched, summary, files, missingShards }) => [
      tallyText(results) + (unmatched.length > 0 ? `; ${unmatched.length} tied to nothing` : ''),
      ...missingText(missingShards),
      ...summaryText(summary),
      ...filesText(files),
    ],
  });
}

/** The first Ctrl-C stops in good order; a second one ends the process as usual. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  return controller.signal;
}

async function watchUntilStopped(options: RunFlags & { signal: AbortSignal }): Promise<RunResult> {
  let last: RunResult | undefined;
  for await (const result of (await import('../../app/watch.js')).watch(options)) {
    last = result;
    options.onProgress?.([...runText(result), 'Watching for edits; Ctrl-C stops.', ''].join('\n'));
  }
  return last as RunResult;
}
