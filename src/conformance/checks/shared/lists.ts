import { type JsonObject, objectsAt } from '../../../support/json-value.js';
import { editResult, set } from '../../faults/builders.js';
import type { ProbingCheck } from '../../framework/check.js';
import { type Subject, shared } from '../../framework/subject.js';
import { all, expectResult, skip, Unmet, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import type { SendOptions, Session } from '../../wire/session.js';

const MAX_PAGES = 200;

export interface Listed {
  item: JsonObject;
  page: Exchange;
}

/** One of the paginated lists. It is fetched once for all checks. */
export interface List {
  method: string;
  key: string;
  capability: string;
  /** Every page, up to the first that fails or repeats a cursor. */
  pages(server: Subject): Promise<Exchange[]>;
  /** Skips the check that asks if the list could not be read in full. */
  items(server: Subject): Promise<Listed[]>;
}

function list(method: string, key: string, capability: string): List {
  const pages = shared((server) => fetchPages(server, method));
  return {
    method,
    key,
    capability,
    pages,
    async items(server) {
      const fetched = await pages(server);
      const broken = fetched.find((page) => !Array.isArray(page.result?.[key]));
      if (broken) throw new Unmet(`${method} gave no list: it got ${broken.outcome}`);
      if (typeof fetched.at(-1)?.result?.nextCursor === 'string') throw new Unmet(`${method} gave no last page`);
      return fetched.flatMap((page) => objectsAt(page.result, key).map((item) => ({ item, page })));
    },
  };
}

export async function fetchPages(
  server: Subject,
  method: string,
  on?: Session,
  options?: SendOptions,
): Promise<Exchange[]> {
  const session = on ?? (await server.session());
  const pages: Exchange[] = [];
  const seen = new Set<unknown>();
  let cursor: unknown;
  do {
    seen.add(cursor);
    const page = await session.request(method, { cursor }, options);
    pages.push(page);
    cursor = page.result?.nextCursor;
  } while (typeof cursor === 'string' && !seen.has(cursor) && pages.length < MAX_PAGES);
  return pages;
}

export const TOOLS = list('tools/list', 'tools', 'tools');
export const RESOURCES = list('resources/list', 'resources', 'resources');
export const TEMPLATES = list('resources/templates/list', 'resourceTemplates', 'resources');
export const PROMPTS = list('prompts/list', 'prompts', 'prompts');

/** What identifies each item on the pages, as JSON. */
export function namesOn({ key }: List, pages: Exchange[]): string[] {
  return pages
    .flatMap(({ result }) => objectsAt(result, key))
    .map(({ uri, uriTemplate, name }) => JSON.stringify([uri ?? uriTemplate ?? name]));
}

export function claimedLists(server: Subject): List[] {
  return [TOOLS, RESOURCES, TEMPLATES, PROMPTS].filter(({ capability }) => server.claims(capability));
}

/** The first pages of a list can break a rule about all of it, but do not show that it is kept. */
export function unlessCutShort(verdict: Verdict, ...lists: Exchange[][]): Verdict {
  const cut = lists.find((pages) => typeof pages.findLast(({ result }) => result)?.result?.nextCursor === 'string');
  return verdict.kind === 'kept' && cut ? skip(`${cut[0]?.method} gave no last page`) : verdict;
}

export function claimedPages(server: Subject): Promise<Exchange[][]> {
  return Promise.all(claimedLists(server).map(({ pages }) => pages(server)));
}

/** The one check that fails when a list cannot be read; those that need the list are then skipped. */
export function listCheck({ method, key, capability, pages }: List): ProbingCheck {
  return {
    id: `${key}-list`,
    title: `A server that declares ${capability} lists them on every page`,
    needs: capability,
    cites: { source: 'schema', anchor: `list${key}result`, level: 'MUST' },
    async probe(server) {
      const fetched = await pages(server);
      const cursors = fetched.map((page) => page.result?.nextCursor).filter((cursor) => typeof cursor === 'string');
      const loops = new Set(cursors).size < cursors.length;
      const problemOf = (result: JsonObject): string | false =>
        Array.isArray(result[key])
          ? loops && `The pages of ${method} run in a circle`
          : `${method} gave no ${key} array`;
      const verdicts = fetched.map((page) => expectResult(page, problemOf));
      return unlessCutShort(all(verdicts, `${method} was not sent`), fetched);
    },
    fault: editResult(method, set({ [key]: undefined })),
  };
}
