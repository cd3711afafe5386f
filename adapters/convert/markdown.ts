import { MAX_COLUMNS } from '../../src/criteria/limits.js';

/** Each run of words inside a link repeats its target. */
const MAX_LINK = 2000;

/** A stretch of a service's rich text. */
export interface Run {
  text: string;
  bold?: boolean;
  code?: boolean;
  /** Struck-out words are withdrawn. */
  struck?: boolean;
  href?: string;
}

export interface ListItem {
  /** Markdown blocks: its own text, then what is nested in it. */
  blocks: string[];
  /** Makes it a checkbox. */
  checked?: boolean;
}

/** Plain text that Markdown reads back as the same characters. */
export function escapeText(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|{!]/g, '\\$&')
    .replace(/^[ \t]+/gm, ' ')
    .replace(/^( ?)([-+#=:?])/gm, '$1\\$2')
    .replace(/^( ?\d+)([.)])(?=\s|$)/gm, '$1\\$2');
}

export function inline(runs: Run[]): string {
  const merged: Run[] = [];
  for (const given of runs.filter(({ struck, text }) => text && !struck)) {
    const run = { ...given, href: (given.href?.length ?? 0) > MAX_LINK ? undefined : given.href };
    const last = merged.at(-1);
    if (last && !last.bold === !run.bold && !last.code === !run.code && last.href === run.href) last.text += run.text;
    else merged.push(run);
  }
  return merged.map((run, at) => writeRun(run, merged[at - 1], merged[at + 1])).join('');
}

function writeRun({ text, bold, code, href }: Run, before: Run | undefined, after: Run | undefined): string {
  const core = text.trim();
  // Within a line a colon is no markup, and labels such as "**Status**:" are told by it.
  const isMidLine = /\S$/.test(before?.text ?? '');
  if (!core || !(bold || code || href)) return isMidLine ? escapeText(text).replace(/^\\:/, ':') : escapeText(text);
  const [lead, trail] = [text.slice(0, text.length - text.trimStart().length), text.slice(text.trimEnd().length)];
  let written = code ? codeSpan(core) : escapeText(core);
  if (href && /^https?:\/\//i.test(href)) written = `[${written}](<${href.replace(/[\s<>\\]/g, encodeURI)}>)`;
  // Asterisks that touch a neighbour may be read as text, and emphasis is no part of the wording.
  const standsFree = (lead || !isMidLine) && (trail || isOpenEnd(after));
  if (bold && standsFree && !core.includes('\n')) written = `**${written}**`;
  return lead + written + trail;
}

/** A colon may follow, as it does a label. */
function isOpenEnd(after: Run | undefined): boolean {
  return !after || /^\s/.test(after.text) || (/^[:：]/.test(after.text) && !(after.bold || after.code || after.href));
}

function backticksFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function codeSpan(text: string): string {
  const [mark, pad] = [backticksFor(text, 1), text.includes('`') ? ' ' : ''];
  return mark + pad + text.replace(/\s+/g, ' ') + pad + mark;
}

export function heading(depth: number, markdown: string): string {
  return `${'#'.repeat(Math.min(Math.max(depth, 1), 6))} ${markdown.replace(/\s+/g, ' ').trim()}`;
}

export function codeBlock(code: string, language: string = ''): string {
  const mark = backticksFor(code, 3);
  return `${mark}${language.replace(/[^\w+#-]/g, '')}\n${code}\n${mark}`;
}

export function list(items: ListItem[], ordered: boolean = false): string {
  const written = items.map(({ blocks: parts, checked }, at) => {
    const marker = ordered ? `${at + 1}. ` : '- ';
    const box = checked === undefined ? '' : `[${checked ? 'x' : ' '}] `;
    return marker + box + blocks(parts).replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
  });
  return written.join('\n');
}

/** The first row is the header. Cells are Markdown. */
export function table(rows: string[][]): string {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const cell = (text: string = ''): string => text.trim().replace(/\\?\|/g, '\\|').replace(/\n+/g, '<br>');
  const line = (cells: string[], length: number): string =>
    `| ${Array.from({ length }, (_, at) => cell(cells[at])).join(' | ')} |`;
  if (width === 0) return '';
  const [header = [], ...body] = rows;
  // A wider one is refused for its header when it is read, so its rows are not worth filling up.
  const filled = body.map((cells) => line(cells, width > MAX_COLUMNS ? cells.length : width));
  return [line(header, width), line(Array<string>(width).fill('---'), width), ...filled].join('\n');
}

export function blocks(parts: string[]): string {
  return parts
    .map((part) => part.trim())
    .filter(Boolean)
    .join('\n\n');
}
