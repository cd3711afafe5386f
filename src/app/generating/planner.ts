import { existsSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { isClientCheck } from '../../conformance/pins.js';
import type { CoveredCriterion, LinkedTest } from '../../coverage/model.js';
import { generatedFor, type PlannedFile, planTestFiles } from '../../scenarios/stubs.js';
import { exampleRecipe, examplesIn, type SectionExamples } from '../../scenarios/tests/examples.js';
import type { Recipe, WantedTest } from '../../scenarios/tests/model.js';
import { refusalRecipe } from '../../scenarios/tests/refusals.js';
import { type Config, RUNNER_NAMES, type Runner } from '../../store/config.js';
import { relativePath } from '../../support/paths.js';
import { readVerbatim } from '../../support/read-text.js';
import { chooseAll } from '../filter.js';
import type { GenerateOptions } from '../generate.js';
import { workingFolder } from '../options.js';
import { roleOf } from '../project/targets.js';
import { scenariosFor } from '../project/test-cases.js';
import type { ProjectView } from '../project/view.js';

const USUAL_FOLDERS: Record<Runner, string> = { vitest: 'tests', playwright: 'e2e' };

export interface TestPlanner {
  runner: Runner;
  /** From the project's root. */
  dir: string;
  /** Those that would get a test, each with what it is made from. */
  lacking(criteria: CoveredCriterion[]): WantedTest[];
  /** Whole files, which start with what they hold today, unless they are to stand `alone`. */
  filesFor(wanted: WantedTest[], alone?: boolean): (Omit<PlannedFile, 'fileName'> & { path: string; added: string })[];
}

/** What `generate` would write. */
export function testPlanner(view: ProjectView, options: GenerateOptions): TestPlanner {
  const { root, config } = view.project;
  const [chosen] = options.runner ? chooseAll('--runner', [options.runner], RUNNER_NAMES) : [];
  const runner = chosen ?? config.tests.find((folder) => folder.runner)?.runner ?? 'vitest';
  const out = options.out ? resolve(workingFolder(options), options.out) : resolve(root, folderFor(config, runner));
  const dir = relativePath(root, out) || '.';
  const connected = roleOf(config, view.scope.target) === 'server';
  const recipeFor = connected ? recipeFinder(view) : () => undefined;
  const scenariosOf = scenariosFor(view);
  const stored = (name: string): string | undefined =>
    existsSync(join(out, name)) ? readVerbatim(join(out, name), posix.join(dir, name)) : undefined;
  return {
    runner,
    dir,
    lacking: (criteria) =>
      criteria
        .filter(({ state }) => state !== 'excluded')
        // Coverage hides a check that has not run where the criterion has a test of its own.
        .map((criterion) => ({ ...criterion, tests: view.links.get(criterion.id) ?? [] }))
        .map((criterion) => ({ ...criterion, recipe: recipeFor(criterion) }))
        .filter((criterion) => isMissing(criterion, runner))
        .map((criterion) => ({ ...criterion, scenarios: scenariosOf(criterion) })),
    filesFor(criteria, alone = false) {
      const existing = alone ? () => undefined : stored;
      return planTestFiles({ criteria, runner, connected, existing }).map(({ fileName, ...file }) => ({
        path: posix.join(dir, fileName),
        ...file,
        added: file.content.slice(existing(fileName)?.length ?? 0),
      }));
    },
  };
}

function recipeFinder({ sources }: ProjectView): (criterion: CoveredCriterion) => Recipe | undefined {
  const bodies = new Map(
    sources.flatMap(({ name, documents }) => documents.map(({ path, body }) => [`${name}/${path}`, body])),
  );
  const read = new Map<string, SectionExamples[]>();
  const examplesOf = (page: string): SectionExamples[] => {
    if (!read.has(page)) read.set(page, examplesIn(bodies.get(page) ?? ''));
    return read.get(page) ?? [];
  };
  return (criterion) => {
    const ids = criterion.tests.flatMap(({ via, title }) => (via === 'pin' && !isClientCheck(title) ? [title] : []));
    if (ids.length > 0) return { kind: 'checks', ids };
    return (
      refusalRecipe(criterion) ?? exampleRecipe(criterion, () => examplesOf(`${criterion.source}/${criterion.path}`))
    );
  };
}

/** What was generated for the other runner does not count. But no stub joins a real test, which it would hold back. */
function isMissing({ tests, recipe }: CoveredCriterion & WantedTest, runner: Runner): boolean {
  const isForOther = ({ file = '' }: LinkedTest): boolean => (generatedFor(file) ?? runner) !== runner;
  return tests.every((test) =>
    recipe ? test.via === 'pin' || isForOther(test) : test.mode === 'stub' && isForOther(test),
  );
}

function folderFor({ tests }: Config, runner: Runner): string {
  const folder = tests.find((one) => one.runner === runner) ?? tests.find((one) => !one.runner && !one.command);
  if (folder) return folder.dir;
  const usual = USUAL_FOLDERS[runner];
  return tests.some(({ dir }) => dir === usual) ? `${usual}-${runner}` : usual;
}
