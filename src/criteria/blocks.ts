/** The shape of a document, whatever its format. Parsers build it; readers find criteria in it. Lines are 1-based. */
export type Block = Heading | Paragraph | List | Table | Code;

/** A run of words. Taking its markup off is the costly step, so that happens on demand. */
export interface Text {
  /** As written: good enough to tell that a word is absent. */
  readonly source: string;
  readonly line: number;
  /** On one line, with single spaces. Code spans keep their backticks. */
  readonly plain: string;
  /** The line that holds this offset of `plain`. */
  lineAt(offset: number): number;
  /** Some lines of `source` as a text of their own, which starts `linesBelow` lines further down. */
  part?(source: string, linesBelow: number): Text;
}

export interface Heading {
  kind: 'heading';
  depth: number;
  text: Text;
  /** The anchor that the author set. */
  anchor?: string;
}

export interface Paragraph {
  kind: 'paragraph';
  text: Text;
}

export interface List {
  kind: 'list';
  items: Block[][];
  /** Its numbers go on from an earlier list, which a code block or paragraph without indent has ended. */
  resumes?: boolean;
}

export interface Table {
  kind: 'table';
  header: Text[];
  rows: Text[][];
}

export interface Code {
  kind: 'code';
  language: string;
  content: string;
  line: number;
  /** No fence marks it, so its author may not have meant it as code. */
  isIndented?: boolean;
}

/** The words of headings, paragraphs and cells, in order: all but code. */
export function textsOf(blocks: readonly Block[]): Text[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'list') return block.items.flatMap(textsOf);
    if (block.kind === 'table') return [block.header, ...block.rows].flat();
    return block.kind === 'code' ? [] : block.text;
  });
}

export function lastLineOf(text: Text): number {
  return text.lineAt(text.plain.length);
}
