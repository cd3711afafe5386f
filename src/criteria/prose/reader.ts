import { Copies } from '../../support/copies.js';
import { InputError } from '../../support/errors.js';
import type { Block, List, Table, Text } from '../blocks.js';
import { limitCriteria, MAX_INHERITED } from '../limits.js';
import type { SpecDocument, Wording } from '../model.js';
import type { Section } from '../sections.js';
import { ActorTracker } from './actor-tracker.js';
import { actorClue, topicOf } from './actors.js';
import { itemBefore, wordsBefore } from './antecedents.js';
import { borrowedBy } from './borrowed.js';
import { clausesOf } from './clauses.js';
import { mayHoldKeyword } from './keywords.js';
import {
  blockLedInto,
  completes,
  endsBare,
  firstSentence,
  introduces,
  leadInOf,
  listsActions,
  prescribesOrder,
  withHeadingAsLeadIn,
} from './lead-ins.js';
import { withKeywordsRaised } from './lower-case.js';
import { completionOf, holdsKeyword, labelledCell, outlineOf, restOfRow } from './outline.js';
import { Parties } from './parties.js';
import { type Duty, type Scope, scopeBelow, TOP_SCOPE } from './scope.js';
import { endLineOf, isNormative, lineOf, type Sentence, sentencesOf } from './sentences.js';
import { joinWords } from './words.js';

/** A criterion as a reader finds it, before it is hashed. */
export interface Finding extends Wording {
  sentence?: string;
  actor: string | null;
  line: number;
  endLine: number;
  section: Section;
}

export interface ProseOptions {
  /** "must", "shall" and "should" count in lower case too. A criterion's text shows them in upper case. */
  lowerCaseKeywords?: boolean;
  /** Parties that the spec names, beside the built-in ones. */
  actors?: string[];
}

const MAX_KEYWORDS_IN_SENTENCE = 50;

/** Finds the criteria that RFC 2119 keywords state. */
export function readProse(
  sections: readonly Section[],
  { path, body }: SpecDocument,
  options: ProseOptions = {},
): Finding[] {
  const findings: Finding[] = [];
  const copies = new Copies(path, body.length);
  const actors = new ActorTracker(path, Parties.with(options.actors));
  for (const section of sections) {
    const blocks = withHeadingAsLeadIn(options.lowerCaseKeywords ? withKeywordsRaised(section) : section);
    if (!blocks.some(mayHoldRule)) continue;
    actors.enter(section);
    new SectionReader(path, section, actors, findings, copies).readBlocks(blocks, TOP_SCOPE, false);
  }
  actors.finish(findings);
  return findings;
}

function mayHoldRule(block: Block): boolean {
  if (block.kind === 'list') return block.items.some((item) => item.some(mayHoldRule));
  if (block.kind === 'table') return [block.header, ...block.rows].flat().some(({ source }) => mayHoldKeyword(source));
  return block.kind === 'paragraph' && mayHoldKeyword(block.text.source);
}

/** What a paragraph hands to the block below it. */
interface Outcome {
  actor?: string;
  duty?: Duty;
}

class SectionReader {
  constructor(
    private readonly path: string,
    private readonly section: Section,
    private readonly actors: ActorTracker,
    private readonly findings: Finding[],
    private readonly copies: Copies,
  ) {}

  readBlocks(blocks: readonly Block[], outer: Scope, isItem: boolean): void {
    let handed: { scope: Scope; duty?: Duty } | undefined;
    let listed: Duty | undefined;
    for (const [at, block] of blocks.entries()) {
      const earlier = (): string => wordsBefore(blocks, at) || outer.earlier();
      const scope = handed?.scope ?? { ...outer, earlier };
      if (block.kind === 'list') {
        listed = handed?.duty ?? (block.resumes ? listed : undefined);
        this.readList(block, scope, listed);
      }
      if (block.kind === 'table') this.readTable(block, scope);
      handed = undefined;
      if (block.kind !== 'paragraph') continue;
      const next = blocks[at + 1];
      if (!mayHoldRule(block) && !(next && next.kind !== 'paragraph' && mayHoldRule(next))) continue;
      const sentences = sentencesOf(block.text);
      const last = sentences.at(-1);
      const below = last && blockLedInto(sentences, next, isItem);
      const { actor, duty } = this.readSentences(sentences, scope, below);
      if (!last || !below || below.kind === 'paragraph' || below.kind === 'code') continue;
      const words = isItem && !sentences.some(isNormative) ? block.text.plain : last.text;
      handed = { scope: { ...scopeBelow(scope, last, words), actor: actor ?? scope.actor }, duty };
    }
  }

  private readList({ items }: List, scope: Scope, duty?: Duty): void {
    for (const [at, item] of items.entries()) {
      if (!duty && !item.some(mayHoldRule)) continue;
      const opening = duty && firstSentence(item);
      if (opening && !isNormative(opening)) {
        const previous = duty.isOrdered ? firstSentence(items[at - 1] ?? [])?.text : '';
        this.addAction(item, opening, { ...duty, context: joinWords(duty.context, previous) });
      }
      const earlier = (): string => joinWords(scope.earlier(), itemBefore(items, at));
      this.readBlocks(item, { ...scope, earlier }, true);
    }
  }

