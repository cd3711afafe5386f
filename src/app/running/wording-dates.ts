import { resolve } from 'node:path';
import { saveWordingTime, wordingTimes } from '../../store/snapshots.js';
import { groupBy } from '../../support/collections.js';
import { lastEdit } from '../../support/last-edit.js';
import type { ProjectView } from '../project/view.js';

/** A new database has seen no edit, but the lock shows which criteria really changed, and their files show when. */
export function dateAcceptedWordings({ database, project, rows }: ProjectView): void {
  const known = wordingTimes(database);
  // After harmless edits alone, results still vouch for the first wording.
  const undated = rows.filter(({ entry: { id, was, basis } }) => was?.length && basis !== was[0] && !known.has(id));
  for (const [file, group] of groupBy(undated, ({ criterion }) => criterion?.file)) {
    if (!file) continue;
    const time = Math.min(Date.now(), lastEdit(resolve(project.root, file)));
    for (const { entry } of group) saveWordingTime(database, entry.id, time);
  }
}
