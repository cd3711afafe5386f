// Each bound under "Limits" in docs/checks.md, at its boundary. Waits run on a fake clock.
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { conformanceOf, inspectSchema } from '../../src/conformance/checks/shared/json-schema.js';
import { Subject } from '../../src/conformance/framework/subject.js';
import { Unmet } from '../../src/conformance/framework/verdict.js';
import { Connection } from '../../src/conformance/wire/connection.js';
import { spokenRevisions } from '../../src/conformance/wire/detect.js';
import { httpDialer } from '../../src/conformance/wire/http.js';
import { readLines } from '../../src/conformance/wire/lines.js';
import { Patience } from '../../src/conformance/wire/patience.js';
import { Session } from '../../src/conformance/wire/session.js';
import { Traffic } from '../../src/conformance/wire/traffic.js';
import { websocketDialer } from '../../src/conformance/wire/websocket.js';
import { listenOnLoopback } from '../../src/protocol/loopback.js';
import { resultsOn, scripted, statusOn } from './scripted.js';

const MB = 1024 * 1024;
const after = (ms, result) => new Promise((resolve) => setTimeout(resolve, ms, result));

function sessionOn(dialer, timeoutMs = undefined) {
  const session = new Session(new Connection(dialer, new Traffic(), new Patience(timeoutMs)), '2025-11-25');
  onTestFinished(() => session.close());
  return session;
}

describe('waiting', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
  afterEach(() => void vi.useRealTimers());

  /** Runs the clock until `work` ends, and no further. */
  async function timed(work) {
    const started = performance.now();
    let ended: { value: unknown; ms: number } | undefined;
    const end = (value) => {
      ended = { value, ms: performance.now() - started };
    };
    work.then(end, end);
    await vi.advanceTimersByTimeAsync(0);
    while (!ended) await vi.advanceTimersToNextTimerAsync();
    return ended;
  }

  const slowReads = () => sessionOn(scripted({ 'resources/read': ({ ms }) => ms && after(ms, {}) }));
  const read = (session, params) => timed(session.request('resources/read', params));

  it('gives an answer 10 s', async () => {
    const session = slowReads();
    expect((await read(session, { ms: 9999 })).value.result).toEqual({});
    expect(await read(session, { ms: 10_001 })).toMatchObject({ ms: 10_000, value: { timedOut: true } });
  });

  it.each([
    [undefined, 30_000],
    [500, 1500],
  ])("gives a connection's first answer, with the timeout %s, %i ms", async (timeoutMs, limit) => {
    const start = (ms) => {
      const dialer = scripted({ initialize: () => after(ms, { protocolVersion: '2025-11-25' }) });
      return timed(new Subject(dialer, '2025-11-25', timeoutMs).start());
    };
    expect((await start(limit - 1)).value).toBeUndefined();
    expect((await start(limit + 1)).value.message).toMatch(/no answer in time/);
  });

  it('drops to 1 s once 30 s are lost, and excuses what that misses', async () => {
    const session = slowReads();
    for (const uri of 'ab') await read(session, { uri });
    await timed(session.start('resources/read').settled(9999));
    expect((await read(session, { ms: 9999 })).value.result).toEqual({});
    await timed(session.start('resources/read').settled(1));
    expect((await read(session, { ms: 999 })).value.result).toEqual({});
    expect(await read(session, { ms: 1001 })).toMatchObject({
      ms: 1000,
      value: { excuse: expect.stringMatching(/little time/) },
    });
  });

  it('gives a trivial request 2 s where a later one is answered, and else its full time', async () => {
    const ping = (ms, later) =>
      timed(sessionOn(scripted({ ping: () => after(ms, {}), 'tools/list': later })).barrier());
    const atOnce = () => ({ tools: [] });
    expect((await ping(1999, atOnce)).value.result).toEqual({});
    expect(await ping(2001, atOnce)).toMatchObject({ ms: 2000, value: { timedOut: true } });
    expect((await ping(9999, () => {})).value.result).toEqual({});
  });

  it.each([
    [0, 1999, ['2025-11-25', '2026-07-28']],
    [0, 2001, ['2025-11-25']],
    [3000, 8999, ['2025-11-25', '2026-07-28']],
    [3000, 9001, ['2025-11-25']],
  ])('for eras that answer after %i and %i ms finds %j', async (first, second, revisions) => {
    const dialer = scripted({
      initialize: () => after(first, { protocolVersion: '2025-11-25' }),
      'server/discover': () => after(second, { supportedVersions: ['2026-07-28'] }),
    });
    expect((await timed(spokenRevisions(dialer, {}))).value).toEqual(revisions);
  });
});

