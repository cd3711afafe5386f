// Each stated limit of the reports, at its boundary and one past it.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { renderReports } from '../../reports/index.js';
import { COMMENT_CHARACTERS, changesMarkdown } from '../../reports/markdown/changes.js';
import { renderComment, renderSummary } from '../../reports/markdown/summary.js';
import { MOST_RESULTS, renderSarif } from '../../reports/sarif/render.js';
import { keepEvidence } from '../../src/app/running/evidence.js';
import { packageFile } from '../../src/support/package-files.js';
import { secretMasker } from '../../src/support/secrets.js';
import { tempFolder } from '../support/folder.js';
import { criterion, linkedTest, reportData } from './sample.js';

const times = (size, make) => Array.from({ length: size }, (_, at) => make(at));

/** The team's report, with the data that its script reads and the files kept beside it. */
function teamReport(data) {
  const kept = {};
  const keep = (path, content) => Object.assign(kept, { [path]: content });
  const [{ content: html }] = renderReports(data, ['report.html'], { keep });
  const [, encoding, text] = /data-encoding="(\w+)">([^<]*)</.exec(html);
  return { html, kept, ...JSON.parse(encoding === 'json' ? text : gunzipSync(Buffer.from(text, 'base64')).toString()) };
}

const withResults = (...results) =>
  reportData(results.map((result, at) => criterion(`K-${at}`, 'It MUST.', { tests: [linkedTest(`t${at}`, result)] })));

describe('an attachment', () => {
  const LIMIT = 100 * 2 ** 20;
  const keepIn = (root, more = {}) =>
    keepEvidence(
      { kind: 'file', name: 'Film', path: 'film.webm', ...more },
      { root, folder: root, mask: secretMasker() },
    );

  test('is copied whole at 100 MB; with a byte more it is named as too large', () => {
    const root = tempFolder({ 'film.webm': '' });
    truncateSync(join(root, 'film.webm'), LIMIT);
    expect(statSync(join(root, keepIn(root).path)).size).toBe(LIMIT);
    truncateSync(join(root, 'film.webm'), LIMIT + 1);
    expect(keepIn(root)).toEqual({ kind: 'text', name: 'Film', text: 'film.webm is over 100 MB.', missing: true });
  });

  test('has the same limit when it comes as a body', () => {
    expect(keepIn(tempFolder(), { base64: Buffer.alloc(LIMIT + 1).toString('base64') })).toMatchObject({
      missing: true,
    });
  });

  test('causes no crash and leaks no token when it is a text with one endless word', () => {
    const root = tempFolder({ 'film.webm': `Bearer ${'a'.repeat(20_000_000)} ghp_${'a'.repeat(20_000_000)}` });
    const { path, text = readFileSync(join(root, path), 'utf8') } = keepIn(root);
    expect(text.slice(0, 99)).toMatch(/^Bearer \[redacted\] \[redacted\]$/);
  });

  test('is not replaced by a later one of the same name', () => {
    const root = tempFolder({ 'film.webm': 'first' });
    const { path } = keepIn(root);
    writeFileSync(join(root, 'film.webm'), 'second');
    keepIn(root);
    expect(readFileSync(join(root, path), 'utf8')).toBe('first');
  });
});

describe('report.html', () => {
  test("holds 3 MB of the spec's text", () => {
    const pages = (...sizes) =>
      teamReport(
        reportData(
          times(sizes.length, (at) => criterion(`K-${at}`, 'It MUST.', { path: `${at}.feature` })),
          { texts: sizes.map((size, at) => ({ source: 'specs', path: `${at}.feature`, body: 'x'.repeat(size) })) },
        ),
      ).pages.map(({ prose, isTooLong }) => (isTooLong ? 'criteria alone' : prose && 'text'));
    expect(pages(2_999_990, 10, 1)).toEqual(['text', 'text', 'criteria alone']);
    expect(pages(3_000_001, 10)).toEqual(['criteria alone', 'text']);
  });

  test('holds 20,000 characters of a text or transcript, and links the whole of a longer one', () => {
    const text = (size) => ({ kind: 'text', name: 'Log', text: 'x'.repeat(size) });
    const message = (size) => ({ direction: 'sent', head: 'POST', body: 'y'.repeat(size - 4) });
    const wire = (size) => ({ kind: 'wire', name: 'Wire', messages: [message(10_000), message(size - 10_000)] });
    const { evidence, kept } = teamReport(
      withResults({ evidence: [text(20_000), text(20_001), wire(20_000), wire(20_001)] }),
    );
    expect(evidence.map(({ cut }) => cut)).toEqual([false, true, false, true]);
    expect([evidence[1].text, evidence[3].messages]).toEqual([evidence[0].text, evidence[2].messages]);
    expect(Object.keys(kept)).toEqual([evidence[1].href, evidence[3].href]);
    expect(kept[evidence[1].href]).toHaveLength(20_001);
  });

  test('holds 2 million characters of evidence, and those of a failed test first', () => {
    const log = (at, size = 20_000) => ({ evidence: [{ kind: 'text', name: `${at}`, text: 'x'.repeat(size) }] });
    const cutOf = (...results) => teamReport(withResults(...results)).evidence.filter(({ cut }) => cut);
    expect(cutOf(...times(100, log))).toEqual([]);
    expect(cutOf(...times(100, log), { ...log(100, 1), status: 'failed' })).toMatchObject([
      { name: '99', text: 'x'.repeat(19_999), href: expect.stringContaining('evidence/') },
    ]);
  });

  test('holds 20,000 characters of a message, and no half of one', () => {
    const messages = ['x'.repeat(20_000), 'x'.repeat(20_001), `${'x'.repeat(19_999)}🔥`];
    const { tests } = teamReport(withResults(...messages.map((message) => ({ status: 'failed', message }))));
    expect(tests.map(({ result }) => result.message.slice(19_998))).toEqual(['xx', 'xx… (cut)', 'x… (cut)']);
  });

  test('holds 20,000 state changes, of the latest runs first, and counts the rest', () => {
    const data = reportData([criterion('K-0', 'It MUST.')]);
    const trend = times(2, (at) => ({ id: `run-${at}`, startedAt: data.generatedAt, summary: data.summary }));
    const held = (size) => {
      const history = times(size, (at) => ({ id: `K-${at}`, runId: at < 2 ? 'run-0' : 'run-1', after: 'passed' }));
      return teamReport({ ...data, trend, history }).trend.map((run) => `${run.changes.length} of ${run.changeCount}`);
    };
    expect(held(20_000)).toEqual(['2 of 2', '19998 of 19998']);
    expect(held(20_001)).toEqual(['1 of 2', '19999 of 19999']);
  });

  test.each([
    ['plain words', 'x', () => 'page.md'],
    ['words that are escaped', '"', () => 'page.md'],
    ['a page for each criterion', 'x', (at) => `${at}${'p'.repeat(999)}.md`],
  ])('lists 2 MB without JavaScript, and loses no sentence: %s', (_, letter, pathOf) => {
    const given = times(2100, (at) => criterion(`K-${at}`, letter.repeat(1000), { path: pathOf(at) }));
    const { html, criteria } = teamReport(reportData(given));
    const [, list, rest] = /their states\.<\/p>\n(.*)<p>The other ([\d,]+) need JavaScript/s.exec(html);
    expect(Buffer.byteLength(list)).toBeLessThanOrEqual(2_000_000);
    expect(Buffer.byteLength(list)).toBeGreaterThan(1_950_000);
    const listed = list.match(/<li>/g).length;
    expect([listed + Number(rest.replace(',', '')), criteria.findIndex(({ text }) => text)]).toEqual([2100, listed]);
  });
});

