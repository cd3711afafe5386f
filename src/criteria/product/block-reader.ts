import type { Copies } from '../../support/copies.js';
import { InputError, type Warning } from '../../support/errors.js';
import type { Block, Code, List, Table } from '../blocks.js';
import { hasKeyword, type ItemFinding } from '../finding.js';
import { readGherkin } from '../gherkin/reader.js';
import { limitCriteria, MAX_INHERITED, type Parts } from '../limits.js';
import type { Section } from '../sections.js';
import { bareScenariosOf, hasGherkinHeadings, holdsScenarios } from './fences.js';
import { findingOf, type Item, itemOf, numbered, openingOf, rowItem } from './items.js';
import { type Label, labelOf, partBlocks } from './labels.js';
import { isScenario, openingStepOf, scenarioLength } from './steps.js';
import {
  type AcceptanceTitles,
  authorIdOf,
  isInformative,
  mentionsRequirements,
  refersToCriteria,
  scenarioNameOf,
} from './titles.js';

/** What the readers of one document share. */
export interface Reading {
  path: string;
  titles: AcceptanceTitles;
  findings: ItemFinding[];
  warnings: Warning[];
  /** The authors' ids so far. */
  ids: Set<string>;
  copies: Copies;
  /** Of all its Gherkin fences together. */
  steps: Parts;
}

/** Where criteria are expected: under a heading, straight under a label, in groups under a label, or nowhere. */
type Mode = 'heading' | 'label' | 'groups' | 'off';

/** Takes the criteria out of a run of blocks. */
export class BlockReader {
  /** The blocks that are left for the prose reader. */
  readonly #rest: Block[] = [];
  #mode: Mode;
  #lead = '';
  #countAtOpening: number;

  constructor(
    private readonly reading: Reading,
    private readonly section: Section,
    private readonly isAcceptance: boolean,
  ) {
    this.#mode = isAcceptance ? 'heading' : 'off';
    this.#countAtOpening = reading.findings.length;
  }

