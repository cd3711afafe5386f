import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, expect as expectPage } from '@playwright/test';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { renderReports } from '../../reports/index.js';
import { BADGE_PNG } from '../../src/conformance/reference/features/resources.js';
import { CHROMIUM_ARGS, findChromium } from '../../src/support/chromium.js';
import { tempFolder } from '../support/folder.js';
import { busyKitchen, criterion, kitchen, largeProject, linkedTest, reportData } from './sample.js';

// The limit only catches a hang.
const see = expectPage.configure({ timeout: 30_000 });
const VIEWS = ['Spec', 'Coverage', 'Drift', 'Trend', 'Targets', 'Exclusions', 'Notices', 'Files'];
let browser: Browser;

beforeAll(async () => {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('These tests need Chromium. Install one, or set SPECPROOF_CHROMIUM.');
  browser = await chromium.launch({ executablePath, args: CHROMIUM_ARGS });
});
afterAll(() => browser?.close());

/** Opens the report from disk. The test fails on any console error, alert, or request for anything but its files. */
async function open(data, hash = '#?view=coverage', options = {}) {
  const files = { 'evidence/dial #1.png': Buffer.from(BADGE_PNG, 'base64') };
  const keep = (path, content) => Object.assign(files, { [path]: content });
  const [{ name, content }] = renderReports(data, ['report.html'], { keep });
  const folder = tempFolder({ ...files, [name]: content });
  const page = await browser.newPage({ offline: true, ...options });
  const problems = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url().startsWith(pathToFileURL(folder).href) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(pathToFileURL(join(folder, 'report.html')).href + hash);
  return { page, ids: page.locator('#criteria .row .id'), detail: page.getByRole('dialog') };
}

test('opens on the verdict and the spec, with each criterion marked in place', async () => {
  const { page, detail } = await open(kitchen(), '');
  await see(page.locator('.reasons li')).toHaveText(/error.*1 criterion failed.*does not do.*K-2.*specproof run/s);
  await see(page.locator('.prose')).toContainText('Fill it.');
  await see(page.locator('mark[data-state=passed]')).toHaveText('The server MUST boil the water first.');
  await see(page.locator('.callout mark[data-state=stale]')).toHaveText('The server MUST cool for 9 minutes.');
  await see(page.getByRole('link', { name: 'Failed: K-2' })).toBeVisible();
  await page.getByText('run dry').click();
  await see(detail).toContainText('expected off, got on');
  await page.keyboard.type('jj');
  await see(detail).toContainText('brown both sides');
  await page.keyboard.press('Escape');
  await see(page.locator('#reader h2')).toHaveText('Toaster');
});

test('a criterion that cannot be found in the text is listed below it', async () => {
  const texts = [{ source: 'specs', path: 'kettle.md', body: '# Kettle\n\nOther words.' }];
  const { page } = await open(reportData([criterion('K-1', 'It MUST boil.', { state: 'passed' })], { texts }), '');
  await see(page.locator('#reader .row')).toContainText('It MUST boil.');
  await see(page.locator('mark')).toHaveCount(0);
});

test('searches sentences, ids and tests', async () => {
  const { page, ids } = await open(kitchen());
  await see(ids).toHaveText(['K-1', 'K-2', 'K-3', 'T-1', 'T-2']);
  for (const [words, found] of [
    ['the WATER boil', 'K-1'],
    ['t-2', 'T-2'],
    ['when empty', 'K-2'],
  ]) {
    await page.getByRole('searchbox').fill(words);
    await see(ids).toHaveText([found]);
  }
  await page.getByRole('searchbox').fill('(.*');
  await see(page.getByText('No criterion matches')).toBeVisible();
});

test('filters combine, survive a reload, and clear', async () => {
  const { page, ids } = await open(kitchen());
  await page.getByLabel('Page', { exact: true }).selectOption('Toaster');
  await see(ids).toHaveText(['T-1', 'T-2']);
  await page.getByLabel('Actor', { exact: true }).selectOption('client');
  await page.reload();
  await see(ids).toHaveText(['T-1']);
  await page.getByText('Clear filters').click();
  await page.getByLabel('Level', { exact: true }).selectOption('MUST');
  await see(ids).toHaveText(['K-1', 'K-3', 'T-2']);
  await page.getByRole('link', { name: '1 Failed', exact: true }).click();
  await see(ids).toHaveText(['K-2']);
});

test('filters by SEP and by a reason of the verdict, and a count of the matrix leads to its criteria', async () => {
  const { page, ids } = await open(busyKitchen(), '#?reason=2');
  await see(ids).toHaveText(['K-3']);
  await page.getByText('Clear filters').click();
  await page.getByLabel('SEP', { exact: true }).selectOption('SEP-7');
  await see(ids).toHaveText(['T-1', 'T-2']);
  await page.getByRole('button', { name: 'By level' }).click();
  await see(page.locator('.matrix tbody th')).toHaveText(['MUST', 'SHOULD']);
  await page.locator('.matrix td[data-state=excluded] a').click();
  await see(ids).toHaveText(['T-2']);
});

