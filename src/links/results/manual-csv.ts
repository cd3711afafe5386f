import { createRequire } from 'node:module';
import { groupBy } from '../../support/collections.js';
import { InputError, messageOf } from '../../support/errors.js';
import type { ReportedResult } from '../model.js';
import { limitCsv } from './density.js';
import { statusOf } from './manual.js';
import { NotResults, plainText, textEvidence } from './shape.js';
import { earlierOf, type Readings, readingsOf } from './times.js';

const DELIMITERS = [',', ';', '\t', '|'];
const COLUMNS = [
  /^((test[ _]?case|requirement|criterion)[ _]?)?id$/,
  /^status$/,
  /^(note|comment)s?$/,
  /^(run[ _])?date$/,
];
/** A sheet may have a title and notes above its header. */
const HEADER_WITHIN = 10;
const FILL_ROWS = 'Give every row as many cells as the header.';

interface Row extends Readings {
  id: string;
  where: string;
  date: string;
}

/** Columns id and status, and perhaps note and date, in any order. */
export function readManualCsv(file: string, text: string): ReportedResult[] {
  const header = headerOf(text);
  if (!header) throw new NotResults(file);
  limitCsv(file, text, header.delimiter);
  const [head, ...records] = parseCsv(file, text.slice(header.offset), header.delimiter);
  const columns = columnsIn(head?.record ?? []);
  const rows = records.map(({ record, info }) => {
    const where = `${file}:${header.linesAbove + info.lines}`;
    if (record.length !== head?.record.length) {
      const problem = `the CSV is cut short or malformed (${record.length} cells, under ${head?.record.length} names)`;
      throw new InputError(where, problem, FILL_ROWS);
    }
    const [id = '', status = '', note = '', date = ''] = columns.map((at) => record[at]?.trim());
    if (!id) throw new InputError(where, 'this row has no id', 'Give it the id of a criterion or test case.');
    return { id, where, note, date, status: statusOf(where, status), ...readingsOf(where, date) };
  });
  const timeOf = dateReader(rows);
  return rows.map((row) => ({
    name: row.id,
    location: row.where,
    status: row.status,
    message: row.status === 'passed' ? undefined : plainText(row.note),
    ranAt: timeOf(row),
    evidence: textEvidence('notes', [row.note]),
    claim: { kind: 'manual', caseId: row.id, ids: [] },
  }));
}

function columnsIn(names: string[]): number[] {
  const plain = names.map((name) => name.replaceAll('"', '').trim().toLowerCase());
  return COLUMNS.map((column) => plain.findIndex((name) => column.test(name)));
}

function headerOf(text: string): { offset: number; linesAbove: number; delimiter: string } | undefined {
  const start = text.lastIndexOf('\n', text.length - text.trimStart().length) + 1;
  let offset = start;
  for (const line of text.slice(start).split('\n', HEADER_WITHIN)) {
    const delimiter = DELIMITERS.find((one) => !columnsIn(line.slice(0, 2000).split(one)).slice(0, 2).includes(-1));
    if (delimiter) return { offset, linesAbove: text.slice(0, offset).split('\n').length - 1, delimiter };
    offset += line.length + 1;
  }
  return undefined;
}

function parseCsv(file: string, text: string, delimiter: string): { record: string[]; info: { lines: number } }[] {
  const { parse } = createRequire(import.meta.url)('csv-parse/sync');
  try {
    const leniency = { relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
    return parse(text, { delimiter, info: true, skip_records_with_empty_values: true, ...leniency });
  } catch (error) {
    throw new InputError(file, `the CSV is cut short or malformed (${messageOf(error).slice(0, 200)})`, FILL_ROWS);
  }
}

/** One 31/3 tells the order of all the file's dates. Without one, a guess must not decide which result stands. */
function dateReader(rows: Row[]): (row: Row) => number | undefined {
  const dated = rows.filter(({ date }) => date);
  const orders = (['dayFirst', 'monthFirst'] as const).filter((order) =>
    dated.every((row) => row[order] !== undefined),
  );
  const [order] = orders;
  if (order && orders.length === 1) return (row) => row[order];
  for (const same of groupBy(dated, ({ id }) => id.toLowerCase()).values()) {
    const latestBy = (timeOf: (row: Row) => number | undefined): Row =>
      same.reduce((latest, row) => ((timeOf(row) ?? 0) > (timeOf(latest) ?? 0) ? row : latest));
    const candidates = new Set([
      latestBy(earlierOf),
      latestBy((row) => row.dayFirst ?? row.monthFirst),
      latestBy((row) => row.monthFirst ?? row.dayFirst),
    ]);
    const unclear = candidates.size > 1 && [...candidates, ...same].find(isAmbiguous);
    if (unclear) {
      const problem = `"${unclear.date}" has two meanings, so the latest result for ${unclear.id} is not known`;
      throw new InputError(unclear.where, problem, 'Write the dates as 2026-03-31.');
    }
  }
  return earlierOf;
}

function isAmbiguous({ dayFirst, monthFirst }: Readings): boolean {
  return dayFirst !== undefined && monthFirst !== undefined && dayFirst !== monthFirst;
}
