import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CONFIG_NAMES, separatingConfig } from '../scenarios/tests/runner-configs.js';
import { RUNNER_NAMES, type Runner } from '../store/config.js';
import { appendToConfig } from '../store/config-file.js';
import { guardWrite } from '../support/fence.js';
import { isInside, relativePath } from '../support/paths.js';
import { writeWhole } from '../support/write-file.js';
import { type CriteriaFilter, criteriaFilter } from './filter.js';
import { testPlanner } from './generating/planner.js';
import { coverageOf } from './project/answers.js';
import type { ProjectOptions } from './project/project.js';
import { inView, type ProjectView } from './project/view.js';

const CONFIG_EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'];

export interface GenerateOptions extends ProjectOptions, CriteriaFilter {
  runner?: string;
  out?: string;
  dryRun?: boolean;
}

export interface GenerateResult {
  runner: Runner;
  /** In the whole project. */
  criteriaCount: number;
  files: { path: string; created: boolean; ids: string[]; stubs: number; content?: string }[];
  /** Runner configs, where there were none and the runners would take each other's files. */
  configs: { path: string; content?: string }[];
  /** The folder, where the config had to learn of it. */
  addedToConfig?: string;
}

/** Writes a tagged test, or else a stub, for each criterion that lacks one. Existing files are only added to. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const isWanted = criteriaFilter(options);
  return inView(options, (view) => {
    const { root, config } = view.project;
    const { runner, dir, lacking, filesFor } = testPlanner(view, options);
    const { criteria } = coverageOf(view);
    const criteriaCount = criteria.length;
    const files = filesFor(lacking(criteria.filter(isWanted))).map(({ added: _, ...file }) => file);
    for (const { path } of files) guardWrite(join(root, path), path);
    const configs = files.length > 0 ? missingConfigs(view, runner, dir) : [];
    if (options.dryRun) return { runner, criteriaCount, files, configs };

    for (const { path, content } of [...files, ...configs]) writeWhole(join(root, path), content, path);
    const isKnown =
      options.impliedConfig !== undefined ||
      files.length === 0 ||
      config.tests.some((folder) => (folder.runner ?? runner) === runner && isInside(root, folder.dir, dir));
    if (!isKnown) appendToConfig(root, 'tests', { dir, runner });
    return {
      criteriaCount,
      runner,
      files: files.map(({ content: _, ...file }) => file),
      configs: configs.map(({ path }) => ({ path })),
      addedToConfig: isKnown ? undefined : dir,
    };
  });
}

function missingConfigs(view: ProjectView, runner: Runner, dir: string): { path: string; content: string }[] {
  const { root, config } = view.project;
  const foldersOf = (one: Runner): string[] => {
    const inUse = config.tests
      .filter((folder) => folder.runner === one && view.tests.some(({ file }) => isInside(root, folder.dir, file)))
      .map((folder) => relativePath(root, resolve(root, folder.dir)) || '.');
    return one === runner && !inUse.some((known) => isInside(root, known, dir)) ? [...inUse, dir] : inUse;
  };
  const folders = { vitest: foldersOf('vitest'), playwright: foldersOf('playwright') };
  if (RUNNER_NAMES.some((one) => folders[one].length === 0)) return [];
  const exists = (name: string): boolean => CONFIG_EXTENSIONS.some((end) => existsSync(join(root, `${name}.${end}`)));
  return RUNNER_NAMES.filter((one) => !CONFIG_NAMES[one].some(exists)).map((one) => ({
    path: `${CONFIG_NAMES[one][0]}.mjs`,
    content: separatingConfig(one, folders),
  }));
}
