import { describe, expect, it } from 'vitest';
import { PAGE, pageText, reviewFiles, reviewRules, SEP_PATH, sepText } from './support.js';

const DOOR = 'When a courier scans a parcel, the server MUST open the locker door within 30 seconds.';
const FULL = 'If the locker is full, servers MUST return an error with code `4090` (Locker Full).';
const findingOf = (...rules) => reviewRules(...rules).review.requirements[0];

describe('satisfied', () => {
  it.each([
    [DOOR, DOOR.replace('MUST', '**MUST**\n')],
    [DOOR, 'The server SHALL open the locker door within 30 seconds if a courier scans a parcel.'],
    ['Servers MUST refuse an expired code.', 'Servers MUST reject expired codes, because a thief could reuse them.'],
    ['Clients MUST show the adress (e.g., on a map).', 'Clients MUST also show the address.'],
    [
      FULL,
      'Servers MUST return an error with:\n\n- code `4090` if the locker is full\n- code `4091` if the door is stuck',
    ],
  ])('%s ← %s', (wanted, stated) => {
    const { review } = reviewRules(wanted, stated);
    expect(review.requirements).toMatchObject([
      { status: 'satisfied', evidence: [{ path: PAGE, hunk: expect.any(String) }] },
    ]);
    expect(review.reasons).toEqual([]);
    expect(review.verdict).toBe('pass');
  });
});

describe('violated', () => {
  it.each([
    [DOOR, DOOR.replace('MUST', 'SHOULD'), ['level'], /MUST where .*lockers.mdx:5 says SHOULD/],
    [DOOR, DOOR.replace('MUST', 'MUST NOT'), ['level'], /says MUST NOT/],
    [DOOR, DOOR.replace('30', '60'), ['value'], /30 second .* 60 second/],
    [DOOR, DOOR.replace('seconds', 'minutes'), ['value'], /30 minute/],
    [FULL, FULL.replace('4090', '4091').replace('MUST', 'MAY'), ['level', 'value'], /MUST with 4090 .* MAY with 4091/],
    ['The `size` of a parcel MUST be >= 0.', 'The `size` of a parcel MUST be > 0.', ['value'], />= 0/],
    ['Clients MUST send the `Locker-Id` header.', 'Clients MUST send the `Door-Id` header.', ['value'], /Door-Id/],
    [
      FULL,
      'Servers SHOULD return errors for common faults:\n\n- Locker full: `4090`\n- Door stuck: `4091`',
      ['level'],
      /SHOULD/,
    ],
  ])('%s ← %s', (wanted, stated, differs, reason) => {
    const { review } = reviewRules(wanted, stated, '', { allowUnclear: true });
    expect(review.requirements).toMatchObject([{ status: 'violated', differs, reason: expect.stringMatching(reason) }]);
    expect(review.verdict).toBe('fail');
  });

  it('when the change removes the rule', () => {
    expect(findingOf(DOOR, '', DOOR)).toMatchObject({ status: 'violated', differs: ['removed'] });
  });
});

describe('unclear', () => {
  it.each([
    [DOOR, DOOR.replace('server', 'client'), /different parties/],
    ['Servers MUST keep `size` < `room`.', 'Servers MUST keep `size` > `room`.', /operators differ/],
    [...['open', 'shut'].map((end) => `Servers MUST keep ${'each door and '.repeat(300)}the gate ${end}.`), /too long/],
    [DOOR, DOOR.replace('open', 'close'), /"open" where the spec says "close"/],
    [DOOR, DOOR.replace(' within 30 seconds', ''), /only the SEP says/],
    [DOOR, DOOR.replace('a parcel', 'a prepaid parcel'), /only the spec says “prepaid”/],
    [DOOR, DOOR.replace('seconds', 'seconds unless it is night'), /conditions differ/],
    [DOOR, DOOR.replace('scans', 'does not scan'), /negation/],
    [DOOR, DOOR.replace('MUST', 'must'), /no MUST/],
    [DOOR, `${DOOR}\n\n${DOOR.replace('MUST', 'MAY')}`, /says both/],
    ['Servers MUST lock the door before the alarm.', 'Servers MUST lock the alarm before the door.', /traded places/],
    [
      'A client MUST name the server and the client.',
      'A client MUST name the server and the server.',
      /"client" .* "server"/,
    ],
    ['Servers MUST refuse it (e.g., `400`).', 'Servers MUST refuse it (e.g., `409`).', /examples or references/],
    ['Servers MUST log the time and the door.', 'Servers MUST log the time or the door.', /"and" .* "or"/],
    ['Servers MUST move parcels to the depot.', 'Servers MUST move parcels from the depot.', /"to" .* "from"/],
    ['Servers MUST NOT keep an expired pickup code.', 'Servers MUST discard an expired pickup code.', /not a MUST NOT/],
  ])('%s ← %s', (wanted, stated, reason) => {
    const { review } = reviewRules(wanted, stated);
    expect(review.requirements).toMatchObject([{ status: 'unclear', reason: expect.stringMatching(reason) }]);
    expect(review.verdict).toBe('fail');
  });

  it('may be allowed, but never passes a change that satisfies nothing', () => {
    const vague = DOOR.replace('a parcel', 'a prepaid parcel');
    const verdictOf = (...rules) => reviewRules(...rules, '', { allowUnclear: true }).review.verdict;
    expect(verdictOf(`${DOOR}\n\n${FULL}`, `${vague}\n\n${FULL}`)).toBe('pass');
    expect(verdictOf(DOOR, vague)).toBe('fail');
  });

  it("does not call a sibling's rule a violation", () => {
    const [small, large] = ['A locker of size 1 MUST hold 5 kg.', 'A locker of size 2 MUST hold 9 kg.'];
    const { requirements } = reviewRules(`${small}\n\n${large}`, small).review;
    expect(requirements.map(({ status }) => status)).toEqual(['satisfied', 'unclear']);
  });
});

