import { z } from 'zod';
import { ADAPTERS } from '../../adapters/index.js';
import { trackersSchema } from '../../adapters/trackers/settings.js';
import type { ExtractOptions } from '../criteria/extract.js';
import type { ListColumns } from '../criteria/list/model.js';
import { RULE_NAMES, SEVERITIES } from '../review/lint/rules.js';

export const CONFIG_FILE = 'specproof.yaml';
export const CONFIG_VERSION = 1;
export const RUNNER_NAMES = ['vitest', 'playwright'] as const;

const text = z.string().min(1);
// YAML reads `PORT: 8080` as a number, which the user means as text.
const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const variables = z.record(z.string(), scalar);

const sourceBase = {
  name: text.optional().describe('What reports call it. Default: its path, or its type.'),
  lowerCaseKeywords: z.boolean().optional().describe('Count lower-case "must", "shall" and "should" in prose.'),
  acceptanceHeadings: z.array(text).optional().describe('More headings that open an acceptance section.'),
};

const folderSource = z.strictObject({
  ...sourceBase,
  type: z.literal('folder'),
  path: text.describe('A folder of specs, or one file.'),
  exclude: z.array(text).optional().describe('Globs inside the folder to leave out.'),
});

const mcpSpecSource = z.strictObject({
  ...sourceBase,
  type: z.literal('mcp-spec'),
  path: text.optional().describe('A checkout with docs/specification/<revision> and seps.'),
  url: text.optional().describe('A git URL, used where there is no path. Default: the official repository.'),
  ref: text.optional().describe('A branch, tag or commit of the git URL.'),
  revision: text.optional().describe('Default: the newest released one.'),
  seps: z
    .union([z.enum(['all', 'final']), z.array(z.int().positive())])
    .optional()
    .describe('The SEPs whose criteria count too.'),
  baseUrl: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe('The site that publishes the spec.'),
  builtInChecks: z.boolean().default(true).describe('Link and run the built-in MCP checks.'),
});

/** An adapter's own settings are checked by its shape, and typed only inside it. */
type AdapterSource = z.ZodObject<typeof sourceBase & { type: z.ZodLiteral<keyof typeof ADAPTERS> }>;
const adapterSources = Object.entries(ADAPTERS).map(
  ([type, { settings }]) =>
    z.strictObject({ ...sourceBase, type: z.literal(type), ...settings }) as unknown as AdapterSource,
);

export const sourceSchema = z
  .discriminatedUnion('type', [folderSource, mcpSpecSource, ...adapterSources])
  .refine((source) => source.type !== 'list' || 'path' in source !== 'url' in source, 'a list has a "path" or a "url"');

const testFolder = z.strictObject({
  dir: text.describe('Where to look for @spec tags.'),
  exclude: z.array(text).optional().describe('Globs inside the folder whose tags are not read, such as fixtures.'),
  runner: z.enum(RUNNER_NAMES).optional().describe('What `run` starts; specproof adds its reporter.'),
  command: text.optional().describe("A shell command to use instead of the runner's usual one."),
  results: text.optional().describe('The result file or folder that the command writes, if not $SPECPROOF_JUNIT.'),
});

const processSettings = { args: z.array(scalar).default([]), env: variables.optional(), cwd: text.optional() };

const toolSettings = {
  noCall: z.boolean().optional().describe('The checks call no tool.'),
  allowTools: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .optional()
    .describe('Tools that the checks may call whatever they declare, each with its arguments.'),
};

const target = z.union(
  [
    z.strictObject({ reference: z.union([z.literal(true), z.enum(['stdio', 'http', 'client'])]) }),
    z.strictObject({ command: text, ...processSettings, ...toolSettings }),
    z.strictObject({
      url: text,
      headers: variables.optional(),
      transport: z.enum(['http', 'sse']).optional(),
      ...toolSettings,
    }),
    z.strictObject({ client: text.describe("The program of a client's test harness."), ...processSettings }),
  ],
  { error: 'a target has "reference: true", a "command" or "client" (with args, env, cwd), or a "url" (with headers)' },
);

const percent = z.number().min(0).max(100).optional();
const option = (description: string): z.ZodDefault<z.ZodBoolean> => z.boolean().default(false).describe(description);

const gate = z.strictObject({
  failOn: z.enum(['MUST', 'SHOULD', 'MAY']).default('MUST').describe('The weakest level whose failure fails the gate.'),
  thresholds: z
    .strictObject({ MUST: percent, SHOULD: percent, MAY: percent })
    .default({})
    .describe('The least percentage of applicable criteria that has to pass.'),
  noUnknownMust: option('Every MUST has to have a verdict.'),
  noOrphanTests: option('Every test has to cover a criterion.'),
  requireEvidence: option('Every pass has to have evidence that exists and holds no secret.'),
  sameCommit: option('Every pass has to be from the commit that is checked out.'),
  ratchet: option('Only getting worse than specproof.ratchet fails.'),
  waivers: z
    .array(
      z.strictObject({
        id: z.union([text, z.array(text).min(1)]).describe('A criterion, or several.'),
        reason: z.string().trim().min(1),
        expires: z.iso.date().describe('The last day on which it holds.'),
      }),
    )
    .default([]),
});

const lint = z.strictObject({
  rules: z
    .partialRecord(z.enum(RULE_NAMES), z.enum(['off', ...SEVERITIES]))
    .optional()
    .describe('Another severity for a rule, or "off".'),
  kind: z.enum(['product', 'protocol']).optional().describe('Default: told from each document.'),
});

export const configSchema = z.strictObject({
  version: z.literal(CONFIG_VERSION),
  name: text.optional().describe("What reports call the project. Default: its folder's name."),
  sources: z.array(sourceSchema).min(1),
  tests: z.array(testFolder).default([]),
  testCases: z.array(text).optional().describe('test-cases.json files whose cases are scenarios of their criteria.'),
  documentLinks: z
    .record(text, z.array(text))
    .optional()
    .describe('By document id, tests that belong to it as a whole. They cover no criterion.'),
  targets: z.record(z.string(), target).default({}).describe('MCP servers to test, by name. The first is the default.'),
  gate: gate.prefault({}),
  lint: lint.optional(),
  bugs: trackersSchema.optional().describe('Where file-bugs files.'),
  reports: z
    .strictObject({ pdf: z.boolean().default(true).describe('Print the stakeholder report as a PDF too.') })
    .prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;
export type SourceConfig = Config['sources'][number];
export type TestFolder = Config['tests'][number];
export type Runner = NonNullable<TestFolder['runner']>;

/** The folder or file of a source that is the project's own, and so is read afresh and never pulled. */
export function localPathOf(source: SourceConfig): string | undefined {
  return ['folder', 'mcp-spec', 'list'].includes(source.type) && 'path' in source ? source.path : undefined;
}

export function sourceName(source: SourceConfig): string {
  return source.name ?? (source.type === 'mcp-spec' ? undefined : localPathOf(source)) ?? source.type;
}

/** How a source's text is read. */
export function readingOf(source: SourceConfig): ExtractOptions {
  const { lowerCaseKeywords, acceptanceHeadings } = source;
  return {
    lowerCaseKeywords,
    acceptanceHeadings,
    ...('columns' in source && { columns: source.columns as ListColumns }),
  };
}

export function configJsonSchema(): object {
  return { title: CONFIG_FILE, ...z.toJSONSchema(configSchema, { io: 'input' }) };
}
