import type { Command } from 'commander';
import type { InitResult } from '../../app/init.js';
import type { SyncResult } from '../../app/sync.js';
import { CHANGE_KINDS } from '../../drift/model.js';
import { count, countCriteria, numberText } from '../../support/words.js';
import { define, option, scopeOptions } from '../define.js';
import { emptyDocumentsText, HOW_TO_START } from '../text/criteria.js';
import { shownPath } from '../text/style.js';

export function addSetupCommands(program: Command): void {
  define(program, {
    usage: 'init',
    summary: 'write specproof.yaml for the specs and tests found here',
    example: 'init --preset mcp --spec ../modelcontextprotocol',
    options: [
      option('--preset <name>', 'mcp: track the MCP specification, with the built-in checks'),
      option('--spec <dir-or-git-url>', 'where the MCP specification is (default: its official repository)'),
      option('--spec-version <revision>', 'the revision to track (default: the newest released)'),
    ],
    run: async (_, options) => (await import('../../app/init.js')).init(options),
    text: initText,
  });
  define(program, {
    usage: 'sync',
    summary: 'pull the sources, read the tags, and give new criteria their ids',
    example: 'sync',
    isLong: () => true,
    options: [option('--full', 'pull everything again, not only what changed'), ...scopeOptions()],
    run: async (_, options) => (await import('../../app/sync.js')).sync(options),
    text: syncText,
  });
}

function initText({ file, created, config }: InitResult): string[] {
  if (!created) return [`${shownPath(file)} exists already, and was left as it is.`];
  return [
    `Wrote ${shownPath(file)}.`,
    ...config.sources.map((source) => `  Specs: ${'path' in source ? source.path : source.type}`),
    ...(config.tests ?? []).map(({ dir, runner }) => `  Tests: ${dir}${runner ? ` (${runner})` : ''}`),
    'Next: specproof sync',
  ];
}

function syncText({ documents, counts }: SyncResult): string[] {
  const changes = CHANGE_KINDS.filter((kind) => counts[kind] > 0).map((kind) => `${numberText(counts[kind])} ${kind}`);
  return [
    ...emptyDocumentsText(documents),
    `${countCriteria(counts.criteria)} in ${count(documents.length, 'document')}; ${numberText(counts.linked)} linked to a test or check.`,
    ...(counts.criteria === 0 ? [HOW_TO_START] : []),
    ...(counts.criteria > 0 && counts.linked === 0 && changes.length === 0 ? ['Next: specproof generate'] : []),
    ...(changes.length > 0 ? [`Since the last review: ${changes.join(', ')}. Next: specproof drift`] : []),
  ];
}
