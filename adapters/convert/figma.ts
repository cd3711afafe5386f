import { acceptanceTitles } from '../../src/criteria/product/titles.js';
import { groupBy } from '../../src/support/collections.js';
import { isShown, type Layer, layersIn } from '../figma/layers.js';
import { boxOf, inReadingOrder } from '../figma/reading-order.js';
import { blocks, escapeText, heading, inline, type Run, table } from './markdown.js';
import { type Line, linesToMarkdown, splitLines, textOf } from './typed-lines.js';

const TITLES = acceptanceTitles();
const BOLD_WEIGHT = 600;
const HEADING_SCALE = 1.15;
const MAX_HEADING = 80;
const LOWEST_DEPTH = 6;

type SizedRun = Run & { size: number };

/** `base` is the depth of the heading that the name of its frame or group makes. */
type SizedLine = Line & { size: number; base: number };

/** A frame's visible words, or nothing where it has none. Figma has no headings, so the size of type tells them. */
export function frameToMarkdown(frame: Layer): string {
  const shown = layersIn(frame, isShown);
  const text = write(piecesOf(frame, 1), ranksOfSizes(shown.flatMap(runsOf)));
  const notes = shown.flatMap(({ annotations = [] }) =>
    annotations.map(({ label }) => linesToMarkdown(splitLines([{ text: label ?? '' }]))),
  );
  const body = blocks([text, ...(notes.some(Boolean) ? [heading(2, 'Annotations'), ...notes] : [])]);
  // A text layer's name is only the start of its text.
  return body && blocks([frame.characters ? '' : heading(1, escapeText(frame.name)), body]);
}

function hasWords(layer: Layer): boolean {
  return isShown(layer) && (Boolean(layer.characters?.trim()) || (layer.children ?? []).some(hasWords));
}

function runsOf({ characters = '', style, characterStyleOverrides = [], styleOverrideTable }: Layer): SizedRun[] {
  const runs: SizedRun[] = [];
  for (let from = 0, to = 1; from < characters.length; from = to++) {
    const key = characterStyleOverrides[from] ?? 0;
    while (to < characters.length && (characterStyleOverrides[to] ?? 0) === key) to++;
    const { fontSize = 0, fontWeight = 0, textDecoration, hyperlink } = { ...style, ...styleOverrideTable?.[key] };
    runs.push({
      text: characters.slice(from, to),
      size: fontSize,
      bold: fontWeight >= BOLD_WEIGHT,
      struck: textDecoration === 'STRIKETHROUGH',
      href: hyperlink?.url,
    });
  }
  return runs;
}

/** By size, the rank of each that is clearly above the one that most of the text has. The largest has 0. */
function ranksOfSizes(runs: SizedRun[]): Map<number, number> {
  const amounts = [...groupBy(runs, ({ size }) => size)].map(([size, own]) => ({ size, amount: textOf(own).length }));
  const body = amounts.toSorted((a, b) => b.amount - a.amount || a.size - b.size)[0]?.size ?? 0;
  const larger = amounts.filter(({ size }) => body > 0 && size >= body * HEADING_SCALE).sort((a, b) => b.size - a.size);
  return new Map(larger.map(({ size }, rank) => [size, rank]));
}

/** Lines in reading order, with ready Markdown between them. */
function piecesOf(layer: Layer, base: number): (SizedLine | string)[] {
  if (layer.type === 'TABLE') return [tableOf(layer)];
  if (layer.characters) return linesOf(layer, base);
  return inReadingOrder((layer.children ?? []).filter(hasWords)).flatMap((child) =>
    child.children && TITLES.has(child.name)
      ? [heading(base + 1, escapeText(child.name)), ...piecesOf(child, base + 1)]
      : piecesOf(child, base),
  );
}

function linesOf(layer: Layer, base: number): SizedLine[] {
  return splitLines(runsOf(layer)).flatMap(({ runs }, at) => {
    const type = layer.lineTypes?.[at] ?? 'NONE';
    const item =
      type === 'NONE' ? undefined : { depth: layer.lineIndentations?.[at] ?? 0, ordered: type === 'ORDERED' };
    const sizes = (runs as SizedRun[]).filter((run) => textOf([run]).trim()).map(({ size }) => size);
    return sizes.length > 0 ? [{ runs, item, base, size: sizes.reduce((a, b) => Math.min(a, b)) }] : [];
  });
}

function write(pieces: (SizedLine | string)[], ranks: Map<number, number>): string {
  const parts: string[] = [];
  const pending: Line[] = [];
  for (const [at, piece] of pieces.entries()) {
    const ready = typeof piece === 'string' ? piece : headingOf(piece, [pieces[at - 1], pieces[at + 1]], ranks);
    if (ready) parts.push(linesToMarkdown(pending.splice(0)), ready);
    else if (typeof piece !== 'string') pending.push(piece);
  }
  return blocks([...parts, linesToMarkdown(pending)]);
}

/** Criteria may be set larger than the mock-up beside them. A heading has text below it, and no neighbour of its size. */
function headingOf(
  line: SizedLine,
  neighbours: (SizedLine | string | undefined)[],
  ranks: Map<number, number>,
): string {
  const words = textOf(line.runs).trim();
  if (line.item || words.length > MAX_HEADING || /[.。!！]$|^[-•*・]/.test(words)) return '';
  const rank = ranks.get(line.size) ?? -1;
  const isAmongPeers = neighbours.some(
    (other) => typeof other === 'object' && other.size === line.size && !TITLES.has(textOf(other.runs)),
  );
  const isHeading = TITLES.is(words) || (rank >= 0 && neighbours[1] !== undefined && !isAmongPeers);
  return isHeading ? heading(rank < 0 ? LOWEST_DEPTH : line.base + 1 + rank, escapeText(words)) : '';
}

function tableOf({ children = [] }: Layer): string {
  const cells = children.toSorted((a, b) => boxOf(a).y - boxOf(b).y || boxOf(a).x - boxOf(b).x);
  const rows = groupBy(cells, (cell) => Math.round(boxOf(cell).y));
  return table([...rows.values()].map((row) => row.map((cell) => inline(runsOf(cell)))));
}
