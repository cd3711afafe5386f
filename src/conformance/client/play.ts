import { wireVersion } from '../../protocol/revisions.js';
import { InputError } from '../../support/errors.js';
import { type Command, NOT_STARTED, ServerProcess } from '../wire/server-process.js';
import type { ClientFault, Ending, Run, Scenario } from './model.js';
import type { Assignment } from './reference/client.js';
import { openStage } from './stage/stage.js';
import { redact } from './transcript.js';

const STDERR_SHOWN = 400;
const DEFAULT_TIMEOUT_MS = 30_000;

export type Player = (assignment: Assignment) => { ended: Promise<Ending>; stop?(): Promise<void> };

export function commandPlayer(client: Command): Player {
  return ({ url, scenario, version, context }) => {
    const env = {
      ...process.env,
      ...client.env,
      MCP_CONFORMANCE_SCENARIO: scenario,
      MCP_CONFORMANCE_PROTOCOL_VERSION: version,
      MCP_CONFORMANCE_CONTEXT: context && JSON.stringify({ name: scenario, ...context }),
    };
    // Spawning leaves out a variable whose value is undefined.
    const started = new ServerProcess({ ...client, args: [...client.args, url], env: env as Record<string, string> });
    started.child.stdout.resume();
    started.child.stdin.on('error', () => undefined).end();
    const ended = started.ended.then((how): Ending => {
      if (how.startsWith(NOT_STARTED))
        throw new InputError(client.command, how, 'Check the command and its working folder.');
      const tail = redact(started.stderr, Object.values(client.env ?? {}))
        .trim()
        .slice(-STDERR_SHOWN);
      return {
        kind: started.child.exitCode === 0 ? 'clean' : 'error',
        how: tail ? `${how}. Its stderr ends: ${tail}` : how,
      };
    });
    return { ended, stop: () => started.stop() };
  };
}

/** Runs in this process, and ends when its servers close. */
export async function referencePlayer(fault?: ClientFault): Promise<Player> {
  const { runReferenceClient } = await import('./reference/client.js');
  return (assignment) => ({
    ended: runReferenceClient(assignment, fault).then(
      (): Ending => ({ kind: 'clean', how: 'it finished' }),
      (error: unknown): Ending => ({ kind: 'error', how: `it threw ${error}` }),
    ),
  });
}

export async function play(
  player: Player,
  scenario: Scenario,
  revision: string,
  { timeoutMs = DEFAULT_TIMEOUT_MS, signal }: { timeoutMs?: number; signal?: AbortSignal },
): Promise<Run> {
  const began = performance.now();
  const stage = await openStage(scenario, revision);
  let client: ReturnType<Player> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let abort = (): void => undefined;
  try {
    signal?.throwIfAborted();
    client = player({
      url: stage.url,
      scenario: scenario.name,
      version: wireVersion(revision),
      context: scenario.context,
    });
    const cutOff = new Promise<string>((resolve, reject) => {
      timer = setTimeout(resolve, timeoutMs, `it was still running after ${timeoutMs} ms`);
      stage.flooded.then(resolve);
      abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
    });
    const ending = await Promise.race([client.ended, cutOff.then((how): Ending => ({ kind: 'timeout', how }))]);
    return {
      scenario,
      revision,
      url: stage.url,
      calls: [...stage.calls],
      ending,
      durationMs: performance.now() - began,
    };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    await client?.stop?.();
    await stage.stop();
  }
}
