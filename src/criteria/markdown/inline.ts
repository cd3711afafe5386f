import type { Env, MarkdownIt, StateInline, Token } from 'markdown-it';
import type { Text } from '../blocks.js';

const BREAKING_TAGS = 'br|p|div|li|ul|ol|td|th|tr|table|thead|tbody|details|summary|Note|Warning|Info|Tip|Callout';
const STYLING_TAGS = 'a|b|i|u|em|strong|span|code|kbd|tt|sup|sub|mark|small|abbr|ins|Tooltip|Badge';
// Only known tags: `<token>` and `List<Item>` are words of the sentence.
const TAG = new RegExp(`</?(?:(${BREAKING_TAGS})|(${STYLING_TAGS}))(?:\\s+[\\w-]+=[^<>]{0,500})?\\s?/?>`, 'y');
const HAS_MARKUP = /[\n*_`[<\\&~]/;

interface LineCursor {
  /** The offset of the first line end that has not been passed, or -1. */
  nextBreak: number;
  source: string;
}

/** Teaches the parser to drop HTML tags and to mark every line end, even one inside a code span or a link. */
export function inlineRules(parser: MarkdownIt): void {
  parser.inline.ruler.before('text', 'line_end', markLineEnds);
  parser.inline.ruler.before('autolink', 'known_tag', dropTag);
  parser.inline.ruler.before('emphasis', 'times_sign', keepTimesSign);
}

/** Between digits, a star multiplies. */
function keepTimesSign(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '*' || !/^\d\*\d$/.test(state.src.slice(state.pos - 1, state.pos + 2))) return false;
  if (!silent) state.pending += '*';
  state.pos++;
  return true;
}

function markLineEnds(state: StateInline, silent: boolean): boolean {
  const cursor = state.env.cursor as LineCursor;
  if (silent || cursor.nextBreak < 0 || state.src !== cursor.source) return false;
  while (cursor.nextBreak >= 0 && cursor.nextBreak < state.pos) {
    state.push('line_end', '', 0);
    cursor.nextBreak = state.src.indexOf('\n', cursor.nextBreak + 1);
  }
  return false;
}

function dropTag(state: StateInline, silent: boolean): boolean {
  TAG.lastIndex = state.pos;
  const match = TAG.exec(state.src);
  if (!match) return false;
  if (!silent && match[1]) state.pending += ' ';
  if (!silent && match[0] === '<sup>') state.pending += '^';
  if (!silent && match[2] === 'code') state.push('code_tag', '', 0);
  state.pos += match[0].length;
  return true;
}

export class MarkdownText implements Text {
  #plain: string | undefined;
  /** The offsets of `plain` at which a new line starts. */
  readonly #lineStarts: number[] = [];

  constructor(
    readonly source: string,
    readonly line: number,
    private readonly parser: MarkdownIt,
    private readonly env: Env,
  ) {}

  get plain(): string {
    this.#plain ??= HAS_MARKUP.test(this.source) ? this.#strip() : tidy(this.source).trim();
    return this.#plain;
  }

  lineAt(offset: number): number {
    const target = Math.min(offset, this.plain.length - 1);
    let [low, high] = [0, this.#lineStarts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#lineStarts[middle] ?? 0) <= target) low = middle + 1;
      else high = middle;
    }
    return this.line + low;
  }

  part(source: string, linesBelow: number): Text {
    return new MarkdownText(source, this.line + linesBelow, this.parser, this.env);
  }

  #strip(): string {
    const tokens: Token[] = [];
    const cursor: LineCursor = { nextBreak: this.source.indexOf('\n'), source: this.source };
    this.parser.inline.parse(this.source, this.parser, { ...this.env, cursor }, tokens);
    let plain = '';
    let afterSpace = true;
    // Struck-out words are withdrawn, not styled.
    let struck = 0;
    for (const token of tokens) {
      if (token.type === 'line_end') this.#lineStarts.push(plain.length);
      if (token.tag === 's') struck += token.nesting;
      const words: string = struck > 0 ? '' : wordsOf(token);
      const piece: string = afterSpace ? words.trimStart() : words;
      if (piece) afterSpace = piece.endsWith(' ');
      plain += piece;
    }
    return plain.trimEnd();
  }
}

function wordsOf({ type, content }: Token): string {
  if (type === 'softbreak' || type === 'hardbreak') return ' ';
  if (type === 'code_tag') return '`';
  // A backtick that is a character of the text gets a look-alike, or it would seem to open a code span.
  const words = tidy(content.replaceAll('`', 'ˋ'));
  return type === 'code_inline' ? `\`${words}\`` : words;
}

export function tidy(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text;
  return text
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .normalize('NFC');
}
