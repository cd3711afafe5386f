import { printPdf } from '../../../reports/stakeholder/pdf.js';
import { findChromium, GET_CHROMIUM } from '../../support/chromium.js';
import { InputError, messageOf } from '../../support/errors.js';
import { gitLine } from '../../support/git.js';
import { type Finding, ok, problem, warning } from './model.js';

/** The same range as `engines` in package.json. */
export function checkNode(version: string = process.versions.node): Finding {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const isSupported = major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
  return isSupported ? ok(version) : problem(`${version} is not supported`, 'Install Node 20.19, or 22.12 or later.');
}

export function checkGit(folder: string): Finding {
  const version = gitLine(folder, ['--version'])?.replace('git version ', '');
  if (!version) return warning('not installed', 'Install git to use git sources, --since and results by commit.');
  return gitLine(folder, ['rev-parse', '--is-inside-work-tree']) === 'true'
    ? ok(version)
    : warning(`${version}, but this folder is in no repository`, 'Run "git init", and commit the config and the lock.');
}

/** A browser that is there may still lack its libraries, so it has to print a page. */
export async function checkBrowser(isWanted: boolean): Promise<Finding> {
  if (!isWanted) return ok('not needed, since the PDF is switched off');
  try {
    const path = findChromium();
    if (!path) return warning('no Chromium was found, so no PDF is written', GET_CHROMIUM);
    await printPdf('<p>specproof</p>', path);
    return ok(`${path} prints PDFs`);
  } catch (error) {
    if (error instanceof InputError) return warning(`${error.where}: ${error.problem}`, error.fix);
    return warning(`Chromium does not start (${messageOf(error).split('\n')[0]})`, GET_CHROMIUM);
  }
}
