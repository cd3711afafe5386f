import { createRequire } from 'node:module';
import { InputError, messageOf } from '../../support/errors.js';
import { limitRows, Parts } from '../limits.js';
import type { Cell, Table } from './model.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** A sheet may have a title and notes above its header. */
const HEADER_WITHIN = 10;

interface Parsed {
  record: string[];
  info: { lines: number };
}

function parse(text: string, delimiter: string, path: string, to?: number): Parsed[] {
  const csv = createRequire(import.meta.url)('csv-parse/sync');
  const leniency = { relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
  const cells = new Parts(path, 'cells');
  let rows = 0;
  const counted = (row: Parsed): Parsed => {
    limitRows(++rows - HEADER_WITHIN, path);
    // Exports are mostly empty cells, which cost little except in a row that may be the header.
    cells.add(to ? row.record.length : row.record.filter(Boolean).length);
    return row;
  };
  return csv.parse(text, { delimiter, to, info: true, record_delimiter: '\n', on_record: counted, ...leniency });
}

/** @param known how many of these names are those of known columns */
export function readCsv(body: string, path: string, known: (names: string[]) => number): Table {
  // Excel may state the delimiter on a line of its own.
  const [statement = '', stated] = /^"?sep=(.)"?(?=\n)/i.exec(body) ?? [];
  const text = body.slice(statement.length);
  const [header] = (stated ? [stated] : DELIMITERS)
    .flatMap((delimiter) =>
      openingOf(text, delimiter, path).map(({ record }, at) => ({ delimiter, at, record, score: known(record) })),
    )
    .sort((a, b) => b.score - a.score || (a.score > 0 ? a.at - b.at : 0) || b.record.length - a.record.length);
  const columns = header?.record.map((name) => name.trim()) ?? [];
  if (!header?.score) return { columns, rows: [] };

  const rows = wholeOf(text, header.delimiter, path)
    .slice(header.at + 1)
    .map(({ record, info }) => {
      const line = info.lines - breaksIn(record.join(''));
      if (record.slice(columns.length).some((cell) => cell.trim())) {
        const fix = `Put quotes around a cell that holds "${header.delimiter}".`;
        throw new InputError(`${path}:${line}`, 'this row has more cells than the header', fix);
      }
      return { line, cells: cellsOf(columns, record, line) };
    });
  return { columns, rows: rows.filter(({ cells }) => cells.size > 0) };
}

function openingOf(text: string, delimiter: string, path: string): Parsed[] {
  for (const rows of [HEADER_WITHIN, 1]) {
    try {
      return parse(text, delimiter, path, rows);
    } catch (error) {
      if (error instanceof InputError) throw error;
      // The wrong delimiter, or a fault that reading the whole will name.
    }
  }
  return [];
}

function wholeOf(text: string, delimiter: string, path: string): Parsed[] {
  try {
    return parse(text, delimiter, path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const problem = `the CSV is cut short or malformed (${messageOf(error).slice(0, 200)})`;
    throw new InputError(path, problem, 'Close the quote, or export it again.');
  }
}

function cellsOf(columns: string[], record: string[], firstLine: number): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  let line = firstLine;
  for (const [at, text] of record.entries()) {
    const [name, endLine] = [columns[at] ?? '', line + breaksIn(text)];
    // Trackers export a field with several values as several columns of one name.
    if (text.trim()) {
      const cell = cells.get(name) ?? { values: [] };
      cell.values.push({ text, line, endLine });
      cells.set(name, cell);
    }
    line = endLine;
  }
  return cells;
}

function breaksIn(text: string): number {
  return text.split('\n').length - 1;
}
