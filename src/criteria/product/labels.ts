import type { Block, Text } from '../blocks.js';
import { openingStepOf } from './steps.js';
import { type AcceptanceTitles, authorIdOf, isInformative, scenarioNameOf } from './titles.js';

/** A paragraph that does a heading's job: bold, or ending in a colon. */
export interface Label {
  title: string;
  /** What follows the colon. */
  rest: string;
  isBold: boolean;
  leadsIn: boolean;
}

const MAX_LABEL = 400;
const BOLD_LINE = /^[^\p{L}\d*_]{0,6}(\*\*|__)(?:(?!\1).){1,200}\1\s*(?:[*_]?[(（][^()]*[)）][*_]?)?\s*[:：]?\s*$/u;
const BOLD_FIELD = /^(\*\*|__)[^*_]{1,60}(?:[:：]\s?\1|\1\s?[:：])/;
const CJK_UNIT = '[秒分小時时天日周週月年倍元円万萬亿億个個件次回米克毫千公]|ミリ';
/** What opens a sentence, and so is no unit or currency: before those, `1.5` is a value. */
const SENTENCE_START = String.raw`(?:WHEN|WHILE|WHERE|IF|GIVEN|THE|The|When|If) |[A-Z]{2,8}-\d|(?![ -~]|${CJK_UNIT})(?:\p{Lo}|\p{Lu}\p{Ll}{4})`;
/** A list position or a box. */
export const POSITION = new RegExp(
  String.raw`^(?:#\d{1,4}|\d{1,3}(?:\.\d{1,3}){1,3}\.?(?= (?:${SENTENCE_START}))) |^(?:\[[ xX]?\]|[☐☑☒✅❌✓✔⬜•・]\ufe0f?) ?`,
  'u',
);

function isBoldLine(source: string): boolean {
  return source.length <= MAX_LABEL && BOLD_LINE.test(source.trim().replace(/\s+/g, ' '));
}

export function labelOf({ source, plain }: Text, titles: AcceptanceTitles): Label | undefined {
  const isBold = isBoldLine(source);
  const leadsIn = /[:：]$/.test(plain);
  if (isBold || leadsIn || titles.is(plain)) return { title: plain.replace(/ ?[:：]$/, ''), rest: '', isBold, leadsIn };
  const [, title, rest = ''] = /^([^:：]{1,60})[:：] ?(.*)$/.exec(plain) ?? [];
  if (!title || !(titles.is(title) || isInformative(title) || BOLD_FIELD.test(source))) return undefined;
  return { title, rest, isBold: BOLD_FIELD.test(source), leadsIn: false };
}

/**
 * Authors put labels, numbered requirements and steps on adjacent lines, which Markdown reads as one paragraph or
 * as the end of the item above. This parts them again.
 */
export function partBlocks(blocks: readonly Block[], titles: AcceptanceTitles): Block[] {
  return blocks.flatMap((block): Block[] => {
    if (block.kind === 'paragraph') return partText(block.text, titles).map((text) => ({ kind: 'paragraph', text }));
    if (block.kind !== 'list') return [block];
    const parted: Block[] = [];
    for (const item of block.items) {
      const last = item.at(-1);
      const [kept, ...others] = last?.kind === 'paragraph' ? partText(last.text, titles) : [];
      const from = others.findIndex((text) => opensSection(text, titles) && !/^\s/.test(text.source));
      const own: Block[] =
        kept && from >= 0 ? [...item.slice(0, -1), ...[kept, ...others.slice(0, from)].map(paragraphOf)] : item;
      const open = parted.at(-1);
      if (open?.kind === 'list') open.items.push(own);
      else parted.push({ ...block, items: [own] });
      if (from >= 0) for (const text of others.slice(from)) parted.push(paragraphOf(text));
    }
    return parted;
  });
}

function paragraphOf(text: Text): Block {
  return { kind: 'paragraph', text };
}

function opensSection(text: Text, titles: AcceptanceTitles): boolean {
  const label = labelOf(text, titles);
  if (!label || openingStepOf(label.title)) return false;
  return titles.has(label.title) || (label.isBold && (!label.rest || isInformative(label.title)));
}

function partText(text: Text, titles: AcceptanceTitles): Text[] {
  const lines = text.source.split('\n');
  if (lines.length === 1 || !text.part) return [text];
  const parts: Text[] = [];
  let [from, isAfterLabel] = [0, false];
  for (const [at, source] of lines.entries()) {
    const words = source.replace(/[*_]/g, '').replace(/\s+/g, ' ').trim().normalize('NFC');
    const isLabel =
      isBoldLine(source) || titles.is(words) || (/[:：]$/.test(words) && (titles.has(words) || isInformative(words)));
    const opens =
      isLabel || BOLD_FIELD.test(source.trim()) || opensItem(words) || titles.is(words.split(/[:：]/)[0] ?? '');
    if (at > 0 && (opens || isAfterLabel)) {
      parts.push(text.part(lines.slice(from, at).join('\n'), from));
      from = at;
    }
    isAfterLabel = isLabel && !openingStepOf(words);
  }
  return from === 0 ? [text] : [...parts, text.part(lines.slice(from).join('\n'), from)];
}

function opensItem(words: string): boolean {
  if (POSITION.test(words) || scenarioNameOf(words) || /^[:：]/.test(words.replace(/^[A-Z][\w.-]*\d/, ''))) return true;
  return (
    (authorIdOf(words, false)?.rest ?? '').length > 20 || (openingStepOf(words) !== undefined && !/^[a-z]/.test(words))
  );
}
