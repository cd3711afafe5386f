const DEFAULT_TIMEOUT_MS = 10_000;
/** Starting may take longer than answering: `npx` may have to install the server first. */
const START_FACTOR = 3;
/** How many full timeouts a run may lose before its waits become brief. */
const BUDGET_FACTOR = 3;
const BRIEF_MS = 1000;

export interface WaitOptions {
  /** How long to wait for one answer. Default: 10 seconds. A connection's first may take three times as long. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

interface Outcome {
  answer?: unknown;
  irregular: boolean;
  timedOut: boolean;
  endReason?: string;
}

/** How long one run waits for answers, so that a server's silence costs a bounded time. */
export class Patience {
  readonly startMs: number;
  readonly briefMs: number;
  private lostMs = 0;
  private countedUntil = 0;
  private readonly wasAnswered = new Map<string, boolean>();

  constructor(private readonly fullMs: number = DEFAULT_TIMEOUT_MS) {
    this.startMs = fullMs * START_FACTOR;
    this.briefMs = Math.min(BRIEF_MS, fullMs);
  }

  get isSpent(): boolean {
    return this.lostMs >= this.fullMs * BUDGET_FACTOR;
  }

  get timeoutMs(): number {
    return this.isSpent ? this.briefMs : this.fullMs;
  }

  /** Counts a wait that ran out. Waits that overlap count once. */
  lose(since: number): void {
    const now = performance.now();
    this.lostMs += now - Math.max(since, this.countedUntil);
    this.countedUntil = now;
  }

  /** A kind of request that was ever answered is not to blame for a later crash or hang. */
  learn(kind: string, { answer, irregular, timedOut, endReason }: Outcome): void {
    if (irregular || this.wasAnswered.get(kind)) return;
    if (answer || timedOut || endReason) this.wasAnswered.set(kind, answer !== undefined);
  }

  isHopeless(kind: string): boolean {
    return this.wasAnswered.get(kind) === false;
  }
}
