import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { createParser } from 'eventsource-parser';
import { MEGABYTE } from '../../support/sizes.js';
import { MAX_MESSAGE_BYTES, type ReplyListener, TOO_LARGE } from './transport.js';

export const JSON_TYPE = 'application/json';
export const STREAM_TYPE = 'text/event-stream';

/** Room for an event's other fields, and for what follows it in its last chunk. */
const FRAMING_BYTES = MEGABYTE;

export function mediaType(headers: IncomingHttpHeaders): string | undefined {
  return headers['content-type']?.split(';')[0]?.trim().toLowerCase();
}

/** Hands over each event of a stream, or any other body as one message. */
export function readBody(response: IncomingMessage, listener: Omit<ReplyListener, 'head'>): void {
  const chunks: Buffer[] = [];
  let pendingBytes = 0;
  const refuse = (): void => {
    listener.end(TOO_LARGE);
    response.destroy();
  };
  const events = createParser({
    onRetry: (retry) => listener.event({ retry, hasData: false }),
    onEvent({ id, event, data }) {
      pendingBytes = 0;
      if (data.length > MAX_MESSAGE_BYTES) return refuse();
      const endpoint = event === 'endpoint' ? Buffer.from(data, 'latin1').toString() : undefined;
      listener.event({ id, event, hasData: data !== '', endpoint });
      if (data !== '' && (event ?? 'message') === 'message') listener.message(Buffer.from(data, 'latin1'));
    },
  });
  let isStream = mediaType(response.headers) === STREAM_TYPE;
  response.on('data', (chunk: Buffer) => {
    // A stream under a wrong Content-Type is still read, so that its label is the only finding.
    isStream ||= chunks.length === 0 && /^(event|data|id|retry)?:/.test(chunk.toString('latin1', 0, 6));
    pendingBytes += chunk.length;
    if (pendingBytes > MAX_MESSAGE_BYTES + (isStream ? FRAMING_BYTES : 0)) refuse();
    // Latin-1 keeps every byte, so that a split or broken character is judged in the whole message.
    else if (isStream) events.feed(chunk.toString('latin1'));
    else chunks.push(chunk);
  });
  response.on('end', () => {
    if (chunks.length > 0) listener.message(Buffer.concat(chunks));
    listener.end();
  });
  response.on('error', () => listener.end('the connection broke during the reply'));
}
