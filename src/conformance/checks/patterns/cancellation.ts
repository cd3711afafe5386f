import { ERROR } from '../../../protocol/revisions.js';
import { dig, isObject, type JsonObject, show } from '../../../support/json-value.js';
import { editRequests } from '../../faults/builders.js';
import type { Fault } from '../../faults/fault.js';
import type { Check } from '../../framework/check.js';
import type { Subject } from '../../framework/subject.js';
import { all, expectResult, fail, judge, pass, resultOf, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import type { Session } from '../../wire/session.js';
import type { Traffic } from '../../wire/traffic.js';
import { argumentsFor, toolCalls } from '../shared/calls.js';
import { CANCELLED } from './changes.js';
import { PROGRESS } from './progress.js';

const RACING_ID = 'specproof-racing';
const MAX_TOOLS = 3;
const UNUSED_ID = 'specproof-never-sent';

/** Cancels a running call, then outlasts it with a second one. Gives nothing if the call won the race. */
async function cancelMidway(session: Session, params: JsonObject, id: string | number): Promise<Exchange | undefined> {
  const call = session.start('tools/call', params, { id, irregular: true, meta: { progressToken: `cancel-${id}` } });
  await call.until(() => call.received.length > 0);
  await session.notify(CANCELLED, { requestId: id });
  resultOf(await session.barrier());
  if (call.answer) return undefined;
  resultOf(await session.request('tools/call', params, { meta: { progressToken: `outlast-${id}` } }));
  await session.barrier();
  return call;
}

async function compareZeroWithControl(server: Subject): Promise<Verdict> {
  const reporting = (await toolCalls(server)).filter(({ call }) => call.result && call.notifications(PROGRESS).length);
  if (reporting.length === 0) return skip('No safe tool reports progress, so none is known to be running');
  const session = await server.handshaken();
  for (const [at, { tool }] of reporting.slice(0, MAX_TOOLS).entries()) {
    const params = { name: tool.name, arguments: argumentsFor(server, tool) };
    const control = await cancelMidway(session, params, at + 1);
    if (!control || control.answer) continue;
    const zero = await cancelMidway(session, params, 0);
    if (!zero || control.answer) break;
    return zero.result
      ? fail(`Cancelling stopped request ${at + 1}, but request 0 ran to its result`, zero, control)
      : pass(zero, control);
  }
  return skip('No call was seen to stop when cancelled, which a server may choose');
}

function judgeServerCancellations({ messages, exchanges }: Traffic, { era }: Subject): Verdict {
  const listens = exchanges.filter(({ method }) => method === 'subscriptions/listen').map(({ sent }) => sent?.id);
  const cancellable = new Set(era === 'modern' ? listens : []);
  const verdicts: Verdict[] = [];
  for (const received of messages) {
    const { id, method, params } = received.message;
    if (era === 'legacy' && method && id !== undefined) cancellable.add(id);
    if (method !== CANCELLED) continue;
    const named = dig(params, 'requestId');
    verdicts.push(
      judge(received, !cancellable.has(named) && `The server cancelled ${show(named)}, which is not its to cancel`),
    );
  }
  // From 2026-07-28 it is forbidden for any other purpose, which a run without one bears out too.
  const quiet = era === 'modern' ? messages.slice(-1).map((last) => pass(last)) : [];
  return all([...verdicts, ...quiet], 'The server sent no cancellation');
}

/** Fails the request that follows a message about `requestId`. */
function upsetBy(requestId: string): Fault {
  let upset = false;
  return {
    request({ message }) {
      const named = [message.id, dig(message, 'params', 'requestId')].includes(requestId);
      upset ||= named;
      if (named || !upset || message.id === undefined) return undefined;
      upset = false;
      return { message: { jsonrpc: '2.0', id: message.id, error: { code: ERROR.internal, message: 'Lost track' } } };
    },
  };
}

export const cancellationChecks: Check[] = [
  {
    id: 'cancellation-of-id-zero',
    title: 'A server that honours cancellation does so for request 0 too',
    transports: ['stdio'],
    needs: 'tools',
    probe: compareZeroWithControl,
    fault: editRequests(({ message: { method, params } }) => {
      if (method === CANCELLED && isObject(params) && params.requestId === 0) params.requestId = -1;
    }),
  },
  {
    id: 'cancellation-invalid-ignored',
    title: 'A cancellation of an unknown or finished request, or a malformed one, is ignored',
    async probe(server) {
      const session = await server.session();
      const finished = await session.barrier();
      resultOf(finished);
      const start = session.connection.received.length;
      for (const requestId of [UNUSED_ID, finished.sent?.id, {}])
        await session.notify(CANCELLED, { requestId }, { irregular: true });
      const after = await session.barrier();
      if (after.excuse) return skip(after.excuse);
      // An HTTP error status may carry an error body: that is how the transport turns a notification down.
      const replies = session.connection.received
        .slice(start)
        .filter(({ message, exchange }) => dig(message, 'error') && (exchange?.http?.status ?? 200) < 300)
        .filter(({ exchange }) => !exchange?.isRequest);
      return all(
        [
          judge(after, !after.result && `After invalid cancellations, ${after.method} got ${after.outcome}`),
          ...replies.map((reply) => fail('An invalid cancellation was answered with an error', reply)),
        ],
        'Nothing was sent',
      );
    },
    fault: () => upsetBy(UNUSED_ID),
  },
  {
    id: 'cancellation-race-survived',
    title: 'A cancellation that crosses the response does no harm',
    async probe(server) {
      const session = await server.session();
      const closesStream = server.era === 'modern' && server.transport === 'http';
      const control = await session.barrier();
      resultOf(control);
      const racing = session.start(String(control.method), {}, { id: RACING_ID, irregular: true });
      if (closesStream) await racing.until(() => racing.http !== undefined).then(() => racing.abandon());
      else await session.notify(CANCELLED, { requestId: RACING_ID });
      const after = await session.barrier();
      racing.abandon();
      return expectResult(after, () => false);
    },
    fault: () => upsetBy(RACING_ID),
  },
  {
    id: 'cancellation-by-server',
    title: 'The server cancels only what is its to cancel: its own requests, or from 2026-07-28 a subscription',
    watch: judgeServerCancellations,
    fault: {
      message: (message) =>
        dig(message, 'result', 'structuredContent', 'ready')
          ? [{ jsonrpc: '2.0', method: CANCELLED, params: { requestId: UNUSED_ID } }, message]
          : undefined,
    },
  },
];
