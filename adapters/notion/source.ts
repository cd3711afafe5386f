import { z } from 'zod';
import { digest } from '../../src/support/digest.js';
import { packageVersion } from '../../src/support/package-files.js';
import { blocks } from '../convert/markdown.js';
import { notionToMarkdown } from '../convert/notion.js';
import type { NotionSettings } from '../notion.js';
import { mapSome } from '../remote/concurrency.js';
import type { Departure, Entry, Listing, RemoteSource } from '../remote/model.js';
import { refuseTooMany } from '../remote/paging.js';
import type { NotionApi } from './api.js';
import { readContent } from './blocks.js';
import { criteriaPropertiesOf, factsOf, type Page, pageSchema, sectionsOf } from './properties.js';

/** Edit times are rounded to the minute, so one this recent may also stand for an edit still to come. */
const SETTLES_IN_MS = 120_000;
/** Some edits, such as renaming a page that is mentioned, change a page's words but not its time. */
const REREAD_AFTER_MS = 86_400_000;

const databaseSchema = z.object({
  in_trash: z.boolean().optional(),
  data_sources: z.array(z.object({ id: z.string(), name: z.string() })),
});
/** A wiki lists the databases in it among its rows. */
const rowSchema = z.discriminatedUnion('object', [pageSchema, z.object({ object: z.literal('data_source') })]);
const readingSchema = z.object({
  /** Absent where the next pull cannot trust the page's time. */
  stamp: z.string().optional(),
  readAt: z.number(),
  body: z.string(),
  subpages: z.array(z.string()),
  hasUnsupported: z.boolean(),
});

type Reading = z.output<typeof readingSchema>;

/**
 * Rows are always listed in full, a hundred a request, which shows deletions at once. The cost is in the blocks,
 * and only those of edited pages are read again.
 */
export class NotionSource implements RemoteSource {
  private readonly earlier: Record<string, Reading>;
  private readonly readings: Record<string, Reading> = {};

  constructor(
    private readonly api: NotionApi,
    private readonly settings: NotionSettings,
    memo: unknown,
  ) {
    if (!settings.database && !settings.pages) {
      throw api.http.failure('it does not say what to read', 'Give it a database or pages.');
    }
    this.earlier = z.record(z.string(), readingSchema).safeParse(memo).data ?? {};
  }

  async list(): Promise<Listing> {
    const { database, pages = [], subpages } = this.settings;
    const named = await mapSome(pages, (id) => this.named(id));
    let level = [...(database ? await this.rowsOf(database) : []), ...named.flat()];
    this.checkProperty(level);
    let whole: Entry[] = [];
    const met = new Set(level.map(({ id }) => id));
    while (level.length > 0) {
      const distinct = [...new Map(level.map((page) => [page.id, page])).values()];
      refuseTooMany(this.api.http, whole.length + distinct.length);
      whole = whole.concat(await mapSome(distinct, (page) => this.entryOf(page)));
      const inner = new Set(subpages ? distinct.flatMap(({ id }) => this.readings[id]?.subpages ?? []) : []);
      const unread = [...inner].filter((id) => !met.has(id));
      for (const id of unread) met.add(id);
      const found = await mapSome(unread, async (id) => (await this.api.request(`/pages/${id}`)).json());
      level = found.map((page) => pageSchema.parse(page)).filter((page) => !isTrashed(page));
    }
    const notes = whole
      .filter(({ id }) => this.readings[id]?.hasUnsupported)
      .map(({ document }) => `"${document?.title}" has blocks that Notion's API withholds, which were not read`);
    return { whole, notes };
  }

  async departure(id: string): Promise<Departure> {
    const reply = await this.api.request(`/pages/${id}`, { allow: [404] });
    return reply.status === 404 || isTrashed(pageSchema.parse(reply.json())) ? 'deleted' : 'left-filter';
  }

  memo(): unknown {
    return this.readings;
  }

  /** A link does not always tell a page from a database. */
  private async named(id: string): Promise<Page[]> {
    const reply = await this.api.request(`/pages/${id}`, { allow: [400] });
    if (reply.status === 400) return this.rowsOf(id);
    const page = pageSchema.parse(reply.json());
    if (isTrashed(page)) throw this.trashed(`page ${id}`);
    return [page];
  }

  private async rowsOf(id: string): Promise<Page[]> {
    const { dataSources, filter } = this.settings;
    const { in_trash, data_sources: all } = databaseSchema.parse((await this.api.request(`/databases/${id}`)).json());
    if (in_trash) throw this.trashed(`database ${id}`);
    const names = all.map(({ name }) => name);
    if (all.length === 0) {
      throw this.api.http.failure(
        `database ${id} shows no data source`,
        'If it is a linked view, name the original database, and share that with the integration.',
      );
    }
    const unknown = dataSources?.find((name) => !names.includes(name));
    if (unknown) throw this.api.http.failure(`it has no data source "${unknown}"`, `Use one of: ${names.join(', ')}.`);
    // An edit during the pull cannot move a row between pages of this order.
    const query = { filter, sorts: [{ timestamp: 'created_time', direction: 'ascending' }] };
    const rows = await mapSome(
      all.filter(({ name }) => dataSources?.includes(name) ?? true),
      (source) => this.api.all(`/data_sources/${source.id}/query`, rowSchema, query),
    );
    return rows.flat().filter((row): row is Page => row.object === 'page' && !isTrashed(row));
  }

  /** A property that was renamed would read as the removal of all its criteria. */
  private checkProperty(pages: Page[]): void {
    const { criteriaProperty: wanted } = this.settings;
    if (!wanted || pages.length === 0 || pages.some((page) => criteriaPropertiesOf(page, wanted).length > 0)) return;
    const names = new Set(pages.flatMap(({ properties }) => Object.keys(properties)));
    throw this.api.http.failure(
      `no page has a text property "${wanted}"`,
      `Correct "criteriaProperty". The properties are: ${[...names].join(', ')}.`,
    );
  }

  private async entryOf(page: Page): Promise<Entry> {
    const reading = await this.read(page);
    this.readings[page.id] = reading;
    return { id: page.id, document: { ...factsOf(page), body: reading.body } };
  }

  private async read(page: Page): Promise<Reading> {
    const properties = criteriaPropertiesOf(page, this.settings.criteriaProperty);
    const stamp = digest(packageVersion(), page.last_edited_time, JSON.stringify(properties));
    const last = this.earlier[page.id];
    if (last?.stamp === stamp && Date.now() - last.readAt < REREAD_AFTER_MS) return last;
    const { blocks: content, subpages, isSynced, hasUnsupported } = await readContent(this.api, page.id);
    const body = blocks([notionToMarkdown(content), ...(await sectionsOf(this.api, page, properties))]);
    const isSettled = this.api.startedAt - Date.parse(page.last_edited_time) > SETTLES_IN_MS;
    return { stamp: isSettled && !isSynced ? stamp : undefined, readAt: Date.now(), body, subpages, hasUnsupported };
  }

  private trashed(what: string): Error {
    return this.api.http.failure(`${what} is in the trash`, 'Restore it, or take it out of specproof.yaml.');
  }
}

function isTrashed({ in_trash, archived }: Page): boolean {
  return in_trash ?? archived ?? false;
}
