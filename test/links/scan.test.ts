import { describe, expect, it } from 'vitest';
import { scanTests } from '../../src/links/scan.js';
import { canHoldTests } from '../../src/links/test-languages.js';

const scan = (text, file = 'a.test.ts') => scanTests(file, text);
const idsByTitle = (text) =>
  Object.fromEntries(scan(text).tests.map((test) => [test.title, test.tags.map(({ id }) => id)]));
const warnedLines = (text) => scan(text).warnings.map(({ line }) => line);

it('knows which files can hold tests', () => {
  const files = ['a.js', 'a.cts', 'a.mjs', 'a.tsx', 'a.JSX', 'a.d.ts', 'a.json', 'a.md'];
  expect(files.filter(canHoldTests)).toEqual(files.slice(0, 5));
});

describe('the ids of a tag', () => {
  it.each([
    ['@spec: CART-3fa9k1', ['CART-3fa9k1']],
    ['@SPEC CART-3fa9k1 adds an item', ['CART-3fa9k1']],
    ['[@spec:SEP-9-x81m2c,checkout-FR-003] pays', ['SEP-9-x81m2c', 'checkout-FR-003']],
    ['@spec: CART-3fa9k1, and then some', ['CART-3fa9k1']],
    ['@spec: CART-3fa9k1 UTF-8 works', ['CART-3fa9k1']],
    ['@spec: CART-3fa9k1 CART-77aaaa.', ['CART-3fa9k1', 'CART-77aaaa']],
    ['@spec: CART3fa9 is mistyped', ['CART3fa9']],
    ['@spec: `A-1`, "B-2" are quoted', ['A-1', 'B-2']],
    ['@spec: checkout', ['checkout']],
    ['@spec: größe-AC-1.2', ['größe-AC-1.2']],
    ['@spec: A-1 @spec: B-2 @spec: A-1', ['A-1', 'B-2']],
    ['the @spec says so', []],
    ['me@spec.example @specproof/x @special A-1', []],
  ])('%s', (title, ids) => {
    expect(idsByTitle(`it('${title}', () => run())`)[title]).toEqual(ids);
  });

  it('go on after a comma at the end of a comment line, each with its line', () => {
    expect(scan('// @spec: A-1,\r\n//   B-2\r\nit("a", run)').tests[0].tags).toEqual([
      { id: 'A-1', line: 1 },
      { id: 'B-2', line: 2 },
    ]);
  });
});

describe('where a tag stands', () => {
  it('goes to the test that it is before, on the line of, or inside, and down from suites', () => {
    const text = `
      // @spec: S-1
      describe('outer', () => { // @spec: S-2
        /**
         * Prose.
         * @spec A-1
         */
        it('before', run);
        it('after', run); // @spec: B-1
        it('inside', () => {
          // @spec: C-1
          run('@spec: NO-1');
        });
        it('left', run); /* @spec: D-1 */ it('right', run);
      });
      it('outside', run);`;
    expect(idsByTitle(text)).toEqual({
      before: ['A-1', 'S-1', 'S-2'],
      after: ['B-1', 'S-1', 'S-2'],
      inside: ['C-1', 'S-1', 'S-2'],
      left: ['S-1', 'S-2'],
      right: ['D-1', 'S-1', 'S-2'],
      outside: [],
    });
    expect(warnedLines(text)).toEqual([]);
  });

  it("reads Playwright's tags and annotations", () => {
    const text = `test.describe('s', { tag: '@spec:S-1' }, () => {
      test('a', { tag: ['@fast', '@spec:A-1'], annotation: [{ type: 'spec', description: 'B-1, B-2' }, { type: 'issue', description: 'X-1' }] }, run);
    });`;
    expect(idsByTitle(text)).toEqual({ a: ['A-1', 'B-1', 'B-2', 'S-1'] });
  });

  it.each([
    ["// @spec: A-1\n// it('old', () => {\n//   run();\n// });", 1],
    ["// it('old @spec: A-1', run);", 1],
    ["/*\ntest.skip('old', () => {\n  // @spec: A-1\n});\n*/", 3],
    ["// @spec: A-1\n\n/* await test('old', run); */", 1],
    ['// @spec: A-1\nbeforeEach(run);', 1],
    ['const a = 1; // @spec: A-1', 1],
    ["describe('empty @spec: A-1', () => {});", 1],
  ])('warns, and lends nothing to the next test: %j', (before, line) => {
    const text = `${before}\nit('next', run);`;
    expect(idsByTitle(text)).toEqual({ next: [] });
    expect(warnedLines(text)).toEqual([line]);
  });

  it('keeps a tag that follows a commented-out test', () => {
    expect(idsByTitle("// it('old', () => {\n// });\n// @spec: A-1\nit('next', run);")).toEqual({ next: ['A-1'] });
  });

  it('warns of a tag without an id', () => {
    expect(warnedLines("\nit('a @spec:', run);")).toEqual([2]);
  });
});

