import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'csv-parse/sync';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { renderBadge } from '../../reports/badge/render.js';
import { CI_FORMATS } from '../../reports/ci.js';
import { csvCell, renderCsv } from '../../reports/csv/render.js';
import { renderJson } from '../../reports/json/render.js';
import { reportJsonSchema } from '../../reports/json/schema.js';
import { renderJUnit } from '../../reports/junit/render.js';
import { renderComment, renderSummary } from '../../reports/markdown/summary.js';
import { MOST_RESULTS, renderSarif } from '../../reports/sarif/render.js';
import { STATES } from '../../src/coverage/model.js';
import { packageFile } from '../../src/support/package-files.js';
import { xmlElements } from '../support/xml.js';
import { criterion, kitchen, linkedTest, reportData } from './sample.js';

const error = (code, ids = [], more = {}) => ({
  ...{ code, ids, severity: 'error', message: `${code}.`, impact: 'Bad.', next: 'specproof run' },
  ...more,
});
const failing = (...reasons) => ({ gate: { verdict: 'fail', reasons } });
const sample = () => ({ ...kitchen(), ...failing(error('failed', ['K-2'])) });
const everyState = () =>
  STATES.map((state) =>
    criterion(state, 'It MUST.', {
      state,
      tests: [linkedTest('t', { status: state === 'failed' ? state : 'skipped' })],
    }),
  );
const many = (size, text, more = {}) => Array.from({ length: size }, (_, at) => criterion(`M-${at}`, text, more));

test('each format starts with its signature, even for an empty project', () => {
  for (const { render, signature } of CI_FORMATS) expect(render(reportData([])).slice(0, 400)).toContain(signature);
});

