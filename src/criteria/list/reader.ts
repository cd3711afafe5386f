import type { Warning } from '../../support/errors.js';
import type { ItemFinding } from '../finding.js';
import { linesOf } from '../front-matter.js';
import { limitCriteria, limitLines, limitRows } from '../limits.js';
import { type AcceptanceTitles, acceptanceTitles } from '../product/titles.js';
import type { Cell, ListColumns, Placed } from './model.js';
import { type Requirement, readRequirements } from './table.js';

/** Cells are read as the same words would be in a Markdown page, which gives them the same hashes. */
type ReadMarkdown = (lines: string[]) => ItemFinding[];

interface Line {
  text: string;
  line: number;
}

const BULLET = /^\s*(?:[-*+]|\d{1,3}[.)])\s+/;
/** What would open a heading, quote or code block, where a cell means "# of tries" or "> 5 kg". */
const BLOCK_MARK = /^(\s*)(?=[#>]|~~~)/;

/** The criteria of a JSON or CSV requirement list. */
export function readList(
  lines: string[],
  path: string,
  options: { columns?: ListColumns; acceptanceHeadings?: string[] },
  read: ReadMarkdown,
): { title?: string; findings: ItemFinding[]; warnings: Warning[] } {
  const titles = acceptanceTitles(options.acceptanceHeadings);
  const { title, requirements } = readRequirements(lines.join('\n'), path, options.columns ?? {}, titles);
  limitRows(requirements.length, path);
  const warnings: Warning[] = [];
  let [count, cellLines] = [0, 0];
  const findings = requirements.flatMap((requirement) => {
    // A JSON string holds many lines on one of the file's.
    for (const cell of [requirement.text, requirement.criteria, requirement.rules])
      for (const { text } of cell?.values ?? []) cellLines += linesOf(text).length - 1;
    limitLines(cellLines, path);
    const found = findingsOf(requirement, titles, read);
    count += found.length;
    limitCriteria(count, path);
    if (found.length === 0) warnings.push({ path, line: requirement.line, message: 'this row states no requirement' });
    return found.map(placerIn(requirement));
  });
  return { title, findings, warnings };
}

/** A statement is the criterion, unless acceptance criteria spell it out; then only its keywords count. */
function findingsOf(
  { text, criteria, rules }: Requirement,
  titles: AcceptanceTitles,
  read: ReadMarkdown,
): ItemFinding[] {
  const readLines = (lines: Line[]): ItemFinding[] =>
    read(lines.map((one) => one.text)).map((finding) => ({
      ...finding,
      line: lines[finding.line - 1]?.line ?? 1,
      endLine: lines[finding.endLine - 1]?.line ?? 1,
    }));
  const readItems = (items: Line[]): ItemFinding[] =>
    items.length > 0 ? readLines([{ text: '## Acceptance Criteria', line: 1 }, ...items]) : [];

  const statements = (text?.values ?? []).map(linesIn);
  const spelledOut = readItems(itemsOf(criteria));
  const isStory = spelledOut.length > 0 || statements.flat().some((one) => titles.is(one.text));
  const stated = statements.flatMap((lines) => (isStory ? readLines(lines) : readItems(asItem(lines))));
  return [...stated, ...spelledOut, ...readItems(itemsOf(rules))];
}

function linesIn({ text, line, endLine }: Placed): Line[] {
  return linesOf(text).map((words, at) => ({ text: words, line: Math.min(line + at, endLine) }));
}

/** In a cell, its bullets are the items, or else its lines. In an array, each string is one. */
function itemsOf(cell: Cell | undefined): Line[] {
  return (cell?.values ?? []).map(linesIn).flatMap((lines) => {
    if (cell?.isArray) return asItem(lines);
    const marked = lines.map((one) => ({ ...one, text: one.text.replace(/^(\s*)[•・]\s*/, '$1- ') }));
    const first = marked.findIndex(({ text }) => BULLET.test(text));
    if (first < 0) return lines.flatMap((one) => asItem([one]));
    // Above the bullets, a line is a lead-in or an item of its own.
    return marked.flatMap((one, at) => (at >= first || /[:：]\s*$/.test(one.text) ? one : asItem([one])));
  });
}

function asItem(lines: Line[]): Line[] {
  const first = lines.findIndex(({ text }) => text.trim());
  if (first < 0) return [];
  return lines.slice(first).map(({ text, line }, at) => ({
    text: (at === 0 ? '- ' : '  ') + (at === 0 ? text.replace(BULLET, '').trim() : text).replace(BLOCK_MARK, '$1\\'),
    line,
  }));
}

function placerIn({ id, section, url, text }: Requirement): (finding: ItemFinding) => ItemFinding {
  const wordsOf = (cell: Cell | undefined): string => cell?.values[0]?.text.replace(/\s+/g, ' ').trim() ?? '';
  const rowId = wordsOf(id)
    .match(/[a-z\d]+(?:\.\d+)*/gi)
    ?.join('-')
    .toUpperCase();
  const titles = [section === text ? '' : wordsOf(section), wordsOf(id)].filter(Boolean);
  const link = /^https?:\/\/\S+$/i.test(wordsOf(url)) ? wordsOf(url) : undefined;
  return (finding) => ({
    ...finding,
    authorId:
      rowId && finding.authorId && rowId !== finding.authorId
        ? `${rowId}-${finding.authorId}`
        : rowId || finding.authorId || undefined,
    section: { ...finding.section, titles, anchor: '' },
    url: link,
  });
}
