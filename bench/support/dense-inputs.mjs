// Files of the shortest entries, where a limit on their number bites before the one on the file's size.
const times = (n, entry) => Array.from({ length: n }, (_, at) => entry(at)).join('');
const results = (what, file, most, text) => ({ what, file, most, text, command: ['ingest', file] });
const tests = (what, file, most, text) => ({ what, file: `tests/${file}`, most, text, command: ['coverage'] });
const spec = (what, most, text) => ({ what, file: 'spec.md', most, text, command: ['coverage'] });

/** `text(most)` is just within the limit, and `text(most + 1)` past it. */
export const DENSE_INPUTS = [
  spec('Criteria', 200_000, (n) => `## Acceptance criteria\n${times(n, (at) => `- a${at}\n`)}`),
  spec('Lines of a spec', 999_999, (n) => `It MUST go.\n${'\n'.repeat(n)}`),
  spec(
    'Blocks of a spec',
    999_998,
    (n) => `It MUST go.\n${'> ___\n___\n'.repeat(333_000)}${'___\n'.repeat(n - 998_999)}`,
  ),
  results('JUnit elements', 'a.xml', 1_499_999, (n) => `<testsuite>${'<testcase/>'.repeat(n)}</testsuite>`),
  results('JUnit attributes', 'a.xml', 120_000, (n) => {
    const attributes = times(100, (at) => ` a${at}=""`);
    return `<testsuite>${`<testcase${attributes}/>`.repeat(n)}</testsuite>`;
  }),
  results('JSON objects', 'a.json', 1_499_998, (n) => {
    const cases = Array(n).fill('{"title":"a","status":"passed"}');
    return `{"testResults":[{"name":"a.ts","assertionResults":[${cases}]}]}`;
  }),
  results('JSON values', 'a.json', 5_999_999, (n) => `{"testResults":[],"x":[${'[],'.repeat(n - 1)}[]]}`),
  results('CSV rows', 'a.csv', 1_499_999, (n) => `id,status\n${'FR-1,pass\n'.repeat(n)}`),
  tests('Tests', 'a.test.ts', 444_444, (n) => "it('a',f);".repeat(n)),
  tests('Statements', 'a.test.ts', 3_999_999, (n) => `test${';'.repeat(n)}`),
  tests('Python tokens', 'test_a.py', 3_999_998, (n) => `def test_a${'\na'.repeat(n)}`),
];
