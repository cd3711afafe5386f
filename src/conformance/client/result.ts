import { referencesOf, severityOf } from '../framework/result.js';
import type { CheckResult } from '../model.js';
import type { ClientCheck, Run } from './model.js';
import { recordsOf, redact } from './transcript.js';

const MAX_EVIDENCE = 3;

export type ClientCheckResult = CheckResult & { scenario?: string };

/** What a client did before it crashed or hung can break a rule, but does not show that it keeps one. */
function endedWell({ ending, scenario }: Run): boolean {
  return ending.kind === 'clean' || (ending.kind === 'error' && scenario.mayFail === true);
}

function whySkipped(check: ClientCheck, run: Run | undefined): string {
  if (!run) return `It needs a scenario that was not selected: ${check.scenarios.join(', ')}`;
  if (run.ending.kind === 'not-run') return run.ending.how;
  if (run.calls.length === 0) return `The client did not connect, perhaps not knowing the scenario: ${run.ending.how}`;
  return endedWell(run)
    ? 'The client sent nothing that this rule is about'
    : `The client did not finish: ${run.ending.how}`;
}

export function resultOf(check: ClientCheck, revision: string, all: Run[], secrets: string[] = []): ClientCheckResult {
  const severity = severityOf(check, revision);
  const runs = all.filter(({ scenario }) => check.scenarios.includes(scenario.name));
  const seen = runs.flatMap((run) => check.observe(run, all).map((observation) => ({ ...observation, run })));
  const broken = seen.filter(({ problem }) => problem);
  const unfinished = runs.find((run) => run.calls.length > 0 && !endedWell(run));
  const evidence = broken.length > 0 || unfinished ? broken : seen.filter(({ run }) => endedWell(run));
  const [first] = evidence;
  const run = first?.run ?? unfinished ?? runs[0];
  const message = first ? first.problem : whySkipped(check, run);
  const calls = new Set(evidence.flatMap((one) => (one.run === run && one.call ? [one.call] : [])));
  const judged = broken.length > 0 ? severity : 'SUCCESS';
  return {
    id: check.id,
    title: check.title,
    status: first ? judged : 'SKIPPED',
    specVersion: revision,
    ...(run && { scenario: run.scenario.name }),
    ...(message && { errorMessage: redact(run ? `${run.scenario.name}: ${message}` : message, secrets) }),
    specReferences: referencesOf(check, revision),
    transcript: [...calls].slice(0, MAX_EVIDENCE).flatMap((call) => recordsOf(call, secrets)),
    durationMs: Math.round(run?.durationMs ?? 0),
  };
}
