import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renderReports } from '../../reports/index.js';
import { briefingOf } from '../../reports/stakeholder/briefing.js';
import { report } from '../../src/index.js';
import { packageFile } from '../../src/support/package-files.js';
import { linkedProject } from '../support/project.js';
import { reportData } from './sample.js';
import { inState, reason } from './stakeholder-samples.js';

const withStates = (states, ...reasons) =>
  reportData(
    states.map((state, at) => inState(`K-${at}`, state)),
    { gate: { verdict: reasons.some(({ severity }) => severity === 'error') ? 'fail' : 'pass', reasons } },
  );
const filesOf = (data) => Object.fromEntries(renderReports(data).map(({ name, content }) => [name, content]));

test('every report gives one share, of the criteria in scope', () => {
  const files = filesOf(withStates(['passed', 'untested', 'planned', 'excluded', 'not-applicable']));
  const share = '1 of 3 criteria in scope passed (33%). Out of scope: 1 excluded and 1 not applicable.';
  for (const name of ['report.html', 'summary.md', 'comment.md', 'report.json', 'report.sarif', 'bugs.md'])
    expect(files[name], name).toContain(share);
  for (const name of ['report.html', 'summary.md', 'comment.md', 'report.json'])
    expect(files[name], name).toContain('not mean the spec is met: 2 have no verdict, including 2 of the 3 at MUST');
  expect(files['badge.svg']).toContain('gate pass, with gaps · 33% of 3 in scope passed');
  expect(files['stakeholder.html']).toContain('1 of 3 requirements in scope is shown to be met (33%)');
});

test.each([
  ['all in scope passed', withStates(['passed', 'excluded', 'not-applicable']), 0],
  ['a waiver with nothing to excuse', withStates(['passed'], reason('unused-waiver', 'warning')), 0],
  ['an untested criterion', withStates(['passed', 'untested']), 1],
  ['a tolerated failure', withStates(['passed', 'failed']), 1],
  ['a warning', withStates(['passed'], reason('unlinked-failure', 'warning')), 1],
  ['an error', withStates(['passed'], reason('unread-source', 'error')), 2],
])('every report has one colour: %s', (_, data, tone) => {
  const files = filesOf(data);
  expect(JSON.parse(files['report.json']).headline.tone).toBe(['green', 'amber', 'red'][tone]);
  expect(files['report.html']).toContain(`verdict" data-state="${['passed', 'stale', 'failed'][tone]}"`);
  expect(files['stakeholder.html']).toContain(`verdict" data-tone="${['ready', 'caution', 'stop'][tone]}"`);
  expect(files['summary.md']).toContain(`## ${['✅', '⚠️', '❌'][tone]}`);
  expect(files['badge.svg']).toContain(['#1a7f37', '#9a6700', '#cf222e'][tone]);
});

test('the command line says the same', async () => {
  const locker = await linkedProject();
  await locker.ingest({ opens: '' });
  const { code, stdout } = await locker.cli('gate');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Gate: pass, with gaps\n.*not mean the spec is met.*1 of the 2 at MUST level/);
  for (const text of [stdout, (await locker.cli('coverage')).stdout])
    expect(text).toContain('1 of 3 criteria in scope passed (33%).');
});

test("the stakeholder report has words of its own for each of the gate's reasons", () => {
  const [, table] = /## Reasons(.*?)## /s.exec(readFileSync(packageFile('docs/gate.md'), 'utf8'));
  const codes = table
    .match(/^\|[^|]+/gm)
    .join()
    .match(/(?<=`)[a-z-]+(?=`)/g);
  const titleOf = (code) => briefingOf(withStates(['passed'], reason(code, 'warning'))).risks[0]?.title;
  expect(codes).toContain('flaky');
  expect(codes.filter((code) => titleOf(code) === titleOf('a-later-rule'))).toEqual([]);
});

test("report replaces its own files in any folder, and none of the user's", async () => {
  const locker = await linkedProject();
  const write = (out) => report({ dir: locker.root, out, pdf: false });
  await write('ours');
  locker.write({ 'ours/stakeholder.pdf': '%PDF' });
  await write('ours');
  for (const name of ['report.html', 'stakeholder.html', 'stakeholder.pdf', 'bugs.md', 'bugs.json']) {
    locker.write({ [`${name}.d/${name}`]: 'Mine.' });
    await expect(write(`${name}.d`)).rejects.toThrow('specproof did not write this file');
    expect(locker.read(`${name}.d/${name}`)).toBe('Mine.');
  }
});
