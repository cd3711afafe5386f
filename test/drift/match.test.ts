import { expect, it } from 'vitest';
import { diffCriteria } from '../../src/drift/diff.js';
import { matchCriteria } from '../../src/drift/match.js';
import { criterion } from './criteria.js';

const kinds = (before, after) => diffCriteria(before, after).map(({ kind }) => kind);
const partnerOf = (one, before, after) => matchCriteria(before, after).find((pair) => pair.before === one)?.after;

it.each([
  ['Timeout MUST be 30.', 'Timeout MUST be 60.'],
  ['Servers MAY log.', 'Servers MUST NOT log.'],
  ['The fee MUST be `low`.', 'The fee MUST be `high`.'],
  ['Carts MUST expire.', 'Carts MUST expire, unless a signed-in buyer pinned them during checkout.'],
  ['连续5次失败后锁定账户', '连续3次失败后锁定账户'],
  ['パスワードは8文字以上とする', 'パスワードは12文字以上とする'],
])('pairs %s with %s', (before, after) => {
  expect(kinds([criterion(before)], [criterion(after)])).toEqual(['changed']);
  expect(kinds([criterion(before)], [criterion(after, { path: 'renamed.md' })])).toEqual(['changed']);
});

it.each([
  ['The server MUST log every request.', 'The server MUST encrypt stored passwords.'],
  ['Servers MUST log.', 'Servers MUST retry.'],
  ['用户可以导出报表', '系统每天备份数据库'],
])('keeps %s apart from %s, even under one id', (before, after) => {
  expect(kinds([criterion(before, { id: 'A' })], [criterion(after, { id: 'A' })])).toEqual(['removed', 'added']);
});

it('knows which of two identical sentences was edited', () => {
  const before = ['Carts', 'Bills'].map((section) => criterion('It MUST expire in 5 days.', { section }));
  const after = [criterion('It MUST expire in 9 days.', { section: 'Carts' }), { ...before[1] }];
  expect(diffCriteria(before, after)).toMatchObject([{ kind: 'changed', before: { section: 'Carts' } }]);
});

it('tells identical sentences apart by their neighbours when pages and headings are renamed', () => {
  const page = (path, section, neighbour) =>
    ['Input MUST be checked.', neighbour].map((text) => criterion(text, { path, section }));
  const before = [...page('a.md', 'One', 'Carts MUST expire.'), ...page('b.md', 'Two', 'Bills MUST add up.')];
  const after = [...page('c.md', 'Three', 'Bills MUST add up.'), ...page('d.md', 'Four', 'Carts MUST expire.')];
  expect(partnerOf(before[0], before, after)).toBe(after[2]);
});

it('sees two sections trade their limits', () => {
  const plans = (...limits) =>
    ['Free', 'Paid'].map((section, at) => criterion(`Uploads MUST stop at ${limits[at]} files.`, { section }));
  expect(kinds(plans(10, 500), plans(500, 10))).toEqual(['changed', 'changed']);
});

it('sees a trade among three sections, between pages, and beside another move', () => {
  const at = (field, places, limits) =>
    places.map((place, n) => criterion(`Uploads MUST stop at ${limits[n]} files.`, { [field]: place }));
  const plans = ['Free', 'Paid', 'Team'];
  expect(kinds(at('section', plans, [1, 2, 3]), at('section', plans, [2, 3, 1]))).toEqual(Array(3).fill('changed'));
  const pages = ['free.md', 'paid.md'];
  expect(kinds(at('path', pages, [1, 2]), at('path', pages, [2, 1]))).toEqual(['changed', 'changed']);
  const beside = (limits, section) => [
    ...at('section', ['Free', 'Paid'], limits),
    criterion('Bells MAY ring.', { section }),
  ];
  expect(kinds(beside([1, 2], 'Bells'), beside([2, 1], 'Sounds'))).toEqual(['changed', 'changed', 'moved']);
  // All that stood under the heading went along, so it is the heading that changed.
  expect(kinds(beside([1, 2], 'Free'), beside([2, 1], 'Paid'))).toEqual(Array(3).fill('moved'));
});

it('pairs a split list with the part that replaces one of its values', () => {
  const before = ['The server SHOULD answer with a status code:\n- Missing parcel: `410`\n- Busy depot: `503`'];
  const after = [
    'The server SHOULD answer `503` for a busy depot.',
    'For an unknown parcel, the server MUST answer with status `404`.',
  ];
  const [changed, added] = diffCriteria(...[before, after].map((texts) => texts.map((text) => criterion(text))));
  expect(changed.values).toContainEqual({ before: '410', after: '404' });
  expect(added).toMatchObject({ kind: 'added', after: { text: after[0] } });
});

it('does not pair items for their lead-in alone, and follows one whose lead-in was rewritten', () => {
  const leadIn = 'When a returning buyer opens the checkout page on a new device: ';
  const before = [criterion(`${leadIn}The shop MUST ask for the password.`)];
  expect(kinds(before, [criterion(`${leadIn}Saved cards MUST stay hidden.`)])).toEqual(['removed', 'added']);
  expect(kinds(before, [criterion('After ten idle minutes: The shop MUST ask for the password.')])).toEqual([
    'changed',
  ]);
});

const numbered = (texts) => texts.map((text, at) => criterion(text, { authorId: `FR-${at}`, id: `SHOP-FR-${at}` }));

it("follows the author's id through a complete rewrite", () => {
  expect(kinds(numbered(['Carts MUST expire.']), numbered(['Baskets SHOULD vanish.']))).toEqual(['changed']);
});

it('follows the wording when requirements are renumbered, and says so', () => {
  const texts = ['Carts MUST expire.', 'Bills MUST add up.'];
  expect(diffCriteria(numbered(texts), numbered(['Guests MAY browse.', ...texts]))).toMatchObject([
    { kind: 'added', after: { authorId: 'FR-0' } },
    { kind: 'moved', before: { authorId: 'FR-0' }, after: { authorId: 'FR-1' } },
    { kind: 'moved', before: { authorId: 'FR-1' }, after: { authorId: 'FR-2' } },
  ]);
});

it('follows a requirement that was renumbered and edited at once', () => {
  const before = numbered(['Carts MUST expire after 5 days.', 'Bills MUST add up.']);
  const after = numbered(['Guests MAY browse.', 'Carts MUST expire after 9 days.', 'Bills MUST add up.']);
  expect(partnerOf(before[0], before, after)).toBe(after[1]);
});

it('finds each partner among thousands of templated sentences in one section', () => {
  const words = ['cart', 'bill', 'coupon', 'parcel', 'refund', 'review', 'invoice', 'voucher'];
  const spec = (limit) =>
    Array.from({ length: 2000 }, (_, at) => {
      const [a, b, c, d] = [1, 8, 64, 512].map((step) => words[Math.floor(at / step) % 8]);
      return criterion(`A ${a} MUST link its ${b} to each ${c} of the ${d} within ${limit} days.`, { line: at });
    });
  const wrong = matchCriteria(spec(5), spec(9)).filter(({ before, after }) => before?.line !== after?.line);
  expect(wrong.length).toBe(0);
});
