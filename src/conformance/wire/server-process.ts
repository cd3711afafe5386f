import { type ChildProcessWithoutNullStreams, type SpawnOptions, spawnSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import spawn from 'cross-spawn';
import pidtree from 'pidtree';
import { codeOf, InputError, messageOf } from '../../support/errors.js';
import { startGuarded } from '../../support/orphans.js';
import { signalAll } from '../../support/process-tree.js';
import type { Target } from '../model.js';

export type Command = Omit<Extract<Target, { kind: 'command' }>, 'kind'>;

export const NOT_STARTED = 'it could not be started';
export const CHECK_COMMAND = 'Check its name or path, and that it is installed and executable.';

const IS_WINDOWS = process.platform === 'win32';
const GRACE_MS = 1000;
const STDERR_KEPT = 16_384;

/** What a program needs to start. Anything else may be a secret, and reaches a server only if the user passes it. */
const INHERITED = IS_WINDOWS
  ? 'APPDATA COMSPEC HOMEDRIVE HOMEPATH LOCALAPPDATA PATH PATHEXT PROGRAMFILES SYSTEMDRIVE SYSTEMROOT TEMP USERNAME USERPROFILE'
  : 'HOME LANG LOGNAME PATH SHELL TERM TMPDIR USER';

const running = new Set<ServerProcess>();
process.on('exit', () => {
  for (const server of running) server.signal('SIGKILL');
});

const notStarted = (error: unknown): string => `${NOT_STARTED} (${codeOf(error) ?? messageOf(error)})`;

/** Node reports a few causes as an event, and throws the others. */
function start(command: string, args: string[], options: SpawnOptions): ChildProcessWithoutNullStreams {
  try {
    return spawn(command, args, options) as ChildProcessWithoutNullStreams;
  } catch (error) {
    throw new InputError(command, notStarted(error), CHECK_COMMAND);
  }
}

/** A spawned server, with all the processes that it starts. */
export class ServerProcess {
  readonly child: ChildProcessWithoutNullStreams;
  /** Says how it ended, once its output has been read. */
  readonly ended: Promise<string>;
  stderr = '';
  private descendants: number[] = [];
  private readonly release: () => void;
  private stopping?: Promise<void>;

  constructor({ command, args, env, cwd }: Command) {
    const inherited = Object.fromEntries(INHERITED.split(' ').map((name) => [name, process.env[name]]));
    // Detached, it leads a process group, which one signal reaches as a whole.
    const options = { cwd, env: { ...inherited, ...env }, detached: !IS_WINDOWS, windowsHide: true };
    const { child, release } = startGuarded(() => start(command, args, options));
    this.child = child;
    this.release = release;
    running.add(this);
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    this.ended = new Promise((resolve) => {
      this.child.on('error', (error) => resolve(notStarted(error)));
      this.child.on('exit', (code, signal) => {
        const how = signal ? `it was ended by ${signal}` : `it exited with code ${code}`;
        this.child.on('close', () => resolve(how));
        // A descendant may hold the pipes open for ever.
        setTimeout(resolve, GRACE_MS / 4, how).unref();
      });
    });
  }

  /** Closes stdin, then sends SIGTERM, then SIGKILL. */
  stop(): Promise<void> {
    this.stopping ??= this.stopInSteps();
    return this.stopping;
  }

  signal(signal: NodeJS.Signals): void {
    const { pid } = this.child;
    if (pid === undefined) return;
    if (IS_WINDOWS && this.isAlive()) spawnSync('taskkill', ['/pid', String(pid), '/T', '/F']);
    signalAll(IS_WINDOWS ? this.descendants : [-pid, ...this.descendants], signal);
  }

  private isAlive(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  private async stopInSteps(): Promise<void> {
    const { pid, stdin, stdout, stderr } = this.child;
    // Those that left the group can be found only while their parent lives.
    if (pid !== undefined && this.isAlive()) this.descendants = await pidtree(pid).catch(() => []);
    stdin.end();
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      await Promise.race([this.ended, delay(GRACE_MS, undefined, { ref: false })]);
      this.signal(signal);
    }
    await this.ended;
    for (const stream of [stdin, stdout, stderr]) stream.destroy();
    running.delete(this);
    this.release();
  }
}
