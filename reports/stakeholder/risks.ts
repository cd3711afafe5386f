// The gate's own messages name files, hosts and commands, so each reason is told afresh from its code.
import { idsOf } from '../../src/coverage/gate/facts.js';
import type { GateReason } from '../../src/coverage/model.js';
import { count } from '../../src/support/words.js';
import { HARMLESS_REASONS, withoutVerdict } from '../headline.js';
import type { ReportData } from '../model.js';
import type { Scrubber } from './scrub.js';

export interface Risk {
  blocks: boolean;
  title: string;
  detail: string;
  /** The criteria concerned. */
  ids: string[];
}

/** Most telling first. `{n}` stands for "3 requirements", `{is|are}` for the form that agrees with it. */
const WORDS: Record<string, [title: string, detail: string]> = {
  'no-criteria': ['No requirements were found', 'There is nothing to measure the product against.'],
  'unread-source': ['Part of the specification could not be read', 'Requirements may have changed unseen.'],
  'empty-source': ['Part of the specification gave no requirements', 'Whatever it asks for is not being counted.'],
  'no-lock': ['There is no record of the reviewed wording', 'Requirements may have changed unseen.'],
  'incomplete-run': ['Testing did not finish', 'The tests that did not run may be failing.'],
  failed: ['{n} {is|are} not met', 'The product does not do what the specification demands.'],
  regressed: ['{n} {is|are} no longer shown to be met', 'This release proves less than an earlier one did.'],
  'nothing-passed': [
    'No requirement has been shown to be met',
    'Nothing shows yet that the product works as specified.',
  ],
  'secret-in-evidence': [
    'Test records for {n} hold a credential',
    'It has to be revoked before the records are shared.',
  ],
  stale: ['{n} changed after testing', 'The tests were written for wording that no longer stands.'],
  removed: ['{n} with tests left the specification', 'Nobody has confirmed that this was intended.'],
  'no-result': ['{n} could not be checked', 'Tests exist, but were blocked or have not run since the last change.'],
  'tolerated-failure': [
    '{n} failed without blocking the release',
    'The release rules allow this, but users may notice.',
  ],
  waived: ['A known gap was accepted for {n}', ''],
  'excluded-failure': ['{n} failed, but {was|were} set aside', 'The failure is left out of the figures above.'],
  threshold: ['Less is proved than was agreed', 'The share of requirements met is below the team’s target.'],
  ratchet: ['The share of requirements met has fallen', 'New requirements came without passing tests.'],
  'unknown-must': ['{n} {is|are} mandatory but unverified', 'Nobody knows yet whether the product complies.'],
  'other-commit': ['{n} passed on another version of the product', 'The results may not hold for this one.'],
  uncommitted: ['The product has edits that belong to no version', 'The results may not hold for what is released.'],
  flaky: ['{n} gave unsteady results', 'A test passed only on a second try, so a fault may come and go.'],
  'unlinked-failure': ['A test outside the specification failed', 'Something is broken, and no requirement shows it.'],
  'missing-tests': ['Some tests could not be found', 'The requirements that they covered show as not tested.'],
  'no-evidence': ['{n} passed without a record', 'A reviewer has nothing to check the result against.'],
  'unaccounted-change': ['The product changed outside the specification', 'No requirement or test covers the change.'],
  unreviewed: ['{n} changed without review', 'Nobody has confirmed the new wording.'],
  'expired-waiver': ['An exception for {n} has run out', 'It no longer excuses anything.'],
  'unknown-tag': ['Some tests refer to unknown requirements', 'Their results are not counted, even if they fail.'],
  'orphan-tests': ['Some tests belong to no requirement', 'They check behaviour that nobody has asked for.'],
  'unaccounted-support': ['Supporting files changed untested', 'They may affect the product indirectly.'],
};
const UNNAMED: [string, string] = ['Another release rule is not met', 'The team’s own report has the details.'];

/** Those that block the release first. */
export function risksOf(data: ReportData, scrub: Scrubber): Risk[] {
  const order = Object.keys(WORDS);
  const rank = ({ severity, code }: GateReason): number =>
    (severity === 'error' ? 0 : 100) + (order.includes(code) ? order.indexOf(code) : order.length);
  const told = merged(data.gate.reasons.filter(({ code }) => !HARMLESS_REASONS.includes(code)))
    .sort((a, b) => rank(a) - rank(b))
    .map(({ code, severity, ids, message }): Risk => {
      const [title, detail] = WORDS[code] ?? UNNAMED;
      const blocks = severity === 'error';
      const broken = code === 'failed' && data.criteria.find(({ id }) => id === ids[0]);
      const example = broken && `${ids.length > 1 ? 'For example: ' : ''}“${scrub.prose(broken.text, 90)}”`;
      return { blocks, title: fill(title, ids.length), detail: example || detail || scrub.prose(message, 110), ids };
    });
  return [...told, ...unremarked(data, new Set(told.flatMap(({ ids }) => ids)))];
}

function merged(reasons: GateReason[]): GateReason[] {
  const byKind = new Map<string, GateReason>();
  for (const reason of reasons) {
    const key = `${reason.code} ${reason.severity}`;
    const first = byKind.get(key);
    byKind.set(key, first ? { ...first, ids: [...new Set([...first.ids, ...reason.ids])] } : reason);
  }
  return [...byKind.values()];
}

/** What the gate lets by in silence is still no clean result. */
function unremarked({ criteria, summary, trend }: ReportData, told: ReadonlySet<string>): Risk[] {
  const risk = (title: string, detail: string, ids: string[]): Risk[] =>
    ids.length > 0 ? [{ blocks: false, title: fill(title, ids.length), detail, ids }] : [];
  const untold = criteria.filter(({ id }) => !told.has(id));
  const idsIn = (...states: string[]): string[] => idsOf(untold.filter(({ state }) => states.includes(state)));
  const partial = {
    title: 'The latest run covered only some tests',
    detail: 'The other results are from earlier runs.',
  };
  const unverified = idsIn('stale', 'not-run', 'planned', 'untested');
  const others = unverified.length < withoutVerdict(summary) ? 'Another {n}' : '{n}';
  return [
    ...risk(...(WORDS['tolerated-failure'] ?? UNNAMED), idsIn('failed')),
    ...(trend.at(-1)?.subset ? [{ ...partial, blocks: false, ids: [] }] : []),
    ...risk(...(WORDS.flaky ?? UNNAMED), idsOf(untold.filter(({ flaky }) => flaky))),
    ...risk(`${others} {is|are} unverified`, 'The release rules do not ask for proof of these.', unverified),
  ];
}

export function fill(template: string, amount: number): string {
  return template
    .replace('{n}', count(amount, 'requirement'))
    .replace(/\{(\w+)\|(\w+)\}/g, (_, one: string, many: string) => (amount === 1 ? one : many));
}
