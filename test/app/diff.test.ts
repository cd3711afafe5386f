import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { changesMarkdown } from '../../reports/markdown/changes.js';
import { diff, extract } from '../../src/index.js';
import { corpus, hasCorpus } from '../support/corpus.js';
import { tempFolder } from '../support/folder.js';
import { LOCKER_SPEC, project } from '../support/project.js';

const kinds = ({ changes }) => changes.map(({ kind }) => kind);

test('two files are one document, whatever their names', async () => {
  const dir = tempFolder({ 'old.md': LOCKER_SPEC, 'new.md': LOCKER_SPEC.replace('3', '5') });
  expect((await diff('old.md', 'new.md', { dir })).changes).toMatchObject([
    { kind: 'changed', before: { path: 'old.md' }, after: { path: 'new.md' }, how: ['value'] },
  ]);
});

test('git refs, ranges and the working tree', async () => {
  const repo = project({ 'specs/lockers.md': LOCKER_SPEC, '.gitignore': 'build\n' });
  const commit = () => [repo.git('add', '-A'), repo.git('commit', '-m', 'work')];
  repo.git('init');
  commit();
  repo.git('checkout', '-b', 'edit');
  repo.edit('specs/lockers.md', '3', '5');
  commit();
  repo.git('checkout', 'main');
  repo.write({ 'other/é refunds.md': 'The server MUST refund a failed delivery.\n' });
  commit();
  repo.edit('specs/lockers.md', 'SHOULD', 'MAY');
  repo.write({ 'build/copy.md': LOCKER_SPEC });

  const between = (older, newer?, options = {}) => diff(older, newer, { dir: repo.root, ...options });
  expect(kinds(await between('main', 'edit'))).toEqual(['changed', 'removed']);
  expect(kinds(await between('main..edit', undefined, { path: ['specs'] }))).toEqual(['changed']);
  expect(kinds(await between('main...edit'))).toEqual(['changed']);
  expect(kinds(await between('main:specs', 'edit:specs'))).toEqual(['changed']);
  for (const sides of [['HEAD'], ['HEAD:specs', 'specs'], ['HEAD:specs/lockers.md', 'specs/lockers.md']]) {
    expect((await between(sides[0], sides[1])).changes).toMatchObject([{ how: ['weakened'] }]);
  }
  await expect(between('nowhere', 'main')).rejects.toThrow('nowhere: no such file, folder, revision or git ref');
  await expect(between('--output=x', 'main')).rejects.toThrow('no such file');
  await expect(between('main', 'edit', { path: ['spex'] })).rejects.toThrow('neither side');
});

describe('revisions', () => {
  const at = (revision, text) => ({ [`docs/specification/${revision}/parcels.mdx`]: text });
  const [weight, twice, label] = [
    (limit) => `Servers MUST refuse a parcel over ${limit} kg.\n\n`,
    'Clients MAY ask twice about a delivery.\n\n',
    'Servers SHOULD print a label for each shelf.\n\n',
  ];
  const sep = (number, type) =>
    `# SEP-${number}: A\n\n- **Status**: Final\n- **Type**: ${type}\n\n## Specification\n\nServers MUST wave ${number} flags.\n`;
  const repository = () =>
    tempFolder({
      ...at('2030-01-01', weight(20) + twice),
      ...at('2031-01-01', weight(25) + twice + label),
      ...at('draft', `${weight(25)}${label}This is \`DRAFT-2032-v2\`.\n`),
      'docs/specification/2031-01-01/changelog.mdx': 'Flags (SEP-7), and an extension (SEP-8).\n',
      'seps/7-flags.md': sep(7, 'Standards Track'),
      'seps/8-more.md': sep(8, 'Extensions Track'),
    });

  test('each criterion has a lifespan, and an extension has none', async () => {
    const dir = repository();
    expect((await extract(['.'], { dir, specVersion: '2031-01-01' })).criteria).toMatchObject([
      { introducedIn: '2030-01-01', changedIn: ['2031-01-01'] },
      { introducedIn: '2030-01-01', removedIn: 'draft' },
      { introducedIn: '2031-01-01', changedIn: [] },
    ]);
    const { criteria } = await extract(['seps'], { dir, history: true });
    expect(criteria.map(({ introducedIn }) => introducedIn)).toEqual(['2031-01-01', undefined]);
  });

  test("the draft goes by its own identifier, and an earlier draft's is refused", async () => {
    const dir = repository();
    expect(kinds(await diff('2031-01-01', 'DRAFT-2032-v2', { dir }))).toEqual(['removed']);
    await expect(diff('2031-01-01', 'DRAFT-2032-v1', { dir })).rejects.toThrow(
      /superseded.*2030-01-01, 2031-01-01, draft, DRAFT-2032-v2/,
    );
  });

  test('a project selects SEPs by that range, and diff finds its spec', async () => {
    const mcp = project({});
    await mcp.json('init', '--spec', repository());
    mcp.edit('specproof.yaml', 'seps: []', 'seps: all');
    const flags = async (...args) =>
      (await mcp.json('coverage', '--page', 'seps', ...args)).criteria.map((c) => c.path);
    expect(await flags()).toEqual(['seps/7-flags.md', 'seps/8-more.md']);
    expect(await flags('--spec-version', '2030-01-01')).toEqual(['seps/8-more.md']);
    expect(await mcp.criterion('25 kg')).toMatchObject({ introducedIn: '2030-01-01' });
    expect(kinds(await mcp.json('diff', '2030-01-01', 'draft', '--actor', 'server', '--level', 'must'))).toEqual([
      'changed',
    ]);
  });
});

describe('Markdown', () => {
  test("a spec's words stay text", async () => {
    const words = String.raw`\<script>x\</script> \[a\](javascript:x) \*b\* @someone https://example.test a|b ${'`<img src=x>`'}`;
    const dir = tempFolder({ 'old.md': 'Nothing.', 'new.md': `The server MUST print ${words}.\n` });
    const markdown = changesMarkdown('<b>', (await diff('old.md', 'new.md', { dir })).changes);
    const html = new MarkdownIt({ html: true, linkify: true }).render(markdown);
    expect(new Set(html.match(/(?<=<)\w+/g))).toEqual(new Set(['h2', 'p', 'strong', 'h3', 'ul', 'li', 'code', 'br']));
    expect(html).toContain('&lt;img src=x&gt;');
    expect(html).not.toContain('@someone');
  });

  test('the most serious comes first, and the least is left out past the limit', async () => {
    const dir = tempFolder({
      'old.md': LOCKER_SPEC,
      'new.md': `${'Users MAY sing. '.repeat(12)}\n\nUsers MAY wave.\n\n${LOCKER_SPEC.replace('MUST NOT', 'MAY')}`,
    });
    const { changes } = await diff('old.md', 'new.md', { dir });
    const whole = changesMarkdown('Changes', changes);
    expect(whole).toMatch(/MUST NOT → MAY.*wave/s);
    expect(changesMarkdown('Changes', changes, whole.length - 1)).toMatch(/MUST NOT → MAY.*sing\.\n\nAnd 1 more/s);
  });
});

test.skipIf(!hasCorpus)(
  'the upgrade checklist to 2026-07-28 has the new error code, and sessions removed',
  async () => {
    const args = ['2025-11-25', '2026-07-28', '--spec', corpus('mcp'), '--actor', 'server', '--format', 'markdown'];
    const { stdout } = await project({}).cli('diff', ...args);
    expect(stdout).toMatch(/resources\.mdx.*-32002 → -32602/);
    expect(stdout.split('### ').find((part) => part.startsWith('Removed'))).toContain('#session-management');
  },
);
