import rules from '../../../knowledge/sep-form.json' with { type: 'json' };
import { scaffoldSep, slugOf } from '../../review/form/scaffold.js';
import { today } from '../../support/age.js';

/** What `sep new` would write today with no options. Any title will do, even none. */
export function sepOutline(title: string): { name: string; body: string } {
  const created = today();
  return scaffoldSep({ title: slugOf(title) ? title : 'Title', type: rules.types[0] ?? '', number: 0, created });
}
