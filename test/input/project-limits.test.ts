// The limits on a project's own files and on what its runners give.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBaseline } from '../../src/app/checking/baseline-file.js';
import { readEditorConfig } from '../../src/app/checking/editor-config.js';
import { awaitProcess } from '../../src/app/running/logged-process.js';
import { coverage } from '../../src/index.js';
import { limitCsv, limitJson } from '../../src/links/results/density.js';
import { readResults } from '../../src/links/results/read.js';
import { scanTests } from '../../src/links/scan.js';
import { writeLock } from '../../src/store/lock.js';
import { secretMasker } from '../../src/support/secrets.js';
import { tempFolder } from '../support/folder.js';
import { CONFIG, project } from '../support/project.js';

const MB = 1024 * 1024;

test.for([
  ['objects', 1_500_000, (n) => limitJson('a.json', `"{\\"{"${'{}'.repeat(n)}`)],
  ['values', 12_000_000, (n) => limitJson('a.json', `[${'0,'.repeat(n - 1)}`)],
  ['rows', 1_500_000, (n) => limitCsv('a.csv', 'a\n'.repeat(n), ';')],
  ['cells', 12_000_000, (n) => limitCsv('a.csv', 'a;'.repeat(n), ';')],
  ['elements', 1_500_000, (n) => readResults('a.xml', `<testsuite>${'<a/>'.repeat(n - 1)}</testsuite>`)],
  ['words and marks', 4_000_000, (n) => scanTests('a.test.ts', `// test${' a'.repeat(n - 3)}`)],
])('%s: %i are read, and one more is refused', ([what, limit, read]) => {
  read(limit);
  expect(() => read(limit + 1)).toThrow(`the file has over ${limit} ${what}`);
});

test.for([
  ['a.json', `{"testResults":[${'{},'.repeat(1_500_000)}{}]}`],
  ['a.csv', `id,status\n${'a,\n'.repeat(1_500_000)}`],
])('%s is counted before it is parsed', ([file, text]) => {
  expect(() => readResults(file, text)).toThrow('the file has over 1500000');
});

test('a lock that could not be read again is not written', () => {
  const root = tempFolder({ 'specproof.lock': 'as it was' });
  expect(() => writeLock(root, 'é'.repeat(64 * MB + 1))).toThrow('over the limit of 128 MB');
  expect(readFileSync(join(root, 'specproof.lock'), 'utf8')).toBe('as it was');
});

test("an editor's server list of 4 MB is read, and one byte more is refused", () => {
  const read = (bytes) => {
    const folder = tempFolder({ 'mcp.json': '{"servers":{"door":{"command":"node"}}}'.padEnd(bytes) });
    return readEditorConfig(folder, 'mcp.json').map(({ name }) => name);
  };
  expect(read(4 * MB)).toEqual(['door']);
  expect(() => read(4 * MB + 1)).toThrow('mcp.json: the file is over the limit of 4 MB');
});

test('a baseline may not list a scenario both whole and by check', () => {
  const read = (list) => readBaseline(tempFolder({ 'a.yaml': `server: [${list}]` }), 'a.yaml', 'server');
  expect(read('ping, pings:one')).toEqual(['ping', 'pings:one']);
  expect(() => read('ping:one, ping')).toThrow('"ping" is listed both whole and by check');
});

test('a file that only has the ending of a test can be left out, and the error says so', async () => {
  const locker = project();
  locker.write({ 'tests/clips/door.ts': 'G\0\0\0\x01 a video stream' });
  await expect(coverage({ dir: locker.root })).rejects.toThrow(/tests\/clips\/door.ts: .*"exclude"/);
  locker.write({ 'specproof.yaml': `${CONFIG}    exclude: [clips/**]\n` });
  expect((await coverage({ dir: locker.root })).summary.total).toBe(3);
});

async function logOf(script: string, secrets: string[] = []) {
  return (await awaitProcess(spawn(process.execPath, ['-e', script]), secretMasker(secrets))).log;
}

test("a runner's log keeps its last 5,000 lines at least", async () => {
  const log = await logOf("console.log(Array.from({ length: 10001 }, (_, n) => n).join('\\n'))");
  expect([log.length, log[0], log.at(-1)]).toEqual([5001, '5000', '10000']);
});

test('and the start of a line, even of one that is too long for a string', async () => {
  const flood = "const part = Buffer.alloc(1 << 20, 'x'); for (let n = 0; n < 600; n++) process.stdout.write(part);";
  const log = await logOf(`console.log('y'.repeat(2000)); ${flood} process.stdout.write('\\nend')`);
  expect(log).toEqual(['y'.repeat(2000), 'x'.repeat(2000), 'end']);
});

test('and no part of a secret that is cut, or that spans lines', async () => {
  const lines = [
    `${'x'.repeat(1995)} hunter2hunter2`,
    'first-half\nsecond-half',
    '-----BEGIN PRIVATE KEY-----\nMIIhunter\n-----END PRIVATE KEY-----',
  ];
  const log = await logOf(`console.log(${JSON.stringify(lines.join('\n'))})`, ['hunter2hunter2', lines[1]]);
  expect(log.join('\n').replace(/^x+/, '')).toBe(' [red\n[redacted]\n[redacted]-----END PRIVATE KEY-----');
});

test.for(['Bearer ', 'ghp_', 'sk-ant-', 'ATATT'])('a word of 30 MB after "%s" is masked', (start) => {
  expect(secretMasker()(`${start}${'a'.repeat(30 * MB)} end`)).toMatch(/^(Bearer )?\[redacted\] end$/);
});
