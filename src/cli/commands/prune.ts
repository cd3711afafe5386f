import type { Command } from 'commander';
import type { PruneResult } from '../../app/prune.js';
import { groupBy } from '../../support/collections.js';
import { count, listSome } from '../../support/words.js';
import { define, option } from '../define.js';
import { printable } from '../text/style.js';

const REASONS: Record<PruneResult['held'][number]['reason'], string> = {
  'latest-result': "with a test's latest result",
  'latest-of-its-kind': 'the latest whole run, subset or ingest',
  unfinished: 'unfinished',
};

export function addPruneCommand(program: Command): void {
  define(program, {
    usage: 'prune',
    summary: 'remove old runs and their folders; no state or verdict changes',
    example: 'prune --keep 30 --dry-run',
    options: [
      option('--keep <n>', 'keep the newest n runs of each target and revision'),
      option('--older-than <age>', 'remove only runs older than this, such as 12h, 30d or 8w'),
      option('--dry-run', 'say what would go, and remove nothing'),
    ],
    run: async (_, options) => (await import('../../app/prune.js')).prune(options),
    text: pruneText,
  });
}

function pruneText({ removed, held, kept, dryRun }: PruneResult): string[] {
  const named = (runs: { id: string }[]): string =>
    printable(
      listSome(
        runs.map(({ id }) => id),
        3,
      ),
    );
  return [
    removed.length === 0
      ? 'Nothing to remove.'
      : `${dryRun ? 'Would remove' : 'Removed'} ${count(removed.length, 'run')}: ${named(removed)}`,
    `${dryRun ? 'Would keep' : 'Kept'} ${count(kept, 'run')}${held.length > 0 ? ', with these old ones:' : '.'}`,
    ...[...groupBy(held, ({ reason }) => reason)].map(([reason, runs]) => `  ${REASONS[reason]}: ${named(runs)}`),
  ];
}
