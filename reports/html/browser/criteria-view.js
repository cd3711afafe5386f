import { matchingCriteria, report } from './data.js';
import { byId, el, emptyCard, lazyList, showViews } from './dom.js';
import { GROUPINGS, matrixOf } from './matrix.js';
import { counted, figure, outLink, pill, prose, sectionTrail, stateBar, stateMark } from './parts.js';
import { FILTERS, go, isFiltered, opens } from './route.js';

let drawnFilters;

export function setUpCriteria() {
  const form = byId('filters');
  const filterBy = ({ target }) => go({ view: 'coverage', [target.name]: target.value }, { replace: true });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    go({ view: 'coverage' }, { replace: true });
    byId('criteria').querySelector('.row')?.focus();
  });
  form.addEventListener('input', filterBy);
  // The search box serves every view, so it stands outside its form.
  byId('search').addEventListener('input', filterBy);
  for (const page of report.pages) form.elements.page.append(el('option', { value: page.key }, page.title));
}

export function drawCriteria(route) {
  const filters = JSON.stringify([...FILTERS, 'by'].map((name) => route[name]));
  if (filters === drawnFilters) return;
  drawnFilters = filters;

  for (const field of byId('filters').querySelectorAll('select')) field.value = route[field.name];
  for (const button of byId('grouping').children) button.ariaPressed = String(button.dataset.by === route.by);
  const matches = matchingCriteria(route);
  const whole = counted(report.criteria.length, 'criterion', 'criteria');
  const reason = report.reasons[route.reason - 1];
  const tally = isFiltered(route) ? `${figure(matches.length)} of ${whole}` : whole;
  byId('tally').textContent = reason ? `${tally}, from the verdict: ${reason.message}` : tally;
  byId('clear').hidden = !isFiltered(route);
  const draw = GROUPINGS.has(route.by) ? matrixOf : groupedList;
  byId('criteria').replaceChildren(matches.length ? draw(matches, route) : nothingFound(isFiltered(route)));
  showViews();
}

function nothingFound(filtered) {
  return filtered
    ? emptyCard('No criterion matches', 'Try fewer words, or clear the filters.')
    : emptyCard('No criteria', 'Notices lists the documents that were read, and why each gave none.');
}

export function groupedList(criteria) {
  let previous;
  return lazyList('div.stack', criteria, (criterion, list) => {
    const newPage = criterion.page !== previous?.page;
    if (newPage) list.append(el('section.card.group', null, pageHead(criterion.page)));
    const card = list.lastChild;
    if (newPage || criterion.section !== previous.section) {
      const trail = sectionInPage(criterion);
      if (trail) card.append(el('h3', null, trail));
      card.append(el('ul.rows'));
    }
    card.lastChild.append(el('li', null, criterionRow(criterion)));
    previous = criterion;
  });
}

function sectionInPage({ section, page }) {
  const headings = section.split(' > ');
  return sectionTrail(headings.slice(headings[0] === page.title ? 1 : 0).join(' > '));
}

export function pageHead({ title, path, url, status, counts, inScope }) {
  const share = inScope ? `${counts.passed} of ${inScope} in scope passed` : 'None in scope';
  return el(
    'header',
    null,
    el('h2', null, title, ' ', status && pill(status)),
    el('p.path', null, url ? outLink(url, path) : path),
    el('div.progress', null, share, stateBar(counts)),
  );
}

export function criterionRow({ id, state, text, level, actor, tests, flaky, proven, exclusion }) {
  const change = report.changesById.get(id);
  const facts = [level, actor, tests.length > 0 && counted(tests.length, state === 'planned' ? 'stub' : 'test')].filter(
    Boolean,
  );
  return el(
    'a.row.criterion',
    { ...opens(id), 'data-state': state },
    stateMark(state),
    el(
      'div',
      null,
      el('p.sentence', null, prose(text)),
      exclusion && el('p.reason', null, el('b', null, 'Reason: '), exclusion),
      el(
        'p.meta',
        null,
        el('span.id', null, id),
        facts.map((fact) => el('span', null, fact)),
        flaky && pill('flaky', 'stale'),
        proven && pill('proven'),
        change?.needsReview && pill(change.kind, 'stale'),
      ),
    ),
  );
}
