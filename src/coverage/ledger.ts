import { HASH_VERSION, hashWording } from '../criteria/hash.js';
import { deriveId } from '../criteria/ids.js';
import type { Criterion, RememberedCriterion } from '../criteria/model.js';
import { classifyPair } from '../drift/classify.js';
import type { Lifespan } from '../drift/history.js';
import { matchCriteria } from '../drift/match.js';
import type { Change } from '../drift/model.js';
import { extended, groupBy } from '../support/collections.js';

/** A criterion's words and place, at one time. */
export interface Sighting extends Omit<RememberedCriterion, 'id'> {
  source: string;
}

/** What the lock knows of one id. */
export interface LockEntry extends Sighting {
  id: string;
  /** Nobody has reviewed it yet; the wording is the first that was seen. */
  added?: true;
  /** Its removal was reviewed. The entry stays while a tag still names it. */
  removed?: true;
  /** The latest unreviewed wording, so that the id survives a series of edits. */
  seen?: Sighting;
  /** The hash that results vouch for, where harmless edits have moved `acHash` on. */
  basis?: string;
  /** Hashes of earlier reviewed wordings. */
  was?: string[];
  /** The reason for setting it aside. */
  excluded?: string;
  /** The unreviewed wording that the exclusion was written for. */
  excludedFor?: string;
  /** Keys of tests linked by command. */
  links?: string[];
}

export interface SourcedCriterion extends Criterion, Partial<Lifespan> {
  source: string;
  documentId: string;
  /** From the project's root, where the source is local. */
  file?: string;
  /** Its actor without the team's names, where they make a difference. The lock and drift go by this one. */
  builtInActor?: string | null;
}

/** One id: what the lock says of it, what the spec says now, and the difference. */
export interface LedgerRow {
  entry: LockEntry;
  criterion?: SourcedCriterion;
  change?: Change;
  /** Why no built-in check of a server can test it. */
  untestable?: string;
}

export interface ReconcileOptions {
  isTagged: (entry: LockEntry) => boolean;
  /** Where a criterion stands, in terms that a switch of revision leaves alone. */
  placeOf: (sighting: Sighting) => string;
}

/** Gives today's criteria the ids that the lock remembers. With an empty lock, today's wording is the baseline. */
export function reconcile(locked: LockEntry[], current: SourcedCriterion[], options: ReconcileOptions): LedgerRow[] {
  const { isTagged, placeOf } = options;
  const hashes = new Set(current.map(({ acHash }) => acHash));
  const entries = [...groupBy(locked.map(rehashed), ({ id }) => id).values()].map((lines) => merged(lines, hashes));
  const live = entries.filter(({ removed }) => !removed);
  const before = live.map((entry) => {
    const latest = entry.seen && !hashes.has(entry.acHash) ? entry.seen : entry;
    return extended(latest, { id: entry.id, path: placeOf(latest), entry });
  });
  const originals = new Map<Criterion, SourcedCriterion>(current.map((one) => [comparable(one, placeOf), one]));

  const entryOf = new Map<SourcedCriterion, LockEntry>();
  const gone: LockEntry[] = [];
  for (const pair of matchCriteria(before, [...originals.keys()])) {
    const criterion = pair.after && originals.get(pair.after);
    if (pair.before && criterion) entryOf.set(criterion, pair.before.entry);
    else if (pair.before) gone.push(pair.before.entry);
  }
  const isUsed = (entry: LockEntry): boolean => isTagged(entry) || Boolean(entry.links ?? entry.excluded);
  const missed = gone.filter((entry) => !entry.added || isUsed(entry));
  const taken = new Set([...entryOf.values(), ...missed].map(({ id }) => id));

  const rows = current.map((criterion): LedgerRow => {
    const known = entryOf.get(criterion);
    if (known) return follow(known, { ...criterion, id: known.id }, placeOf);
    const id = taken.has(criterion.id) ? freeId(criterion, taken) : criterion.id;
    taken.add(id);
    const entry: LockEntry = { id, ...sightingOf(criterion), ...(entries.length > 0 && { added: true }) };
    return follow(entry, { ...criterion, id }, placeOf);
  });
  return [
    ...rows,
    ...missed.map((entry): LedgerRow => ({ entry, change: { kind: 'removed', before: rememberedOf(entry) } })),
    ...entries.filter((entry) => entry.removed && isTagged(entry) && !taken.has(entry.id)).map((entry) => ({ entry })),
  ];
}

