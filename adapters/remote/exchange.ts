import { type IncomingMessage, request as requestPlain } from 'node:http';
import { request as requestSecure } from 'node:https';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { codeOf } from '../../src/support/errors.js';
import { MEGABYTE } from '../../src/support/sizes.js';

export const MAX_BODY_BYTES = 64 * MEGABYTE;

const UNPACKERS = new Map(
  Object.entries({ gzip: gunzipSync, 'x-gzip': gunzipSync, deflate: inflateSync, br: brotliDecompressSync }),
);

export interface Exchange {
  status: number;
  headers: Headers;
  bytes: Buffer;
}

export class TooLarge extends Error {}

/**
 * One request and its whole reply: a POST where there is a body. `fetch` will not do, as it takes a reply for whole
 * whose compressed body ends early, or whose chunks do on a connection that was to be closed.
 */
export function exchange(
  url: URL,
  { headers, body, signal }: { headers: Record<string, string>; body?: string; signal: AbortSignal },
): Promise<Exchange> {
  const send = url.protocol === 'https:' ? requestSecure : requestPlain;
  const method = body === undefined ? 'GET' : 'POST';
  return new Promise((resolve, reject) => {
    send(url, { method, headers: { accept: '*/*', 'accept-encoding': 'gzip', ...headers }, signal })
      .on('response', (response) => readWhole(response).then(resolve, reject))
      .on('error', reject)
      // Otherwise a reply that switches protocols would settle nothing.
      .on('upgrade', (_, socket) => {
        socket.destroy();
        reject(new Error('it switched protocols'));
      })
      .end(body);
  });
}

async function readWhole(response: IncomingMessage): Promise<Exchange> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new TooLarge();
    chunks.push(chunk);
  }
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(response.headersDistinct))
    for (const value of values) headers.append(name, value);
  const bytes = unpacked(Buffer.concat(chunks), headers.get('content-encoding') ?? '');
  return { status: response.statusCode ?? 0, headers, bytes };
}

function unpacked(bytes: Buffer, encoding: string): Buffer {
  const unpack = UNPACKERS.get(encoding.toLowerCase());
  try {
    return unpack && bytes.length > 0 ? unpack(bytes, { maxOutputLength: MAX_BODY_BYTES }) : bytes;
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? new TooLarge() : error;
  }
}
