// Files as people, Windows and spreadsheets save them: read alike, or refused with the cause.
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readCaseFiles } from '../../src/app/project/test-cases.js';
import { readResultFile } from '../../src/app/running/result-files.js';
import { readResults } from '../../src/links/results/read.js';
import { parseTestCases } from '../../src/scenarios/test-cases.js';
import { readConfig } from '../../src/store/config-file.js';
import { readLock } from '../../src/store/lock.js';
import { decodeText } from '../../src/support/read-text.js';
import { readYaml } from '../../src/support/read-yaml.js';
import { tempFolder } from '../support/folder.js';
import { SAMPLES } from './samples.mjs';

describe('encodings', () => {
  test.each([
    'The door MUST open.\0\nIt MUST shut when the light is off.\n',
    'id,text\nFR-1,It opens\0\nFR-2,It shuts at ten\n',
  ])('a stray NUL is refused, and not taken for UTF-16: %j', (text) => {
    for (const margin of ['', ' '])
      expect(() => decodeText(Buffer.from(margin + text), 'a.md')).toThrow(/line \d holds a NUL character/);
  });

  test.each([
    'Go',
    'Дверь ДОЛЖНА открываться.\n',
    '# 储物柜\n系统必须在扫码之后“立即”开门，并且记录时间。\n',
    'ドアはすぐにひらくこと。\n',
  ])('UTF-16 without a mark is read: %j', (text) => {
    for (const order of ['utf-16le', 'utf-16be']) expect(decodeText(iconv.encode(text, order), 'a.md')).toBe(text);
  });

  test.each([
    ['specproof.yaml', (root) => readConfig(root)],
    ['specproof.lock', (root) => readLock(root)],
    ['test-cases.json', (root) => readCaseFiles(root, ['test-cases.json'], [])],
    ['vitest.json', (root) => readResultFile(root, 'vitest.json')],
    ['manual.csv', (root) => readResultFile(root, 'manual.csv')],
  ])('%s in a code page that it does not name is refused', (name, read) => {
    const root = tempFolder({ [name]: iconv.encode(SAMPLES[name].replace('café', '咖啡馆的门'), 'gbk') });
    expect(() => read(root)).toThrow(new RegExp(`^${name}:\\d+: this is not UTF-8`));
  });

  test.each([
    ['GBK', '咖啡馆的门'],
    ['windows-1251', 'дверь'],
    ['Shift_JIS', '表のドア'],
  ])('JUnit that declares %s is read in it', (encoding, name) => {
    const xml = `<?xml version="1.0" encoding="${encoding}"?><testsuite><testcase name="${name}"/></testsuite>`;
    const root = tempFolder({ 'junit.xml': iconv.encode(xml, encoding) });
    expect(readResultFile(root, 'junit.xml')).toMatchObject([{ name }]);
  });
});

describe('manual results', () => {
  const daysOf = (csv: string) => readResults('m.csv', csv).map(({ ranAt }) => new Date(ranAt).toDateString().slice(4));

  test('a title above the header and a line of spaces are passed over, and lines keep their numbers', () => {
    const results = readResults('m.csv', 'Release 3, "manual\n\nTester;QA\nID;Status\nA-1;Passed\n   \nA-2;Failed\n');
    expect(results.map(({ location, name, status }) => [location, name, status])).toEqual([
      ['m.csv:5', 'A-1', 'passed'],
      ['m.csv:7', 'A-2', 'failed'],
    ]);
  });

  test('a row that is cut short is refused', () => {
    expect(() => readResults('m.csv', 'id,status,note\nA-1,Passed,\nA-2,Passed')).toThrow(
      'm.csv:3: the CSV is cut short',
    );
  });

  test('one clear date tells the order of the others, so an old pass does not outlive a failure', () => {
    const days = ['Mar 31 2026', 'Apr 02 2026'];
    expect(daysOf('id,status,date\nA-1,Passed,31/03/2026\nA-1,Failed,02/04/2026')).toEqual(days);
    expect(daysOf('id,status,date\nA-1,Passed,3/31/2026\nA-1,Failed,4/2/2026')).toEqual(days);
  });

  test('where the order decides which result is the latest, it is not guessed', () => {
    expect(() => daysOf('id,status,date\nA-1,Passed,03/03/2026\nA-1,Failed,02/04/2026')).toThrow(
      'm.csv:3: "02/04/2026" has two meanings',
    );
    expect(daysOf('id,status,date\nA-1,Passed,03/03/2026\nA-2,Failed,02/04/2026')).toEqual([
      'Mar 03 2026',
      'Feb 04 2026',
    ]);
  });

  test.each(['31 Mar 2026', '31-Mar-26', 'March 31, 2026', '31 March 2026 14:30'])('%s is a date', (date) => {
    expect(daysOf(`id;status;date\nA-1;Passed;${date}`)).toEqual(['Mar 31 2026']);
  });
});

describe('JSON and YAML', () => {
  test('test cases may have comments and trailing commas', () => {
    const typed = `// exported\n${SAMPLES['test-cases.json'].replace('"Scan"', '"Scan",')}`;
    expect(parseTestCases(typed, 'c.json')).toEqual(parseTestCases(SAMPLES['test-cases.json'], 'c.json'));
  });

  test.each([1_796_000_000, 1_796_000_000_000])('a start time of %i is in 2026', (startTime) => {
    const assertionResults = [{ ancestorTitles: [], title: 'opens', status: 'passed' }];
    const text = JSON.stringify({ testResults: [{ name: 'a.test.ts', startTime, assertionResults }] });
    expect(readResults('r.json', text)).toMatchObject([{ ranAt: 1_796_000_000_000 }]);
  });

  test.each([
    ['\n{"testResults": [],\n"startTime": NaN}', 'r.json:3: this is not valid JSON (InvalidSymbol)'],
    ['{"testResults": [\n', 'r.json:2: this is not valid JSON (it is cut short)'],
  ])('a fault in %j is given with its line', (text, message) => {
    expect(() => readResults('r.json', text)).toThrow(message);
  });

  test.each([
    ['version:\u00a01\nsources: []\n', /:1: .*no-break space/],
    ['a: 1\nb:\n  c: 1\n  c: 2\n', /:4: .*keys must be unique/],
    [`a:${'\n'.repeat(200_000)}  - b: 1\nc: ${'['.repeat(20_000)}`, /not valid YAML/],
  ])('YAML fault %# is named', (text, message) => {
    expect(() => readYaml(join(tempFolder({ 'a.yaml': text }), 'a.yaml'))).toThrow(message);
  });
});
