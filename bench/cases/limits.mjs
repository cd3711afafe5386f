// Each limit on a file's size in docs/limits.md, and on the entries in it, at the limit and just over it, with the heap and the time capped.

import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/setup.mjs';
import { DENSE_INPUTS } from '../support/dense-inputs.mjs';
import { fill, LARGE_INPUTS, PROJECT } from '../support/large-inputs.mjs';
import { CLI } from '../support/measure.mjs';

const MEGABYTE = 1024 * 1024;
/** Node's own on a machine with 8 GB. */
const HEAP_MB = 2048;
const [WORKING_SECONDS, COUNTING_SECONDS, REFUSING_SECONDS] = [120, 15, 3];
const HANG_MS = 15 * 60_000;

function capped(folder, command) {
  const flags = [`--max-old-space-size=${HEAP_MB}`, '--require', join(root, 'bench/support/usage.cjs')];
  const answer = openSync(join(folder, '.answer'), 'w');
  const { status, stderr, output } = spawnSync(process.execPath, [...flags, CLI, ...command, '--json'], {
    cwd: folder,
    stdio: ['ignore', answer, 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 1 << 29,
    timeout: HANG_MS,
  });
  closeSync(answer);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3] || '{}');
  return { status, stderr, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: Math.round(maxRSS / 1024) };
}

function makeProject(scratch, files) {
  const folder = join(scratch, 'project');
  mkdirSync(join(folder, 'tests'), { recursive: true });
  for (const [path, text] of Object.entries({ ...PROJECT, ...files })) writeFileSync(join(folder, path), text);
  return folder;
}

export default function* (scratch) {
  yield* bySize(scratch);
  yield* byNumber(scratch);
}

function* byNumber(scratch) {
  for (const { what, file, most, text, command } of DENSE_INPUTS) {
    const folder = makeProject(scratch, { [file]: text(most) });
    const { status, seconds, megabytes } = capped(folder, command);
    yield {
      what: `${what}, as many and as short as may be: CPU time of \`${command[0]}\``,
      value: status === 0 ? seconds : Number.NaN,
      limit: WORKING_SECONDS,
      unit: ' s',
      from: status === 0 ? `${megabytes} MB at the peak` : `it ended with ${status ?? 'a signal'}`,
    };
    writeFileSync(join(folder, file), text(most + 1));
    const past = capped(folder, command);
    const isRefused = past.status === 2 && past.stderr.includes(`${file}: the file has over`);
    yield {
      what: 'Refusing one more',
      value: isRefused ? past.seconds : Number.NaN,
      limit: COUNTING_SECONDS,
      unit: ' s',
    };
    rmSync(folder, { recursive: true });
  }
}

function* bySize(scratch) {
  for (const input of LARGE_INPUTS) {
    const { what, megabytes, file, project, commands, isWhole } = input;
    const folder = makeProject(scratch, project);
    const entries = fill(folder, megabytes * MEGABYTE, input);
    const bytes = readFileSync(join(folder, file));

    const runs = commands.map((command) => capped(folder, command));
    const failed = runs.find(({ status }) => status !== 0);
    const works = !failed && isWhole(JSON.parse(readFileSync(join(folder, '.answer'), 'utf8')), entries);
    yield {
      what: `${what} of ${megabytes} MB: CPU time of \`${commands[0][0]}\``,
      value: works ? runs[0].seconds : Number.NaN,
      limit: WORKING_SECONDS,
      unit: ' s',
      from: works
        ? `${entries.toLocaleString('en')} entries, ${runs[0].megabytes} MB at the peak`
        : `not read whole: ${/.*(?:error|heap).*/i.exec(failed?.stderr ?? '')?.[0].slice(0, 200) ?? 'a wrong answer'}`,
    };

    // The command may have written the file anew.
    writeFileSync(join(folder, file), bytes);
    appendFileSync(join(folder, file), '\n');
    const { status, stderr, seconds } = capped(folder, commands[0]);
    const isRefused = status === 2 && stderr.includes(`${file}: the file is over the limit of ${megabytes} MB`);
    yield {
      what: 'Refusing one byte more',
      value: isRefused ? seconds : Number.NaN,
      limit: REFUSING_SECONDS,
      unit: ' s',
    };
    rmSync(folder, { recursive: true });
  }
}
