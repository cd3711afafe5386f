import { ERROR } from '../../../protocol/revisions.js';
import { dig, type JsonObject } from '../../../support/json-value.js';
import { type Call, RpcError } from '../feature.js';

/** A key of the server's own, and a trace. */
export const TRACED = {
  'dev.specproof/origin': 'reference',
  traceparent: '00-5d1c0e7a9b3f4c62a8e41f7b2c9d6e03-7c2e9a41b5d3f860-01',
  tracestate: 'specproof=1',
  baggage: 'shelf=top,row=2;checked',
};

/** Depends on the client in the way of its era: with requests, or with a capability that it has to declare. */
export async function reachClient({ era, clientCapabilities, ping }: Call): Promise<JsonObject> {
  if (era === 'modern' && !dig(clientCapabilities, 'roots'))
    throw new RpcError(ERROR.missingCapability, 'This tool needs roots', { requiredCapabilities: { roots: {} } });
  const unwanted = new AbortController();
  const pings = [ping?.(), ping?.(unwanted.signal)];
  // So that there is a cancellation of the server's to judge.
  unwanted.abort();
  await Promise.allSettled(pings);
  return { content: [{ type: 'text', text: 'The client is there.' }] };
}