describe('Markdown', () => {
  test('gives the verdict first, then failures and drift', () => {
    const html = new MarkdownIt({ html: true }).render(renderSummary(sample()));
    expect(html).toMatch(
      /^<!--[^>]*-->\s*<h2>❌ Gate failed: Kitchen.*1 of 4 criteria in scope passed.*specproof run.*<table>/s,
    );
    expect(html).toMatch(/Failed \(1\).*run dry.*expected off, got on.*<del>5<\/del><ins>9<\/ins>.*Toaster/s);
  });

  test("stays under GitHub's limits, and says what it left out", () => {
    const tests = Array(3).fill(linkedTest('<'.repeat(5000), { status: 'failed', message: '|'.repeat(5000) }));
    const criteria = many(3000, '必&'.repeat(2000), { state: 'failed', tests });
    const changes = criteria.map((after) => ({ kind: 'added', after, tests: [] }));
    const data = reportData(criteria, { changes, ...failing(...Array(500).fill(error('<'.repeat(9000)))) });
    for (const [text, limit] of [
      [renderSummary(data), 2 ** 20],
      [renderComment(data), 65_000],
    ]) {
      expect(Buffer.byteLength(text)).toBeLessThan(limit);
      const [, list, rest] = /### Failed \(3,000\)\n(.*?)And ([\d,]+) more/s.exec(text);
      expect(list.match(/^- /gm).length + Number(rest.replace(',', ''))).toBe(3000);
      expect(text).toContain('Spec changes to review (3,000)');
    }
  });

  test("the comment's marker follows the target, not the run; nobody is notified", () => {
    const marker = (more) => renderComment({ ...sample(), ...more }).split('\n')[0];
    expect(marker({ run: undefined, criteria: [] })).toBe(marker({}));
    expect(marker({ target: 'other' })).not.toBe(marker({}));
    const text = 'Ask @team/core about #12, a/b#3, gh-4 and https://github.com/a/b/issues/5';
    const html = new MarkdownIt({ html: true }).render(
      renderComment(reportData([criterion('A', text)], { project: text })),
    );
    expect(html.replaceAll('\u200b', '')).toContain(text);
    expect(html).not.toMatch(/@\w|#\d|gh-\d|:\/\//i);
  });
});

describe('report.json', () => {
  const published = JSON.parse(readFileSync(packageFile('schemas/report.schema.json'), 'utf8'));

  test('fits the published schema, which is current ("npm run schemas") and names every field', () => {
    expect(published).toEqual(reportJsonSchema());
    for (const schema of [published, reportJsonSchema({ closed: true })]) {
      const validate = new Ajv2020().compile(schema);
      for (const data of [sample(), reportData([]), reportData(everyState())])
        expect(validate(JSON.parse(renderJson(data))), JSON.stringify(validate.errors)).toBe(true);
      expect(validate({ ...JSON.parse(renderJson(sample())), version: 2 })).toBe(false);
    }
  });

  test('a pass against earlier wording is no pass', () => {
    const stale = JSON.parse(renderJson(sample())).criteria.find(({ state }) => state === 'stale');
    expect(stale.tests).toMatchObject([{ status: 'not-run' }]);
  });
});

describe('report.sarif', () => {
  // The schema is draft 4, which the package's own ajv reads.
  const require = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'));
  const ajv = new (require('ajv'))({ schemaId: 'auto', meta: false });
  ajv.addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(require('./schemas/sarif-2.1.0-rtm.5.json'));
  const runOf = (data) => {
    const log = JSON.parse(renderSarif(data));
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    return log.runs[0];
  };
  const brief = ({ ruleId, level, locations: [{ physicalLocation: at }] }) =>
    `${level} ${ruleId} ${at.artifactLocation.uri}:${at.region.startLine}`;

  test('is valid, and places each finding in the repository', () => {
    const data = { ...sample(), pathInRepository: 'apps/kitchen/' };
    Object.assign(data.criteria[1], { file: '../../my specs/水#1.md', line: 3, endLine: 3 });
    data.criteria[2].file = '../../../elsewhere.md';
    data.gate.reasons.push(error('threshold'), error('unaccounted-change', [], { items: ['src/a.ts'] }));
    const { results, tool } = runOf(data);
    expect(results.map(brief)).toEqual([
      'error gate apps/kitchen/specproof.yaml:1',
      'error gate apps/kitchen/src/a.ts:1',
      'error failed my%20specs/%E6%B0%B4%231.md:3',
      'warning stale apps/kitchen/tests/kettle.test.ts:7',
      'warning unknown-tag apps/kitchen/tests/old.test.ts:4',
      'note untested apps/kitchen/specproof.yaml:1',
    ]);
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
  });

  test('fingerprints differ on one line, and survive a move and a rewording', () => {
    const prints = (...args) =>
      runOf(reportData(many(2, ...args))).results.map((one) => one.partialFingerprints.primaryLocationLineHash);
    expect(new Set(prints('One.')).size).toBe(2);
    expect(prints('Two.', { file: 'moved.md', line: 9, endLine: 9 })).toEqual(prints('One.'));
  });

  test('a gate that fails on a passed criterion is an error, and comes first past the limit', () => {
    const criteria = [...many(MOST_RESULTS + 1, 'It MUST.'), criterion('P', 'It MUST.', { state: 'passed' })];
    const { results, invocations } = runOf(reportData(criteria, failing(error('other-commit', ['P']))));
    expect([results.length, brief(results[0])]).toEqual([MOST_RESULTS, 'error gate specproof.yaml:1']);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('2 less serious');
  });
});

test('junit.xml: only a passed criterion passes, and a failing gate fails', () => {
  const outcomes = (data) =>
    xmlElements(renderJUnit(data)).flatMap(({ name, attributes }, at, all) =>
      name === 'testcase'
        ? [[attributes.name.split(' ')[0], /failure|skipped/.exec(all[at + 1]?.name)?.[0] ?? 'pass']]
        : [],
    );
  expect(Object.fromEntries(outcomes(reportData(everyState())))).toEqual({
    ...Object.fromEntries(STATES.map((state) => [state, 'skipped'])),
    ...{ passed: 'pass', failed: 'failure', stale: 'failure' },
  });
  const [root] = xmlElements(renderJUnit(reportData([], failing(error('no-criteria')))));
  expect(root.attributes).toMatchObject({ tests: '1', failures: '1' });
});

test('coverage.csv: a row a criterion, CJK intact, and no formula', () => {
  const text = '服务器必须 "开门", 然后; 关门';
  const csv = renderCsv(reportData([criterion('A', text), criterion('B', 'x'.repeat(40_000))]));
  expect(csv).toMatch(/^\ufeffid,state,.*\r\n/);
  const [first, second] = parse(csv, { bom: true, columns: true });
  expect(first).toMatchObject({ id: 'A', state: 'untested', text, line: '3' });
  expect(second.text.length).toBeLessThan(32_767);
  expect(['=a', '+a', '-a', '@a', '\t=a', ' \r=a', '＝a', 'a;=b', 'a\n=b'].map(csvCell).join(' ')).toBe(
    `'=a '+a '-a '@a '=a '=a '＝a "a;'=b" a =b`,
  );
});

test('badge.svg: green, and 100%, only when all passed', () => {
  const badge = (criteria, more = {}) => {
    const elements = xmlElements(renderBadge(reportData(criteria, more)));
    return `${elements.find(({ name }) => name === 'rect').attributes.fill} ${elements[0].attributes['aria-label']}`;
  };
  const passed = many(999, 'It MUST.', { state: 'passed' });
  expect(badge(passed)).toBe('#1a7f37 specproof: gate pass · 100% of 999 in scope passed');
  expect(badge(passed, failing())).toBe('#cf222e specproof: gate fail · 100% of 999 in scope passed');
  expect(badge([...passed, criterion('F', '', { state: 'failed' })])).toBe(
    '#9a6700 specproof: gate pass, with gaps · 99% of 1,000 in scope passed',
  );
  expect(badge([passed[0], ...many(999, 'It MUST.')])).toContain('<1% of 1,000');
  expect(badge([], failing())).toBe('#cf222e specproof: gate fail · no criteria');
});
