// The verdict and the share passed, as every report and the command line give them.
import type { GateVerdict, StateCounts, Summary } from '../src/coverage/model.js';
import { count, countCriteria, numberText } from '../src/support/words.js';

export const TONES = ['green', 'amber', 'red'] as const;
export type Tone = (typeof TONES)[number];

export interface Headline {
  /** Green takes more than the gate does: every criterion in scope passed, and nothing is warned of. */
  tone: Tone;
  /** What keeps a gate that passes from being green. */
  qualifier?: 'with gaps' | 'with warnings';
  title: string;
  /** The share passed with its denominator, and what that leaves out. */
  share: string;
  /** What a pass that is not green does not mean. */
  caveat?: string;
}

/** Housekeeping, which puts nothing at risk. */
export const HARMLESS_REASONS = ['unused-waiver'];

export function headlineOf({ gate, summary }: { gate: GateVerdict; summary: Summary }): Headline {
  const share = shareText(summary);
  if (gate.verdict !== 'pass') return { tone: 'red', title: 'Gate failed', share };
  const amber = (qualifier: Headline['qualifier'], caveat: string): Headline => {
    return { tone: 'amber', qualifier, title: `Gate passed, ${qualifier}`, share, caveat };
  };
  if (summary.passed === 0 || summary.passed < inScope(summary))
    return amber('with gaps', `The policy allows a release. That does not mean the spec is met: ${gapsText(summary)}.`);
  const warnings = gate.reasons.filter(({ code }) => !HARMLESS_REASONS.includes(code)).length;
  if (warnings > 0) return amber('with warnings', `The policy allows a release despite ${count(warnings, 'warning')}.`);
  return { tone: 'green', title: 'Gate passed', share };
}

/** The denominator of every share, as of the gate's thresholds. */
export function inScope(counts: StateCounts): number {
  return counts.total - counts.excluded - counts['not-applicable'];
}

/** Those in scope that neither passed nor failed. */
export function withoutVerdict(counts: StateCounts): number {
  return inScope(counts) - counts.passed - counts.failed;
}

/** Rounded down, so that 100% means all. */
export function percentText(part: number, whole: number): string {
  if (whole === 0) return '–';
  const percent = Math.floor((100 * part) / whole);
  return percent === 0 && part > 0 ? '<1%' : `${percent}%`;
}

export function percentPassed(counts: StateCounts): string {
  return percentText(counts.passed, inScope(counts));
}

export function shareText(counts: StateCounts): string {
  if (counts.total === 0) return 'No criteria were found.';
  const scope = inScope(counts);
  const share =
    scope === 0
      ? 'No criterion is in scope.'
      : `${numberText(counts.passed)} of ${countCriteria(scope)} in scope passed (${percentPassed(counts)}).`;
  const outside = amountsText([counts.excluded, 'excluded'], [counts['not-applicable'], 'not applicable']);
  return outside ? `${share} Out of scope: ${outside}.` : share;
}

function gapsText(summary: Summary): string {
  const open = withoutVerdict(summary);
  const gaps = amountsText([summary.failed, 'failed'], [open, `${open === 1 ? 'has' : 'have'} no verdict`]);
  const levels = [summary.byLevel.MUST, summary.byLevel['MUST NOT']];
  const sum = (of: (counts: StateCounts) => number): number => levels.reduce((total, one) => total + of(one), 0);
  const [openMusts, musts] = [sum(withoutVerdict), sum(inScope)];
  const ofMusts = openMusts > 0 ? `, including ${numberText(openMusts)} of the ${numberText(musts)} at MUST level` : '';
  return (gaps || 'nothing has passed') + ofMusts;
}

function amountsText(...amounts: [amount: number, words: string][]): string {
  return amounts.flatMap(([amount, words]) => (amount > 0 ? `${numberText(amount)} ${words}` : [])).join(' and ');
}
