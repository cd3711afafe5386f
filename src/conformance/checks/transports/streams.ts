import type { JsonObject } from '../../../support/json-value.js';
import type { Check } from '../../framework/check.js';
import type { Subject } from '../../framework/subject.js';
import type { Exchange } from '../../wire/exchange.js';
import { mediaType, STREAM_TYPE } from '../../wire/http-body.js';
import { PROGRESS } from '../patterns/progress.js';
import { argumentsFor, callsIfAny } from '../shared/calls.js';

export const LEGACY_HTTP = {
  introducedIn: '2025-03-26',
  removedIn: '2026-07-28',
  transports: ['http'],
} satisfies Partial<Check>;

/** A correct server may stay silent, so the full timeout is not spent on it. */
export const STREAM_HEAD_MS = 1000;

export function isStream({ http }: Exchange): boolean {
  return http !== undefined && http.status < 300 && mediaType(http.headers) === STREAM_TYPE;
}

/** The params of the safe calls that report progress. */
export async function reportingCalls(server: Subject): Promise<JsonObject[]> {
  return (await callsIfAny(server))
    .filter(({ call }) => call.result && call.notifications(PROGRESS).length > 0)
    .map(({ tool }) => ({ name: tool.name, arguments: argumentsFor(server, tool) }));
}
