import { z } from 'zod';
import type { Http, Reply } from '../remote/http.js';
import type { RemoteContext } from '../remote/model.js';
import { allPages } from '../remote/paging.js';

const ACCESS_FIX = 'Check that LINEAR_API_KEY is current, and may read this team.';
const BUDGETS = ['requests', 'complexity', 'endpoint-requests'];
/** Where no budget is said to be empty, the bucket is refilling. */
const SHORT_WAIT_MS = 2000;

const errorsSchema = z.object({
  errors: z.array(
    z.object({
      message: z.string(),
      extensions: z.object({ code: z.string().optional(), userPresentableMessage: z.string().nullish() }).optional(),
    }),
  ),
});

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

export interface Connection<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

export function connectionOf<Node>(node: z.ZodType<Node>): z.ZodType<Connection<Node>> {
  return z.object({
    nodes: z.array(node),
    pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullish() }),
  });
}

/** Linear's GraphQL endpoint, where the HTTP status says little: errors come with 200, and throttling with 400. */
export class LinearApi {
  readonly http: Http;

  constructor(context: RemoteContext, baseUrl: string, key: string) {
    // A personal key is refused with "Bearer", and an OAuth token without.
    const headers = { authorization: key.startsWith('lin_oauth_') ? `Bearer ${key}` : key };
    this.http = context.connect({ service: 'Linear', baseUrl, headers, accessFix: ACCESS_FIX, waitFor });
  }

  async ask<Data>(query: string, variables: object, shape: z.ZodType<Data>): Promise<Data> {
    return this.dataOf(await this.send(query, variables), shape);
  }

  /** Gives nothing where Linear knows no such issue. */
  async issue<Issue>(id: string, fields: string, shape: z.ZodType<Issue>): Promise<Issue | undefined> {
    const reply = await this.send(`query Issue($id: String!) { issue(id: $id) { ${fields} } }`, { id });
    const errors = errorsOf(reply);
    if (errors.length > 0 && errors.every(({ message }) => /^entity not found/i.test(message))) return undefined;
    return this.dataOf(reply, z.object({ issue: shape })).issue;
  }

  all<Node>(page: (after: string | undefined) => Promise<Connection<Node>>): Promise<Node[]> {
    return allPages(this.http, async (after) => {
      const { nodes, pageInfo } = await page(after);
      return { items: nodes, hasMore: pageInfo.hasNextPage, next: pageInfo.endCursor };
    });
  }

  private send(query: string, variables: object): Promise<Reply> {
    return this.http.request('/graphql', { body: { query, variables }, allow: [400] });
  }

  /** Data that comes beside errors is partial, so it is never used. */
  private dataOf<Data>(reply: Reply, shape: z.ZodType<Data>): Data {
    const [error] = errorsOf(reply);
    if (!error && reply.status !== 400) return z.object({ data: shape }).parse(reply.json()).data;
    const said = error?.extensions?.userPresentableMessage ?? error?.message ?? 'HTTP 400';
    const isAccess = /AUTHENTICATION|FORBIDDEN/.test(error?.extensions?.code ?? '');
    const fix = isAccess ? ACCESS_FIX : "Check the source's settings, or try again later.";
    throw this.http.failure(`it answered with an error (${said})`, fix);
  }
}

function errorsOf(reply: Reply): z.output<typeof errorsSchema>['errors'] {
  if (!reply.bytes.includes('"errors"')) return [];
  try {
    return errorsSchema.parse(reply.json()).errors;
  } catch (cause) {
    const isDataAlone = cause instanceof z.ZodError && !(reply.json() as { errors?: unknown }).errors;
    return isDataAlone ? [] : [{ message: `HTTP ${reply.status}` }];
  }
}

function waitFor(reply: Reply): number | undefined {
  const isLimited =
    reply.status === 429 || errorsOf(reply).some(({ extensions }) => extensions?.code === 'RATELIMITED');
  if (!isLimited) return undefined;
  const after = reply.headers.get('retry-after') ?? '';
  if (/^\d+$/.test(after)) return Number(after) * 1000;
  // Every reply tells of every budget, so only an empty one's reset counts. It is in milliseconds.
  const resets = BUDGETS.filter((budget) => reply.headers.get(`x-ratelimit-${budget}-remaining`) === '0')
    .map((budget) => Number(reply.headers.get(`x-ratelimit-${budget}-reset`)))
    .filter(Boolean);
  return resets.length > 0 ? Math.max(0, Math.max(...resets) - Date.now()) : SHORT_WAIT_MS;
}
