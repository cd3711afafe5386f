import type { RunResult } from '../../app/run.js';
import type { Preview } from '../../app/running/scope.js';
import { printable, shownPath } from './style.js';
import { gateText, summaryText, tallyText, verdictText } from './verdicts.js';

export function runText({
  verdict,
  target,
  specVersion,
  subset,
  problems,
  results,
  summary,
  gate,
  files,
  missingShards,
}: RunResult): string[] {
  const outcome = verdict === 'empty' ? 'nothing to run' : verdictText(verdict);
  return [
    `Run: ${outcome} (${[target, specVersion, subset].filter(Boolean).join(', ')})`,
    ...problems.map((problem) => `  ${printable(problem)}`),
    tallyText(results),
    ...missingText(missingShards),
    ...summaryText(summary),
    ...gateText(
      problems.length > 0 ? { ...gate, reasons: gate.reasons.filter(({ code }) => code !== 'incomplete-run') } : gate,
      summary,
    ),
    ...filesText(files),
  ];
}

export function previewText({
  subset,
  tests,
  criteria,
  groups,
  warnings,
  files,
}: Preview & { files: string[] }): string[] {
  return [
    `Scope (${subset}): ${tests.selected} of ${tests.total} tests and checks, for ${criteria.selected} of ${criteria.total} criteria`,
    ...groups
      .filter(({ selected }) => selected > 0)
      .map(({ group, selected, total }) => `  ${printable(group)}: ${selected} of ${total}`),
    ...warnings.map((warning) => `warning: ${warning}`),
    ...files.map((file) => `Wrote ${shownPath(file)}; nothing was run.`),
  ];
}

export function missingText(shards: number[]): string[] {
  return shards.length > 0 ? [`The run is incomplete until these shards are in: ${shards.join(', ')}`] : [];
}

export function filesText([main, ...others]: string[]): string[] {
  const shard = others.find((file) => /shard-\d+-of-\d+\.json$/.test(file));
  const pdf = others.find((file) => file.endsWith('.pdf'));
  return Object.entries({ Shard: shard, PDF: pdf, Report: main }).flatMap(([name, file]) =>
    file ? `${name}: ${shownPath(file)}` : [],
  );
}
