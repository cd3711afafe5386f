import { resolve } from 'node:path';
import type { Coverage } from '../../coverage/cover.js';
import type { GateFacts, Waiver } from '../../coverage/gate/facts.js';
import { judge } from '../../coverage/gate/judge.js';
import { orphansOf } from '../../coverage/link.js';
import type { GateVerdict } from '../../coverage/model.js';
import { countingStatus } from '../../coverage/state.js';
import { readRatchet } from '../../store/ratchet.js';
import { latestFailures } from '../../store/results.js';
import { gapsOf, latestRun } from '../../store/runs.js';
import { today } from '../../support/age.js';
import { gitLine } from '../../support/git.js';
import { isFolder } from '../../support/walk.js';
import { coverageOf } from '../project/answers.js';
import { knownFailure } from '../project/pinned-checks.js';
import type { ProjectView } from '../project/view.js';
import { uncommittedFiles } from './checkout.js';
import { auditEvidence } from './evidence-audit.js';

/** Gathers what the project's policy asks about, and judges. `more` overrides it. */
export function verdictOf(view: ProjectView, coverage: Coverage, more: Partial<GateFacts> = {}): GateVerdict {
  const { root, config } = view.project;
  const policy = config.gate;
  // A subset that ends well does not make up for a whole run that did not.
  const runs = [latestRun(view.database, view.scope, 'run'), latestRun(view.database, view.scope)];
  const waivers = policy.waivers.map(({ id, ...waiver }) => ({ ...waiver, ids: [id].flat() }));
  const orphans = orphansOf(view).map(({ key }) => key);
  const failed = latestFailures(view.database, view.scope, orphans);
  const withCriteria = new Set(coverage.criteria.map(({ source }) => source));
  return judge({
    ...coverage,
    policy: { ...policy, waivers: [...waivers, ...referenceWaivers(view, coverage)] },
    today: today(),
    looseTags: view.looseTags,
    unreadSources: view.sources.flatMap(({ name, remote }) =>
      remote?.failure ? [`The source ${name} could not be pulled: ${remote.failure}.`] : [],
    ),
    runProblems: [...new Set(runs.flatMap((run) => (run ? gapsOf(run) : [])))],
    lacksLock: view.lacksLock,
    emptySources: view.sources.flatMap(({ name, documents }) =>
      withCriteria.has(name) ? [] : { name, documents: documents.length },
    ),
    missingTestFolders: [...new Set(config.tests.map(({ dir }) => dir))].filter((dir) => !isFolder(resolve(root, dir))),
    failedOrphans: orphans.filter((key) => failed.has(key)),
    ratchet: policy.ratchet && !('ratchet' in more) ? readRatchet(root, view.scope) : undefined,
    orphans: policy.noOrphanTests ? orphans : undefined,
    head: policy.sameCommit
      ? { commit: gitLine(root, ['rev-parse', 'HEAD']), uncommitted: uncommittedFiles(root) }
      : undefined,
    evidence: policy.requireEvidence
      ? auditEvidence(root, coverageOf(view, { withEvidence: true }).criteria)
      : undefined,
    ...more,
  });
}

/** For criteria that fail only where an official SDK is known to. They last as long as this specproof's baseline. */
function referenceWaivers(view: ProjectView, { criteria }: Coverage): Waiver[] {
  return criteria.flatMap(({ id, state, level, tests }) => {
    if (state !== 'failed' || (!level.startsWith('MUST') && view.project.config.gate.failOn === 'MUST')) return [];
    const reasons = tests.filter((test) => countingStatus(test) === 'failed').map(({ key }) => knownFailure(view, key));
    return reasons[0] && reasons.every(Boolean) ? [{ ids: [id], reason: reasons[0] }] : [];
  });
}
