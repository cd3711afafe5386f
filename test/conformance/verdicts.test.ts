import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { describe, expect, it, onTestFinished } from 'vitest';
import { catalogueOf, select } from '../../src/conformance/catalogue.js';
import { CHECKS, SUITES } from '../../src/conformance/checks/index.js';
import { runClientChecks } from '../../src/conformance/client/index.js';
import { runOnFault } from '../../src/conformance/faults/in-process.js';
import { createEndpoint } from '../../src/conformance/reference/serve-http.js';
import { serveOnStdio } from '../../src/conformance/reference/serve-stdio.js';
import { runChecks } from '../../src/conformance/run-checks.js';
import { listenOnLoopback } from '../../src/protocol/loopback.js';
import { InputError } from '../../src/support/errors.js';
import { resultsOn, scripted, statusOn } from './scripted.js';
import { bareServer, brokenIn, byId } from './support.js';

const readOnly = (more) => ({
  name: 'look',
  annotations: { readOnlyHint: true },
  inputSchema: { type: 'object' },
  ...more,
});
const withTool = (tool, call) =>
  scripted({ 'tools/list': () => ({ tools: [tool] }), 'tools/call': call }, { tools: {} });

async function statusBehind(fault, id, revision, transport = 'stdio') {
  const reference = await listenOnLoopback(createEndpoint());
  onTestFinished(reference.stop);
  const plan = { checks: CHECKS.filter((check) => check.id === id), revision, tour: [] };
  return (await runOnFault(fault, transport, reference.url, plan))[0].status;
}

describe('a refusal is no pass where the right request is refused too', () => {
  it.each([
    ['prompts-arguments-validated', 'prompts/get'],
    ['resources-uri-validated', 'resources/read'],
    ['resources-not-found-not-empty', 'resources/read'],
    ['completions-input-validated', 'completion/complete'],
  ])('%s, on a server without %s', async (id, missing) => {
    const request = ({ message }) =>
      message.method === missing && { message: { id: message.id, error: { code: -32601, message: 'Unknown' } } };
    expect(await statusBehind({ request }, id, '2026-07-28')).toBe('SKIPPED');
  });

  it('tools-input-validated, on a tool that always fails', async () => {
    const tool = readOnly({ inputSchema: { type: 'object', properties: { text: { type: 'string' } } } });
    const always = withTool(tool, () => ({ content: [], isError: true }));
    const careful = withTool(tool, (params) => ({ content: [], isError: 'text' in params.arguments }));
    expect(await statusOn(always, 'tools-input-validated')).toBe('SKIPPED');
    expect(await statusOn(careful, 'tools-input-validated')).toBe('SUCCESS');
  });

  it.each(['mrtr-input-validated', 'mrtr-malformed-retry-error'])('%s, where every retry fails', async (id) => {
    const request = ({ message }) =>
      message.params?.inputResponses && { message: { id: message.id, error: { code: -32603, message: 'No' } } };
    expect(await statusBehind({ request }, id, '2026-07-28')).toBe('SKIPPED');
  });

  it.each([
    ['refuses every ping', ({ message }) => message.method === 'ping' && { status: 400 }, 'SKIPPED'],
    ['limits the rate', ({ headers }) => headers.origin && { status: 429 }, 'SKIPPED'],
    ['accepts the request and sends no answer', ({ headers }) => headers.origin && { status: 202 }, 'SKIPPED'],
    ['refuses the origin with 400', ({ headers }) => headers.origin && { status: 400 }, 'SUCCESS'],
    ['hangs up on the origin', ({ headers }) => headers.origin && 'hang-up', 'SUCCESS'],
  ])('http-origin at 2025-06-18, on a server that %s', async (_what, request, status) => {
    expect(await statusBehind({ request }, 'http-origin', '2025-06-18', 'http')).toBe(status);
  });

  it('the checks that a client stops, on one that never goes on', async () => {
    const script = `(async () => {
      const json = async (url) => (await fetch(url)).json();
      const [issuer] = (await json(new URL('/.well-known/oauth-protected-resource/mcp', process.argv[1]))).authorization_servers;
      await json(issuer + '/.well-known/oauth-authorization-server');
      if (process.env.AUTHORIZES) await fetch(issuer + '/authorize');
    })()`;
    for (const [id, env] of Object.entries({
      'client-auth-issuer-verified': {},
      'client-auth-iss': { AUTHORIZES: '1' },
    })) {
      const [result] = await runClientChecks({
        client: { command: process.execPath, args: ['-e', script], env },
        specVersion: '2026-07-28',
        checkIds: [id],
        scenarios: ['auth/metadata-default', 'auth/metadata-issuer-mismatch', 'auth/iss-wrong-issuer'],
      });
      expect([id, result.status]).toEqual([id, 'SKIPPED']);
    }
  });
});

