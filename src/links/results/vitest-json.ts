import { z } from 'zod';
import type { ReportedResult } from '../model.js';
import { skipStatus } from './outcomes.js';
import { fileFailure, plainText, runProblem, shaped, textEvidence } from './shape.js';

const testSchema = z.object({
  ancestorTitles: z.array(z.string()).default([]),
  title: z.string(),
  status: z.string(),
  duration: z.number().nullish(),
  failureMessages: z.array(z.string()).nullish(),
  invocations: z.number().nullish(),
  retryReasons: z.array(z.string()).nullish(),
  /** The `mcp` fixture writes this. */
  meta: z.object({ skipReason: z.string().optional() }).optional().catch(undefined),
});

const reportSchema = z.object({
  startTime: z.number().optional(),
  success: z.boolean().optional(),
  /** Only Jest writes it. */
  wasInterrupted: z.boolean().optional(),
  testResults: z.array(
    z.object({
      name: z.string(),
      status: z.string().optional(),
      message: z.string().nullish(),
      startTime: z.number().optional(),
      assertionResults: z.array(testSchema),
    }),
  ),
});

/** vitest writes Jest's format. */
export function readVitestJson(file: string, json: unknown): ReportedResult[] {
  const report = shaped(file, 'vitest or Jest JSON', reportSchema, json);
  const isJest = report.wasInterrupted !== undefined;
  const results = report.testResults.flatMap(({ name, status, message, startTime, assertionResults }) => {
    const ranAt = inMilliseconds(startTime || report.startTime);
    const tests = assertionResults.map((test) => resultOf(test, name, ranAt));
    const isUnexplained = status === 'failed' && !tests.some((test) => test.status === 'failed');
    // Jest repeats its tests' failures in the file's message.
    const hasOwnError = isJest ? message?.includes('Test suite failed to run') : message;
    if (!isUnexplained && !hasOwnError) return tests;
    return [...tests, fileFailure(name, message || 'The file failed outside its tests, as in a hook.', ranAt)];
  });
  if (report.wasInterrupted) return [...results, runProblem(`The run in ${file} was interrupted.`)];
  if (report.success === false && !results.some(({ status }) => status === 'failed'))
    return [...results, runProblem(`The run in ${file} failed outside any test.`)];
  return results;
}

/** A converter may write seconds, which would date the run to January 1970. */
function inMilliseconds(time: number | undefined): number | undefined {
  return time !== undefined && time >= 1e9 && time < 1e10 ? Math.round(time * 1000) : time;
}

function resultOf(test: z.output<typeof testSchema>, location: string, ranAt?: number): ReportedResult {
  const status = test.status === 'passed' || test.status === 'failed' ? test.status : skipStatus(test.meta?.skipReason);
  // vitest keeps the errors of earlier tries on a test that passed in the end.
  const errors = [...(test.failureMessages ?? []), ...(test.retryReasons ?? [])];
  return {
    name: [...test.ancestorTitles.filter(Boolean), test.title].join(' > '),
    location,
    status,
    message: plainText(status === 'failed' ? errors[0]?.split('\n    at ')[0] : test.meta?.skipReason),
    durationMs: typeof test.duration === 'number' ? Math.round(test.duration) : undefined,
    flaky: status === 'passed' && (errors.length > 0 || (test.invocations ?? 1) > 1),
    ranAt,
    evidence: textEvidence('failure', errors),
  };
}
