import { type Block, textsOf } from '../../criteria/blocks.js';
import { isBinding } from '../../criteria/document-kind.js';
import type { Criterion } from '../../criteria/model.js';
import { sentencesOf } from '../../criteria/prose/sentences.js';
import { termsOf } from '../../drift/similarity.js';
import { readPage } from '../page.js';
import type { TextFile } from './model.js';

export interface SepSection {
  /** Its headings below the title, joined by " > ". */
  name: string;
  isBinding: boolean;
  /** The source of each paragraph and cell. */
  prose: string[];
  /** The level of each keyword in use. */
  keywords: string[];
  hasCode: boolean;
  /** Keywords in code blocks, which extraction never reads. */
  hasCodedKeyword: boolean;
}

const OPENS_ITEM = /^\s*(?:[-*+] |\d+[.)] |\||>)/;

export function sectionsOf({ path, body }: TextFile): SepSection[] {
  return readPage(body, path).sections.map((section) => {
    const leaves = section.blocks.flatMap(leavesOf);
    const texts = textsOf(leaves);
    const code = leaves.flatMap((block) => (block.kind === 'code' ? block.content : []));
    return {
      name: belowTitle(section.titles.join(' > ')),
      isBinding: isBinding(section, true),
      prose: texts.map(({ source }) => source),
      keywords: texts.flatMap(sentencesOf).flatMap(({ keywords }) => keywords.map(({ level }) => level)),
      hasCode: code.length > 0,
      hasCodedKeyword: code.some((content) => /\b(?:MUST|SHALL|SHOULD|MAY)\b/.test(content)),
    };
  });
}

export function belowTitle(section: string): string {
  return section.replace(/^SEP\b.*?(?: > |$)/i, '');
}

function leavesOf(block: Block): Block[] {
  return block.kind === 'list' ? block.items.flat().flatMap(leavesOf) : [block];
}

/** The criterion's sentence, item or row, letter for letter. */
export function quoteOf({ line, endLine, text }: Criterion, lines: string[]): string {
  let start = line - 1;
  const continues = (at: number): boolean =>
    !OPENS_ITEM.test(lines[at] ?? '') && /^(?!#|```).*[^.!?\s]\s*$/.test(lines[at - 1] ?? '');
  while (start > 0 && continues(start)) start--;
  const source = lines.slice(start, endLine).join('\n').trim();
  if (text.includes('\n') || source.startsWith('|')) return source;
  const terms = new Set(termsOf(text));
  const fit = (sentence: string): number => {
    const own = new Set(termsOf(sentence));
    const shared = [...own].filter((term) => terms.has(term)).length;
    return /[A-Z]{3}/.test(sentence) ? shared / (own.size + terms.size) : 0;
  };
  const sentences = source.replace(/^(?:[-*+]|\d+[.)]) /, '').split(/(?<=[.!?])(?<!e\.g\.|i\.e\.)\s+(?=[A-Z`*])/);
  return sentences.reduce((best, sentence) => (fit(sentence) > fit(best) ? sentence : best));
}
