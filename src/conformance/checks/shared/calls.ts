import { META } from '../../../protocol/revisions.js';
import { dig, type JsonObject } from '../../../support/json-value.js';
import { type Subject, shared } from '../../framework/subject.js';
import { Unmet } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import type { Session } from '../../wire/session.js';
import { headerFor } from '../../wire/standard-headers.js';
import { annotatedIn, isToken, KEY } from '../transports/header-annotations.js';
import { RESOURCES, TOOLS } from './lists.js';

export const NO_SUCH_METHOD = 'specproof/no-such-method';

const MAX_CALLS = 20;
const MAX_READS = 10;
const MAX_TIMEOUTS = 2;
const SLOW_CALL_MS = 2000;

export interface ToolCall {
  tool: JsonObject;
  call: Exchange;
}

function isSafeToCall(tool: JsonObject): boolean {
  const required = dig(tool, 'inputSchema', 'required') ?? [];
  return (
    typeof tool.name === 'string' &&
    dig(tool, 'annotations', 'readOnlyHint') === true &&
    dig(tool, 'execution', 'taskSupport') !== 'required' &&
    Array.isArray(required) &&
    required.length === 0
  );
}

function paramHeadersOf(tool: JsonObject, args: JsonObject): Record<string, string | undefined> {
  return Object.fromEntries(
    annotatedIn(tool.inputSchema).flatMap(({ schema, path }) =>
      path && isToken(schema[KEY]) ? [[`Mcp-Param-${schema[KEY]}`, headerFor(dig(args, ...path))]] : [],
    ),
  );
}

/** The only tools that a check may call. */
export const safeTools = shared(async (server): Promise<JsonObject[]> => {
  const { noCall, allowedTools = {} } = server.settings;
  if (noCall) throw new Unmet('No tool may be called (--no-call)');
  const listed = (await TOOLS.items(server)).map(({ item }) => item);
  const allowed = listed.filter(({ name }) => typeof name === 'string' && Object.hasOwn(allowedTools, name));
  for (const tool of allowed) server.toolHeaders.set(tool.name, paramHeadersOf(tool, argumentsFor(server, tool)));
  // A name that is listed twice could reach either tool.
  const unsafeNames = new Set(listed.filter((tool) => !isSafeToCall(tool)).map(({ name }) => name));
  return [...new Set([...allowed, ...listed.filter(({ name }) => !unsafeNames.has(name)).slice(0, MAX_CALLS)])];
});

/** The arguments that a safe tool is called with: the user's, else none. */
export function argumentsFor({ settings: { allowedTools = {} } }: Subject, { name }: JsonObject): JsonObject {
  return (typeof name === 'string' && Object.hasOwn(allowedTools, name) && allowedTools[name]) || {};
}

async function giveUp({ era, transport }: Subject, session: Session, slow: Exchange[]): Promise<void> {
  for (const call of slow) {
    if (era === 'legacy' || transport !== 'http')
      await session.notify('notifications/cancelled', { requestId: call.sent?.id });
    if (transport === 'http') call.abandon();
  }
  // A server that handles one request at a time may still be busy, which must not count against the next request.
  for (const _call of slow) if (!(await session.barrier({ irregular: true })).timedOut) return;
}

/** One call of each safe tool, all at once, asking for progress and logs. A slow call is cancelled and left out. */
export const toolCalls = shared(async (server): Promise<ToolCall[]> => {
  const tools = await safeTools(server);
  const session = await server.session();
  const logs = server.era === 'modern' && { [META.logLevel]: 'debug' };
  const calls = await Promise.all(
    tools.map(async (tool, at) => {
      const params = { name: tool.name, arguments: argumentsFor(server, tool) };
      const meta = { progressToken: `call-${at}`, ...logs };
      return { tool, call: await session.start('tools/call', params, { meta }).settled(SLOW_CALL_MS) };
    }),
  );
  await giveUp(
    server,
    session,
    calls.map(({ call }) => call).filter(({ timedOut }) => timedOut),
  );
  return calls.filter(({ call }) => !call.timedOut);
});

/** The calls of the safe tools; none where no tool may be called. */
export async function callsIfAny(server: Subject): Promise<ToolCall[]> {
  try {
    return server.claims('tools') ? await toolCalls(server) : [];
  } catch (error) {
    if (error instanceof Unmet) return [];
    throw error;
  }
}

/** One read of some listed resources, of as many media types as possible. */
export const resourceReads = shared(async (server): Promise<Exchange[]> => {
  const listed = (await RESOURCES.items(server)).map(({ item }) => item).filter(({ uri }) => typeof uri === 'string');
  const oneOfEachType = new Map(listed.map((resource) => [resource.mimeType, resource])).values();
  const reads: Exchange[] = [];
  for (const { uri } of [...new Set([...oneOfEachType, ...listed])].slice(0, MAX_READS)) {
    if (reads.filter(({ answer }) => !answer).length >= MAX_TIMEOUTS) break;
    reads.push(await (await server.session()).request('resources/read', { uri }));
  }
  return reads;
});

export const unknownMethodCall = shared(async (server) => (await server.session()).request(NO_SUCH_METHOD));

export const EVERYTHING = { elicitation: { form: {}, url: {} }, sampling: { tools: {} }, roots: {} };

export function progressTokenOf({ sent }: Exchange): unknown {
  return dig(sent, 'params', '_meta', 'progressToken');
}
