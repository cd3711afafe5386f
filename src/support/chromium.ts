import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { BrowserType } from 'playwright-core';
import { InputError } from './errors.js';
import { findProgram, isProgram } from './programs.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** Pass these at launch: some builds call home for updates as soon as they start. */
export const CHROMIUM_ARGS = ['--disable-background-networking', '--disable-component-update', '--no-pings'];

export const GET_CHROMIUM =
  'Run "npx playwright-core install chromium", or set SPECPROOF_CHROMIUM to the path of a Chrome or Chromium.';

/** The browser that `SPECPROOF_CHROMIUM` names, else one on `PATH` or in its usual place, else Playwright's own. */
export function findChromium(env: NodeJS.ProcessEnv = process.env): string | undefined {
  const named = env.SPECPROOF_CHROMIUM;
  if (named && isProgram(named)) return resolve(named);
  if (named) {
    throw new InputError(
      'SPECPROOF_CHROMIUM',
      `${named} is not a program`,
      "Set it to a Chromium's path, or unset it.",
    );
  }
  const onPath = COMMANDS.map((command) => findProgram(command, env)).find(Boolean);
  return onPath ?? usualPlaces(env).find(isProgram) ?? playwrightsOwn();
}

/** On macOS and Windows a browser is seldom on `PATH`. */
function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'darwin') {
    return ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  }
  return [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) =>
    folder
      ? [join(folder, 'Google/Chrome/Application/chrome.exe'), join(folder, 'Microsoft/Edge/Application/msedge.exe')]
      : [],
  );
}

/** Required, since an import first scans all of its large bundle for names. */
export function loadChromium(): BrowserType {
  return (createRequire(import.meta.url)('playwright-core') as typeof import('playwright-core')).chromium;
}

function playwrightsOwn(): string | undefined {
  try {
    return [loadChromium().executablePath()].find(isProgram);
  } catch {
    // Playwright has no browser for some platforms.
    return undefined;
  }
}
