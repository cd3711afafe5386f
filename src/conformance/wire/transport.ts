import type { IncomingHttpHeaders } from 'node:http';
import { MEGABYTE } from '../../support/sizes.js';

/** `http` is Streamable HTTP, and `sse` the older HTTP+SSE. */
export type TransportKind = 'stdio' | 'http' | 'sse' | 'websocket';

export const MAX_MESSAGE_BYTES = 32 * MEGABYTE;
export const TOO_LARGE = `it sent a message over the limit of ${MAX_MESSAGE_BYTES / MEGABYTE} MB`;

/** Bytes to send, as they are. Transports without headers use `body` alone. */
export interface Outgoing {
  body?: string | Buffer;
  /** On stdio: closes the server's standard input in place of sending. */
  endsInput?: boolean;
  /** Default: POST. */
  httpMethod?: string;
  /** Names are matched in any case and sent as written; `undefined` leaves a header out. */
  headers?: Record<string, string | undefined>;
}

export interface HttpHead {
  status: number;
  headers: IncomingHttpHeaders;
}

/** The fields of one server-sent event. */
export interface StreamEvent {
  id?: string;
  event?: string;
  retry?: number;
  hasData: boolean;
  /** The data of an `endpoint` event. */
  endpoint?: string;
}

/** Hears a channel: the one that a whole connection shares, or the reply to one HTTP request. */
export interface Listener {
  message(bytes: Buffer): void;
  /** With a reason unless the channel ended in good order. Only the first call counts. */
  end(reason?: string): void;
}

export interface ReplyListener extends Listener {
  head(head: HttpHead): void;
  event(event: StreamEvent): void;
}

export interface Delivery {
  /** On HTTP: what was really sent. Its presence says that the reply has a channel of its own. */
  request?: { line: string; headers: Record<string, string> };
  /** Closes that channel. */
  abort(): void;
}

export interface Transport {
  send(outgoing: Outgoing, reply: ReplyListener): Delivery;
  /** Releases all that the transport holds. May be called more than once. */
  close(): Promise<void>;
  /** The end of what a spawned server wrote to stderr. */
  stderrTail?(): string;
}

/** A way to reach one server, as often as needed. */
export interface Dialer {
  kind: TransportKind;
  /** Names the server in messages; holds no secret. */
  name: string;
  /** Values that must not reach a transcript. */
  secrets: string[];
  dial(shared: Listener): Transport;
}
