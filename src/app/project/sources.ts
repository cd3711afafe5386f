import { join } from 'node:path';
import type { SourcedCriterion } from '../../coverage/ledger.js';
import { assignIds } from '../../criteria/ids.js';
import type { DocumentInfo, SpecDocument } from '../../criteria/model.js';
import type { Lifespan } from '../../drift/history.js';
import { readingOf } from '../../store/config.js';
import type { ParseCache } from '../../store/parse-cache.js';
import type { Warning } from '../../support/errors.js';
import { relativePath } from '../../support/paths.js';
import type { ReadingOptions } from '../options.js';
import { teamActorsIn } from './knowledge-file.js';
import type { PulledSource } from './pull.js';

export interface SourcedDocument extends DocumentInfo {
  source: string;
}

export interface Specs {
  criteria: SourcedCriterion[];
  documents: SourcedDocument[];
  warnings: Warning[];
}

/** The same for a document and its criteria. Two sources may each have a document of one path. */
export function documentKey({ source, path }: { source: string; path: string }): string {
  return `${source}\0${path}`;
}

export async function extractSources(
  root: string,
  sources: PulledSource[],
  cache: ParseCache,
  knowledge?: string,
): Promise<Specs> {
  const team = knowledge ? await cache.get('knowledge', [knowledge], () => teamActorsIn(knowledge)) : undefined;
  const pages = [];
  for (const source of sources) {
    const { name, folder, settings, adoptedIn } = source;
    const reading = readingOf(settings);
    const lifespans = await lifespansIn(source, reading, cache);
    for (const document of source.documents) {
      const { body, ...facts } = document;
      const extracted = await cache.get(
        `spec:${name}:${facts.path}`,
        [body, JSON.stringify([facts, reading])],
        async () => (await import('../../criteria/extract.js')).extractDocument(document, reading),
      );
      const file = folder && relativePath(root, join(folder, facts.path));
      const actors = team && (await actorsIn(document, name, { ...reading, actors: team.actors }, cache));
      const origins = extracted.criteria.map(({ actor }, at) => ({
        ...(actors && actors[at] !== actor && { actor: actors[at], builtInActor: actor }),
        source: name,
        file,
        documentId: extracted.info.id,
        ...(lifespans[facts.path]?.[at] ?? { introducedIn: adoptedIn?.[facts.path] }),
      }));
      pages.push({ extracted, source: name, file, origins });
    }
  }
  const origins = pages.flatMap((page) => page.origins);
  return {
    criteria: assignIds(pages.map(({ extracted }) => extracted)).map((criterion, at) =>
      Object.assign(criterion, origins[at]),
    ),
    documents: pages.map(({ extracted, source }) => ({ ...extracted.info, source })),
    warnings: [
      ...sources.flatMap(({ name, notes = [] }) => notes.map((message) => ({ path: name, message }))),
      ...pages.flatMap(({ extracted, file }) =>
        extracted.warnings.map((warning) => ({ ...warning, path: file ?? warning.path })),
      ),
      ...(team?.warnings ?? []),
    ],
  };
}

/** Each criterion's actor with the team's names. A second reading, so that nothing else can depend on them. */
async function actorsIn(
  document: SpecDocument,
  source: string,
  reading: ReadingOptions & { actors: string[] },
  cache: ParseCache,
): Promise<(string | null)[] | undefined> {
  const words = document.body.normalize('NFC').toLowerCase();
  const isNamed = (name: string): boolean =>
    name
      .toLowerCase()
      .split(' ')
      .every((word) => words.includes(word));
  if (!reading.actors.some(isNamed)) return undefined;
  return cache.get(`actors:${source}:${document.path}`, [JSON.stringify([document, reading])], async () =>
    (await import('../../criteria/extract.js')).extractDocument(document, reading).criteria.map(({ actor }) => actor),
  );
}

async function lifespansIn(
  { name, timeline }: PulledSource,
  reading: ReadingOptions,
  cache: ParseCache,
): Promise<Record<string, Lifespan[]>> {
  if (!timeline) return {};
  const texts = timeline.flatMap(({ documents }) => documents.flatMap(({ path, body }) => [path, body]));
  return cache.get(`history:${name}`, [JSON.stringify(reading), ...texts], async () =>
    (await import('../specs/lifespans.js')).lifespansOf(timeline, reading),
  );
}
