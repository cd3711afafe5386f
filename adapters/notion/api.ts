import { z } from 'zod';
import type { Http, HttpRequest, Reply } from '../remote/http.js';
import type { RemoteContext } from '../remote/model.js';
import { allPages } from '../remote/paging.js';

/** The first that has data sources. */
const VERSION = '2025-09-03';
const PAGE_SIZE = 100;

const listSchema = z.object({
  results: z.array(z.unknown()),
  has_more: z.boolean(),
  next_cursor: z.string().nullable(),
  request_status: z.object({ type: z.string() }).optional(),
});

export class NotionApi {
  readonly http: Http;
  /** Notion's own clock at its first reply, before which nothing was read. */
  startedAt = Number.NaN;

  constructor(context: RemoteContext, baseUrl: string, token: string) {
    this.http = context.connect({
      service: 'Notion',
      baseUrl,
      headers: { authorization: `Bearer ${token}`, 'notion-version': VERSION },
      accessFix:
        'Check NOTION_TOKEN and the id, and share the page or database with the integration (••• > Connections).',
    });
  }

  async request(path: string, request?: HttpRequest): Promise<Reply> {
    const reply = await this.http.request(`/v1${path}`, request);
    this.startedAt ||= Date.parse(reply.headers.get('date') ?? '') || Date.now();
    return reply;
  }

  /** Every page of a list. With a body it is a query. */
  all<Item>(path: string, item: z.ZodType<Item>, body?: object): Promise<Item[]> {
    return allPages(this.http, async (cursor) => {
      const paging = { page_size: PAGE_SIZE, start_cursor: cursor };
      const reply = await this.request(path, body ? { body: { ...body, ...paging } } : { query: paging });
      const page = listSchema.parse(reply.json());
      if (page.request_status?.type === 'incomplete') {
        throw this.http.failure(
          'it cut the list short, as it does at 10,000 rows',
          'Narrow the source with "filter", or split it into several.',
        );
      }
      return { items: z.array(item).parse(page.results), hasMore: page.has_more, next: page.next_cursor };
    });
  }
}
