import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Ratchet, STRENGTHS, strengthOf } from '../coverage/gate/facts.js';
import { type CoveredCriterion, STATES, type State } from '../coverage/model.js';
import { InputError } from '../support/errors.js';
import { readText } from '../support/read-text.js';
import { writeWhole } from '../support/write-file.js';
import { newerFormat, refuseMergeMarkers } from './format-errors.js';
import type { Scope } from './runs.js';

export const RATCHET_FILE = 'specproof.ratchet';
const VERSION = 1;
const HEADER = `# Written by "specproof gate": the states that may not get worse. Commit it.\nversion: ${VERSION}\n`;
const RESET = 'Restore it from git, or delete it to start again from today.';

/** Nothing where the file has no line for this target and revision. */
export function readRatchet(root: string, scope: Scope): Ratchet | undefined {
  const prefix = prefixOf(scope);
  const marks = linesOf(root).flatMap((line) => {
    if (!line.startsWith(prefix)) return [];
    const [id = '', level, mark] = line.slice(prefix.length).split(' ');
    const [strength, state] = [STRENGTHS.find((one) => one === level), STATES.find((one) => one === mark)];
    if (!strength || !state) throw new InputError(RATCHET_FILE, `the line of ${id} is damaged`, RESET);
    return [{ id, strength, state }];
  });
  // A merge can leave two marks for one id. The one that excuses less comes last, and holds.
  marks.sort((a, b) => demandOf(a.state) - demandOf(b.state));
  return marks.length > 0 ? new Map(marks.map(({ id, ...mark }) => [id, mark])) : undefined;
}

/** Says whether the file changed. */
export function writeRatchet(
  root: string,
  scope: Scope,
  criteria: Pick<CoveredCriterion, 'id' | 'level' | 'state'>[],
): boolean {
  const [prefix, earlier] = [prefixOf(scope), linesOf(root)];
  const own = criteria.map((criterion) => `${prefix}${criterion.id} ${strengthOf(criterion)} ${criterion.state}`);
  const text = [...earlier.filter((line) => !line.startsWith(prefix)), ...own].sort().join('\n');
  if (text === earlier.join('\n')) return false;
  writeWhole(join(root, RATCHET_FILE), `${HEADER}${text}\n`, RATCHET_FILE);
  return true;
}

function demandOf(state: State): number {
  return state === 'passed' ? 2 : state === 'failed' ? 0 : 1;
}

function prefixOf({ target, specVersion }: Scope): string {
  return `${encodeURIComponent(target)}${specVersion && `@${specVersion}`} `;
}

function linesOf(root: string): string[] {
  if (!existsSync(join(root, RATCHET_FILE))) return [];
  const text = readText(join(root, RATCHET_FILE), RATCHET_FILE);
  refuseMergeMarkers(text, RATCHET_FILE, 'Keep the lines of both sides, and remove the markers.');
  const version = Number(/^version: *(\d+)/m.exec(text)?.[1]);
  if (version > VERSION) throw newerFormat(RATCHET_FILE, version, VERSION);
  if (version !== VERSION) throw new InputError(RATCHET_FILE, 'its "version" line is missing', RESET);
  return text.split('\n').filter((line) => !/^(#|version:|\s*$)/.test(line));
}
