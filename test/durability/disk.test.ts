import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { accept, coverage, history, ingest } from '../../src/index.js';
import { CLI } from '../support/cli.js';
import { readFiles, tempFolder } from '../support/folder.js';
import { CONFIG, junit, project, taggedTest, testFile } from '../support/project.js';
import { expectMessage, page, rule, statesIn } from './support.js';

const COMMANDS = [
  ['accept', '--all'],
  ['ingest', 'junit.xml'],
  ['source', 'add', 'more'],
];
const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

function execute(cwd: string, [program, ...args]: string[], options = {}) {
  const { status, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8', ...options });
  return { code: status, stderr };
}

/** Its one criterion passed, and has changed since. */
async function changedProject() {
  const locker = project({ 'specproof.yaml': CONFIG, 'specs/lockers.md': page('Lockers', rule('open')) });
  const [{ id }] = (await coverage({ dir: locker.root })).criteria;
  locker.write({ ...testFile(taggedTest(id, 'opens')), 'junit.xml': junit({ opens: '' }) });
  await ingest(['junit.xml'], { dir: locker.root });
  locker.write({ 'specs/lockers.md': page('Lockers', rule('open', 5)), 'more/fees.md': page('Fees', rule('charge')) });
  return locker;
}

/** Nothing where this user may not mount. */
function smallDisk() {
  const folder = mkdtempSync(join(tmpdir(), 'specproof-disk-'));
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=2m', 'tmpfs', folder]).status === 0;
  onTestFinished(() => {
    if (isMounted) spawnSync('umount', [folder]);
    rmdirSync(folder);
  });
  return isMounted ? folder : undefined;
}

test('a disk that fills up at any point gives a message, and the work goes through once there is room', async ({
  skip,
}) => {
  const disk = smallDisk() ?? skip('mounting a tmpfs is not allowed here');
  const { root } = await changedProject();
  // With no room, with room for SQLite's index alone, and with room for part of the work.
  const attempts = [
    [0, COMMANDS[2]],
    [0, COMMANDS[0]],
    [32, COMMANDS[0]],
    [48, COMMANDS[0]],
    [120, COMMANDS[1]],
  ];
  for (const [kilobytes, args] of attempts) {
    const copy = join(disk, 'project');
    cpSync(root, copy, { recursive: true });
    writeFileSync(join(disk, 'room'), Buffer.alloc(kilobytes * 1024));
    expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(4 << 20))).toThrow('ENOSPC');
    rmSync(join(disk, 'room'));

    const refusal = execute(copy, [process.execPath, CLI, ...args]);
    expectMessage(refusal, /the disk is full.*Free some space/);
    expect(readdirSync(copy, { recursive: true }).filter((path) => path.endsWith('.tmp'))).toEqual([]);
    rmSync(join(disk, 'filler'));
    expect(Object.values(await statesIn(copy))).toEqual([expect.stringMatching(/stale|not-run/)]);
    await accept('all', { dir: copy });
    // Results are stored before their reports are written.
    expect((await history({ dir: copy })).snapshots).toHaveLength(/runs\W/.test(refusal.stderr) ? 2 : 1);
    await ingest(['junit.xml'], { dir: copy });
    rmSync(copy, { recursive: true });
  }
});

test.skipIf(process.platform === 'win32')('a limit on file size gives a message, and changes no file', async () => {
  const { root } = await changedProject();
  const files = readFiles(root);
  for (const args of COMMANDS) {
    const limited = ['sh', '-c', 'ulimit -f 0 && exec "$@"', 'sh', process.execPath, CLI, ...args];
    expectMessage(execute(root, limited), /the disk is full.*Free some space/);
  }
  expect(readFiles(root)).toEqual(files);
  expect(Object.values(await statesIn(root))).toEqual(['stale']);
});

test.skipIf(process.platform === 'win32')(
  'a read-only folder gives a message, and changes no file',
  async ({ skip }) => {
    const asUser = (cwd: string, args: string[]) => execute(cwd, [process.execPath, CLI, ...args], NOBODY);
    if (asUser('/', ['--version']).code !== 0) skip('an unprivileged user cannot read this checkout');
    const [{ root }, clone, empty] = [await changedProject(), tempFolder(), tempFolder()];
    cpSync(root, clone, { recursive: true, filter: (path) => !path.endsWith('.specproof') });
    const files = readFiles(root);
    const folders = [root, clone, empty];
    spawnSync('chmod', ['-R', 'a=rX', ...folders]);
    try {
      const attempts = [
        ...[...COMMANDS, ['run']].map((args) => [root, args]),
        [clone, ['coverage']],
        [empty, ['init']],
      ];
      for (const [cwd, args] of attempts) expectMessage(asUser(cwd, args), /cannot be written.*not read-only/);
      // The database may be written, and the lock may not.
      spawnSync('chmod', ['-R', 'a+w', join(root, '.specproof')]);
      expectMessage(asUser(root, COMMANDS[0]), /specproof.lock: cannot be written/);
    } finally {
      spawnSync('chmod', ['-R', 'u+w', ...folders]);
    }
    expect(readFiles(root)).toEqual(files);
  },
);

test.skipIf(process.platform === 'win32')('a private config stays private when it is added to', async () => {
  const { root, json } = await changedProject();
  chmodSync(join(root, 'specproof.yaml'), 0o600);
  expect((await json('source', 'add', 'more')).added).toBe(true);
  expect(statSync(join(root, 'specproof.yaml')).mode & 0o777).toBe(0o600);
});
