import { z } from 'zod';
import { mapSome } from '../remote/concurrency.js';
import { allPages, batchesOf, refuseTooMany } from '../remote/paging.js';
import type { Jira } from './connect.js';
import { among } from './jql.js';

/** Cloud gives this many in a page only when no field is asked for. Data Center lowers it to its own limit. */
const LISTED_A_PAGE = 5000;
const FETCHED_A_REQUEST = 100;
const LISTING_ATTEMPTS = 3;

const issueSchema = z.object({
  id: z.string(),
  key: z.string(),
  fields: z.custom<Record<string, unknown>>((value) => typeof value === 'object').optional(),
});
const issues = z.array(issueSchema);
const cloudPage = z.object({
  issues,
  isLast: z.boolean().nullish(),
  nextPageToken: z.string().nullish(),
  warnings: z.array(z.object({ message: z.string().optional() })).nullish(),
});
const dataCenterPage = z.object({ issues, total: z.number() });
const bulkReply = z.object({ issues, issueErrors: z.array(z.object({ errorMessage: z.string() })).nullish() });

export type Issue = z.infer<typeof issueSchema>;

/** Every ticket that matches `condition`, which has no order of its own. */
export function searchIssues(jira: Jira, condition: string, fields: string[] = ['key']): Promise<Issue[]> {
  return (jira.isCloud ? searchCloud : searchDataCenter)(jira, condition, fields);
}

/** Data Center only: the tickets from `startAt` on, newest first, and how many match in all. */
export async function pageOfIssues(jira: Jira, condition: string, startAt: number = 0, fields: string[] = ['key']) {
  const body = { jql: ordered(condition), fields, startAt, maxResults: LISTED_A_PAGE };
  return dataCenterPage.parse(await jira.json(`${jira.api}/search`, { body }));
}

/** By id or key. Nothing where it is deleted or hidden, which Jira answers alike. */
export async function getIssue(jira: Jira, id: string, fields: string[] = ['key']): Promise<Issue | undefined> {
  const query = { fields: fields.join() };
  const reply = await jira.request(`${jira.api}/issue/${encodeURIComponent(id)}`, { query, allow: [404] });
  return reply.status === 404 ? undefined : issueSchema.parse(reply.json());
}

/** Reads tickets in batches, several at once. `convert` runs on each while other batches are on their way. */
export async function fetchIssues<Result>(
  jira: Jira,
  ids: string[],
  fields: string[],
  convert: (issue: Issue) => Result,
): Promise<Result[]> {
  const results = await mapSome(batchesOf(ids, FETCHED_A_REQUEST), async (batch) => {
    const found = await fetchBatch(jira, batch, fields);
    const given = new Set(found.map(({ id }) => id));
    // A batch leaves tickets out without a word. Only a 404 shows that one was deleted since the index saw it.
    const stragglers = await mapSome(
      batch.filter((id) => !given.has(id)),
      (id) => getIssue(jira, id, fields),
    );
    return [...found, ...stragglers].flatMap((issue) => (issue ? [convert(issue)] : []));
  });
  return results.flat();
}

async function fetchBatch(jira: Jira, ids: string[], fields: string[]): Promise<Issue[]> {
  if (!jira.isCloud) {
    const body = { jql: among('id', ids), fields, maxResults: ids.length, validateQuery: false };
    return dataCenterPage.parse(await jira.json(`${jira.api}/search`, { body })).issues;
  }
  const body = { issueIdsOrKeys: ids, fields };
  const reply = bulkReply.parse(await jira.json(`${jira.api}/issue/bulkfetch`, { body }));
  const [error] = reply.issueErrors ?? [];
  if (error) throw jira.failure(`it could not give every ticket (${error.errorMessage})`);
  return reply.issues;
}

async function searchCloud(jira: Jira, condition: string, fields: string[]): Promise<Issue[]> {
  const found = await allPages(jira, async (nextPageToken) => {
    const body = { jql: ordered(condition), fields, maxResults: LISTED_A_PAGE, nextPageToken };
    const page = cloudPage.parse(await jira.json(`${jira.api}/search/jql`, { body }));
    const [warning] = page.warnings ?? [];
    if (warning) throw jira.failure(`it may have cut its search short (${warning.message})`, 'Narrow the source.');
    return { items: page.issues, hasMore: !(page.isLast ?? !page.nextPageToken), next: page.nextPageToken };
  });
  return distinct(found);
}

/** Pages go by position, so a ticket that comes or goes meanwhile can push another out of sight. */
async function searchDataCenter(jira: Jira, condition: string, fields: string[]): Promise<Issue[]> {
  for (let attempt = 1; ; attempt++) {
    const first = await pageOfIssues(jira, condition, 0, fields);
    refuseTooMany(jira, first.total);
    const size = first.issues.length;
    const starts = Array.from({ length: size && Math.ceil(first.total / size) - 1 }, (_, at) => (at + 1) * size);
    const pages = [first, ...(await mapSome(starts, (startAt) => pageOfIssues(jira, condition, startAt, fields)))];
    const found = distinct(pages.flatMap((page) => page.issues));
    if (pages.every(({ total }) => total === found.length)) return found;
    if (attempt === LISTING_ATTEMPTS) {
      const problem = `its search counts ${pages.at(-1)?.total} tickets but lists ${found.length}`;
      throw jira.failure(problem, "Try again. If it lasts, Jira's index needs rebuilding.");
    }
  }
}

function ordered(condition: string): string {
  return `${condition} ORDER BY created DESC, key DESC`;
}

function distinct(found: Issue[]): Issue[] {
  return [...new Map(found.map((issue) => [issue.id, issue])).values()];
}
