import { resolve } from 'node:path';
import type { CheckSettings, Target } from '../../conformance/model.js';
import { CONFIG_FILE, type Config } from '../../store/config.js';
import { InputError } from '../../support/errors.js';
import { didYouMean } from '../../support/words.js';
import type { Project } from './project.js';

const REFERENCE = 'reference';
/** The target of a project whose tests need no MCP server from us. */
const LOCAL = 'local';

export function chooseTarget({ targets, sources }: Config, wanted?: string): string {
  const implied = sources.some(({ type }) => type === 'mcp-spec') ? REFERENCE : LOCAL;
  const names = [...new Set([...Object.keys(targets), implied, REFERENCE])];
  if (wanted === undefined || names.includes(wanted)) return wanted ?? names[0] ?? implied;
  throw new InputError(
    CONFIG_FILE,
    `there is no target "${wanted}"`,
    `${didYouMean(wanted, names)}Choose one of: ${names.join(', ')}.`,
  );
}

export function isReference({ targets }: Config, name: string): boolean {
  const target = targets[name];
  return target ? 'reference' in target : name === REFERENCE;
}

/** Nothing for a local target, which is no party to MCP. */
export function roleOf({ targets }: Config, name: string): 'server' | 'client' | undefined {
  const target = targets[name];
  if (!target) return name === REFERENCE ? 'server' : undefined;
  return 'client' in target || ('reference' in target && target.reference === 'client') ? 'client' : 'server';
}

export interface ResolvedTarget {
  /** A server, or a client, or for a local target neither. */
  target?: Target;
  client?: (Target & { kind: 'command' }) | 'reference';
  settings: CheckSettings;
  /** Values that must not be recorded. */
  secrets: string[];
}

/** What stands behind a target's name, with `${VARIABLE}` filled in. */
export function resolveTarget({ root, config }: Project, name: string): ResolvedTarget {
  const given = config.targets[name];
  const secrets: string[] = [];
  const plain = { settings: {}, secrets };
  if (!given) return { ...plain, target: name === REFERENCE ? { kind: 'reference' } : undefined };
  if ('reference' in given) {
    if (given.reference === 'client') return { ...plain, client: 'reference' };
    return {
      ...plain,
      target: { kind: 'reference', transport: given.reference === true ? undefined : given.reference },
    };
  }

  const fill = (text: string): string =>
    text.replace(/\$\{(\w+)\}/g, (_, variable: string) => {
      const value = process.env[variable];
      if (value === undefined) {
        throw new InputError(CONFIG_FILE, `the target "${name}" needs ${variable}`, 'Set that environment variable.');
      }
      secrets.push(value);
      return value;
    });
  const fillAll = (values: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, fill(value)]));

  const settings = 'client' in given ? {} : { noCall: given.noCall, allowedTools: given.allowTools };
  if ('url' in given) {
    const { url, headers, transport } = given;
    return { target: { kind: 'url', url: fill(url), headers: fillAll(headers), transport }, settings, secrets };
  }
  const spawned = {
    kind: 'command' as const,
    command: fill('client' in given ? given.client : given.command),
    args: given.args.map(fill),
    env: fillAll(given.env),
    cwd: resolve(root, given.cwd ?? '.'),
  };
  return { ...('client' in given ? { client: spawned } : { target: spawned }), settings, secrets };
}
