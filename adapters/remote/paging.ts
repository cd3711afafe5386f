import type { Http } from './http.js';

export const MAX_DOCUMENTS = 100_000;

type Service = Pick<Http, 'failure'>;

export interface ListPage<Item> {
  items: Item[];
  hasMore: boolean;
  /** The cursor or link of the page after it. */
  next?: string | null;
}

/** For as soon as the number is known, before anything is spent on reading them. */
export function refuseTooMany(service: Service, documents: number): void {
  if (documents > MAX_DOCUMENTS) throw service.failure(`it has over ${MAX_DOCUMENTS} documents`, 'Narrow it.');
}

/** Every item of a list that goes by cursors. One that breaks off, circles or never ends is a failure. */
export async function allPages<Item>(
  service: Service,
  pageAt: (cursor: string | undefined) => Promise<ListPage<Item>>,
): Promise<Item[]> {
  const found: Item[] = [];
  const cursors = new Set<string>();
  for (let cursor: string | undefined; ; ) {
    const { items, hasMore, next } = await pageAt(cursor);
    for (const item of items) found.push(item);
    refuseTooMany(service, found.length);
    if (!hasMore) return found;
    if (!next || cursors.has(next) || cursors.size >= MAX_DOCUMENTS)
      throw service.failure('its list broke off before the last page, with no way to the next');
    cursors.add(next);
    cursor = next;
  }
}

export function batchesOf<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
