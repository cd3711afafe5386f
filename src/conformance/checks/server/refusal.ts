import { ERROR } from '../../../protocol/revisions.js';
import { judge, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';

export function succeeded({ result }: Exchange): boolean {
  return result !== undefined && !result.isError && (result.resultType ?? 'complete') === 'complete';
}

/** A server that does not know the method has not looked at what was sent with it. */
export function lacksMethod({ error }: Exchange): boolean {
  return error?.code === ERROR.methodNotFound;
}

export function expectInputRefused(exchange: Exchange, what: string): Verdict {
  return lacksMethod(exchange) ? skip(`${what} got ${exchange.outcome}`) : expectNoSuccess(exchange, what);
}

/** Any refusal will do, whatever its code. */
export function expectNoSuccess(exchange: Exchange, what: string): Verdict {
  if (!exchange.answer || exchange.excuse) return skip(`${what} got ${exchange.outcome}`);
  return judge(exchange, succeeded(exchange) && `${what} succeeded`);
}
