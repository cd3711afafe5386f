// Hostile inputs that chance seldom finds: patterns that backtrack, and one long thing that many short ones share.
import { run } from './mutations.mjs';
import { SAMPLES } from './samples.mjs';

const words = (n) => run(n, 'word#n ');
const rules = (n) => run(n, '\nThe door MUST open #n.\n');
const items = (n) => run(n, '\n- It opens door #n');
const scenarios = (n) => run(n, '\nScenario: s#n\nGiven a');
const ACCEPTANCE = '## Acceptance Criteria\n';
/** A line separator, which `.` does not match, so that `.*$` fails at the last moment. */
const END = '\u2028x';
const into = (name, after, text) => SAMPLES[name].replace(after, (found) => found + text);
const patch = (lines) =>
  `--- /dev/null\n+++ b/docs/a.md\n@@ -0,0 +1,${lines.split('\n').length} @@\n${lines.replace(/^/gm, '+')}\n`;
const junit = (cases, name = 'doors') => `<testsuite name="${name}">${cases}</testsuite>`;

/** One item for each `each` characters of the size. */
const many = (n, each, make) => Array.from({ length: Math.ceil(n / each) }, (_, at) => make(at));
const overlaid = (name, more) => JSON.stringify({ ...JSON.parse(SAMPLES[name]), ...more });
const block = (id, type, content = {}, has_children = false) => ({ id, type, has_children, [type]: content });
const said = (plain_text) => ({ rich_text: [{ plain_text }] });
const copyOf = (block_id) => block('copy', 'synced_block', { synced_from: { block_id } });
/** From the blocks below each id. `row` is the page. */
const notion = (below, more) =>
  overlaid('notion.json', {
    ...Object.fromEntries(
      Object.entries(below).map(([id, results]) => [
        `/v1/blocks/${id}/children`,
        { has_more: false, next_cursor: null, results },
      ]),
    ),
    ...more,
  });
const chain = (n, blocksAt) =>
  notion(Object.fromEntries([...many(n, 200, (at) => [at || 'row', blocksAt(`${at + 1}`)]), [Math.ceil(n / 200), []]]));
const layer = (more) => ({ id: '1', name: 'a', type: 'TEXT', characters: 'a', ...more });
const placed = (x, y, width, height) => layer({ absoluteBoundingBox: { x, y, width, height } });
const figma = (children, { name = 'a', comments = [] } = {}) =>
  overlaid('figma.json', {
    '/v1/files/key': { document: { id: '0', name, type: 'FRAME', children } },
    '/v1/files/key/comments': { comments },
  });
const listed = (n, depthAt) => ({
  characters: run(n / 8, 'a\n'),
  lineTypes: many(n, 16, () => 'ORDERED'),
  lineIndentations: many(n, 16, depthAt),
});
const striped = (n) => ({ characters: run(n / 3, 'a'), characterStyleOverrides: many(n, 3, (at) => at % 2) });
const linear = (description) => into('linear.json', '"description": "', JSON.stringify(description).slice(1, -1));

