import {
  type CoveredCriterion,
  type GateReason,
  STATES,
  type State,
  type StateCounts,
} from '../../src/coverage/model.js';
import { LEVELS } from '../../src/criteria/model.js';
import { needsReview } from '../../src/drift/model.js';
import { digest } from '../../src/support/digest.js';
import { numberText, shorten } from '../../src/support/words.js';
import { headlineOf, type Tone } from '../headline.js';
import { webLink } from '../links.js';
import type { ReportData } from '../model.js';
import { type Page, pagesOf } from '../pages.js';
import { blockingIds, explainState } from '../standing.js';
import { STATE_WORDS } from '../states.js';
import { COMMENT_CHARACTERS, changeMarkdown } from './changes.js';
import { fitSections, type Section, section } from './sections.js';
import { codeMarkdown, escapeMarkdown, linkMarkdown, wordsMarkdown } from './text.js';

/** GitHub drops a step's summary over 1 MiB. */
const SUMMARY_BYTES = 900_000;
const TEXT_CHARACTERS = 600;
const UNKNOWN: State[] = ['not-run', 'planned', 'untested'];
const SIGNS: Record<Tone, string> = { green: '✅', amber: '⚠️', red: '❌' };

export const MARKDOWN_MARK = '<!-- specproof:';

/** For a job's summary page. */
export function renderSummary(data: ReportData): string {
  const sections = [...findings(data, 200), pagesSection(data)];
  return fitSections(`${MARKDOWN_MARK}summary -->\n${heading(data)}`, sections, footer(data), SUMMARY_BYTES);
}

/** For a pull request. Its first line is the same for every run of one project, target and revision. */
export function renderComment(data: ReportData): string {
  const scope = digest(data.pathInRepository ?? '', data.project, data.target, data.specVersion ?? '');
  const head = `${MARKDOWN_MARK}comment ${scope.slice(0, 12)} -->\n${heading(data)}`;
  return fitSections(head, findings(data, 10), footer(data), COMMENT_CHARACTERS);
}

function heading(data: ReportData): string {
  const { tone, title, share, caveat } = headlineOf(data);
  return `## ${SIGNS[tone]} ${title}: ${words(data.project, 100)}\n\n**${words(share)}**\n${caveat ? `\n${caveat}\n` : ''}`;
}

function footer({ target, specVersion, run, specproofVersion }: ReportData): string {
  const facts = [
    `Target ${codeMarkdown(shorten(target, 100))}`,
    specVersion && `revision ${codeMarkdown(shorten(specVersion, 100))}`,
    run ? `run ${codeMarkdown(run.id)}` : 'nothing has run',
    run?.commit && `commit ${codeMarkdown(run.commit.slice(0, 7))}`,
    `specproof ${specproofVersion}`,
  ];
  return `\n<sub>${facts.filter(Boolean).join(' · ')}</sub>\n`;
}

/** In order of weight, each list with at most `most` entries. */
function findings(data: ReportData, most: number): Section[] {
  const { gate, summary, criteria, changes } = data;
  const blocking = blockingIds(gate);
  const blockersFirst = (some: CoveredCriterion[]): CoveredCriterion[] => [
    ...some.filter(({ id }) => blocking.has(id)),
    ...some.filter(({ id }) => !blocking.has(id)),
  ];
  const failed = criteria.filter(({ state }) => state === 'failed');
  const unknown = criteria.filter(
    ({ id, level, state }) => UNKNOWN.includes(state) && (level.startsWith('MUST') || blocking.has(id)),
  );
  const toReview = changes.filter(needsReview);
  const drift = [...toReview.filter(({ tests }) => tests[0]), ...toReview.filter(({ tests }) => !tests[0])];
  const levels = LEVELS.filter((level) => summary.byLevel[level].total > 0);
  return [
    section(gate.reasons, (reason) => reasonMarkdown(reason, most), { most: Math.max(most, 25) }),
    section(levels, (level) => countsRow(level, summary.byLevel[level], summary), {
      lead: countsHead('Level', summary),
    }),
    section(blockersFirst(failed), criterionMarkdown, { title: 'Failed', most }),
    section(drift, (change) => changeMarkdown(change, COMMENT_CHARACTERS / 4), {
      title: 'Spec changes to review',
      most,
    }),
    section(blockersFirst(unknown), criterionMarkdown, { title: 'Required, with no verdict', most, folded: true }),
  ];
}

function pagesSection(data: ReportData): Section {
  const row = ({ title, url, counts }: Page): string =>
    countsRow(linkMarkdown(words(title, 100), url), counts, data.summary);
  return section(pagesOf(data), row, {
    title: 'Pages',
    lead: countsHead('Page', data.summary),
    most: 200,
    folded: true,
  });
}

function reasonMarkdown({ severity, message, impact, ids, items = [], next }: GateReason, most: number): string {
  // A message names the first five of its items itself.
  const named = items.length > 5 ? items : ids;
  const shown = named.slice(0, named === ids ? 5 : most).map((name) => codeMarkdown(shorten(name, 200)));
  const rest = named.length > shown.length ? ` and ${numberText(named.length - shown.length)} more` : '';
  return [
    `- ${severity === 'error' ? '❌ **Error:**' : '⚠️ **Warning:**'} ${words(message)} ${words(impact)}`,
    shown.join(', ') + rest,
    `Next: ${codeMarkdown(shorten(next, 200))}`,
  ]
    .filter(Boolean)
    .join('<br>');
}

function criterionMarkdown(criterion: CoveredCriterion): string {
  const { id, level, state, text, path, file, line, url } = criterion;
  const place = linkMarkdown(codeMarkdown(`${file ?? path}:${line}`), webLink(url));
  const why = state === 'failed' || state === 'not-run' ? explainState(criterion) : [];
  return [
    `- **${level}** · ${STATE_WORDS[state].label} · ${place} · ${codeMarkdown(id)}`,
    wordsMarkdown(shorten(text, TEXT_CHARACTERS)),
    ...why.map((reason) => `Test: ${words(reason)}`),
  ].join('<br>');
}

function statesIn(summary: StateCounts): State[] {
  return STATES.filter((state) => state === 'passed' || summary[state] > 0);
}

function countsHead(name: string, summary: StateCounts): string {
  const labels = [...statesIn(summary).map((state) => STATE_WORDS[state].label), 'Total'];
  return `| ${name} | ${labels.join(' | ')} |\n|---|${'--:|'.repeat(labels.length)}\n`;
}

function countsRow(name: string, counts: StateCounts, summary: StateCounts): string {
  return `| ${name} | ${[...statesIn(summary), 'total' as const].map((key) => numberText(counts[key])).join(' | ')} |`;
}

function words(text: string, most: number = TEXT_CHARACTERS): string {
  return escapeMarkdown(shorten(text, most));
}
