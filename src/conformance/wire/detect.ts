import { ERROR, type Era, eraOf, REVISIONS } from '../../protocol/revisions.js';
import { dialerFor, type RealTarget } from './choose-transport.js';
import { type Refusal, refusalError, shakeHands } from './handshake.js';
import type { WaitOptions } from './patience.js';
import { Scout } from './scout.js';
import type { Dialer } from './transport.js';

/** The least time that one era gets after the other has answered. */
const GRACE_MS = 2000;
const NEWEST_FIRST = REVISIONS.filter((revision) => revision !== 'draft').reverse();

interface Finding {
  era: Era;
  revision?: string;
  refusal?: Refusal;
  answered?: boolean;
  /** The connection ended before any answer. */
  died?: boolean;
  stderr?: string;
}

export async function detectTarget(
  target: RealTarget,
  options: WaitOptions = {},
): Promise<{ dialer: Dialer; revisions: string[] }> {
  const dialer = await dialerFor(target, options);
  return { dialer, revisions: await spokenRevisions(dialer, options) };
}

/** The newest dated revision that the server speaks in each era, oldest first. */
export async function spokenRevisions(dialer: Dialer, options: WaitOptions): Promise<string[]> {
  // HTTP+SSE was retired before the modern era.
  const eras: Era[] = dialer.kind === 'sse' ? ['legacy'] : ['legacy', 'modern'];
  const findings: Finding[] = [];
  for (const finding of await probeTogether(dialer, eras, options)) {
    // Two processes may have fought over a port or a lock.
    const tryAlone = finding.died && dialer.kind === 'stdio';
    findings.push(...(tryAlone ? await probeTogether(dialer, [finding.era], options) : [finding]));
  }
  const revisions = findings.flatMap(({ revision }) => revision ?? []);
  if (revisions.length > 0) return revisions;
  throw spokeNothing(dialer, findings);
}

/** Each era has its own connection, since a server may ignore the other era's opening, or die of it. */
async function probeTogether(dialer: Dialer, eras: Era[], options: WaitOptions): Promise<Finding[]> {
  const started = performance.now();
  const scouts: Scout[] = [];
  let grace: NodeJS.Timeout | undefined;
  const probes = eras.map((era) =>
    Scout.with(dialer, options, async (scout) => {
      scouts.push(scout);
      const finding = await newestOf(era, scout);
      const giveUp = (): void => void Promise.all(scouts.map((other) => other.close()));
      if (finding.revision) grace ??= setTimeout(giveUp, Math.max(GRACE_MS, 2 * (performance.now() - started)));
      return finding;
    }),
  );
  // All have to stop their servers before an error is thrown.
  await Promise.allSettled(probes);
  clearTimeout(grace);
  return Promise.all(probes);
}

async function newestOf(era: Era, scout: Scout): Promise<Finding> {
  const known: string[] = NEWEST_FIRST.filter((revision) => eraOf(revision) === era);
  let first: Finding | undefined;
  for (const asked of known) {
    if (scout.isClosed) break;
    const session = scout.open(asked);
    const { startMs } = scout.patience;
    const { exchange, refusal } = await shakeHands(session, startMs, { openingOnly: true });
    const offered = era === 'legacy' && known.find((revision) => revision === exchange.result?.protocolVersion);
    if (offered || !refusal) return { era, revision: offered || asked };
    const answered = exchange.answer !== undefined && !exchange.excuse;
    const died = !answered && !exchange.abandoned && session.connection.endReason !== undefined;
    first ??= { era, refusal, answered, died, stderr: session.connection.stderrTail };
    await session.close();
    // Some servers refuse a version in place of offering their own, so the older ones are worth asking for.
    if (!answered || exchange.error?.code === ERROR.methodNotFound) break;
  }
  return first ?? { era };
}

function spokeNothing(dialer: Dialer, findings: Finding[]): Error {
  const problems = new Set(findings.flatMap(({ refusal }) => refusal?.problem ?? []));
  const fix =
    findings.find(({ answered }) => !answered)?.refusal?.fix ??
    `There are checks for ${NEWEST_FIRST.toReversed().join(', ')}.`;
  const stderr = findings.find((finding) => finding.stderr)?.stderr ?? '';
  return refusalError(dialer, { problem: [...problems].join('; '), fix }, stderr);
}