test('shows the trend, the other targets, waivers and a history', async () => {
  const { page, detail } = await open(busyKitchen(), '#?view=trend');
  await see(page.locator('.column')).toHaveCount(3);
  await see(page.locator('.step')).toContainText(['Passed→Failed', 'Untested→Passed', 'Untested→gone']);
  await page.locator('.step').first().click();
  await see(detail.locator('.strip li')).toHaveText([/Untested/, /Passed/, /Failed/]);
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: 'Targets' }).click();
  await see(page.locator('.comparison tbody tr')).toHaveText([/K-1PassedFailed/, /T-1UntestedAbsent/]);
  await page.getByRole('link', { name: 'Exclusions' }).click();
  await see(page.locator('#view-exclusions')).toContainText('in forceWaived until 2030-01-01');
});

test.each(['light', 'dark'])('no view has a serious accessibility fault in %s', async (colorScheme) => {
  const { page, detail } = await open(busyKitchen(), '', { colorScheme });
  await page.evaluate(axe.source);
  // The frame is the same around every view, so it is checked once.
  const faultsIn = async (selector) => {
    const { violations } = await page.evaluate(`axe.run('${selector}', { resultTypes: ['violations'] })`);
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  };
  await see(page.locator('mark')).toHaveCount(3);
  expect(await faultsIn('html')).toEqual([]);
  for (const view of VIEWS.slice(1)) {
    await page.locator('.tabs').getByText(view).click();
    expect(await faultsIn(`#view-${view.toLowerCase()}`)).toEqual([]);
  }
  for (const [hash, shown, selector] of [
    ['#?by=page', page.locator('.matrix'), '.matrix'],
    ['#K-1', detail.getByText('bubbling'), '#detail'],
    ['#K-2', detail.getByText('expected off'), '#detail'],
    ['#K-3', detail.getByText('new fan'), '#detail'],
  ]) {
    await page.evaluate(`location.hash = '${hash}'`);
    await see(shown).toBeVisible();
    expect(await faultsIn(selector)).toEqual([]);
  }
});

