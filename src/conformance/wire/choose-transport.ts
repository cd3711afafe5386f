import { NEWEST_OF_EACH_ERA } from '../../protocol/revisions.js';
import type { Target } from '../model.js';
import type { Exchange } from './exchange.js';
import { httpDialer } from './http.js';
import type { WaitOptions } from './patience.js';
import { Scout } from './scout.js';
import { OPEN_STREAM, sseDialer } from './sse.js';
import { stdioDialer } from './stdio.js';
import type { Dialer } from './transport.js';

export type RealTarget = Exclude<Target, { kind: 'reference' }>;

/** Picks the transport. Only an HTTP address that names none is contacted for that. */
export async function dialerFor(target: RealTarget, options: WaitOptions = {}): Promise<Dialer> {
  if (target.kind === 'command') return stdioDialer(target);
  const { url, headers, transport } = target;
  if (/^\s*wss?:/i.test(url)) return (await import('./websocket.js')).websocketDialer(url, headers);
  const streamable = httpDialer(url, headers);
  const isOlder = transport ? transport === 'sse' : await Scout.with(streamable, options, speaksOlderSse);
  return isOlder ? sseDialer(url, headers) : streamable;
}

/** It turns a posted `initialize` away, and opens a stream with an endpoint event on GET. */
async function speaksOlderSse(scout: Scout): Promise<boolean> {
  const [legacy, modern] = NEWEST_OF_EACH_ERA as [string, string];
  const { startMs, briefMs } = scout.patience;
  const session = scout.open(legacy);
  const initializing = session.initialize(legacy, startMs);
  const post = session.connection.exchanges[0] as Exchange;
  const isKnown = (): boolean => post.answer !== undefined || post.ended || namesEndpoint(post);
  if (!(await post.until(isKnown, briefMs))) {
    // A modern server may leave `initialize` unanswered.
    const discovery = scout.open(modern).start('server/discover');
    void discovery.settled(startMs).then(() => post.wake());
    await post.until(() => isKnown() || discovery.result !== undefined, startMs);
  }
  // Some older servers open their stream whatever the method.
  if (namesEndpoint(post)) return true;
  if (!isKnown()) return false;
  await initializing;
  const status = post.http?.status ?? 0;
  if (scout.isClosed || status < 400 || status >= 500 || post.excuse) return false;
  const stream = session.connection.send(OPEN_STREAM);
  await stream.until(() => stream.events.some(({ hasData }) => hasData));
  return namesEndpoint(stream);
}

function namesEndpoint({ events }: Exchange): boolean {
  return events.some(({ endpoint }) => endpoint !== undefined);
}
