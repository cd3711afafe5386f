import { ERROR } from '../../../protocol/revisions.js';
import { isObject } from '../../../support/json-value.js';
import { editMessages, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, expectError, fail, judge, pass, resultOf, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { NO_SUCH_METHOD, unknownMethodCall } from '../shared/calls.js';
import { claimedLists } from '../shared/lists.js';

const NOT_JSON = '{"jsonrpc":"2.0","method":"ping",';
const MALFORMED = [NOT_JSON, 'null', '{"jsonrpc":"2.0","method":7}'];

/** Silence is let pass: the transports forbid a client to send this, and the official SDKs drop it on stdio. */
function judgeRefusal(exchange: Exchange): Verdict {
  const { text, result, error, excuse, outcome } = exchange;
  if (excuse) return skip(excuse);
  if (result) return fail(`The malformed message ${text} got a result`, exchange);
  const code = Number(error?.code ?? ERROR.parse);
  const isMisnamed = text === NOT_JSON && code !== ERROR.parse && code !== ERROR.headerMismatch;
  return judge(exchange, isMisnamed && `Text that is not JSON got ${outcome}, not error ${ERROR.parse}`);
}

export const requestChecks: Check[] = [
  {
    id: 'jsonrpc-unknown-method',
    title: 'An unknown method gets the error for it',
    cites: { source: 'json-rpc', anchor: 'error_object', level: 'MUST' },
    async probe(server) {
      const call = await unknownMethodCall(server);
      if (!call.answer) return skip(`${call.method} got ${call.outcome}`);
      return expectError(call, ERROR.methodNotFound, 'A request for an unknown method');
    },
    fault: editMessages(
      ({ error }, cause) =>
        isObject(error) && cause?.message.method === NO_SUCH_METHOD && set({ code: ERROR.internal })(error),
    ),
    alsoBreaks: ['http-unknown-method'],
  },
  {
    id: 'jsonrpc-malformed-input',
    title: 'Malformed input gets no result and no misleading error, and the server goes on',
    // A WebSocket server may answer bad data by closing the socket.
    transports: ['stdio', 'http', 'sse'],
    cites: { source: 'json-rpc', anchor: 'error_object', level: 'MUST' },
    async probe(server) {
      const session = await server.handshaken();
      resultOf(await session.barrier());
      const verdicts: Verdict[] = [];
      for (const body of MALFORMED) {
        const sent = await session.send({ body, irregular: true }).settled();
        const after = await session.barrier({ irregular: true });
        if (after.excuse) return skip(after.excuse);
        if (!after.answer) return fail(`After the message ${body}, ${after.method} got ${after.outcome}`, sent, after);
        verdicts.push(judgeRefusal(sent), pass(after));
      }
      return all(verdicts, 'Nothing was sent');
    },
    fault: {
      request: ({ message }) =>
        message.method === 7
          ? { message: { jsonrpc: '2.0', id: null, result: { resultType: 'complete' } } }
          : undefined,
    },
  },
  {
    id: 'jsonrpc-params-optional',
    title: 'A request that needs no params is served without them',
    removedIn: '2026-07-28',
    cites: { source: 'json-rpc', anchor: 'request_object', level: 'MUST' },
    async probe(server) {
      const methods = (await (await server.session()).barrier()).result ? ['ping'] : [];
      for (const list of claimedLists(server)) if ((await list.pages(server))[0]?.result) methods.push(list.method);
      const verdicts: Verdict[] = [];
      for (const method of methods) {
        const body = JSON.stringify({ jsonrpc: '2.0', id: `bare-${method}`, method });
        const bare = await (await server.session()).send({ body, irregular: true }).settled();
        if (bare.excuse) return skip(bare.excuse);
        if (!bare.result) return fail(`${method} without params got ${bare.outcome}`, bare);
        verdicts.push(pass(bare));
      }
      return all(verdicts, 'No such request was served with params either');
    },
    fault: {
      request: ({ message: { id } }) =>
        id === 'bare-ping'
          ? { message: { jsonrpc: '2.0', id, error: { code: ERROR.invalidParams, message: 'No params' } } }
          : undefined,
    },
  },
];
