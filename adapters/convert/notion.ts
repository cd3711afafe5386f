import { z } from 'zod';
import { acceptanceTitles } from '../../src/criteria/product/titles.js';
import { blocks, codeBlock, heading, inline, type ListItem, list, type Run, table } from './markdown.js';
import { textOf } from './typed-lines.js';

export const richTextSchema = z.object({
  plain_text: z.string(),
  href: z.string().nullish(),
  annotations: z.object({ bold: z.boolean(), code: z.boolean(), strikethrough: z.boolean() }).partial().optional(),
});

const texts = z.array(richTextSchema);

/** What any kind of block may hold under the name of its type. */
export const blockContentSchema = z
  .object({
    rich_text: texts,
    caption: texts,
    cells: z.array(texts),
    checked: z.boolean(),
    language: z.string(),
    expression: z.string(),
    has_column_header: z.boolean(),
    synced_from: z.object({ block_id: z.string() }).nullable(),
    children: z.object({ notes_block_id: z.string().optional() }),
  })
  .partial();

export type RichText = z.output<typeof richTextSchema>;

export interface Block {
  type: string;
  content: z.output<typeof blockContentSchema>;
  children: Block[];
}

const TITLES = acceptanceTitles();
const ITEMS = ['bulleted_list_item', 'numbered_list_item', 'to_do'];
/** They only arrange their children. */
const LAYOUTS = ['column_list', 'column', 'synced_block', 'meeting_notes', 'transcription'];
/** The page's title is the first rank. */
const TITLE_DEPTH = 1;

export function runsOf(text: RichText[] = []): Run[] {
  return text.map(({ plain_text, href, annotations: { bold, code, strikethrough } = {} }) => ({
    text: plain_text,
    href: href ?? undefined,
    bold,
    code,
    struck: strikethrough,
  }));
}

export function notionToMarkdown(page: Block[]): string {
  return write(page, TITLE_DEPTH);
}

/** @param base the depth of the heading that these blocks stand under */
function write(siblings: Block[], base: number): string {
  const parts: string[] = [];
  const items: Block[] = [];
  let depth = base;
  let isAfterSection = false;
  const endList = (): void => {
    const ordered = items[0]?.type === 'numbered_list_item';
    parts.push(
      list(
        items.splice(0).map((item) => itemOf(item, depth)),
        ordered,
      ),
    );
  };
  for (const block of laidOut(siblings)) {
    const rank = Number(/^heading_(\d)$/.exec(block.type)?.[1] ?? 0);
    const isSection = !rank && opensSection(block);
    // A toggle ends where its children do, but a Markdown section only at the next heading.
    if (isAfterSection && !isSection && !(rank && base + rank <= depth + 1))
      parts.push(heading(depth + 1, 'Continued'));
    isAfterSection = isSection;
    if (!isSection && (ITEMS.includes(block.type) || block.type === 'toggle')) {
      items.push(block);
      continue;
    }
    endList();
    if (rank) depth = base + rank;
    if (rank || isSection) parts.push(sectionOf(block, rank ? depth : depth + 1));
    else if (block.type === 'tab') {
      for (const tab of block.children) parts.push(sectionOf(tab, depth + 1));
      isAfterSection = true;
    } else parts.push(plainOf(block, depth));
  }
  endList();
  return blocks(parts);
}

function laidOut(siblings: Block[]): Block[] {
  return siblings.flatMap((block) => (LAYOUTS.includes(block.type) ? laidOut(block.children) : [block]));
}

function isTitled({ content }: Block): boolean {
  return TITLES.has(textOf(runsOf(content.rich_text)));
}

/** A toggle, callout or the like that is an acceptance section, or a toggle that has sections inside. */
function opensSection(block: Block): boolean {
  if (block.children.length === 0 || ITEMS.includes(block.type)) return false;
  return isTitled(block) || (block.type === 'toggle' && block.children.some(holdsSection));
}

function holdsSection(block: Block): boolean {
  return block.type.startsWith('heading_') || isTitled(block) || block.children.some(holdsSection);
}

function sectionOf({ content, children }: Block, depth: number): string {
  return blocks([heading(depth, inline(runsOf(content.rich_text))), write(children, depth)]);
}

function itemOf({ content, children }: Block, depth: number): ListItem {
  return { blocks: [inline(runsOf(content.rich_text)), write(children, depth)], checked: content.checked };
}

function plainOf({ type, content, children }: Block, depth: number): string {
  switch (type) {
    case 'code':
      return codeBlock(textOf(runsOf(content.rich_text)), content.language === 'plain text' ? '' : content.language);
    case 'equation':
      return codeBlock(content.expression ?? '', 'math');
    case 'table': {
      const rows = children.map((row) => (row.content.cells ?? []).map((cell) => inline(runsOf(cell))));
      return table(content.has_column_header ? rows : [[], ...rows]);
    }
    case 'template':
      return '';
    default:
      return blocks([inline(runsOf(content.rich_text ?? content.caption)), write(children, depth)]);
  }
}
