import { type FSWatcher, watch as watchPath } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { vouchableWording } from '../coverage/cover.js';
import { CONFIG_FILE, localPathOf } from '../store/config.js';
import { LOCK_FILE } from '../store/lock-text.js';
import { InputError } from '../support/errors.js';
import { isInside, relativePath } from '../support/paths.js';
import { isFolder } from '../support/walk.js';
import { openProject, type Project } from './project/project.js';
import type { ProjectView } from './project/view.js';
import { type RunOptions, type RunResult, run } from './run.js';

const SETTLE_MS = 200;
/** What runs and tools write, which must not start another run. */
const GENERATED = /(^|\/)(\.[^/]+|node_modules|test-results|__pycache__|coverage)(\/|$)|(\.tmp|\.xml|~)$/;

/** Runs once, then again for what each edit of a spec or test affects, until `signal` ends it. */
export async function* watch(options: RunOptions & { signal: AbortSignal }): AsyncGenerator<RunResult> {
  const project = openProject(options);
  const touched = new Set<string>();
  const watchers = watchProject(project, (file) => touched.add(file));
  let wordings = new Map<string, string>();
  const runFor = (files: string[] | undefined): Promise<RunResult> =>
    run({
      ...options,
      choose(view) {
        const before = wordings;
        wordings = new Map(view.rows.map((row) => [row.entry.id, `${row.criterion?.acHash} ${vouchableWording(row)}`]));
        const reworded = [...wordings].filter(([id, wording]) => before.get(id) !== wording);
        const linked = reworded.flatMap(([id]) => view.links.get(id) ?? []);
        return new Set([...linked, ...(files ? testsTouched(view, files) : view.tests)].map(({ key }) => key));
      },
    });
  try {
    yield await runFor(undefined);
    while (!options.signal.aborted) {
      const size = touched.size;
      await pause(SETTLE_MS);
      if (size === 0 || touched.size > size) continue;
      const files = [...touched];
      touched.clear();
      try {
        const result = await runFor(files);
        if (result.verdict !== 'empty' || files.some((file) => file !== LOCK_FILE)) yield result;
      } catch (error) {
        // A half-made edit is no reason to stop watching.
        if (!(error instanceof InputError)) throw error;
        options.onWarning?.({ path: error.where, message: `${error.problem}. ${error.fix}` });
      }
    }
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}

/** A file that declares no test may be a helper of any test in its folder. */
function testsTouched({ project: { root, config }, tests }: ProjectView, files: string[]): ProjectView['tests'] {
  const declaring = new Set(tests.map(({ file }) => file));
  const helpers = files.filter(
    (file) => !declaring.has(file) && /\.([cm]?[jt]sx?|json|py|go|rb|rs|java|kt|cs)$/.test(file),
  );
  const helped = config.tests.filter(({ dir }) => helpers.some((file) => isInside(root, dir, file)));
  return tests.filter(({ file }) => files.includes(file) || helped.some(({ dir }) => isInside(root, dir, file)));
}

function watchProject({ root, config }: Project, onEdit: (file: string) => void): FSWatcher[] {
  const paths = [
    ...config.sources.flatMap((source) => localPathOf(source) ?? []),
    ...config.tests.map(({ dir }) => dir),
  ];
  const named = new Set([CONFIG_FILE, LOCK_FILE, ...paths.map((path) => relativePath(root, resolve(root, path)))]);
  const folders = paths.map((path) => resolve(root, path)).filter(isFolder);
  const parents = new Set([
    root,
    ...paths.filter((path) => !isFolder(resolve(root, path))).map((path) => resolve(root, path, '..')),
  ]);
  const follow = (folder: string, recursive: boolean): FSWatcher =>
    watchPath(folder, { recursive }, (_, name) => {
      const file = relativePath(root, join(folder, name ?? ''));
      if (recursive ? !GENERATED.test(relativePath(folder, join(root, file))) : named.has(file)) onEdit(file);
      // A file that vanishes while it is being looked at is an edit like any other.
    }).on('error', () => onEdit(relativePath(root, folder)));
  return [
    ...folders.map((folder) => follow(folder, true)),
    ...[...parents].filter(isFolder).map((folder) => follow(folder, false)),
  ];
}
