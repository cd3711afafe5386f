import { knownRevision, NEWEST_OF_EACH_ERA } from '../protocol/revisions.js';
import { checksFor } from './checks/index.js';
import { TOUR } from './checks/shared/tour.js';
import { interruptible } from './framework/interrupts.js';
import { worseOf } from './framework/result.js';
import { type Plan, runPlan } from './framework/run.js';
import type { CheckResult, CheckSettings, Target } from './model.js';
import { referenceCommand, startReference } from './reference/launch.js';
import { dialerFor } from './wire/choose-transport.js';
import { detectTarget } from './wire/detect.js';
import { httpDialer } from './wire/http.js';
import type { WaitOptions } from './wire/patience.js';
import { stdioDialer } from './wire/stdio.js';
import type { Dialer } from './wire/transport.js';

export interface RevisionRun {
  specVersion: string;
  /** Default: all of the revision. */
  checkIds?: string[];
  settings?: CheckSettings;
  /** Hears each final result once. */
  onResult?: (result: CheckResult) => void;
}

export interface OpenTarget {
  /** The one asked for, else the newest that the target speaks in each era. */
  revisions: readonly string[];
  run(options: RevisionRun): Promise<CheckResult[]>;
}

/** One result for each check of the revision. A target that will not start or speak it is an `InputError`. */
export async function runChecks(options: { target: Target } & RevisionRun & WaitOptions): Promise<CheckResult[]> {
  const { target, signal, timeoutMs, ...run } = options;
  return (await openTarget(target, knownRevision(run.specVersion), { signal, timeoutMs })).run(run);
}

export async function openTarget(
  target: Target,
  revision: string | undefined,
  waiting: WaitOptions,
): Promise<OpenTarget> {
  const { signal, timeoutMs } = waiting;
  const { dialer, revisions } = await interruptible(signal, (interrupted) =>
    reach(target, revision, { signal: interrupted, timeoutMs }),
  );
  return {
    revisions,
    run: ({ specVersion, checkIds, ...rest }) =>
      interruptible(signal, (interrupted) => {
        const checks = checksFor(specVersion).filter(({ id }) => checkIds?.includes(id) ?? true);
        const plan = { ...rest, checks, revision: specVersion, tour: TOUR, timeoutMs, signal: interrupted };
        return dialer
          ? runPlan(dialer, plan)
          : runOnReference(target.kind === 'reference' ? target.transport : undefined, plan);
      }),
  };
}

async function reach(
  target: Target,
  revision: string | undefined,
  waiting: WaitOptions,
): Promise<{ dialer?: Dialer; revisions: readonly string[] }> {
  if (target.kind === 'reference') return { revisions: revision ? [revision] : NEWEST_OF_EACH_ERA };
  return revision ? { dialer: await dialerFor(target, waiting), revisions: [revision] } : detectTarget(target, waiting);
}

async function runOnReference(transport: 'stdio' | 'http' | undefined, plan: Plan): Promise<CheckResult[]> {
  if (transport === 'stdio') return runPlan(stdioDialer(referenceCommand()), plan);
  if (transport === undefined) return runOnBothTransports(plan);
  const reference = await startReference();
  return runPlan(httpDialer(reference.url), plan).finally(reference.stop);
}

async function runOnBothTransports({ onResult, ...plan }: Plan): Promise<CheckResult[]> {
  const heard = { stdio: new Map<string, CheckResult>(), http: new Map<string, CheckResult>() };
  const runs = (['stdio', 'http'] as const).map((transport) => {
    const hear = (result: CheckResult): void => {
      heard[transport].set(result.id, result);
      const [stdio, http] = [heard.stdio.get(result.id), heard.http.get(result.id)];
      if (stdio && http) onResult?.(worseOf(stdio, http));
    };
    return runOnReference(transport, { ...plan, onResult: hear });
  });
  // Both have to stop their servers before either's error is thrown.
  await Promise.allSettled(runs);
  const byId = new Map<string, CheckResult>();
  for (const result of (await Promise.all(runs)).flat()) {
    const other = byId.get(result.id);
    byId.set(result.id, other ? worseOf(other, result) : result);
  }
  return [...byId.values()];
}
