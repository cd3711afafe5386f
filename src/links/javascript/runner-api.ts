import type { ImportDeclaration, Node, VariableDeclarator } from '@babel/types';
import { nameOf, unwrap } from './syntax.js';

/** What an expression such as `test.describe.serial` or `it.skip.each(rows)` stands for. */
export interface RunnerApi {
  kind: 'test' | 'suite' | 'module';
  modifiers: string[];
  /** Known only by its name, so a call counts only with a title and a function. */
  presumed?: boolean;
}

/** The names that stand for a runner's functions in one file. */
export type Bindings = Map<string, RunnerApi>;

const TEST: RunnerApi = { kind: 'test', modifiers: [] };
const SUITE: RunnerApi = { kind: 'suite', modifiers: [] };
const MODULE: RunnerApi = { kind: 'module', modifiers: [] };
const GLOBALS: ReadonlyMap<string, RunnerApi> = new Map([
  ['test', TEST],
  ['it', TEST],
  ['fit', TEST],
  ['xit', { ...TEST, modifiers: ['skip'] }],
  ['xtest', { ...TEST, modifiers: ['skip'] }],
  ['describe', SUITE],
  ['suite', SUITE],
  ['fdescribe', SUITE],
  ['xdescribe', { ...SUITE, modifiers: ['skip'] }],
]);
const MODIFIERS = new Set(
  'skip only todo fixme fail fails failing expectFailure concurrent sequential shuffle serial parallel'.split(' '),
);
/** These are called first, and return the function that declares. */
const FACTORIES = new Set(['each', 'for', 'skipIf', 'runIf', 'extend']);
const DEFAULT_EXPORTS_TEST = new Set(['@playwright/test', 'playwright/test', 'node:test']);

export function globalBindings(): Bindings {
  return new Map(GLOBALS);
}

export function apiOf(wrapped: Node, bindings: Bindings): RunnerApi | undefined {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'Identifier':
      return bindings.get(node.name);
    case 'MemberExpression':
      return memberOf(apiOf(node.object, bindings), nameOf(node.property) ?? '');
    case 'TaggedTemplateExpression':
      return madeBy(node.tag, bindings);
    case 'CallExpression':
      if (nameOf(node.callee) === 'require' || node.callee.type === 'Import') return MODULE;
      return nameOf(node.callee) === 'mergeTests' ? TEST : madeBy(node.callee, bindings);
    case 'AwaitExpression':
      return apiOf(node.argument, bindings);
    case 'ConditionalExpression': {
      // `ready ? it : it.skip`: only the run can tell which it was.
      const api = apiOf(node.consequent, bindings) ?? apiOf(node.alternate, bindings);
      return api && { ...api, modifiers: [] };
    }
    default:
      return undefined;
  }
}

function memberOf(owner: RunnerApi | undefined, name: string): RunnerApi | undefined {
  if (!owner) return undefined;
  if (owner.kind === 'module') return GLOBALS.get(name);
  if (name === 'describe' || name === 'suite') return { ...owner, kind: 'suite' };
  return MODIFIERS.has(name) ? { ...owner, modifiers: [...owner.modifiers, name] } : undefined;
}

function madeBy(callee: Node, bindings: Bindings): RunnerApi | undefined {
  if (callee.type !== 'MemberExpression') return undefined;
  const name = nameOf(callee.property) ?? '';
  const owner = FACTORIES.has(name) ? apiOf(callee.object, bindings) : undefined;
  if (!owner && name === 'extend') return { ...TEST, presumed: true };
  return owner && owner.kind !== 'module' ? { ...owner, modifiers: [...owner.modifiers, name] } : undefined;
}

export function bindImport({ specifiers, source }: ImportDeclaration, bindings: Bindings): void {
  for (const specifier of specifiers) {
    if (specifier.type === 'ImportNamespaceSpecifier') bindings.set(specifier.local.name, MODULE);
    else if (specifier.type === 'ImportSpecifier')
      bindExport(nameOf(specifier.imported), specifier.local.name, bindings);
    else
      bindExport(
        DEFAULT_EXPORTS_TEST.has(source.value) ? 'test' : specifier.local.name,
        specifier.local.name,
        bindings,
      );
  }
}

function bindExport(exported: string | undefined, local: string, bindings: Bindings): void {
  const api = GLOBALS.get(exported ?? '');
  if (api) bindings.set(local, api);
  // A fixture file's `adminTest` or `testWithDb`.
  else if (/Test$|^(?:test|it)[A-Z]/.test(exported ?? '')) bindings.set(local, { ...TEST, presumed: true });
}

export function bindVariable({ id, init }: VariableDeclarator, bindings: Bindings): void {
  const api = init && apiOf(init, bindings);
  if (!api) return;
  if (id.type === 'Identifier' && !((api.kind === 'module' || api.presumed) && GLOBALS.has(id.name)))
    bindings.set(id.name, api);
  if (id.type !== 'ObjectPattern') return;
  for (const property of id.properties) {
    if (property.type !== 'ObjectProperty' || property.value.type !== 'Identifier') continue;
    const member = memberOf(api, nameOf(property.key) ?? '');
    if (member) bindings.set(property.value.name, member);
    else if (api.kind === 'module') bindExport(nameOf(property.key), property.value.name, bindings);
  }
}
