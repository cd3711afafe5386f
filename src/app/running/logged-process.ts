import type { ChildProcess } from 'node:child_process';
import { codeOf } from '../../support/errors.js';
import { signalAll, treeOf } from '../../support/process-tree.js';
import { LogTail } from './log-tail.js';

const GRACE_MS = 3000;

export interface Ending {
  /** The exit code, the signal, or the code of the error that kept it from starting. */
  ending: number | string;
  log: string[];
}

/** Waits for a process and keeps the end of its output. `signal` stops it with its descendants. */
export async function awaitProcess(
  child: ChildProcess,
  mask: (text: string) => string,
  signal?: AbortSignal,
): Promise<Ending> {
  const tail = new LogTail();
  for (const input of [child.stdout, child.stderr]) if (input) tail.follow(input);
  const stop = (): void => void stopTree(child);
  signal?.addEventListener('abort', stop);
  const ending = await new Promise<Ending['ending']>((done) => {
    child.on('error', (error) => done(codeOf(error) ?? error.message));
    child.on('close', (code, killedBy) => done(code ?? killedBy ?? 'unknown'));
    // Something that it left behind may hold its output open for ever.
    child.on('exit', () => setTimeout(() => [child.stdout?.destroy(), child.stderr?.destroy()], GRACE_MS).unref());
  }).finally(() => signal?.removeEventListener('abort', stop));
  return { ending, log: tail.masked(mask) };
}

async function stopTree({ pid }: ChildProcess): Promise<void> {
  const pids = pid ? await treeOf(pid) : [];
  signalAll(pids, 'SIGTERM');
  setTimeout(() => signalAll(pids, 'SIGKILL'), GRACE_MS).unref();
}
