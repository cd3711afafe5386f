import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup.mjs';

export const CLI = join(root, 'dist/src/cli/main.js');
const PEAK_MEMORY = join(root, 'bench/support/peak-memory.cjs');

/** The MCP specification repository, where it lies beside the checkout or `SPECPROOF_MCP_SPEC` names it. */
export const mcpSpec = [process.env.SPECPROOF_MCP_SPEC, join(root, '../shared/corpus/mcp')].find(
  (path) => path && existsSync(path),
);

/** One whole Node process: its wall time and peak memory. Any exit code but those in `ok` ends the benchmark. */
export function timeNode(args, { ok = [0], node = process.execPath, ...options } = {}) {
  const started = performance.now();
  const { status, stderr, output } = spawnSync(node, ['--require', PEAK_MEMORY, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
    ...options,
  });
  const ms = performance.now() - started;
  if (!ok.includes(status)) throw new Error(`node ${args.join(' ')} ended with ${status}:\n${stderr}`);
  return { ms, megabytes: Number(output[3]) / 1024 };
}

export function timeCli(args, options) {
  return timeNode([CLI, ...args], options);
}

/** Runs the sides in turn, so that a busy machine slows them all, and keeps each one's median run. */
export async function inTurns(sides, rounds) {
  const runs = sides.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, side] of sides.entries()) runs[at].push(await side());
  }
  return runs.map(median);
}

export function sideBySide(subject, baseline, rounds = 5) {
  return inTurns([subject, baseline], rounds);
}

/** For a subject too long to repeat: it goes once, amid three of the short baseline. */
export function largeAndSmall(large, small) {
  const [first, subject, ...later] = [small(), large(), small(), small()];
  return [subject, median([first, ...later])];
}

function median(runs) {
  return runs.toSorted((a, b) => a.ms - b.ms)[Math.floor(runs.length / 2)];
}

export function timeRatio(what, [subject, baseline], limit) {
  const shown = ({ ms }) => `${Number(ms.toPrecision(3)).toLocaleString('en')} ms`;
  return { what, value: subject.ms / baseline.ms, limit, from: `${shown(subject)} / ${shown(baseline)}` };
}

export function memory(what, { megabytes }, limit) {
  return { what, value: megabytes, limit, unit: ' MB' };
}
