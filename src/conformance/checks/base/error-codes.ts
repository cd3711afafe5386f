import { ERROR, META, wireVersion } from '../../../protocol/revisions.js';
import { dig, isObject } from '../../../support/json-value.js';
import { editMessages, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, judge } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { NO_SUCH_METHOD } from '../shared/calls.js';

const URL_ELICITATION_REQUIRED = -32042;
const RETIRED: number[] = [ERROR.legacyResourceNotFound, URL_ELICITATION_REQUIRED];
const OF_MCP: number[] = [ERROR.headerMismatch, ERROR.missingCapability, ERROR.unsupportedVersion];
const OF_JSON_RPC: number[] = [
  ERROR.parse,
  ERROR.invalidRequest,
  ERROR.methodNotFound,
  ERROR.invalidParams,
  ERROR.internal,
];

const within = (code: number, low: number, high: number): boolean => code >= low && code <= high;
const versionOf = ({ sent }: Exchange): unknown => dig(sent, 'params', '_meta', META.protocolVersion);

interface CodeRule {
  id: string;
  title: string;
  /** Ends the sentence "… got error N, ". */
  problemOf(code: number, exchange: Exchange, version: string): string | false;
  /** A code that breaks it. */
  example: number;
}

/** Judges the answers to requests of this era. An error without an id may come from a layer that serves every era. */
function checkOf({ id, title, problemOf, example }: CodeRule): Check {
  return {
    id,
    title,
    introducedIn: '2026-07-28',
    watch: ({ exchanges }, { revision }) =>
      all(
        exchanges.flatMap((exchange) => {
          const code = exchange.error?.code;
          const isModern = versionOf(exchange) !== undefined && exchange.method !== 'initialize';
          if (typeof code !== 'number' || !isModern || (exchange.answer?.message?.id ?? null) === null) return [];
          const problem = problemOf(code, exchange, wireVersion(revision));
          return judge(exchange, problem && `${exchange.method} got error ${code}, ${problem}`);
        }),
        'The server sent no error',
      ),
    fault: editMessages(
      ({ id, error }, cause) =>
        id === -1 && cause?.message.method === NO_SUCH_METHOD && isObject(error) && set({ code: example })(error),
    ),
  };
}

function misuseOf(code: number, exchange: Exchange, version: string): string | false {
  const headers = exchange.delivery?.request?.headers;
  if (code === ERROR.unsupportedVersion) {
    const named = Object.entries(headers ?? {}).find(([name]) => name.toLowerCase() === 'mcp-protocol-version');
    const isSpoken = versionOf(exchange) === version && (!headers || named?.[1] === version);
    return isSpoken && `which refuses a version, though the server speaks ${version}`;
  }
  if (code !== ERROR.headerMismatch) return false;
  if (!headers) return 'which is about HTTP headers, on a transport that has none';
  // A tool may want headers for its arguments that an ordinary call does not send.
  return !exchange.irregular && exchange.method !== 'tools/call' && 'though its headers agree with its body';
}

const RULES: CodeRule[] = [
  {
    id: 'error-codes-reserved',
    title: 'No error has a code that the spec keeps for itself and has not defined',
    problemOf: (code) =>
      within(code, -32099, -32020) && ![...OF_MCP, ...RETIRED].includes(code) && 'which is reserved and undefined',
    example: -32077,
  },
  {
    id: 'error-codes-meaning',
    title: 'The codes for a bad header and a bad version are used for nothing else',
    problemOf: misuseOf,
    example: ERROR.unsupportedVersion,
  },
  {
    id: 'error-codes-retired',
    title: 'No error has a code of an earlier revision that was withdrawn',
    problemOf: (code) => RETIRED.includes(code) && 'which belongs to earlier revisions',
    example: URL_ELICITATION_REQUIRED,
  },
  {
    id: 'error-codes-legacy-range',
    title: 'No error has a code from -32019 to -32000',
    problemOf: (code) => within(code, -32019, -32000) && !RETIRED.includes(code) && 'which is in the legacy range',
    example: -32001,
  },
  {
    id: 'error-codes-own',
    title: "The server's own codes lie outside the range that JSON-RPC reserves",
    problemOf: (code) => within(code, -32768, -32100) && !OF_JSON_RPC.includes(code) && 'which JSON-RPC reserves',
    example: -32500,
  },
];

export const errorCodeChecks: Check[] = RULES.map(checkOf);
