import { describe, expect, it } from 'vitest';
import { extractCriteria } from '../../src/criteria/extract.js';
import { kindOf } from '../../src/scenarios/kind.js';
import { scenariosOf } from '../../src/scenarios/scenarios.js';

const read = (body: string, path = 'lockers.md') => extractCriteria([{ path, body }]).criteria.flatMap(scenariosOf);
const item = (text: string) => read(`# Lockers\n\n## Acceptance criteria\n\n- ${text}\n`);
const stepsOf = ({ given, when, then }) => [given, when, then];

describe('steps', () => {
  it.each([
    ['The server MUST log each scan.', [], [], 'the server must log each scan'],
    [
      'While a door is open, when a code is scanned, the locker SHALL beep.',
      ['a door is open'],
      ['a code is scanned'],
      'the locker shall beep',
    ],
    ['If the door is open, then the locker MUST beep.', ['the door is open'], [], 'the locker must beep'],
    ['The locker MUST beep when a door opens.', [], ['a door opens'], 'the locker must beep'],
    ['The locker MUST beep even if it is muted.', [], [], 'the locker must beep even if it is muted'],
    ['The locker MUST check if the door is shut.', [], [], 'the locker must check if the door is shut'],
    ['A locker MUST beep if it detects smoke.', [], ['a locker detects smoke'], 'a locker must beep'],
    ['Once printed, a label MUST stay.', [], [], 'once printed, a label must stay'],
    ['To save power, the screen SHOULD dim.', [], [], 'the screen should dim'],
    ['A locker that is full MUST show a light.', ['a locker is full'], [], 'the locker must show a light'],
    [
      'When power returns, doors, lights, and fans MUST reset.',
      [],
      ['power returns'],
      'doors, lights, and fans must reset',
    ],
    [
      'The server MUST NOT accept a used code.',
      [],
      ['an attempt is made to present the server with a used code'],
      'the server must not accept a used code',
    ],
    ['A code MUST NOT be reused.', [], ['an attempt is made to have a code reused'], 'a code must not be reused'],
  ])('%s', (text, given, when, outcome) => {
    expect(read(text).map(stepsOf)).toEqual([[given, when, [outcome]]]);
  });

  it.each([
    ['当用户扫码时，柜门打开', '用户扫码', '柜门打开'],
    ['扉が開いた場合、ランプを点灯する', '扉が開いた場合', 'ランプを点灯する'],
  ])('%s', (text, when, outcome) => {
    expect(item(text).map(stepsOf)).toEqual([[[], [when], [outcome]]]);
  });
});

describe('kind', () => {
  it.each([
    ['The upload does not fail', 'happy'],
    ['The page loads without errors', 'happy'],
    ['No error is shown', 'happy'],
    ['不显示错误提示', 'happy'],
    ['エラーを表示しない', 'happy'],
    ['エラーを表示しなければならない', 'error'],
    ['If the code is not valid, the door stays shut', 'error'],
    ['If no card is present an error is shown', 'error'],
    ['The server returns 404', 'error'],
    ['The server returns 500 items', 'happy'],
    ['An empty list shows a hint', 'edge'],
  ])('%s: %s', (text, kind) => expect(kindOf({ level: 'MUST', text })).toBe(kind));

  it('takes a prohibition as an error case, unless it forbids failing', () => {
    expect(kindOf({ level: 'MUST NOT', text: 'It MUST NOT log codes' })).toBe('error');
    expect(kindOf({ level: 'MUST NOT', text: 'It MUST NOT fail on restart' })).toBe('happy');
  });
});

describe('boundaries', () => {
  const values = (text: string) =>
    item(text).flatMap(({ example, then }) =>
      example ? [`${example.value}${/outside/.test(then[0]) ? ' out' : ''}`] : [],
    );

  it.each([
    ['A code has between 4 and 8 digits', ['3 digits out', '4 digits', '8 digits', '9 digits out']],
    ['A user holds no more than 1,000 keys', ['1000 keys', '1001 keys out']],
    ['The door opens within 1.5 seconds', ['1.5 seconds', '1.6 seconds out']],
    ['The pad locks after 5 failed attempts', ['4 failed attempts out', '5 failed attempts']],
    ['Parcels larger than 20 kg are refused', ['20 kg out', '21 kg']],
    ['柜门在3秒以内打开', ['3秒', '4秒 out']],
    ['The status is between 200 and 299', []],
    ['It needs TLS of at least 1.3', []],
    ['It uses codes from -32099 to -32000', []],
    ['It follows RFC 9110 and returns 404 after 2025-01-01', []],
  ])('%s', (text, expected) => expect(values(text)).toEqual(expected));
});

describe('several cases', () => {
  it('gives each row a case whose id ignores the order', () => {
    const table = (...rows: string[]) =>
      read(`The locker MUST show these lights:\n\n| State | Light |\n|---|---|\n${rows.join('\n')}\n`);
    const rows = ['| free | green |', '| full | red |'];
    const suffixes = (scenarios) => scenarios.map(({ id }) => id.split('.').at(-1));
    expect(table(...rows).map(({ example }) => example)).toEqual([
      { State: 'free', Light: 'green' },
      { State: 'full', Light: 'red' },
    ]);
    expect(suffixes(table(...rows.toReversed()))).toEqual(suffixes(table(...rows)).toReversed());
  });

  it('gives each listed condition a case', () => {
    const scenarios = read('The locker MAY ignore a scan if:\n\n- The door is open\n- The code is blank\n');
    expect(scenarios.map(({ when, priority }) => [when, priority])).toEqual([
      [['the door is open'], 'low'],
      [['the code is blank'], 'low'],
    ]);
  });

  it("fills the author's steps from Examples", () => {
    const feature =
      'Feature: F\nScenario Outline: Scan\nWhen I scan <code>\nThen I see <text>\nExamples:\n|code|text|\n|1|hello|\n|x|an error|\n';
    expect(read(feature, 'scan.feature').map((one) => [one.kind, ...stepsOf(one)])).toEqual([
      ['happy', [], ['I scan 1'], ['I see hello']],
      ['error', [], ['I scan x'], ['I see an error']],
    ]);
  });
});

it('keeps the code that ends a sentence in its outcome', () => {
  const [scenario] = read('Labels MUST use the form:\n\n~~~\nDOOR-<number>\n~~~');
  expect(scenario.then).toEqual([expect.stringContaining('DOOR-<number>')]);
});
