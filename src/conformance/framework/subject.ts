import { type Era, eraOf, wireVersion } from '../../protocol/revisions.js';
import { dig, isObject } from '../../support/json-value.js';
import type { CheckSettings } from '../model.js';
import { Connection } from '../wire/connection.js';
import type { Exchange } from '../wire/exchange.js';
import { refusalError, shakeHands } from '../wire/handshake.js';
import { Patience } from '../wire/patience.js';
import { type ClientOptions, Session } from '../wire/session.js';
import { FLOODED, Traffic } from '../wire/traffic.js';
import { type Redact, redactor } from '../wire/transcript.js';
import type { Dialer, TransportKind } from '../wire/transport.js';
import { Unmet } from './verdict.js';

const MAX_RESTARTS = 8;
const MAX_FAILED_OPENINGS = 2;

/** The server under test, on one transport and at one revision. */
export class Subject {
  readonly era: Era;
  readonly transport: TransportKind;
  readonly traffic = new Traffic();
  readonly redact: Redact;
  /** By tool name: the headers that mirror the arguments which the user chose for it. */
  readonly toolHeaders = new Map<unknown, Record<string, string | undefined>>();
  /** `initialize` or `server/discover`, as first answered. */
  opening!: Exchange;
  private main?: Session;
  private readonly open = new Set<Session>();
  private readonly patience: Patience;
  private restarts = 0;
  private failedOpenings = 0;
  private closed = false;

  constructor(
    private readonly dialer: Dialer,
    readonly revision: string,
    timeoutMs?: number,
    readonly settings: CheckSettings = {},
  ) {
    this.era = eraOf(revision);
    this.patience = new Patience(timeoutMs);
    this.transport = dialer.kind;
    this.redact = redactor(dialer.secrets);
  }

  get startTimeoutMs(): number {
    return this.patience.startMs;
  }

  async start(): Promise<void> {
    const session = this.connect();
    const { exchange, refusal } = await shakeHands(session, this.startTimeoutMs);
    if (refusal) throw refusalError(this.dialer, refusal, session.connection.stderrTail);
    this.opening = exchange;
    this.main = session;
  }

  /** Whether it declares a capability, such as `tools` or `resources.subscribe`. */
  claims(capability: string): boolean {
    const capabilities = this.opening.result?.capabilities;
    if (!isObject(capabilities)) throw new Unmet(`${this.opening.method} gave no capabilities`);
    return Boolean(dig(capabilities, ...capability.split('.')));
  }

  /** The session that checks share. If the server crashed or hangs, a new one, so that one fault does not spread. */
  async session(): Promise<Session> {
    if (this.main && (await this.isResponsive(this.main))) return this.main;
    await this.main?.close();
    this.main = undefined;
    if (this.restarts++ >= MAX_RESTARTS) throw new Unmet('The server stopped answering');
    this.main = await this.handshaken();
    return this.main;
  }

  /** A session that the check may spoil. It is closed when the check ends. On stdio it costs a process. */
  async handshaken(client?: ClientOptions): Promise<Session> {
    const session = this.connect(client);
    const { exchange, refusal } = await shakeHands(session, this.startTimeoutMs);
    if (!refusal) return session;
    this.failedOpenings += 1;
    this.excuseSecondProcess(exchange);
    throw new Unmet(`Another session could not be opened: ${refusal.problem}`);
  }

  /** For a connection's first request that went wrong: skips the check if an ordinary opening goes wrong too. */
  async needAnotherSession(first: Exchange): Promise<void> {
    try {
      await this.handshaken();
    } catch (error) {
      this.excuseSecondProcess(first);
      throw error;
    }
  }

  /** Like `handshaken`, but nothing has been sent yet. Give its first request `startTimeoutMs`. */
  connect(client?: ClientOptions): Session {
    if (this.closed || this.restarts > MAX_RESTARTS) throw new Unmet('The server stopped answering');
    if (this.traffic.isFull) throw new Unmet(`The server is asked no more, since ${FLOODED}`);
    if (this.failedOpenings >= MAX_FAILED_OPENINGS) throw new Unmet('The server opens no further session');
    const connection = new Connection(this.dialer, this.traffic, this.patience);
    const session = new Session(connection, wireVersion(this.revision), client, this.toolHeaders);
    this.open.add(session);
    return session;
  }

  async closeSpareSessions(): Promise<void> {
    const spare = [...this.open].filter((session) => session !== this.main);
    await Promise.all(spare.map((session) => session.close()));
    for (const session of spare) this.open.delete(session);
  }

  close(): Promise<void> {
    this.closed = true;
    this.main = undefined;
    return this.closeSpareSessions();
  }

  /** A correct server may hold a port or a lock, so that only one of it can run. */
  private excuseSecondProcess(first: Exchange): void {
    if (this.transport === 'stdio' && this.main) first.waiver ??= 'a second process could not run beside the first';
  }

  /** In doubt it asks, which also leaves the unanswered request on record. */
  private async isResponsive(session: Session): Promise<boolean> {
    const { exchanges, endReason } = session.connection;
    const isOpen = !endReason && !this.traffic.isFull;
    if (isOpen && exchanges.findLast(({ isRequest }) => isRequest)?.answer) return true;
    return (await session.barrier()).answer !== undefined;
  }
}

/** Makes `learn` run once for each subject, however many checks ask. */
export function shared<Fact>(learn: (server: Subject) => Promise<Fact>): (server: Subject) => Promise<Fact> {
  const known = new WeakMap<Subject, Promise<Fact>>();
  return (server) => {
    const fact = known.get(server) ?? learn(server);
    known.set(server, fact);
    return fact;
  };
}
