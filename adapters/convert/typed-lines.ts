import { MAX_NESTING } from '../../src/criteria/limits.js';
import { blocks, inline, type ListItem, list, type Run } from './markdown.js';

/** A line of a text box or field. */
export interface Line {
  runs: Run[];
  /** Where it is a list item. Depths only compare with each other. */
  item?: { depth: number; ordered: boolean; checked?: boolean };
}

const MARKER = /^([ \t]*)(?:(?:[-*+–]|(\d{1,3})[.)])[ \t]+|[•◦▪・][ \t]*)(?:\[([ xX])\] )?/;

export function textOf(runs: Run[]): string {
  return runs.map(({ text, struck }) => (struck ? '' : text)).join('');
}

export function splitLines(runs: Run[]): Line[] {
  const lines: Line[] = [{ runs: [] }];
  for (const run of runs) {
    for (const [at, text] of run.text.split(/\r?\n|\u2029/).entries()) {
      if (at > 0) lines.push({ runs: [] });
      lines.at(-1)?.runs.push({ ...run, text: text.replaceAll('\u2028', ' ') });
    }
  }
  return lines;
}

/** Each line is a paragraph or a list item. A bullet or number that was typed by hand makes an item too. */
export function linesToMarkdown(lines: Line[]): string {
  const filled = lines.filter(({ runs }) => textOf(runs).trim()).map(withTypedMarker);
  let at = 0;
  const listFrom = (outer: number, level: number): string => {
    // One level too many is enough to have it refused when it is read. Deeper items join that level.
    if (level > MAX_NESTING + 1) return '';
    const items: ListItem[] = [];
    const ordered = filled[at]?.item?.ordered;
    for (let line = filled[at]; line?.item && line.item.depth > outer; line = filled[at]) {
      at++;
      items.push({ blocks: [inline(line.runs), listFrom(line.item.depth, level + 1)], checked: line.item.checked });
    }
    return list(items, ordered);
  };
  const parts: string[] = [];
  for (let line = filled[at]; line; line = filled[at]) {
    if (!line.item) at++;
    parts.push(line.item ? listFrom(Number.NEGATIVE_INFINITY, 1) : inline(line.runs));
  }
  return blocks(parts);
}

function withTypedMarker(line: Line): Line {
  const [marker, margin = '', number, box] = (!line.item && MARKER.exec(textOf(line.runs))) || [];
  if (!marker) return line;
  let left = marker.length;
  const runs = line.runs
    .filter(({ struck }) => !struck)
    .map((run) => {
      const text = run.text.slice(Math.max(left, 0));
      left -= run.text.length;
      return { ...run, text };
    });
  return { runs, item: { depth: margin.length, ordered: Boolean(number), checked: box ? box !== ' ' : undefined } };
}
