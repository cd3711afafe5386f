import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compareText } from '../support/collections.js';
import { packageFile } from '../support/package-files.js';
import type { Pin } from './model.js';

/** An entry of `knowledge/pins/<check id>.json`. */
interface StoredPin extends Omit<Pin, 'check' | 'line'> {
  /** `line` or `line#n`. */
  at: string;
}

let cache: Pin[] | undefined;

export function allPins(): Pin[] {
  const folder = packageFile('knowledge', 'pins');
  cache ??= readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort(compareText)
    .flatMap((name) => {
      const stored = JSON.parse(readFileSync(join(folder, name), 'utf8')) as StoredPin[];
      return stored.map(({ at, ...pin }) => ({
        check: basename(name, '.json'),
        ...pin,
        line: Number.parseInt(at, 10),
      }));
    });
  return cache;
}

/** The built-in checks' pins into one revision of the MCP spec; none for an unknown revision. */
export function loadPins(revision: string): Pin[] {
  return allPins().filter((pin) => pin.revision === revision);
}

/** Oldest first. */
export function pinnedRevisions(): string[] {
  return [...new Set(allPins().map((pin) => pin.revision))].sort(compareText);
}

/** Of a page's criteria with the pinned wording: the one in the pinned section, nearest to the pinned line. */
export function nearestTo<Item>(
  pin: Pick<Pin, 'anchor' | 'line'>,
  alike: Item[],
  placeOf: (item: Item) => Pick<Pin, 'anchor' | 'line'> | undefined,
): Item | undefined {
  const distance = (item: Item): number => {
    const place = placeOf(item);
    return place?.anchor === pin.anchor ? Math.abs(place.line - pin.line) : Number.MAX_SAFE_INTEGER;
  };
  return alike.toSorted((a, b) => distance(a) - distance(b))[0];
}

export function isClientCheck(id: string): boolean {
  return id.startsWith('client-');
}

/** A criterion that no check of a server can test, and why. */
export interface BuiltInExclusion extends Omit<Pin, 'check'> {
  reason: string;
}

export function loadExclusions(revision: string): BuiltInExclusion[] {
  const folder = packageFile('knowledge', 'exclusions');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort(compareText)
    .flatMap(
      (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')) as { reason: string; criteria: StoredPin[] }[],
    )
    .flatMap(({ reason, criteria }) =>
      criteria.map(({ at, ...place }) => ({ ...place, line: Number.parseInt(at, 10), reason })),
    )
    .filter((exclusion) => exclusion.revision === revision);
}
