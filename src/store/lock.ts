import { join } from 'node:path';
import type { LockEntry } from '../coverage/ledger.js';
import { addTo, compareText, groupBy } from '../support/collections.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { MEGABYTE } from '../support/sizes.js';
import { writeWhole } from '../support/write-file.js';
import { newerFormat, refuseMergeMarkers } from './format-errors.js';
import { annotate, type Exclusion, linesOf, type Note, parseLine } from './lock-lines.js';
import { LOCK_FILE, MAX_LOCK_BYTES, readLockText } from './lock-text.js';

const LOCK_VERSION = 1;
const HEADER = `# Written by specproof: ids and reviewed wording. Commit it; change it with accept and exclude.\nversion: ${LOCK_VERSION}\n\n`;
const SHELVES_HEADER =
  '# Later ids go under one of these marks, so that two branches add theirs at different places.\n';
const SHELVES = Array.from({ length: 256 }, (_, at) => `[${at.toString(16).padStart(2, '0')}]`);
const FIRST_SHELF = '';
const WIDEST_GAP = 8;
const END = '[end]';
const RESTORE = `Restore it with "git checkout -- ${LOCK_FILE}", or correct that line.`;

export interface Lock {
  /** As read, so that an unchanged lock is never written again. */
  text: string;
  entries: LockEntry[];
  /** By id: the mark that it stands under, and its exclusion as written. */
  shelves: Map<string, string>;
  exclusions: Map<string, Exclusion>;
  /** How many empty lines removed ids have left before an id, or at the end of a shelf. */
  gaps: Map<string, number>;
}

export function readLock(root: string): Lock {
  const text = readLockText(root);
  const lock: Lock = { text: text ?? '', entries: [], shelves: new Map(), exclusions: new Map(), gaps: new Map() };
  if (text === undefined) return lock;
  refuseUnreadable(text);

  const notes = new Map<string, Note[]>();
  let shelf = FIRST_SHELF;
  let gap = 0;
  const lines = text.split('\n');
  for (const [at, line] of lines.entries()) {
    // Every wording is followed by one empty line.
    if (line === '' && !/^version:|: \{"acHash"/.test(lines[at - 1] ?? '')) gap++;
    if (/^\s*(#|$)|^version: *\d/.test(line)) continue;
    if (/^\[([\da-f]{2}|end)\]\s*$/.test(line)) {
      if (gap > 0) lock.gaps.set(shelf, gap);
      gap = 0;
      shelf = line.trim();
      continue;
    }
    const parsed = parseLine(line);
    if (!parsed) throw new InputError(`${LOCK_FILE}:${at + 1}`, 'this line is damaged', RESTORE);
    if ('acHash' in parsed) {
      lock.entries.push(parsed);
      if (gap > 0) lock.gaps.set(parsed.id, gap);
      gap = 0;
      if (!lock.shelves.has(parsed.id)) lock.shelves.set(parsed.id, shelf);
    } else addTo(notes, parsed.id, parsed);
  }
  // The ids that are cut off would come back as new, and their changes would go unseen.
  if (!text.includes(`\n${END}`))
    throw new InputError(LOCK_FILE, 'its end is cut off', `Restore it with "git checkout -- ${LOCK_FILE}".`);

  for (const entry of lock.entries) {
    const own = notes.get(entry.id);
    const exclusion = own && annotate(entry, own);
    if (exclusion) lock.exclusions.set(entry.id, exclusion);
  }
  return lock;
}

/**
 * Two insertions at one place always conflict in git, and sorting alone would send new ids to the same few places. So
 * an id stays on the shelf that it has in `earlier`, and the new ones go together to one that their lines hash to.
 */
export function formatLock(entries: LockEntry[], earlier: Lock): string {
  const blocks = entries.map((entry) => ({ id: entry.id, text: linesOf(entry, earlier.exclusions.get(entry.id)) }));
  // Two branches that remove neighbours need a line between them too, so a reviewed id leaves its empty one behind.
  const present = new Set(entries.map(({ id }) => id));
  for (const { id, added } of earlier.entries) if (!added && !present.has(id)) blocks.push({ id, text: '' });
  blocks.sort((a, b) => compareText(a.id, b.id));

  const fresh = earlier.text && digest(blocks.flatMap(({ id, text }) => (earlier.shelves.has(id) ? [] : text)));
  const freshShelf = fresh ? `[${fresh.slice(0, 2)}]` : FIRST_SHELF;
  const shelved = groupBy(blocks, ({ id }) => earlier.shelves.get(id) ?? freshShelf);
  const textOn = (shelf: string): string => {
    let [whole, gap] = ['', 0];
    for (const { id, text } of shelved.get(shelf) ?? []) {
      gap += earlier.gaps.get(id) ?? 0;
      if (text) whole += emptyLines(gap) + text;
      gap = text ? 0 : gap + 1;
    }
    return whole + emptyLines(gap + (earlier.gaps.get(shelf) ?? 0));
  };
  const later = SHELVES.map((shelf) => `${shelf}\n${textOn(shelf)}`).join('');
  return `${HEADER}${textOn(FIRST_SHELF)}${SHELVES_HEADER}${later}${END}\n`;
}

export function writeLock(root: string, text: string): void {
  if (Buffer.byteLength(text) > MAX_LOCK_BYTES) {
    const problem = `these specs would take it over the limit of ${MAX_LOCK_BYTES / MEGABYTE} MB`;
    throw new InputError(LOCK_FILE, problem, 'Share the sources out among several projects; nothing was written.');
  }
  writeWhole(join(root, LOCK_FILE), text, LOCK_FILE);
}

function emptyLines(count: number): string {
  return '\n'.repeat(Math.min(count, WIDEST_GAP));
}

function refuseUnreadable(text: string): void {
  const version = Number(/^version: *(\d+) *$/m.exec(text)?.[1]);
  if (version > LOCK_VERSION) throw newerFormat(LOCK_FILE, version, LOCK_VERSION);
  const fix = 'Delete the marker lines, keep the lines of both sides, and run "specproof sync".';
  refuseMergeMarkers(text, LOCK_FILE, fix);
  if (version !== LOCK_VERSION) throw new InputError(`${LOCK_FILE}:1`, 'the "version: 1" line is missing', RESTORE);
}
