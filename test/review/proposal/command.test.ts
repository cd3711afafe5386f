import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { describe, expect, it, onTestFinished } from 'vitest';
import { review } from '../../../src/app/review.js';
import { CHROMIUM_ARGS, findChromium } from '../../../src/support/chromium.js';
import { specproof } from '../../support/cli.js';
import { corpus, hasCorpus } from '../../support/corpus.js';
import { tempFolder, writeFiles } from '../../support/folder.js';
import { PAGE, pageText, SEP_PATH, sepText } from './support.js';

const DOOR = 'Servers MUST open the door within 30 seconds.';
const folders = (stated = DOOR, wanted = DOOR) =>
  tempFolder({ [SEP_PATH]: sepText(wanted), [`old/${PAGE}`]: pageText('Soon.'), [`new/${PAGE}`]: pageText(stated) });

it('exits 0 on a pass and 1 on a failure, and writes three files', async () => {
  const dir = folders();
  const passed = await specproof(dir, 'review', SEP_PATH, 'old', 'new', '--json');
  expect(passed).toMatchObject({ code: 0, json: { verdict: 'pass', summary: { satisfied: 1 } } });
  const names = ['meta-spec.json', 'annotations.json', 'annotated-diff.html'];
  expect(passed.json.files).toEqual(names.map((name) => join(dir, '.reviews/SEP-77', name)));

  writeFiles(dir, { [`new/${PAGE}`]: pageText(DOOR.replace('MUST', 'MAY')) });
  const failed = await specproof(dir, 'review', SEP_PATH, 'old', 'new');
  expect(failed).toMatchObject({ code: 1, stdout: expect.stringMatching(/violated +SPE-001[\s\S]*not judged: 5/) });
  expect(JSON.parse(readFileSync(passed.json.files[1], 'utf8')).summary.violated).toBe(1);
});

it('writes nothing over an edited file', async () => {
  const dir = folders();
  const { files } = await review(SEP_PATH, ['old', 'new'], { dir, out: 'out' });
  appendFileSync(files[2], 'my notes');
  rmSync(files[0]);
  await expect(review(SEP_PATH, ['old', 'new'], { dir, out: 'out' })).rejects.toThrow(
    /annotated-diff.html: it was edited/,
  );
  expect(existsSync(files[0])).toBe(false);
});

it('gives one answer for a range, two refs, the working tree and patches', async () => {
  const dir = tempFolder({ [PAGE]: pageText('Soon.'), 'schema.ts': 'type A = 1;\n' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd: dir }).toString();
  const commit = (files) => [writeFiles(dir, files), git('add', '.'), git('commit', '-m', 'change')];
  git('init', '-q');
  commit({});
  commit({ [SEP_PATH]: sepText(DOOR), [PAGE]: pageText(DOOR.replace('30', '9')) });
  commit({ [PAGE]: pageText(DOOR), 'schema.ts': 'type A = 2;\n' });
  const patches = tempFolder({ one: git('diff', 'HEAD~2'), series: git('format-patch', '--stdout', 'HEAD~2') });
  const answer = async (change, where = dir) => {
    const { verdict, requirements, unaccounted } = await review('77', change, { dir: where, write: false });
    return { verdict, requirements, unaccounted };
  };
  const expected = await answer(['HEAD~2...HEAD']);
  expect(expected).toMatchObject({ verdict: 'pass', unaccounted: [{ path: 'schema.ts' }] });
  for (const change of [['HEAD~2', 'HEAD'], ['HEAD~2'], [join(patches, 'one')], [join(patches, 'series')]]) {
    expect(await answer(change), change.join(' ')).toEqual(expected);
  }
  const alone = await answer(['one'], patches);
  expect(alone).toMatchObject({ verdict: 'pass', requirements: [{ evidence: [{ line: 5 }] }] });
});

it('reads a patch from `diff -ruN`', async () => {
  const dir = folders();
  writeFiles(dir, { patch: spawnSync('diff', ['-ruN', 'old', 'new'], { cwd: dir }).stdout });
  const { requirements } = await review(SEP_PATH, ['patch'], { dir, write: false });
  expect(requirements).toMatchObject([{ status: 'satisfied', evidence: [{ path: PAGE, line: 5 }] }]);
});

it.each([
  ['seps/nope.md', ['old', 'new'], /nope.md: no such SEP/],
  [`old/${PAGE}`, ['old', 'new'], /this is not a SEP/],
  [SEP_PATH, ['old', 'nope'], /nope: no such file, folder/],
  [SEP_PATH, ['old'], /nothing to compare it with/],
  [SEP_PATH, [SEP_PATH], /not a patch/],
  [SEP_PATH, ['cut'], /cut: the patch is damaged/],
  [SEP_PATH, ['old', 'new', 'new'], /one change/],
])('refuses %s %j', async (sep, change, message) => {
  const dir = folders();
  writeFiles(dir, { cut: '--- a/x.md\n+++ b/x.md\n@@ -1,3 +1,3 @@\n-a\n' });
  await expect(review(sep, change, { dir })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(existsSync(join(dir, '.reviews'))).toBe(false);
});

it('shows the diff in a browser, where text stays text', { timeout: 90_000 }, async () => {
  const hostile = 'Clients MUST show `<script>alert(1)</script><img src=x>` and [a link](javascript:alert(2)).';
  const dir = folders(`${DOOR.replace('MUST', 'MAY')}\n\n${hostile}`, `${DOOR}\n\n${hostile}`);
  const { files } = await review(SEP_PATH, ['old', 'new'], { dir });
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_ARGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const problems = [];
  page.on('console', (message) => problems.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
  await page.goto(pathToFileURL(files[2]).href);

  expect(await page.locator('h1').textContent()).toBe('Review failed');
  expect(await page.locator('script, img, a:not([href^="#"])').count()).toBe(0);
  expect(await page.locator('#diff').textContent()).toContain(hostile);
  await page.locator('#SPE-001 blockquote a').click();
  expect(await page.locator(':target').textContent()).toContain('Servers MAY open');
  expect(await page.locator(':target + .remark').textContent()).toContain('Violated');
  await page.getByLabel('Satisfied').uncheck();
  expect(await page.locator('.requirement:visible').count()).toBe(1);
  expect(problems).toEqual([]);
});

describe.skipIf(!hasCorpus)('merged proposals', () => {
  it.each([
    [2164, 'MUST', 'SHOULD'],
    [2243, 'MUST', 'SHOULD'],
    [2549, 'SHOULD', 'MUST'],
  ])('finds the one level that differs in SEP-%i', async (number, wanted, stated) => {
    const dir = corpus('proposals', `sep-${number}`);
    const { requirements, checks, summary } = await review(`${number}`, ['before', 'after'], { dir, write: false });
    expect(requirements.filter(({ status }) => status === 'violated')).toMatchObject([
      { level: wanted, differs: ['level'], evidence: [{ level: stated }] },
    ]);
    expect(summary.satisfied).toBeGreaterThan(0);
    expect(checks.filter(({ result }) => result === 'error')).toEqual([]);
  });
});