describe('not addressed', () => {
  it('says what was looked for', () => {
    expect(findingOf(DOOR, FULL)).toMatchObject({
      status: 'not_addressed',
      reason: expect.stringContaining('open the locker'),
    });
  });

  it('does not fail a rule that the spec already holds', () => {
    const { review } = reviewRules(`${DOOR}\n\n${FULL}`, `${DOOR}\n\n${FULL}`, DOOR);
    expect(review.requirements).toMatchObject([
      { status: 'not_addressed', alreadyStated: true },
      { status: 'satisfied' },
    ]);
    expect(review.verdict).toBe('pass');
  });

  it('takes no rule from a released revision for one that the draft holds', () => {
    const released = { 'docs/specification/2025-01-01/lockers.mdx': pageText(DOOR) };
    const { review } = reviewFiles(sepText(DOOR), released, { ...released, [PAGE]: pageText(FULL) });
    expect(review.requirements[0].alreadyStated).toBeUndefined();
  });

  const sep = sepText(DOOR);
  it.each([
    [SEP_PATH, sep],
    ['docs/community/seps/77-lockers.mdx', pageText(DOOR)],
    ['site/lockers.mdx', `---\ntitle: "SEP-77: Parcel lockers"\n---\n\n${DOOR}\n`],
    ['site/copy.md', `# Lockers\n\n${sep.slice(sep.indexOf('## Abstract'))}`],
    ['site/built.md', `<!-- DO NOT EDIT -->\n\n${pageText(DOOR)}`],
    ['changelog.md', pageText(DOOR)],
  ])('when only %s says it', (path, body) => {
    const { review } = reviewFiles(sep, {}, { [path]: body });
    expect(review.summary).toMatchObject({ satisfied: 0, not_addressed: 1 });
    expect(review.implementation_issues).toMatchObject([{ check: 14, severity: 'error' }]);
    expect(review.unaccounted).toEqual([]);
  });
});

it.each([
  ['a code block', PAGE, pageText(`\`\`\`\n${DOOR}\n\`\`\``)],
  ['a comment', PAGE, pageText(`{/* ${DOOR} */}`)],
  ['a blog post', 'blog/lockers.md', pageText(DOOR)],
  ['a schema', 'schema/draft/schema.ts', `/**\n * ${DOOR}\n */\n`],
])('is not satisfied by %s', (_, path, body) => {
  const before = { [PAGE]: pageText('') };
  expect(reviewFiles(sepText(DOOR), before, { ...before, [path]: body }).review.summary.unclear).toBe(1);
});

it('lists the changes that no requirement accounts for', () => {
  const before = { [PAGE]: pageText('Clients MAY ring a bell.\n\nCouriers SHOULD wear a yellow badge.') };
  const after = {
    [PAGE]: pageText(`${DOOR}\n\nCouriers MUST wear a yellow badge.\n\nHosts MUST NOT sell addresses.`),
    'docs/specification/draft/index.mdx': 'Welcome.\n',
  };
  const { review } = reviewFiles(sepText(DOOR), before, after);
  expect(review.unaccounted.map(({ kind, text }) => `${kind}: ${text}`)).toEqual([
    'removed: Clients MAY ring a bell.',
    'changed: Couriers MUST wear a yellow badge.',
    'added: Hosts MUST NOT sell addresses.',
    'text: Welcome.',
  ]);
  expect(review.reasons).toMatchObject([{ severity: 'warning' }]);
});

it('fails a SEP with no requirement, or with a broken form', () => {
  expect(reviewRules('Lockers are nice.', DOOR).review.reasons[0].message).toMatch(/states no requirement/);
  const { review } = reviewFiles(
    sepText(DOOR).replace(/^- \*\*(Status|Type).*\n/gm, ''),
    {},
    { [PAGE]: pageText(DOOR) },
  );
  expect(review).toMatchObject({ verdict: 'fail', form: { verdict: 'fail' }, requirements: [{ status: 'satisfied' }] });
});
