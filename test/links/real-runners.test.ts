import { expect, it } from 'vitest';
import { runAndMatch } from './runners.js';

it("ties vitest's real results to their tests", () => {
  const { states, unmatched, byId } = runAndMatch('vitest', {
    't/a.test.ts': `import { afterAll, beforeAll, describe, expect, it } from 'vitest';
      const ok = () => expect(1).toBe(1);
      describe('outer', () => {
        it('two\\nlines <&> @spec: PASS-1', () => console.log('said'));
        it('empty @spec: EMPTY-1', () => { /* later */ });
        describe('teardown', () => {
          afterAll(() => { throw new Error('after'); });
          it('passes first @spec: AFTER-1', ok);
        });
      });
      describe('setup', () => {
        beforeAll(() => { throw new Error('before'); });
        it('never runs @spec: BEFORE-1', ok);
      });
      it.fails('known bug @spec: BUG-1', () => expect(1).toBe(2));
      it.each([1, 2])('row %i is 100%% @spec: ROWS-1', (n) => expect(n).toBe(1));
      it.for([{ a: 1 }, { a: 2 }])('object $a @spec: SKIP-1', ({ a }, { skip }) => skip(a === 2));
      describe.each(['x', 'y'])('group %s @spec: GROUP-1', () => { it('works', ok); });
      for (const n of [1, 2]) it(\`loop \${n} @spec: LOOP-1\`, ok);
      it.each\`
        a    | b
        \${1} | \${2}
      \`('$a then $b', ok); // @spec: TABLE-1`,
    't/b.test.ts': "import './missing.js'; import { it } from 'vitest'; it('a @spec: IMPORT-1', () => run());",
    't/c.test.ts': "import { it } from 'vitest'; it('a @spec: SYNTAX-1', () => {{ ]",
  });
  expect(unmatched).toEqual([]);
  expect(states).toEqual({
    'PASS-1': 'passed',
    'EMPTY-1': 'skipped',
    'AFTER-1': 'failed',
    'BEFORE-1': 'failed',
    'BUG-1': 'skipped',
    'ROWS-1': 'failed',
    'SKIP-1': 'skipped',
    'GROUP-1': 'passed',
    'LOOP-1': 'passed',
    'TABLE-1': 'passed',
    'IMPORT-1': 'failed',
    'SYNTAX-1': 'failed',
  });
  expect(byId['PASS-1']).toMatchObject({ ranAt: expect.any(Number), evidence: [{ text: 'said' }] });
});

it("ties Playwright's real results to their tests, over two projects", () => {
  const { states, unmatched, byId } = runAndMatch('playwright', {
    'playwright.config.ts': "export default { testDir: 'e2e', projects: [{ name: 'one' }, { name: 'two' }] };",
    'e2e/sub/a.spec.ts': `import { expect, test } from '@playwright/test';
      test.describe('outer', { tag: '@fast' }, () => {
        test.describe(() => {
          test('attaches', { tag: '@spec:PASS-1' }, async () => test.info().attach('file', { path: 'package.json' }));
        });
        test('one project', { annotation: { type: 'spec', description: 'PROJECT-1' } }, () => {
          expect(test.info().project.name).toBe('one');
        });
        test('skips @spec: SKIP-1', () => test.skip(test.info().project.name === 'two'));
        test('known bug @spec: BUG-1', () => { test.fail(); expect(1).toBe(2); });
        test('empty @spec: EMPTY-1', async () => { /* later */ });
      });
      test.describe('teardown', () => {
        test.afterAll(() => { throw new Error('after'); });
        test('passes first @spec: AFTER-1', () => expect(1).toBe(1));
      });`,
  });
  expect(unmatched).toEqual([]);
  expect(states).toEqual({
    'PASS-1': 'passed',
    'PROJECT-1': 'failed',
    'BUG-1': 'skipped',
    'SKIP-1': 'skipped',
    'EMPTY-1': 'skipped',
    'AFTER-1': 'failed',
  });
  expect(byId['PASS-1'].evidence).toMatchObject([{ kind: 'file' }, { kind: 'file' }]);
});
