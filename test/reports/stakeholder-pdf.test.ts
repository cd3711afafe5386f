import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { renderStakeholderReport } from '../../reports/stakeholder/render.js';
import { report } from '../../src/app/report.js';
import { run } from '../../src/app/run.js';
import { CHROMIUM_ARGS, findChromium } from '../../src/support/chromium.js';
import { CONFIG, LOCKER_SPEC, linkedProject, project, taggedTest, testFile } from '../support/project.js';
import { crowded } from './stakeholder-samples.js';

beforeEach(() => {
  vi.stubEnv('SPECPROOF_NO_PDF', '');
  return () => vi.unstubAllEnvs();
});

const namesOf = ({ files }) => files.map((file) => basename(file));

test('report prints the PDF, and leaves no older one behind when it does not', async () => {
  const locker = project();
  expect(namesOf(await report({ dir: locker.root }))).toContain('stakeholder.pdf');
  expect(locker.read('.specproof/report/stakeholder.pdf')).toMatch(/^%PDF-/);
  expect(namesOf(await locker.json('report', '--no-pdf'))).not.toContain('stakeholder.pdf');
  expect(existsSync(join(locker.root, '.specproof/report/stakeholder.pdf'))).toBe(false);
});

test('a run prints with the browser that it started during the tests, and then ends', async () => {
  const locker = await linkedProject();
  locker.borrowPackages();
  const { runId } = await locker.json('run');
  expect(locker.read(`.specproof/runs/${runId}/stakeholder.pdf`)).toMatch(/^%PDF-/);
});

test.each([
  ['none', { PATH: '', PLAYWRIGHT_BROWSERS_PATH: 'nowhere' }, /no Chromium was found.*install chromium/],
  ['one that does not start', { SPECPROOF_CHROMIUM: process.execPath }, /the browser failed.*SPECPROOF_CHROMIUM/],
])('for a browser, with %s, the HTML is written and the message says what to do', async (_, env, message) => {
  const locker = project();
  for (const [name, value] of Object.entries({ SPECPROOF_CHROMIUM: '', ...env })) vi.stubEnv(name, value);
  const { code, stdout, stderr } = await locker.cli('report');
  expect([code, stdout.includes('stakeholder.html'), stdout.includes('.pdf')]).toEqual([0, true, false]);
  expect(stderr).toMatch(message);
});

test('only a whole run asks for a browser, and the config can stop that', async () => {
  const config = CONFIG.replace('runner: vitest', 'command: node --version');
  const locker = project({ 'specproof.yaml': config, 'specs/lockers.md': LOCKER_SPEC });
  locker.write(testFile(taggedTest((await locker.criterion('open the door')).id, 'opens')));
  vi.stubEnv('SPECPROOF_CHROMIUM', join(locker.root, 'missing'));
  const asks = async (options) => {
    const warnings = [];
    const result = await run({ dir: locker.root, onWarning: ({ path }) => warnings.push(path), ...options });
    expect(namesOf(result)).toContain('stakeholder.html');
    return warnings.includes('stakeholder.pdf');
  };
  expect(await asks({})).toBe(true);
  const watching = { choose: ({ tests }) => new Set(tests.map(({ key }) => key)) };
  for (const options of [{ pdf: false }, { shard: '1/2' }, { subset: 'blocked' }, watching])
    expect(await asks(options), JSON.stringify(options)).toBe(false);
  locker.write({ 'specproof.yaml': `${config}reports:\n  pdf: false\n` });
  expect(await asks({})).toBe(false);
});

test('the fullest overview fits one A4 page and a phone, and is accessible', async () => {
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_ARGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
  await page.setContent(renderStakeholderReport(crowded()));
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.filter(({ impact }) => /serious|critical/.test(impact)).map(({ id }) => id)).toEqual([]);

  for (const words of [undefined, '仕分け機は荷物を二回計量する。']) {
    await page.setContent(renderStakeholderReport(crowded(words)));
    await page.evaluate('document.querySelector(".sheet + .sheet").remove()');
    const pdf = await page.pdf({ preferCSSPageSize: true });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
});
