import { textsOf } from '../../criteria/blocks.js';
import { type ExtractOptions, extractDocument } from '../../criteria/extract.js';
import type { Criterion } from '../../criteria/model.js';
import { requirementNumberOf } from '../../criteria/product/staged-spec.js';
import { shorten } from '../../support/words.js';
import { type Page, readPage, type Span, spansOf } from '../page.js';
import { error, type Requirement, type StageProblem, warning } from './model.js';

export interface RequirementsReading {
  criteria: Omit<Criterion, 'id'>[];
  requirements: Requirement[];
  problems: StageProblem[];
}

const PATH = 'requirements.md';
const FRAME = /\b(?:given|when|if|while|where|then|and|the|an?|shall|must|should|may|not)\b/gi;
const MIN_WORDS = 2;
const words = new Intl.Segmenter('en', { granularity: 'word' });

/** The criteria are those that `sync` will find. */
export function readRequirements(text: string, options: ExtractOptions = {}): RequirementsReading {
  const page = readPage(text, PATH);
  const { criteria } = extractDocument({ path: PATH, body: text }, options);
  const requirements: Requirement[] = [];
  const problems: StageProblem[] = [];
  const items = itemLinesOf(page);
  const outside = new Set(criteria);
  for (const span of spansOf(page)) {
    const id = requirementNumberOf(span.title);
    if (!id) continue;
    const own = criteria.filter(({ line }) => line >= span.line && line <= span.endLine);
    for (const criterion of own) outside.delete(criterion);
    requirements.push({
      id,
      title: span.title,
      line: span.line,
      criteria: own.map(({ text, line, authorId }, at) => ({ ref: `${id}.${at + 1}`, text, line, authorId })),
    });
    if (own.length === 0) {
      const fix = 'List them under "#### Acceptance Criteria", such as "WHEN … THEN the … SHALL …".';
      problems.push(error(`Requirement ${id} has no criteria. ${fix}`, span.line));
    }
    for (const problem of uncountedItems(items, span, own)) problems.push(problem);
  }
  if (requirements.length === 0) problems.push(error('There is no requirement. Start each with "### Requirement N".'));
  for (const { authorId, title, text, line } of outside) {
    if (authorId) {
      requirements.push({ id: authorId, title: title ?? authorId, line, criteria: [{ ref: authorId, text, line }] });
    } else {
      const fix = 'Move it under one, or start it with an id such as "NFR-1:".';
      problems.push(error(`This criterion is in no requirement, so no task could name it. ${fix}`, line));
    }
  }
  for (const problem of [...repeatedIds(requirements), ...criteria.flatMap(tooThin)]) problems.push(problem);
  return { criteria, requirements, problems };
}

function itemLinesOf({ blocks }: Page): number[][] {
  const items = blocks.flatMap((block) => (block.kind === 'list' ? block.items : []));
  return items.map((item) => textsOf(item).map(({ line }) => line));
}

/** A list item beside the criteria looks like one to its author. */
function uncountedItems(items: number[][], span: Span, own: RequirementsReading['criteria']): StageProblem[] {
  if (own.length === 0) return [];
  return items
    .filter((lines) => (lines[0] ?? 0) > span.line && (lines[0] ?? 0) <= span.endLine)
    .filter((lines) => !own.some(({ line, endLine }) => line <= (lines.at(-1) ?? 0) && endLine >= (lines[0] ?? 0)))
    .map(([line]) =>
      warning('This item is no criterion. If it needs a test, list it under "Acceptance Criteria".', line),
    );
}

function repeatedIds(requirements: Requirement[]): StageProblem[] {
  const firstLines = new Map(requirements.toReversed().map(({ id, line }) => [id, line]));
  return requirements
    .filter(({ id, line }) => firstLines.get(id) !== line)
    .map(({ id, line }) =>
      error(`Requirement ${id} is also on line ${firstLines.get(id)}. Give each its own number.`, line),
    );
}

function tooThin({ text, line }: Omit<Criterion, 'id'>): StageProblem[] {
  const said = [...words.segment(text.slice(0, 400).replace(FRAME, ' '))].filter(({ isWordLike }) => isWordLike);
  if (said.length >= MIN_WORDS && !/\b(?:SHALL|MUST|SHOULD|THEN)(?: NOT)?[ .…]*$/.test(text)) return [];
  return [error(`"${shorten(text, 60)}" gives a test nothing to observe. Say who does what, and when.`, line)];
}
