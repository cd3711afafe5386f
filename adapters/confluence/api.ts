import { z } from 'zod';
import type { Site } from '../atlassian/site.js';
import type { HttpRequest } from '../remote/http.js';
import type { Entry } from '../remote/model.js';
import { allPages } from '../remote/paging.js';

export interface Page {
  title: string;
  status: string;
  /** In the storage format. */
  body: string;
  labels: string[];
}

/** What Cloud and Data Center each do in their own way. Lists hold current pages only. */
export interface ConfluenceApi {
  /** What paths start with. */
  root: string;
  inSpace(key: string, title?: string): Promise<Entry[]>;
  below(id: string, kind: 'page' | 'folder'): Promise<Entry[]>;
  /** Nothing where it is deleted or hidden. */
  page(id: string): Promise<Page | undefined>;
}

export const labelsSchema = z.object({ results: z.array(z.object({ name: z.string() })).nullish() }).nullish();
export const bodySchema = z.object({ storage: z.object({ value: z.string() }) });

/** Every result of a list. Of a next-page link only the position is used, as its path may or may not hold `/wiki`. */
export function allResults<Item>(
  site: Site,
  path: string,
  query: HttpRequest['query'],
  item: z.ZodType<Item>,
): Promise<Item[]> {
  const envelope = z.object({ results: z.array(item), _links: z.object({ next: z.string().nullish() }).optional() });
  const parameter = site.isCloud ? 'cursor' : 'start';
  return allPages(site, async (position) => {
    const page = envelope.parse(await site.json(path, { query: { ...query, limit: 250, [parameter]: position } }));
    const link = page._links?.next;
    const next = link && new URL(link, site.baseUrl).searchParams.get(parameter);
    return { items: page.results, hasMore: Boolean(link), next };
  });
}

export async function unlessMissing(site: Site, path: string, query: HttpRequest['query']): Promise<unknown> {
  const reply = await site.request(path, { query, allow: [404] });
  return reply.status === 404 ? undefined : reply.json();
}
