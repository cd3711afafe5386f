import type { Summary } from '../../src/coverage/model.js';
import { withoutControls } from '../../src/support/plain-text.js';
import { count, countCriteria, numberText } from '../../src/support/words.js';
import { shareText, withoutVerdict } from '../headline.js';
import { inertJson } from '../json/text.js';
import { fileLink } from '../links.js';
import { codeMarkdown, escapeMarkdown, linkMarkdown, wordsMarkdown } from '../markdown/text.js';
import type { ReportData } from '../model.js';
import { bugDraftsOf } from './drafts.js';
import type { BugDraft, BugEvidence } from './model.js';

export const BUGS_JSON_FORMAT = 'specproof-bugs';
export const BUGS_HEADING = '# Bug drafts: ';

export function renderBugsJson(data: ReportData): string {
  const { project, generatedAt, run, target, specVersion, summary } = data;
  const file = { format: BUGS_JSON_FORMAT, version: 1, project, generatedAt, run, target, specVersion, summary };
  return `${inertJson({ ...file, bugs: bugDraftsOf(data) }, 2)}\n`;
}

export function renderBugsMarkdown(data: ReportData): string {
  return bugsMarkdown(data.project, bugDraftsOf(data), data.summary);
}

export function bugsMarkdown(project: string, bugs: BugDraft[], summary: Summary): string {
  const sections = bugs.map((bug) => `## ${wordsMarkdown(bug.title)}\n\n${bugMarkdown(bug)}`);
  return `${[BUGS_HEADING + escapeMarkdown(project), bugsHeadline(bugs, summary), ...sections].join('\n\n')}\n`;
}

/** No drafts is no clean bill of health, so this always says how much is unknown. */
export function bugsHeadline(bugs: BugDraft[], summary: Summary): string {
  const drafts = bugs.length > 0 ? count(bugs.length, 'bug draft') : 'No bug drafts';
  if (summary.total === 0) return `${drafts}: the sources hold no criteria, so nothing was tested.`;
  const open = numberText(withoutVerdict(summary));
  return `${drafts}: ${countCriteria(summary.failed)} failed, and ${open} had no verdict. ${shareText(summary)}`;
}

/** The body of one ticket, without its title. */
export function bugMarkdown(bug: BugDraft): string {
  const { id, level, section, path, line, url } = bug.criterion;
  const [{ runId, commit } = { runId: undefined, commit: undefined }] = bug.tests;
  const facts = {
    Severity: `${bug.severity}${bug.blocksRelease ? ', blocks the release' : ''}`,
    Waiver: bug.waiver && escapeMarkdown(bug.waiver),
    Criterion: `${linkMarkdown(codeMarkdown(id), url)} (${level}), ${codeMarkdown(`${path}:${line}`)}`,
    Section: escapeMarkdown(section),
    Target: escapeMarkdown([bug.target, bug.specVersion].filter(Boolean).join(', ')),
    Run: runId && codeMarkdown(runId) + (commit ? ` at ${codeMarkdown(commit)}` : ''),
    'Fails with it': bug.related.map(codeMarkdown).join(', '),
    Fingerprint: codeMarkdown(bug.fingerprint),
  };
  return [
    Object.entries(facts)
      .flatMap(([name, value]) => (value ? `- **${name}:** ${value}` : []))
      .join('\n'),
    '### Steps',
    bug.steps.map((step, at) => `${at + 1}. ${lineMarkdown(step)}`).join('\n'),
    '### Expected',
    bug.expected.split('\n').map(lineMarkdown).join('  \n'),
    '### Actual',
    fenced(bug.actual),
    ...(bug.evidence.length > 0 ? ['### Evidence', ...bug.evidence.map(evidenceMarkdown)] : []),
  ].join('\n\n');
}

function evidenceMarkdown(item: BugEvidence): string {
  const name = lineMarkdown(item.name);
  if (item.kind === 'text') return `${name}${item.cut ? ' (cut)' : ''}:\n\n${fenced(item.text)}`;
  const href = fileLink(item.path)?.replaceAll('(', '%28').replaceAll(')', '%29');
  return `${name}: ${href ? `[${escapeMarkdown(item.path)}](${href})` : codeMarkdown(item.path)}`;
}

/** At the start of a line, more marks open a block: a heading, a list or a rule. */
function lineMarkdown(text: string): string {
  return wordsMarkdown(text.trim()).replace(/^[#+=-]|(?<=^\d+)[.)]/, '\\$&');
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${withoutControls(text)}\n${fence}`;
}
