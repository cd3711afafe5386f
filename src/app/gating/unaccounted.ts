import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { commitOf, mergeBaseOf } from '../../../adapters/git-tree.js';
import type { GateFacts } from '../../coverage/gate/facts.js';
import type { CoveredCriterion } from '../../coverage/model.js';
import { findMentions } from '../../links/tags.js';
import { InputError } from '../../support/errors.js';
import { git } from '../../support/git.js';
import { isInside, relativePath } from '../../support/paths.js';
import { MEGABYTE } from '../../support/sizes.js';
import type { ProjectView } from '../project/view.js';

const MAX_FILE_BYTES = 2 * MEGABYTE;
const CODE =
  /\.([cm]?[jt]sx?|vue|svelte|astro|py|go|rs|java|kts?|scala|groovy|clj[sc]?|cs|fs|vb|rb|php|swift|dart|mm?|c|cc|cpp|cxx|h|hpp|zig|exs?|erl|hs|ml|lua|p[lm]|[rR]|jl|sol|sh|ps1|sql|proto)$/;
const SUPPORTING = /(^|\/)(\.[^/]+|docs?|examples?|scripts|fixtures|bench)\/|(^|\/)[^/]*\.config\.\w+$/;
const OURS = /^(specproof\.(yaml|lock|ratchet)|\.gitattributes)$/;
const SCRIPT_ENDINGS = ['', '.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '/index.ts', '/index.js'];

/** The files changed since `ref`, committed or not, that no criterion names and no linked test reaches. */
export function unaccountedChanges(
  view: ProjectView,
  criteria: CoveredCriterion[],
  ref: string | undefined,
): GateFacts['unaccounted'] {
  if (ref === undefined) return undefined;
  const { root, config } = view.project;
  const start = mergeBaseOf(root, ref, 'HEAD') ?? commitOf(root, ref);
  if (!start)
    throw new InputError('--since', `git does not know "${ref}"`, 'Name a commit, branch or tag; in CI, fetch it.');
  const list = (...args: string[]): string[] => {
    const reply = git(root, args);
    if (!reply.ok) throw new InputError('--since', `git failed (${reply.reason})`, 'Check the checkout.');
    return reply.output.toString().split('\0').filter(Boolean);
  };
  const untracked = list('ls-files', '-z', '--others', '--exclude-standard');
  const changed = [...list('diff', '-z', '--name-only', '--relative', '--diff-filter=d', start), ...untracked];

  const specs = new Set(
    view.sources.flatMap(({ folder, documents }) =>
      folder ? documents.map(({ path }) => relativePath(root, join(folder, path))) : [],
    ),
  );
  const testFiles = new Set(
    criteria.flatMap(({ tests }) => tests.flatMap(({ file, mode }) => (mode === 'active' && file) || [])),
  );
  const reached = reachedFrom(root, testFiles, new Set([...list('ls-files', '-z'), ...untracked]));
  const subjects = new Set([...testFiles].map(subjectOf));
  const wording = criteria.map(({ text }) => text).join('\n');
  const ids = new Set(criteria.map(({ id }) => id.toLowerCase()));
  const isAccounted = (file: string): boolean =>
    reached.has(file) ||
    namesPath(wording, file) ||
    (CODE.test(file) && subjects.has(subjectOf(file))) ||
    findMentions(contentOf(root, file)).some(({ tags }) => tags.some(({ id }) => ids.has(id.toLowerCase())));

  const open = changed.filter((file) => !specs.has(file) && !OURS.test(file) && !isAccounted(file)).sort();
  const testDirs = config.tests.filter(({ dir }) => /test|spec|e2e/i.test(dir));
  const isCore = (file: string): boolean =>
    CODE.test(file) &&
    !SUPPORTING.test(file) &&
    !/[._](test|spec)\.\w+$/.test(file) &&
    !testDirs.some(({ dir }) => isInside(root, dir, file));
  return { ref, core: open.filter(isCore), supporting: open.filter((file) => !isCore(file)) };
}

/** As a whole: "src/data.tsx" names neither a.ts nor src/data.ts. */
function namesPath(text: string, file: string): boolean {
  for (let at = text.indexOf(file); at >= 0; at = text.indexOf(file, at + 1)) {
    const [before, after] = [text.slice(Math.max(0, at - 2), at), text.slice(at + file.length, at + file.length + 2)];
    if (!/[\w-]\/$|[\w.-]$/.test(before) && !/^\.?[\w/-]/.test(after)) return true;
  }
  return false;
}

/** `door` for door.go, door_test.go, test_door.py, DoorTest.java and door.spec.ts alike. */
function subjectOf(file: string): string {
  const stem = posix
    .basename(file)
    .replace(/\.\w+$/, '')
    .replace(/^test_|[._](test|spec)$|Tests?$/, '')
    .toLowerCase();
  return /^(index|main|mod|lib|utils?)$/.test(stem) ? file : stem;
}

/** Follows relative JavaScript imports, and Python's, through the project's own files. */
function reachedFrom(root: string, starts: Set<string>, known: Set<string>): Set<string> {
  const reached = new Set(starts);
  for (const file of reached) {
    const text = CODE.test(file) ? contentOf(root, file) : '';
    const scripts = [...text.matchAll(/['"`](\.{1,2}\/[^'"`\n]{0,300})['"`]/g)].flatMap(([, path = '']) => {
      const target = posix.join(posix.dirname(file), path);
      return [target, target.replace(/\.[cm]?jsx?$/, '')].flatMap((stem) =>
        SCRIPT_ENDINGS.map((ending) => stem + ending),
      );
    });
    const modules = [
      ...(file.endsWith('.py') ? text : '').matchAll(/^[ \t]*(?:from|import) ([\w.]+)(?: import (\w+))?/gm),
    ].flatMap(([, name = '', member = '']) => {
      const path = name.replace(/^\.+/, '').replaceAll('.', '/');
      const stems = ['.', 'src', posix.dirname(file)].map((folder) => posix.join(folder, path));
      return stems.flatMap((stem) => [`${stem}.py`, `${stem}/__init__.py`, `${stem}/${member}.py`]);
    });
    for (const candidate of [...scripts, ...modules]) if (known.has(candidate)) reached.add(candidate);
  }
  return reached;
}

function contentOf(root: string, file: string): string {
  const stats = statSync(join(root, file), { throwIfNoEntry: false });
  return stats?.isFile() && stats.size <= MAX_FILE_BYTES ? readFileSync(join(root, file), 'utf8') : '';
}