describe('one message', () => {
  const [HEAD, TAIL] = ['{"id":100,"result":{"a":"', '"}}'];
  const answerOf = (size) => HEAD + 'x'.repeat(size - HEAD.length - TAIL.length) + TAIL;

  async function overHttp(type, body) {
    const { url, stop } = await listenOnLoopback((_, response) => response.setHeader('content-type', type).end(body));
    onTestFinished(stop);
    return httpDialer(url);
  }

  const CARRIERS = {
    'a line': (text) => ({
      dial: (shared) => ({
        send: () => void readLines(Readable.from([Buffer.from(`${text}\n`)]), shared),
        async close() {},
      }),
    }),
    'an HTTP body': (text) => overHttp('application/json', text),
    'an event': (text) => overHttp('text/event-stream', `event: message\nid: 1\ndata: ${text}\n\n`),
    async 'a WebSocket frame'(text) {
      const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
      server.on('connection', (socket) => socket.on('error', () => {}).on('message', () => socket.send(text)));
      await once(server, 'listening');
      onTestFinished(() => server.close());
      return websocketDialer(`ws://127.0.0.1:${server.address().port}`);
    },
  };

  it.each(Object.keys(CARRIERS))('may have 32 MB as %s, and no byte more', async (carrier) => {
    const outcome = async (size) =>
      (await sessionOn(await CARRIERS[carrier](answerOf(size)), 60_000).request('tools/list')).outcome;
    expect(await outcome(32 * MB)).toBe('a result');
    expect(await outcome(32 * MB + 1)).toMatch(/^no answer: .*limit of 32 MB/);
  });
});

describe('one run', () => {
  it('takes 128 MB, and no byte more', () => {
    const traffic = new Traffic();
    expect([32 * MB, 96 * MB, 1].map((bytes) => traffic.admit(bytes))).toEqual([true, true, false]);
  });

  /** Answers `tools/list` as the run's message number `place`, after the two of the handshake. */
  function talkative(place) {
    function list(_params, { send }) {
      for (let count = 3; count < place; count++) send({ method: 'notifications/chatter' });
      return { tools: [] };
    }
    return scripted({ 'tools/list': list }, { tools: {} });
  }

  it('takes 50,000 messages; past them the request is unanswered and later probes are skipped', async () => {
    expect(await statusOn(talkative(50_000), 'tools-list')).toBe('SUCCESS');
    const results = await resultsOn(talkative(50_001), [
      'tools-list',
      'lifecycle-version-fallback',
      'ping-empty-result',
    ]);
    expect(Object.values(results).map(({ status }) => status)).toEqual(['FAILURE', 'SKIPPED', 'SKIPPED']);
    expect(results['tools-list'].errorMessage).toMatch(/over 50000 messages/);
  });
});

it('restarts a server 8 times, and repeats no request that crashed it', async () => {
  const crashes = [];
  const dialer = scripted({ 'resources/read': ({ uri }, { end }) => void end(`crash ${crashes.push(uri)}`) });
  const server = new Subject(dialer, '2025-11-25');
  await server.start();
  for (const uri of 'aabcdefghi') await (await server.session()).request('resources/read', { uri });
  await expect(server.session()).rejects.toBeInstanceOf(Unmet);
  expect(() => server.connect()).toThrow(Unmet);
  expect([crashes.join(''), dialer.dialled]).toEqual(['abcdefghi', 1 + 8]);
});

describe('a list', () => {
  const IDS = [
    'tools-list',
    'tools-input-schema',
    'list-page-form',
    'resources-uri-syntax',
    'resources-template-syntax',
  ];

  async function statusesWith(pages, spoil = {}) {
    const paged =
      (key) =>
      ({ cursor = '1' }) => ({
        [key]: [{ name: cursor, uri: `a:${cursor}`, uriTemplate: 'a:{b}', inputSchema: { type: 'object' }, ...spoil }],
        nextCursor: Number(cursor) < pages ? String(Number(cursor) + 1) : undefined,
      });
    const handlers = {
      'tools/list': paged('tools'),
      'resources/list': paged('resources'),
      'resources/templates/list': paged('resourceTemplates'),
    };
    return Object.values(await resultsOn(scripted(handlers, { tools: {}, resources: {} }), IDS)).map(
      ({ status }) => status,
    );
  }

  it('is judged with 200 pages, and passes nothing with 201', async () => {
    expect(await statusesWith(200)).toEqual(IDS.map(() => 'SUCCESS'));
    expect(await statusesWith(201)).toEqual(IDS.map(() => 'SKIPPED'));
  });

  it('that is too long still fails for what its first pages hold', async () => {
    expect((await statusesWith(201, { name: 7 }))[IDS.indexOf('list-page-form')]).toBe('FAILURE');
  });
});

describe("a server's schema", () => {
  const inspect = (schema, inspection = conformanceOf('text')) =>
    inspectSchema(schema, inspection, (problem) => ({ kind: problem ? 'broken' : 'kept' }));

  it.each([
    ['http://json-schema.org/draft-06/schema#', 'skipped'],
    ['http://json-schema.org/draft-07/schema#', 'broken'],
    ['https://json-schema.org/draft/2019-09/schema', 'broken'],
    ['https://json-schema.org/draft/2020-12/schema', 'broken'],
    ['https://json-schema.org/draft/next/schema', 'skipped'],
  ])('in the dialect %s, on a wrong value, is %s', ($schema, kind) => {
    expect(inspect({ $schema, type: 'number' }).kind).toBe(kind);
  });

  it('is applied with a $ref of its own, and not with an external one, which is not fetched', async () => {
    let visits = 0;
    const { url, stop } = await listenOnLoopback((_, response) => response.end(String(visits++)));
    onTestFinished(stop);
    expect(inspect({ $ref: '#/$defs/a', $defs: { a: { type: 'number' } } }).kind).toBe('broken');
    expect(inspect({ $ref: url }).kind).toBe('skipped');
    expect(await (await fetch(url)).text()).toBe('0');
  });

  it('gets 2 s', () => {
    const blocked = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
    expect(inspect({}, blocked)).toEqual({ kind: 'skipped', message: expect.stringMatching(/after 2000ms/) });
  });
});
