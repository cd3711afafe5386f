import { randomUUID } from 'node:crypto';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { localhostHostValidation, localhostOriginValidation, toNodeHandler } from '@modelcontextprotocol/node';
import { isLegacyRequest, type McpHttpHandler } from '@modelcontextprotocol/server';
import { dig, tryParseJson } from '../support/json-value.js';
import { ENDPOINT_PATH } from './loopback.js';
import { ERROR, eraOf } from './revisions.js';

/** Many clients leave without ending their session. One that is ended for them gets 404, and opens another. */
const MAX_SESSIONS = 200;

export interface SessionHooks {
  sessionIdGenerator(): string;
  onsessioninitialized(id: string): void;
  onsessionclosed(id: string): void;
}

interface Session {
  handleRequest(request: Request): Promise<Response>;
  close(): Promise<void>;
}

/** Gives a transport with these options, connected to a server of its own. */
export type OpenSession = (hooks: SessionHooks) => Promise<Session>;

/** One endpoint for both eras. Neither SDK's handler looks at `Origin` or `Host`, so that comes first. */
export function endpointForBothEras(modern: McpHttpHandler, openSession: OpenSession): RequestListener {
  const guards = [localhostOriginValidation(), localhostHostValidation()];
  const legacy = legacySessions(openSession);
  const serve = toNodeHandler({
    fetch: async (request) =>
      !isModernWithoutBody(request) && (await isLegacyRequest(request))
        ? legacy(request)
        : ((await refuseRawParamHeader(request)) ?? modern.fetch(request)),
  });
  return (request: IncomingMessage, response: ServerResponse) => {
    if (!guards.every((allows) => allows(request, response))) return;
    if (request.url?.split('?')[0] === ENDPOINT_PATH) void serve(request, response);
    else response.writeHead(404).end();
  };
}

/** The SDK lets a Latin-1 byte through in a mirrored header when the argument has that character. */
async function refuseRawParamHeader(request: Request): Promise<Response | undefined> {
  const raw = [...request.headers].find(([name, value]) => name.startsWith('mcp-param-') && /[^\t -~]/.test(value));
  if (!raw) return undefined;
  const error = { code: ERROR.headerMismatch, message: `${raw[0]} holds bytes beyond ASCII` };
  return Response.json({ jsonrpc: '2.0', id: dig(tryParseJson(await request.text()), 'id'), error }, { status: 400 });
}

/** The SDK takes every GET and DELETE for an older client's, whichever version it names. */
function isModernWithoutBody({ method, headers }: Request): boolean {
  const version = headers.get('mcp-protocol-version') ?? '';
  return method !== 'POST' && !headers.has('mcp-session-id') && eraOf(version) === 'modern';
}

function legacySessions(openSession: OpenSession): (request: Request) => Promise<Response> {
  const sessions = new Map<string, Session>();
  const keepAsLatest = (id: string, session: Session): void => {
    sessions.delete(id);
    sessions.set(id, session);
    for (const [idleId, idle] of sessions) {
      if (sessions.size <= MAX_SESSIONS) break;
      sessions.delete(idleId);
      void idle.close();
    }
  };
  return async (request) => {
    const sessionId = request.headers.get('mcp-session-id');
    if (sessionId !== null) {
      const session = sessions.get(sessionId);
      if (!session) return new Response('No such session', { status: 404 });
      keepAsLatest(sessionId, session);
      const reply = await session.handleRequest(request);
      return request.method === 'GET' && reply.ok ? openedAtOnce(reply) : reply;
    }
    // A new transport accepts `initialize` and refuses everything else.
    const transport: Session = await openSession({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id): void => keepAsLatest(id, transport),
      onsessionclosed: (id): void => void sessions.delete(id),
    });
    return transport.handleRequest(request);
  };
}

/** Node holds headers back until the first byte of the body, so an idle stream starts with a comment. */
function openedAtOnce(reply: Response): Response {
  const opening = new TransformStream({ start: (stream) => stream.enqueue(Buffer.from(': open\n\n')) });
  return new Response(reply.body?.pipeThrough(opening), reply);
}
