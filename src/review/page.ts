import type { Block } from '../criteria/blocks.js';
import { linesOf, readFrontMatter } from '../criteria/front-matter.js';
import { parseMarkdown } from '../criteria/markdown/parse.js';
import { type AnchorStyle, anchorStyleOf, type Section, splitSections } from '../criteria/sections.js';
import type { Warning } from '../support/errors.js';

/** A Markdown text, read the way extraction reads it. */
export interface Page {
  lines: string[];
  blocks: Block[];
  sections: Section[];
  warnings: Warning[];
}

/** A heading, and the lines up to the next of its rank. Both are 1-based. */
export interface Span {
  title: string;
  depth: number;
  line: number;
  endLine: number;
}

export function readPage(text: string, path: string, style: AnchorStyle = anchorStyleOf(path)): Page {
  const lines = linesOf(text);
  const front = readFrontMatter(lines, path);
  const { blocks, warnings } = parseMarkdown(lines, front.lineCount, path);
  return { lines, blocks, sections: splitSections(blocks, style), warnings: [...front.warnings, ...warnings] };
}

export function spansOf({ blocks, lines }: Page): Span[] {
  const spans: Span[] = [];
  const open: Span[] = [];
  for (const block of blocks) {
    if (block.kind !== 'heading') continue;
    const span = { title: block.text.plain, depth: block.depth, line: block.text.line, endLine: lines.length };
    for (let last = open.at(-1); last && last.depth >= span.depth; last = open.at(-1)) {
      last.endLine = span.line - 1;
      open.pop();
    }
    spans.push(span);
    open.push(span);
  }
  return spans;
}
