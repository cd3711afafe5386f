import type { AffectingChange, CoveredCriterion, LinkedTest } from '../../src/coverage/model.js';
import { countingStatus } from '../../src/coverage/state.js';
import type { RememberedCriterion } from '../../src/criteria/model.js';
import { shorten } from '../../src/support/words.js';
import { headlineOf } from '../headline.js';
import { webLink } from '../links.js';
import type { ReportData } from '../model.js';
import { testStanding } from '../standing.js';
import type { JsonReport } from './schema.js';
import { inertJson } from './text.js';

type JsonCriterion = JsonReport['criteria'][number];
type JsonChange = JsonReport['changes'][number];

const MESSAGE_CHARACTERS = 2000;

/** Fields are named one by one, so that the published form does not move with the model. One criterion a line. */
export function renderJson(data: ReportData): string {
  const head: Omit<JsonReport, 'changes' | 'criteria'> = {
    format: 'specproof-report',
    version: 1,
    specproofVersion: data.specproofVersion,
    generatedAt: data.generatedAt,
    project: data.project,
    target: data.target,
    specVersion: data.specVersion,
    run: data.run && { id: data.run.id, startedAt: data.run.startedAt, commit: data.run.commit },
    verdict: data.gate.verdict,
    headline: headlineOf(data),
    reasons: data.gate.reasons,
    summary: data.summary,
    looseTags: data.looseTags,
    warnings: data.warnings,
  };
  const changes = data.changes.map((change) => inertJson(changeJson(change))).join(',\n');
  const criteria = data.criteria.map((criterion) => inertJson(criterionJson(criterion))).join(',\n');
  return `${inertJson(head).slice(0, -1)},\n"changes":[\n${changes}\n],\n"criteria":[\n${criteria}\n]}\n`;
}

function criterionJson(criterion: CoveredCriterion): JsonCriterion {
  const { id, acHash, state, level, actor, text, section, source, path, file, line, endLine, exclusion } = criterion;
  const url = webLink(criterion.url);
  const flaky = criterion.flaky || undefined;
  const proven = criterion.proven || undefined;
  const tests = criterion.tests.map(testJson);
  return {
    id,
    acHash,
    state,
    level,
    actor,
    text,
    section,
    source,
    path,
    file,
    line,
    endLine,
    url,
    flaky,
    proven,
    exclusion,
    tests,
  };
}

function testJson(test: LinkedTest): JsonCriterion['tests'][number] {
  const { key, title, file, line } = test;
  const result = countingStatus(test) && test.result;
  const message = result?.message && shorten(result.message, MESSAGE_CHARACTERS);
  return {
    key,
    title,
    file,
    line,
    status: testStanding(test),
    message,
    durationMs: result?.durationMs,
    runId: result?.runId,
  };
}

function changeJson({ kind, how, before, after, tests }: AffectingChange): JsonChange {
  const wording = ({ id, level, text, path }: RememberedCriterion): JsonChange['before'] => ({ id, level, text, path });
  return {
    kind,
    how,
    before: before && wording(before),
    after: after && wording(after),
    tests: tests.map(({ key }) => key),
  };
}
