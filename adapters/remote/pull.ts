import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { compareText } from '../../src/support/collections.js';
import { digest } from '../../src/support/digest.js';
import { InputError } from '../../src/support/errors.js';
import { countingTo } from '../../src/support/progress.js';
import { writeWhole } from '../../src/support/write-file.js';
import { neverPulled, type Pull, type PullContext } from '../adapter.js';
import { isFiledBug } from '../trackers/marker.js';
import { mapSome } from './concurrency.js';
import { explained, remoteContext } from './context.js';
import type { Departure, Entry, Listing, RemoteAdapter, RemoteDocument, RemoteSource } from './model.js';
import { refuseTooMany } from './paging.js';

const HOUR_MS = 3_600_000;
/** A filter by update time shows no deletion, so a whole listing comes at least this often. */
const WHOLE_EVERY_MS = 24 * HOUR_MS;
/** Search indexes lag, and clocks differ. */
const MARGIN_MS = HOUR_MS / 6;
const MAX_DEPARTURES_ASKED = 200;

const documentSchema = z.object({
  id: z.string().min(1),
  title: z.string(),
  body: z.string(),
  url: z.string().optional(),
  status: z.string().optional(),
  labels: z.array(z.string()).optional(),
  path: z.string().optional(),
  isFile: z.boolean().optional(),
});

/** A project's own adapter may give anything, and entries without an id would all pass for one. */
const entriesSchema = z.array(z.object({ id: z.union([z.string(), z.number()]) }));

type Kept = Entry & { document: RemoteDocument };

interface Snapshot {
  pulledAt: string;
  wholeAt: string;
  failure?: string;
  notes?: string[];
  entries: Kept[];
  /** By path. */
  departures: Record<string, Departure>;
  memo?: unknown;
}

/** Pulls a source, or answers from its last good pull. A failed pull leaves that as it was, with a note of the failure. */
export async function pullRemote(
  name: string,
  adapter: RemoteAdapter,
  settings: Record<string, unknown>,
  context: PullContext,
): Promise<Pull> {
  const file = join(context.cacheFolder, 'remote', `${digest(name, JSON.stringify(settings))}.json`);
  const last = readSnapshot(file);
  if (last && !context.refresh) return pullOf(last);
  if (context.offline) throw neverPulled(name);

  context.onProgress?.(`Pulling ${name}`);
  const now = Date.now();
  const isWholeDue = !last || context.full || context.whole || !isRecent(last, now);
  const remote = remoteContext(name, {
    root: context.root,
    since: isWholeDue ? undefined : new Date(Date.parse(last.pulledAt) - MARGIN_MS),
    known: new Map(context.full ? [] : last?.entries.map(({ id, version }) => [id, version])),
    memo: context.full ? undefined : last?.memo,
  });
  try {
    const source = await adapter.open(settings, remote);
    const listing = await source.list();
    if (!('whole' in listing) && isWholeDue) {
      const fix = 'Have it give "whole" where "context.since" is not set.';
      throw new InputError(name, 'its adapter listed only changes, where every document was asked for', fix);
    }
    const entries = await gather(name, source, listing, context.full ? [] : (last?.entries ?? []), context);
    const pulledAt = new Date(now).toISOString();
    const snapshot: Snapshot = {
      pulledAt,
      wholeAt: 'whole' in listing ? pulledAt : (last?.wholeAt ?? pulledAt),
      entries: entries.map(({ document, ...entry }) => ({
        ...entry,
        document: { ...document, title: remote.maskSpecText(document.title), body: remote.maskSpecText(document.body) },
      })),
      notes: listing.notes?.map(remote.mask),
      departures: await departuresOf(source, entries, last),
      memo: source.memo && masked(source.memo(), remote.maskSpecText),
    };
    writeWhole(file, JSON.stringify(snapshot));
    return pullOf(snapshot);
  } catch (cause) {
    const error = explained(name, cause, remote.mask, "Check the source's settings and base URL.");
    if (last)
      writeWhole(file, JSON.stringify({ ...last, failure: `${error.problem}. ${error.fix}`.replace(/\.$/, '') }));
    throw error;
  }
}

/** Not so where the clock has been set back: a filter by a time still to come would hide every edit. */
function isRecent({ pulledAt, wholeAt }: Snapshot, now: number): boolean {
  return Date.parse(pulledAt) <= now && now - Date.parse(wholeAt) <= WHOLE_EVERY_MS;
}

function masked(value: unknown, mask: (text: string) => string): unknown {
  return JSON.parse(
    JSON.stringify(value ?? null, (_, part: unknown) => (typeof part === 'string' ? mask(part) : part)),
  );
}

async function gather(
  name: string,
  source: RemoteSource,
  listing: Listing,
  earlier: Kept[],
  { onProgress }: PullContext,
): Promise<Kept[]> {
  const before = new Map(earlier.map((entry) => [entry.id, entry]));
  const now = new Map<string, Entry>('whole' in listing ? [] : before);
  for (const id of 'left' in listing ? listing.left : []) now.delete(id);
  const listed = 'whole' in listing ? listing.whole : listing.changed;
  entriesSchema.parse(listed);
  for (const entry of listed) now.set(entry.id, entry);
  refuseTooMany({ failure: (problem, fix = '') => new InputError(name, problem, fix) }, now.size);

  const countOne = countingTo(now.size, `documents of ${name} read`, onProgress);
  const kept = await mapSome([...now.values()], async (entry): Promise<Kept> => {
    const old = before.get(entry.id);
    const version = entry.version ?? undefined;
    const unchanged = version !== undefined && version === old?.version ? old.document : undefined;
    const document = documentSchema.parse(entry.document ?? unchanged ?? (await source.fetch?.(entry)));
    countOne();
    return { id: entry.id, version, document };
  });
  return kept.sort((a, b) => compareText(pathOf(a.document), pathOf(b.document)));
}

async function departuresOf(
  source: RemoteSource,
  entries: Kept[],
  last: Snapshot | undefined,
): Promise<Snapshot['departures']> {
  const present = new Set(entries.map(({ id }) => id));
  const paths = new Set(entries.map(({ document }) => pathOf(document)));
  const gone = (last?.entries ?? []).filter(({ id }) => !present.has(id)).slice(0, MAX_DEPARTURES_ASKED);
  const found = await mapSome(
    gone,
    async ({ id, document }) => [pathOf(document), await source.departure?.(id)] as const,
  );
  return Object.fromEntries(
    [...Object.entries(last?.departures ?? {}), ...found].flatMap(([path, why]) =>
      why && !paths.has(path) ? [[path, why]] : [],
    ),
  );
}

function pathOf({ id, path }: RemoteDocument): string {
  return path ?? `${id}.md`;
}

function pullOf({ entries, pulledAt, failure, departures, notes }: Snapshot): Pull {
  const documents = entries
    .filter(({ document }) => !isFiledBug(document.body))
    .map(({ document: { isFile, ...document } }) => ({
      ...document,
      path: pathOf(document),
      ...(isFile && { id: undefined, title: document.title || undefined }),
    }));
  return { documents, remote: { pulledAt, failure }, departures, notes };
}

/** A damaged one is as good as none. */
function readSnapshot(file: string): Snapshot | undefined {
  try {
    const snapshot = JSON.parse(readFileSync(file, 'utf8')) as Snapshot;
    const isSound = snapshot.entries.every(({ document }) => typeof document.body === 'string');
    return isSound && Date.parse(snapshot.pulledAt) ? snapshot : undefined;
  } catch {
    return undefined;
  }
}
