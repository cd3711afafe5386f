import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ingest, watch } from '../../src/index.js';
import { packageFile } from '../../src/support/package-files.js';
import { CLI } from '../support/cli.js';
import { tempFolder, writeFiles } from '../support/folder.js';
import { CONFIG, project, taggedTest, testFile } from '../support/project.js';

const TITLES = ['opens', 'shows', 'refuses'];
const LOG = (title) => `appendFileSync('ran', '${title} ');`;

/** The locker project with a file for each of its three criteria. Each test logs that it ran. */
async function threeTests(bodies = {}, runner = 'vitest') {
  const locker = project();
  locker.borrowPackages();
  const ids = (await locker.json('coverage')).criteria.map(({ id }) => id);
  const head = `import { appendFileSync, existsSync } from 'node:fs';\nimport { expect, test } from '${runner === 'vitest' ? runner : '@playwright/test'}';\n`;
  for (const [at, title] of TITLES.entries()) {
    const source = taggedTest(ids[at], title, `${LOG(title)} ${bodies[title] ?? ''}`).replace('() =>', 'async () =>');
    locker.write({ [`tests/${title}.test.ts`]: head + source });
  }
  locker.write({ 'specproof.yaml': CONFIG.replace('vitest', runner), 'package.json': '{"type":"module"}', ran: '' });
  const ran = () => {
    const titles = locker.read('ran').split(' ').filter(Boolean).sort();
    locker.write({ ran: '' });
    return titles;
  };
  const states = async () => (await locker.json('coverage')).criteria.map(({ state }) => state);
  return { ...locker, ids, ran, states };
}

test.each(['vitest', 'playwright'])(
  '%s: subsets run their tests alone, and leave the others their result',
  async (runner) => {
    const locker = await threeTests({ shows: "expect(existsSync('fixed')).toBe(true);" }, runner);
    const sibling = taggedTest(locker.ids[0], 'opens again', LOG('again'));
    locker.write({ 'tests/shows.test.ts': locker.read('tests/shows.test.ts') + sibling });
    await locker.json('run');
    expect(await locker.states()).toEqual(['passed', 'failed', 'passed']);
    locker.ran();

    const preview = await locker.json('run', '--subset', 'high-priority', '--preview');
    expect(preview).toMatchObject({
      tests: { selected: 3, total: 4 },
      warnings: [expect.stringContaining('left out')],
    });
    expect(readFileSync(preview.files[0], 'utf8')).toContain('2 of 3');
    expect(locker.ran()).toEqual([]);

    locker.write({ fixed: '' });
    expect((await locker.json('run', '--subset', 'failed')).verdict).toBe('pass');
    expect(locker.ran()).toEqual(['shows']);
    expect(await locker.states()).toEqual(['passed', 'passed', 'passed']);
    expect((await locker.json('run', '--subset', 'failed')).verdict).toBe('empty');

    locker.edit('specs/lockers.md', 'MUST NOT', 'SHOULD NOT');
    await locker.json('accept', '--all');
    await locker.json('run', '--subset', 'drift');
    expect(locker.ran()).toEqual(['refuses']);
    expect((await locker.json('gate')).verdict).toBe('pass');
    expect(await locker.cli('run', '--subset', 'smok')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('smoke'),
    });
  },
);

// @spec: PROMISE-p5jawk
test('three shards give the coverage of one whole run, and two do not pass the gate', async () => {
  const locker = await threeTests();
  const artifacts = tempFolder();
  for (const index of [1, 2, 3]) {
    const { files } = await locker.json('run', '--shard', `${index}/3`);
    cpSync(dirname(files.at(-1)), join(artifacts, `${index}`), { recursive: true });
    rmSync(join(locker.root, '.specproof'), { recursive: true });
  }
  expect(locker.ran()).toEqual([...TITLES].sort());

  locker.write({ 'other.xml': '<testsuite><testcase name="opens"><failure/></testcase></testsuite>' });
  await expect(ingest([artifacts, 'other.xml'], { dir: locker.root })).rejects.toThrow(
    'other.xml: it cannot be recorded together with shards',
  );

  const partial = await locker.json('ingest', join(artifacts, '1'), join(artifacts, '3'));
  expect(partial).toMatchObject({ missingShards: [2], gate: { verdict: 'fail' }, summary: { passed: 2 } });
  const whole = await locker.json('ingest', join(artifacts, '2'));
  expect(whole).toMatchObject({
    runId: partial.runId,
    missingShards: [],
    gate: { verdict: 'pass' },
    summary: { passed: 3 },
  });

  locker.edit('specs/lockers.md', '3', '5');
  await locker.json('accept', '--all');
  await locker.json('ingest', artifacts);
  expect(await locker.states()).toEqual(['not-run', 'passed', 'passed']);
});

