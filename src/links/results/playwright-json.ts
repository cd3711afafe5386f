import { z } from 'zod';
import type { ReportedResult } from '../model.js';
import { attachmentEvidence } from './attachments.js';
import { MAX_EVIDENCE_ITEMS } from './outcomes.js';
import { playwrightVerdict } from './playwright-verdict.js';
import { fileFailure, plainText, runProblem, shaped, textEvidence } from './shape.js';
import { timeOf } from './times.js';

const errorsSchema = z
  .array(z.object({ message: z.string().default('An error'), location: z.object({ file: z.string() }).optional() }))
  .default([]);
const outputSchema = z.array(z.object({ text: z.string().default('') })).default([]);
const optionalText = z.string().optional();

const testSchema = z.object({
  status: z.enum(['expected', 'flaky', 'unexpected', 'skipped']),
  expectedStatus: optionalText,
  annotations: z.array(z.object({ type: z.string(), description: z.string().nullish() })).default([]),
  results: z.array(
    z.object({
      duration: z.number().default(0),
      startTime: optionalText,
      errors: errorsSchema,
      stdout: outputSchema,
      stderr: outputSchema,
      attachments: z
        .array(z.object({ name: z.string(), contentType: optionalText, path: optionalText, body: optionalText }))
        .default([]),
    }),
  ),
});

const suiteSchema = z.object({
  title: z.string(),
  specs: z.array(z.object({ title: z.string(), file: z.string(), tests: z.array(testSchema) })).default([]),
  get suites(): z.ZodOptional<z.ZodArray<typeof suiteSchema>> {
    return z.array(suiteSchema).optional();
  },
});

const reportSchema = z.object({
  suites: z.array(suiteSchema),
  errors: errorsSchema,
  stats: z.object({ startTime: optionalText }).optional(),
});

export function readPlaywrightJson(file: string, json: unknown): ReportedResult[] {
  const { suites, errors, stats } = shaped(file, 'Playwright JSON', reportSchema, json);
  const startedAt = timeOf(file, stats?.startTime);
  const resultsIn = (suite: z.output<typeof suiteSchema>, above: string): ReportedResult[] => [
    ...suite.specs.flatMap(({ title, file: location, tests }) =>
      tests.map((test) => ({
        name: above + title,
        location,
        ranAt: timeOf(file, test.results.at(-1)?.startTime) ?? startedAt,
        ...verdictOf(test),
      })),
    ),
    ...(suite.suites ?? []).flatMap((inner) => resultsIn(inner, inner.title ? `${above}${inner.title} › ` : above)),
  ];
  return [
    // The outermost suites are files.
    ...suites.flatMap((suite) => resultsIn(suite, '')),
    ...errors.flatMap(({ message, location }) => [
      runProblem(`Playwright met an error outside any test: ${plainText(message)?.split('\n')[0]}`),
      ...(location ? [fileFailure(location.file, message, startedAt)] : []),
    ]),
  ];
}

function verdictOf(test: z.output<typeof testSchema>): Omit<ReportedResult, 'name'> {
  const last = test.results.at(-1);
  const errors = last?.errors.map(({ message }) => message);
  const verdict = playwrightVerdict({ ...test, outcome: test.status, errors });
  const evidence = [...test.results].reverse().flatMap(({ attachments, stdout, stderr }) => [
    ...attachments.flatMap(attachmentEvidence),
    ...textEvidence(
      'output',
      [...stdout, ...stderr].map(({ text }) => text.trimEnd()),
    ),
  ]);
  return {
    ...verdict,
    message: plainText(verdict.message),
    durationMs: last && Math.max(last.duration, 0),
    evidence: evidence.slice(0, MAX_EVIDENCE_ITEMS),
  };
}