describe('for GitHub', () => {
  const failed = (size, text = 'It MUST.') => times(size, (at) => criterion(`K-${at}`, text, { state: 'failed' }));

  test.each([
    ['summary', renderSummary, 200],
    ['comment', renderComment, 10],
  ])('a list of the %s says when it leaves an entry out', (_, render, most) => {
    expect(render(reportData(failed(most)))).not.toContain('more, in');
    const text = render(reportData(failed(most + 1)));
    expect([text.match(/^- \*\*MUST/gm).length, text.includes('And 1 more')]).toEqual([most, true]);
  });

  test.each([
    ['summary', renderSummary, 900_000],
    ['comment', renderComment, 60_000],
  ])('the %s keeps its size with every part overfull', (_, render, limit) => {
    const long = '|'.repeat(3000);
    const criteria = times(400, (at) =>
      criterion(`K-${at}`, long, { state: at % 2 ? 'failed' : 'untested', path: `${at}${long.slice(0, 200)}` }),
    );
    const reason = { code: 'x', severity: 'error', message: long, impact: long, ids: [], next: long };
    const text = render(
      reportData(criteria, {
        ...{ project: long, target: long, specVersion: long.repeat(20) },
        gate: { verdict: 'fail', reasons: Array(200).fill(reason) },
        changes: criteria.map((after) => ({ kind: 'added', after, tests: [] })),
      }),
    );
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(limit);
    expect(Buffer.byteLength(text)).toBeGreaterThan(limit * 0.7);
    expect(text).toMatch(/Gate failed.*Failed \(200\).*to review \(400\).*no verdict \(200\)/s);
  });

  test('a list of changes fits a comment, and one outsize change hides no other', () => {
    const listOf = (criteria) =>
      changesMarkdown(
        'Changes',
        criteria.map((after) => ({ kind: 'added', after })),
        COMMENT_CHARACTERS,
      );
    for (let size = 1; size < 40; size++)
      expect(listOf(failed(1300, 'x'.repeat(size))).length).toBeLessThanOrEqual(COMMENT_CHARACTERS);
    const text = listOf([criterion('HUGE', 'x'.repeat(COMMENT_CHARACTERS)), ...failed(1)]);
    expect(text).toMatch(/`HUGE`<br>Too long to show here.*`K-0`<br>It MUST\./s);
  });

  test('SARIF leaves nothing out at its limit', () => {
    const [{ results, invocations }] = JSON.parse(renderSarif(reportData(failed(MOST_RESULTS)))).runs;
    expect([results.length, invocations[0].toolExecutionNotifications]).toEqual([MOST_RESULTS, []]);
  });

  test('the action makes 10 annotations of 4,096 characters, and loses neither a count nor a command', () => {
    const annotations = (size, message) => {
      const reasons = JSON.stringify(Array(size).fill({ message, next: 'specproof run' }));
      const module = JSON.stringify(pathToFileURL(packageFile('action/workflow.mjs')));
      const script = `import(${module}).then(({ annotateAll }) => annotateAll('error', ${reasons}))`;
      const lines = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }).trimEnd().split('\n');
      return lines.map((line) => decodeURIComponent(line.replace('::error title=specproof::', '')));
    };
    const fitting = '%'.repeat(4096 - ' Next: specproof run'.length);
    expect(annotations(1, fitting)).toEqual([`${fitting} Next: specproof run`]);
    expect(annotations(1, `${fitting}%`)).toEqual([`${fitting.slice(1)}… Next: specproof run`]);
    expect(annotations(10, 'No.')).toEqual(Array(10).fill('No. Next: specproof run'));
    expect(annotations(11, 'No.').slice(8)).toEqual(['No. Next: specproof run', "And 2 more, in the job's summary."]);
  });
});
