import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM_ARGS, findChromium } from '../../dist/src/support/chromium.js';
import { sideBySide, timeCli, timeRatio } from '../support/measure.mjs';
import { writeProject } from '../support/synthetic-project.mjs';

const FILTERING = 'searching and filtering it in Chromium, against 1,000 criteria';
/** Each is set and then cleared. The last matches nothing, so every criterion is read to its end. */
const FILTERS = [
  ['q', 'token'],
  ['q', 'server within seconds'],
  ['level', 'SHOULD'],
  ['actor', 'client'],
  ['state', 'passed'],
  ['q', 'seconds zebra'],
];

export default async function* (scratch) {
  const [large, small] = [10_000, 1000].map((size) => writeReport(join(scratch, String(size)), size));
  const megabytes = statSync(large).size / 1e6;
  yield { what: 'the team report of 10,000 criteria, each with a test', value: megabytes, limit: 5, unit: ' MB' };

  const executablePath = findChromium();
  if (!executablePath) {
    yield { what: FILTERING, limit: 3, from: 'no Chromium' };
    return;
  }
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_ARGS });
  try {
    const [subject, baseline] = [await filterer(browser, large), await filterer(browser, small)];
    yield timeRatio(FILTERING, await sideBySide(subject, baseline, 9), 3);
  } finally {
    await browser.close();
  }
}

function writeReport(cwd, size) {
  mkdirSync(cwd);
  writeProject(cwd, size);
  const env = { ...process.env, SPECPROOF_NO_PDF: '1' };
  for (const args of [['sync'], ['ingest', 'junit.xml'], ['report', '--out', 'out']]) timeCli(args, { cwd, env });
  return join(cwd, 'out', 'report.html');
}

async function filterer(browser, path) {
  const page = await browser.newPage({ offline: true });
  await page.goto(`${pathToFileURL(path)}#?view=coverage`);
  await page.waitForSelector('#criteria .row');
  return () => page.evaluate(timeFilters, FILTERS);
}

/** Runs in the page: the mean time from an input to its list, laid out. */
function timeFilters(filters) {
  const started = performance.now();
  for (const [name, chosen] of filters) {
    for (const value of [chosen, '']) {
      const field = document.getElementById('filters').elements[name];
      field.value = value;
      field.dispatchEvent(new Event('input', { bubbles: true }));
      document.getElementById('criteria').getBoundingClientRect();
      if (document.getElementById('clear').hidden === Boolean(value)) throw new Error(`${name} did not filter`);
    }
  }
  return { ms: (performance.now() - started) / (filters.length * 2) };
}
