import { groupBy } from '../support/collections.js';
import type { LedgerRow } from './ledger.js';

/**
 * Returns the rows that a name can mean: by id in any letter case, else by the author's own id. Among those, a
 * criterion that is in the spec comes before one that has left it. Only a single row is an answer.
 */
export function rowFinder(rows: LedgerRow[]): (name: string) => LedgerRow[] {
  const byId = groupBy(rows, ({ entry }) => entry.id.toLowerCase());
  const byAuthorId = groupBy(rows, ({ criterion, entry }) => (criterion ?? entry).authorId?.toLowerCase());
  return (name) => {
    const named = byId.get(name.toLowerCase()) ?? byAuthorId.get(name.toLowerCase()) ?? [];
    if (named.length < 2) return named;
    const exact = named.filter(({ entry }) => entry.id === name);
    const present = named.filter(({ criterion }) => criterion);
    return [exact, present].find((some) => some.length > 0) ?? named;
  };
}

/** Whether a tag names a lock entry, in any of those ways. */
export function tagChecker(tags: string[]): (entry: LedgerRow['entry']) => boolean {
  const names = new Set(tags.map((tag) => tag.toLowerCase()));
  return ({ id, authorId = id }) => names.has(id.toLowerCase()) || names.has(authorId.toLowerCase());
}
