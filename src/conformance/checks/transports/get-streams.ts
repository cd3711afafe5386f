import { dig, type JsonObject } from '../../../support/json-value.js';
import type { Fault, Incoming, Output } from '../../faults/fault.js';
import type { Check, ProbingCheck } from '../../framework/check.js';
import { shared } from '../../framework/subject.js';
import { all, expectStatus, judge, notApplicable, skip, type Verdict } from '../../framework/verdict.js';
import { type Exchange, isResponse, type Received } from '../../wire/exchange.js';
import { JSON_TYPE, STREAM_TYPE } from '../../wire/http-body.js';
import type { Session } from '../../wire/session.js';
import { PROGRESS } from '../patterns/progress.js';
import { isStream, LEGACY_HTTP, reportingCalls, STREAM_HEAD_MS } from './streams.js';

const TOKEN = 'specproof-while-listening';
const OTHER_STREAM_ID = 'specproof-other-stream';

interface Listening {
  first: Exchange;
  /** The GETs that opened a stream. */
  streams: Exchange[];
  /** Sent while they were open. */
  requests: Exchange[];
}

async function openGet(session: Session, headers: Record<string, string> = {}): Promise<Exchange> {
  const get = session.send({ httpMethod: 'GET', headers: { Accept: STREAM_TYPE, ...headers } });
  await get.until(() => get.http !== undefined, STREAM_HEAD_MS);
  return get;
}

const listening = shared(async (server): Promise<Listening> => {
  const [reporting] = await reportingCalls(server);
  const session = await server.handshaken();
  const first = await openGet(session);
  if (first.http && !isStream(first)) return { first, streams: [], requests: [] };
  const gets = isStream(first) ? [first, await openGet(session)] : [first];
  const requests = [await session.barrier()];
  if (reporting) requests.push(await session.request('tools/call', reporting, { meta: { progressToken: TOKEN } }));
  await session.barrier();
  for (const get of gets) get.abandon();
  return { first, streams: gets.filter(isStream), requests };
});

function whileListening(judgeAll: (seen: Listening) => Verdict[], whenNone: string): Pick<ProbingCheck, 'probe'> {
  return {
    async probe(server) {
      const seen = await listening(server);
      if (seen.first.http?.status === 405) return notApplicable('The server offers no GET stream');
      return seen.streams.length === 0 ? skip('No GET stream was seen to open') : all(judgeAll(seen), whenNone);
    },
  };
}

const isOurProgress = ({ message }: Received): boolean => dig(message, 'params', 'progressToken') === TOKEN;

/** Other notifications may be alike without being one and the same. */
function judgeRepeats({ streams, requests }: Listening): Verdict[] {
  const carriers = new Map<string, Exchange>();
  return [...requests, ...streams].flatMap((exchange) =>
    exchange.received
      .filter((received) => received.message?.id !== undefined || isOurProgress(received))
      .map((received) => {
        const carrier = carriers.get(received.text) ?? exchange;
        carriers.set(received.text, carrier);
        return judge(received, carrier !== exchange && 'One message was sent on two streams');
      }),
  );
}

/** Has the reference answer a GET as if it were a ping, and sends `message`, if given, in place of that answer. */
function onGetStream(message?: JsonObject, resumed = false): Fault {
  const turned = new WeakSet<Incoming>();
  let count = 0;
  return {
    request(incoming) {
      if (incoming.httpMethod !== 'GET' || resumed !== 'last-event-id' in incoming.headers) return undefined;
      turned.add(incoming);
      incoming.httpMethod = 'POST';
      Object.assign(incoming.headers, { accept: `${JSON_TYPE}, ${STREAM_TYPE}`, 'content-type': JSON_TYPE });
      Object.assign(incoming.message, { jsonrpc: '2.0', id: `turned-${count++}`, method: 'ping' });
      return undefined;
    },
    message: (_message, cause): Output[] | undefined =>
      message && cause && turned.has(cause) ? [{ jsonrpc: '2.0', ...message }] : undefined,
  };
}

export const getStreamChecks: Check[] = [
  {
    ...LEGACY_HTTP,
    id: 'http-get-stream',
    title: 'A GET gets an event stream or status 405',
    async probe(server) {
      const { first } = await listening(server);
      if (!first.http) return skip('A GET got no headers, which a server may hold back until its first event');
      if (first.http.status >= 300) return expectStatus(first, 405, 'A GET that opened no stream');
      return judge(first, !isStream(first) && 'A GET was accepted with no event stream');
    },
    fault: { request: ({ httpMethod }) => (httpMethod === 'GET' ? { status: 404 } : undefined) },
  },
  {
    ...LEGACY_HTTP,
    id: 'sse-get-no-responses',
    title: 'The GET stream carries no response',
    ...whileListening(
      ({ streams }) =>
        streams.map((get) =>
          judge(get, get.received.some(({ message }) => isResponse(message)) && 'A response came on the GET stream'),
        ),
      'No GET stream was open',
    ),
    fault: () => onGetStream(),
    alsoBreaks: ['jsonrpc-result-id'],
  },
  {
    ...LEGACY_HTTP,
    id: 'sse-get-unrelated',
    title: 'The progress of a running request stays off the GET stream',
    ...whileListening(
      ({ streams, requests }) =>
        [...requests, ...streams]
          .filter(({ received }) => received.some(isOurProgress))
          .map((carrier) =>
            judge(carrier, !carrier.isRequest && "A running request's progress came on the GET stream"),
          ),
      'No safe tool reports progress',
    ),
    fault: () => onGetStream({ method: PROGRESS, params: { progressToken: TOKEN, progress: 0 } }),
    alsoBreaks: ['sse-no-broadcast'],
  },
  {
    ...LEGACY_HTTP,
    id: 'sse-no-broadcast',
    title: 'With several streams open, each message comes on only one',
    ...whileListening(judgeRepeats, 'Nothing came while the streams were open'),
    fault: () => onGetStream({ id: 'to-all', method: 'ping' }),
    alsoBreaks: ['jsonrpc-request-id-unique'],
  },
  {
    ...LEGACY_HTTP,
    id: 'sse-replay-own-stream',
    title: "Resuming a stream replays none of another stream's messages",
    async probe(server) {
      const session = await server.handshaken();
      // Nothing follows a stream's last event, so a correct server has nothing to replay.
      const lastId = (await session.barrier()).events.findLast(({ id }) => id)?.id;
      if (!lastId || !/^[ -~]+$/.test(lastId)) return skip('The server gave no event id to resume from');
      await session.barrier({ id: OTHER_STREAM_ID });
      const get = await openGet(session, { 'Last-Event-ID': lastId });
      await session.barrier();
      get.abandon();
      if (!isStream(get)) return skip('The server did not resume the stream');
      const isMixed = get.received.some(({ message }) => isResponse(message) && message.id === OTHER_STREAM_ID);
      return judge(get, isMixed && 'Resuming one stream replayed the response that belongs to another');
    },
    fault: () => onGetStream({ id: OTHER_STREAM_ID, result: {} }, true),
    alsoBreaks: ['jsonrpc-result-id'],
  },
];
