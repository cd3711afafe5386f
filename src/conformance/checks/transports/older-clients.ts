import { ERROR } from '../../../protocol/revisions.js';
import type { Fault } from '../../faults/fault.js';
import type { Check } from '../../framework/check.js';
import { type Subject, shared } from '../../framework/subject.js';
import { all, expectResult, expectStatus, notApplicable, resultOf, type Verdict } from '../../framework/verdict.js';
import { STREAM_TYPE } from '../../wire/http-body.js';
import { expectHeaderRefusal } from '../shared/header-refusal.js';
import { initializeAsOlderClient } from '../shared/older-client.js';
import { MODERN_HTTP } from './header-cases.js';
import { STREAM_HEAD_MS } from './streams.js';

const HEADERLESS = '2025-03-26';
const NO_VERSION = { headers: { 'MCP-Protocol-Version': undefined }, irregular: true };

/** The version that a client from before the version header is offered, if any. */
const offeredToOldClient = shared(
  async (server): Promise<unknown> => (await initializeAsOlderClient(server, HEADERLESS)).result?.protocolVersion,
);

async function unlessDualEra(server: Subject, verdict: Verdict): Promise<Verdict> {
  const isExempt = verdict.kind === 'broken' && (await offeredToOldClient(server)) !== undefined;
  return isExempt ? notApplicable('The server also speaks an older revision') : verdict;
}

/** The reference as a server of the newest era alone, with one more defect. */
function modernOnly(request: NonNullable<Fault['request']>): Fault {
  const error = { code: ERROR.methodNotFound, message: 'Only 2026-07-28 is spoken here' };
  return {
    request: (incoming) =>
      incoming.message.method === 'initialize'
        ? { status: 404, message: { jsonrpc: '2.0', id: incoming.message.id, error } }
        : request(incoming),
  };
}

function ignores(id: string, header: string): Check {
  return {
    ...MODERN_HTTP,
    id,
    title: `A leftover ${header} header is ignored`,
    async probe(server) {
      const session = await server.session();
      const plain = await session.barrier();
      resultOf(plain);
      const exchange = await session.barrier({ headers: { [header]: 'specproof-leftover' }, irregular: true });
      const isGiven = [plain, exchange].some(({ http }) => http?.headers[header.toLowerCase()] !== undefined);
      return unlessDualEra(
        server,
        expectResult(exchange, () => isGiven && `A reply carries ${header}`),
      );
    },
    fault: modernOnly(({ headers }) => (headers[header.toLowerCase()] ? { status: 400 } : undefined)),
  };
}

export const olderClientChecks: Check[] = [
  {
    ...MODERN_HTTP,
    id: 'http-only-post',
    title: 'GET and DELETE get status 405',
    async probe(server) {
      const session = await server.session();
      const verdicts = ['GET', 'DELETE'].map(async (httpMethod) => {
        const exchange = session.send({ httpMethod, headers: { Accept: STREAM_TYPE }, irregular: true });
        await exchange.until(() => exchange.http !== undefined, STREAM_HEAD_MS);
        exchange.abandon();
        return exchange.http ? [expectStatus(exchange, 405, `A ${httpMethod}`)] : [];
      });
      return unlessDualEra(server, all((await Promise.all(verdicts)).flat(), 'Neither got headers in time'));
    },
    fault: modernOnly(({ httpMethod }) => (httpMethod === 'POST' ? undefined : { status: 404 })),
  },
  ignores('http-session-id-ignored', 'Mcp-Session-Id'),
  ignores('http-last-event-id-ignored', 'Last-Event-ID'),
  {
    ...MODERN_HTTP,
    id: 'http-version-header-missing',
    title: 'A request with no version header is refused, unless clients that predate the header are served',
    async probe(server) {
      const exchange = await (await server.session()).barrier(NO_VERSION);
      const verdict = await expectHeaderRefusal(server, exchange, 'A request with no MCP-Protocol-Version');
      const isExempt = verdict.kind === 'broken' && String(await offeredToOldClient(server)) <= HEADERLESS;
      return isExempt ? notApplicable('The server serves clients that send no version header') : verdict;
    },
    fault: modernOnly(({ headers, message }) => {
      if (message.method === 'server/discover') headers['mcp-protocol-version'] ??= '2026-07-28';
      return undefined;
    }),
  },
  {
    id: 'http-version-header-assumed',
    title: 'A request with no version header is served by a server that speaks 2025-03-26',
    introducedIn: '2025-06-18',
    removedIn: '2026-07-28',
    transports: ['http'],
    async probe(server) {
      const session = await server.session();
      resultOf(await session.barrier());
      const verdict = expectResult(await session.barrier(NO_VERSION), () => false);
      if (verdict.kind !== 'broken') return verdict;
      if ((await offeredToOldClient(server)) !== HEADERLESS)
        return notApplicable(`The server does not speak ${HEADERLESS}`);
      return { ...verdict, message: `With no MCP-Protocol-Version, ${verdict.message}` };
    },
    fault: {
      request: ({ headers, message }) =>
        message.method === 'ping' && headers['mcp-session-id'] && !headers['mcp-protocol-version']
          ? { status: 400 }
          : undefined,
    },
  },
];
