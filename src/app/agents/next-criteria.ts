import { STRENGTHS, strengthOf } from '../../coverage/gate/facts.js';
import type { CoveredCriterion } from '../../coverage/model.js';
import { type CriteriaFilter, criteriaFilter } from '../filter.js';
import { roleOf } from '../project/targets.js';
import type { WarmView } from './warm-view.js';

export interface Candidate {
  criterion: CoveredCriterion;
  why: string;
}

const NEEDS = {
  stale: 'its wording changed under its tests: revise them, accept the change, and run them',
  added: 'it is new, and has no test',
  planned: 'it has only a stub: write its body',
  skipped: 'a test of it is a stub or switched off, so it cannot pass',
  untested: 'it has no test',
};
type Need = keyof typeof NEEDS;

/**
 * The criteria that need a test written or revised: those that bind the target first, then by level, then by need,
 * and else in the spec's order, which keeps one page's work together. What needs only a run or a fix is not here.
 */
export function nextCriteria({ view, coverage }: WarmView, filter: CriteriaFilter): Candidate[] {
  const added = new Set(coverage.changes.flatMap(({ kind, after }) => (kind === 'added' && after ? after.id : [])));
  const role = roleOf(view.project.config, view.scope.target);
  const order = Object.keys(NEEDS);
  return coverage.criteria
    .filter(criteriaFilter(filter))
    .flatMap((criterion) => {
      const need = needOf(criterion, added);
      if (!need) return [];
      const { actor, level } = criterion;
      const bindsOther = role !== undefined && actor !== null && actor !== role && actor !== 'both';
      const strength = STRENGTHS.indexOf(strengthOf(criterion));
      const rank = Number(bindsOther) * 100 + strength * 10 + order.indexOf(need);
      return { criterion, rank, why: `${level}; ${NEEDS[need]}` };
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ criterion, why }) => ({ criterion, why }));
}

function needOf({ id, state, tests }: CoveredCriterion, added: Set<string>): Need | undefined {
  if (state === 'untested') return added.has(id) ? 'added' : 'untested';
  if (state === 'not-run') return tests.some(({ mode }) => mode !== 'active') ? 'skipped' : undefined;
  return state === 'stale' || state === 'planned' ? state : undefined;
}
