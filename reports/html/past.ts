import { STATES, type State } from '../../src/coverage/model.js';
import { groupBy } from '../../src/support/collections.js';
import { percentPassed } from '../headline.js';
import type { ReportData } from '../model.js';

/** How many state changes the page holds. The latest runs are served first. */
const CHANGE_LIMIT = 20_000;

/** A criterion's place in the report, or its id where it has none. */
export type Referrer = (id: string) => number | string;

/** The runs, oldest first, each with its `[criterion, before, after]`. */
export function trendEntries({ trend, history }: ReportData, refer: Referrer): object[] {
  const byRun = groupBy(history, ({ runId }) => runId);
  let room = CHANGE_LIMIT;
  const latestFirst = trend.toReversed().map(({ summary: { byLevel: _, ...counts }, ...run }) => {
    const all = byRun.get(run.id) ?? [];
    const kept = all.toSorted((a, b) => Number(b.after === 'failed') - Number(a.after === 'failed')).slice(0, room);
    room -= kept.length;
    const changes = kept.map(({ id, before, after }) => [refer(id), before, after]);
    return { ...run, counts, percent: percentPassed(counts), changes, changeCount: all.length };
  });
  return latestFirst.reverse();
}

/** `states` has a character for each of `ids`: its state's index, or a dash where that spec lacks it. */
export function otherEntries({ others }: ReportData, ids: string[]): object[] {
  const digitOf = (state: State | undefined): string => (state ? String(STATES.indexOf(state)) : '-');
  return others.map(({ summary: { byLevel: _, ...counts }, states, ...other }) => {
    const stateById = new Map(Object.entries(states));
    return { ...other, counts, states: ids.map((id) => digitOf(stateById.get(id))).join('') };
  });
}
