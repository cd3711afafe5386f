import markdownIt, { type Env, type Token } from 'markdown-it';
import { Copies, lengthOf } from '../../support/copies.js';
import { InputError, type Warning } from '../../support/errors.js';
import type { Block, Heading, Table, Text } from '../blocks.js';
import { limitText, MAX_COLUMNS, MAX_NESTING, Parts, tooDeep } from '../limits.js';
import { inlineRules, MarkdownText } from './inline.js';
import { type Prepared, prepare } from './prepare.js';

const MAX_HEADING = 2000;

const EXPLICIT_ANCHOR = /\\?\{#([^\s{}]+)\}$|<a (?:id|name)="([^"]+)" ?\/?>(?:<\/a>)?/;
const CALLOUT = /^<(\/?)(?:Note|Warning|Info|Tip|Danger|Callout)\b/;
const CHECKBOX = /^\[[ xX]\]\s+/;

// With `html` on, a callout would be one opaque block.
const parser = markdownIt({ html: false }).use(inlineRules);
// Link targets are dropped, so checking and encoding them is wasted work.
parser.normalizeLink = (url) => url;
parser.validateLink = () => true;
// Blocks are counted as they are made: all the tokens of a dense page might not fit in memory.
parser.block.State = class extends parser.block.State {
  override push(type: string, tag: string, nesting: Token['nesting']): Token {
    if (nesting >= 0 && type !== 'inline') (this.env.parts as Parts).add(1);
    return super.push(type, tag, nesting);
  }
};

interface Page extends Prepared {
  path: string;
  env: Env;
  copies: Copies;
}

/** Parses Markdown or MDX from the 0-based `firstLine` on. */
export function parseMarkdown(
  lines: readonly string[],
  firstLine: number,
  path: string,
): { blocks: Block[]; warnings: Warning[] } {
  const env = { parts: new Parts(path, 'blocks and cells') };
  const page: Page = { ...prepare(lines, firstLine, path), path, env, copies: new Copies(path, lengthOf(lines)) };
  return { blocks: parseBlocks(page.lines.join('\n'), 0, 0, page), warnings: page.warnings };
}

function parseBlocks(source: string, offset: number, depth: number, page: Page): Block[] {
  const tokens: Token[] = [];
  parser.block.parse(source, parser, page.env, tokens);
  const root: Block[] = [];
  const parents: Block[][] = [];
  let blocks = root;
  // Formatters indent a callout into the list above it, so one inside a list is read as if it stood after it.
  const callouts: Block[] = [];
  let interrupted: Block[] | undefined;
  for (const [at, token] of tokens.entries()) {
    const line = offset + (token.map?.[0] ?? 0);
    // The parser silently drops what lies deeper than its own limit.
    if (token.level + depth > 2 * MAX_NESTING + 1) throw tooDeep(page.path, line + 1);
    const content = tokens[at + 1]?.content ?? '';
    const last = blocks.at(-1);
    switch (token.type) {
      case 'heading_open':
        blocks.push(heading(content, Number(token.tag[1]), line, page));
        break;
      case 'paragraph_open':
        blocks.push({ kind: 'paragraph', text: textAt(content.replace(CHECKBOX, ''), line, page) });
        break;
      case 'bullet_list_open':
      case 'ordered_list_open':
        // A change of bullet starts a new list for the parser, though not for a reader.
        if (last?.kind !== 'list' || !tokens[at - 1]?.type.endsWith('_list_close'))
          blocks.push({ kind: 'list', items: [], resumes: Number(token.attrGet('start')) > 1 });
        break;
      case 'bullet_list_close':
      case 'ordered_list_close':
        if (parents.length > 0) break;
        for (const block of callouts.splice(0)) root.push(block);
        interrupted = undefined;
        break;
      case 'hr': {
        const closes = CALLOUT.exec(page.wrappers.get(line) ?? '')?.[1];
        if (closes === '' && parents.length > 0 && !interrupted) [interrupted, blocks] = [blocks, callouts];
        else if (closes && interrupted && blocks === callouts) [blocks, interrupted] = [interrupted, undefined];
        break;
      }
      case 'list_item_open':
        parents.push(blocks);
        blocks = [];
        if (last?.kind === 'list') last.items.push(blocks);
        break;
      case 'list_item_close':
        blocks = parents.pop() ?? root;
        break;
      case 'table_open':
        blocks.push({ kind: 'table', header: [], rows: [] });
        break;
      case 'tr_open':
        if (last?.kind === 'table') addRow(last, tokens, at, line, page);
        break;
      case 'code_block':
      case 'fence':
        if (token.type === 'code_block' && isIndentedProse(tokens[at - 1], offset, page)) {
          for (const block of parseBlocks(token.content, line, depth + token.level + 2, page)) blocks.push(block);
        } else
          blocks.push({
            kind: 'code',
            language: token.info.trim(),
            content: token.content,
            line: line + 1,
            isIndented: token.type === 'code_block',
          });
    }
  }
  return root;
}

/** MDX and plain text have no indented code, and callouts indent their prose. */
function isIndentedProse(previous: Token | undefined, offset: number, page: Page): boolean {
  return (
    /\.(?:mdx|txt)$/i.test(page.path) ||
    (previous?.type === 'hr' && page.wrappers.has(offset + (previous.map?.[0] ?? 0)))
  );
}

function heading(content: string, depth: number, line: number, page: Page): Heading {
  const explicit = EXPLICIT_ANCHOR.exec(content);
  const anchor = explicit?.[1] ?? explicit?.[2] ?? page.anchors.get(line - 1) ?? page.anchors.get(line - 2);
  const text = textAt(content.replace(EXPLICIT_ANCHOR, ''), line, page);
  if (content.length > MAX_HEADING && text.plain.length > MAX_HEADING) {
    const fix = 'Shorten it. If it is a paragraph, put a blank line above the "---" or "===" below it.';
    throw new InputError(`${page.path}:${line + 1}`, `this heading has over ${MAX_HEADING} characters`, fix);
  }
  return { kind: 'heading', depth, anchor, text };
}

function addRow(table: Table, tokens: Token[], start: number, line: number, page: Page): void {
  const cells: string[] = [];
  for (let at = start + 2; tokens[at]?.type === 'inline'; at += 3) cells.push(tokens[at]?.content ?? '');
  if (cells.length > MAX_COLUMNS) {
    throw new InputError(`${page.path}:${line + 1}`, `this table has over ${MAX_COLUMNS} columns`, 'Split it.');
  }
  // The parser drops cells beyond the header's, which a stray pipe is enough to make.
  const written = (page.lines[line] ?? '').replace(/^[\s>]*\|?/, '').split(/(?<!\\)\|/);
  const surplus = written.slice(cells.length).filter((cell) => cell.trim());
  if (surplus.length > 0) cells.push([cells.pop(), ...surplus].join(' | '));
  const row = cells.map((cell) => textAt(cell, line, page));
  // A cell is read with its column's name.
  page.copies.add(lengthOf(table.header.map(({ source }) => source)), line + 1);
  if (table.header.length === 0) table.header = row;
  else table.rows.push(row);
}

function textAt(source: string, line: number, page: Page): Text {
  limitText('paragraph', source.length, page.path, line + 1);
  return new MarkdownText(source, line + 1, parser, page.env);
}