test('a deep link shows the sentence, spec link, result and evidence', async () => {
  const { detail } = await open(kitchen(), '#K-1');
  await see(detail.locator('blockquote')).toHaveText('The server MUST boil the water first.');
  await see(detail.getByRole('link', { name: /example/ })).toHaveAttribute('href', /kettle#heating$/);
  await see(detail.locator('.test')).toContainText('2 days ago');
  await see(detail.getByText('bubbling')).toBeVisible();
  await detail.getByAltText('The dial').scrollIntoViewIfNeeded();
  await see(detail.getByAltText('The dial')).toHaveJSProperty('naturalWidth', 1);
});

test('works by keyboard, and Back closes a criterion', async () => {
  const { page, ids, detail } = await open(kitchen(), '');
  await see(page.locator('mark')).toHaveCount(3);
  await page.keyboard.type('/kettle.md');
  await see(ids).toHaveCount(3);
  const first = page.locator('#criteria .row').first();
  for (const key of ['Enter', 'Enter', 'j']) await page.keyboard.press(key);
  await see(detail).toContainText('expected off, got on');
  await page.keyboard.press('Escape');
  await see(first).toBeFocused();
  await first.press('Enter');
  await page.goBack();
  await see(detail).toBeHidden();
});

test('shows drift, exclusions and notices', async () => {
  const { page, detail } = await open(kitchen(), '#?view=drift');
  await see(page.locator('#view-drift del')).toHaveText(['5', 'The server MAY whistle.']);
  await see(page.locator('#view-drift ins')).toHaveText(['9']);
  await see(page.locator('#view-drift .affected')).toContainText('cools down');
  await page.getByText('whistle').click();
  await see(detail).toContainText('specproof accept K-0');
  await detail.getByLabel('Close').click();
  await page.getByRole('link', { name: 'Exclusions' }).click();
  await see(page.locator('#view-exclusions')).toContainText('No tray.');
  await page.getByRole('link', { name: 'Notices' }).click();
  await see(page.locator('.notice')).toContainText(['never closed', 'tests/old.test.ts:4', 'It has no keyword.']);
});

test('a pass that does not count is never green', async () => {
  const tests = [
    linkedTest('old', { current: false }),
    linkedTest('off', {}, { mode: 'skipped' }),
    linkedTest('emptied', {}, { mode: 'stub' }),
  ];
  const { detail } = await open(reportData([criterion('K-1', 'It MUST.', { state: 'not-run', tests })]), '#K-1');
  await see(detail.locator('.test')).toHaveCount(3);
  await see(detail.locator('[data-state=passed]')).toHaveCount(0);
});

test('markup and script addresses stay text in every field', async () => {
  const markup = '"\'></script><!--<script>alert(1)</script><img src=x onerror=alert(1)>';
  const fixed = /^(state|level|kind|op|via|mode|direction|verdict|severity|status|before|after|at|K-\d|T-\d|\w+At)$/;
  const data = JSON.parse(JSON.stringify(busyKitchen()), (key, value) => {
    if (typeof value !== 'string' || fixed.test(key)) return value;
    return key === 'url' || key === 'path' ? `javascript:alert(1)//${markup}${value}` : markup + value;
  });
  const { page, detail } = await open(data);
  for (const tab of [...VIEWS, 'Coverage']) await page.locator('.tabs').getByText(tab).click();
  await page.locator('#criteria .row').first().click();
  await see(detail.locator('blockquote')).toContainText(markup);
  await see(page.locator('img, a:not([href^="#?"], [href^="https:"], [href="report.html"])')).toHaveCount(0);
  await see(page.locator('script')).toHaveCount(3);
});

test("a spec's own markup stays text, and its pictures are not loaded", async () => {
  const body = [
    '<script>alert(1)</script> <img src=x onerror=alert(1)> =cmd()',
    'It MUST [boil](javascript:alert(1)) or <javascript:alert(2)>.',
    '![chart](https://example.com/chart.png) [local](file:///notes.txt)',
  ].join('\n\n');
  const criteria = [criterion('K-1', 'It MUST boil or javascript:alert(2).')];
  const { page } = await open(reportData(criteria, { texts: [{ source: 'specs', path: 'kettle.md', body }] }), '');
  await see(page.locator('.prose')).toContainText('<script>alert(1)</script> <img src=x onerror=alert(1)> =cmd()');
  await see(page.locator('.prose a:not(.badge)')).toHaveText(['[Picture: chart]']);
  await see(page.locator('.prose :is(img, script)')).toHaveCount(0);
});

test('cuts long evidence, and links the whole', async () => {
  const evidence = [{ kind: 'text', name: 'Output', text: 'x'.repeat(600_000) }];
  const tests = [linkedTest('noisy', { status: 'failed', evidence })];
  const { detail } = await open(reportData([criterion('K-1', 'It MUST.', { state: 'failed', tests })]), '#K-1');
  await see(detail.getByText('Cut to keep the report small')).toBeVisible();
  expect(await detail.locator('.evidence pre').textContent()).toHaveLength(20_000);
  const whole = await detail.getByText('Open all of it').evaluate((link) => link.href);
  expect(readFileSync(new URL(whole), 'utf8')).toBe(evidence[0].text);
});

test('draws only the start of 10,000 criteria, yet reaches all of them', async () => {
  const { page, ids, detail } = await open(largeProject(10_000));
  await see(page.locator('#tally')).toHaveText('10,000 criteria');
  expect(await page.locator('*').count()).toBeLessThan(3000);
  await ids.last().scrollIntoViewIfNeeded();
  await see(ids.nth(60)).toBeAttached();
  await page.getByRole('searchbox').fill('shelves-9999');
  await see(ids).toHaveText(['pantry-shelves-9999']);
  await ids.click();
  await see(detail).toContainText('answer 99');
  await detail.getByRole('link', { name: 'shelf-199.md' }).click();
  await see(page.locator('mark.current')).toBeInViewport();
  await see(page.locator('mark.current')).toContainText('jar number 9999');
});

test('fits a phone, and follows the colour scheme until it is switched', async () => {
  const { page, ids } = await open(busyKitchen(), undefined, {
    viewport: { width: 360, height: 740 },
    colorScheme: 'dark',
  });
  await see(ids).toHaveCount(5);
  await see(ids.first()).toBeInViewport();
  for (const view of VIEWS) {
    await page.locator('.tabs').getByText(view).click();
    await see(page.locator('html')).toHaveJSProperty('scrollWidth', 360);
  }
  await see(page.locator('body')).toHaveCSS('background-color', 'rgb(13, 17, 23)');
  await page.getByLabel('Switch between light and dark').click();
  await see(page.locator('body')).toHaveCSS('background-color', 'rgb(246, 247, 249)');
});

test('an empty project and an unknown id say so', async () => {
  const { page, detail } = await open(reportData([], { run: undefined }), '#gone%');
  await see(detail).toContainText('No such criterion');
  await see(page.locator('.verdict')).toContainText('No criteria were found.');
});

test('lists the criteria without JavaScript', async () => {
  const { page } = await open(kitchen(), '', { javaScriptEnabled: false });
  await see(page.getByText('The server MUST NOT run dry.')).toBeVisible();
});
