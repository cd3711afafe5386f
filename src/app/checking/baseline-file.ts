import { resolve } from 'node:path';
import { InputError } from '../../support/errors.js';
import { dig, isObject } from '../../support/json-value.js';
import { readYaml } from '../../support/read-yaml.js';

const FORM = 'Write lists under "server:" and "client:", of a check id, a suite, or scenario:check-id with no space.';

/** The entries of an `--expected-failures` file for one role. */
export function readBaseline(base: string, file: string, role: 'server' | 'client'): string[] {
  const data = readYaml(resolve(base, file), file) ?? {};
  const entries = dig(data, role) ?? [];
  if (!isObject(data) || !Array.isArray(entries) || !entries.every((entry) => typeof entry === 'string')) {
    throw new InputError(file, 'this is not a baseline', FORM);
  }
  const byCheck = new Set(entries.flatMap((entry) => /^(.*):/.exec(entry)?.[1] ?? []));
  const both = entries.find((entry) => byCheck.has(entry));
  if (both) throw new InputError(file, `"${both}" is listed both whole and by check`, 'Keep one of the two forms.');
  return entries;
}
