// Runs or ingests, judges the gate, and writes the reports, the job summary and the step's outputs.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { annotate, annotateAll, appendTo, input, setOutputs, withoutCommands } from './workflow.mjs';

const MAIN = 'dist/src/cli/main.js';
const project = resolve(input('working-directory'));

function flag(name) {
  return input(name) ? [`--${name}=${input(name)}`] : [];
}

/** The project's own specproof, whose version its lock was written by; else the action's copy. */
function findCli() {
  try {
    return join(dirname(createRequire(join(project, 'package.json')).resolve('specproof/package.json')), MAIN);
  } catch {
    const root = fileURLToPath(new URL('..', import.meta.url));
    if (!existsSync(join(root, MAIN)))
      spawnSync('npm ci --include=dev', { cwd: root, shell: true, stdio: ['ignore', 1, 1] });
    if (existsSync(join(root, MAIN))) return join(root, MAIN);
    throw new Error('The project has no specproof, and the action could not build its own. Add it to devDependencies.');
  }
}

function judge() {
  if (!existsSync(project)) throw new Error(`working-directory: there is no folder "${input('working-directory')}".`);
  const cli = findCli();
  const specproof = (command, ...args) => {
    const all = [cli, command, '--frozen', ...flag('target'), ...flag('spec-version'), ...args];
    // One stream, or the runner could read a late line of the other after commands are back on.
    const { status } = spawnSync(process.execPath, all, { cwd: project, stdio: ['ignore', 1, 1] });
    // 1 is a verdict. A failed test is for the gate to weigh: it may be waived, or below the policy's level.
    if (status === 0 || (status === 1 && ['run', 'gate'].includes(command))) return status;
    throw new Error(`"specproof ${command}" gave no answer (exit code ${status}). The job's log says why.`);
  };

  const results = input('results')
    .split(/\s*\n\s*/)
    .filter(Boolean);
  if (results.length === 0) specproof('run');
  else {
    specproof('sync');
    specproof('ingest', '--', ...results);
  }
  const status = specproof('gate', ...flag('since'));
  const reports = resolve(project, input('out') || '.specproof/report');
  specproof('report', `--out=${reports}`, ...flag('since'));

  const read = (name) => readFileSync(join(reports, name), 'utf8');
  const { verdict, headline, reasons, summary } = JSON.parse(read('report.json'));
  const { passed, failed, total } = summary;
  return {
    outputs: { verdict: status === 0 ? verdict : 'fail', passed, failed, total, reports },
    errors: reasons.filter(({ severity }) => severity === 'error'),
    // The project's specproof may be older than the action.
    caveat: headline?.caveat && `${headline.title}. ${headline.share} ${headline.caveat}`,
    summary: read('summary.md'),
    comment: read('comment.md'),
  };
}

/** An error has a comment too, or the last green one would stand. */
function outcome() {
  try {
    return withoutCommands(judge);
  } catch (error) {
    const text = "## ❌ The gate could not be judged\n\nspecproof stopped with an error. The job's log says why.\n";
    return { outputs: { verdict: 'error' }, errors: [error], summary: text, comment: text };
  }
}

/** Its first line tells this job's comment from those of other projects, targets and revisions. */
function saveComment(text) {
  const scope = ['working-directory', 'target', 'spec-version'].map(input).join('\n');
  const marker = `<!-- specproof:action ${createHash('sha256').update(scope).digest('hex').slice(0, 12)} -->`;
  const file = join(mkdtempSync(join(process.env.RUNNER_TEMP ?? tmpdir(), 'specproof-')), 'comment.md');
  writeFileSync(file, `${marker}\n${text}`);
  return file;
}

const { outputs, errors, caveat, summary, comment } = outcome();
const fails = outputs.verdict === 'error' || (outputs.verdict !== 'pass' && input('fail-on-gate') !== 'false');
annotateAll(fails ? 'error' : 'warning', errors);
// The job's tick is green whatever the gaps.
if (caveat) annotate('warning', caveat);
appendTo('GITHUB_STEP_SUMMARY', summary);
setOutputs({ ...outputs, 'comment-file': saveComment(comment) });
process.exitCode = fails ? 1 : 0;
