import type { Block, Heading, List, Table } from '../blocks.js';
import { hasKeyword } from '../finding.js';
import { MAX_COLUMNS, MAX_NESTING, Parts, tooDeep } from '../limits.js';
import { plainLine, plainText } from '../plain-text.js';
import { BULLET, type Line, runsOf } from './pages.js';

const MASTHEAD = /^\s{0,3}(?:Request\s+for\s+Comments\s*:|Internet[- ]Draft\b|Network\s+Working\s+Group|RFC:\s*\d)/i;
const NUMBERED = /^(?:appendix +([A-Z](?:\.\d+)*)|(\d{1,2}(?:\.\d+)*)|([A-Z](?:\.\d+)+))[.:]?(?: +(?:- +)?(\S.*))?$/i;
const BORDER = /^\+[-=+]{3,}$/;
const DRAWING = /[-=_~*]{4}|\+-[-+]|-\+-|\|.*\||<--|-->|(?:\. ?){5}/;
const GRAMMAR = /^<?[\w.-]+>? +(?:=\/?|::=|:=)(?: |$)|^;|\{$|^\/\*|^<CODE BEGINS>/;

export function hasMasthead(lines: readonly string[]): boolean {
  return lines.slice(0, 40).some((line) => MASTHEAD.test(line));
}

/** Whether plain text is laid out as an RFC is: by its masthead, its pages, or numbered headings over indented text. */
export function isRfcText(lines: readonly string[]): boolean {
  if (hasMasthead(lines)) return true;
  return lines.some(
    (line, at) =>
      /\[Page \d+\]\s*$/.test(line) ||
      (/^\d+\.[\d.]*\s+\S/.test(line) && !lines[at + 1]?.trim() && /^(?:\s{2}|\t)\s*[A-Z]/.test(lines[at + 2] ?? '')),
  );
}

export function parseRfc(lines: readonly string[], path: string): Block[] {
  const root: Block[] = [];
  const cells = new Parts(path, 'cells');
  const open: { indent: number; list: List }[] = [];
  const containerAt = (indent: number): Block[] => {
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    return open.at(-1)?.list.items.at(-1) ?? root;
  };
  for (const whole of runsOf(lines)) {
    const { heading, run } = takeHeading(whole);
    if (heading) containerAt(0).push(heading);
    const [first] = run;
    if (!first) continue;
    if (isFigure(run)) {
      const content = run.map(({ words }) => words).join('\n');
      containerAt(first.indent).push(tableOf(run, cells) ?? { kind: 'code', language: '', content, line: first.line });
      continue;
    }
    for (const [opening, ...others] of partAtBullets(run)) {
      if (!opening) continue;
      const words = opening.words.replace(BULLET, '');
      const paragraph: Block = { kind: 'paragraph', text: plainText([{ ...opening, words }, ...others]) };
      const container = containerAt(opening.indent);
      if (words === opening.words) {
        container.push(paragraph);
        continue;
      }
      const last = container.at(-1);
      const list: List = last?.kind === 'list' ? last : { kind: 'list', items: [] };
      if (list !== last) container.push(list);
      list.items.push([paragraph]);
      if (open.push({ indent: opening.indent, list }) > MAX_NESTING) throw tooDeep(path, opening.line);
    }
  }
  return root;
}

function takeHeading(run: Line[]): { heading?: Heading; run: Line[] } {
  const [first, second] = run;
  if (!first || first.words.length > 100 || endsLikeProse(first) || DRAWING.test(first.words)) return { run };
  const [, appendix, section, subAppendix, name] = NUMBERED.exec(first.words) ?? [];
  const number = (appendix ?? section ?? subAppendix)?.toUpperCase();
  const wraps =
    run.length === 2 && second !== undefined && second.indent > first.indent + 3 && !/[.:]$/.test(second.words);
  const isAlone = !second || wraps;
  const isHeading =
    first.indent === 0
      ? (isAlone || (number && (second?.indent ?? 0) > 0 && first.words.length < 55)) &&
        (number ? name || appendix : /^[A-Z][^:=]{0,50}$/i.test(first.words) && !hasKeyword(first.words))
      : isAlone && number?.includes('.') && /^[A-Z]/.test(name ?? '') && !hasKeyword(first.words);
  if (!isHeading) return { run };
  // The number is a position, so it goes into the anchor and not into the title.
  const title = [number ? (name ?? first.words) : first.words, wraps ? second.words : ''].join(' ');
  const anchor = number && `${section ? 'section' : 'appendix'}-${number}`;
  const depth = (number?.split('.').length ?? 1) + 1;
  return {
    heading: { kind: 'heading', depth, anchor, text: plainLine(title, first.line) },
    run: run.slice(wraps ? 2 : 1),
  };
}

function endsLikeProse({ words, indent }: Line): boolean {
  return /[.,;]$/.test(words) && !(indent === 0 && /^\d+\.\d/.test(words) && !hasKeyword(words));
}

function isFigure(run: Line[]): boolean {
  const drawn = run.filter(({ words }) => DRAWING.test(words.slice(0, 200))).length;
  const readsAsProse = run.some(
    ({ words }) => hasKeyword(words) && !/[;|]|\/[*/]|--/.test(words) && words.split(' ').length > 5,
  );
  return !readsAsProse && (drawn * 2 >= run.length || GRAMMAR.test(run[0]?.words.slice(0, 200) ?? ''));
}

/** A wrapped line may open with a dash or a number too, so a bullet needs a list or a finished clause above it. */
function partAtBullets(run: Line[]): Line[][] {
  const parts: Line[][] = [];
  for (const line of run) {
    const part = parts.at(-1);
    const [opening, previous] = [part?.[0], part?.at(-1)];
    const followsItem = opening && BULLET.test(opening.words) && line.indent <= opening.indent;
    if (!part || (BULLET.test(line.words) && (followsItem || previous?.words.endsWith(':')))) parts.push([line]);
    else part.push(line);
  }
  return parts;
}

/** A drawn table. A packet diagram differs in its border, which has a tick for every bit. */
function tableOf(run: Line[], parts: Parts): Table | undefined {
  const top = run[0]?.words ?? '';
  if (!BORDER.test(top) || top.includes('+-+') || !run.every(({ words }) => /^[+|]/.test(words))) return undefined;
  const isRuled = run.filter(({ words }) => BORDER.test(words)).length > 3 || top.includes('=');
  const rows: Line[][][] = [];
  let isNew = true;
  for (const line of run) {
    const cells = line.words.split('|').slice(1, -1);
    if (cells.length > MAX_COLUMNS) return undefined;
    parts.add(cells.length);
    if (!cells.some((cell) => cell.trim())) {
      isNew ||= !isRuled || cells.length === 0;
      continue;
    }
    if (isNew || (!isRuled && rows.length > 1 && cells[0]?.trim())) rows.push(cells.map(() => []));
    isNew = false;
    for (const [at, words] of cells.entries()) if (words.trim()) rows.at(-1)?.[at]?.push({ ...line, words });
  }
  const [header, ...body] = rows.map((row) =>
    row.map((cell) => (cell.length > 0 ? plainText(cell) : plainLine('', row.flat()[0]?.line ?? 1))),
  );
  return header && body.length > 0 ? { kind: 'table', header, rows: body } : undefined;
}
