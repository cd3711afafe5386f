import { dig, objectsAt } from '../../../support/json-value.js';
import { editMessages } from '../../faults/builders.js';
import type { Fault } from '../../faults/fault.js';
import type { Check } from '../../framework/check.js';
import { type Subject, shared } from '../../framework/subject.js';
import { fail, pass, skip, Unmet, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { callsIfAny } from '../shared/calls.js';
import { claimedLists, fetchPages, type List, namesOn, PROMPTS, RESOURCES, TOOLS } from '../shared/lists.js';

/** Tells the rounds apart in a transcript. */
const ROUND = 'dev.specproof/round';

interface Listing {
  page: Exchange;
  order: string;
  members: string;
}

/** In the order of their fetching: `here` on the connection that has been in use, `there` on a new one. */
type Listings = Record<'first' | 'here' | 'there' | 'hereAgain' | 'thereAgain', Listing>;

function listingOf(list: List, pages: Exchange[]): Listing | undefined {
  const [page] = pages;
  const isWhole =
    pages.every(({ result }) => Array.isArray(result?.[list.key])) &&
    typeof pages.at(-1)?.result?.nextCursor !== 'string';
  const names = namesOn(list, pages);
  return page && isWhole ? { page, order: names.join(), members: [...new Set(names)].sort().join() } : undefined;
}

const allListings = shared(async (server): Promise<Map<List, Listings>> => {
  const lists = claimedLists(server).filter((list) => [TOOLS, PROMPTS, RESOURCES].includes(list));
  for (const list of lists) await list.pages(server);
  // The calls are the requests whose side effects would show. Without them the connections can still be compared.
  await callsIfAny(server);
  const [used, fresh] = [await server.session(), await server.handshaken()];
  const found = new Map<List, Listings>();
  for (const list of lists) {
    const listings: Record<string, Listing | undefined> = { first: listingOf(list, await list.pages(server)) };
    for (const [round, session] of Object.entries({ here: used, there: fresh, hereAgain: used, thereAgain: fresh }))
      listings[round] = listingOf(list, await fetchPages(server, list.method, session, { meta: { [ROUND]: round } }));
    if (Object.values(listings).every(Boolean)) found.set(list, listings as Listings);
  }
  return found;
});

async function listingsOf(server: Subject, list: List): Promise<Listings> {
  const listings = (await allListings(server)).get(list);
  if (!listings) throw new Unmet(`${list.method} could not be read in full each time`);
  return listings;
}

async function judgeMembers(server: Subject, list: List): Promise<Verdict> {
  const { first, here, there, hereAgain, thereAgain } = await listingsOf(server, list);
  const same = (one: Listing, ...others: Listing[]): boolean => others.every(({ members }) => members === one.members);
  if (same(first, here, there, hereAgain, thereAgain)) return pass(here.page, there.page);
  const announces = server.claims(`${list.capability}.listChanged`);
  // Two processes on stdio differ in age, so an announced change may have reached only one.
  const mayBeAge = server.transport === 'stdio' && announces && !same(first, here);
  if (same(here, hereAgain) && same(there, thereAgain) && !same(here, there) && !mayBeAge)
    return fail(`${list.method} gives another set on another connection`, here.page, there.page);
  // Resources may mirror something that never stands still.
  const followsRequests = !same(first, here) && !same(here, there) && !same(there, hereAgain);
  if (followsRequests && !announces && list !== RESOURCES)
    return fail(`${list.method} gives another set from one request to the next`, here.page, there.page);
  return skip(`The ${list.key} changed during the run, and time may be the cause`);
}

function editRounds({ method, key }: List, rounds: RegExp, edit: (items: unknown[]) => unknown[]): Fault {
  return editMessages(({ result }, cause) => {
    if (cause?.message.method === method && rounds.test(String(dig(cause.message, 'params', '_meta', ROUND))))
      Object.assign(result ?? {}, { [key]: edit(objectsAt(result, key)) });
  });
}

export const listStabilityChecks: Check[] = [
  ...[TOOLS, PROMPTS, RESOURCES].map(
    (list): Check => ({
      id: `${list.key}-same-on-each-connection`,
      title: `A new connection and one that has been in use get the same ${list.key}`,
      introducedIn: '2026-07-28',
      needs: list.capability,
      probe: (server) => judgeMembers(server, list),
      fault: editRounds(list, /^there/, (items) => items.slice(1)),
    }),
  ),
  {
    id: 'tools-order-stable',
    title: 'The same tools are listed in the same order each time',
    introducedIn: '2026-07-28',
    needs: 'tools',
    async probe(server) {
      if ((await TOOLS.items(server)).length < 2) return skip('The server lists fewer than two tools');
      const { here, ...others } = await listingsOf(server, TOOLS);
      const comparable = Object.values(others).filter(({ members }) => members === here.members);
      const reordered = comparable.find(({ order }) => order !== here.order);
      if (reordered) return fail('The same tools came in another order', here.page, reordered.page);
      return comparable[0] ? pass(here.page, comparable[0].page) : skip('The tools changed with each request');
    },
    fault: editRounds(TOOLS, /^hereAgain/, (items) => items.toReversed()),
  },
];
