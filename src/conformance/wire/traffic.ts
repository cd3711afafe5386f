import { isUtf8 } from 'node:buffer';
import { isObject, type JsonObject, tryParseJson } from '../../support/json-value.js';
import { MEGABYTE } from '../../support/sizes.js';
import type { Connection } from './connection.js';
import type { Exchange, Received } from './exchange.js';

const MAX_COUNT = 50_000;
const MAX_BYTES = 128 * MEGABYTE;
export const FLOODED = `it sent over ${MAX_COUNT} messages or ${MAX_BYTES / MEGABYTE} MB`;

export type Message = Received & { message: JsonObject };

/** All that crossed the wire in one run, over all its connections. */
export class Traffic {
  readonly connections: Connection[] = [];
  readonly exchanges: Exchange[] = [];
  readonly received: Received[] = [];
  private count = 0;
  private bytes = 0;

  /** What the server sent as JSON-RPC, which leaves out the bodies of plain HTTP errors. */
  get messages(): Message[] {
    return this.received.filter((received): received is Message => {
      const { message, exchange } = received;
      return message !== undefined && ((exchange?.http?.status ?? 200) < 300 || 'jsonrpc' in message);
    });
  }

  get isFull(): boolean {
    return this.count > MAX_COUNT || this.bytes > MAX_BYTES;
  }

  /** Counts something that is to be kept. False once the run's limit is passed. */
  admit(bytes: number): boolean {
    this.count += 1;
    this.bytes += bytes;
    return !this.isFull;
  }

  /** With `splitBatch`, each member of a batch is a message of its own, with the text of the whole. */
  record(bytes: Buffer, splitBatch: boolean): Received[] {
    const whole = { text: bytes.toString(), isUtf8: isUtf8(bytes) };
    const json = tryParseJson(whole.text);
    const isBatch = splitBatch && Array.isArray(json) && json.length > 0 && this.count + json.length <= MAX_COUNT;
    const members: unknown[] = isBatch ? json : [json];
    this.count += members.length - 1;
    return members.map((member) => {
      const received = { ...whole, order: this.received.length, message: isObject(member) ? member : undefined };
      this.received.push(received);
      return received;
    });
  }
}
