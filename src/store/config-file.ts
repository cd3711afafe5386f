import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Document, isNode, stringify } from 'yaml';
import type { z } from 'zod';
import { createWhole } from '../support/create-file.js';
import { InputError, messageOf } from '../support/errors.js';
import { readSpecText } from '../support/read-text.js';
import { validYaml } from '../support/read-yaml.js';
import { MEGABYTE } from '../support/sizes.js';
import { writeWhole } from '../support/write-file.js';
import { CONFIG_FILE, CONFIG_VERSION, type Config, type ConfigInput, configSchema, sourceName } from './config.js';
import { newerFormat, refuseMergeMarkers } from './format-errors.js';
import { inTurn } from './state-folder.js';

const MAX_CONFIG_BYTES = MEGABYTE;
const SCHEMA_HINT = '# yaml-language-server: $schema=node_modules/specproof/schemas/config.schema.json\n';

export function readConfig(root: string): Config {
  const { document, lineAt } = parseConfig(root);
  const data = dataOf(document);
  const version = typeof data === 'object' && data !== null && 'version' in data ? data.version : undefined;
  if (typeof version === 'number' && version > CONFIG_VERSION) throw newerFormat(CONFIG_FILE, version, CONFIG_VERSION);

  const parsed = configSchema.safeParse(data);
  if (!parsed.success) {
    const { issues } = parsed.error;
    // A mistyped key also leaves the real one missing; the typo is the cause.
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? (issues[0] as z.core.$ZodIssue);
    const path = issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path;
    throw new InputError(
      `${CONFIG_FILE}:${lineAt(path)}`,
      `${path.join('.') || 'the top level'}: ${issue.message}`,
      issue.code === 'unrecognized_keys'
        ? `Valid keys there: ${keysAt(configSchema, issue.path, data).join(', ')}.`
        : 'Correct it; docs/configuration.md lists every setting.',
    );
  }
  const names = parsed.data.sources.map(sourceName);
  const seen = new Set<string>();
  const repeat = names.findIndex((name) => seen.size === seen.add(name).size);
  if (repeat >= 0) {
    const where = `${CONFIG_FILE}:${lineAt(['sources', repeat])}`;
    throw new InputError(where, `two sources are called "${names[repeat]}"`, 'Give each a "name" of its own.');
  }
  return parsed.data;
}

/** False where another process has just written one, which stays. */
export function createConfig(root: string, config: ConfigInput): boolean {
  return createWhole(join(root, CONFIG_FILE), SCHEMA_HINT + stringify(config, { lineWidth: 0 }), CONFIG_FILE);
}

/** Adds an item to one of the config's lists, and keeps the user's comments and order. */
export function appendToConfig<List extends 'sources' | 'tests' | 'testCases'>(
  root: string,
  list: List,
  item: NonNullable<ConfigInput[List]>[number],
): void {
  editConfig(root, (document) => {
    const items = (dataOf(document) as Record<string, unknown>)[list];
    if (Array.isArray(items) && items.some((other) => isDeepStrictEqual(other, item))) return 0;
    if (document.get(list)) document.addIn([list], document.createNode(item));
    else document.set(list, [item]);
    return 1;
  });
}

/** Returns how many of them were new. */
export function addDocumentLinks(root: string, links: { documentId: string; key: string }[]): number {
  return editConfig(root, (document) => {
    const known = new Map(Object.entries(readConfig(root).documentLinks ?? {}));
    const added = links.filter(({ documentId, key }) => {
      const keys = known.get(documentId);
      if (keys?.includes(key)) return false;
      if (!document.get('documentLinks')) document.set('documentLinks', document.createNode({}));
      if (keys) document.addIn(['documentLinks', documentId], document.createNode(key));
      else document.setIn(['documentLinks', documentId], document.createNode([key]));
      known.set(documentId, [...(keys ?? []), key]);
      return true;
    });
    return added.length;
  });
}

/** Reads and writes in one turn, so that no other process's edit is lost. `edit` returns how many changes it made. */
function editConfig(root: string, edit: (document: Document) => number): number {
  return inTurn(root, () => {
    const { document } = parseConfig(root);
    const changes = edit(document);
    if (changes > 0) writeWhole(join(root, CONFIG_FILE), document.toString({ lineWidth: 0 }), CONFIG_FILE);
    return changes;
  });
}

function parseConfig(root: string): { document: Document; lineAt: (path: PropertyKey[]) => number } {
  const text = readSpecText(join(root, CONFIG_FILE), CONFIG_FILE, MAX_CONFIG_BYTES);
  refuseMergeMarkers(text, CONFIG_FILE, 'Resolve the conflict and remove them.');
  const { document, lineOf } = validYaml(text, CONFIG_FILE);
  const lineAt = (path: PropertyKey[]): number => {
    const node = document.getIn(path, true);
    if (isNode(node) && node.range) return lineOf(node.range[0]);
    return path.length > 0 ? lineAt(path.slice(0, -1)) : 1;
  };
  return { document, lineAt };
}

function dataOf(document: Document): unknown {
  try {
    // `tests:` with nothing below it is an empty setting, not a wrong one.
    return JSON.parse(JSON.stringify(document.toJS() ?? {}), (_, value: unknown) => value ?? undefined);
  } catch (error) {
    throw new InputError(CONFIG_FILE, `its aliases cannot be resolved (${messageOf(error)})`, 'Write the values out.');
  }
}

/** The keys that the schema allows at `path` in `data`. */
function keysAt(schema: z.core.$ZodType, path: PropertyKey[], data: unknown): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const fields = (data ?? {}) as Record<PropertyKey, unknown>;
  if ('innerType' in def) return keysAt(def.innerType, path, data);
  if (def.type === 'union') {
    const fitting = def.options.filter((option) => {
      const type = (option as z.ZodObject).shape?.type as z.ZodType | undefined;
      return !type || type.safeParse(fields.type).success;
    });
    return [...new Set(fitting.flatMap((option) => keysAt(option, path, data)))];
  }
  const [step, ...rest] = path;
  if (step === undefined) return def.type === 'object' ? Object.keys(def.shape) : [];
  const inner =
    def.type === 'object'
      ? def.shape[String(step)]
      : def.type === 'array'
        ? def.element
        : def.type === 'record' && def.valueType;
  return inner ? keysAt(inner, rest, fields[step]) : [];
}
