import { headlineOf, shareText, type Tone } from '../../../reports/headline.js';
import type { Tally } from '../../app/running/recorder.js';
import { type GateVerdict, STATES, type Summary } from '../../coverage/model.js';
import { countCriteria, listSome, numberText } from '../../support/words.js';
import { STATE_TINTS } from './criteria.js';
import { paint, printable, type Tint } from './style.js';

const TINTS: Record<Tone, Tint> = { green: 'green', amber: 'yellow', red: 'red' };

export function summaryText(summary: Summary): string[] {
  const parts = STATES.filter((state) => summary[state] > 0).map((state) =>
    paint(STATE_TINTS[state], `${numberText(summary[state])} ${state}`),
  );
  const total = countCriteria(summary.total);
  return summary.total > 0 ? [`${total}: ${parts.join(', ')}`, shareText(summary)] : [total];
}

export function tallyText(tally: Tally): string {
  const parts = Object.entries(tally).flatMap(([status, amount]) =>
    amount > 0 ? [`${numberText(amount)} ${status}`] : [],
  );
  return `Results: ${parts.join(', ') || 'none'}`;
}

export function verdictText(verdict: 'pass' | 'fail'): string {
  return paint(verdict === 'pass' ? 'green' : 'red', verdict);
}

export function gateText(gate: GateVerdict, summary: Summary): string[] {
  const { verdict, reasons } = gate;
  const { tone, qualifier, caveat } = headlineOf({ gate, summary });
  return [
    `Gate: ${paint(TINTS[tone], qualifier ? `${verdict}, ${qualifier}` : verdict)}`,
    ...(caveat ? [`  ${caveat}`] : []),
    ...reasons.flatMap(({ severity, message, impact, ids, items = [], next }) => [
      `  ${paint(severity === 'error' ? 'red' : 'yellow', severity)}: ${printable(message)} ${paint('dim', impact)}`,
      ...(ids.length > 0 ? [`    ${listSome(ids, 5)}`] : []),
      // The message names the first five itself.
      ...(items.length > 5 ? [`    ${printable(listSome(items, 100))}`] : []),
      `    Next: ${printable(next)}`,
    ]),
  ];
}
