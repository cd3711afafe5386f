import { stripVTControlCharacters } from 'node:util';
import type { z } from 'zod';
import { InputError } from '../../support/errors.js';
import type { Evidence, ReportedResult } from '../model.js';

const MAX_TEXT_LENGTH = 8000;

/** A whole file of some other kind, as opposed to a damaged result file. */
export class NotResults extends InputError {
  constructor(file: string, problem: string = 'this is in no known result format') {
    const formats = 'JUnit XML, the JSON of vitest, Jest or Playwright, a checks.json, or manual results';
    super(file, problem, `Name ${formats}.`);
  }
}

export function shaped<Schema extends z.ZodType>(
  file: string,
  format: string,
  schema: Schema,
  value: unknown,
): z.output<Schema> {
  // Only the first fault is told, and millions of them would fill the heap. zod's types leave this option out.
  const parsed = schema.safeParse(value, { abortEarly: true } as object);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const problem = `this is not valid as ${format} (${issue?.path.join('.').slice(0, 200)}: ${issue?.message})`;
  throw new InputError(file, problem, 'Correct that field, or write the file again.');
}

export function plainText(text: string | null | undefined, limit: number = 1000): string | undefined {
  return stripVTControlCharacters((text ?? '').trim().slice(0, limit)) || undefined;
}

export function textEvidence(name: string, lines: string[]): Evidence[] {
  const text = plainText(lines.join('\n'), MAX_TEXT_LENGTH);
  return text ? [{ kind: 'text', name, text }] : [];
}

/** Named after its file, a failure falls on every test in it. */
export function fileFailure(location: string, message: string, ranAt?: number): ReportedResult {
  const evidence = textEvidence('error', [message]);
  return { name: location, location, status: 'failed', message: plainText(message), ranAt, evidence };
}

export function runProblem(message: string): ReportedResult {
  return { name: message, status: 'failed', claim: { kind: 'problem' }, evidence: [] };
}
