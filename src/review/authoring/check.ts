import rules from '../../../knowledge/authoring.json' with { type: 'json' };
import { type ExtractOptions, extractDocument } from '../../criteria/extract.js';
import type { Criterion } from '../../criteria/model.js';
import { shorten } from '../../support/words.js';
import { readPage } from '../page.js';
import { checkDesign } from './design.js';
import { mergeStages } from './merge.js';
import { error, STAGES, type Stage, type StageProblem, type StageTexts } from './model.js';
import { placeholdersIn } from './placeholders.js';
import { readRequirements } from './requirements.js';
import { checkTasks } from './tasks.js';

type Found = Omit<Criterion, 'id'>;

export function templateOf(stage: Stage): string {
  return `${rules.stages[stage].template.join('\n')}\n`;
}

export function guidanceFor(stage: Stage): string {
  return rules.stages[stage].guidance;
}

/** What is wrong with one stage, given those before it, in the order of its lines. */
export function checkStage(
  topic: string,
  stage: Stage,
  texts: StageTexts,
  options: ExtractOptions = {},
): StageProblem[] {
  const page = readPage(texts[stage], `${stage}.md`);
  const { criteria, requirements, problems: own } = readRequirements(texts.requirements, options);
  const problems = [
    // Once merged, an open fence or comment would run on into the next stage.
    ...page.warnings.map(({ line, message }) => error(`${message.replace(/^t/, 'T')}. Mend it.`, line)),
    ...placeholdersIn(page),
    ...(stage === 'requirements' ? own : stage === 'design' ? checkDesign(page) : checkTasks(page, requirements)),
  ];
  if (!hasErrors(problems)) for (const one of mergeProblems(topic, stage, texts, criteria, options)) problems.push(one);
  const last = page.lines.length + 1;
  return problems.sort((a, b) => (a.line ?? last) - (b.line ?? last));
}

export function hasErrors(problems: StageProblem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

/** Merges on trial, with templates for the stages to come: the spec has to give the requirements' criteria and no more. */
function mergeProblems(
  topic: string,
  stage: Stage,
  texts: StageTexts,
  expected: Found[],
  options: ExtractOptions,
): StageProblem[] {
  const trial = { ...texts };
  for (const later of STAGES.slice(STAGES.indexOf(stage) + 1)) trial[later] = templateOf(later);
  const { criteria } = extractDocument({ path: 'spec.md', body: mergeStages(topic, trial) }, options);
  const [lost] = without(expected, criteria);
  if (lost) {
    const fix =
      stage === 'requirements'
        ? 'Remove the "---" above it: with a heading such as "Overview" below, that opens the design.'
        : 'Remove the link definition or heading here that affects it.';
    const line = stage === 'requirements' ? lost.line : undefined;
    return [error(`"${shorten(lost.text, 60)}" would be lost or altered in the merged spec. ${fix}`, line)];
  }
  const fix = 'Move it to the requirements, or reword the "Requirement N" heading above it.';
  return without(criteria, expected).map(({ text }) =>
    error(`"${shorten(text, 60)}" would be a new criterion of the merged spec. ${fix}`),
  );
}

function without(all: Found[], others: Found[]): Found[] {
  const left = new Map<string, number>();
  for (const { acHash } of others) left.set(acHash, (left.get(acHash) ?? 0) + 1);
  return all.filter(({ acHash }) => {
    const count = left.get(acHash) ?? 0;
    left.set(acHash, count - 1);
    return count <= 0;
  });
}
