import { catalogueOf } from '../conformance/catalogue.js';
import { SUITES } from '../conformance/checks/index.js';
import { CLIENT_CHECKS, proveClientChecks } from '../conformance/client/index.js';
import { flawOf, type Proof, proveServerChecks } from '../conformance/prove.js';
import { knownRevision } from '../protocol/revisions.js';
import { type CheckingOptions, loadSpec, selectFrom } from './checking/outcome.js';
import type { TestVerdict } from './running/prove-tests.js';

export interface ProveOptions extends CheckingOptions {
  thorough?: boolean;
  /** False: leave out the built-in checks' own proofs. */
  checks?: boolean;
  /** False: leave out the project's tests. */
  tests?: boolean;
}

export interface ProveResult {
  verdict: 'pass' | 'fail';
  /** How many checks were tried. */
  checks: number;
  proofs: (Proof & { flaw?: string })[];
  /** In a project: its own tests, against the faults of their criteria. */
  tests: TestVerdict[];
}

/** Shows that each built-in check passes on the reference and fails on a fault that breaks its rule. */
export async function prove(options: ProveOptions = {}): Promise<ProveResult> {
  const selected = selectFrom(catalogueOf({ ...SUITES, client: CLIENT_CHECKS }), options);
  const idsOf = (isClient: boolean): string[] =>
    selected.filter(({ suite }) => (suite === 'client') === isClient).map(({ id }) => id);
  const { signal, thorough, onProgress } = options;
  const specVersion = options.specVersion && knownRevision(options.specVersion);
  const schemaFor = async (revision: string): Promise<Record<string, unknown> | undefined> =>
    (await loadSpec(revision, options))?.schema;

  const [serverIds, clientIds] = options.checks === false ? [[], []] : [idsOf(false), idsOf(true)];
  const found: Proof[] =
    serverIds.length > 0
      ? await proveServerChecks({ checkIds: serverIds, specVersion, thorough, schemaFor, signal, onProgress })
      : [];
  if (clientIds.length > 0) {
    onProgress?.(`Proving ${clientIds.length} client checks`);
    found.push(...(await proveClientChecks({ checkIds: clientIds, signal })));
  }
  const proofs = found.map((proof) => ({ ...proof, flaw: flawOf(proof) }));
  const checks = new Set(proofs.map(({ id }) => id)).size;
  const flawed = new Set(proofs.filter(({ flaw }) => flaw).map(({ id }) => id));
  const sound = proofs.map(({ id }) => id).filter((id) => !flawed.has(id));
  const tests =
    options.tests === false
      ? []
      : await proveProjectTests(
          selected.map(({ id }) => id),
          sound,
          options,
        );
  const isWhole =
    checks === serverIds.length + clientIds.length && (checks > 0 || tests.some(({ status }) => status === 'proven'));
  const holds = isWhole && flawed.size === 0 && !tests.some(({ status }) => status === 'toothless');
  return { verdict: holds ? 'pass' : 'fail', checks, proofs, tests };
}

async function proveProjectTests(checkIds: string[], sound: string[], options: ProveOptions): Promise<TestVerdict[]> {
  const project = (await import('./project/project.js')).findProject(options);
  if (!project?.config.sources.some((source) => source.type === 'mcp-spec' && source.builtInChecks)) return [];
  const { afterView } = await import('./project/view.js');
  const { proveTests } = await import('./running/prove-tests.js');
  return afterView({ ...options, target: 'reference' }, (view) => proveTests(view, checkIds, sound, options));
}
