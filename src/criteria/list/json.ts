import { createRequire } from 'node:module';
import type { Node, ParseErrorCode } from 'jsonc-parser';
import { LineCounter } from 'yaml';
import { InputError } from '../../support/errors.js';
import { Parts } from '../limits.js';
import type { Cell, Table } from './model.js';

const LIST_NAMES = ['requirements', 'items', 'stories', 'criteria', 'acceptance_criteria'];
const NESTED_LIST_NAMES = ['requirements', 'items', 'stories', 'children'];
const TITLE_NAMES = ['project_name', 'project', 'title', 'name'];
const TEXT_NAMES = ['text', 'statement', 'description'];
const MAX_OUTER_NAME = 100;
const SHAPE = 'It needs an array of requirements, or {"requirements": [{"id", "statement", "acceptance_criteria"}]}.';

type LineOf = (offset: number) => number;

export function readJson(body: string, path: string): Table {
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (const { index } of body.matchAll(/\n/g)) lines.addNewLine(index + 1);
  const lineOf: LineOf = (offset) => lines.linePos(offset).line;

  const root = treeOf(body, path, lineOf);
  const list = root?.type === 'array' ? root : memberOf(root, LIST_NAMES, 'array');
  if (!list) throw new InputError(path, 'it has no list of requirements', SHAPE);
  const rows = (list.children ?? []).flatMap(withNested).map((item) => {
    const members: [string, Node][] = item.type === 'string' ? [['text', item]] : membersOf(item);
    // `source: {url}` is the column "source url".
    const inner = members.flatMap(([outer, node]) =>
      membersOf(node).map(([name, value]): [string, Node] => [`${outer.slice(0, MAX_OUTER_NAME)} ${name}`, value]),
    );
    const cells = new Map([...members, ...inner].map(([name, node]) => [name, cellOf(node, lineOf)]));
    return { line: lineOf(item.offset), cells };
  });
  const columns = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))];
  return { title: memberOf(root, TITLE_NAMES, 'string')?.value, columns, rows };
}

function treeOf(body: string, path: string, lineOf: LineOf): Node | undefined {
  const jsonc: typeof import('jsonc-parser') = createRequire(import.meta.url)('jsonc-parser');
  const options = { allowTrailingComma: true };
  const values = new Parts(path, 'values');
  const count = (): void => values.add(1);
  const onError = (error: ParseErrorCode, offset: number): never => {
    const problem = `this is not valid JSON (${jsonc.printParseErrorCode(error)})`;
    throw new InputError(`${path}:${lineOf(offset)}`, problem, 'Correct that line, or export it again.');
  };
  try {
    // A first pass builds nothing, so it can refuse a tree that would not fit in memory.
    jsonc.visit(body, { onLiteralValue: count, onObjectBegin: count, onArrayBegin: count, onError }, options);
    return jsonc.parseTree(body, [], options);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(path, 'its JSON is nested too deeply', SHAPE);
  }
}

/** An item, then the items that it gathers, as an epic does its stories. */
function withNested(item: Node): Node[] {
  const items: Node[] = [];
  const pending = [item];
  for (let next = pending.pop(); next; next = pending.pop()) {
    items.push(next);
    // Plain strings there are more often the ids of related items.
    const nested = memberOf(next, NESTED_LIST_NAMES, 'array')?.children ?? [];
    for (const inner of nested.toReversed()) if (inner.type === 'object') pending.push(inner);
  }
  return items;
}

function membersOf(node: Node | undefined): [string, Node][] {
  if (node?.type !== 'object') return [];
  return (node.children ?? []).flatMap(({ children: [name, value] = [] }) =>
    name && value ? [[name.value, value] as [string, Node]] : [],
  );
}

function memberOf(node: Node | undefined, names: string[], type: Node['type']): Node | undefined {
  const fitting = new Map(membersOf(node).filter(([, value]) => value.type === type));
  return names.map((name) => fitting.get(name)).find(Boolean);
}

function cellOf(node: Node, lineOf: LineOf): Cell {
  const items = (node.type === 'array' ? (node.children ?? []) : [node]).filter(({ type }) => type !== 'null');
  const texts = items.flatMap((item) =>
    item.type === 'string' || item.type === 'number' ? item : (memberOf(item, TEXT_NAMES, 'string') ?? []),
  );
  const values = texts.map(({ value, offset }) => {
    const line = lineOf(offset);
    return { text: String(value), line, endLine: line };
  });
  return {
    values: values.filter(({ text }) => text.trim()),
    isArray: node.type === 'array',
    isOdd: texts.length < items.length,
  };
}
