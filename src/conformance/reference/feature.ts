import { ERROR, type Era } from '../../protocol/revisions.js';
import type { JsonObject } from '../../support/json-value.js';

/** What a handler may do, whichever SDK runs it. */
export interface Call {
  era: Era;
  signal: AbortSignal;
  /** Up to 2025-11-25: the revision that the client asked for. */
  askedRevision?: string;
  /** Up to 2025-11-25. */
  ping?(signal?: AbortSignal): Promise<unknown>;
  clientCapabilities?: unknown;
  inputResponses?: unknown;
  /** From 2026-07-28: makes a signed `requestState`, which comes back verified as `state`. */
  seal?(state: string): Promise<string>;
  state?: unknown;
  /** Before 2026-07-28: sends the client a request. Gives nothing if it fails. */
  ask?(request: JsonObject): Promise<unknown>;
  /** Tells whoever listens that every list and one resource have changed. */
  announceChanges(): Promise<void>;
  /** Sends nothing unless the request carries a progress token. */
  progress(progress: number, total: number, message: string): Promise<void>;
  /** Sends nothing below the level that the client asked for. */
  log(level: 'debug' | 'info' | 'warning' | 'error', data: string): Promise<void>;
}

/** The SDK has validated `params` against the method's schema. */
export type Handler = (params: JsonObject, call: Call) => JsonObject | Promise<JsonObject>;

export interface Feature {
  capabilities: Record<string, JsonObject>;
  /** By method. */
  handlers: Record<string, Handler>;
}

/** Both SDKs turn a thrown error's `code` and `data` into the JSON-RPC error. */
export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly data?: JsonObject,
  ) {
    super(message);
  }
}

export function findByName<Item extends { name: string }>(items: Item[], name: unknown, kind: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (!item) throw new RpcError(ERROR.invalidParams, `There is no ${kind} named ${String(name)}`);
  return item;
}

/** Serves `items` under `key`, a page at a time. */
export function listHandler(key: string, items: JsonObject[], pageSize: number): Handler {
  const cursorAt = (start: number): string => Buffer.from(`${key}:${start}`).toString('base64url');
  return ({ cursor }) => {
    const start = cursor === undefined ? 0 : items.findIndex((_, at) => cursorAt(at) === cursor);
    if (start < 0) throw new RpcError(ERROR.invalidParams, 'This server did not issue that cursor');
    const end = start + pageSize;
    return { [key]: items.slice(start, end), ...(end < items.length && { nextCursor: cursorAt(end) }) };
  };
}

export function progressReporter(
  progressToken: string | number | undefined,
  notify: (notification: {
    method: 'notifications/progress';
    params: { progressToken: string | number; progress: number; total: number; message: string };
  }) => Promise<void>,
): Call['progress'] {
  return async (progress, total, message) => {
    if (progressToken === undefined) return;
    await notify({ method: 'notifications/progress', params: { progressToken, progress, total, message } });
  };
}
