import { Copies } from '../../support/copies.js';
import type { Warning } from '../../support/errors.js';
import type { Block } from '../blocks.js';
import type { ItemFinding } from '../finding.js';
import { stepCounter } from '../gherkin/reader.js';
import type { SpecDocument } from '../model.js';
import type { Section } from '../sections.js';
import { BlockReader, type Reading } from './block-reader.js';
import { holdsScenarios } from './fences.js';
import { itemOf, openingOf } from './items.js';
import { labelOf, partBlocks } from './labels.js';
import { requirementNumberOf } from './staged-spec.js';
import { isScenario, openingStepOf } from './steps.js';
import {
  type AcceptanceTitles,
  authorIdOf,
  isInformative,
  isWithdrawn,
  mentionsRequirements,
  requirementNameOf,
  scenarioNameOf,
} from './titles.js';

export interface ProductSpec {
  findings: ItemFinding[];
  /** The sections without what `findings` holds, so that the prose reader counts nothing twice. */
  rest: readonly Section[];
  warnings: Warning[];
}

interface Name {
  title: string;
  authorId?: string;
}

const WHEN_THEN = /^(?:given|when|if|while|where)\b.*\bthen\b/i;

/** Finds the criteria that a document's structure marks: acceptance items, numbered requirements and scenarios. */
export function readProductSpec(
  sections: readonly Section[],
  { path, body }: SpecDocument,
  titles: AcceptanceTitles,
): ProductSpec {
  if (!titles.mayOccurIn(body)) return { findings: [], rest: sections, warnings: [] };
  const reading: Reading = {
    path,
    titles,
    findings: [],
    warnings: [],
    ids: new Set(),
    copies: new Copies(path, body.length),
    steps: stepCounter(path),
  };
  // A document's title gives way to any closer sign of where its criteria are.
  const skipsTitle =
    sections.filter(({ headings }) => headings.length === 1 && headings[0]?.depth === 1).length === 1 &&
    sections.some(
      ({ titles: own }) => own.length > 1 && (titles.has(own.at(-1) ?? '') || authorIdOf(own.at(-1) ?? '', false)),
    );
  const rest: Section[] = [];
  for (let at = 0; at < sections.length; at++) {
    const section = sections[at];
    if (!section || section.titles.some(isWithdrawn)) continue;
    const above = section.titles.slice(skipsTitle && section.headings[0]?.depth === 1 ? 1 : 0);
    const decisive = above.findLast((title) => titles.has(title) || isInformative(title));
    const isAcceptance = decisive !== undefined && titles.has(decisive);
    const name = nameOf(section, isAcceptance, titles);
    const count = reading.findings.length;
    let blocks: Block[];
    if (name) {
      const details = detailsOf(sections, at, titles);
      blocks = readNamed(reading, section, name, details, isAbove(section, sections[at + details.length + 1]));
      at += details.length;
    } else
      blocks = new BlockReader(reading, section, isAcceptance || listsBareCriteria(section, titles)).read(
        section.blocks,
      );
    rest.push(name || reading.findings.length > count ? { ...section, blocks } : section);
  }
  return { findings: reading.findings, rest, warnings: [...reading.warnings, ...unreadSections(rest, reading)] };
}

/** Acceptance sections that hold something, such as bare headings or code, and yet gave no item. */
function unreadSections(sections: readonly Section[], { findings, titles, path }: Reading): Warning[] {
  // A document without any gets a reason of its own.
  if (findings.length === 0) return [];
  const filled = new Set(findings.flatMap(({ section }) => section.headings));
  return sections.flatMap((section, at) => {
    const heading = section.headings.at(-1);
    if (!heading || filled.has(heading) || !titles.is(heading.text.plain)) return [];
    const message = 'this acceptance section has no item that can be read; write each criterion as a list item';
    return section.blocks.length > 0 || isAbove(section, sections[at + 1])
      ? { path, line: heading.text.line, message }
      : [];
  });
}

/** WHEN/THEN items straight under "Requirement 2" need no heading of their own, and no SHALL. */
function listsBareCriteria({ titles: own, blocks }: Section, titles: AcceptanceTitles): boolean {
  if (!requirementNumberOf(own.at(-1) ?? '')) return false;
  const parted = partBlocks(blocks, titles);
  return (
    !parted.some((block) => opensInner(block, titles)) &&
    parted.some((block) => block.kind === 'list' && block.items.some((item) => WHEN_THEN.test(openingOf(item))))
  );
}

function isAbove({ headings }: Section, other?: Section): boolean {
  return other !== undefined && other.headings[headings.length - 1] === headings.at(-1);
}

