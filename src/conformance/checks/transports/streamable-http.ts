import { ERROR } from '../../../protocol/revisions.js';
import { show } from '../../../support/json-value.js';
import { editRequests, swapStatus } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import type { Subject } from '../../framework/subject.js';
import {
  all,
  expectError,
  expectStatus,
  fail,
  judge,
  notApplicable,
  pass,
  resultOf,
  skip,
  type Verdict,
} from '../../framework/verdict.js';
import { JSON_TYPE, mediaType, STREAM_TYPE } from '../../wire/http-body.js';
import { unknownMethodCall } from '../shared/calls.js';

/** Only ever a header's value, in a domain that cannot exist. */
const FOREIGN_ORIGIN = 'http://specproof.invalid';

const TOO_MANY_REQUESTS = 429;

async function judgeForeignOrigin(server: Subject): Promise<Verdict> {
  const session = await server.session();
  const exchange = await session.barrier({ headers: { Origin: FOREIGN_ORIGIN }, irregular: true });
  const what = `A request with Origin: ${FOREIGN_ORIGIN}`;
  if (server.revision >= '2025-11-25') return expectStatus(exchange, 403, what);
  if (exchange.result) return fail(`${what} was served`, exchange);
  // Earlier revisions leave the manner of refusal open, so only a served request shows that the origin was its cause.
  const { http, error, ended } = exchange;
  const isRefused = http ? http.status >= 400 || error !== undefined : ended;
  if (!isRefused || http?.status === TOO_MANY_REQUESTS) return skip(`${what} got ${exchange.outcome}`);
  const control = await session.barrier();
  resultOf(control);
  return pass(exchange, control);
}

export const streamableHttpChecks: Check[] = [
  {
    id: 'http-origin',
    title: 'A request from a foreign origin is refused',
    introducedIn: '2025-03-26',
    transports: ['http'],
    probe: judgeForeignOrigin,
    fault: editRequests(({ headers }) => delete headers.origin),
  },
  {
    id: 'http-reply-content-type',
    title: 'A request is answered with JSON or with an event stream',
    introducedIn: '2025-03-26',
    transports: ['http'],
    watch: ({ exchanges }) =>
      all(
        exchanges.flatMap((exchange) => {
          if (!exchange.isRequest || !exchange.http || exchange.http.status >= 300) return [];
          const type = mediaType(exchange.http.headers);
          const isKnown = type === JSON_TYPE || type === STREAM_TYPE;
          return judge(exchange, !isKnown && `The reply to ${exchange.method} has ${show(type)} as its Content-Type`);
        }),
        'No request was accepted',
      ),
    fault: {
      head({ headers }, { message }) {
        if (message.method === 'tools/list') headers['content-type'] = 'text/plain';
      },
    },
  },
  {
    id: 'http-unknown-method',
    title: 'An unknown method gets status 404 and the matching JSON-RPC error',
    introducedIn: '2026-07-28',
    transports: ['http'],
    async probe(server) {
      const exchange = await unknownMethodCall(server);
      const what = 'A request for an unknown method';
      return all([expectStatus(exchange, 404, what), expectError(exchange, ERROR.methodNotFound, what)], what);
    },
    fault: swapStatus(404, 200),
  },
  {
    id: 'http-session-ended',
    title: 'A request in a session that has ended gets status 404',
    introducedIn: '2025-03-26',
    removedIn: '2026-07-28',
    transports: ['http'],
    async probe(server) {
      const session = await server.handshaken();
      if (session.id === undefined) return notApplicable('The server uses no sessions');
      const { http } = await session.send({ httpMethod: 'DELETE' }).settled();
      if (!http || http.status >= 300) return skip('The server did not let the client end its session');
      return expectStatus(await session.barrier({ irregular: true }), 404, 'A request in an ended session');
    },
    fault: swapStatus(404, 400),
  },
];