describe('what a test is', () => {
  it.each([
    ["it.concurrent.only('a', run)", 'active'],
    ["test.skipIf(slow)('a', run)", 'active'],
    ["test.fails('a', { retry: 2 }, () => run())", 'skipped'],
    ["it.failing('a', run)", 'skipped'],
    ["test('a', { fails: true }, run)", 'skipped'],
    ["test.fail('a', () => run())", 'skipped'],
    ["import { it as check } from 'vitest'; check('a', run)", 'active'],
    ["import * as v from 'vitest'; v.test('a', run)", 'active'],
    ["const { test: t } = require('vitest'); t('a', run)", 'active'],
    ["import { test as base } from 'x'; const mine = base.extend<F>({}); mine('a', run)", 'active'],
    ["import { base } from './x'; const mine = base.extend({}); mine('a', () => run())", 'active'],
    ["import { adminTest } from './x'; adminTest('a', () => run())", 'active'],
    ["(ready ? it : it.skip)('a', run)", 'active'],
    ["class A { constructor(@Inject() b) {} }; it('a', () => <T>run())", 'active'],
    ["it.skip('a', run)", 'skipped'],
    ["it('a', { skip: true }, run)", 'skipped'],
    ["test.describe.skip('s', () => { test('a', run) })", 'skipped'],
    ["it.todo('a')", 'stub'],
    ["it('a')", 'stub'],
    ["test.fixme('a', () => run())", 'stub'],
    ["test.describe.fixme('s', () => { test('a', run) })", 'stub'],
    ["it('a', async ({ page }) => { /* later */ }, 500)", 'stub'],
    ["it('a', function () { return; })", 'stub'],
    ["const noop = () => {}; it('a', noop)", 'stub'],
  ])('%s is %s', (text, mode) => {
    expect(scan(text)).toMatchObject({ tests: [{ title: 'a', mode }], warnings: [] });
  });

  it('leaves out steps, hooks, conditions and regular expressions', () => {
    const text = `
      test.beforeEach('named', run); test.use({}); test.describe.configure({ mode: 'serial' });
      test.skip(isMobile, 'reason'); test.fixme(({ browserName }) => browserName, 'reason'); test.skip();
      /a/.test('a'); pattern.test('a', run);
      const helper = () => test.step('step', () => run());
      test('only', () => { test.fail(true, 'why'); });`;
    expect(Object.keys(idsByTitle(text))).toEqual(['only']);
  });

  it('marks tables and computed titles, and gives repeats their own keys', () => {
    const text = `
      it.each([1])('row %i', run);
      describe.for([1])('group $a', () => { it('in', run); });
      for (const c of cases) it(\`case \${c.name}\`, () => <p />);
      it('same', run); it('same', run);`;
    const { tests } = scan(text, 'a.tsx');
    expect(tests.map(({ parameterised }) => parameterised)).toEqual([true, true, true, false, false]);
    expect(tests[1]).toMatchObject({ key: 'a.tsx::group $a > in', line: 3 });
    expect(new Set(tests.map(({ key }) => key)).size).toBe(5);
  });

  it('keeps the links of a file that does not parse, and names the line', () => {
    const { tests, warnings } = scan("it('a @spec: A-1', run);\nit('b', () => {{ ]");
    expect(warnings).toMatchObject([{ path: 'a.test.ts', line: 2 }]);
    expect(tests).toMatchObject([{ tags: [{ id: 'A-1' }] }]);
  });

  it('warns of nesting too deep to parse', () => {
    expect(warnedLines(`test(${'['.repeat(100_000)}`)).toEqual([1]);
  });
});

it('warns of a tagged test whose body is empty', () => {
  const { tests, warnings } = scanTests('a.test.ts', "it('plain', () => {});\nit('a @spec: A-1', () => {});");
  expect(tests.map(({ mode }) => mode)).toEqual(['active', 'active']);
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining('empty') }]);
});
