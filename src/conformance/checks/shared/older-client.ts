import type { Subject } from '../../framework/subject.js';
import type { Exchange } from '../../wire/exchange.js';

export const OLDER_CLIENT_ID = 'older-client';

/** Opens a new connection as a client of that legacy version would, whichever era the run is in. */
export async function initializeAsOlderClient(server: Subject, protocolVersion: string): Promise<Exchange> {
  const session = server.connect();
  const params = { protocolVersion, capabilities: {}, clientInfo: { name: 'specproof', version: '1' } };
  const body = JSON.stringify({ jsonrpc: '2.0', id: OLDER_CLIENT_ID, method: 'initialize', params });
  const exchange = await session.connection.send({ body, irregular: true }).settled(server.startTimeoutMs);
  // So that closing the session ends it on the server too.
  session.id = exchange.http?.headers['mcp-session-id']?.toString();
  return exchange;
}
