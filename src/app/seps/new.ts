import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import rules from '../../../knowledge/sep-form.json' with { type: 'json' };
import { choiceOf } from '../../review/form/preamble.js';
import { scaffoldSep, slugOf } from '../../review/form/scaffold.js';
import { today } from '../../support/age.js';
import { createWhole } from '../../support/create-file.js';
import { InputError } from '../../support/errors.js';
import { isFolder } from '../../support/walk.js';
import { type BaseOptions, workingFolder } from '../options.js';

export interface SepNewOptions extends BaseOptions {
  /** Its pull request's. Default: the placeholder. */
  number?: number | string;
  type?: string;
  author?: string;
  /** Default: `seps`, where that folder exists, else the working folder. */
  out?: string;
}

/** Writes a draft SEP. It never replaces a file. */
export async function sepNew(title: string, options: SepNewOptions = {}): Promise<{ file: string }> {
  const base = workingFolder(options);
  if (!slugOf(title)) throw new InputError('title', 'it holds no letter or digit', 'Say what the SEP proposes.');
  const asked = options.type ?? rules.types[0];
  const type = choiceOf(asked, rules.types) ?? choiceOf(`${asked} Track`, rules.types);
  if (!type) throw new InputError('--type', `"${asked}" is not a type`, `Use one of ${rules.types.join(', ')}.`);
  if (!/^\d{1,9}$/.test(String(options.number ?? 0)))
    throw new InputError('--number', `"${options.number}" is not a number`, "Give its pull request's number.");
  const number = Number(options.number ?? 0);
  const folder = options.out ?? (isFolder(join(base, 'seps')) ? 'seps' : '.');
  const names = isFolder(resolve(base, folder)) ? readdirSync(resolve(base, folder)) : [];
  const holder = number > 0 && names.find((name) => name.startsWith(`${number}-`));
  if (holder) throw new InputError(join(folder, holder), `SEP-${number} exists`, 'Edit it, or give another number.');

  const created = today();
  const { name, body } = scaffoldSep({ title, type, number, created, author: options.author });
  const file = join(folder, name);
  if (createWhole(resolve(base, file), body, file)) return { file };
  throw new InputError(file, 'it exists', 'Edit it, or choose another title; nothing was written.');
}
