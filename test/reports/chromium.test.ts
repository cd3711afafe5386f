import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { findChromium } from '../../src/support/chromium.js';
import { tempFolder } from '../support/folder.js';

const CHROMIUM = process.platform === 'win32' ? 'chromium.exe' : 'chromium';

function folderWithProgram(name) {
  const folder = tempFolder({ [name]: '' });
  chmodSync(join(folder, name), 0o755);
  return folder;
}

test('finds a program on PATH, past a folder of the same name', () => {
  const real = folderWithProgram(CHROMIUM);
  const PATH = [tempFolder({ [`${CHROMIUM}/file`]: '' }), real].join(delimiter);
  expect(findChromium({ PATH })).toBe(join(real, CHROMIUM));
});

test('SPECPROOF_CHROMIUM comes before PATH', () => {
  const named = join(folderWithProgram('mine'), 'mine');
  expect(findChromium({ SPECPROOF_CHROMIUM: named, PATH: folderWithProgram(CHROMIUM) })).toBe(named);
});

test('a wrong SPECPROOF_CHROMIUM is an error, not a reason to use another browser', () => {
  const env = { SPECPROOF_CHROMIUM: join(tempFolder(), 'missing'), PATH: folderWithProgram(CHROMIUM) };
  expect(() => findChromium(env)).toThrow(/SPECPROOF_CHROMIUM: .*missing is not a program/);
});
