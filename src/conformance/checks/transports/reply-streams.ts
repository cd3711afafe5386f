import { META } from '../../../protocol/revisions.js';
import { dig, isObject, show } from '../../../support/json-value.js';
import { editMessages } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, judge, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import type { Traffic } from '../../wire/traffic.js';
import { PROGRESS } from '../patterns/progress.js';
import { callsIfAny, progressTokenOf } from '../shared/calls.js';
import { MODERN_HTTP } from './header-cases.js';
import { isStream, LEGACY_HTTP } from './streams.js';

const NO_STREAM = 'No request was answered with an event stream';
const STREAM_END_MS = 2000;

const replyStreams = (exchanges: Exchange[]): Exchange[] =>
  exchanges.filter((exchange) => exchange.isRequest && !exchange.irregular && isStream(exchange));

function judgePriming(exchange: Exchange): Verdict[] {
  const first = exchange.events.find(({ retry }) => retry === undefined);
  // Until `initialize` is answered, the server cannot count on a client that copes with an empty event.
  if (!first || exchange.method === 'initialize') return [];
  const problem = `The stream for ${exchange.method} does not open with an event that has an id and no data`;
  return [judge(exchange, (!first.id || first.hasData) && problem)];
}

function judgeDelivery(exchange: Exchange, mayPause: boolean): Verdict[] {
  const { answer, abandoned, timedOut, events, method } = exchange;
  if (answer) return [judge(exchange, false)];
  // A slow call is cancelled, after which its stream may close empty.
  if (abandoned || timedOut) return [];
  if (!mayPause || !events.some(({ id }) => id))
    return [judge(exchange, `The stream for ${method} was closed before its response`)];
  if (events.some(({ retry }) => retry !== undefined)) return [skip('The server paused a stream, as it may')];
  return [judge(exchange, `The stream for ${method} was closed before its response, with no retry field`)];
}

/** Only a progress token or a subscription id shows which request a notification belongs to. */
function judgeRelation({ exchanges }: Traffic): Verdict {
  const tokens = new Set(exchanges.map(progressTokenOf));
  const verdicts = replyStreams(exchanges).flatMap((exchange) =>
    exchange.received.flatMap(({ message }) => {
      const problem = `The stream for ${exchange.method} carries another request's ${show(message?.method)}`;
      const token = message?.method === PROGRESS ? dig(message, 'params', 'progressToken') : undefined;
      if (token !== undefined && tokens.has(token))
        return judge(exchange, token !== progressTokenOf(exchange) && problem);
      const isSubscribed = dig(message, 'params', '_meta', META.subscriptionId) !== undefined;
      return isSubscribed && exchange.method !== 'subscriptions/listen' ? judge(exchange, problem) : [];
    }),
  );
  return all(verdicts, 'No stream carried a notification that names its request');
}

export const replyStreamChecks: Check[] = [
  {
    ...LEGACY_HTTP,
    id: 'sse-priming-event',
    title: 'A reply stream opens with an empty event that has an id',
    introducedIn: '2025-11-25',
    watch: ({ exchanges }) => all(replyStreams(exchanges).flatMap(judgePriming), NO_STREAM),
    fault: { event: (event) => void (event.hasData || delete event.id) },
  },
  {
    ...LEGACY_HTTP,
    id: 'sse-response-delivered',
    title: 'A reply stream stays open until its response, or says when to come back',
    watch: ({ exchanges }, { revision }) =>
      all(
        replyStreams(exchanges).flatMap((exchange) => judgeDelivery(exchange, revision >= '2025-11-25')),
        NO_STREAM,
      ),
    fault: { message: (_message, cause) => (dig(cause?.message, 'params', 'name') === 'fail' ? [] : undefined) },
    alsoBreaks: ['jsonrpc-requests-answered'],
  },
  {
    id: 'sse-ends-after-response',
    title: 'A reply stream ends after its response',
    introducedIn: '2025-03-26',
    transports: ['http'],
    async probe(server) {
      const calls = (await callsIfAny(server)).map(({ call }) => call);
      const answered = replyStreams([await (await server.session()).barrier(), ...calls]).filter(
        ({ answer }) => answer,
      );
      const verdicts = answered.map(async (exchange) => {
        const ended = await exchange.until(() => exchange.ended, STREAM_END_MS);
        if (exchange.abandoned) return skip('The client closed the stream first');
        return judge(exchange, !ended && `The stream for ${exchange.method} stayed open after its response`);
      });
      return all(await Promise.all(verdicts), NO_STREAM);
    },
    fault: { holdsStream: ({ message }) => dig(message, 'params', 'name') === 'count' },
  },
  {
    id: 'sse-messages-related',
    title: "A reply stream carries no other request's notifications",
    introducedIn: '2025-03-26',
    transports: ['http'],
    watch: judgeRelation,
    fault: editMessages(({ method, params }) => {
      if (method === PROGRESS && isObject(params) && params.progressToken === '') params.progressToken = 0;
    }),
  },
  {
    ...MODERN_HTTP,
    id: 'http-stream-unbuffered',
    title: 'An event stream tells proxies not to buffer it',
    watch: ({ exchanges }) =>
      all(
        replyStreams(exchanges).map((exchange) => {
          const isOff = String(exchange.http?.headers['x-accel-buffering']).toLowerCase() === 'no';
          return judge(exchange, !isOff && `The stream for ${exchange.method} lacks X-Accel-Buffering: no`);
        }),
        NO_STREAM,
      ),
    fault: { head: ({ headers }) => void delete headers['x-accel-buffering'] },
  },
  {
    ...LEGACY_HTTP,
    id: 'sse-event-ids-unique',
    title: 'No two events of a session share an id',
    async probe(server) {
      await callsIfAny(server);
      const session = await server.session();
      await Promise.all([session.barrier(), session.barrier()]);
      const seen = new Set<string>();
      const verdicts = session.connection.exchanges.flatMap((exchange) =>
        exchange.events.flatMap(({ id }) => {
          if (!id) return [];
          const isRepeat = seen.has(id);
          seen.add(id);
          return judge(exchange, isRepeat && `Two events of one session have the id ${show(id)}`);
        }),
      );
      return verdicts.length < 2 ? skip('Fewer than two events had an id') : all(verdicts, NO_STREAM);
    },
    fault: {
      event(event) {
        event.id &&= '1';
      },
    },
  },
];
