import { type Block, type Heading, type Text, textsOf } from '../../criteria/blocks.js';
import type { SpecDocument } from '../../criteria/model.js';
import { readPage } from '../page.js';

export interface Field {
  name: string;
  value: string;
  /** With its link targets. */
  source: string;
  line: number;
}

export interface Part {
  name: string;
  depth: number;
  line: number;
  /** With its subsections. */
  blocks: Block[];
}

export interface Outline {
  title?: Text;
  fields: Field[];
  parts: Part[];
}

const FIELD = /^([\p{L}][\p{L} ()]{0,30}?) ?: ?(.*)$/u;

/** A SEP's title, preamble and sections. Headings in code and comments are none. */
export function outlineOf({ path, body }: SpecDocument): Outline {
  const { blocks } = readPage(body, path);
  const first = blocks.find((block): block is Heading => block.kind === 'heading');
  const title = first?.depth === 1 ? first : undefined;
  const parts: Part[] = [];
  const preamble: Block[] = [];
  let open: Part[] = [];
  for (const block of blocks) {
    if (block === title) continue;
    if (block.kind !== 'heading') {
      if (open.every(({ name }) => /^preamble$/i.test(name))) preamble.push(block);
      for (const part of open) part.blocks.push(block);
      continue;
    }
    const name = block.text.plain.replace(/^[\d. ]+|:$/g, '');
    const part: Part = { name, depth: block.depth, line: block.text.line, blocks: [] };
    open = [...open.filter(({ depth }) => depth < block.depth), part];
    parts.push(part);
  }
  return { title: title?.text, fields: preamble.flatMap(fieldsIn), parts };
}

function fieldsIn(block: Block): Field[] {
  if (block.kind === 'table') {
    return [block.header, ...block.rows].flatMap(([name, value]) =>
      name && value ? [{ name: name.plain, value: value.plain, source: value.source, line: name.line }] : [],
    );
  }
  // In a list an item is one field, however it wraps; in a paragraph each line is.
  const texts = textsOf([block]).flatMap((text) =>
    block.kind === 'list' ? [text] : text.source.split('\n').map((line, at) => text.part?.(line, at) ?? text),
  );
  return texts.flatMap(({ plain, source, line }) => {
    const [, name, value = ''] = FIELD.exec(plain) ?? [];
    return name ? [{ name, value: value.trim(), source, line }] : [];
  });
}
