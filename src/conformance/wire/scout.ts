import { Connection } from './connection.js';
import { Patience, type WaitOptions } from './patience.js';
import { Session } from './session.js';
import { Traffic } from './traffic.js';
import type { Dialer } from './transport.js';

/** Opens sessions that find something out, and that no check judges. */
export class Scout {
  readonly patience: Patience;
  private readonly sessions: Session[] = [];
  private closed = false;

  private constructor(
    private readonly dialer: Dialer,
    timeoutMs?: number,
  ) {
    this.patience = new Patience(timeoutMs);
  }

  /** Every session is closed when `work` ends or the signal aborts. */
  static async with<Found>(
    dialer: Dialer,
    { timeoutMs, signal }: WaitOptions,
    work: (scout: Scout) => Promise<Found>,
  ): Promise<Found> {
    signal?.throwIfAborted();
    const scout = new Scout(dialer, timeoutMs);
    const close = (): void => void scout.close();
    signal?.addEventListener('abort', close);
    try {
      return await work(scout);
    } finally {
      signal?.removeEventListener('abort', close);
      await scout.close();
      signal?.throwIfAborted();
    }
  }

  get isClosed(): boolean {
    return this.closed;
  }

  open(version: string): Session {
    const session = new Session(new Connection(this.dialer, new Traffic(), this.patience), version);
    this.sessions.push(session);
    return session;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all(this.sessions.map((session) => session.close()));
  }
}
