import { MAX_COLUMNS } from '../../src/criteria/limits.js';
import { InputError } from '../../src/support/errors.js';
import { childElements, findElements, type HtmlElement, type HtmlNode } from './html-tree.js';
import { table } from './markdown.js';

const MAX_SPAN = 200;
const STRUCTURE = /^(?:h[1-6]|table)$/;

type Write = (nodes: HtmlNode[]) => string;

/** Markdown blocks for a table. One that only lays out a page, or labels its rows, is written as what it holds. */
export function tableBlocks(element: HtmlElement, write: Write, shownAs: string): string[] {
  const rows = findElements(element.children, ({ name }) => name === 'tr').map((row) => childElements(row, 'th', 'td'));
  const captions = childElements(element, 'caption').map(({ children }) => write(children));
  const cells = rows.flat();
  const holdsStructure = (cell: HtmlElement): boolean =>
    cell.name === 'td' && findElements(cell.children, ({ name }) => STRUCTURE.test(name)).length > 0;
  if (element.attributes.role === 'presentation' || cells.length === 1 || cells.some(holdsStructure)) {
    return [...captions, ...cells.map(({ children }) => write(children))];
  }
  if (rows.every((row) => row.map(({ name }) => name).join() === 'th,td')) {
    const written = cells.map(({ name, children }) =>
      write(name === 'th' ? [{ name: 'b', attributes: {}, children }] : children),
    );
    return [...captions, ...written];
  }

  const grid = gridOf(rows, write, shownAs);
  const [first = []] = rows;
  // Markdown needs a header, and a row that is taken for one is no criterion.
  const hasHeader =
    childElements(element, 'thead').length > 0 ||
    first.every(({ name }, at) => name === 'th' || /^(?:\*\*.*\*\*)?$/s.test(grid[0]?.[at] ?? ''));
  return [...captions, table(hasHeader ? grid : [[], ...grid])];
}

/** A cell that spans rows belongs to each of them. */
function gridOf(rows: HtmlElement[][], write: Write, shownAs: string): string[][] {
  const grid = rows.map((): string[] => []);
  for (const [top, row] of rows.entries()) {
    let column = 0;
    for (const { attributes, children } of row) {
      while (grid[top]?.[column] !== undefined) column++;
      if (column >= MAX_COLUMNS) throw new InputError(shownAs, `a table has over ${MAX_COLUMNS} columns`, 'Split it.');
      const [text, width] = [write(children), Math.min(spanOf(attributes.colspan), MAX_COLUMNS - column)];
      for (const line of grid.slice(top, top + spanOf(attributes.rowspan))) {
        for (let step = 0; step < width; step++) line[column + step] = step === 0 ? text : '';
      }
    }
  }
  return grid;
}

function spanOf(value: string = ''): number {
  return Math.min(Math.max(Number.parseInt(value, 10) || 1, 1), MAX_SPAN);
}
