import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { STATE_FOLDER } from '../../store/database.js';
import { guardRead, guardWrite } from '../../support/fence.js';
import { MEGABYTE } from '../../support/sizes.js';

const LOG_FILE = `${STATE_FOLDER}/tool-calls.jsonl`;
const ROTATE_AT_BYTES = 4 * MEGABYTE;
const MOST_UNSAVED = 50_000;
const DAY_MS = 86_400_000;

/** No arguments and no answers are kept. */
interface Call {
  at: number;
  tool: string;
  ms: number;
  failed: boolean;
}

export interface ToolUsage {
  tool: string;
  calls: number;
  errors: number;
  p50Ms: number;
  p95Ms: number;
}

/** Counts tool calls in the project's state folder, or in memory while it has none. Nothing is sent anywhere. */
export class CallLog {
  private unsaved: Call[] = [];
  private readonly file: string;

  constructor(
    private readonly root: string,
    private readonly mayWrite: boolean,
  ) {
    this.file = join(root, LOG_FILE);
  }

  record(tool: string, ms: number, failed: boolean): void {
    const call = { at: Date.now(), tool, ms: Math.round(ms * 10) / 10, failed };
    if (this.unsaved.push(call) > MOST_UNSAVED) this.unsaved.shift();
    if (!this.mayWrite || !existsSync(join(this.root, STATE_FOLDER))) return;
    try {
      guardWrite(this.file, LOG_FILE);
      appendFileSync(this.file, this.unsaved.map((one) => `${JSON.stringify(one)}\n`).join(''));
      this.unsaved = [];
      if (statSync(this.file).size > ROTATE_AT_BYTES) renameSync(this.file, `${this.file}.1`);
    } catch {
      // A count is not worth failing a call for; it stays in memory.
    }
  }

  /** The tools called in the last `days`, busiest first. */
  usage(days: number): ToolUsage[] {
    const since = Date.now() - days * DAY_MS;
    const calls = [...this.saved(), ...this.unsaved].filter(({ at }) => at >= since);
    return [...new Set(calls.map(({ tool }) => tool))]
      .map((tool) => {
        const own = calls.filter((call) => call.tool === tool);
        const times = own.map(({ ms }) => ms).sort((a, b) => a - b);
        const rank = (share: number): number => times[Math.ceil(share * times.length) - 1] ?? 0;
        const errors = own.filter(({ failed }) => failed).length;
        return { tool, calls: own.length, errors, p50Ms: rank(0.5), p95Ms: rank(0.95) };
      })
      .sort((a, b) => b.calls - a.calls);
  }

  private saved(): Call[] {
    return [`${this.file}.1`, this.file]
      .filter((file) => existsSync(file))
      .flatMap((file) => {
        guardRead(file, LOG_FILE);
        // A crash can leave any bytes in it, and costs only the lines that they touch.
        return readFileSync(file, 'utf8').split('\n');
      })
      .flatMap((line) => {
        try {
          const call = JSON.parse(line) as Call;
          return typeof call.tool === 'string' && typeof call.ms === 'number' ? [call] : [];
        } catch {
          return [];
        }
      });
  }
}
