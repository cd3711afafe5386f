import { type Coverage, cover } from '../../coverage/cover.js';
import type { LedgerRow } from '../../coverage/ledger.js';
import { rowFinder } from '../../coverage/names.js';
import { readProofs } from '../../store/proofs.js';
import { latestResults } from '../../store/results.js';
import { InputError } from '../../support/errors.js';
import { closest, listSome } from '../../support/words.js';
import type { ProjectView } from './view.js';

export function coverageOf(view: ProjectView, { withEvidence = false } = {}): Coverage {
  return cover(
    view.rows,
    view.links,
    latestResults(view.database, view.scope, withEvidence),
    readProofs(view.database),
  );
}

const finders = new WeakMap<LedgerRow[], ReturnType<typeof rowFinder>>();

/** The criteria that a name can mean, but for those whose removal was accepted. */
export function rowsNamed({ rows }: ProjectView, name: string): LedgerRow[] {
  const find = finders.get(rows) ?? rowFinder(rows.filter(({ entry }) => !entry.removed));
  finders.set(rows, find);
  return find(name);
}

export function rowNamed(view: ProjectView, name: string): LedgerRow | undefined {
  const [row, other] = rowsNamed(view, name);
  return other ? undefined : row;
}

export function findRow(view: ProjectView, id: string): LedgerRow {
  const row = rowNamed(view, id);
  if (row) return row;
  const rivals = rowsNamed(view, id).map(({ entry }) => entry.id);
  if (rivals.length > 0) throw new InputError(id, 'several criteria go by this id', `Name one of ${listSome(rivals)}.`);
  const ids = view.rows.flatMap(({ entry }) => (entry.removed ? [] : entry.id));
  const nearest = ids.length > 0 ? `The nearest: ${closest(id, ids, 5).join(', ')}. ` : '';
  throw new InputError(id, 'no criterion has this id', `${nearest}"specproof coverage" lists them all.`);
}
