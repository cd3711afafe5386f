import { Copies, lengthOf } from '../../support/copies.js';
import { InputError, type Warning } from '../../support/errors.js';
import { type ItemFinding, levelAndActorOf } from '../finding.js';
import { limitCriteria, MAX_COLUMNS, MAX_INHERITED, Parts } from '../limits.js';
import { tidy } from '../markdown/inline.js';
import type { Step } from '../model.js';
import { authorIdOf } from '../product/titles.js';
import { type Feature, parseFeature } from './parse.js';

type Child = Feature['children'][number];
type Scenario = NonNullable<Child['scenario']>;
type WrittenStep = Scenario['steps'][number];
type Row = Scenario['examples'][number]['tableBody'][number];

const KEYWORD_OF: Record<string, Step['keyword']> = { Context: 'given', Action: 'when', Outcome: 'then' };

/** The file that some Gherkin stands in, which may hold several fences of it. */
interface Surroundings {
  /** How many lines of the file stand above it. */
  offset: number;
  copies: Copies;
  steps: Parts;
}

/** Counts what scenarios hold once each has its background's steps, and each example a cell for every column. */
export function stepCounter(path: string): Parts {
  return new Parts(path, 'steps and example cells');
}

/** One criterion for each scenario or outline. */
export function readGherkin(
  lines: readonly string[],
  path: string,
  { offset, copies, steps }: Surroundings = {
    offset: 0,
    copies: new Copies(path, lengthOf(lines)),
    steps: stepCounter(path),
  },
): { title?: string; findings: ItemFinding[]; warnings: Warning[] } {
  const { feature, dialect, shift, warnings } = parseFeature(lines, path, offset);
  const findings: ItemFinding[] = [];
  const stepWords = [...dialect.given, ...dialect.when, ...dialect.then, ...dialect.and].filter(
    (word) => word !== '* ',
  );
  const readGroup = (
    group: Feature | NonNullable<Child['rule']>,
    outer: string[],
    inherited: (readonly WrittenStep[])[],
  ): void => {
    const titles = [...outer, group.name].filter(Boolean);
    // To the parser, the steps under a misspelt "Scenario:" are a description.
    if (
      group.description.split('\n').filter((line) => stepWords.some((word) => line.trimStart().startsWith(word)))
        .length > 1
    ) {
      const message = 'the description below has steps that belong to no scenario, so they are not counted';
      warnings.push({ path, line: group.location.line + shift, message });
    }
    let background = inherited;
    for (const child of group.children as readonly Child[]) {
      if (child.background) background = [...inherited, child.background.steps];
      if (child.rule) readGroup(child.rule, titles, background);
      if (!child.scenario) continue;
      const columns = child.scenario.examples.flatMap(({ tableHeader }) => (tableHeader ? cellsOf(tableHeader) : []));
      const width = new Set(columns).size;
      if (width > MAX_COLUMNS) {
        const where = `${path}:${child.scenario.location.line + shift}`;
        throw new InputError(where, `its examples have over ${MAX_COLUMNS} columns`, 'Split it.');
      }
      for (const { length } of [...background, child.scenario.steps]) steps.add(length);
      for (const { tableBody } of child.scenario.examples) steps.add(tableBody.length * width);
      const finding = findingOf(child.scenario, background.flat(), titles, shift);
      if ((finding.context?.length ?? 0) > MAX_INHERITED) {
        throw new InputError(
          `${path}:${finding.line}`,
          `its background is over ${MAX_INHERITED} characters`,
          'Shorten it.',
        );
      }
      copies.add(finding.context?.length ?? 0, finding.line);
      limitCriteria(findings.push(finding), path);
    }
  };
  if (feature) readGroup(feature, [], []);
  return { title: feature?.name || undefined, findings, warnings };
}

function findingOf(
  scenario: Scenario,
  background: readonly WrittenStep[],
  titles: string[],
  shift: number,
): ItemFinding {
  const own = authorIdOf(scenario.name, false);
  const tagged = scenario.tags
    .map(({ name }) => authorIdOf(name.slice(1), false))
    .find((tag) => tag?.id.startsWith('AC'));
  const title = own?.rest ?? scenario.name;
  const rows = scenario.examples.flatMap(({ tableHeader, tableBody }) =>
    tableHeader ? [tableHeader, ...tableBody] : [],
  );
  const lines = [title, scenario.description, ...scenario.steps.flatMap(linesOf), ...rows.map(rowLine)];
  const text =
    lines
      .map((line) => tidy(line).trim())
      .filter(Boolean)
      .join('\n') || scenario.keyword;
  const last = scenario.steps.at(-1);
  const docStringEnd = last?.docString && last.docString.location.line + last.docString.content.split('\n').length + 1;
  const lastPart = rows.at(-1) ?? last?.dataTable?.rows.at(-1) ?? last ?? scenario;
  const steps = stepsOf([...background, ...scenario.steps]);
  return {
    ...levelAndActorOf(text),
    text,
    context: background.flatMap(linesOf).join('\n'),
    line: scenario.location.line + shift,
    endLine: Math.max(lastPart.location.line, docStringEnd ?? 0) + shift,
    section: { headings: [], titles, anchor: '', blocks: [] },
    authorId: (own ?? tagged)?.id,
    title,
    steps: steps.length > 0 ? steps : undefined,
    examples: examplesOf(scenario),
  };
}

function linesOf(step: WrittenStep): string[] {
  return [step.keyword + step.text, ...argumentOf(step)];
}

function argumentOf({ docString, dataTable }: WrittenStep): string[] {
  return [
    ...(dataTable?.rows.map(rowLine) ?? []),
    ...(docString?.content.split('\n').map((line) => line.trim()) ?? []),
  ];
}

function cellsOf({ cells }: Row): string[] {
  return cells.map(({ value }) => value);
}

function rowLine(row: Row): string {
  return `| ${cellsOf(row).join(' | ')} |`;
}

function stepsOf(written: readonly WrittenStep[]): Step[] {
  let keyword: Step['keyword'] = 'given';
  return written.map((step) => {
    keyword = KEYWORD_OF[step.keywordType ?? ''] ?? keyword;
    return { keyword, text: [step.text, ...argumentOf(step)].join('\n') };
  });
}

/** All the Examples tables as one, since each may order its columns in its own way. */
function examplesOf({ examples }: Scenario): ItemFinding['examples'] {
  const tables = examples.flatMap(({ tableHeader, tableBody }) =>
    tableHeader ? { names: cellsOf(tableHeader), tableBody } : [],
  );
  const header = [...new Set(tables.flatMap(({ names }) => names))];
  const rows = tables.flatMap(({ names, tableBody }) => {
    const columns = new Map(names.map((name, at) => [name, at]));
    return tableBody.map(({ cells }) => header.map((name) => cells[columns.get(name) ?? -1]?.value ?? ''));
  });
  return rows.length > 0 ? { header, rows } : undefined;
}
