import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { bugDraftsOf } from '../../reports/bugs/drafts.js';
import { renderBugsMarkdown } from '../../reports/bugs/render.js';
import { linkedProject } from '../support/project.js';
import { criterion, linkedTest, reportData, transcript } from './sample.js';

const failing = (id, result = {}, more = {}) =>
  criterion(id, 'The server MUST NOT run dry.', {
    state: 'failed',
    tests: [linkedTest('boils'), linkedTest('stops', { status: 'failed', message: 'it ran on', ...result })],
    ...more,
  });
const reason = (code, severity, ids, message = '') => ({ code, severity, ids, message, impact: '', next: '' });

test('a draft has the criterion, the steps, both outcomes and the evidence of the failed test alone', () => {
  const steps = [
    { keyword: 'given', text: 'an empty kettle' },
    { keyword: 'when', text: 'it is switched on' },
    { keyword: 'then', text: 'it stays cold' },
  ];
  const evidence = [transcript('hiss'), { kind: 'file', name: 'Dial', path: 'evidence/dial.png' }];
  const [bug] = bugDraftsOf(reportData([failing('K-1', { evidence }, { steps })]));
  expect(bug).toMatchObject({ criterion: { id: 'K-1' }, expected: 'It stays cold', actual: 'it ran on' });
  expect(bug.steps).toEqual([
    'Given an empty kettle',
    'When it is switched on',
    expect.stringMatching(/"stops".*ts:7/),
  ]);
  expect(bug.evidence).toMatchObject([{ text: expect.stringContaining('hiss') }, { path: 'evidence/dial.png' }]);
});

test('drafts come worst first, and know their waiver and what fails with them', () => {
  const criteria = [
    failing('A', {}, { level: 'MAY' }),
    failing('B', {}, { level: 'SHOULD NOT' }),
    ...['C', 'D'].map((id) => failing(id)),
  ];
  const reasons = [reason('failed', 'error', ['D']), reason('waived', 'warning', ['C'], 'Waived: next week')];
  expect(bugDraftsOf(reportData(criteria, { gate: { verdict: 'fail', reasons } }))).toMatchObject([
    { criterion: { id: 'D' }, severity: 'high', blocksRelease: true, related: ['A', 'B', 'C'] },
    { severity: 'high', blocksRelease: false, waiver: 'Waived: next week' },
    { severity: 'medium' },
    { severity: 'low' },
  ]);
});

test('the fingerprint follows the criterion and the target, and nothing else', () => {
  const of = (one, more = {}) => bugDraftsOf(reportData([one], more))[0].fingerprint;
  const elsewhere = failing('K-1', { message: 'other', runId: 'run-9' }, { text: 'Reworded.', path: 'b.md', line: 90 });
  // Tickets that are filed already carry this value, so it may never change.
  expect(of(failing('K-1'))).toBe('specproof-e8035a373506314a');
  expect(of(elsewhere, { project: 'clone-2', specVersion: 'draft' })).toBe(of(failing('K-1')));
  expect(new Set([of(failing('K-1')), of(failing('K-2')), of(failing('K-1'), { target: 'b' })]).size).toBe(3);
});

test('blocked, stale and excluded criteria are no defects, and no drafts is not called a pass', () => {
  const data = reportData([
    failing('A', { status: 'blocked' }, { state: 'not-run' }),
    failing('B', { current: false }, { state: 'stale' }),
    failing('C', {}, { state: 'excluded' }),
  ]);
  expect(bugDraftsOf(data)).toEqual([]);
  expect(renderBugsMarkdown(data)).toContain(
    '0 criteria failed, and 2 had no verdict. 0 of 2 criteria in scope passed',
  );
  expect(renderBugsMarkdown(reportData([]))).toContain('nothing was tested');
});

test('secrets are masked, and sizes are bounded', () => {
  const message = `GET https://u:hunter2@h/?access_token=opensesame {"password":"swordfish"}\ncookie: sid=crumbs ${'x '.repeat(1e5)}`;
  const evidence = Array(30).fill({ kind: 'text', name: 'log', text: message });
  const json = JSON.stringify(bugDraftsOf(reportData([failing('K-1', { message, evidence })])));
  expect(json).not.toMatch(/hunter2|opensesame|swordfish|crumbs/);
  expect(json.length).toBeLessThan(20_000);
});

test("users' text stays text in Markdown", () => {
  const text = '# <script>x</script> [a](javascript:x)\n```\n- <img src=x>\n=====';
  const evidence = [
    { kind: 'text', name: text, text },
    { kind: 'file', name: text, path: 'javascript:x' },
  ];
  const one = failing('K-1', { message: text, evidence }, { text, section: text, url: 'javascript:x' });
  const html = new MarkdownIt({ html: true }).render(renderBugsMarkdown(reportData([one], { project: text })));
  expect(html).not.toMatch(/<script|<img|<a /);
  expect(html.match(/<h[12]>|<ul>/g)).toEqual(['<h1>', '<h2>', '<ul>']);
});

test('the command and the files of a run agree, until the test passes', async () => {
  const locker = await linkedProject();
  const { runId } = await locker.ingest({ opens: '<failure message="took 9 s"/>' });
  const { bugs } = await locker.json('bugs');
  expect(bugs).toMatchObject([{ criterion: { id: locker.id }, actual: 'took 9 s', blocksRelease: true }]);
  expect(JSON.parse(locker.read(`.specproof/runs/${runId}/bugs.json`)).bugs).toEqual(bugs);
  expect((await locker.cli('bugs', '--format', 'markdown')).stdout).toBe(
    locker.read(`.specproof/runs/${runId}/bugs.md`),
  );
  await locker.ingest({ opens: '' });
  expect((await locker.cli('bugs')).stdout).toContain('No bug drafts');
});
