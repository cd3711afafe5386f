import { type Block, textsOf } from '../../criteria/blocks.js';
import { CHECKBOX, REFERENCES } from '../../criteria/product/staged-spec.js';
import { listSome, shorten } from '../../support/words.js';
import type { Page } from '../page.js';
import { error, type Requirement, type StageProblem, warning } from './model.js';

interface Task {
  title: string;
  line: number;
  /** `2.1`, where the title opens with it. */
  number?: string;
  refs: { ref: string; line: number }[];
  /** It is a step of a task that names requirements, or has steps of its own. */
  leansOnOthers: boolean;
}

const RANGE = /^(.*?)(\d{1,4}) ?(?:[-–]|to) ?\1(\d{1,4})$/;

export function checkTasks(page: Page, requirements: Requirement[]): StageProblem[] {
  const { tasks, plainItems } = tasksOf(page);
  if (tasks.length === 0) return [error('There is no task. Write each as "- [ ] What to do".')];
  const known = criteriaByName(requirements);
  const served = new Set<string>();
  const problems = plainItems.map((line) => warning('This item has no "[ ]", so it is not a task.', line));
  const numbers = new Set(tasks.map(({ number }) => number?.replace(/\.?(?<!\d)\d+$/, '')));
  for (const { title, line, number, refs, leansOnOthers } of tasks) {
    if (!/\p{L}/u.test(title)) problems.push(error('This task does not say what to do. Describe it.', line));
    if (refs.length === 0 && !leansOnOthers && !(number && numbers.has(number))) {
      const fix = `Add a line such as "_Requirements: ${requirements[0]?.id ?? 1}_" below it.`;
      problems.push(error(`The task "${shorten(title, 50)}" names no requirement. ${fix}`, line));
    }
    for (const { ref, line } of refs) {
      const named = known.get(ref.toUpperCase().replace(/^([A-Z]+)[ _](?=\d)/, '$1-'));
      for (const one of named ?? []) served.add(one);
      if (named) continue;
      const choices = listSome([...known.keys()], 20);
      problems.push(error(`There is no requirement "${shorten(ref, 40)}". Name one of ${choices}.`, line));
    }
  }
  for (const { id, criteria } of requirements) {
    const left = criteria.map(({ ref }) => ref).filter((ref) => !served.has(ref));
    if (left.length === criteria.length) {
      problems.push(error(`Requirement ${id} has no task. Add one with "_Requirements: ${id}_".`));
    } else if (left.length > 0) problems.push(warning(`No task names ${listSome(left)} of requirement ${id}.`));
  }
  return problems;
}

/** Each name that a task may use, with the criteria that it stands for. */
function criteriaByName(requirements: Requirement[]): Map<string, string[]> {
  const known = new Map<string, string[]>();
  for (const { id, criteria } of requirements) {
    known.set(
      id,
      criteria.map(({ ref }) => ref),
    );
    for (const { ref, authorId } of criteria) known.set(ref, [ref]).set(authorId ?? ref, [ref]);
  }
  return known;
}

function tasksOf({ blocks, lines }: Page): { tasks: Task[]; plainItems: number[] } {
  const tasks: Task[] = [];
  const plainItems: number[] = [];
  const itemsIn = (inner: readonly Block[]): Block[][] =>
    inner.flatMap((one) => (one.kind === 'list' ? one.items : []));
  const isTask = ([first]: Block[]): boolean =>
    first?.kind === 'paragraph' && CHECKBOX.test(lines[first.text.line - 1] ?? '');
  const holdsTask = (item: Block[]): boolean => isTask(item) || itemsIn(item).some(holdsTask);
  const visit = (item: Block[], isServing: boolean): void => {
    const [opening] = textsOf(item.slice(0, 1));
    const steps = itemsIn(item).filter(holdsTask);
    const own = [item.filter(({ kind }) => kind !== 'list'), ...itemsIn(item).filter((inner) => !holdsTask(inner))];
    const refs = own.flatMap(refsIn);
    if (opening && isTask(item)) {
      const title = opening.source.split('\n')[0]?.replace(CHECKBOX, '').replace(REFERENCES, '').trim() ?? '';
      const number = /^\d+(?:\.\d+)*/.exec(opening.plain)?.[0];
      tasks.push({ title, line: opening.line, number, refs, leansOnOthers: isServing || steps.length > 0 });
    } else if (opening && refs.length > 0) plainItems.push(opening.line);
    for (const step of steps) visit(step, isServing || (isTask(item) && refs.length > 0));
  };
  for (const item of itemsIn(blocks)) visit(item, false);
  return { tasks, plainItems };
}

function refsIn(blocks: Block[]): Task['refs'] {
  return textsOf(blocks).flatMap(({ source, line }) =>
    source.split('\n').flatMap((words, at) =>
      (REFERENCES.exec(words)?.[1] ?? '')
        .replace(/\([^()]*\)|\[TODO[^[\]]*\]/g, '')
        .split(/[,;，、&]|\band\b/)
        .map((ref) => ref.replace(/^[\s*_`]*(?:requirements? |req\.? |#)?/i, '').replace(/[\s*_`.)]{1,20}$/, ''))
        .filter(Boolean)
        .flatMap(expandRange)
        .map((ref) => ({ ref, line: line + at })),
    ),
  );
}

/** "1.1-1.3" names three criteria. */
function expandRange(ref: string): string[] {
  const [, prefix, from, to] = RANGE.exec(ref.slice(0, 60)) ?? [];
  const length = Number(to) - Number(from) + 1;
  return length > 0 && length <= 100 ? Array.from({ length }, (_, at) => `${prefix}${Number(from) + at}`) : [ref];
}
