import { homedir } from 'node:os';
import { basename, dirname, resolve, sep } from 'node:path';
import { parseEnv } from 'node:util';
import { z } from 'zod';
import type { Target } from '../../conformance/model.js';
import { InputError } from '../../support/errors.js';
import { dig, isObject } from '../../support/json-value.js';
import { parseJson } from '../../support/parse-json.js';
import { readText } from '../../support/read-text.js';
import { MEGABYTE } from '../../support/sizes.js';

const MAX_CONFIG_BYTES = 4 * MEGABYTE;

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const serverSchema = z.object({
  type: z.string().optional(),
  command: z.string().optional(),
  args: z.array(scalar).default([]),
  env: z.record(z.string(), scalar.nullable()).default({}),
  envFile: z.string().optional(),
  cwd: z.string().optional(),
  url: z.string().optional(),
  serverUrl: z.string().optional(),
  headers: z.record(z.string(), scalar).default({}),
});

/** A server of the file. Its target is built on demand, so that one bad entry does not stop the others. */
export interface ListedServer {
  name: string;
  target(): Target;
}

/** The `mcpServers` or `servers` of Claude Desktop, Cursor or VS Code: the one called `wanted`, or all that are on. */
export function readEditorConfig(base: string, file: string, wanted?: string): ListedServer[] {
  const path = resolve(base, file);
  const data = parseJson(readText(path, file, MAX_CONFIG_BYTES), file, 'Correct that line.');
  const servers = [dig(data, 'mcpServers'), dig(data, 'servers'), dig(data, 'mcp', 'servers')].find(isObject) ?? {};
  const names = Object.keys(servers).filter((name) => (wanted ? name === wanted : !dig(servers[name], 'disabled')));
  if (names.length === 0) {
    throw wanted && Object.keys(servers).length > 0
      ? new InputError(file, `there is no server "${wanted}"`, `Choose one of: ${Object.keys(servers).join(', ')}.`)
      : new InputError(file, 'it lists no server that is switched on', 'List them under "mcpServers" or "servers".');
  }
  const folder = dirname(path);
  const workspace = /^\.(vscode|cursor)$/.test(basename(folder)) ? dirname(folder) : base;
  return names.map((name) => ({ name, target: () => targetOf(servers[name], workspace, `${file}: ${name}`) }));
}

function targetOf(entry: unknown, workspace: string, where: string): Target {
  const parsed = serverSchema.safeParse(entry);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new InputError(where, `${issue?.path.join('.')}: ${issue?.message}`, 'Correct that entry.');
  }
  const { type, command, args, env, envFile, cwd, url = parsed.data.serverUrl, headers } = parsed.data;
  const fill = (text: string): string =>
    text.replace(/\$\{([^{}]+)\}/g, (_, name: string) => variableValue(name, workspace, where));
  const fillAll = (values: Record<string, string | null>): Record<string, string> =>
    Object.fromEntries(Object.entries(values).flatMap(([key, value]) => (value === null ? [] : [[key, fill(value)]])));
  if (url)
    return { kind: 'url', url: fill(url), headers: fillAll(headers), transport: type === 'sse' ? type : undefined };
  if (!command) throw new InputError(where, 'it has neither a "command" nor a "url"', 'Add one.');
  const fromFile = envFile
    ? (parseEnv(readText(resolve(workspace, fill(envFile)), envFile)) as Record<string, string>)
    : {};
  return {
    kind: 'command',
    command: fill(command),
    args: args.map(fill),
    env: { ...fromFile, ...fillAll(env) },
    cwd: resolve(workspace, fill(cwd ?? '.')),
  };
}

function variableValue(name: string, workspace: string, where: string): string {
  const known = new Map([
    ['workspaceFolder', workspace],
    ['workspaceFolderBasename', basename(workspace)],
    ['userHome', homedir()],
    ['pathSeparator', sep],
    ['/', sep],
  ]);
  const [variable = '', fallback] = name.replace(/^(env|input):/, '').split(':-');
  const value = known.get(name) ?? process.env[variable] ?? process.env[asVariable(variable)] ?? fallback;
  if (value !== undefined) return value;
  throw new InputError(where, `\${${name}} has no value`, `Set the environment variable ${asVariable(variable)}.`);
}

function asVariable(name: string): string {
  return name.toUpperCase().replace(/\W/g, '_');
}
