import { z } from 'zod';
import { InputError } from '../../src/support/errors.js';
import { adfIn, adfNodes } from '../convert/adf.js';
import { element } from '../convert/elements.js';
import { type HtmlNode, nodesToMarkdown } from '../convert/html.js';
import { blocks, escapeText, heading, list } from '../convert/markdown.js';
import { wikiNodes } from '../convert/wiki.js';
import type { Entry } from '../remote/model.js';
import type { Field } from './fields.js';
import type { Issue } from './search.js';

export const USUAL_FIELDS = ['summary', 'description', 'status', 'labels'];

const usualFields = z.object({
  summary: z.string(),
  status: z.object({ name: z.string() }).optional(),
  labels: z.array(z.string()).optional(),
});
const checklistItem = z.union([
  z.object({ name: z.string(), checked: z.boolean().optional(), isHeader: z.boolean().optional() }),
  z.object({ value: z.string() }).transform(({ value }) => ({ name: value })),
  z.string().transform((name) => ({ name })),
]);
type ChecklistItem = { name: string; checked?: boolean; isHeader?: boolean };
/** A line of the "Checklist Text" that checklist apps keep: `* [done] …`, or `[x] …`. */
const CHECKLIST_LINE = /^\s*(?:[*-]\s*)?\[( ?|x|open|done|skipped|in progress)\]\s+(.*)/i;
const CHECKLIST_HEADER = /^\s*(?:#|---)\s+(.*)/;

/** A ticket's description, then each criteria field under an acceptance heading. */
export function entryOf({ key, fields = {} }: Issue, criteriaFields: Field[], siteUrl: string, version: string): Entry {
  const { summary, status, labels } = usualFields.parse(fields);
  const sections = criteriaFields.map(({ id, name }) => {
    const text = criteriaText(fields[id], `${key}, field "${name}"`);
    return text && blocks([heading(1, 'Acceptance Criteria'), text]);
  });
  const body = blocks([nodesToMarkdown(richText(fields.description, key), { shownAs: key }), ...sections]);
  const url = `${siteUrl}/browse/${key}`;
  return { id: key, version, document: { id: key, title: summary, body, url, status: status?.name, labels } };
}

function criteriaText(value: unknown, shownAs: string): string {
  if (Array.isArray(value)) return checklist(z.array(checklistItem).parse(value));
  const lines = typeof value === 'string' ? value.split(/\r?\n/) : plainLines(value, shownAs);
  const items = checklistIn(lines);
  return items ? checklist(items) : nodesToMarkdown(richText(value, shownAs).map(demoted), { shownAs });
}

function richText(value: unknown, shownAs: string): HtmlNode[] {
  if (value === null || value === undefined) return [];
  if (typeof value === 'string') return wikiNodes(value);
  const document = adfIn(value, shownAs);
  if (document) return adfNodes(document);
  throw new InputError(shownAs, 'it holds neither text nor a checklist', 'Check "criteriaField" in specproof.yaml.');
}

/** The field's own headings stay inside its section. */
function demoted(node: HtmlNode): HtmlNode {
  if (typeof node === 'string') return node;
  const name = node.name.replace(/^h([1-5])$/, (_, level: string) => `h${Number(level) + 1}`);
  return element(name, node.children.map(demoted), node.attributes);
}

/** Cloud wraps an app's plain text in paragraphs. */
function plainLines(value: unknown, shownAs: string): string[] {
  const paragraphs = adfIn(value, shownAs)?.content ?? [];
  if (paragraphs.some(({ type }) => type !== 'paragraph')) return [];
  const parts = paragraphs.map(({ content = [] }) => content);
  if (parts.flat().some(({ type, marks }) => marks?.length || !['text', 'hardBreak'].includes(type))) return [];
  return parts.flatMap((runs) =>
    runs
      .map(({ text = '\n' }) => text)
      .join('')
      .split('\n'),
  );
}

/** The checklist that the lines make, if they hold nothing else. `>>` opens an item's description. */
function checklistIn(lines: string[]): ChecklistItem[] | undefined {
  const items: ChecklistItem[] = [];
  for (const line of lines.filter((one) => one.trim())) {
    const [, state = '', name] = CHECKLIST_LINE.exec(line) ?? [];
    const header = CHECKLIST_HEADER.exec(line)?.[1];
    const last = items.at(-1);
    if (name) items.push({ name, checked: /^(?:x|done)$/i.test(state) });
    else if (header) items.push({ name: header, isHeader: true });
    else if (last && line.trimStart().startsWith('>>')) last.name += `\n${line}`;
    else return undefined;
  }
  return items.some(({ isHeader }) => !isHeader) ? items : undefined;
}

/** The apps write their items in Markdown. */
function checklist(items: ChecklistItem[]): string {
  return blocks(
    items.map(({ name, checked, isHeader }) =>
      isHeader ? heading(2, escapeText(name)) : list([{ blocks: name.split(/^[^\S\n\r\u2028\u2029]*>>/m), checked }]),
    ),
  );
}
