import { groupedList, pageHead } from './criteria-view.js';
import { report } from './data.js';
import { byId, el, emptyCard, icon, lazyList, showViews } from './dom.js';
import { stateBar, stateMark } from './parts.js';
import { go, hrefOf, opens } from './route.js';

const pageLinks = new Map();
/** The marks of the page on show, by criterion. */
const marks = new Map();
let shownPage;
let shownAnchor;

export function setUpSpec() {
  const picker = byId('page-picker');
  for (const { key, title } of report.pages) picker.append(el('option', { value: key }, title));
  picker.addEventListener('input', () => go({ doc: picker.value, at: '' }));
  byId('pages').append(lazyList('div', report.pages, (page, list) => list.append(pageLink(page))));
  if (report.pages.length > 0) return;
  const hint = 'Notices lists the documents that were read, and why each gave none.';
  byId('view-spec').replaceChildren(el('div.stack', null, emptyCard('No criteria', hint)));
}

function pageLink(page) {
  const { key, title, path, counts, inScope } = page;
  const alarm = ['failed', 'stale'].find((state) => counts[state]);
  const link = el(
    'a.page-link',
    { href: hrefOf({ doc: key }), title: path, 'aria-current': String(page === shownPage) },
    el('span', null, title),
    el(
      'small.score',
      null,
      alarm && stateMark(alarm, el('span.unseen', null, alarm)),
      inScope ? `${counts.passed}/${inScope}` : '–',
    ),
    stateBar(counts),
  );
  pageLinks.set(page, link);
  return link;
}

export function drawSpec(route) {
  const opened = report.criteriaById.get(route.id);
  const pointedAt = report.criteriaById.get(route.at);
  const page = opened?.page ?? report.pages.find(({ key }) => key === route.doc) ?? report.pages[0];
  if (!page) return;
  // Closing a criterion must leave the reader on its page.
  if (opened && route.doc !== page.key) history.replaceState(null, '', hrefOf({ ...route, doc: page.key, at: '' }));
  if (page !== shownPage) turnTo(page);
  for (const mark of byId('reader').querySelectorAll('.current')) mark.classList.remove('current');
  for (const mark of marks.get(opened ?? pointedAt) ?? []) mark.classList.add('current');
  if (opened) marks.get(opened)?.[0].scrollIntoView({ block: 'nearest' });
  else if (route.at !== shownAnchor) {
    const heading = byId('reader').querySelector(`[data-anchor="${CSS.escape(route.at)}"]`);
    (marks.get(pointedAt)?.[0] ?? (route.at ? heading : undefined))?.scrollIntoView();
  }
  shownAnchor = route.at;
}

function turnTo(page) {
  pageLinks.get(shownPage)?.setAttribute('aria-current', 'false');
  pageLinks.get(page)?.setAttribute('aria-current', 'true');
  const [list, link] = [byId('pages'), pageLinks.get(page)];
  if (link && link.offsetTop > list.scrollTop + list.clientHeight - 40) list.scrollTop = link.offsetTop - 100;
  [shownPage, shownAnchor] = [page, undefined];
  byId('page-picker').value = page.key;
  marks.clear();
  byId('reader').replaceChildren(
    el('div.stack', null, page.prose ? wholePage(page) : criteriaAlone(page), pager(page)),
  );
  showViews();
}

function criteriaAlone({ isTooLong, criteria }) {
  const note = 'To keep the report small, this page shows its criteria without the text around them.';
  return [isTooLong && el('p.note', null, note), groupedList(criteria)];
}

function wholePage(page) {
  const text = el(
    'div.prose',
    null,
    page.prose.map((node) => proseNode(node, page)),
  );
  const first = text.firstElementChild;
  if (first?.matches('[data-anchor]:not(:has(mark))') && page.title.startsWith(first.textContent)) first.remove();
  const states = Object.keys(report.states).filter((state) => page.counts[state]);
  const key = states.map((state) =>
    el('a.keyed', { href: hrefOf({ page: page.key, state }) }, stateMark(state), ` ${page.counts[state]}`),
  );
  const unplaced = page.criteria.filter((criterion) => !marks.has(criterion));
  return [
    el('article.card.group', null, pageHead(page), el('p.key', null, key), text),
    unplaced.length > 0 && [el('p.note', null, 'These criteria are not marked in the text:'), groupedList(unplaced)],
  ];
}

function proseNode(node, page) {
  if (typeof node === 'string') return node;
  const [tag, attributes, rest] = node;
  const children = rest.map((child) => proseNode(child, page));
  if (tag === 'mark') return criterionMark(page.criteria[attributes.at], children);
  if (tag === 'a') return el('a', { ...attributes, target: '_blank', rel: 'noopener noreferrer' }, children);
  if (tag === 'table') return el('div.scroller', { tabindex: 0 }, el('table', null, children));
  if (/^h\d$/.test(tag)) return proseHeading(Number(tag[1]), attributes || {}, children, page);
  return el(tag, attributes || null, children);
}

/** The page's title is the report's second level, so its headings start at the third. */
function proseHeading(depth, attributes, children, { key }) {
  const href = hrefOf({ doc: key, at: attributes['data-anchor'] });
  const link = el('a.permalink', { href, 'aria-label': 'Link to this section' });
  return el(`h${Math.min(6, Math.max(3, depth + 1))}`, attributes, children, link);
}

/** A criterion may lie in several pieces, such as the items of a list. The first carries its badge. */
function criterionMark(criterion, children) {
  const { id, state } = criterion;
  const label = `${report.states[state].label}: ${id}`;
  const badge = !marks.has(criterion) && el('a.badge', { ...opens(id), 'aria-label': label }, icon(state));
  const mark = el('mark', { 'data-state': state, 'data-open': id, title: label }, badge, children);
  if (badge) marks.set(criterion, []);
  marks.get(criterion).push(mark);
  return mark;
}

function pager(page) {
  const at = report.pages.indexOf(page);
  const link = (label, to) =>
    to ? el('a.card.turn', { href: hrefOf({ doc: to.key }) }, el('small', null, label), to.title) : el('span');
  const links = [link('Previous', report.pages[at - 1]), link('Next', report.pages[at + 1])];
  return report.pages.length > 1 && el('nav.pager', { 'aria-label': 'Previous and next page' }, links);
}
