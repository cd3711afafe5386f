import { report } from './data.js';
import { card, el, emptyCard, lazyList, lazyTable } from './dom.js';
import {
  countCells,
  counted,
  figure,
  moment,
  pill,
  prose,
  shortCommit,
  stateHeadings,
  stateMark,
  statesIn,
} from './parts.js';
import { opens } from './route.js';

export function trendCards() {
  const { trend } = report;
  if (!trend.length) return [emptyCard('No runs yet', 'Each specproof run adds a column here.')];
  const states = statesIn(trend);
  const key = el(
    'p.key',
    null,
    states.map((state) => stateMark(state)),
  );
  const latestFirst = trend.toReversed();
  const table = lazyTable(['Run', ...stateHeadings(states)], latestFirst, (run) => [
    el('th', { scope: 'row' }, runName(run)),
    countCells(run.counts, states),
  ]);
  const changed = latestFirst.filter(({ changeCount }) => changeCount > 0);
  return [
    card(
      'Criteria by state',
      `The last ${counted(trend.length, 'run')} of this target, oldest first, each with the share passed of the criteria in scope.`,
      trendChart(trend, states),
      key,
    ),
    changed.length > 0 && card('What each run changed', 'Against the run before it.', changed.map(runChanges)),
    card('Runs', 'The latest first.', table),
  ];
}

function trendChart(trend, states) {
  const top = Math.max(1, ...trend.map(({ counts }) => counts.total));
  const columns = trend.map(({ counts, percent, startedAt }) => {
    const present = states.filter((state) => counts[state]);
    const words = present.map((state) => `${counts[state]} ${report.states[state].label.toLowerCase()}`).join(', ');
    const slices = present.map((state) => el('i', { 'data-state': state, style: `flex-grow:${counts[state]}` }));
    const label = `${moment(startedAt)}: ${words || 'no criteria'}`;
    return el(
      'div.column',
      { role: 'img', 'aria-label': label, title: label },
      el('small', null, percent),
      el('span', { style: `height:${(counts.total * 180) / top}px` }, slices),
      el('small', null, startedAt.slice(5, 10), el('br'), startedAt.slice(11, 16)),
    );
  });
  const scale = el(
    'div.scale',
    { 'aria-hidden': 'true' },
    [top, 0].map((value) => el('small', null, figure(value))),
  );
  return el('div.chart', null, scale, el('div.scroller.latest', { tabindex: 0 }, el('div.plot', null, columns)));
}

function runName({ id, startedAt, commit, subset }) {
  const facts = [commit && el('span.id', null, shortCommit(commit)), subset && pill(`subset: ${subset}`)];
  return [el('span', { title: id }, moment(startedAt)), facts.some(Boolean) && el('span.meta', null, facts)];
}

function runChanges({ startedAt, changes, changeCount }, at) {
  const rows = lazyList('ul.rows', changes, (change, list) => list.append(el('li', null, stateChangeRow(change))));
  return el(
    'details.run',
    { open: at === 0 && changeCount <= 10 && '' },
    el('summary', null, el('b', null, moment(startedAt)), ' ', el('span.note', null, counted(changeCount, 'change'))),
    rows,
    changes.length < changeCount &&
      el('p.notice.note', null, `${figure(changeCount - changes.length)} more are left out.`),
  );
}

function stateChangeRow([criterion, before, after]) {
  const words = el(
    'div',
    null,
    criterion.text && el('p.sentence', null, prose(criterion.text)),
    el('p.meta.id', null, criterion.id),
  );
  return el(
    criterion.text ? 'a.row.step' : 'div.row.step',
    criterion.text ? opens(criterion.id) : null,
    transition(before, after),
    words,
  );
}

export function transition(before, after) {
  const side = (state, absent) => (state ? stateMark(state) : pill(absent));
  return el('span.transition', null, side(before, 'new'), '→', side(after, 'gone'));
}
