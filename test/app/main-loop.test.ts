import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LOCKER_SPEC, linkedProject, project, taggedTest, testFile } from '../support/project.js';

const SPEC = 'specs/lockers.md';
const DOOR = 'The server MUST open the door within 3 seconds of a valid scan.\n';

// @spec: PROMISE-n73t9v
test('a criterion goes from passed to stale to not-run to passed, under one id', async () => {
  const locker = project({ [SPEC]: LOCKER_SPEC });
  await locker.json('init');
  const { id } = await locker.criterion('open the door');
  locker.write(testFile(taggedTest(id, 'opens')));
  const states = async () => Object.fromEntries((await locker.json('coverage')).criteria.map((c) => [c.id, c.state]));
  expect((await states())[id]).toBe('not-run');

  await locker.ingest({ opens: '' });
  const passing = await states();
  expect(passing[id]).toBe('passed');
  expect((await locker.cli('gate')).code).toBe(0);

  const lock = locker.read('specproof.lock');
  locker.edit(SPEC, DOOR, '');
  locker.write({
    'specs/doors.md': '# Doors\n\nThe server **MUST** open\nthe door within 3 seconds\nof a valid scan.\n',
  });
  expect(await states()).toEqual(passing);
  expect(locker.read('specproof.lock')).toBe(lock);

  locker.edit('specs/doors.md', '3', '5');
  const stale = { ...passing, [id]: 'stale' };
  expect(await states()).toEqual(stale);
  expect(await locker.cli('gate', '--json')).toMatchObject({ code: 1, json: { verdict: 'fail' } });
  expect((await locker.json('drift')).changes).toMatchObject([
    { kind: 'changed', how: ['value'], after: { id }, tests: [{ title: 'opens' }] },
  ]);
  expect((await locker.cli('drift')).stdout).toMatch(/\[-3-\] ?\{\+5\+\}/);

  rmSync(join(locker.root, '.specproof'), { recursive: true });
  expect(await states()).toEqual(stale);
  await locker.ingest({ opens: '' });
  expect(await states()).toEqual(stale);

  await locker.json('accept', id);
  expect((await states())[id]).toBe('not-run');
  expect((await locker.cli('gate')).code).toBe(1);
  await locker.ingest({ opens: '' });
  expect(await states()).toEqual(passing);
  expect((await locker.json('drift')).changes).toEqual([]);
});

describe('never a false green', () => {
  // @spec: PROMISE-2rmdxr
  test('a skip, a failure and a test that became a stub', async () => {
    const locker = await linkedProject();
    await locker.ingest({ opens: '<skipped/>' });
    expect(await locker.state('open the door')).toBe('not-run');
    await locker.ingest({ opens: '<failure message="stuck"/>' });
    expect(await locker.state('open the door')).toBe('failed');
    expect((await locker.cli('show', locker.id)).stdout).toContain('stuck');
    await locker.ingest({ opens: '' });
    locker.write(testFile(taggedTest(locker.id, 'opens', '')));
    expect(await locker.state('open the door')).toBe('planned');
  });

  // @spec: PROMISE-d8936v
  test('a result from before the tag', async () => {
    const locker = await linkedProject();
    await locker.ingest({ opens: '' });
    const { id } = await locker.criterion('used before');
    locker.write(testFile(taggedTest(`${locker.id}, ${id}`, 'opens')));
    expect([await locker.state('open the door'), await locker.state('used before')]).toEqual(['passed', 'not-run']);
  });

  // @spec: PROMISE-d8936v
  test('a result whose own time precedes the wording', async () => {
    const locker = await linkedProject();
    locker.edit(SPEC, '3', '5');
    await locker.json('accept', '--all');
    expect((await locker.ingest({ opens: '' }, 'timestamp="2020-01-01T00:00:00Z"')).outdated).toHaveLength(1);
    expect(await locker.state('open the door')).toBe('not-run');
  });

  test('a pass from before the latest failure', async () => {
    const locker = await linkedProject();
    const hoursAgo = (hours) => `timestamp="${new Date(Date.now() - hours * 3_600_000).toISOString()}"`;
    await locker.ingest({ opens: '<failure/>' }, hoursAgo(2));
    expect((await locker.ingest({ opens: '' }, hoursAgo(3))).outdated).toHaveLength(1);
    expect(await locker.state('open the door')).toBe('failed');
    await locker.ingest({ opens: '' }, hoursAgo(1));
    expect(await locker.state('open the door')).toBe('passed');
  });

  // @spec: PROMISE-xvp694
  test('an empty spec', async () => {
    const empty = project({});
    await empty.json('init');
    expect((await empty.json('gate')).reasons).toMatchObject([{ code: 'no-criteria' }]);
    expect((await empty.cli('run')).code).toBe(1);
  });

  test('a linked criterion that is deleted', async () => {
    const locker = await linkedProject();
    locker.edit(SPEC, DOOR, '');
    expect((await locker.json('gate')).reasons).toContainEqual(
      expect.objectContaining({ code: 'removed', ids: [locker.id] }),
    );
    await locker.json('accept', locker.id);
    expect((await locker.json('sync')).looseTags).toMatchObject([{ id: locker.id, kind: 'removed' }]);
  });

  // @spec: PROMISE-2rbn5y
  test('a tag that names a whole document', async () => {
    const locker = project();
    locker.write(testFile(taggedTest('LOCKERS', 'opens')));
    await locker.ingest({ opens: '' });
    expect(await locker.json('coverage')).toMatchObject({
      summary: { untested: 3 },
      looseTags: [{ kind: 'document' }],
    });
  });
});

