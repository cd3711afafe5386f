import { z } from 'zod';
import type { Site } from '../atlassian/site.js';
import { mapSome } from '../remote/concurrency.js';
import type { Entry } from '../remote/model.js';
import { batchesOf } from '../remote/paging.js';
import { allResults, bodySchema, type ConfluenceApi, labelsSchema, unlessMissing } from './api.js';

const V2 = '/wiki/api/v2';
/** The service gives a tree only to a limited depth, so a deep one is read in layers. */
const LAYER_DEPTH = 5;
const IDS_A_REQUEST = 100;

const summarySchema = z.object({
  id: z.string(),
  subtype: z.string().nullish(),
  version: z.object({ number: z.number() }).nullish(),
});
const descendantSchema = z.object({ id: z.string(), type: z.string(), status: z.string(), parentId: z.string() });
const pageSchema = z.object({ title: z.string(), status: z.string(), body: bodySchema, labels: labelsSchema });

type Descendant = z.infer<typeof descendantSchema>;

export function cloudApi(site: Site): ConfluenceApi {
  /** Pages also lie under folders, whiteboards, databases and embeds. */
  async function descendants(id: string, type: string, above: string[] = []): Promise<Descendant[]> {
    if (above.includes(id)) throw site.failure(`it lists ${type} ${id} below itself`);
    const path = `${V2}/${encodeURIComponent(type)}s/${encodeURIComponent(id)}/descendants`;
    const layer = await allResults(site, path, { depth: LAYER_DEPTH }, descendantSchema);
    const listed = new Set(layer.map((one) => one.id));
    let lowest = layer.filter(({ parentId }) => !listed.has(parentId));
    for (let depth = 1; depth < LAYER_DEPTH; depth++) {
      const parents = new Set(lowest.map((one) => one.id));
      lowest = layer.filter(({ parentId }) => parents.has(parentId));
    }
    const current = (some: Descendant[]): Descendant[] => some.filter(({ status }) => status === 'current');
    return [
      ...current(layer),
      ...(await mapSome(current(lowest), (one) => descendants(one.id, one.type, [...above, id]))).flat(),
    ];
  }

  return {
    root: '/wiki',
    async inSpace(key, title) {
      const [space] = await allResults(site, `${V2}/spaces`, { keys: key }, z.object({ id: z.string() }));
      if (!space) throw site.failure(`it shows this account no space "${key}"`, 'Check the key, and who may see it.');
      const path = `${V2}/spaces/${encodeURIComponent(space.id)}/pages`;
      return (await allResults(site, path, { status: 'current', title }, summarySchema)).map(entryOf);
    },
    async below(id, kind) {
      const ids = (await descendants(id, kind)).filter(({ type }) => type === 'page').map((page) => page.id);
      const summaries = await mapSome(batchesOf(ids, IDS_A_REQUEST), (batch) =>
        allResults(site, `${V2}/pages`, { id: batch.join() }, summarySchema),
      );
      const versioned = new Map(summaries.flat().map((summary) => [summary.id, entryOf(summary)]));
      return ids.map((page) => versioned.get(page) ?? { id: page });
    },
    async page(id) {
      const query = { 'body-format': 'storage', 'include-labels': true };
      const page = pageSchema
        .optional()
        .parse(await unlessMissing(site, `${V2}/pages/${encodeURIComponent(id)}`, query));
      const labels = (page?.labels?.results ?? []).map(({ name }) => name);
      return page && { ...page, body: page.body.storage.value, labels };
    },
  };
}

/** A live document is edited without publishing, so its version number is not relied on. */
function entryOf({ id, subtype, version }: z.infer<typeof summarySchema>): Entry {
  return { id, version: subtype === 'live' ? undefined : version?.number.toString() };
}
