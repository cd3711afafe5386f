import { ERROR } from '../../../protocol/revisions.js';
import { dig, show } from '../../../support/json-value.js';
import type { Check } from '../../framework/check.js';
import { shared } from '../../framework/subject.js';
import { all, fail, judge, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import type { Session } from '../../wire/session.js';
import { NO_SUCH_METHOD } from '../shared/calls.js';

const AWKWARD_IDS = [0, '', -1, 1, '1', '0', 'null', 2 ** 31, Number.MAX_SAFE_INTEGER, 'a "b" é', 'long-'.repeat(40)];

/** The same request with an ordinary id, and with each awkward one. */
interface Round {
  usual: Exchange;
  awkward: Exchange[];
}

async function round(send: Session['barrier']): Promise<Round> {
  const usual = await send();
  if (!usual.answer) return { usual, awkward: [] };
  // All at once, so that 1 and "1" are open together, and dropped ids cost one timeout.
  return { usual, awkward: await Promise.all(AWKWARD_IDS.map((id) => send({ id, irregular: true }))) };
}

export const awkwardErrors = shared(async (server) => {
  const session = await server.session();
  return round((options) => session.request(NO_SUCH_METHOD, {}, options));
});

function judgeRound({ usual, awkward }: Round): Verdict[] {
  if (usual.answer?.message?.id !== usual.sent?.id) return [skip('An ordinary id was not repeated either')];
  return awkward.map((exchange) => {
    if (exchange.excuse) return skip(exchange.excuse);
    const what = `${exchange.method} with the id ${show(exchange.sent?.id)}`;
    if (!exchange.answer || Boolean(exchange.result) !== Boolean(usual.result))
      return fail(`${what} got ${exchange.outcome}; with an ordinary id it got ${usual.outcome}`, exchange);
    const id = dig(exchange.answer.message, 'id');
    return judge(exchange, id !== exchange.sent?.id && `${what} was answered with the id ${show(id)}`);
  });
}

export const awkwardIdChecks: Check[] = [
  {
    id: 'jsonrpc-awkward-ids',
    title: 'Results and errors come alike for every legal id, 0 and the empty string included',
    cites: { source: 'json-rpc', anchor: 'response_object', level: 'MUST' },
    async probe(server) {
      const errors = await awkwardErrors(server);
      // Up to 2025-11-25 an id may be used only once in a session.
      const session = await (server.era === 'legacy' ? server.handshaken() : server.session());
      const results = await round((options) => session.barrier(options));
      return all([results, errors].flatMap(judgeRound), 'No request was answered');
    },
    fault: {
      request: ({ message: { id, method } }) =>
        id === -1 && method !== NO_SUCH_METHOD
          ? { message: { jsonrpc: '2.0', id, error: { code: ERROR.invalidRequest, message: 'Bad id' } } }
          : undefined,
    },
  },
];
