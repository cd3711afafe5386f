import { stripVTControlCharacters } from 'node:util';
import { type Strength, strengthOf } from '../../src/coverage/gate/facts.js';
import type { CoveredCriterion, LinkedTest, TestResult } from '../../src/coverage/model.js';
import { countingStatus } from '../../src/coverage/state.js';
import { addTo, compareText } from '../../src/support/collections.js';
import { digest } from '../../src/support/digest.js';
import { secretMasker } from '../../src/support/secrets.js';
import { shorten, upperFirst } from '../../src/support/words.js';
import { webLink } from '../links.js';
import type { ReportData } from '../model.js';
import { blockingIds } from '../standing.js';
import { bugEvidence } from './evidence.js';
import { BUG_SEVERITIES, type BugDraft, type BugSeverity } from './model.js';

const SEVERITIES: Record<Strength, BugSeverity> = { MUST: 'high', SHOULD: 'medium', MAY: 'low' };
const MOST = { tests: 10, related: 10, title: 160, actual: 4000, evidence: 12_000, allEvidence: 4_000_000 };
/** A tracker has more readers than a run's folder, so a value that only its name gives away is masked too. */
const NAMED_SECRET =
  /((?:token|secret|password|api_?key)(?:=|(?<!progressToken)": ?")|(?:authorization: basic|^(?:set-)?cookie:) )[^\s&"'`]{6,}/gim;

export type BugFacts = Pick<ReportData, 'criteria' | 'gate' | 'target' | 'specVersion'>;
type FailedTest = LinkedTest & { result: TestResult };

/** One draft for each failed criterion, worst first. A blocked, skipped or stale test shows no defect. */
export function bugDraftsOf({ criteria, gate, target, specVersion }: BugFacts): BugDraft[] {
  const mask = secretMasker();
  const clean = (text: string): string => mask(stripVTControlCharacters(text)).replace(NAMED_SECRET, '$1[redacted]');
  const failed = criteria.filter(({ state }) => state === 'failed');
  const blocking = blockingIds(gate);
  const waivers = new Map(
    gate.reasons.flatMap(({ code, ids, message }) =>
      code === 'waived' ? ids.map((id) => [id, message] as const) : [],
    ),
  );
  const idsByTest = new Map<string, string[]>();
  for (const criterion of failed) for (const { key } of failedTests(criterion)) addTo(idsByTest, key, criterion.id);
  const evidenceRoom = Math.min(MOST.evidence, Math.floor(MOST.allEvidence / failed.length));

  const drafts = failed.map((criterion): BugDraft => {
    const { id, level, path, line } = criterion;
    const text = clean(criterion.text);
    const tests = failedTests(criterion).slice(0, MOST.tests);
    const alongside = tests.flatMap(({ key }) => idsByTest.get(key)?.slice(0, MOST.related + 1) ?? []);
    const waiver = waivers.get(id);
    return {
      fingerprint: `specproof-${digest('bug', id, target).slice(0, 16)}`,
      title: shorten(`${id} fails: ${clean(criterion.title ?? text)}`.replace(/\s+/g, ' '), MOST.title),
      severity: SEVERITIES[strengthOf(criterion)],
      blocksRelease: blocking.has(id),
      waiver: waiver && clean(waiver),
      criterion: {
        ...{ id, level, text, section: clean(criterion.section), path: criterion.file ?? path, line },
        url: webLink(criterion.url && clean(criterion.url)),
      },
      target,
      specVersion,
      steps: stepsOf(criterion, tests, target).map(clean),
      expected: clean(expectedOf(criterion)),
      actual: shorten(clean(actualOf(tests)), MOST.actual),
      tests: tests.map(({ key, title, file, line, result: { runId, commit } }) => ({
        ...{ key: clean(key), title: clean(title), file, line, runId, commit },
      })),
      evidence: bugEvidence(
        tests.flatMap(({ result }) => result.evidence ?? []),
        evidenceRoom,
        clean,
      ),
      related: [...new Set(alongside)].filter((other) => other !== id).slice(0, MOST.related),
    };
  });
  return drafts.sort(
    (a, b) =>
      Number(b.blocksRelease) - Number(a.blocksRelease) ||
      BUG_SEVERITIES.indexOf(a.severity) - BUG_SEVERITIES.indexOf(b.severity) ||
      compareText(a.criterion.id, b.criterion.id),
  );
}

export function failedTests({ tests }: CoveredCriterion): FailedTest[] {
  return tests.filter((test): test is FailedTest => countingStatus(test) === 'failed');
}

/** Only the author's own steps: derived ones need not be what the test did. */
function stepsOf({ steps = [] }: CoveredCriterion, tests: FailedTest[], target: string): string[] {
  const lastAction = steps.findLastIndex(({ keyword }) => keyword !== 'then');
  return [
    ...steps.slice(0, lastAction + 1).map(({ keyword, text }) => `${upperFirst(keyword)} ${text}`),
    ...tests.map(({ via, title, file, line }) => {
      if (via === 'pin') return `Run the built-in check "${title}" against the target "${target}".`;
      if (!file) return `Carry out "${title}" against the target "${target}".`;
      return `Run the test "${title}" (${file}${line ? `:${line}` : ''}) against the target "${target}".`;
    }),
  ];
}

function expectedOf({ steps = [], text }: CoveredCriterion): string {
  const outcomes = steps.slice(steps.findLastIndex(({ keyword }) => keyword !== 'then') + 1);
  return outcomes.map((step) => upperFirst(step.text)).join('\n') || text;
}

function actualOf(tests: FailedTest[]): string {
  const messages = tests.map(({ title, result }) => {
    const message = result.message?.trim() || 'The test failed without a message.';
    return tests.length > 1 ? `${title}: ${message}` : message;
  });
  return messages.join('\n\n');
}
