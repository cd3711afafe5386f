// What `npm start`, `npm test` and `npm run bench` need, on a machine with only Node and npm. It imports no package.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a set-up step with its output on standard error, and says whether it worked. */
function attempt(command, args, cwd = root) {
  const options = { cwd, stdio: ['ignore', 2, 2] };
  // On Windows npm is a script for the shell. No word here needs quoting.
  const { status } =
    process.platform === 'win32'
      ? spawnSync([command, ...args].join(' '), { ...options, shell: true })
      : spawnSync(command, args, options);
  return status === 0;
}

function stop(message) {
  console.error(message);
  process.exit(2);
}

function isInstalled(folder) {
  const record = join(folder, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const packagesOf = (file) => JSON.parse(readFileSync(file, 'utf8')).packages;
  const present = packagesOf(record);
  return Object.entries(packagesOf(join(folder, 'package-lock.json'))).every(
    ([path, { version, optional }]) => path === '' || optional || present[path]?.version === version,
  );
}

export function install(folder = root) {
  if (isInstalled(folder)) return;
  console.error('Installing packages. SQLite compiles for about two minutes where no binary can be downloaded.');
  if (!attempt('npm', ['ci'], folder)) stop('"npm ci" failed; its output is above.');
}

export function installAndBuild() {
  install();
  if (!attempt('npm', ['run', '--silent', 'build'])) stop('The build failed; its output is above.');
}

export async function ensureChromium() {
  const { findChromium } = await import('../dist/src/support/chromium.js');
  const asRoot = (...args) => (process.getuid?.() === 0 ? attempt(args[0], args.slice(1)) : attempt('sudo', args));
  const installers = [
    () => attempt('npx', ['playwright', 'install', 'chromium']),
    () =>
      process.platform === 'linux' &&
      asRoot('apt-get', 'update', '-qq') &&
      asRoot('apt-get', 'install', '-y', '-qq', 'chromium'),
  ];
  for (const installer of installers) {
    if (findChromium()) return;
    installer();
  }
  if (!findChromium()) stop('No Chromium could be installed. Install one, or set SPECPROOF_CHROMIUM to its path.');
}
