import { ERROR } from '../../protocol/revisions.js';
import { InputError } from '../../support/errors.js';
import { dig, show } from '../../support/json-value.js';
import type { Exchange } from './exchange.js';
import { CHECK_COMMAND, NOT_STARTED } from './server-process.js';
import type { Session } from './session.js';
import { redactor } from './transcript.js';
import type { Dialer } from './transport.js';

export interface Handshake {
  /** `initialize` or `server/discover`. */
  exchange: Exchange;
  /** Why the session cannot be used. */
  refusal?: Refusal;
}

export interface Refusal {
  problem: string;
  fix: string;
}

const OTHER_REVISION = 'Choose a revision that it speaks.';
const STDERR_SHOWN = 2000;

export function refusalError({ name, secrets }: Dialer, { problem, fix }: Refusal, stderrTail: string): InputError {
  const redact = redactor(secrets);
  const stderr = redact(stderrTail).trim().slice(-STDERR_SHOWN);
  return new InputError(name, redact(problem), stderr ? `${fix} Its stderr ends with:\n${stderr}` : fix);
}

/** Opens a session in the way of its era. `timeoutMs` includes the time that a server takes to start. */
export async function shakeHands(
  session: Session,
  timeoutMs: number,
  { openingOnly = false } = {},
): Promise<Handshake> {
  if (session.era === 'modern') {
    const exchange = await session.start('server/discover').settled(timeoutMs);
    return { exchange, refusal: unreachable(session, exchange) ?? (await modernRefusal(session, exchange)) };
  }
  const exchange = await session.initialize(session.version, timeoutMs);
  const offered = exchange.result?.protocolVersion;
  // A result that names no version is a defect for the checks to report.
  if (!exchange.result || (typeof offered === 'string' && offered !== session.version)) {
    return { exchange, refusal: unreachable(session, exchange) ?? notSpoken(session, exchange, offered) };
  }
  if (openingOnly) return { exchange };
  await session.notify('notifications/initialized');
  await session.barrier();
  return { exchange };
}

function unreachable({ connection }: Session, exchange: Exchange): Handshake['refusal'] {
  const status = exchange.http?.status;
  if (status === 401 || status === 403) {
    return { problem: `the server refused access with HTTP ${status}`, fix: 'Pass its credentials in a header.' };
  }
  if (exchange.answer) return undefined;
  if (connection.endReason?.startsWith(NOT_STARTED)) return { problem: connection.endReason, fix: CHECK_COMMAND };
  const fix =
    connection.kind === 'stdio'
      ? 'Check that the command starts an MCP server on stdio.'
      : 'Check that an MCP server is running at this address.';
  return { problem: `${exchange.method} got ${exchange.outcome}`, fix };
}

async function modernRefusal(session: Session, discovery: Exchange): Promise<Handshake['refusal']> {
  const offered = discovery.result?.supportedVersions ?? dig(discovery.error, 'data', 'supported');
  if (Array.isArray(offered) || discovery.error?.code === ERROR.unsupportedVersion) {
    const spoken = Array.isArray(offered) && offered.includes(session.version);
    return spoken ? undefined : notSpoken(session, discovery, offered);
  }
  // A server of this era with broken discovery is to be checked, not turned away. Its results give it away.
  if (discovery.result?.resultType) return undefined;
  for (const method of ['tools/list', 'resources/list', 'prompts/list']) {
    const probe = await session.request(method);
    if (probe.result?.resultType) return undefined;
    if (!probe.error) break;
  }
  return notSpoken(session, discovery, undefined);
}

function notSpoken({ version }: Session, exchange: Exchange, offered: unknown): Handshake['refusal'] {
  const detail = offered ? `it offers ${show(offered)}` : `${exchange.method} got ${exchange.outcome}`;
  return { problem: `the server does not speak ${version}: ${detail}`, fix: OTHER_REVISION };
}
