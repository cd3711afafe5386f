import { describe, expect, test } from 'vitest';
import { renderReports } from '../../reports/index.js';
import { fileLink, webLink } from '../../reports/links.js';
import { criterion, kitchen, largeProject, linkedTest, reportData, transcript } from './sample.js';

const html = (data) => renderReports(data, ['report.html'])[0].content;

describe('report.html', () => {
  test('holds the verdict, then each id and sentence, as text', () => {
    const data = kitchen();
    const page = html(data);
    const verdict = page.indexOf('Gate failed</h1>');
    expect(verdict).toBeGreaterThan(0);
    for (const { id, text } of data.criteria) {
      expect(page.indexOf(`<code>${id}</code> <p>${text}</p>`)).toBeGreaterThan(verdict);
    }
  });

  test('stores a transcript once, however many criteria it backs', () => {
    const criteria = [true, false, true].map((current, at) =>
      criterion(`K-${at}`, 'It MUST.', { tests: [linkedTest('check', { current, evidence: [transcript('unique')] })] }),
    );
    expect(html(reportData(criteria)).match(/answer\\":\\"unique/g)).toHaveLength(1);
  });

  test('is under 5 MB with 10,000 criteria', () => {
    expect(Buffer.byteLength(html(largeProject(10_000)))).toBeLessThan(5_000_000);
  });

  test('its legend links every file of the run', () => {
    const files = renderReports(kitchen(), undefined, { present: ['tests-1.log', 'evidence'] });
    for (const name of [...files.map(({ name }) => name), 'tests-1.log', 'evidence/'])
      expect(files[0].content).toContain(`<a href="${name}">`);
    expect(html(kitchen())).not.toContain('report.json');
  });

  test('folds away warnings, but never an error', () => {
    const reason = (severity, at) => ({
      code: 'x',
      severity,
      message: `${severity} ${at}`,
      impact: '',
      ids: [],
      next: '',
    });
    const reasons = [0, 1, 2, 3, 4, 5, 6].map((at) => reason(at < 5 ? 'error' : 'warning', at));
    expect(html(reportData([], { gate: { verdict: 'fail', reasons } }))).toMatch(
      /error 4.*2 more warnings.*warning 5/s,
    );
  });

  test('never rounds up to 100%', () => {
    const criteria = Array.from({ length: 300 }, (_, at) =>
      criterion(`K-${at}`, 'It MUST.', { state: at ? 'passed' : 'untested' }),
    );
    expect(html(reportData(criteria))).toContain('99% of 300 in scope passed');
  });
});

describe('links', () => {
  test.each([
    'javascript:alert(1)',
    ' JaVa\tScript:alert(1)',
    'data:text/html,x',
    'file:///x',
    '//example.com',
    'x.md',
  ])('%j is no web link', (url) => expect(webLink(url)).toBeUndefined());

  test.each(['javascript:alert(1)', '//example.com/x.png', '\\\\host\\x.png', '/x.png', 'C:\\x.png', ''])(
    '%j is no file link',
    (path) => expect(fileLink(path)).toBeUndefined(),
  );

  test('a file link keeps every character of the name', () => {
    expect(fileLink('..\\run 1/50%#?.png')).toBe('../run%201/50%25%23%3F.png');
  });
});
