import { lastLineOf, textsOf } from '../../criteria/blocks.js';
import { whySkipped } from '../../criteria/document-kind.js';
import { extractDocument } from '../../criteria/extract.js';
import type { Criterion, Level, SpecDocument } from '../../criteria/model.js';
import { isNormative, lineOf, sentencesOf } from '../../criteria/prose/sentences.js';
import { readPage } from '../page.js';
import { clausesOf, KEYWORD, MAX_ROW_LENGTH } from './clauses.js';

/** One thing that a row or a document says. */
export interface Statement {
  text: string;
  level?: Level;
  /** Its level, if any, comes from a word in lower case. */
  isInformal: boolean;
  actor: string | null;
  /** The words before the keyword: lead-in, condition, subject. */
  lead: string;
  /** The words after it. */
  action: string;
  /** The list items or table rows that complete it. */
  items: string[];
  /** Its whole sentence, and what that leans on. */
  sentence: string;
}

export interface SpecStatement extends Statement {
  path: string;
  line: number;
  section: string;
  anchor: string;
  /** Its paragraph and headings. */
  passage: string;
}

const MAX_MODALS = 5;
const MODAL = /\b(?:must|shall|should)(?: not)?\b|\bmay\b/gi;

/** A document's criteria, and its other sentences too: a rule that lost its keyword is still worth showing. */
export function statementsOf(document: SpecDocument): SpecStatement[] {
  const { path } = document;
  const { criteria, info } = extractDocument(document);
  if (!info.sep && whySkipped(document, info.title)) return [];
  const passages = new Map<number, string>();
  const informal: SpecStatement[] = [];
  for (const { blocks, titles, anchor } of readPage(document.body, path).sections) {
    const section = titles.join(' > ');
    for (const text of textsOf(blocks)) {
      for (let line = text.line; line <= lastLineOf(text); line++)
        passages.set(line, `${passages.get(line) ?? section} ${text.plain}`);
      for (const sentence of sentencesOf(text).filter((one) => !isNormative(one))) {
        const place = { path, line: lineOf(sentence, 0), section, anchor, passage: `${section} ${text.plain}` };
        for (const statement of informalStatements(sentence.text)) informal.push({ ...statement, ...place });
      }
    }
  }
  const formal = criteria.map((criterion): SpecStatement => {
    const { line, section, anchor } = criterion;
    return { ...statementOf(criterion), path, line, section, anchor, passage: passages.get(line) ?? section };
  });
  return [...formal, ...informal];
}

/** A row is read as a spec is, one statement a keyword. " / " joins the quotations of one row. */
export function statementsOfRow(rowText: string): Statement[] {
  const text = rowText.slice(0, MAX_ROW_LENGTH).replace(/\s+/g, ' ').replaceAll('**', '').trim();
  if (!text) return [];
  const literal = text.replace(/`[^`]*`|[\\*_<>[\]{}#|&~]/g, (mark) => (mark.length > 1 ? mark : `\\${mark}`));
  const body = literal.replace(/(?<=\S{3}) \/ (?=\p{Lu}\p{Ll}* )/gu, '\n\n');
  const { criteria } = extractDocument({ path: 'row.md', title: 'row', body });
  return criteria.length > 0 ? criteria.map(statementOf) : informalStatements(text).slice(0, 1);
}

function statementOf({ text, level, actor, sentence = '', context = '' }: Omit<Criterion, 'id'>): Statement {
  const [opening = '', ...items] = text.split('\n');
  const keyword = [...opening.matchAll(KEYWORD)].at(-1);
  return {
    text,
    level,
    isInformal: false,
    actor,
    ...around(opening, keyword),
    items,
    sentence: `${context} ${sentence} ${opening}`,
  };
}

function informalStatements(text: string): Statement[] {
  const modals = [...text.matchAll(MODAL)].slice(0, MAX_MODALS);
  return (modals.length > 0 ? modals : [undefined]).map((modal) => {
    const level = modal && clausesOf(modal[0].toUpperCase())[0]?.level;
    return { text, level, isInformal: true, actor: null, ...around(text, modal), items: [], sentence: text };
  });
}

function around(text: string, keyword?: RegExpExecArray): Pick<Statement, 'lead' | 'action'> {
  if (!keyword) return { lead: '', action: text };
  return { lead: text.slice(0, keyword.index), action: text.slice(keyword.index + keyword[0].length) };
}
