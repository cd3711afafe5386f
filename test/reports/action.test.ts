import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { packageFile } from '../../src/support/package-files.js';
import { tempFolder } from '../support/folder.js';
import { junit, linkedProject } from '../support/project.js';

const action = parse(readFileSync(packageFile('action.yml'), 'utf8'));
const [gateStep, commentStep] = action.runs.steps;

/** Runs a step of action.yml as the runner would. */
async function runStep(step, cwd, inputs, { outputs = {}, ...more } = {}) {
  const files = tempFolder({ summary: '', output: '' });
  const filled = Object.entries(step.env).map(([name, expression]) => {
    const [, from, key] = /^\$\{\{ (inputs|steps\.gate\.outputs)\.([\w-]+) \}\}$/.exec(expression);
    return [name, from === 'inputs' ? (inputs[key] ?? action.inputs[key].default) : outputs[key]];
  });
  const env = {
    PATH: process.env.PATH,
    GITHUB_ACTION_PATH: packageFile('.'),
    GITHUB_STEP_SUMMARY: join(files, 'summary'),
    GITHUB_OUTPUT: join(files, 'output'),
    RUNNER_TEMP: files,
    ...Object.fromEntries(filled),
    ...more,
  };
  const child = spawn(step.shell, ['-ec', step.run], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const [log, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  const set = readFileSync(env.GITHUB_OUTPUT, 'utf8').matchAll(/^([\w-]+)<<(.+)\n([\s\S]*?)\n\2$/gm);
  const summary = readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8');
  return { code, log, summary, outputs: Object.fromEntries([...set].map(([, name, , value]) => [name, value])) };
}

async function projectWithoutPdf() {
  const locker = await linkedProject();
  locker.edit('specproof.yaml', /$/, 'reports: {pdf: false}\n');
  return locker;
}

async function fakeGitHub(comments) {
  const state = { status: 200, tokens: new Set() };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const body = JSON.parse((await text(request)) || '{}');
    const start = (searchParams.get('page') - 1) * 100;
    const answer = {
      'GET /repos/o/r/issues/7/comments': () => comments.slice(start, start + 100),
      'POST /repos/o/r/issues/7/comments': () => comments.push({ id: 500, user: { type: 'Bot' }, ...body }),
      'PATCH /repos/o/r/issues/comments/500': () => Object.assign(comments.at(-1), body),
    }[`${request.method} ${pathname}`];
    state.tokens.add(request.headers.authorization);
    response.writeHead(answer ? state.status : 403).end(JSON.stringify(answer?.() ?? {}));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}` });
}

test('no input reaches a shell, and the documented workflow fits the action', () => {
  for (const { run } of action.runs.steps) expect(run).not.toContain('${{');
  expect(JSON.stringify(gateStep)).not.toContain('token');
  const page = readFileSync(packageFile('docs/ci.md'), 'utf8');
  const { steps } = parse(/```yaml\n(.*?)```/s.exec(page)[1]).jobs.gate;
  expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(steps.find(({ id }) => id).with)));
  for (const name of Object.keys({ ...action.inputs, ...action.outputs })) expect(page).toContain(`\`${name}\``);
});

test('it runs the tests, and writes the summary and every output', async () => {
  const locker = await projectWithoutPdf();
  locker.borrowPackages();
  const lock = locker.read('specproof.lock');
  locker.edit('specs/lockers.md', /$/, '\nThe server MAY beep.\n');
  const out = 'my $(touch marker) reports';
  const { code, log, summary, outputs } = await runStep(gateStep, tempFolder(), {
    'working-directory': locker.root,
    out,
  });
  expect(code, log).toBe(0);
  expect(outputs).toMatchObject({
    verdict: 'pass',
    passed: '1',
    failed: '0',
    total: '4',
    reports: join(locker.root, out),
  });
  expect(Object.keys(outputs)).toEqual(expect.arrayContaining(Object.keys(action.outputs)));
  expect(log).toMatch(
    /^::warning title=specproof::Gate passed, with gaps\. 1 of 4 criteria in scope passed \(25%25\)/m,
  );
  expect(summary).toBe(locker.read(`${out}/summary.md`));
  expect([existsSync(join(locker.root, 'marker')), locker.read('specproof.lock')]).toEqual([false, lock]);
}, 120_000);

test('a failing gate and an error fail the step, and share one comment', async () => {
  const locker = await projectWithoutPdf();
  locker.write({ 'r.xml': junit({ opens: '<failure message="no"/>' }), 'event.json': '{"pull_request":{"number":7}}' });
  const failed = await runStep(gateStep, locker.root, { results: 'r.xml\n' });
  expect(failed).toMatchObject({
    code: 1,
    outputs: { verdict: 'fail' },
    summary: expect.stringContaining('Gate failed'),
  });
  expect(failed.log).toMatch(/^::stop-commands::(\S+)\n.*Gate: fail.*\n::\1::\n::error title=specproof::/s);
  const lenient = { 'fail-on-gate': 'false' };
  expect(await runStep(gateStep, locker.root, { ...lenient, results: 'r.xml' })).toMatchObject({
    code: 0,
    outputs: { verdict: 'fail' },
  });
  const broken = await runStep(gateStep, locker.root, { ...lenient, results: '--help' });
  expect([broken.code, broken.outputs.verdict, broken.outputs.reports]).toEqual([1, 'error', undefined]);

  const pasted = readFileSync(failed.outputs['comment-file'], 'utf8');
  const comments = Array.from({ length: 100 }, (_, id) => ({ id, user: { type: 'User' }, body: pasted }));
  const github = await fakeGitHub(comments);
  const env = {
    GITHUB_API_URL: github.url,
    GITHUB_REPOSITORY: 'o/r',
    GITHUB_EVENT_PATH: join(locker.root, 'event.json'),
  };
  const post = ({ outputs }) => runStep(commentStep, locker.root, { token: 'made-up' }, { outputs, ...env });
  expect((await post(failed)).log).toBe('');
  expect(comments[100].body).toContain('Gate failed');
  await post(broken);
  expect(comments.slice(100)).toMatchObject([{ body: expect.stringContaining('could not be judged') }]);
  expect([...github.tokens]).toEqual(['Bearer made-up']);
  github.status = 403;
  expect(await post(failed)).toMatchObject({ code: 0, log: expect.stringMatching(/^::warning.*pull-requests: write/) });
}, 120_000);
