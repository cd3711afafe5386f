import type { Warning } from '../../support/errors.js';

/** A document's lines as CommonMark can read them. No line moves. */
export interface Prepared {
  lines: string[];
  /** The tags of callouts and other wrappers, by 0-based line. What is indented below one is prose, not code. */
  wrappers: Map<number, string>;
  /** Anchors that a tag sets, by 0-based line. */
  anchors: Map<number, string>;
  warnings: Warning[];
}

const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?=[^`]*$)|~{3,})(.*)$/s;
const WRAPPER_TAG = '[A-Z][a-z]\\w*|div|details|section|aside|blockquote|table|thead|tbody|tr|ul|ol|a';
const WRAPPER = new RegExp(
  `^(?:</?(?:${WRAPPER_TAG})(?:\\s[^<>]*)?/?>(?:</\\w+>)?|\\{\\{[<%][^{}]*\\}\\}|:::+ ?\\w*(?:\\[.*\\])?|(?:!!!|\\?\\?\\?) \\w+(?: ".*")?|\\[!\\w+\\])$`,
);
const SHORTCODE = /\{\{[<%] ?(\/?\w+)\b[^{}]*\}\}/g;
const CODE_SPAN_OR_COMMENT = /``(?:[^`]|`(?!`)){1,200}``|`[^`]*`|<!--|\{\/\*/g;
// A tab there would push the item's text to the next tab stop, and out of reach of the items nested below it.
const TAB_AFTER_MARKER = /^(\s*(?:[-*+]|\d+[.)]))\t/;
/** An item may open with "> 5 kg", ">= 5" or "# of tries", which mean no quotation and no heading. */
const SIGN_AFTER_MARKER = /^(\s*(?:[-*+]|\d+[.)]) +)(?=>=|> ?\d|# [a-z\d])/;
const RULE = '___';

/** Blanks comments, turns the wrappers of MDX and site generators into rules, and defuses unclosed fences. */
export function prepare(source: readonly string[], firstLine: number, path: string): Prepared {
  const lines = source.map((line, at) =>
    at < firstLine ? '' : line.includes('\t') ? line.replace(TAB_AFTER_MARKER, '$1 ') : line,
  );
  const prepared: Prepared = { lines, wrappers: new Map(), anchors: new Map(), warnings: [] };
  const warn = (at: number, what: string): void => {
    prepared.warnings.push({
      path,
      line: at + 1,
      message: `this ${what} is never closed, so what follows is read as text`,
    });
  };
  // What was once sought to the end in vain is not sought again.
  const missing = new Set<string>();
  for (let at = firstLine; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (SIGN_AFTER_MARKER.test(line)) lines[at] = line.replace(SIGN_AFTER_MARKER, '$1\\');
    if (!/[<{\u00a0]|```|~~~|:::|!!!|\?\?\?|\[!/.test(line)) continue;
    const fence = FENCE.exec(line)?.[1];
    if (fence) {
      const end = closingFence(lines, at, fence, missing);
      if (end < 0) {
        warn(at, 'code fence');
        lines[at] = line.slice(0, line.indexOf(fence)) + RULE;
      }
      at = Math.max(at, end);
      continue;
    }
    if (!blankComments(lines, at, missing)) warn(at, 'comment');
    unwrap(prepared, at);
  }
  return prepared;
}

function closingFence(lines: string[], start: number, fence: string, missing: Set<string>): number {
  if (missing.has(fence)) return -1;
  for (let at = start + 1; at < lines.length; at++) {
    if (!lines[at]?.includes(fence)) continue;
    const [, marker, info] = FENCE.exec(lines[at] ?? '') ?? [];
    if (!marker?.startsWith(fence)) continue;
    if (!info?.trim()) return at;
    // The next block opens before this one has closed.
    if (marker === fence) return -1;
  }
  missing.add(fence);
  return -1;
}

/** Removes the comments that start on this line. False if one has no end. */
function blankComments(lines: string[], at: number, missing: Set<string>): boolean {
  const line = lines[at] ?? '';
  let [kept, from] = ['', 0];
  for (const { 0: opener, index } of line.matchAll(CODE_SPAN_OR_COMMENT)) {
    if (opener.startsWith('`') || index < from) continue;
    const closer = opener === '<!--' ? '-->' : '*/}';
    if (missing.has(closer)) return false;
    kept += line.slice(from, index);
    const close = line.indexOf(closer, index + 2);
    from = close < 0 ? line.length : close + closer.length;
    if (close >= 0) continue;
    let end = at + 1;
    // An opener in the middle of a line is only words if another comes before any closer.
    const stops = /[^\s>]/.test(line.slice(0, index)) ? [closer, opener] : [closer];
    while (end < lines.length && !stops.some((stop) => lines[end]?.includes(stop))) end++;
    const last = lines[end];
    if (last === undefined) {
      missing.add(closer);
      return false;
    }
    const [inside = '', ...after] = last.split(closer);
    if (stops.includes(opener) && inside.includes(opener)) return false;
    lines.fill('', at + 1, end);
    lines[end] = after.join(closer);
  }
  const rest = kept + line.slice(from);
  // A blank line in the middle of a paragraph would cut its sentence in two.
  const isInsideSentence = from > 0 && !rest.trim() && /^[^#|]*[\w,*]$/.test(lines[at - 1] ?? '') && lines[at + 1];
  lines[at] = isInsideSentence ? `${rest}<span>` : rest;
  return true;
}

function unwrap({ lines, wrappers, anchors }: Prepared, at: number): void {
  const line = (lines[at] ?? '').replaceAll('\u00a0', ' ');
  const margin = /^[\s>]*/.exec(line)?.[0] ?? '';
  const content = line.slice(margin.length).trimEnd();
  if (!WRAPPER.test(content)) {
    lines[at] = line.replace(SHORTCODE, (whole, name) => (/ref$/.test(name) ? '#' : name === 'param' ? whole : ''));
    return;
  }
  const anchor = /^<a (?:id|name)="([^"]+)"/.exec(content)?.[1];
  if (anchor) anchors.set(at, anchor);
  wrappers.set(at, content);
  lines[at] = margin + RULE;
}
