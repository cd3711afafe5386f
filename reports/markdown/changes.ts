import type { LinkedTest } from '../../src/coverage/model.js';
import { CHANGE_KINDS, type Change, type ChangeKind, needsReview, type WordRun } from '../../src/drift/model.js';
import { count } from '../../src/support/words.js';
import { codeMarkdown, escapeMarkdown, linkMarkdown, wordsMarkdown } from './text.js';

/** GitHub refuses a comment over 65,536 characters. */
export const COMMENT_CHARACTERS = 60_000;

type ShownChange = Change & { tests?: LinkedTest[] };

const HEADINGS: Record<ChangeKind, string> = {
  changed: 'Changed',
  removed: 'Removed',
  added: 'Added',
  editorial: 'Editorial',
  moved: 'Moved',
};

/** A task list of sorted changes. Past `limit` characters, the least serious are counted and left out. */
export function changesMarkdown(title: string, changes: ShownChange[], limit: number = Infinity): string {
  const groups = CHANGE_KINDS.map((kind) => ({ kind, items: changes.filter((change) => change.kind === kind) })).filter(
    ({ items }) => items.length > 0,
  );
  const toReview = changes.filter(needsReview).length;
  const tally = groups.map(({ kind, items }) => `${items.length} ${kind}`).join(', ');
  const verdict = toReview > 0 ? `**${count(toReview, 'change')} to review**` : '**Nothing to review**';
  let text = `## ${escapeMarkdown(title)}\n\n${verdict}${tally && ` (${tally})`}.\n`;
  const rest = (amount: number): string => `\nAnd ${amount} more, less serious.\n`;
  const room = limit - rest(changes.length).length;
  let shown = 0;
  for (const { kind, items } of groups) {
    for (const [at, change] of items.entries()) {
      const entry = `${at === 0 ? `\n### ${HEADINGS[kind]} (${items.length})\n\n` : ''}${changeMarkdown(change, limit / 4)}\n`;
      if (text.length + entry.length > room) return text + rest(changes.length - shown);
      text += entry;
      shown++;
    }
  }
  return text;
}

/** Past `most` characters it is only named, so that it crowds out no other. */
export function changeMarkdown(change: ShownChange, most: number): string {
  const { kind, how, before, after, wordDiff, values = [], tests = [] } = change;
  const criterion = after ?? before;
  if (!criterion) return '';
  const place = linkMarkdown(
    codeMarkdown(`${criterion.path}${criterion.line ? `:${criterion.line}` : ''}`),
    criterion.url,
  );
  const level = before && before.level !== criterion.level ? `${before.level} → ${criterion.level}` : criterion.level;
  const facts = [
    `**${level}**`,
    criterion.actor && escapeMarkdown(criterion.actor),
    how?.join(', '),
    place,
    codeMarkdown(criterion.id),
  ];
  const heading = `- ${needsReview(change) ? '[ ] ' : ''}${facts.filter(Boolean).join(' · ')}`;
  if (kind === 'moved') return heading;
  const lines = [
    wordDiff ? wordDiff.map(runMarkdown).join('') : wordsMarkdown(criterion.text),
    ...values.map(
      (value) => `Value: ${wordsMarkdown(value.before || 'none')} → ${wordsMarkdown(value.after || 'none')}`,
    ),
    ...tests.map(({ title, file }) => `Test: ${escapeMarkdown(title)}${file ? ` in ${codeMarkdown(file)}` : ''}`),
  ];
  // Line breaks as tags keep users' text away from the start of a line, where more characters mean markup.
  const whole = [heading, ...lines].join('<br>');
  return whole.length > most ? `${heading}<br>Too long to show here.` : whole;
}

function runMarkdown({ op, text }: WordRun): string {
  const tag = op === 'removed' ? 'del' : 'ins';
  return op === 'same' ? wordsMarkdown(text) : `<${tag}>${wordsMarkdown(text)}</${tag}>`;
}
