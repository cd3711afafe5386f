import type { Criterion } from '../criteria/model.js';
import { groupBy } from '../support/collections.js';
import type { EarlierCriterion } from './model.js';
import type { Pairing } from './pairing.js';
import { placeOf } from './places.js';

const LEVEL_OR_VALUE = /\b(?:MUST|SHALL|SHOULD|MAY)(?: NOT)?\b|`[^`]{1,400}`|\d+/g;

interface Move<Before extends EarlierCriterion> {
  before: Before;
  after: Criterion;
}

/**
 * Sections that trade a limit or a level look like sentences that traded places, which would pass unseen. Each is
 * joined with the sentence that now stands in its section, unless others left those sections too: then it is the
 * headings that traded.
 */
export function joinSwapped<Before extends EarlierCriterion>(pairing: Pairing<Before>): void {
  const moves = movesOf(pairing);
  const rings = ringsIn(moves);
  const traded = new Set(rings.flat());
  const disturbed = new Set(moves.flatMap((move) => (traded.has(move) ? [] : placeOf(move.before))));
  for (const ring of rings) {
    if (ring.some(({ before }) => disturbed.has(placeOf(before)))) continue;
    for (const [at, { before }] of ring.entries()) {
      const arrival = ring.at(at - 1);
      if (arrival) pairing.join(before, arrival.after);
    }
  }
}

/** Where each wording that is still single now stands, on its own page if it is there. */
function movesOf<Before extends EarlierCriterion>(pairing: Pairing<Before>): Move<Before>[] {
  const onPage = ({ path, acHash }: EarlierCriterion): string => `${path}\0${acHash}`;
  const [near, anywhere] = [groupBy(pairing.after, onPage), groupBy(pairing.after, ({ acHash }) => acHash)];
  return [...pairing.before].flatMap((before) => {
    const after = (near.get(onPage(before)) ?? anywhere.get(before.acHash))?.[0];
    return after ? [{ before, after }] : [];
  });
}

/** The runs of moves in which each takes the place of the next, which has the same words but for its values. */
function ringsIn<Before extends EarlierCriterion>(moves: Move<Before>[]): Move<Before>[][] {
  const leaving = groupBy(moves, ({ before }) => slotOf(before));
  const seen = new Set<Move<Before>>();
  return moves.flatMap((first) => {
    const ring: Move<Before>[] = [];
    let move: Move<Before> | undefined = first;
    while (move && !seen.has(move)) {
      seen.add(move);
      ring.push(move);
      const displaced: Move<Before>[] = leaving.get(slotOf(move.after)) ?? [];
      move = displaced.length === 1 ? displaced[0] : undefined;
    }
    return move === first && ring.length > 1 ? [ring] : [];
  });
}

function slotOf(criterion: EarlierCriterion): string {
  return `${placeOf(criterion)}\0${criterion.text.replace(LEVEL_OR_VALUE, '')}`;
}
