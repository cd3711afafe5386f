import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { knownOnReference } from '../../src/conformance/baseline.js';
import { checksFor } from '../../src/conformance/checks/index.js';
import { TOUR } from '../../src/conformance/checks/shared/tour.js';
import { runPlan } from '../../src/conformance/framework/run.js';
import { referenceCommand } from '../../src/conformance/reference/launch.js';
import { createLegacyServer } from '../../src/conformance/reference/legacy-server.js';
import { createEndpoint } from '../../src/conformance/reference/serve-http.js';
import { dialerFor } from '../../src/conformance/wire/choose-transport.js';
import { Connection } from '../../src/conformance/wire/connection.js';
import { detectTarget } from '../../src/conformance/wire/detect.js';
import { Session } from '../../src/conformance/wire/session.js';
import { Traffic } from '../../src/conformance/wire/traffic.js';
import { listenOnLoopback } from '../../src/protocol/loopback.js';
import { InputError } from '../../src/support/errors.js';
import { bareServer, brokenIn, byId } from './support.js';

const headers = { 'X-Key': 'k3y' };
const run = (dialer, revision = '2025-11-25') => runPlan(dialer, { checks: checksFor(revision), revision, tour: TOUR });
const unexpected = (results) => brokenIn(results).filter(({ id }) => !knownOnReference(id, '2025-11-25'));

async function serve(listener) {
  const { url, stop } = await listenOnLoopback(listener);
  onTestFinished(stop);
  return { kind: 'url', url, headers };
}

function sseServer() {
  const sessions = new Map();
  return serve((request, response) => {
    if (request.headers['x-key'] !== 'k3y') return response.writeHead(401).end();
    if (request.method === 'GET') {
      const transport = new SSEServerTransport('/post', response);
      sessions.set(`/post?sessionId=${transport.sessionId}`, transport);
      return createLegacyServer().connect(transport);
    }
    return sessions.get(request.url)?.handlePostMessage(request, response) ?? response.writeHead(405).end();
  });
}

async function socketServer(onSocket = serveSdk) {
  const verifyClient = ({ req }) => req.headers['x-key'] === 'k3y' && req.headers['sec-websocket-protocol'] === 'mcp';
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, verifyClient }).on('connection', onSocket);
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return { kind: 'url', url: `ws://127.0.0.1:${server.address().port}`, headers };
}

function serveSdk(socket) {
  const transport = { async start() {}, async close() {}, send: async (out) => socket.send(JSON.stringify(out)) };
  socket.on('message', (data) => transport.onmessage(JSON.parse(data)));
  createLegacyServer().connect(transport);
}

describe.each([
  ['sse', sseServer],
  ['websocket', socketServer],
])('an SDK server on %s', (kind, start) => {
  it('is detected, and gets no new finding', async () => {
    const { dialer, revisions } = await detectTarget(await start());
    expect([dialer.kind, revisions]).toEqual([kind, ['2025-11-25']]);
    const results = await run(dialer);
    expect(unexpected(results)).toEqual([]);
    expect(byId(results)['tools-list'].status).toBe('SUCCESS');
  });

  it('asks for credentials', async () => {
    const target = { ...(await start()), headers: {}, transport: 'sse' };
    await expect(detectTarget(target)).rejects.toThrow(/HTTP 401.*credentials/);
  });
});

describe('a transport', () => {
  it('does not post to an endpoint on another origin', async () => {
    let visits = 0;
    const other = await serve((_request, response) => response.end(String(visits++)));
    const target = await serve((_request, response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`event: endpoint\ndata: ${other.url}\n\n`),
    );
    await expect(detectTarget(target)).rejects.toThrow(/endpoint event names another origin/);
    expect(visits).toBe(0);
  });

  it('refuses an oversized frame', async () => {
    const target = await socketServer((socket) => socket.on('error', () => {}).send(Buffer.alloc(4e7)));
    await expect(detectTarget(target)).rejects.toThrow(/limit of 32 MB/);
  });

  it.each([
    ['2025-03-26', [1, 2]],
    ['2025-06-18', [undefined]],
  ])('reads a batch at %s as %j', async (version, ids) => {
    const answer = (data) => JSON.stringify(JSON.parse(data).map(({ id }) => ({ jsonrpc: '2.0', id, result: {} })));
    const target = await socketServer((socket) =>
      socket.on('message', (data) => socket.close(socket.send(answer(data)))),
    );
    const session = new Session(new Connection(await dialerFor(target), new Traffic(), 10_000), version);
    const batch = await session.send({ body: JSON.stringify([1, 2].map((id) => ({ id, method: 'ping' }))) }).settled();
    await session.close();
    expect(session.connection.received.map(({ message }) => message?.id)).toEqual(ids);
    expect(batch.received).toHaveLength(ids.filter(Boolean).length);
  });
});

