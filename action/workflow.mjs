// The runner's side of an action. It imports no package: an action is checked out, not installed.
import { randomUUID } from 'node:crypto';
import { appendFileSync } from 'node:fs';

/** What the runner keeps: so many annotations of one level in a step, and so much of each. */
const ANNOTATIONS = 10;
const ANNOTATION_CHARACTERS = 4096;

export function input(name) {
  return (process.env[`INPUT_${name.toUpperCase().replaceAll('-', '_')}`] ?? '').trim();
}

export function setOutputs(outputs) {
  const end = randomUUID();
  const lines = Object.entries(outputs).map(([name, value]) => `${name}<<${end}\n${value}\n${end}\n`);
  appendTo('GITHUB_OUTPUT', lines.join(''));
}

export function appendTo(variable, text) {
  if (process.env[variable]) appendFileSync(process.env[variable], text);
}

/** `next` is the command to type, which stays when a long message is cut. */
export function annotate(level, message, next) {
  const ending = next ? ` Next: ${cut(next, 200)}` : '';
  const text = cut(message, ANNOTATION_CHARACTERS - ending.length) + ending;
  process.stdout.write(`::${level} title=specproof::${text.replace(/[%\r\n]/g, encodeURIComponent)}\n`);
}

export function annotateAll(level, reasons) {
  const shown = reasons.length > ANNOTATIONS ? reasons.slice(0, ANNOTATIONS - 1) : reasons;
  for (const { message, next } of shown) annotate(level, message, next);
  if (shown.length < reasons.length)
    annotate(level, `And ${reasons.length - shown.length} more, in the job's summary.`);
}

function cut(text, most) {
  return text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** What `work` prints may quote a spec or a test, so the runner must not read commands in it. */
export function withoutCommands(work) {
  const resume = randomUUID();
  process.stdout.write(`::stop-commands::${resume}\n`);
  try {
    return work();
  } finally {
    process.stdout.write(`\n::${resume}::\n`);
  }
}
