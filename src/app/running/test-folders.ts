import type { Target } from '../../conformance/model.js';
import type { TestCase } from '../../links/model.js';
import { isScript } from '../../links/test-languages.js';
import type { TestFolder } from '../../store/config.js';
import { groupBy } from '../../support/collections.js';
import { isInside } from '../../support/paths.js';
import type { ProjectView } from '../project/view.js';

export interface RunnableFolder {
  folder: TestFolder;
  tests: TestCase[];
}

/** The test folders that `run` can start, each with the tests that are found in it. */
export function runnableFolders({ project: { root, config }, tests }: ProjectView): RunnableFolder[] {
  const byFile = [...groupBy(tests, ({ file }) => file)];
  return config.tests
    .map((folder) => ({
      folder,
      tests: byFile.flatMap(([file, inFile]) =>
        isInside(root, folder.dir, file) && (!folder.runner || isScript(file)) ? inFile : [],
      ),
    }))
    .filter(({ folder, tests }) => folder.command || (folder.runner && tests.length > 0));
}

/** Gives `work` the variables by which tests find their target. The reference runs for as long as it takes. */
export async function withTestEnvironment<Result>(
  { scope }: ProjectView,
  target: Target | undefined,
  fault: string | undefined,
  work: (env: Record<string, string>) => Promise<Result>,
): Promise<Result> {
  const server =
    target?.kind === 'reference'
      ? await (await import('../../conformance/reference/launch.js')).startReference({ fault })
      : undefined;
  const url = server?.url ?? (target?.kind === 'url' ? target.url : undefined);
  try {
    return await work({
      SPECPROOF_TARGET: scope.target,
      SPECPROOF_SPEC_VERSION: scope.specVersion,
      ...(fault && { SPECPROOF_FAULT: fault }),
      ...(url && { SPECPROOF_URL: url }),
    });
  } finally {
    await server?.stop();
  }
}
