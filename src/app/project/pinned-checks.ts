import { pageOf } from '../../../adapters/mcp-layout.js';
import { knownOnReference } from '../../conformance/baseline.js';
import type { Pin } from '../../conformance/model.js';
import { loadExclusions, loadPins, nearestTo } from '../../conformance/pins.js';
import type { LedgerRow } from '../../coverage/ledger.js';
import type { LinkedTest } from '../../coverage/model.js';
import type { Scope } from '../../store/runs.js';
import { addTo } from '../../support/collections.js';
import type { Warning } from '../../support/errors.js';
import { count, listSome } from '../../support/words.js';
import type { Project } from './project.js';
import type { PulledSource } from './pull.js';
import { isReference } from './targets.js';

export function checkKey(checkId: string): string {
  return `check:${checkId}`;
}

/** Why this check is expected to fail, where the target is the reference and an official SDK breaks the rule. */
export function knownFailure({ project, scope }: { project: Project; scope: Scope }, key: string): string | undefined {
  return isReference(project.config, scope.target) && key.startsWith(checkKey(''))
    ? knownOnReference(key.slice(checkKey('').length), scope.specVersion)
    : undefined;
}

/** The source that the built-in checks speak of. */
export function checkedSource(sources: PulledSource[]): PulledSource | undefined {
  return sources.find(({ settings }) => settings.type === 'mcp-spec' && settings.builtInChecks);
}

/** A pin finds its criterion by any wording that the lock knows for it, so an edit makes it stale, not lost. */
export function linkChecks(
  rows: LedgerRow[],
  source: PulledSource | undefined,
): { pinned: Map<string, LinkedTest[]>; setAside: Map<string, string>; warnings: Warning[] } {
  const setAside = new Map<string, string>();
  const pinned = new Map<string, LinkedTest[]>();
  if (!source?.revisions) return { pinned, setAside, warnings: [] };
  const byWording = rowsByWording(rows.filter(({ criterion, entry }) => (criterion ?? entry).source === source.name));
  const pages = new Set(source.documents.map(({ path }) => pageOf(path)));
  const lost = new Set<string>();
  for (const pin of loadPins(source.revisions.read)) {
    const row = rowFor(pin, byWording.get(pin.acHash) ?? []);
    const key = checkKey(pin.check);
    if (!row) {
      if (pages.has(pin.page)) lost.add(pin.check);
    } else if (!pinned.get(row.entry.id)?.some((test) => test.key === key)) {
      addTo(pinned, row.entry.id, { key, title: pin.check, via: 'pin', mode: 'active' });
    }
  }
  for (const exclusion of loadExclusions(source.revisions.read)) {
    const row = rowFor(exclusion, byWording.get(exclusion.acHash) ?? []);
    // The reason was written for one wording, and no review of another brings it back.
    const isSame =
      row && row.change?.kind !== 'changed' && [row.entry.acHash, row.entry.basis].includes(exclusion.acHash);
    if (row && (isSame || row.criterion?.acHash === exclusion.acHash)) setAside.set(row.entry.id, exclusion.reason);
  }
  const message = `${count(lost.size, 'built-in check')} pinned wording that this spec lacks: ${listSome([...lost], 5)}`;
  return { pinned, setAside, warnings: lost.size > 0 ? [{ path: source.name, message }] : [] };
}

function rowsByWording(rows: LedgerRow[]): Map<string, LedgerRow[]> {
  const index = new Map<string, LedgerRow[]>();
  for (const row of rows.filter(({ entry }) => !entry.removed)) {
    const hashes = new Set([row.entry.acHash, ...(row.entry.was ?? []), row.criterion?.acHash ?? row.entry.acHash]);
    for (const hash of hashes) addTo(index, hash, row);
  }
  return index;
}

function rowFor(pin: Omit<Pin, 'check'>, candidates: LedgerRow[]): LedgerRow | undefined {
  const onPage = candidates.filter(({ entry, criterion }) =>
    [entry, criterion].some((place) => place && pageOf(place.path) === pin.page),
  );
  if (onPage.length > 0) return nearestTo(pin, onPage, ({ criterion }) => criterion);
  // A sentence may move between pages, but a SEP's is not the released spec's.
  const isSep = (page: string): boolean => page.startsWith('seps/');
  const moved = candidates.filter(({ entry }) => !isSep(pin.page) && !isSep(pageOf(entry.path)));
  return moved.length === 1 ? moved[0] : undefined;
}
