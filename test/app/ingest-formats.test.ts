import { spawnSync } from 'node:child_process';
import { rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { coverage } from '../../src/app/coverage.js';
import { ingest } from '../../src/app/ingest.js';
import { readResults } from '../../src/links/results/read.js';
import { timeOf } from '../../src/links/results/times.js';
import { packageFile } from '../../src/support/package-files.js';
import { project, taggedTest } from '../support/project.js';

async function lockers() {
  const locker = project();
  const warnings = [];
  const options = { dir: locker.root, onWarning: ({ message }) => warnings.push(message) };
  const criteria = async () => (await coverage(options)).criteria;
  return {
    ...locker,
    warnings,
    criteria,
    ids: (await criteria()).map(({ id }) => id),
    states: async () => (await criteria()).map(({ state }) => state),
    take: (files, ...paths) => {
      locker.write(files);
      return ingest(paths.length > 0 ? paths : Object.keys(files), options);
    },
    node: (script, ...args) =>
      spawnSync(process.execPath, [packageFile(script), ...args], { cwd: locker.root, encoding: 'utf8' }).stdout,
  };
}

test("vitest's JSON: a retry is flaky, and a failed hook fails its file", async () => {
  const locker = await lockers();
  const [door, screen] = locker.ids;
  locker.borrowPackages();
  locker.write({
    'tests/a.test.ts': `import { expect, test } from 'vitest';\nlet n = 0;\n${taggedTest(door, 'opens', 'expect(n++).toBe(1);')}`,
    'tests/b.test.ts': `import { afterAll, expect, test } from 'vitest';\nafterAll(() => { throw new Error('jam'); });\n${taggedTest(screen, 'shows')}`,
  });
  const report = locker.node('node_modules/vitest/vitest.mjs', 'run', '--reporter=json', '--retry=1', '--maxWorkers=1');
  await expect(locker.take({ 'out/v.json': report.slice(0, -20) }, 'out')).rejects.toThrow(/cut short/);
  await locker.take({ 'out/v.json': report, 'out/tsconfig.json': '{ /* none */ }' }, 'out');
  expect(await locker.criteria()).toMatchObject([{ state: 'passed', flaky: true }, { state: 'failed' }, {}]);
  expect(locker.warnings.join()).toMatch(/passed over 1 file/);
}, 60_000);

test("Playwright's JSON keeps retries and attachments", async () => {
  const locker = await lockers();
  locker.borrowPackages();
  const body = "await test.info().attach('log', { body: 'hi' }); expect(test.info().retry).toBe(1);";
  locker.write({
    'tests/a.spec.ts': `import { expect, test } from '@playwright/test';\ntest.describe('door', () => {\n// @spec: ${locker.ids[0]}\ntest('opens', async () => { ${body} });\n});`,
  });
  const report = locker.node('node_modules/@playwright/test/cli.js', 'test', '--reporter=json', '--retries=1');
  expect(readResults('p.json', report)[0].evidence).toContainEqual({ kind: 'text', name: 'log', text: 'hi' });
  await locker.take({ 'p.json': report });
  expect((await locker.criteria())[0]).toMatchObject({ state: 'passed', flaky: true });
}, 60_000);

test("the official suite's worst result counts, but no pass of an outdated row", async () => {
  const locker = await lockers();
  const check = (id, status) => ({ id, status, timestamp: new Date().toISOString() });
  const requirements = [
    { check: 'door', text: 'The server MUST open the door within 5 seconds of a valid scan.' },
    { check: 'screen', text: "Clients SHOULD show the locker's number on screen." },
    { check: 'code', text: 'Servers MUST NOT accept codes used before.' },
  ];
  const checks = [
    check('door', 'SUCCESS'),
    check('screen', 'WARNING'),
    check('screen', 'SUCCESS'),
    check('code', 'SUCCESS'),
    check('code', 'INFO'),
    check('other', 'FAILURE'),
  ];
  const files = {
    'suite/seps/sep-1.yaml': JSON.stringify({ sep: 1, requirements }),
    'suite/results/a/checks.json': JSON.stringify(checks),
  };
  const { suiteChecks } = await locker.take(files, 'suite/results');
  expect(suiteChecks.map((one) => one.join)).toEqual(['differs', 'joined', 'joined', 'no-row']);
  expect(await locker.states()).toEqual(['untested', 'failed', 'passed']);
  expect(locker.warnings.filter((line) => line.includes('check'))).toEqual([expect.stringMatching(/^2 of 4 checks/)]);
});

test('manual results come as JSON or CSV', async () => {
  const locker = await lockers();
  const [door, screen, code] = locker.ids;
  const results = [{ test_case_id: 'TC-1', status: 'Failed', requirement_ids: [door, 'GONE-1'] }];
  const csv = `sep=;\r\nID;Status;Note;Date\r\n${screen};Blocked;"no; power";\r\n${code};Failed;;1.3.2026\r\n${code};Passed;;2026-03-02\r\n;;;\r\n`;
  const { unmatched } = await locker.take({ 'qa.json': JSON.stringify({ results }), 'qa.csv': csv });
  expect(await locker.states()).toEqual(['failed', 'not-run', 'passed']);
  expect(unmatched).toMatchObject([{ name: 'TC-1 for GONE-1' }]);
  await expect(locker.take({ 'qa.csv': `id,status\n${door},Pas` })).rejects.toThrow(/qa.csv:2/);
});

test('dates', () => {
  expect(timeOf('f', '2026-03-02T10:00:00.250+02:00')).toBe(Date.UTC(2026, 2, 2, 8, 0, 0, 250));
  expect(timeOf('f', '2026-03-02T10:00:00.250123Z')).toBe(Date.UTC(2026, 2, 2, 10, 0, 0, 250));
  expect(timeOf('f', '4/3/2026')).toBe(new Date(2026, 2, 5).getTime() - 1);
  expect(() => timeOf('f', '2026-02-30')).toThrow(/not a date/);
});

test('a new database still refuses a result from before an accepted change', async () => {
  const locker = await lockers();
  const [door, screen] = locker.ids;
  const passes = async (date) => {
    rmSync(join(locker.root, '.specproof'), { recursive: true });
    await locker.take({ 'qa.csv': `id,status,date\n${door},Passed,${date}\n${screen},Passed,${date}\n` });
    return (await locker.states()).slice(0, 2);
  };
  locker.edit('specs/lockers.md', '3 seconds', '2 seconds');
  await locker.json('accept', '--all');
  expect(await passes('2020-01-01')).toEqual(['not-run', 'passed']);
  utimesSync(join(locker.root, 'specs/lockers.md'), new Date('2019-01-01'), new Date('2019-01-01'));
  expect(await passes('2020-01-01')).toEqual(['passed', 'passed']);
  locker.git('init');
  locker.git('add', 'specs');
  locker.git('commit', '-m', 'Open sooner');
  expect(await passes('2020-01-01')).toEqual(['not-run', 'passed']);
}, 30_000);

test('a sheet without dates that was saved before an accepted change does not vouch for it', async () => {
  const locker = await lockers();
  const [door, screen] = locker.ids;
  const sheet = { 'qa.csv': `id,status\n${door},Passed\n${screen},Passed\n` };
  await locker.take(sheet);
  utimesSync(join(locker.root, 'qa.csv'), new Date('2020-01-01'), new Date('2020-01-01'));
  locker.edit('specs/lockers.md', '3 seconds', '2 seconds');
  await locker.json('accept', '--all');
  expect((await locker.take({}, 'qa.csv')).outdated).toEqual([`manual:${door}`]);
  expect(await locker.states()).toEqual(['not-run', 'passed', 'untested']);
  await locker.take(sheet);
  expect(await locker.states()).toEqual(['passed', 'passed', 'untested']);
});
