import { isDeepStrictEqual } from 'node:util';
import { ERROR } from '../../../protocol/revisions.js';
import { dig, isObject, show } from '../../../support/json-value.js';
import { editMessages, editResult, set } from '../../faults/builders.js';
import type { Fault } from '../../faults/fault.js';
import type { Check } from '../../framework/check.js';
import { type Subject, shared } from '../../framework/subject.js';
import { expectResult, fail, judge, pass, resultOf, skip, Unmet } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import type { Session } from '../../wire/session.js';
import { isServerRequest } from './server-messages.js';
import { UNKNOWN_VERSION } from './versioning.js';

/** A server may hold back the head of an idle stream. */
const STREAM_WAIT_MS = 50;
const EAGER_CLIENT = { capabilities: { roots: { listChanged: true }, sampling: {}, elicitation: {} } };

/** The first request of a new connection. */
async function initialize(server: Subject, version: string, session: Session = server.connect()): Promise<Exchange> {
  const exchange = await session.initialize(version, server.startTimeoutMs);
  if (!exchange.result) await server.needAnotherSession(exchange);
  return exchange;
}

const fallback = shared((server) => initialize(server, UNKNOWN_VERSION));

/** The version that the server offers in place of an unknown one. */
async function offeredBy(server: Subject): Promise<string> {
  const { protocolVersion } = resultOf(await fallback(server));
  if (typeof protocolVersion === 'string' && protocolVersion !== UNKNOWN_VERSION) return protocolVersion;
  throw new Unmet('The server offered no version of its own');
}

function offerInstead(protocolVersion: string): Fault {
  return editMessages(
    ({ result }, cause) =>
      dig(cause?.message, 'params', 'protocolVersion') === UNKNOWN_VERSION &&
      isObject(result) &&
      set({ protocolVersion })(result),
  );
}

export const lifecycleChecks: Check[] = [
  {
    id: 'lifecycle-initialize-result',
    title: 'The answer to initialize gives the capabilities, name and version of the server',
    removedIn: '2026-07-28',
    probe: async ({ opening }) =>
      expectResult(opening, (result) => {
        if (!isObject(result.capabilities)) return 'The result has no capabilities object';
        const missing = ['name', 'version'].find((key) => typeof dig(result, 'serverInfo', key) !== 'string');
        return missing && `The result has no serverInfo.${missing}`;
      }),
    fault: editResult('initialize', set({ serverInfo: undefined })),
  },
  {
    id: 'lifecycle-version-fallback',
    title: 'Asked for a version that it does not know, the server offers one of its own',
    removedIn: '2026-07-28',
    async probe(server) {
      const exchange = await fallback(server);
      if (exchange.error?.code === ERROR.invalidParams && Array.isArray(dig(exchange.error, 'data', 'supported'))) {
        return skip('The server lists its versions in an error, as an example on the same page of the spec does');
      }
      return expectResult(
        exchange,
        ({ protocolVersion }) =>
          (typeof protocolVersion !== 'string' || protocolVersion === UNKNOWN_VERSION) &&
          `Asked for the made-up version ${UNKNOWN_VERSION}, the server answered with ${show(protocolVersion)}`,
      );
    },
    fault: {
      message({ result }, cause) {
        if (cause?.message.method !== 'initialize' || !isObject(result)) return;
        result.protocolVersion = dig(cause.message, 'params', 'protocolVersion');
      },
    },
  },
  {
    id: 'lifecycle-version-kept',
    title: 'Asked for a version that it offers itself, the server agrees to it',
    removedIn: '2026-07-28',
    async probe(server) {
      const offered = await offeredBy(server);
      if (offered === server.revision) return pass(await fallback(server), server.opening);
      const exchange = await initialize(server, offered);
      return expectResult(
        exchange,
        ({ protocolVersion }) =>
          protocolVersion !== offered &&
          `The server offers ${show(offered)}, and asked for it answers with ${show(protocolVersion)}`,
      );
    },
    fault: offerInstead('2025-12-31'),
  },
  {
    id: 'lifecycle-version-latest',
    title: 'The version that the server offers is no older than another that it speaks',
    // No version is older than the first.
    introducedIn: '2025-03-26',
    removedIn: '2026-07-28',
    async probe(server) {
      const offered = await offeredBy(server);
      return judge(
        await fallback(server),
        offered < server.revision && `The server offers ${show(offered)}, though it speaks ${server.revision}`,
      );
    },
    fault: offerInstead('2024-11-05'),
  },
  {
    id: 'lifecycle-no-early-requests',
    title: 'Until the client says that it is initialized, the server asks it nothing but pings',
    removedIn: '2026-07-28',
    async probe(server) {
      const session = server.connect(EAGER_CLIENT);
      const opening = await initialize(server, session.version, session);
      resultOf(opening);
      if (server.transport === 'http') {
        const stream = session.send({ httpMethod: 'GET', headers: { Accept: 'text/event-stream' }, irregular: true });
        await stream.until(() => stream.http !== undefined, STREAM_WAIT_MS);
      }
      const barrier = await session.barrier({ irregular: true });
      const early = session.connection.received
        .filter(isServerRequest)
        .find(({ message }) => message.method !== 'ping');
      if (early) return fail(`The server sent ${show(early.message.method)} before notifications/initialized`, early);
      return barrier.answer ? pass(opening, barrier) : skip(`A ping got ${barrier.outcome}`);
    },
    fault: {
      message: (message, cause) =>
        'result' in message &&
        isDeepStrictEqual(dig(cause?.message, 'params', 'capabilities'), EAGER_CLIENT.capabilities)
          ? [{ jsonrpc: '2.0', id: 'early', method: 'roots/list' }, message]
          : undefined,
    },
  },
];