  private addAction(item: Block[], opening: Sentence, { level, text, context, actor }: Duty): void {
    const { lines, endLine } = outlineOf(item);
    this.limit(text.length + context.length, opening);
    this.add({ level, text: `${text} ${lines.join('\n')}`, context, actor, line: opening.source.line, endLine });
  }

  private readTable({ header, rows }: Table, scope: Scope): void {
    const duties = header.map((cell) => this.readHeader(cell, scope));
    const isRule = (cell: Text, column: number): boolean => duties[column] !== undefined || holdsKeyword(cell);
    for (const row of rows) {
      for (const [column, cell] of row.entries()) {
        if (!isRule(cell, column) || !/[\p{L}\d]/u.test(cell.plain)) continue;
        const sentences = sentencesOf(cell);
        const lead = joinWords(scope.lead, restOfRow(header, row, column, isRule));
        const [duty, opening] = [duties[column], sentences[0]];
        if (duty && opening && !isNormative(opening)) {
          this.addAction([{ kind: 'paragraph', text: cell }], opening, { ...duty, text: joinWords(lead, duty.text) });
        }
        const actor = topicOf(header[column]?.plain ?? '', this.actors.parties) ?? scope.actor;
        const labelled = joinWords(lead, labelledCell(header[column], '').trim());
        this.readSentences(sentences, { ...TOP_SCOPE, context: scope.context, lead: labelled, actor });
      }
    }
  }

  /** A column headed "Client MUST" makes a duty of each of its cells. */
  private readHeader(cell: Text, scope: Scope): Duty | undefined {
    const [sentence] = mayHoldKeyword(cell.source) ? sentencesOf(cell) : [];
    const keyword = sentence?.keywords[0];
    if (!sentence || !keyword) return undefined;
    if (!endsBare(sentence)) {
      if (keyword.start > 0) this.readSentences(sentencesOf(cell), scope);
      return undefined;
    }
    const actor = this.actors.resolve(
      actorClue(sentence.text.slice(0, keyword.start), '', this.actors.parties),
      scope.actor,
    );
    return { level: keyword.level, text: sentence.text, context: scope.context, actor };
  }

  /** @param below the block that the paragraph leads into */
  private readSentences(sentences: readonly Sentence[], scope: Scope, below?: Block): Outcome {
    const outcome: Outcome = {};
    const leadIn = below && leadInOf(sentences);
    for (const [at, sentence] of sentences.entries()) {
      const isLast = at === sentences.length - 1;
      if (!isNormative(sentence)) {
        if (isLast || !outcome.actor) outcome.actor = topicOf(sentence.text, this.actors.parties) ?? outcome.actor;
        continue;
      }
      const { shown, hidden } = borrowedBy(sentences, at, scope);
      const [lead, context] = [joinWords(scope.lead, shown), joinWords(scope.context, hidden)];
      const actor = outcome.actor ?? scope.actor;
      Object.assign(
        outcome,
        this.readRule(sentence, { ...scope, lead, context, actor }, sentence === leadIn ? below : undefined),
      );
    }
    return outcome;
  }

  private readRule(sentence: Sentence, scope: Scope, below?: Block): Outcome {
    const count = sentence.keywords.length;
    if (count > MAX_KEYWORDS_IN_SENTENCE) {
      const problem = `this sentence has over ${MAX_KEYWORDS_IN_SENTENCE} keywords`;
      throw new InputError(`${this.path}:${lineOf(sentence, 0)}`, problem, 'Split it.');
    }
    this.limit(scope.lead.length + scope.context.length, sentence);
    const clauses = clausesOf(sentence);
    let actor: string | null = scope.actor ?? null;
    for (const clause of clauses) {
      const { level, start } = clause.keyword;
      actor = this.actors.resolve(
        actorClue(clause.head || `${scope.lead} `, clause.tail, this.actors.parties),
        actor ?? undefined,
      );
      const text = joinWords(scope.lead, clause.text);
      const context = joinWords(scope.context, clause.context);
      // Each clause repeats its sentence, and what stands before its keyword.
      if (count > 1) this.copies.add(sentence.text.length + text.length + context.length, sentence.source.line);
      const structure = clause === clauses.at(-1) ? below : undefined;
      if (structure?.kind === 'list' && introduces(sentence) && listsActions(clause, sentence, structure)) {
        return { actor: actor ?? undefined, duty: { level, text, context, actor, isOrdered: prescribesOrder(clause) } };
      }
      const { lines, endLine } = completionOf(structure && completes(structure, sentence) ? structure : undefined);
      this.add({
        level,
        text: [text, ...lines].join('\n'),
        context,
        sentence: count > 1 ? sentence.text : undefined,
        actor,
        line: lineOf(sentence, start),
        endLine: Math.max(endLine, endLineOf(sentence)),
      });
    }
    return { actor: actor ?? undefined };
  }

  private limit(inherited: number, sentence: Sentence): void {
    this.copies.add(inherited, sentence.source.line);
    if (inherited <= MAX_INHERITED) return;
    const problem = `this rule leans on over ${MAX_INHERITED} characters of lead-ins, cells or earlier sentences`;
    throw new InputError(`${this.path}:${lineOf(sentence, 0)}`, problem, 'Shorten them, or name its subject.');
  }

  private add(finding: Omit<Finding, 'section'>): void {
    limitCriteria(this.findings.push({ ...finding, section: this.section }), this.path);
  }
}