/** The name of the one criterion that this section is, if it is one. */
function nameOf(section: Section, isAcceptance: boolean, titles: AcceptanceTitles): Name | undefined {
  const title = section.titles.at(-1) ?? '';
  const outer = section.titles.slice(0, -1);
  if (titles.has(title) && !/[:：]/.test(title)) return undefined;
  const own = authorIdOf(title.replace(/^\d[\d.]* /, ''), isAcceptance || mentionsRequirements(outer.at(-1) ?? ''));
  if (own) return { title: own.rest, authorId: own.id };
  const requirement = requirementNameOf(title);
  if (requirement !== undefined) return { title: requirement };
  const scenario = scenarioNameOf(title);
  if (scenario === undefined && (!isAcceptance || titles.has(title))) return undefined;
  const { lines } = itemOf(section.blocks);
  const hasSteps = isScenario(lines.join('\n'));
  if (scenario !== undefined) {
    const isExpected = isAcceptance || outer.some((above) => requirementNameOf(above) !== undefined);
    return isExpected || hasSteps ? { title: scenario } : undefined;
  }
  // Any other heading in an acceptance section names one scenario, or groups several items.
  const openings = lines.map((line) => openingStepOf(line.replace(/^ *- /, '')));
  const isOneScenario =
    hasSteps &&
    openings[0] &&
    lines.every(
      (line, at) =>
        at === 0 ||
        openings[at] === 'and' ||
        openings[at] === 'then' ||
        /^ /.test(line) ||
        (openings[at] === 'when' && !isScenario(line) && openings[0] === 'given'),
    );
  return isOneScenario ? { title: title.replace(/^\d[\d.]* /, '') } : undefined;
}

/** The subsections that only go on describing a criterion, such as "Steps" and "Expected result". */
function detailsOf(sections: readonly Section[], at: number, titles: AcceptanceTitles): Section[] {
  const [parent, details] = [sections[at], [] as Section[]];
  for (let next = at + 1; parent && (parent.headings.at(-1)?.depth ?? 0) > 1; next++) {
    const section = sections[next];
    if (
      !section ||
      !isAbove(parent, section) ||
      titles.has(section.titles.at(-1) ?? '') ||
      nameOf(section, false, titles)
    )
      break;
    if (section.blocks.some((block) => opensInner(block, titles))) break;
    details.push(section);
  }
  return details;
}

/** The heading is one criterion with its text, up to where criteria of their own begin. */
function readNamed(
  reading: Reading,
  section: Section,
  name: Name,
  details: Section[],
  hasSubsections: boolean,
): Block[] {
  const blocks = partBlocks(section.blocks, reading.titles);
  const inner = blocks.findIndex((block) => opensInner(block, reading.titles));
  const own = inner < 0 ? blocks : blocks.slice(0, inner);
  const described = details.flatMap(({ headings, titles, blocks: body }): Block[] => {
    const text = headings.at(-1)?.text;
    const plain = `${titles.at(-1)?.toLowerCase()}:`;
    return text
      ? [{ kind: 'paragraph', text: { source: plain, plain, line: text.line, lineAt: () => text.line } }, ...body]
      : body;
  });
  const item = itemOf([...own, ...described]);
  const line = section.headings.at(-1)?.text.line ?? item.line;
  const reader = new BlockReader(reading, section, inner >= 0 && blocks[inner]?.kind === 'code');
  const onlyGroups = item.lines.length === 0 && (inner >= 0 || hasSubsections);
  if (!onlyGroups) reader.add({ ...item, ...name, line, endLine: Math.max(line, item.endLine) });
  return inner < 0 ? [] : reader.read(blocks.slice(inner));
}

function opensInner(block: Block, titles: AcceptanceTitles): boolean {
  if (holdsScenarios(block)) return (block.content.match(/^[ \t]*scenario\b/gim) ?? []).length > 1;
  if (block.kind === 'table') return block.rows.some(([first]) => authorIdOf(first?.plain ?? '', false));
  if (block.kind === 'list') return block.items.some((item) => item.some((inner) => opensInner(inner, titles)));
  if (block.kind !== 'paragraph') return false;
  const words = openingOf([block]);
  const isBoldScenario =
    scenarioNameOf(words) && labelOf(block.text, titles)?.isBold && !labelOf(block.text, titles)?.rest;
  return (
    Boolean(authorIdOf(words, false)?.rest || isBoldScenario) || titles.has(labelOf(block.text, titles)?.title ?? '')
  );
}
