import { z } from 'zod';
import { hasKeyword } from '../../src/criteria/finding.js';
import { acceptanceTitles, authorIdOf, scenarioNameOf } from '../../src/criteria/product/titles.js';

const TITLES = acceptanceTitles();

export const commentSchema = z.object({
  id: z.string(),
  message: z.string(),
  parent_id: z.string().nullish(),
  resolved_at: z.string().nullish(),
  client_meta: z.object({ node_id: z.string().optional() }).nullish(),
});

export type Comment = z.output<typeof commentSchema>;

/** Most comments only talk about criteria: "AC-2 looks wrong", "Are we sure it MUST blink?" */
export function statesCriterion({ message, parent_id }: Comment): boolean {
  const opening = (message.trim().split('\n')[0] ?? '').replace(/[*_]|^#+/g, '').trim();
  if (/[?？]$/.test(opening)) return false;
  const [label = '', ...rest] = opening.split(/[:：]/);
  const isNamed = authorIdOf(label, false)?.rest === '' || scenarioNameOf(label) === '';
  if (TITLES.is(label) || /^ACs?$/.test(label) || (isNamed && rest.length > 0)) return true;
  // A keyword alone counts where it opens a thread, and neither asks, quotes nor addresses someone.
  return !parent_id && hasKeyword(message) && !/[?？]|^[>@]/m.test(message) && !authorIdOf(opening, false);
}

/** Its Markdown, with the short label spelt out: "AC:" opens a section only on a line of its own. */
export function bodyOf({ message }: Comment): string {
  return message.trim().replace(/^([*_]*)ACs?(?=[*_]*[:：])/, '$1Acceptance criteria');
}
