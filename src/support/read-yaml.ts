import type { Document } from 'yaml';
import { InputError, messageOf } from './errors.js';
import { parseYaml } from './parse-yaml.js';
import { readSpecText } from './read-text.js';
import { MEGABYTE } from './sizes.js';

const MAX_YAML_BYTES = 4 * MEGABYTE;

export function readYaml(path: string, shownAs: string = path): unknown {
  const { document } = validYaml(readSpecText(path, shownAs, MAX_YAML_BYTES), shownAs);
  try {
    return document.toJS();
  } catch (cause) {
    throw new InputError(shownAs, `its aliases cannot be resolved (${messageOf(cause)})`, 'Write the values out.');
  }
}

export function validYaml(text: string, shownAs: string): { document: Document; lineOf(offset: number): number } {
  const parsed = parseYaml(text);
  if ('document' in parsed) return parsed;
  throw new InputError(`${shownAs}:${parsed.line}`, `this is not valid YAML (${parsed.problem})`, 'Correct that line.');
}
