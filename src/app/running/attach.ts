import type { Criterion } from '../../criteria/model.js';
import type { MatchedResults, Outcome, ReportedResult } from '../../links/model.js';
import { foldOutcomes } from '../../links/results/outcomes.js';
import type { Attachment } from '../../store/attachments.js';
import { groupBy } from '../../support/collections.js';
import { count, listSome } from '../../support/words.js';
import { type BaseOptions, workingFolder } from '../options.js';
import { rowsNamed } from '../project/answers.js';
import { checkKey } from '../project/pinned-checks.js';
import { criteriaOf, readTestCases } from '../project/test-cases.js';
import type { ProjectView } from '../project/view.js';
import { findSepRows, joinSuiteChecks, type SuiteCheck } from './suite-checks.js';

export interface AttachOptions extends BaseOptions {
  /** The folder of the official suite's sep-N.yaml files. */
  seps?: string;
}

export interface Attached {
  attachments: Attachment[];
  /** By an attachment's key, or by that of a built-in check. */
  outcomes: Map<string, Outcome>;
  unmatched: MatchedResults['unmatched'];
  suiteChecks: SuiteCheck[];
  /** What kept the runs behind these results from being whole. */
  problems: string[];
}

type Options = AttachOptions & { paths: string[] };

const NOT_JOINED: [SuiteCheck['join'], string][] = [
  ['no-row', 'no row in a sep-N.yaml'],
  ['no-sentence', 'a row that this spec lacks'],
  ['doubtful', 'a row that fits no sentence for sure'],
  ['differs', 'a row whose level or value differs from the spec'],
];

/** Ties results that have no test in the project to the criteria that they claim. */
export function attachResults(results: ReportedResult[], view: ProjectView, options: Options): Attached {
  const byKind = groupBy(results, ({ claim }) => claim?.kind);
  const problems = (byKind.get('problem') ?? []).map(({ name }) => name);
  const attached: Attached = { attachments: [], outcomes: new Map(), unmatched: [], suiteChecks: [], problems };
  const [suite, builtIn, manual] = [byKind.get('suite-check'), byKind.get('built-in-check'), byKind.get('manual')];
  if (suite) attachSuiteChecks(attached, suite, criteriaOf(view), options);
  if (builtIn) attachBuiltInChecks(attached, builtIn, view, options);
  if (manual) attachManual(attached, manual, view);
  return attached;
}

function attachSuiteChecks(
  attached: Attached,
  results: ReportedResult[],
  criteria: Criterion[],
  options: Options,
): void {
  const rows = findSepRows(workingFolder(options), options.paths, options.seps);
  for (const { check, outcome } of joinSuiteChecks(results, rows, criteria)) {
    const key = `conformance:${check.id}`;
    attached.suiteChecks.push(check);
    // With no criteria, this takes back what an earlier result of the check was tied to.
    attached.attachments.push({ key, title: check.id, ids: check.criteria });
    if (check.criteria.length > 0) attached.outcomes.set(key, outcome);
  }
  const loose = attached.suiteChecks.filter(({ join }) => join !== 'joined');
  if (loose.length === 0) return;
  const byJoin = groupBy(loose, ({ join }) => join);
  const parts = NOT_JOINED.flatMap(([join, what]) =>
    byJoin.has(join) ? `${byJoin.get(join)?.length} with ${what}` : [],
  );
  const failed = loose.filter(({ status }) => status === 'failed').length;
  options.onWarning?.({
    path: listSome(options.paths, 3),
    message: `${loose.length} of ${count(attached.suiteChecks.length, 'check')} (${failed} failed) count for no criterion: ${parts.join(', ')}. --json lists them`,
  });
}

function attachBuiltInChecks(attached: Attached, results: ReportedResult[], view: ProjectView, options: Options): void {
  const { specVersion } = view.scope;
  const own = results.filter(({ claim }) => claim?.kind === 'built-in-check' && claim.specVersion === specVersion);
  for (const [id, repeats] of groupBy(own, ({ name }) => name))
    attached.outcomes.set(checkKey(id), (repeats as Outcome[]).reduce(foldOutcomes));
  if (own.length === results.length) return;
  const message = `left out ${count(results.length - own.length, 'check')} of another revision than the project's (${specVersion || 'none'})`;
  options.onWarning?.({ path: listSome(options.paths, 3), message });
}

function attachManual(attached: Attached, results: ReportedResult[], view: ProjectView): void {
  const caseIds = new Map(
    readTestCases(view).flatMap(({ id, criterionIds }) => (criterionIds.length > 0 ? [[id, criterionIds]] : [])),
  );
  const claimed = results.flatMap((result) => (result.claim?.kind === 'manual' ? [{ result, ...result.claim }] : []));
  for (const [caseId, repeats] of groupBy(claimed, ({ caseId }) => caseId)) {
    const ids = new Set<string>();
    for (const { result, ids: given } of repeats) {
      for (const id of given.length > 0 ? given : (caseIds.get(caseId) ?? [caseId])) {
        const candidates = rowsNamed(view, id.trim()).flatMap(({ criterion }) => criterion?.id ?? []);
        const stray = id === caseId ? result : { ...result, name: `${caseId} for ${id}` };
        if (candidates.length === 1) ids.add(candidates[0] as string);
        else
          attached.unmatched.push({
            result: stray,
            reason: candidates.length > 0 ? 'several-tests' : 'no-test',
            candidates,
          });
      }
    }
    if (ids.size === 0) continue;
    const key = `manual:${caseId}`;
    attached.attachments.push({ key, title: repeats[0]?.result.name ?? caseId, ids: [...ids] });
    const outcome = latestOf(repeats.map(({ result }) => result));
    const savedAt = repeats.reduce((latest, one) => Math.max(latest, one.savedAt ?? Date.now()), 0);
    attached.outcomes.set(key, { ...outcome, ranAt: outcome.ranAt ?? savedAt });
  }
}

/** A retest replaces an earlier result. Where the dates do not tell which is later, the worst stands. */
function latestOf(outcomes: Outcome[]): Outcome {
  const latest = outcomes.reduce((time, { ranAt = 0 }) => Math.max(time, ranAt), 0);
  return outcomes.filter(({ ranAt = latest }) => ranAt === latest).reduce(foldOutcomes);
}
