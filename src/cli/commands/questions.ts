import type { Command } from 'commander';
import type { AffectingChange } from '../../coverage/model.js';
import { define, filterOptions, formatOption, listOption, option, scopeOptions } from '../define.js';
import { changesText, changeText } from '../text/changes.js';
import { coverageText, criterionText } from '../text/criteria.js';
import { shownPath } from '../text/style.js';
import { gateText, summaryText } from '../text/verdicts.js';

export function addQuestionCommands(program: Command): void {
  define(program, {
    usage: 'coverage',
    summary: 'list every criterion with its state',
    example: 'coverage --state failed,stale',
    options: [listOption('--state <states>', 'list only these states'), ...filterOptions(), ...scopeOptions()],
    run: async (_, options) => (await import('../../app/coverage.js')).coverage(options),
    text: ({ criteria, summary }) => [...coverageText(criteria), ...summaryText(summary)],
  });
  define<{ changes: AffectingChange[] }, { format: string }>(program, {
    usage: 'drift',
    summary: 'show what changed since it was last reviewed, and the tests affected',
    example: 'drift --format markdown',
    options: [formatOption('text', 'markdown'), ...scopeOptions()],
    run: async (_, options) => (await import('../../app/drift.js')).drift(options),
    async text({ changes }, { format }) {
      if (format === 'markdown') {
        const { changesMarkdown, COMMENT_CHARACTERS } = await import('../../../reports/markdown/changes.js');
        return [changesMarkdown('Spec changes since the last review', changes, COMMENT_CHARACTERS)];
      }
      const next = 'Once the tests fit the new wording: specproof accept ID… (or --all)';
      return [...changesText(changes), ...(changes.length > 0 ? [next] : [])];
    },
  });
  define(program, {
    usage: 'show <id>',
    summary: 'show one criterion with its tests and evidence',
    example: 'show TOOLS-3fa9k1',
    options: scopeOptions(),
    run: async ([id = ''], options) => (await import('../../app/show.js')).show(id, options),
    text: ({ criterion, change }) => [
      ...(criterion ? criterionText(criterion) : []),
      ...(change ? changeText(criterion ? { ...change, tests: [] } : change) : []),
    ],
  });
  define(program, {
    usage: 'gate',
    summary: 'say whether the project is ready to release',
    example: 'gate --frozen --since origin/main',
    options: [
      option('--since <ref>', 'also list changed files that no criterion or linked test accounts for'),
      option('--ratchet', 'fail only on getting worse than specproof.ratchet'),
      option('--reset-ratchet', "take today's states as the ratchet's mark"),
      option('--format <format>', 'print a format for CI instead of the text, such as markdown, json, sarif or junit'),
      ...scopeOptions(),
    ],
    run: async (_, options) => (await import('../../app/gate.js')).gate(options),
    text: (result) =>
      result.rendered === undefined
        ? [...gateText(result, result.summary), ...summaryText(result.summary)]
        : [result.rendered.replace(/\n$/, '')],
    failed: ({ verdict }) => verdict === 'fail',
  });
  define(program, {
    usage: 'report',
    summary: 'write the reports for the project as it stands',
    example: 'report --out public',
    isLong: () => true,
    options: [
      option('--out <dir>', 'where to write (default: .specproof/report)'),
      option('--no-pdf', 'write no stakeholder PDF'),
      listOption('--format <formats>', 'write only these, such as html,markdown,json,sarif,junit,csv,badge'),
      option('--since <ref>', 'judge as gate --since does'),
      ...scopeOptions(),
    ],
    run: async (_, options) => (await import('../../app/report.js')).report(options),
    text: ({ files }) => files.map(shownPath),
  });
}
