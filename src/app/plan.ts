import { type Coverage, summarise } from '../coverage/cover.js';
import type { Summary } from '../coverage/model.js';
import { needsReview } from '../drift/model.js';
import { lintPages } from '../review/lint/lint.js';
import type { LintReport } from '../review/lint/model.js';
import { AREAS, type Area, type DocumentStanding, type PlanItem } from '../review/plan/model.js';
import { rankPlan } from '../review/plan/rank.js';
import { groupBy } from '../support/collections.js';
import { chooseAll } from './filter.js';
import { verdictOf } from './gating/verdict.js';
import { countsOf, type HistoryOptions, type HistoryResult, historyOf } from './history.js';
import { lintOf } from './lint.js';
import { coverageOf } from './project/answers.js';
import type { ProjectOptions } from './project/project.js';
import { documentKey } from './project/sources.js';
import { type ProjectView, withView } from './project/view.js';
import { wholeNumber } from './whole-number.js';

export interface PlanOptions extends Omit<HistoryOptions, 'limit'> {
  /** Of `coverage`, `quality` and `drift`. Default: all. */
  area?: string[];
  /** How many items to list. Default: 10. */
  top?: number | string;
}

export interface PlanResult extends Pick<HistoryResult, 'trend' | 'chronic'> {
  items: PlanItem[];
  /** Items in each area that was asked for, listed or not. */
  counts: Partial<Record<Area, number>>;
  documents: DocumentStanding[];
  summary: Summary;
  /** The lint score of the whole spec. */
  score: number | null;
}

/** What to fix next, most urgent first. */
export function plan(options: ProjectOptions & PlanOptions = {}): Promise<PlanResult> {
  return withView(options, coverageOf, (coverage, view) => planOf(view, options, coverage));
}

export function planOf(
  view: ProjectView,
  options: PlanOptions = {},
  coverage: Coverage = coverageOf(view),
): PlanResult {
  const areas = chooseAll('--area', options.area, AREAS);
  const top = wholeNumber('--top', options.top ?? 10);
  const { trend, chronic } = historyOf(view, options, coverage.summary);
  const linted = view.documents.length > 0 ? lintOf(view) : lintPages([]);
  const { reasons } = verdictOf(view, coverage);
  const items = rankPlan({ ...coverage, findings: linted.findings, chronic, reasons }).filter(({ area }) =>
    areas.includes(area),
  );
  return {
    items: items.slice(0, top).map((item, at) => ({ ...item, rank: at + 1 })),
    counts: Object.fromEntries(areas.map((name) => [name, items.filter(({ area }) => area === name).length])),
    trend,
    chronic,
    documents: standings(view, coverage, linted),
    summary: coverage.summary,
    score: linted.summary.score,
  };
}

function standings(view: ProjectView, { criteria }: Coverage, linted: LintReport): DocumentStanding[] {
  const byDocument = groupBy(criteria, documentKey);
  const open = view.rows.filter(({ change }) => change && needsReview(change));
  const drifted = groupBy(open, ({ criterion, entry }) => documentKey(criterion ?? entry));
  return view.documents.map((document, at) => {
    const { id, title, path, source } = document;
    const own = byDocument.get(documentKey(document)) ?? [];
    const tests = own.flatMap((criterion) => criterion.tests.filter(({ mode }) => mode !== 'stub'));
    return {
      ...{ id, title, path, source },
      states: countsOf(summarise(own)),
      tests: new Set(tests.map(({ key }) => key)).size,
      score: linted.documents[at]?.score ?? null,
      findings: linted.documents[at]?.findingCount ?? 0,
      drifted: drifted.get(documentKey(document))?.length ?? 0,
    };
  });
}