export function freeId(criterion: SourcedCriterion, taken: ReadonlySet<string>): string {
  return deriveId(criterion.documentId, criterion, (id) => taken.has(id));
}

function comparable(criterion: SourcedCriterion, placeOf: ReconcileOptions['placeOf']): Criterion {
  return { ...criterion, actor: sightingOf(criterion).actor, path: placeOf(criterion) };
}

function follow(known: LockEntry, criterion: SourcedCriterion, placeOf: ReconcileOptions['placeOf']): LedgerRow {
  const found = classifyPair({
    before: { ...known, path: placeOf(known) },
    after: comparable(criterion, placeOf),
  });
  const changed = found?.kind === 'changed';
  const entry: LockEntry = extended(known, { seen: changed ? sightingOf(criterion) : undefined });
  if (known.added && !changed) return { entry, criterion, change: { kind: 'added', after: criterion } };
  return { entry, criterion, change: found && { ...found, before: rememberedOf(known), after: criterion } };
}

/** The entry once its change is reviewed. Only a real change leaves earlier results behind. */
export function accepted({ entry, criterion, change }: LedgerRow): LockEntry {
  if (!criterion) return { id: entry.id, ...sightingOf(entry), removed: true };
  const basis = change?.kind === 'changed' ? freshBasis(entry, sightingOf(criterion)) : basisOf(entry);
  const was = [...new Set([...(entry.was ?? []), entry.acHash])].filter((hash) => hash !== criterion.acHash);
  return {
    id: entry.id,
    ...sightingOf(criterion),
    basis: basis === criterion.acHash ? undefined : basis,
    was: was.length > 0 ? was : undefined,
    excluded: entry.excluded,
    links: entry.links,
  };
}

/** The same words can come to bind another party, and earlier results must not vouch for that either. */
function freshBasis(entry: LockEntry, { acHash, actor }: Sighting): string {
  return acHash === entry.acHash ? `${acHash}/${actor}` : acHash;
}

export function basisOf(entry: LockEntry): string {
  return entry.basis ?? entry.acHash;
}

/** An exclusion lapses when the wording that it was written for changes, until that change is accepted. */
export function exclusionOf({ entry, criterion, change }: LedgerRow): string | undefined {
  return change?.kind !== 'changed' || entry.excludedFor === criterion?.acHash ? entry.excluded : undefined;
}

export function sightingOf({
  acHash,
  level,
  actor,
  builtInActor = actor,
  text,
  context,
  source,
  path,
  section,
  authorId,
}: Sighting & Pick<SourcedCriterion, 'builtInActor'>): Sighting {
  return { acHash, level, actor: builtInActor, text, context, source, path, section, authorId };
}

function rememberedOf(entry: LockEntry): RememberedCriterion {
  return { id: entry.id, ...sightingOf(entry) };
}

/** Wording hashed under another normalisation is hashed again, so an upgrade is no drift and loses no result. */
function rehashed(entry: LockEntry): LockEntry {
  if (entry.acHash.startsWith(`${HASH_VERSION}:`)) return entry;
  const seen = entry.seen && { ...entry.seen, acHash: hashWording(entry.seen) };
  return { ...entry, seen, acHash: hashWording(entry), basis: basisOf(entry) };
}

/** A union merge can leave two lines for one id. The one that reviewed today's wording wins; decisions add up. */
function merged(lines: LockEntry[], hashes: ReadonlySet<string>): LockEntry {
  const rank = ({ acHash, added, removed, was }: LockEntry): number =>
    (hashes.has(acHash) === Boolean(removed) ? 0 : 1000) + (added ? 0 : 100) + (was?.length ?? 0);
  const best = lines.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  if (lines.length === 1) return best;
  const links = [...new Set(lines.flatMap((line) => line.links ?? []))].sort();
  const excluded = best.excluded ?? lines.find((line) => line.excluded && line.acHash === best.acHash)?.excluded;
  return { ...best, excluded, links: links.length > 0 ? links : undefined };
}