test('a harmless edit keeps its evidence, before and after it is accepted', async () => {
  const locker = await linkedProject();
  await locker.ingest({ opens: '' });
  locker.edit(SPEC, 'valid scan.', 'valid scan');
  locker.edit(SPEC, 'open the door', 'open the Door');
  expect((await locker.json('drift')).changes).toMatchObject([{ kind: 'editorial' }]);
  expect(await locker.state('valid scan')).toBe('passed');
  await locker.json('accept', '--all');
  expect(await locker.state('valid scan')).toBe('passed');
});

test('an exclusion lasts until its wording changes, or it is taken back', async () => {
  const locker = project();
  const { id } = await locker.criterion('open the door');
  await locker.json('exclude', id, '--reason', 'Needs real hardware');
  rmSync(join(locker.root, '.specproof'), { recursive: true });
  expect(await locker.criterion('open the door')).toMatchObject({
    state: 'excluded',
    exclusion: 'Needs real hardware',
  });
  locker.edit(SPEC, '3', '5');
  expect(await locker.state('open the door')).toBe('untested');
  await locker.json('exclude', id, '--reason', 'Still needs it');
  expect(await locker.state('open the door')).toBe('excluded');
  await locker.json('include', id);
  expect(await locker.state('open the door')).toBe('untested');
});

test('--frozen answers without writing the lock', async () => {
  const locker = project();
  expect((await locker.json('coverage', '--frozen')).summary.total).toBe(3);
  expect(existsSync(join(locker.root, 'specproof.lock'))).toBe(false);
});

test('two branches that add and accept criteria merge without conflict', async () => {
  const locker = project({ [SPEC]: LOCKER_SPEC });
  await locker.json('init');
  const commit = async () => {
    await locker.json('accept', '--all');
    locker.git('add', '-A');
    locker.git('commit', '-m', 'work');
  };
  locker.git('init');
  await commit();
  locker.git('checkout', '-b', 'other');
  locker.edit(SPEC, '3', '5');
  locker.write({ 'specs/refunds.md': 'The server MUST refund a failed delivery.\n' });
  await commit();
  locker.git('checkout', 'main');
  locker.edit(SPEC, 'MUST NOT', 'SHOULD NOT');
  locker.write({ 'specs/returns.md': 'The client MUST print a label for each return.\n' });
  await commit();
  locker.git('merge', 'other');
  expect((await locker.json('drift')).changes).toEqual([]);
  expect(locker.read('specproof.lock').match(/acHash/g)).toHaveLength(5);
});

describe("a tag with the author's own id", () => {
  const DOORS = '# Doors\n\n- FR-1: The door MUST open.\n- FR-2: A lamp MUST blink twice on a wrong code.\n';
  async function tagged(name) {
    const locker = project({
      'specs/doors.md': DOORS,
      ...testFile(taggedTest('FR-1', 'opens'), taggedTest(name, 'blinks')),
    });
    await locker.json('init');
    expect((await locker.ingest({ opens: '', blinks: '' })).summary.passed).toBe(2);
    return locker;
  }

  test.for(['FR-2', 'doors-fr-2'])('%s still holds the gate when its criterion leaves the spec', async (name) => {
    const locker = await tagged(name);
    locker.edit('specs/doors.md', /- FR-2.*\n/, '');
    expect((await locker.json('gate')).reasons).toMatchObject([{ code: 'removed', severity: 'error' }]);
    await locker.json('accept', '--all');
    expect((await locker.json('coverage')).looseTags).toMatchObject([{ id: name, kind: 'removed' }]);
  });

  test('is told the full ids once a second document uses it', async () => {
    const locker = await tagged('FR-2');
    locker.write({ 'specs/fees.md': '# Fees\n\n- FR-2: The first day MUST be free.\n' });
    expect((await locker.cli('coverage')).stderr).toContain('the tag FR-2 could be any of DOORS-FR-2, FEES-FR-2');
    expect((await locker.cli('show', 'FR-2')).stderr).toContain('Name one of DOORS-FR-2, FEES-FR-2.');
  });
});
