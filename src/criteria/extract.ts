import { Copies, lengthOf } from '../support/copies.js';
import type { Warning } from '../support/errors.js';
import { MAX_PARSED_BYTES, tooLarge } from '../support/sizes.js';
import { documentIdFromAuthor, documentIdFromPath, stemOf } from './document-id.js';
import { isBinding, whySkipped } from './document-kind.js';
import type { ItemFinding } from './finding.js';
import { linesOf, readFrontMatter } from './front-matter.js';
import { readGherkin } from './gherkin/reader.js';
import { hashWording } from './hash.js';
import { assignIds } from './ids.js';
import { limitCriteria, limitLines, limitText } from './limits.js';
import { isListFile, type ListColumns } from './list/model.js';
import { readList } from './list/reader.js';
import { parseMarkdown } from './markdown/parse.js';
import type { Criterion, DocumentInfo, Extraction, SpecDocument } from './model.js';
import { overlookedRules } from './overlooked.js';
import { readProductSpec } from './product/reader.js';
import { withoutPlan } from './product/staged-spec.js';
import { withTeamActors } from './product/team-actors.js';
import { acceptanceTitles } from './product/titles.js';
import { readProse } from './prose/reader.js';
import { hasMasthead, isRfcText, parseRfc } from './rfc/parse.js';
import { type AnchorStyle, anchorStyleOf, type Section, splitSections } from './sections.js';
import { readSep } from './sep.js';
import { whyEmpty } from './why-empty.js';

export interface ExtractOptions {
  /** Default: `mintlify` for `.mdx` pages, `github` for all others. */
  anchorStyle?: AnchorStyle;
  /** More headings whose items are criteria, beside those in `knowledge/product-specs.json`. */
  acceptanceHeadings?: string[];
  /** Counts "must" and "shall" in prose although they are in lower case. */
  lowerCaseKeywords?: boolean;
  /** A requirement list's own names for its columns. */
  columns?: ListColumns;
  /** Parties that the spec names, beside the built-in ones. */
  actors?: string[];
}

/** One document's share of an extraction, before ids. Plain JSON data, so it can be cached. */
export interface ExtractedDocument {
  criteria: Omit<Criterion, 'id'>[];
  info: DocumentInfo;
  warnings: Warning[];
}

interface Read {
  title?: string;
  findings: ItemFinding[];
  sections: Section[];
  warnings: Warning[];
}

export function extractCriteria(documents: readonly SpecDocument[], options: ExtractOptions = {}): Extraction {
  const extracted = documents.map((document) => extractDocument(document, options));
  return {
    criteria: assignIds(extracted),
    documents: extracted.map(({ info }) => info),
    warnings: extracted.flatMap(({ warnings }) => warnings),
  };
}

export function extractDocument(document: SpecDocument, options: ExtractOptions = {}): ExtractedDocument {
  const { path, body, url } = document;
  const lines = linesWithinLimits(document);
  const front = readFrontMatter(lines, path);
  const sep = readSep(document);
  const title = document.title ?? sep?.title ?? front.title ?? openingTitle(lines, front.lineCount) ?? stemOf(path);
  const authorsId = document.id ?? front.id ?? (sep && `SEP-${sep.number}`);
  const status = document.status ?? front.status ?? sep?.status;
  const info: DocumentInfo = {
    id: authorsId ? documentIdFromAuthor(authorsId) : documentIdFromPath(path),
    path,
    title,
    ...(url && { url }),
    ...(status && { status }),
    labels: [...new Set([...(document.labels ?? []), ...front.labels])],
    ...(sep && { sep }),
    criteriaCount: 0,
  };
  const isList = isListFile(path, options.columns);
  const skipped = sep || isList ? undefined : whySkipped(document, title, acceptanceTitles(options.acceptanceHeadings));
  if (skipped) return { criteria: [], info: { ...info, emptyReason: skipped }, warnings: front.warnings };

  const read: Read = /\.feature$/i.test(path)
    ? { ...readGherkin(lines, path), sections: [] }
    : isList
      ? readRows(path, lines, options)
      : readSections(document, lines, front.lineCount, sep !== undefined, options);
  const copies = new Copies(path, body.length);
  limitCriteria(read.findings.length, path);
  for (const { text, context, section, authorId, url: link, line } of read.findings) {
    limitText('criterion', lengthOf([text, context]), path, line);
    copies.add(lengthOf([info.id, authorId, link, section.anchor, ...section.titles]), line);
  }
  const criteria = read.findings.sort((a, b) => a.line - b.line).map((finding) => toCriterion(finding, document));
  info.title = document.title ?? read.title ?? title;
  info.criteriaCount = criteria.length;
  if (criteria.length === 0) info.emptyReason = whyEmpty(document, read.sections, sep !== undefined, options);
  return { criteria, info, warnings: [...front.warnings, ...read.warnings] };
}

