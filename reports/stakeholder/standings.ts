import type { StateCounts } from '../../src/coverage/model.js';
import { inScope, percentText } from '../headline.js';

/** The states as an outsider needs them. What is excluded or does not apply is counted beside these. */
export const STANDINGS = [
  { key: 'met', label: 'Met', meaning: 'Tested against today’s wording, and every test passed.' },
  { key: 'broken', label: 'Not met', meaning: 'A test showed that the product does something else.' },
  { key: 'recheck', label: 'To recheck', meaning: 'Reworded, or its tests gave no result for today’s wording.' },
  { key: 'untested', label: 'Not tested', meaning: 'No working test exists yet. It may or may not be met.' },
] as const;

type Standing = (typeof STANDINGS)[number]['key'];
export type Tally = Record<Standing | 'total', number>;

export function tallyOf(counts: StateCounts[]): Tally {
  const sum = (...keys: (keyof StateCounts)[]): number =>
    counts.reduce((total, one) => keys.reduce((part, key) => part + one[key], total), 0);
  return {
    met: sum('passed'),
    broken: sum('failed'),
    recheck: sum('stale', 'not-run'),
    untested: sum('planned', 'untested'),
    total: counts.reduce((total, one) => total + inScope(one), 0),
  };
}

export function percentMet({ met, total }: Tally): string {
  return percentText(met, total);
}
