import { ERROR, META } from '../../../protocol/revisions.js';
import { dig, isObject, objectsAt } from '../../../support/json-value.js';
import { editMessages, set } from '../../faults/builders.js';
import type { Fault } from '../../faults/fault.js';
import type { Check } from '../../framework/check.js';
import { type Subject, shared } from '../../framework/subject.js';
import { all, fail, judge, pass, resultOf, skip, Unmet, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { claimedLists, type List } from '../shared/lists.js';
import { refuseWhen } from './meta.js';

const [FIRST_ID, CONTINUED_ID] = ['opens-connection', 'continues-list'];
const STRANGER = { name: 'another-client', version: '0.0.1' };
const THREADS = ['thread-a', 'thread-b', 'thread-c', 'thread-d'];
const THREAD_KEY = 'dev.specproof/thread';

/** A list whose first page came on the main connection: one with more pages, if there is any. */
const someList = shared(async (server): Promise<{ list: List; pages: Exchange[] }> => {
  const lists = [];
  for (const list of claimedLists(server)) lists.push({ list, pages: await list.pages(server) });
  const served = lists.filter(({ pages }) => pages[0]?.result);
  const found = served.find(({ pages }) => pages[1]?.result) ?? served[0];
  if (!found) throw new Unmet('The server gave no list');
  return found;
});

/** On a new connection, without discovery: the list's first page, and its second by the old connection's cursor. */
const elsewhere = shared(async (server): Promise<{ first: Exchange; continued?: Exchange }> => {
  const { list, pages } = await someList(server);
  const session = server.connect();
  const cursor = pages[1]?.result && pages[0]?.result?.nextCursor;
  const first = await session.start(list.method, {}, { id: FIRST_ID, irregular: true }).settled(server.startTimeoutMs);
  if (!first.result) await server.needAnotherSession(first);
  if (!first.result || !cursor) return { first };
  return { first, continued: await session.request(list.method, { cursor }, { id: CONTINUED_ID, irregular: true }) };
});

function expectServed(exchange: Exchange, what: string): Verdict {
  return exchange.excuse
    ? skip(exchange.excuse)
    : judge(exchange, !exchange.result && `${what} got ${exchange.outcome}`);
}

function refuseId(refused: string): Fault {
  const error = { code: ERROR.invalidParams, message: 'Unknown on this connection' };
  return {
    request: ({ message: { id } }) => (id === refused ? { message: { jsonrpc: '2.0', id, error } } : undefined),
  };
}

async function compareClients(server: Subject): Promise<Verdict> {
  const { list } = await someList(server);
  const session = await server.session();
  const namesIn = ({ result }: Exchange): string =>
    JSON.stringify(
      result &&
        objectsAt(result, list.key)
          .map(({ name }) => name)
          .sort(),
    );
  const before = await session.request(list.method);
  const other = await session.request(list.method, {}, { meta: { [META.clientInfo]: STRANGER } });
  resultOf(before);
  if (other.excuse) return skip(other.excuse);
  if (namesIn(other) === namesIn(before)) return pass(before, other);
  const after = await session.request(list.method);
  if (namesIn(after) !== namesIn(before)) return skip(`${list.method} changes by itself`);
  return fail(`${list.method} is answered differently for a client of another name`, before, other);
}

const CHECKS: Check[] = [
  {
    id: 'stateless-first-request',
    title: 'A request is served as the first on its connection, without discovery',
    async probe(server) {
      const { first } = await elsewhere(server);
      return expectServed(first, `As the first request of a connection, ${first.method}`);
    },
    fault: refuseId(FIRST_ID),
  },
  {
    id: 'stateless-other-connection',
    title: 'A list that was begun on one connection can be continued on another',
    async probe(server) {
      const { continued } = await elsewhere(server);
      if (!continued) return skip('No list could be continued');
      return expectServed(continued, `With a cursor from another connection, ${continued.method}`);
    },
    fault: refuseId(CONTINUED_ID),
  },
  {
    id: 'stateless-interleaved',
    title: 'Unrelated requests that are open together on one connection are all served',
    async probe(server) {
      const { list } = await someList(server);
      const session = await server.session();
      const send = (thread: string): Promise<Exchange> =>
        session.request(list.method, {}, { meta: { [THREAD_KEY]: thread }, irregular: true });
      resultOf(await send('alone'));
      const sent = await Promise.all(THREADS.map(send));
      const verdicts = sent.map((exchange) => expectServed(exchange, `Sent together with others, ${list.method}`));
      return all(verdicts, 'Nothing was sent');
    },
    fault: refuseWhen((meta) => meta[THREAD_KEY] === THREADS[1]),
  },
  {
    id: 'meta-client-info-no-effect',
    title: 'What the server lists does not depend on the name of the client',
    probe: compareClients,
    fault: editMessages(
      ({ result }, cause) =>
        dig(cause?.message, 'params', '_meta', META.clientInfo, 'name') === STRANGER.name &&
        isObject(result) &&
        set({ tools: [] })(result),
    ),
  },
];

export const statelessnessChecks: Check[] = CHECKS.map((check) => ({ ...check, introducedIn: '2026-07-28' }));
