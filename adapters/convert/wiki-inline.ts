import { element } from './elements.js';
import { type HtmlNode, parseXhtml, textOf } from './html-tree.js';

const EFFECTS: Record<string, string> = { '*': 'b', '-': 's', '^': 'sup' };
const MAX_NESTING = 8;
/** Bounded, so that a long line of marks that never close is still read in linear time. */
const SOME = '{1,1000}';
const WORD = String.raw`[\p{L}\p{N}]`;
const TOKEN = new RegExp(
  [
    String.raw`(?<lineBreak>\n|\\\\(?![^\s\\]{1,200}\\))`,
    String.raw`\\(?<escaped>[-*_+^~?!|#{}[\]()])`,
    String.raw`\{\{(?<code>.${SOME}?)\}\}(?!\})`,
    String.raw`(?<unseen>\{(?:color|anchor)(?::[^}]{0,100})?\}|\{\})`,
    String.raw`(?<image>!(?=\S)[^!|\n]{1,300}\.(?:png|jpe?g|gif|svg|webp|bmp)(?:\|[^!\n]{0,300})?!)`,
    // A link needs no bound, as it cannot run past the start of the next.
    String.raw`\[(?:(?<label>[^[\]|\n]+)\|)?(?<target>(?:https?://|mailto:|file:|[~^#])[^[\]|\n]+)(?:\|[^[\]\n]{0,200})?\]`,
    String.raw`(?<address>https?://[^\s|[\]{}*]+)`,
    // The editor writes {*}so{*} where a mark touches a word.
    String.raw`\{(?<braced>[-*_+^~]|\?\?)\}(?<bracedText>.${SOME}?)\{\k<braced>\}`,
    String.raw`(?<!${WORD})(?<mark>[-*_+^~]|\?\?)(?<!\k<mark>{2})(?!\s|\k<mark>)(?<markedText>.${SOME}?)(?<![\s\\]|\k<mark>)\k<mark>(?!${WORD}|\k<mark>)`,
  ].join('|'),
  'gu',
);

/** The text of one paragraph, list item or cell. What Jira would not read as markup stays as it is written. */
export function wikiInline(text: string, depth: number = 0): HtmlNode[] {
  if (depth > MAX_NESTING) return [text];
  const nodes: HtmlNode[] = [];
  let from = 0;
  for (const { 0: found, index, groups = {} } of text.matchAll(TOKEN)) {
    nodes.push(decoded(text.slice(from, index)), nodeOf(groups, depth + 1));
    from = index + found.length;
  }
  return [...nodes, decoded(text.slice(from))];
}

function nodeOf(groups: Record<string, string | undefined>, depth: number): HtmlNode {
  const { lineBreak, escaped, code, label, target, address, braced, bracedText, mark = braced } = groups;
  if (lineBreak) return element('br');
  if (code) return element('code', [decoded(code.replace(/^\{\}|\{\}$/g, '').replace(/\\([-*_+^~?!|#{}[\]])/g, '$1'))]);
  if (mark) return element(EFFECTS[mark] ?? 'span', wikiInline(bracedText ?? groups.markedText ?? '', depth));
  if (target) {
    const shown = target.replace(/^~/, '@').replace(/^(?:[#^]|mailto:)/, '');
    return label ? element('a', wikiInline(label, depth), { href: target }) : shown;
  }
  return escaped ?? address ?? '';
}

function decoded(text: string): string {
  return text.replace(/&#?\w{1,30};/g, (entity) => parseXhtml(entity, entity).map(textOf).join(''));
}