// @spec: PROMISE-p5jawk
test('an interrupted run keeps what had finished, fails the gate, and can be resumed', async () => {
  const wait = "if (!existsSync('go')) await new Promise(() => {});";
  const locker = await threeTests({ shows: wait });
  locker.write({ 'vitest.config.js': 'export default { test: { testTimeout: 100000, maxWorkers: 3 } };' });
  const child = spawn(process.execPath, [CLI, 'run'], { cwd: locker.root, stdio: 'ignore' });
  onTestFinished(() => void child.kill());
  await vi.waitFor(async () => expect(await locker.states()).toEqual(['passed', 'not-run', 'passed']), {
    timeout: 90_000,
    interval: 500,
  });
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([1, null]);
  expect((await locker.json('gate')).reasons[0].message).toContain('--resume');

  locker.ran();
  locker.write({ go: '' });
  expect(await locker.json('run', '--resume')).toMatchObject({ results: { passed: 3 }, gate: { verdict: 'pass' } });
  expect(locker.ran()).toEqual(['shows']);
});

test('watching reruns what a spec or test edit affects', async () => {
  const locker = await threeTests();
  const runs = watch({ dir: locker.root, signal: new AbortController().signal });
  onTestFinished(() => void runs.return(undefined));
  await runs.next();
  expect(locker.ran()).toHaveLength(3);
  locker.edit('tests/shows.test.ts', /$/, '\n');
  await runs.next();
  expect(locker.ran()).toEqual(['shows']);
  locker.edit('specs/lockers.md', '3', '5');
  expect((await runs.next()).value.summary.stale).toBe(1);
  expect(locker.ran()).toEqual(['opens']);
});

test('an error outside any test fails the run', async () => {
  const locker = await threeTests({
    opens: "Promise.reject(new Error('adrift')); await new Promise((done) => setTimeout(done, 20));",
  });
  expect(await locker.json('run')).toMatchObject({
    verdict: 'fail',
    problems: expect.arrayContaining([expect.stringContaining('adrift')]),
  });
});

test.each([
  ['vitest', ['vitest/vitest.mjs', 'run', '--retry=1']],
  ['playwright', ['@playwright/test/cli.js', 'test', '--retries=1']],
])('the %s reporter records by itself, and a pass on retry is flaky', async (runner, [script, ...args]) => {
  const locker = await threeTests(
    { opens: "const first = !existsSync('once'); appendFileSync('once', ''); expect(first).toBe(false);" },
    runner,
  );
  const reporter = `--reporter=${packageFile('dist/src/runners', `${runner}-reporter.js`)}`;
  const { stderr } = spawnSync(process.execPath, [packageFile('node_modules', script), ...args, reporter], {
    cwd: locker.root,
    encoding: 'utf8',
  });
  expect(existsSync(/report: (.*)/.exec(stderr)?.[1] ?? ''), stderr).toBe(true);
  expect((await locker.json('coverage')).criteria).toMatchObject([
    { state: 'passed', flaky: true },
    { flaky: false },
    { state: 'passed' },
  ]);
});

test('links by command last in the lock and vanish with their test; orphans are listed', async () => {
  const locker = project();
  const { id } = await locker.criterion('open the door');
  locker.write(testFile("test('opens', () => run());", "test('other', () => run());"));
  await locker.json('link', id, 'opens');
  rmSync(join(locker.root, '.specproof'), { recursive: true });
  expect(await locker.json('links')).toMatchObject({ links: [{ id, via: 'command' }], orphans: [{ title: 'other' }] });
  locker.write(testFile("test('other', () => run());"));
  expect(await locker.state('open the door')).toBe('untested');
  await locker.json('unlink', id, 'tests/lockers.test.ts::opens');
  expect(locker.read('specproof.lock')).not.toContain('links');
});

test('an old shard does not undo a later failure', async () => {
  const locker = await threeTests();
  const artifacts = tempFolder();
  const { files } = await locker.json('run', '--shard', '1/1');
  const shard = JSON.parse(readFileSync(files.at(-1), 'utf8'));
  const finishedAt = new Date(Date.parse(shard.finishedAt) - 5000).toISOString();
  writeFiles(artifacts, { 'shard-1-of-1.json': JSON.stringify({ ...shard, finishedAt }) });
  locker.write({ 'later.xml': '<testsuite><testcase name="opens"><failure/></testcase></testsuite>' });
  await ingest(['later.xml'], { dir: locker.root });

  expect((await ingest([artifacts], { dir: locker.root })).outdated).toEqual(['tests/opens.test.ts::opens']);
  expect(await locker.states()).toEqual(['failed', 'passed', 'passed']);
});