it('does not pass the rule about cancellations of a server that sent none', async () => {
  expect(await statusOn(scripted(), 'cancellation-by-server')).toBe('SKIPPED');
});

describe('a correct server gets no finding', () => {
  it('when only one of it can run at a time', async () => {
    const target = bareServer(`try { fs.mkdirSync('lock') } catch { process.exit(1) }
      process.on('exit', () => fs.rmdirSync('lock'))`);
    const results = await runChecks({ target, specVersion: '2025-11-25' });
    expect(brokenIn(results)).toEqual([]);
    expect(byId(results)['lifecycle-version-fallback'].errorMessage).toMatch(/Another session could not be opened/);
  });

  it.each(['versioning-unsupported', 'stateless-first-request'])('of %s, for the same reason', async (id) => {
    const once =
      (result) =>
      (_params, { number, end }) =>
        number === 1 ? result : end('it exited with code 1');
    const dialer = scripted({
      'server/discover': once({
        resultType: 'complete',
        supportedVersions: ['2026-07-28'],
        capabilities: { tools: {} },
      }),
      'tools/list': once({ resultType: 'complete', tools: [] }),
    });
    const results = await resultsOn(dialer, [id, 'jsonrpc-requests-answered'], '2026-07-28');
    expect(Object.values(results).map(({ status }) => status)).toEqual(['SKIPPED', 'SUCCESS']);
  });

  it('but one that dies of the request itself does', async () => {
    const initialize = ({ protocolVersion }, { end }) =>
      protocolVersion === '2025-11-25' ? { protocolVersion, capabilities: {} } : end('it exited with code 1');
    expect(await statusOn(scripted({ initialize }), 'lifecycle-version-fallback')).toBe('FAILURE');
  });

  it.each([
    [{ price: { multipleOf: 0.01 } }, { price: 19.99 }, 'SUCCESS'],
    [{ price: { multipleOf: 0.01 } }, { price: 19.995 }, 'FAILURE'],
    [{ constructor: { type: 'string' } }, {}, 'SUCCESS'],
  ])('unless its output breaks its schema: %j with %j', async (properties, structuredContent, status) => {
    const dialer = withTool(readOnly({ outputSchema: { type: 'object', properties } }), () => ({ structuredContent }));
    expect(await statusOn(dialer, 'tools-structured-output')).toBe(status);
  });
});

describe('a command that the system refuses outright', () => {
  const command = { command: `${process.execPath}/inside`, args: [] };

  it.each([
    ['server', () => runChecks({ target: { kind: 'command', ...command }, specVersion: '2025-11-25' })],
    ['client', () => runClientChecks({ client: command, specVersion: '2025-11-25' })],
  ])('is bad input as a %s', async (_role, run) => {
    const error = await run().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/could not be started/);
  });
});

it('reads every star of a pattern', () => {
  const ids = (pattern) => select(catalogueOf(SUITES), { only: [pattern] }).map(({ id }) => id);
  expect(ids('*p*g*-em*-r*t')).toEqual(['ping-empty-result']);
  expect(() => ids('ping-empty*empty-result')).toThrow(/no check fits/);
});

it('ends a message to our own servers only at a line feed', async () => {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const served = serveOnStdio(input, output);
  const bytes = Buffer.from(
    '{"jsonrpc":"2.0",\r"id":"é\u2028","method":"ping"}\r\n{"jsonrpc":"2.0","id":2,"method":"ping"}\n',
  );
  const middle = bytes.indexOf('é') + 1;
  input.write(bytes.subarray(0, middle));
  setImmediate(() => input.write(bytes.subarray(middle)));
  const [first] = await once(output, 'data');
  input.end();
  await served;
  expect(JSON.parse(String(first).split('\n')[0]).id).toBe('é\u2028');
});
