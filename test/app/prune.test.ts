import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { coverage, gate, ingest, prune, show } from '../../src/index.js';
import { withDatabase } from '../../src/store/database.js';
import { junit, project, taggedTest, testFile } from '../support/project.js';

const FAILURE = '<failure message="stuck"/>';

/** The door criterion has the test "opens", and the code criterion "refuses". */
async function lockers() {
  const locker = project();
  const dir = locker.root;
  const ids = (await coverage({ dir })).criteria.map(({ id }) => id);
  locker.write(testFile(taggedTest(ids[0], 'opens'), taggedTest(ids[2], 'refuses')));
  const record = async (cases) => {
    locker.write({ 'junit.xml': junit(cases) });
    return (await ingest(['junit.xml'], { dir })).runId;
  };
  const sql = (text, ...values) =>
    withDatabase(dir, (database) => {
      const statement = database.prepare(text);
      return statement.reader ? statement.raw().all(...values) : statement.run(...values);
    });
  return {
    ...locker,
    dir,
    ids,
    record,
    sql,
    async passes(times) {
      const runs = [];
      while (runs.length < times) runs.push(await record({ opens: '', refuses: '' }));
      return runs;
    },
    stored: async () => (await sql('SELECT id FROM runs ORDER BY number')).flat(),
    folders: () => readdirSync(join(dir, '.specproof/runs')).sort(),
    answers: () => Promise.all([coverage({ dir }), gate({ dir }), ...ids.map((id) => show(id, { dir }))]),
  };
}

test('removes the rows and folders of all but the newest runs, and --dry-run only says so', async () => {
  const locker = await lockers();
  const runs = await locker.passes(4);
  const planned = await locker.cli('prune', '--keep', '2', '--dry-run');
  expect(planned.stdout).toBe(`Would remove 2 runs: ${runs[0]}, ${runs[1]}\nWould keep 2 runs.\n`);
  expect(await locker.stored()).toEqual(runs);
  expect(locker.folders()).toEqual(runs.toSorted());

  const { removed, kept } = await locker.json('prune', '--keep', '2');
  expect([removed.map(({ id }) => id), kept]).toEqual([runs.slice(0, 2), 2]);
  expect(await locker.stored()).toEqual(runs.slice(2));
  expect(locker.folders()).toEqual(runs.slice(2).sort());
  expect(await locker.sql('SELECT count(*) FROM results')).toEqual([[4]]);
});

test("an old run with a test's latest result stays, with its evidence, and no answer changes", async () => {
  const locker = await lockers();
  locker.write({ 'door.txt': 'jammed' });
  const [first] = await locker.passes(1);
  const failing = await locker.record({ refuses: `${FAILURE}<system-out>[[ATTACHMENT|door.txt]]</system-out>` });
  const [middle] = [await locker.record({ opens: FAILURE }), await locker.record({ opens: '' })];
  const before = await locker.answers();

  const { removed, held } = await prune({ dir: locker.dir, keep: 1 });
  expect(removed.map(({ id }) => id)).toEqual([first, middle]);
  expect(held).toMatchObject([{ id: failing, reason: 'latest-result' }]);
  expect(await locker.answers()).toEqual(before);
  const evidence = join(locker.dir, '.specproof/runs', failing, 'evidence');
  expect(readdirSync(evidence).map((file) => readFileSync(join(evidence, file), 'utf8'))).toEqual(['jammed']);
});

test('a run that may still go on stays, and so does a crashed run that fails the gate', async () => {
  const locker = await lockers();
  const [abandoned, resumable, running, sharded, crashed, plain] = await locker.passes(7);
  const shards = JSON.stringify({ shards: { group: 'g', count: 2, seen: [1, 2] } });
  const interrupt = "UPDATE runs SET kind = 'subset', finished_at = NULL, started_at = '2020-01-01' WHERE id IN (?, ?)";
  await locker.sql(interrupt, abandoned, resumable);
  await locker.sql("UPDATE runs SET kind = 'run', finished_at = NULL WHERE id = ?", running);
  await locker.sql("UPDATE runs SET kind = 'run', plan = ? WHERE id = ?", shards, sharded);
  await locker.sql(`UPDATE runs SET kind = 'run', problems = '["vitest broke off."]' WHERE id = ?`, crashed);

  const { removed, held } = await prune({ dir: locker.dir, keep: 1 });
  expect(removed.map(({ id }) => id)).toEqual([abandoned, sharded, plain]);
  expect(held.map(({ id, reason }) => [id, reason])).toEqual([
    [resumable, 'unfinished'],
    [running, 'unfinished'],
    [crashed, 'latest-of-its-kind'],
  ]);
  expect((await gate({ dir: locker.dir })).reasons).toContainEqual(
    expect.objectContaining({ code: 'incomplete-run', message: 'vitest broke off.' }),
  );
});

test('with an age and a number, a run goes only if it is past both; each target counts alone', async () => {
  const locker = await lockers();
  const runs = await locker.passes(5);
  for (const [at, days] of [50, 40, 20, 10].entries())
    await locker.sql(
      'UPDATE runs SET started_at = ? WHERE id = ?',
      new Date(Date.now() - days * 864e5).toISOString(),
      runs[at],
    );
  const going = async (options) =>
    (await prune({ dir: locker.dir, dryRun: true, ...options })).removed.map(({ id }) => runs.indexOf(id));
  expect(await going({ olderThan: '30d' })).toEqual([0, 1]);
  expect(await going({ olderThan: '2 weeks' })).toEqual([0, 1, 2]);
  expect(await going({ olderThan: '0h' })).toEqual([0, 1, 2, 3]);
  expect(await going({ olderThan: '1d', keep: 4 })).toEqual([0]);
  expect(await going({ olderThan: '45d', keep: 1 })).toEqual([0]);
  await locker.sql("UPDATE runs SET target = 'staging' WHERE id IN (?, ?)", runs[0], runs[1]);
  expect(await going({ keep: 2 })).toEqual([2]);
});

test('the next run that stays takes over the net changes of those that go', async () => {
  const locker = await lockers();
  await locker.passes(1);
  await locker.record({ opens: FAILURE, refuses: FAILURE });
  await locker.record({ opens: '', refuses: FAILURE });
  const last = await locker.record({ opens: '', refuses: FAILURE });
  await prune({ dir: locker.dir, keep: 1 });
  expect(await locker.sql('SELECT * FROM state_changes')).toEqual([[last, locker.ids[2], 'passed', 'failed']]);
});

test('a folder that the database does not know stays', async () => {
  const locker = await lockers();
  await locker.passes(2);
  locker.write({ '.specproof/runs/20200101-000000-abcdef/shard-1-of-2.json': '{}' });
  await prune({ dir: locker.dir, keep: 1 });
  expect(locker.folders()).toEqual(['20200101-000000-abcdef', ...(await locker.stored())]);
});

test('refuses an unclear rule, and creates nothing in a project without runs', async () => {
  const { root: dir } = project();
  await expect(prune({ dir })).rejects.toThrow('Give --keep 30');
  await expect(prune({ dir, keep: '0' })).rejects.toThrow('--keep');
  for (const olderThan of ['30', '3m', '-1d', '']) await expect(prune({ dir, olderThan })).rejects.toThrow('is no age');
  expect(await prune({ dir, keep: 1 })).toEqual({ removed: [], held: [], kept: 0, dryRun: false });
  expect(existsSync(join(dir, '.specproof'))).toBe(false);
});
