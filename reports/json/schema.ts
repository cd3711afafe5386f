import { z } from 'zod';
import { STATES } from '../../src/coverage/model.js';
import { LEVELS } from '../../src/criteria/model.js';
import { CHANGE_KINDS } from '../../src/drift/model.js';
import { TONES } from '../headline.js';

const text = z.string();
const line = z.int().min(1);
const level = z.enum(LEVELS);
const amount = z.int().min(0);

const counts = z.record(z.enum(['total', ...STATES]), amount).meta({ id: 'counts' });

const reason = z.object({
  code: text,
  severity: z.enum(['error', 'warning']).describe('Only an error fails the gate.'),
  message: text,
  impact: text,
  next: text.describe('The command to type next.'),
  ids: z.array(text).describe('The criteria concerned.'),
  items: z.array(text).optional().describe('The files or tests concerned.'),
});

const test = z.object({
  key: text,
  title: text,
  file: text.optional(),
  line: line.optional(),
  status: z
    .enum(['passed', 'failed', 'skipped', 'blocked', 'not-applicable', 'stub', 'not-run'])
    .describe("Against today's wording. A test whose result is for an earlier one is not-run."),
  message: text.optional().describe('Cut at 2,000 characters.'),
  durationMs: z.number().optional(),
  runId: text.optional(),
});

const criterion = z.object({
  id: text,
  acHash: text,
  state: z.enum(STATES),
  level,
  actor: text.nullable(),
  text,
  section: text,
  source: text,
  path: text.describe('Inside its source.'),
  file: text.optional().describe("From the project's root, where the source is local."),
  line,
  endLine: line,
  url: text.optional().describe('Only ever http or https.'),
  flaky: z.literal(true).optional(),
  proven: z.literal(true).optional(),
  exclusion: text.optional().describe('The written reason.'),
  tests: z.array(test),
});

const wording = z.object({ id: text, level, text, path: text }).meta({ id: 'wording' });

const change = z.object({
  kind: z.enum(CHANGE_KINDS),
  how: z.array(text).optional(),
  before: wording.optional(),
  after: wording.optional(),
  tests: z.array(text).describe('The keys of the tests affected.'),
});

const report = z.object({
  format: z.literal('specproof-report'),
  version: z.literal(1).describe('Rises when a field goes or changes its meaning. Fields may be added without it.'),
  specproofVersion: text,
  generatedAt: text.describe('ISO 8601.'),
  project: text,
  target: text,
  specVersion: text.optional(),
  run: z.object({ id: text, startedAt: text, commit: text.optional() }).optional().describe('The latest run.'),
  verdict: z.enum(['pass', 'fail']).describe("The gate's."),
  headline: z
    .object({
      tone: z.enum(TONES).describe('Green only if every criterion in scope passed, and nothing is warned of.'),
      qualifier: text.optional().describe('What keeps a gate that passes from being green.'),
      title: text,
      share: text.describe('The share passed, of the criteria that apply and are not excluded.'),
      caveat: text.optional().describe('What a pass that is not green does not mean.'),
    })
    .describe('What the reports say first, in words for people.'),
  reasons: z.array(reason),
  summary: z.object({
    ...Object.fromEntries(['total', ...STATES].map((key) => [key, amount])),
    byLevel: z.record(level, counts),
  }),
  looseTags: z
    .array(
      z.object({
        id: text,
        kind: z.enum(['unknown', 'document', 'removed']),
        file: text,
        line,
        test: text,
        candidates: z.array(text).optional(),
      }),
    )
    .describe('Tags that link no criterion.'),
  warnings: z.array(z.object({ path: text, line: line.optional(), message: text })),
  changes: z.array(change).describe('Since the last review.'),
  criteria: z.array(criterion),
});

export type JsonReport = z.output<typeof report>;

/** The published schema is open, so that a new field breaks no reader. A `closed` one finds undeclared fields. */
export function reportJsonSchema({ closed = false } = {}): object {
  return { title: 'specproof report.json, version 1', ...z.toJSONSchema(report, { io: closed ? 'output' : 'input' }) };
}
