import type { CallExpression, Node, Program } from '@babel/types';
import type { TestCase } from '../model.js';
import { findMentions, type Mention } from '../tags.js';
import { apiOf, bindImport, bindVariable, globalBindings, type RunnerApi } from './runner-api.js';
import {
  childrenOf,
  isBareFunction,
  isEmptyFunction,
  isFunction,
  itemsOf,
  lineOf,
  nameOf,
  propertyOf,
  textOf,
  unwrap,
} from './syntax.js';

/** A call that declares a test or a suite. */
export interface Declaration {
  kind: 'test' | 'suite';
  title: string;
  /** Its own, whatever the suites around it are. */
  mode: TestCase['mode'];
  /** Its body is `{}`. Hooks and fixtures may do its asserting, so the runner's verdict stands. */
  bare: boolean;
  parameterised: boolean;
  shared: boolean;
  mentions: Mention[];
  parent?: Declaration;
  start: number;
  end: number;
  /** Where a comment stops being about the declaration itself: a test's end, or the start of a suite's body. */
  ownEnd: number;
  line: number;
  /** The line of `ownEnd`. */
  ownEndLine: number;
  endLine: number;
}

interface Visit {
  node: Node;
  parent?: Declaration;
  shared: boolean;
}

/** A test that is expected to fail passes in its runner because the product is broken, so it vouches for nothing. */
const SWITCHED_OFF = ['skip', 'fail', 'fails', 'failing', 'expectFailure'];

/** In source order. */
export function findDeclarations(program: Program): Declaration[] {
  const bindings = globalBindings();
  for (const node of program.body) if (node.type === 'ImportDeclaration') bindImport(node, bindings);
  const emptyFunctions = emptyFunctionsOf(program);
  const declarations: Declaration[] = [];
  const pending: Visit[] = [{ node: program, shared: false }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node } = visit;
    if (node.type === 'VariableDeclarator') bindVariable(node, bindings);
    const api = node.type === 'CallExpression' ? apiOf(node.callee, bindings) : undefined;
    const declared = api && node.type === 'CallExpression' ? declare(node, api, visit, emptyFunctions) : undefined;
    if (declared) declarations.push(declared);
    if (declared?.kind === 'test') continue;
    const shared = visit.shared || namedFunction(node) !== undefined;
    for (const child of childrenOf(node).reverse())
      pending.push({ node: child, parent: declared ?? visit.parent, shared });
  }
  return declarations.sort((a, b) => a.start - b.start);
}

function namedFunction(node: Node): { name?: string; value: Node } | undefined {
  if (node.type === 'FunctionDeclaration') return { name: node.id?.name, value: node };
  if (node.type !== 'VariableDeclarator' || !node.init || !isFunction(node.init)) return undefined;
  return { name: nameOf(node.id), value: node.init };
}

function emptyFunctionsOf(program: Program): Set<string> {
  const functions = program.body
    .flatMap((node): Node[] => (node.type === 'VariableDeclaration' ? node.declarations : [node]))
    .map(namedFunction);
  return new Set(functions.flatMap((found) => (found?.name && isEmptyFunction(found.value) ? [found.name] : [])));
}

function declare(
  call: CallExpression,
  api: RunnerApi,
  visit: Visit,
  emptyFunctions: Set<string>,
): Declaration | undefined {
  const [first, ...rest] = call.arguments.map(unwrap);
  if (!first || api.kind === 'module' || !declares(api, first, rest)) return undefined;
  const untitled = isFunction(first) && rest.length === 0;
  const title = untitled ? { text: '', dynamic: false } : textOf(first);
  const details = rest.find(({ type }) => type === 'ObjectExpression');
  const body = untitled ? first : (rest.find(isFunction) ?? rest.find((node) => !/^Object|Literal$/.test(node.type)));
  const has = (name: string): boolean => api.modifiers.includes(name) || isTrue(propertyOf(details, name));
  const bare = api.kind === 'test' && body !== undefined && isBareFunction(body);
  const empty =
    api.kind === 'test' && !bare && (!body || isEmptyFunction(body) || emptyFunctions.has(nameOf(body) ?? ''));
  const suiteBody =
    api.kind === 'suite' && body && 'body' in body && isFunction(body) ? (body.body as Node) : undefined;
  const endLine = call.loc?.end.line ?? 1;
  return {
    kind: api.kind,
    title: title.text,
    mode: empty || has('todo') || has('fixme') ? 'stub' : SWITCHED_OFF.some(has) ? 'skipped' : 'active',
    bare,
    parameterised: title.dynamic || has('each') || has('for'),
    shared: visit.shared,
    mentions: [...findMentions(title.text, lineOf(first)), ...mentionsInDetails(details)],
    parent: visit.parent,
    start: call.start ?? 0,
    end: call.end ?? 0,
    ownEnd: suiteBody?.start ?? call.end ?? 0,
    line: lineOf(call),
    ownEndLine: suiteBody ? lineOf(suiteBody) : endLine,
    endLine,
  };
}

/** Playwright's `test.skip(condition, reason)` and its kin look like declarations, and are none. */
function declares(api: RunnerApi, first: Node, rest: Node[]): boolean {
  const titled = first.type === 'StringLiteral' || first.type === 'TemplateLiteral';
  if (api.presumed) return titled && rest.some(isFunction);
  if (titled || rest.some(isFunction) || api.kind === 'suite') return true;
  if (api.modifiers.some((name) => name === 'skip' || name === 'fixme' || name === 'fail')) return false;
  return rest.length > 0 || api.modifiers.includes('todo');
}

function isTrue(node: Node | undefined): boolean {
  return node?.type === 'BooleanLiteral' && node.value;
}

function mentionsInDetails(details: Node | undefined): Mention[] {
  const tags = ['tag', 'tags'].flatMap((name) => itemsOf(propertyOf(details, name)));
  const annotated = itemsOf(propertyOf(details, 'annotation')).flatMap((annotation) => {
    const [type = '', description = ''] = ['type', 'description'].map((name) => {
      const value = propertyOf(annotation, name);
      return value && textOf(value).text;
    });
    return findMentions(
      /^@?spec:?$/i.test(type) ? `@spec: ${description}` : `${type}\t${description}`,
      lineOf(annotation),
    );
  });
  return [...tags.flatMap((tag) => findMentions(textOf(tag).text, lineOf(tag))), ...annotated];
}
