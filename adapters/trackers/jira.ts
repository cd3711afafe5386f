import { z } from 'zod';
import { oneLine } from '../../src/support/plain-text.js';
import { shorten } from '../../src/support/words.js';
import { connectJira, type Jira } from '../jira/connect.js';
import { among, quoteJql } from '../jira/jql.js';
import { getIssue, type Issue, searchIssues } from '../jira/search.js';
import { CONCURRENCY, mapSome } from '../remote/concurrency.js';
import type { RemoteContext } from '../remote/model.js';
import { batchesOf } from '../remote/paging.js';
import { fitted } from './fit.js';
import { fillForm } from './jira-form.js';
import { bugAdf, bugWiki } from './jira-text.js';
import { fingerprintsOf } from './marker.js';
import type { Ticket, Tracker } from './model.js';
import type { JiraFiling } from './settings.js';

const MOST = { summary: 255, description: 32_767 };
const FIELDS = ['labels', 'description', 'status'];
const SEARCHED_AT_ONCE = 25;
const MOST_UNINDEXED = 2000;

export async function openJiraTracker(given: JiraFiling, context: RemoteContext): Promise<Tracker> {
  const settings = { ...given, project: given.project.toUpperCase() };
  const { project } = settings;
  const jira = connectJira(settings, context);
  await jira.confirmSignedIn();
  const [site, form] = await Promise.all([jira.siteUrl(), fillForm(jira, settings)]);

  // Another team's product may fail the same criterion, so a ticket elsewhere counts only if it was moved from here.
  const origin = `specproof-in-${project}`;
  const isOurs = ({ key, fields }: Issue): boolean =>
    key.startsWith(`${project}-`) || [fields?.labels].flat().includes(origin);

  const seen = new Map<string, { fingerprints: string[]; ticket: Ticket }>();
  const ticketOf = ({ key, fields }: Issue): Ticket => ({
    key,
    url: `${site}/browse/${encodeURIComponent(key)}`,
    status: z.object({ name: z.string() }).safeParse(fields?.status).data?.name,
  });
  const note = (issues: Issue[]): void => {
    for (const issue of issues) seen.set(issue.id, { fingerprints: fingerprintsOf(issue), ticket: ticketOf(issue) });
  };
  const ticketsFor = (fingerprint: string): Ticket[] =>
    [...seen.values()].flatMap(({ fingerprints, ticket }) => (fingerprints.includes(fingerprint) ? ticket : []));

  // A search lags behind writes, but keys count up and a read by key does not lag. A run of gaps is the end.
  let lastRead = 0;
  async function readNewest(): Promise<void> {
    for (const start = lastRead; lastRead - start < MOST_UNINDEXED; ) {
      const numbers = Array.from({ length: CONCURRENCY }, (_, at) => lastRead + at + 1);
      const issues = await mapSome(numbers, (number) => getIssue(jira, `${project}-${number}`, FIELDS));
      const last = numbers.findLast((_, at) => issues[at]);
      if (last === undefined) return;
      note(issues.filter((issue) => issue !== undefined));
      lastRead = last;
    }
    throw jira.failure(`its search is over ${MOST_UNINDEXED} tickets behind`);
  }

  const requestFor: Tracker['requestFor'] = (bug) => ({
    fields: {
      ...form.fields,
      summary: shorten(oneLine(bug.title), MOST.summary),
      description: fitted<object | string>(bug, MOST.description, jira.isCloud ? bugAdf : bugWiki),
      ...(form.labels && { labels: [...new Set([...form.labels, origin, bug.fingerprint])] }),
    },
  });

  return {
    name: `Jira ${project}`,
    address: `${site}/${project}`.toLowerCase(),
    problems: form.problems,
    requestFor,
    async findAll(fingerprints) {
      // Before the search, so that what is indexed meanwhile falls to one of the two. The index fills out of order.
      lastRead = Math.max(0, (await newestIndexed(jira, project)) - CONCURRENCY);
      for (const some of batchesOf(fingerprints, SEARCHED_AT_ONCE)) {
        const inText = some.map((one) => `description ~ ${quoteJql(`"${one}"`)}`);
        const found = await searchIssues(jira, `(${[among('labels', some), ...inText].join(' OR ')})`, FIELDS);
        note(found.filter(isOurs));
      }
      await readNewest();
      return new Map(fingerprints.map((one) => [one, ticketsFor(one)]));
    },
    async findAgain(fingerprint) {
      await readNewest();
      return ticketsFor(fingerprint);
    },
    async create(bug) {
      const reply = await jira.json(`${jira.api}/issue`, { body: requestFor(bug), writes: true });
      return ticketOf(z.object({ id: z.string(), key: z.string() }).parse(reply));
    },
  };
}

async function newestIndexed(jira: Jira, project: string): Promise<number> {
  const body = { jql: `project = ${quoteJql(project)} ORDER BY key DESC`, fields: ['key'], maxResults: 1 };
  const reply = await jira.json(`${jira.api}/search${jira.isCloud ? '/jql' : ''}`, { body });
  const [newest] = z.object({ issues: z.array(z.object({ key: z.string() })) }).parse(reply).issues;
  return Number(/\d+$/.exec(newest?.key ?? '')?.[0] ?? 0);
}
