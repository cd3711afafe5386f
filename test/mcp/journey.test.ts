import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { agent } from '../support/mcp.js';
import { LOCKER_SPEC, project } from '../support/project.js';

test('an agent takes a spec to a passing test, and repairs it after an edit', async () => {
  const locker = project({ 'specs/lockers.md': LOCKER_SPEC, 'door.js': 'export const seconds = 2;\n' });
  locker.borrowPackages();
  const { call, fail } = await agent(locker.root);
  const stateOf = async (id) => (await call('get_criterion', { id })).criterion.state;

  expect((await fail('run_tests')).fix).toContain('sync_project with init');
  const next = await call('next_criteria');
  expect(next.criteria.map(({ level }) => level)).toEqual(['MUST', 'MUST NOT', 'SHOULD']);
  const [door, code] = next.criteria;
  expect(door.context).toContain('## Opening');
  expect(door.scenarios[0].then.join()).toContain('open the door');
  expect(door.stub.content).toContain(`@spec: ${door.id}`);
  expect(await call('sync_project', { init: true })).toMatchObject({ config_created: true, counts: { criteria: 3 } });

  const proposed = await call('generate_tests', { ids: [door.id], dry_run: true });
  expect(proposed.files).toMatchObject([{ path: door.stub.path, append: door.stub.content }]);
  expect(existsSync(join(locker.root, door.stub.path))).toBe(false);
  await call('generate_tests', { ids: [door.id] });
  expect(locker.read(door.stub.path)).toBe(door.stub.content);
  expect(await stateOf(door.id)).toBe('planned');

  // What the agent's own model writes: the stub's body, and a test without a tag.
  locker.edit(door.stub.path, 'import { test }', "import { seconds } from '../door.js';\nimport { expect, test }");
  locker.edit(door.stub.path, /test\.todo(.*)\n/, 'test$1\n  expect(seconds).toBeLessThanOrEqual(3);\n');
  locker.write({
    'tests/codes.test.ts':
      "import { expect, test } from 'vitest';\ntest('reuse', () => expect(new Set([7, 7]).size).toBe(1));\n",
  });
  await call('link_test_to_spec', { spec_id: code.id, test_node_id: 'tests/codes.test.ts::reuse' });
  const progress = [];
  const ran = await call('run_tests', {}, { onprogress: ({ message }) => progress.push(message) });
  expect(ran).toMatchObject({ verdict: 'pass', failures: [], summary: { total: 3, passed: 2, untested: 1 } });
  expect(progress).toContain('Running the tests in tests');
  expect((await call('search_criteria', { state: 'passed' })).criteria.map(({ id }) => id)).toEqual([door.id, code.id]);
  expect(await call('release_readiness')).toMatchObject({
    verdict: 'pass',
    headline: expect.stringContaining('with gaps'),
  });

  locker.edit('specs/lockers.md', '3 seconds', '1 second');
  expect((await call('list_changes')).changes).toMatchObject([
    { id: door.id, kind: 'changed', how: ['value'], tests: [expect.stringContaining(door.stub.path)] },
  ]);
  expect((await call('next_criteria')).criteria[0]).toMatchObject({
    id: door.id,
    state: 'stale',
    tests: [{ status: 'outdated' }],
  });
  expect((await call('release_readiness')).verdict).toBe('fail');

  locker.edit(door.stub.path, 'Equal(3)', 'Equal(1)');
  expect((await call('accept_changes', { ids: [door.id] })).accepted).toEqual([door.id]);
  expect(await stateOf(door.id)).toBe('not-run');
  const again = await call('run_tests', { ids: [door.id] });
  expect(again).toMatchObject({ verdict: 'fail', gate: 'fail', failures: [{ id: door.id, status: 'failed' }] });
  expect(again.failures[0].message).toContain('expected 2 to be less than or equal to 1');
  expect([await stateOf(door.id), await stateOf(code.id)]).toEqual(['failed', 'passed']);

  const { files } = await call('render_report', { format: 'markdown', out: 'out' });
  expect(locker.read(files[0])).toContain('1 second');
});

test('an agent writes a spec in stages, has it judged, and finds its criteria', async () => {
  const locker = project();
  const { call, fail } = await agent(locker.root);
  const author = (more) => call('author_spec', { topic: 'refunds', ...more });
  const requirements = (response) =>
    `### Requirement 1\n\n#### Acceptance Criteria\n\n1. WHEN a buyer cancels THEN the shop SHALL ${response}\n`;

  expect((await author({ action: 'start' })).next.step).toBe('requirements');
  expect((await fail('author_spec', { topic: 'refunds', action: 'merge' })).error).toContain('has not passed');
  expect((await author({ action: 'check', text: requirements('[TODO: say]') })).verdict).toBe('fail');
  await author({ action: 'check', text: requirements('refund the payment quickly') });
  const design = '## Overview\n\nA queue.\n\n## Components\n\nA worker.\n\n## Error Handling\n\nIt retries.\n';
  expect((await author({ action: 'check', text: design })).next.step).toBe('tasks');
  await author({ action: 'check', text: '- [ ] 1. Build the worker\n  - _Requirements: 1_\n' });
  expect((await author({ action: 'preview' })).content).toContain('Build the worker');
  const { file } = await author({ action: 'merge' });

  const [found] = (await call('search_criteria', { query: 'refunded payments' })).criteria;
  expect(found.at).toContain(file);
  for (const where of [{}, { path: file }, { text: locker.read(file) }])
    expect((await call('lint_spec', where)).items).toContainEqual(expect.objectContaining({ evidence: 'quickly' }));
  expect((await call('lint_spec', { show: 'ears' })).items).toContainEqual({ id: found.id, ears: 'event-driven' });
  expect((await call('plan_work', { area: 'coverage' })).items.flatMap(({ ids }) => ids)).toContain(found.id);
});

test('an agent has a SEP reviewed against its change', async () => {
  const rule = 'The server MUST lock the door within 9 seconds of its closing.';
  const locker = project();
  locker.write({
    'seps/7-locking.md': `# SEP-7: Locking\n\n## Specification\n\n${rule}\n`,
    'old/doors.md': '# Doors\n',
    'new/doors.md': `# Doors\n\n${rule.replace('MUST', 'MAY')}\n`,
  });
  const { call } = await agent(locker.root);
  const form = await call('review_sep', { sep: 'seps/7-locking.md' });
  expect(form.findings).toContainEqual(expect.objectContaining({ text: expect.stringContaining('Motivation') }));
  const review = await call('review_sep', { sep: 'seps/7-locking.md', change: ['old', 'new'] });
  expect(review.verdict).toBe('fail');
  expect(review.findings[0]).toMatchObject({ kind: 'violated', evidence: [expect.stringContaining('doors.md:3')] });
  expect(existsSync(join(locker.root, '.reviews'))).toBe(false);
});
