import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../../dist/src/support/chromium.js';
import { root } from '../../scripts/setup.mjs';
import { inTurns, sideBySide, timeCli, timeNode, timeRatio } from '../support/measure.mjs';
import { assertAllPassed, forget, writeProject } from '../support/synthetic-project.mjs';

const VITEST = join(root, 'node_modules/vitest/vitest.mjs');
const SIZE = 10_000;
const WITH_PDF = '`run` of that project with every report and the PDF, against vitest alone';

export default async function* (scratch) {
  const cwd = writeProject(scratch, SIZE);
  const sync = () => timeCli(['sync'], { cwd });
  const firstSync = () => {
    forget(cwd);
    return sync();
  };
  sync();
  yield timeRatio(
    '`sync` of 10,000 criteria and tests: with nothing changed, against the first',
    await sideBySide(sync, firstSync),
    0.25,
  );

  const bare = () => timeNode([VITEST, 'run', '--reporter=dot'], { cwd });
  const run = (lastFile, ...flags) => {
    const timed = timeCli(['run', ...flags], { cwd, env: { ...process.env, SPECPROOF_NO_PDF: '' } });
    const runs = join(cwd, '.specproof/runs');
    const folder = join(runs, readdirSync(runs).sort().at(-1));
    assertAllPassed(folder, SIZE);
    if (!existsSync(join(folder, lastFile))) throw new Error(`the run wrote no ${lastFile}`);
    return timed;
  };
  const sides = [bare, () => run('stakeholder.html', '--no-pdf')];
  if (findChromium()) sides.push(() => run('stakeholder.pdf'));
  const [baseline, withoutPdf, withPdf] = await inTurns(sides, 3);
  yield withPdf ? timeRatio(WITH_PDF, [withPdf, baseline], 1.15) : { what: WITH_PDF, limit: 1.15, from: 'no Chromium' };
  yield timeRatio('the same with `--no-pdf`', [withoutPdf, baseline], 1.15);
}
