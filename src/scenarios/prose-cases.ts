import type { Criterion } from '../criteria/model.js';
import { attemptAt, isProhibition } from './attempt.js';
import { kindOf, kindOfWords } from './kind.js';
import { type Case, steps } from './model.js';
import { asTitle, lowerFirst, maskAsides, splitOutside, trimStop } from './phrases.js';
import { outcomeOf, parseSentence, type Sentence } from './sentence.js';

const STATEMENT_COLUMN = /requirement|criteri|description|statement|behaviou?r|需求|要件|描述/i;
const CHOICE = /\b(?:one|any|either|some) of\b|\beither\b|\border\b|\bsteps\b/i;

/** The cases in a sentence and the list or table that completes it. */
export function proseCases(criterion: Criterion): Case[] {
  const [first = '', ...below] = criterion.text.split('\n');
  const items = itemsOf(below);
  // Code or a quotation after a colon is the end of the sentence.
  const head = statementIn(items.length === 0 && first.endsWith(':') ? [first, ...below].join(' ') : first);
  const sentence = parseSentence(head);
  const title = criterion.title ?? outcomeOf(sentence);
  const whole = (one: Sentence): Case[] => [{ ...stepsOf(one), title: asTitle(title), kind: kindOf(criterion) }];
  if (items.length === 0) return whole(testRow(head) ?? sentence);

  const each = (item: string, one: Sentence, example: Case['example'] = { case: item }): Case => ({
    ...stepsOf(one),
    title: `${asTitle(title.replace(/ (?:if|when)$/, ''))}: ${asTitle(item)}`,
    kind: kindOf({ level: criterion.level, text: `${head} ${item}` }),
    example,
  });
  const completed = (words: string): Sentence => ({ ...sentence, action: joinOn(sentence.action, words) });

  const rows = items.map(cellsOf);
  if (rows.every((row) => row !== undefined))
    return rows.map((row, at) => each(Object.values(row)[0] ?? '', completed(items[at] ?? ''), row));

  if (/\b(?<!only |even )(?:if|when)$/.test(sentence.action)) {
    const action = trimStop(sentence.action.replace(/(?:if|when)$/, ''));
    const under = (conditions: string[]): Sentence => ({
      ...sentence,
      action,
      when: [...sentence.when, ...conditions],
    });
    if (!items.some((item) => /\band$/i.test(item)))
      return items.map((item) => each(item, under([lowerFirst(item.replace(/,? or$/i, ''))])));
    return whole(under(items.map((item) => lowerFirst(item.replace(/,? and$/i, '')))));
  }

  const pairs = items.map((item) => splitOutside(item, /: /g));
  if (kindOfWords(head) === 'error' && pairs.every((pair) => pair.length === 2))
    return pairs.map(([cause = '', outcome = '']) =>
      each(cause, {
        ...(/^return\b/.test(sentence.action) ? { ...sentence, action: `return ${outcome}` } : completed(outcome)),
        ...(/^(?:when|if) /i.test(cause)
          ? { when: [...sentence.when, cause.replace(/^\w+ /, '')] }
          : { given: [...sentence.given, `the case "${cause}"`] }),
      }),
    );

  const isOneEach = isProhibition(sentence) || /\bcases\b/.test(maskAsides(head));
  if (isOneEach && !CHOICE.test(head)) return items.map((item) => each(item, completed(lowerFirst(item))));
  return whole(completed(items.join('; ')));
}

function stepsOf(sentence: Sentence): Pick<Case, 'given' | 'when' | 'then'> {
  const attempt = isProhibition(sentence) ? attemptAt(sentence) : [];
  return steps(sentence.given, [...sentence.when, ...attempt], [outcomeOf(sentence)].filter(Boolean));
}

function joinOn(action: string, words: string): string {
  return /^(?:\S+)?$/.test(action) && /^[a-z]/.test(words) ? `${action} ${words}`.trim() : `${action}: ${words}`;
}

/** A nested item stays with its parent. */
function itemsOf(lines: string[]): string[] {
  const items: string[] = [];
  for (const line of lines) {
    const words = trimStop(line.trimStart().replace(/^- /, ''));
    if (/^\s/.test(line) && items.length > 0) items[items.length - 1] += `, ${words}`;
    else if (words && (items.length > 0 || /^[-|]/.test(line))) items.push(words);
  }
  return items;
}

/** Extraction writes a table's row as "Column: value; Column: value". */
function cellsOf(line: string): Record<string, string> | undefined {
  const cells = splitOutside(line, /; (?=[^:;]{1,40}: )/g).map((cell) => /^([^:;`]{1,40}): (.*)/s.exec(cell));
  if (cells.length < 2 || !cells.every((cell) => cell !== null)) return undefined;
  return Object.fromEntries(cells.map(([, column = '', value = '']) => [column, value]));
}

/** A row that names a test and what to expect of it. */
function testRow(line: string): Sentence | undefined {
  const cells = Object.entries(cellsOf(line) ?? {});
  const under = (column: RegExp): string[] => cells.filter(([name]) => column.test(name)).map(([, value]) => value);
  const [action] = under(/^(?:expected|then|outcome)/i);
  if (!action) return undefined;
  const when = under(/^(?:when|action|steps?|input)$/i);
  const given = [
    ...under(/^(?:given|precondition)/i),
    ...under(/^(?:test|case|scenario)(?: case)?$/i).map((name) => `the case "${name}"`),
  ];
  return { given, when, preface: '', subject: '', modal: '', action };
}

function statementIn(line: string): string {
  const cells = Object.entries(cellsOf(line) ?? {});
  return cells.find(([column, value]) => STATEMENT_COLUMN.test(column) && !/^[\w-]*\d$/.test(value))?.[1] ?? line;
}
