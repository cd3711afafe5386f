// For each limit on a file's size: an ordinary, dense file of just that size, and a command that has to use all of it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const CONFIG = 'version: 1\nsources: [{ type: folder, path: spec.md }]\ntests: [{ dir: tests, runner: vitest }]\n';
const test = (name) => `test('${name}', () => {\n  expect(open(7)).toBe('open');\n});\n`;

export const PROJECT = {
  'specproof.yaml': CONFIG,
  'spec.md': '- FR-1: The door MUST open.\n',
  'tests/door.test.ts': `// @spec: SPEC-FR-1\n${test('opens')}`,
};

/** Writes `head`, entries, `tail` and blank lines: `bytes` in all. Returns how many entries fitted. */
export function fill(folder, bytes, { file, head = '', entry, tail = '' }) {
  const parts = [head];
  let left = bytes - head.length - tail.length;
  for (let next = entry(0); next.length <= left; next = entry(parts.length - 1)) {
    parts.push(next);
    left -= next.length;
  }
  writeFileSync(join(folder, file), parts.join('') + tail + '\n'.repeat(left));
  return parts.length - 1;
}

const rule = (n) =>
  `The server MUST answer a request of type t${n} within ${n % 97} seconds, unless the peer has left.`;
/** The result that counts stands last. */
const results = (what, shape) => ({
  what: `A result file (${what})`,
  megabytes: 128,
  ...shape,
  commands: [['ingest', shape.file], ['coverage']],
  isWhole: ({ criteria }) => criteria[0].state === 'failed',
});
const spec = (what, shape) => ({
  what: `A spec (${what})`,
  megabytes: 16,
  ...shape,
  project: { 'specproof.yaml': CONFIG.replace('spec.md', shape.file), 'tests/door.test.ts': '' },
  commands: [['coverage']],
  isWhole: ({ criteria }, entries) => criteria.length === entries,
});

export const LARGE_INPUTS = [
  {
    what: 'The config',
    megabytes: 1,
    file: 'specproof.yaml',
    head: `${CONFIG}documentLinks:\n`,
    entry: (n) => `  SHOP-${n}: [tests/door.test.ts::opens]\n`,
    commands: [['coverage']],
    isWhole: ({ criteria }) => criteria.length === 1,
  },
  spec('Markdown', { file: 'spec.md', entry: (n) => `${n % 10 ? '' : `## Part ${n}\n\n`}${rule(n)}\n\n` }),
  spec('Gherkin', {
    file: 'spec.feature',
    head: 'Feature: Doors\n',
    entry: (n) =>
      `  Scenario: Door ${n}\n    Given a full locker\n    When I scan code ${n}\n    Then the door opens\n`,
  }),
  spec('CSV', { file: 'spec.csv', head: 'id,text\n', entry: (n) => `FR-${n},"${rule(n)}"\n` }),
  {
    what: 'A test file',
    megabytes: 16,
    file: 'tests/door.test.ts',
    // Long words keep it within the limit on their number.
    entry: (n) => test(`opens door ${n} ${'immediately'.repeat(8)}`),
    tail: PROJECT['tests/door.test.ts'],
    commands: [['coverage']],
    isWhole: ({ criteria }) => criteria[0].tests.length === 1,
  },
  results('JUnit', {
    file: 'junit.xml',
    head: '<testsuite>',
    entry: (n) => `<testcase classname="tests/other.test.ts" name="lockers &gt; opens door ${n}" time="0.001"/>\n`,
    tail: '<testcase classname="tests/door.test.ts" name="opens"><failure/></testcase></testsuite>',
  }),
  results('JSON', {
    file: 'vitest.json',
    head: '{"testResults":[{"name":"tests/door.test.ts","assertionResults":[',
    entry: (n) =>
      `{"ancestorTitles":["lockers"],"title":"opens door ${n}","status":"passed","duration":1,"failureMessages":[]},`,
    tail: '{"title":"opens","status":"failed"}]}]}',
  }),
  {
    what: 'The lock',
    megabytes: 128,
    file: 'specproof.lock',
    head: 'version: 1\n',
    entry(n) {
      const wording = { acHash: `v1:${String(n).padStart(16, '0')}`, level: 'MUST', actor: 'server', text: rule(n) };
      const place = { source: 'spec.md', path: 'spec.md', section: `Lockers > Doors > Part ${Math.floor(n / 10)}` };
      return `# SPEC-x${n}\nSPEC-x${n}: ${JSON.stringify({ ...wording, ...place })}\n\n`;
    },
    tail: '[end]\n',
    // A full lock has no room for the project's own criterion.
    commands: [['drift', '--frozen']],
    isWhole: ({ changes }, entries) => changes.filter(({ kind }) => kind === 'removed').length === entries,
  },
];