  read(source: readonly Block[]): Block[] {
    const blocks = partBlocks(source, this.reading.titles);
    // A list or table that a step introduces goes on with that step.
    const openings = blocks.map((block, at) =>
      block.kind !== 'paragraph' && /[:：]$/.test(openingOf(blocks.slice(Math.max(0, at - 1), at)))
        ? 'And'
        : openingOf([block]),
    );
    const lastStructure = blocks.findLastIndex(
      (block, at) =>
        block.kind === 'list' ||
        block.kind === 'table' ||
        holdsScenarios(block) ||
        openingStepOf(openings[at] ?? '') === 'given',
    );
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at];
      if (block?.kind === 'paragraph') at += this.readParagraph(blocks, openings, at, lastStructure >= 0) - 1;
      else if (block?.kind === 'list') this.readList(block);
      else if (block?.kind === 'table') this.readTable(block);
      else if (block && this.#mode !== 'off' && holdsScenarios(block)) this.readFence(block);
      else if (block) this.#rest.push(block);
      if (block?.kind !== 'paragraph') this.#lead = '';
    }
    return this.#rest;
  }

  add(item: Item): void {
    if (this.#lead.length > MAX_INHERITED) {
      throw new InputError(
        `${this.reading.path}:${item.line}`,
        `its lead-in is over ${MAX_INHERITED} characters`,
        'Shorten it.',
      );
    }
    this.reading.copies.add(this.#lead.length, item.line);
    const finding = findingOf(item, this.section, this.#lead);
    if (finding) limitCriteria(this.reading.findings.push(finding), this.reading.path);
    if (item.authorId) this.reading.ids.add(item.authorId);
  }

  private idOf(words: string): string | undefined {
    return this.onlyRefers ? undefined : authorIdOf(words, this.expectsIds)?.id;
  }

  private get onlyRefers(): boolean {
    return this.#mode === 'off' && refersToCriteria(this.section);
  }

  private get expectsIds(): boolean {
    const { titles } = this.section;
    // The first of several is the document's title, which says little about this section.
    return this.#mode !== 'off' || titles.slice(titles.length > 2 ? -2 : -1).some(mentionsRequirements);
  }

  /** Returns how many blocks it took. */
  private readParagraph(blocks: Block[], openings: string[], at: number, hasStructure: boolean): number {
    const block = blocks[at];
    if (block?.kind !== 'paragraph') return 1;
    const words = openings[at] ?? '';
    const label = labelOf(block.text, this.reading.titles);
    const name = scenarioNameOf(words);
    if (name !== undefined || this.idOf(words)) {
      const taken = this.readNamed(blocks, openings, at, name, label);
      if (taken > 0) return taken;
    }
    const length = this.#mode === 'off' ? 1 : scenarioLength(openings, at);
    if (
      this.#mode !== 'off' &&
      ((length > 1 && isScenario(itemOf(blocks.slice(at, at + length)).lines.join('\n'))) ||
        (!label && openingStepOf(words)))
    ) {
      this.add(itemOf(blocks.slice(at, at + length)));
      return length;
    }
    if (label) this.readLabel(label, block, blocks[at + 1]);
    else if (this.#mode !== 'off' && (words !== block.text.plain || this.standsAlone(hasStructure)))
      this.add(itemOf([block]));
    else {
      if (this.#mode === 'label' && this.hasFound) this.#mode = 'off';
      this.#rest.push(block);
    }
    return 1;
  }

  private get hasFound(): boolean {
    return this.reading.findings.length > this.#countAtOpening;
  }

  /** Beside a list or table, a plain paragraph only explains. */
  private standsAlone(hasStructure: boolean): boolean {
    return !hasStructure && (this.#mode === 'heading' || !this.hasFound);
  }

  /** A paragraph that opens with an id or "Scenario:", with the steps or details below it. */
  private readNamed(blocks: Block[], openings: string[], at: number, name: string | undefined, label?: Label): number {
    let end = at + 1;
    const isTitle = name !== undefined || (label !== undefined && !label.rest);
    for (; end < blocks.length; end++) {
      const [block, words] = [blocks[end], openings[end] ?? ''];
      if (block?.kind === 'list' && block.items.some((item) => this.idOf(openingOf(item)))) break;
      if (block?.kind !== 'paragraph' || openingStepOf(words) || /^examples ?:?$/i.test(words)) continue;
      if (
        !isTitle ||
        end > at + 1 ||
        this.idOf(words) ||
        scenarioNameOf(words) !== undefined ||
        labelOf(block.text, this.reading.titles)
      )
        break;
    }
    const [whole, body] = [itemOf(blocks.slice(at, end)), itemOf(blocks.slice(at + 1, end))];
    if (name !== undefined && this.#mode === 'off' && !isScenario(whole.lines.join('\n'))) return 0;
    const next = blocks[end];
    const isGroup = isTitle && end === at + 1 && next?.kind === 'list';
    if (isGroup) return 1;
    const own = authorIdOf(openings[at] ?? '', true);
    const title = (name ?? own?.rest)?.replace(/ ?[:：]$/, '');
    this.add(
      isTitle && body.lines.length > 0 ? { ...body, line: whole.line, title, authorId: own?.id } : numbered(whole),
    );
    return end - at;
  }

  private readLabel({ title, rest, isBold, leadsIn }: Label, block: Block, next?: Block): void {
    this.#lead = '';
    if (this.reading.titles.has(title)) {
      this.#mode = this.isAcceptance ? 'heading' : 'label';
      this.#countAtOpening = this.reading.findings.length;
      if (rest) this.add({ ...itemOf([block]), lines: [rest] });
      return;
    }
    if (isInformative(title)) this.#mode = rest && this.#mode === 'heading' ? 'heading' : 'off';
    else if (this.#mode === 'label' && !rest && !this.hasFound) this.#mode = 'groups';
    else if (this.#mode === 'label' && isBold) this.#mode = 'off';
    else if (this.isAcceptance && !rest) this.#mode = 'heading';
    // A lead-in says something of each item, unless it only announces them.
    const binds = leadsIn && (hasKeyword(title) || !/\b(?:following|below|criteria)\b/i.test(title));
    if (this.#mode !== 'off' && binds && next && next.kind !== 'paragraph') this.#lead = `${title}:`;
    else this.#rest.push(block);
  }

  private readList({ items, resumes }: List): void {
    const openings = items.map(openingOf);
    const left: Block[][] = [];
    for (let at = 0; at < items.length; at++) {
      const item = items[at] ?? [];
      const isCriterion = this.#mode !== 'off' || this.idOf(openings[at] ?? '');
      if (!isCriterion || this.isGroup(item)) {
        const count = this.reading.findings.length;
        const rest = new BlockReader(this.reading, this.section, false).read(item);
        left.push(this.reading.findings.length > count ? rest : item);
        continue;
      }
      const isName = scenarioNameOf(openings[at] ?? '') !== undefined && scenarioLength(openings, at + 1) > 1;
      const length = isName ? 1 + scenarioLength(openings, at + 1) : scenarioLength(openings, at);
      this.add(numbered(itemOf(length > 1 ? [{ kind: 'list', items: items.slice(at, at + length) }] : item)));
      at += length - 1;
    }
    if (left.length > 0) this.#rest.push({ kind: 'list', items: left, resumes });
  }

  /** An item whose nested items all have ids only gathers them. */
  private isGroup(item: Block[]): boolean {
    const nested = item.flatMap((block) => (block.kind === 'list' ? block.items : []));
    return (
      nested.length > 0 &&
      !hasKeyword(openingOf(item)) &&
      !this.idOf(openingOf(item)) &&
      nested.every((inner) => authorIdOf(openingOf(inner), false))
    );
  }

  private readTable(table: Table): void {
    const items = table.rows.map((row) => rowItem(table, row, this.expectsIds));
    const column = table.header.findIndex(({ plain }) => this.reading.titles.is(plain));
    // A table of ids that are all defined above traces them to something else.
    const traces =
      column < 0 &&
      this.#mode === 'off' &&
      (this.onlyRefers || items.every(({ authorId }) => !authorId || this.reading.ids.has(authorId)));
    const rows = table.rows.filter((row, at) => {
      const item = items[at];
      if (traces || !item || !(this.#mode !== 'off' || item.authorId || row[column]?.plain)) return true;
      this.add(item);
      return false;
    });
    if (rows.length > 0) this.#rest.push({ ...table, rows });
  }

  private readFence(fence: Code): void {
    if (!hasGherkinHeadings(fence)) {
      for (const item of bareScenariosOf(fence)) this.add(item);
      return;
    }
    const { path, copies, steps } = this.reading;
    const { findings, warnings } = readGherkin(fence.content.split('\n'), path, { offset: fence.line, copies, steps });
    for (const finding of findings)
      limitCriteria(this.reading.findings.push({ ...finding, section: this.section }), path);
    for (const warning of warnings) this.reading.warnings.push(warning);
  }
}