/** By the name of a parser, then of the shape: a function from a size in characters to a text. */
export const SHAPES = {
  'extraction: prose.mdx': {
    'a fence without end': (n) => run(n, '~') + END,
    'fences of many lengths': (n) =>
      Array.from({ length: Math.sqrt(n) }, (_, at) => `${'`'.repeat(at + 3)}a\n`).join('') + run(n, '\n'),
    'a SEP title of spaces': (n) => `# SEP-1${run(n, ' ')}a${END}`,
    'anchors without end': (n) => `# ${run(n, '{#a')}\n\n# ${run(n, '<a id="')}`,
    'one sentence many times': (n) => run(n, 'The server MUST reply. '),
    'one heading many times': (n) => run(n, '# Door\nIt MUST open.\n'),
    'auxiliary verbs': (n) => `The door ${run(n, 'has ')}it MUST open.`,
    'a long heading above many rules': (n) => `# A\n## ${words(n)}\n${rules(n)}`,
    'a long heading above many headings': (n) => `# ${words(n)}\n${run(n, '## AC-#n\nIt MUST open.\n')}`,
    'a long id before many rules': (n) => `---\nid: ${run(n, 'a')}\n---\n${rules(n)}`,
    'a long lead-in above many items': (n) => `If ${words(n)}, servers MUST:\n${items(n)}`,
    'a long paragraph above many pronouns': (n) => `${words(n)}.\n${run(n, '\n- It MUST open #n.')}`,
    'a long header above many rows': (n) => `It MUST be:\n\n|${words(n)}|b|\n|-|-|${run(n, '\n|#n|b|')}`,
    'a long header above many rules': (n) => `|a|${words(n)}|\n|-|-|${run(n, '\n|#n|It MUST open|')}`,
    'faults on one line of front matter': (n) => `---\na: ${run(n, '"b" ')}\n---\n`,
    'aliases in front matter': (n) => `---\n${run(n, 'a#n: &a#n 1\nb#n: *a#n\n')}---\n`,
  },
  'extraction: product.md': {
    'a long heading above many items': (n) => `# ${words(n)}\n${ACCEPTANCE}${items(n)}`,
    'a long header above many rows': (n) => `${ACCEPTANCE}|a|${words(n)}|\n|-|-|${run(n, '\n|a#n|b|')}`,
    'steps without a scenario': (n) => `${ACCEPTANCE}${run(n, '\nGiven a\n')}`,
    'names without steps': (n) => run(n, '\nScenario: a\n\nAnd b\n'),
    'a step of many lines': (n) => `## FR-1 A\n\nGiven a\n${run(n, '\nmore\n')}`,
    'a step of many items': (n) => `## FR-1 A\n\nGiven these:\n${run(n, '\n- more')}`,
    'steps as items': (n) => `${ACCEPTANCE}${run(n, '- And a\n')}`,
    'details under a requirement': (n) => `## FR-1 A\n${run(n, '### a\nb\n')}`,
  },
  'extraction: lockers.feature': {
    'a long name above many scenarios': (n) => `Feature: ${words(n)}${scenarios(n)}`,
    'a long background': (n) => `Feature: a\nBackground:${run(n, '\nGiven a')}${scenarios(n)}`,
    'a long background above many rules': (n) =>
      `Feature: a\nBackground:${run(n, '\nGiven a')}${run(n, '\nRule: a\nBackground:\nGiven a')}`,
    'examples with columns of their own': (n) => `Feature: a\nScenario: a\nGiven a${run(n, '\nExamples:\n|c#n|\n|1|')}`,
    'many tag lines': (n) => `Feature: a\nScenario: a\nGiven a${run(n, '\n@a')}\nScenario: b\nGiven a`,
    'uneven rows': (n) => `Feature: a\nScenario: a\nGiven a\n|a|b|${run(n, '\n|')}`,
  },
  'extraction: rfc9999.txt': {
    'a running header of spaces': (n) => into('rfc9999.txt', 'RFC 9999 ', `${run(n, 'a   ')}\n`),
    'a running header without a date': (n) => into('rfc9999.txt', '[Page 1]\n', `\f\n${run(n, 'a   ')}\n`),
  },
  'extraction: requirements.csv': {
    'one column many times': (n) => `id${run(n, ',text', '\n1', ',a')}`,
    'many columns above short rows': (n) => `text${run(n, ',id#n,I_D')}${run(n * 2, '\na')}`,
    'a long section beside many items': (n) => `section,acceptance criteria\n${words(n)},"${items(n)}"`,
    'a long id beside many items': (n) => `id,acceptance criteria\n${words(n)},"${items(n)}"`,
  },
  'extraction: requirements.json': {
    'a long name above many members': (n) => `[{"text":"a","${words(n)}":{${run(n, '"k#n":1,')}}}]`,
  },
  'drift: prose.mdx': {
    'backticks in code': (n) => `The door MUST send \`\`a${run(n, '`')}a\`\` or "a${run(n, '"')}3".`,
    'one sentence many times': (n) => run(n, 'The door MUST open in 3 s.\n\n'),
  },
  'tags: doors.test.ts': {
    'a long suite around many tests': (n) => `describe('${words(n)}', () => {${run(n, "test('t#n', f);\n")}});`,
    'one tag many times around many tests': (n) =>
      `${run(n, '// @spec: A-1\n')}describe('a', () => {${run(n, "test('t#n', f);\n")}});`,
    'one title many times': (n) => run(n, "test('opens', f);\n"),
  },
  'tags: DoorsTest.kt': {
    'a long package': (n) => into('DoorsTest.kt', 'package ', run(n, 'a.')),
    'a long package above many tests': (n) =>
      `package ${run(n, 'a.')}a\nclass A {${run(n, '@Test fun t#n() { a() }\n')}}`,
  },
  'results: junit.xml': {
    'a long suite around many results': (n) => junit(run(n, '<testcase name="t#n"/>'), words(n)),
    'rows in a name': (n) => junit(run(n, `<testcase classname="a" name="${run(990, '[1]')}x"/>`)),
    'many attributes': (n) => junit(`<testcase ${run(n, 'a#n="1" ')}/>`),
  },
  'results: vitest.json': {
    'a long file above many results': (n) =>
      `{"testResults":[{"name":"${run(n, 'a/')}a.ts","assertionResults":[${run(n, '{"title":"t#n","status":"failed"},')}]}]}`,
  },
  'results: playwright.json': {
    'a long suite around many results': (n) =>
      `{"config":{},"suites":[{"title":"a","suites":[{"title":"${words(n)}","specs":[${run(n, '{"title":"t#n","file":"a.ts","tests":[{"status":"expected","results":[]}]},')}]}]}]}`,
  },
  'project files: specproof.yaml': {
    'many keys': (n) => `${SAMPLES['specproof.yaml']}${run(n, '  k#n: [a]\n')}`,
    'many aliases': (n) => `${SAMPLES['specproof.yaml']}${run(n, '  a#n: &a#n [a]\n  b#n: *a#n\n')}`,
    'blank lines': (n) => into('specproof.yaml', 'sources:', run(n, '\n')),
  },
  'project files: tasks.md': {
    'reminders without end': (n) => into('tasks.md', 'Requirements: ', run(n, '[TODO')),
    'a long number': (n) => into('tasks.md', 'Requirements: ', `${run(n, '1')}x `),
  },
  'conversion: page.html': {
    'spaces in code': (n) => `<pre>a${run(n, ' ')}b</pre>`,
    'a wide row above many narrow ones': (n) => `<table><tr>${run(n, '<td>a')}${run(n, '<tr><td>a')}`,
    'many attributes': (n) => `<p ${run(n, 'a#n ')}>a`,
    'a long link around many words': (n) => `<a href="https://example.com/${run(n, 'a')}">${run(n, 'a<b>b</b>')}</a>`,
  },
  'conversion: ticket.wiki': {
    'links without end': (n) => `|${run(n, '[a|https://a')}\n\n[${run(n, 'a')}|https://${run(n, 'a')}`,
  },
  'sources: notion.json': {
    'blocks in blocks': (n) => chain(n, (next) => [block(next, 'toggle', said('a'), true)]),
    'a synced block twice inside itself': (n) => notion({ row: many(n, 100, () => copyOf('row')) }),
    'synced blocks that each show the next twice': (n) => chain(Math.min(n, 8000), (next) => [next, next].map(copyOf)),
    'a long synced block many times': (n) =>
      notion({ row: many(n, 100, () => copyOf('fold')), fold: [block('a', 'paragraph', said(words(n)))] }),
    'a page inside itself, under another id': (n) =>
      notion(
        { row: many(n, 100, () => block('alias', 'child_page')) },
        { '/v1/pages/alias': { object: 'page', id: 'row', url: '', last_edited_time: '', properties: {} } },
      ),
    'a wide row above many narrow ones': (n) =>
      notion({
        row: [block('grid', 'table', {}, true)],
        grid: many(n, 80, (at) => block('r', 'table_row', { cells: at ? [] : many(n, 3, () => []) })),
      }),
    'many tabs': (n) =>
      notion({ row: [block('fold', 'tab', {}, true)], fold: many(n, 80, () => block('a', 'paragraph', said('a'))) }),
  },
  'sources: figma.json': {
    'layers in layers': (n) =>
      figma(['HERE']).replace(
        '"HERE"',
        run(n * 40, '{"id":"1","name":"","type":"","children":[', JSON.stringify(layer()), ']}'),
      ),
    'layers that wind inwards': (n) =>
      figma(many(n, 100, (at) => (at % 2 ? placed(at, at, 0, n - at) : placed(at, at, n - at, 0)))),
    'a list that goes ever deeper': (n) => figma([layer(listed(n, (at) => at))]),
    'a list below depth zero': (n) => figma([layer(listed(n, (at) => -1 - at))]),
    'a long link around many words': (n) =>
      figma([layer({ ...striped(n), styleOverrideTable: { 1: { hyperlink: { url: `https://${run(n, 'a')}` } } } })]),
    'many sizes of type': (n) => figma(many(n, 80, (at) => layer({ style: { fontSize: at + 1 } }))),
    'a wide row above many narrow ones': (n) =>
      figma([layer({ type: 'TABLE', children: many(n, 60, (at) => placed(at, at % 2 ? at : 0, 1, 1)) })]),
    'a long name above many comments': (n) =>
      figma([], {
        name: words(n),
        comments: many(n, 80, (at) => ({ id: `${at}`, message: 'AC: a', client_meta: { node_id: '0' } })),
      }),
  },
  'sources: linear.json': {
    'fences without end': (n) => linear(`${run(n, '`')}\n${run(n, '``\n')}`),
    'a title of spaces': (n) => linear(`+++${run(n, ' ')}a${END}\n+++ ${run(n, '\\')}\n`),
  },
  'sources: llms.txt': {
    'many pages': (n) => run(n / 8, '- [a](#n.md)\n'),
    'indexes without end': (n) => `- [a](a.md)\n- [b](b/llms.txt)\n${words(n / 8)}`,
    'lists in lists': (n) => `- [a](a.md)\n${run(n, '- ')}[b](b.md)`,
    'links without end': (n) => `- [a](a.md)\n- ${run(n, '[a](')}\n- ${run(n, '[')}`,
    'bare links in one item': (n) => `- ${run(n, 'https://service.test/#n ')}`,
    'a long target of many references': (n) => `- [a](a.md)\n${run(n, '- [b]\n')}\n[b]: ${run(n, 'b')}.pdf`,
  },
  'sources: jira-fields.json': {
    'rich text in rich text': (n) =>
      overlaid('jira-fields.json', { description: 'HERE' }).replace(
        '"HERE"',
        run(n * 100, '{"type":"doc","content":[', '', ']}'),
      ),
    'an item of blank lines': (n) => overlaid('jira-fields.json', { items: [`a${run(n, '\r')}a`] }),
    'a line of spaces': (n) => overlaid('jira-fields.json', { text: `[x]${run(n, ' ')}${END}\n${run(n, ' ')}a` }),
  },
  'sources: issue.md': {
    'a title of spaces': (n) => `SEP${run(n, ' ')}a\n`,
    'fences without end': (n) => into('issue.md', 'high\n', run(n, '~') + run(n, '\u2028```')),
  },
  'sources: pasted.txt': {
    'blank lines': (n) => `Feature: a${run(n, '\n')}a`,
  },
  'SEP form: 12-bells.md': {
    'a status without end': (n) => into('12-bells.md', 'Draft', run(n, ' (') + END),
  },
  'SEP review: change.patch': {
    'a signature without end': (n) => `${SAMPLES['change.patch']}-- \n2.${run(n, '0')}`,
    'a fence without end': (n) => into('change.patch', ' ```\n ', run(n, '~') + END),
    'one rule many times': (n) => patch(run(n, 'The server MUST send `bell/ring` within 5 seconds.\n')),
    'many hunks far down': (n) => run(n, '--- a/f#n.md\n+++ b/f#n.md\n@@ -999999 +999999 @@\n-a\n+b\n'),
  },
  'SEP rows: sep-12.yaml': {
    'colons without end': (n) => into('sep-12.yaml', "text: '", run(n, ': ') + END),
  },
};