function linesWithinLimits({ path, body }: SpecDocument): string[] {
  if (body.length > MAX_PARSED_BYTES) throw tooLarge(path, MAX_PARSED_BYTES);
  const lines = linesOf(body);
  limitLines(lines.length - (lines.at(-1) === '' ? 1 : 0), path);
  return lines;
}

function readRows(path: string, lines: string[], options: ExtractOptions): Read {
  const readCell = (cell: string[]): ItemFinding[] =>
    readSections({ path: `${path} (a cell)`, body: cell.join('\n') }, cell, 0, false, options).findings;
  return { ...readList(lines, path, options, readCell), sections: [] };
}

/** The sections of a document in which a keyword would state a rule. */
export function proseOf(document: SpecDocument): readonly Section[] {
  if (/\.feature$/i.test(document.path)) return [];
  const lines = linesWithinLimits(document);
  const { lineCount } = readFrontMatter(lines, document.path);
  return readStructure(document, lines, lineCount, readSep(document) !== undefined, {}).prose;
}

/** Structure is read first, and keywords in whatever it leaves. A SEP or an RFC is prose throughout. */
function readSections(
  document: SpecDocument,
  lines: string[],
  firstLine: number,
  isSep: boolean,
  options: ExtractOptions,
): Read {
  const { prose, sections, ...structure } = readStructure(document, lines, firstLine, isSep, options);
  const findings = [...structure.findings, ...readProse(prose, document, options)];
  return { sections, findings, warnings: [...structure.warnings, ...overlookedRules(prose, findings, document.path)] };
}

function readStructure(
  document: SpecDocument,
  lines: string[],
  firstLine: number,
  isSep: boolean,
  options: ExtractOptions,
): Read & { prose: readonly Section[] } {
  const { path } = document;
  const isRfc = /\.txt$/i.test(path) && isRfcText(lines);
  const { blocks, warnings } = isRfc
    ? { blocks: parseRfc(lines, path), warnings: [] }
    : parseMarkdown(lines, firstLine, path);
  const sections = splitSections(blocks, options.anchorStyle ?? anchorStyleOf(path));
  const titles = acceptanceTitles(options.acceptanceHeadings);
  const binding = withoutPlan(sections, lines).filter((section) => isBinding(section, isSep, titles));
  const product = isSep || (isRfc && hasMasthead(lines)) ? undefined : readProductSpec(binding, document, titles);
  return {
    findings: withTeamActors(product?.findings ?? [], options.actors),
    prose: product?.rest ?? binding,
    sections,
    warnings: [...warnings, ...(product?.warnings ?? [])],
  };
}

function openingTitle(lines: string[], from: number): string | undefined {
  const first = lines.find((line, at) => at >= from && /^(?:#|```)/.test(line));
  return first?.startsWith('# ') ? first.slice(2).replace(/[*`]/g, '').trim() : undefined;
}

function toCriterion(finding: ItemFinding, { path, url }: SpecDocument): Omit<Criterion, 'id'> {
  const { level, text, context, sentence, actor, line, endLine, section, authorId, title, steps, examples } = finding;
  return {
    acHash: hashWording(finding),
    level,
    text,
    ...(context && { context }),
    ...(sentence && { sentence }),
    ...(authorId && { authorId }),
    ...(title && { title }),
    ...(steps && { steps }),
    ...(examples && { examples }),
    actor,
    path,
    section: section.titles.join(' > '),
    anchor: section.anchor,
    line,
    endLine,
    ...(url && { url: linkTo(url, section) }),
    ...(finding.url && { url: finding.url }),
  };
}

function linkTo(url: string, { anchor }: Section): string {
  return anchor ? `${url.split('#')[0]}#${anchor}` : url;
}
