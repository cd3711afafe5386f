import { expect, onTestFinished, test } from 'vitest';
import { createEndpoint } from '../../src/conformance/reference/serve-http.js';
import { listenOnLoopback } from '../../src/protocol/loopback.js';

test('past 200 sessions, the one that was idle longest is ended', async () => {
  const { url, stop } = await listenOnLoopback(createEndpoint());
  onTestFinished(stop);
  const send = async (method, params, headers = {}) => {
    const reply = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream', ...headers },
      body: JSON.stringify({ jsonrpc: '2.0', id: crypto.randomUUID(), method, params }),
    });
    await reply.text();
    return reply;
  };
  const hello = { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'leaver', version: '1' } };
  const open = async () => (await send('initialize', hello)).headers.get('mcp-session-id');
  const ping = async (id) => (await send('ping', {}, { 'mcp-session-id': id })).status;

  const ids = [];
  while (ids.length < 200) ids.push(await open());
  expect(await ping(ids[0])).toBe(200);
  await open();
  expect([await ping(ids[0]), await ping(ids[1]), await ping(ids[2])]).toEqual([200, 404, 200]);
});
