import { rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gate, ingest } from '../../src/index.js';
import { CONFIG, linkedProject, taggedTest, testFile } from '../support/project.js';

async function passing(policy = '{}') {
  const locker = await linkedProject();
  locker.write({ 'specproof.yaml': `${CONFIG}gate: ${policy}\n`, '.gitignore': '*.xml\n' });
  const commit = () => [locker.git('add', '-A'), locker.git('commit', '--allow-empty', '-m', 'work')];
  locker.git('init');
  commit();
  await locker.ingest({ opens: '' });
  const errors = async (options = {}) =>
    (await gate({ dir: locker.root, ...options })).reasons
      .filter(({ severity }) => severity === 'error')
      .map(({ code }) => code);
  return { ...locker, commit, errors };
}

test('the ratchet keeps its mark in a file, which --frozen needs and never writes', async () => {
  const locker = await passing('{ratchet: true, thresholds: {MUST: 100}}');
  await expect(locker.errors({ frozen: true })).rejects.toThrow('specproof.ratchet');
  expect(await locker.errors()).toEqual([]);
  const mark = locker.read('specproof.ratchet');
  const { id } = await locker.criterion('used before');
  locker.write(testFile(taggedTest(id, 'refuses')));
  await locker.ingest({ refuses: '' });
  expect(await locker.errors()).toEqual(['regressed']);
  expect(locker.read('specproof.ratchet')).toBe(mark);
  expect(await locker.errors({ resetRatchet: true })).toEqual([]);
  expect(await locker.errors({ frozen: true })).toEqual([]);
});

test('results from this commit, and no orphan tests', async () => {
  const locker = await passing('{sameCommit: true, noOrphanTests: true}');
  expect(await locker.errors()).toEqual([]);
  locker.edit('tests/lockers.test.ts', /$/, "test('adrift', () => run());\n");
  locker.commit();
  expect(await locker.errors()).toEqual(['orphan-tests', 'other-commit']);
});

test('edits that are not committed, and a result file older than the commit, speak for no commit', async () => {
  const locker = await passing('{sameCommit: true}');
  locker.edit('specs/lockers.md', /$/, '\nMore words.\n');
  expect(await locker.errors()).toEqual(['uncommitted']);
  await locker.ingest({ opens: '' });
  locker.git('restore', 'specs');
  expect(await locker.errors()).toEqual(['other-commit']);
  await ingest(['junit.xml'], { dir: locker.root });
  expect(await locker.errors()).toEqual([]);
  const anHourAgo = new Date(Date.now() - 3600_000);
  utimesSync(join(locker.root, 'junit.xml'), anHourAgo, anHourAgo);
  await ingest(['junit.xml'], { dir: locker.root });
  expect(await locker.errors()).toEqual(['other-commit']);
});

test('a checkout that git cannot compare is not taken for a clean one', async () => {
  const locker = await passing('{sameCommit: true}');
  locker.edit('specs/lockers.md', /$/, '\nMore words.\n');
  locker.write({ '.git/index': 'damaged' });
  await expect(locker.errors()).rejects.toThrow('git cannot tell whether the checkout has been edited');
});

test('what the gate cannot see is never passed over in silence', async () => {
  const locker = await passing();
  rmSync(join(locker.root, 'specproof.lock'));
  expect(await locker.errors({ frozen: true })).toEqual(['no-lock']);
  locker.edit('specproof.yaml', 'sources:', 'sources:\n  - {type: folder, path: more}');
  locker.write({ 'more/plan.docx': 'unreadable' });
  expect(await locker.errors()).toEqual(['empty-source']);

  locker.write({ 'more/plan.md': 'Only prose.' });
  locker.edit('specproof.yaml', 'tests:', 'tests:\n  - {dir: gone, runner: vitest}');
  locker.edit('tests/lockers.test.ts', /$/, "test('adrift', () => run());\n");
  await locker.ingest({ opens: '', adrift: '<failure/>' });
  const { verdict, reasons } = await gate({ dir: locker.root });
  expect([verdict, ...reasons.map(({ code }) => code)]).toEqual(
    expect.arrayContaining(['pass', 'empty-source', 'missing-tests', 'unlinked-failure']),
  );
});

test('evidence has to exist and hold no secret', async () => {
  const locker = await passing('{requireEvidence: true}');
  expect(await locker.errors()).toEqual(['no-evidence']);
  const attach = async (content) => {
    locker.write({ 'shot.png': Buffer.from(`\0${content}`) });
    await locker.ingest({ opens: '<system-out>[[ATTACHMENT|shot.png]]</system-out>' });
  };
  await attach(`ghp_${'a1'.repeat(18)}`);
  expect(await locker.errors()).toEqual(['secret-in-evidence']);
  await attach('pixels');
  expect(await locker.errors()).toEqual([]);
  rmSync(join(locker.root, '.specproof/runs'), { recursive: true });
  expect(await locker.errors()).toEqual(['no-evidence']);
});

test('--since lists the changed files that nothing accounts for', async () => {
  const locker = await passing();
  locker.edit('tests/lockers.test.ts', /^/, "import '../src/door.js';\n");
  locker.edit('specs/lockers.md', /$/, '\nThe server MAY log to `src/data.ts`.\n');
  locker.write({
    'src/data.ts': '',
    'ta.ts': '',
    'src/door.ts': "import './motor';",
    'src/motor/index.ts': '',
    'src/lockers.go': '',
    'src/tagged.ts': `// @spec: ${locker.id}`,
    'src/billing.ts': '',
    'README.md': '',
  });
  const { verdict, unaccounted } = await gate({ dir: locker.root, since: 'HEAD' });
  expect({ verdict, unaccounted }).toMatchObject({
    verdict: 'fail',
    unaccounted: { core: ['src/billing.ts', 'ta.ts'], supporting: ['README.md'] },
  });
  await expect(locker.errors({ since: 'nowhere' })).rejects.toThrow('git does not know');
});

test('a waiver needs a reason and an expiry', async () => {
  const locker = await linkedProject();
  locker.write({ 'specproof.yaml': `${CONFIG}gate:\n  waivers:\n    - id: ${locker.id}\n      reason: Later\n` });
  await expect(gate({ dir: locker.root })).rejects.toThrow(/specproof.yaml:10: gate.waivers.0.expires/);
});

test.for(['passed untested', 'untested passed'])('of two merged marks, %s, the better holds', async (states) => {
  const locker = await passing('{ratchet: true}');
  expect(await locker.errors()).toEqual([]);
  const { id } = await locker.criterion('used before');
  const marks = states.split(' ').map((state) => `local ${id} MUST ${state}`);
  locker.edit('specproof.ratchet', new RegExp(`.*${id}.*`), marks.join('\n'));
  expect(await locker.errors()).toEqual(['regressed']);
});