describe('detection', () => {
  const modern = `handlers['server/discover'] = () => ({ resultType: 'complete', supportedVersions: ['2026-07-28'] })`;
  const picky = `handlers.initialize = ({ protocolVersion }, id) =>
    protocolVersion === '2025-03-26' ? { protocolVersion } : void send({ id, error: { code: -32602, message: 'No' } })`;

  it('finds both eras of the reference', async () => {
    for (const target of [await serve(createEndpoint()), { kind: 'command', ...referenceCommand() }]) {
      expect((await detectTarget(target)).revisions).toEqual(['2025-11-25', '2026-07-28']);
    }
  });

  it.each([
    ['ignores discovery', `handlers['server/discover'] = () => {}`, '2025-11-25'],
    ['dies on discovery', `handlers['server/discover'] = () => process.exit(1)`, '2025-11-25'],
    ['ignores initialize', `${modern}; handlers.initialize = () => {}`, '2026-07-28'],
    ['offers an older revision', `handlers.initialize = () => ({ protocolVersion: '2024-11-05' })`, '2024-11-05'],
    ['refuses newer revisions', picky, '2025-03-26'],
  ])('finds the revision of a server that %s', async (_what, script, revision) => {
    expect((await detectTarget(bareServer(script))).revisions).toEqual([revision]);
  });

  it.each([
    [
      'names no version',
      'handlers.initialize = () => ({ capabilities, serverInfo: { name: "a", version: "1" } })',
      'lifecycle-version-fallback',
    ],
    ['prints a banner', 'console.log("Ready")', 'stdio-only-messages'],
    [
      'changes the type of an id',
      'const { initialize } = handlers; handlers.initialize = (_, id) => void send({ id: String(id), result: initialize() })',
      'jsonrpc-result-id',
    ],
    [
      'echoes any version',
      'const { initialize } = handlers; handlers.initialize = ({ protocolVersion }) => ({ ...initialize(), protocolVersion })',
      'lifecycle-version-fallback',
    ],
  ])('lets the checks fault a server that %s', async (_what, script, id) => {
    const { dialer, revisions } = await detectTarget(bareServer(script));
    expect(brokenIn(await run(dialer, revisions[0])).map((result) => result.id)).toContain(id);
  });

  it('shows the stderr of a target that speaks nothing', async () => {
    const error = await detectTarget(bareServer('console.error("no config"); process.exit(1)')).catch((e) => e);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/code 1.*no config/s);
  });

  it('ends on an abort', async () => {
    const silent = bareServer(`handlers.initialize = handlers['server/discover'] = () => {}`);
    await expect(detectTarget(silent, { signal: AbortSignal.timeout(100) })).rejects.toThrow(/abort/);
  });
});

describe('one unanswered kind of request', () => {
  it.each([
    ['ignores', ''],
    ['dies on', 'process.exit(1)'],
  ])('is sent once to a server that %s it, and the other checks go on', async (_what, body) => {
    const target = bareServer(`capabilities = { tools: {} }; handlers['tools/list'] = () => ({ tools: [] });
      handlers.ping = () => { fs.appendFileSync('pings', 'x'); ${body} }`);
    const results = await run(await dialerFor(target));
    expect(brokenIn(results).map(({ id }) => id)).toEqual(['jsonrpc-requests-answered']);
    expect(byId(results)['tools-list'].status).toBe('SUCCESS');
    expect(readFileSync(join(target.cwd, 'pings'), 'utf8')).toBe('x');
  });
});

describe('the budget for timeouts', () => {
  it('once spent, excuses the requests that get less than their full time', async () => {
    const dialer = await dialerFor(await socketServer(() => {}));
    const session = new Session(new Connection(dialer, new Traffic(), 20), '2025-11-25');
    const reads = [];
    for (const uri of 'abcde') reads.push(await session.request('resources/read', { uri }));
    await session.close();
    expect(reads[0]).toMatchObject({ timedOut: true, excuse: undefined });
    expect(reads[4].excuse).toMatch(/little time/);
  });
});
