import { z } from 'zod';
import { acceptanceTitles } from '../../src/criteria/product/titles.js';
import { blocks, heading, type Run } from '../convert/markdown.js';
import { richTextSchema, runsOf } from '../convert/notion.js';
import { linesToMarkdown, splitLines, textOf } from '../convert/typed-lines.js';
import { mapSome } from '../remote/concurrency.js';
import type { RemoteDocument } from '../remote/model.js';
import type { NotionApi } from './api.js';

/** A page's own reply may cut a property off at this many parts. */
const PARTS_SHOWN = 25;
const ID_DIGITS = 10;
const TEXT_TYPES = ['rich_text', 'title', 'formula', 'multi_select'];
const TITLES = acceptanceTitles();

const option = z.object({ name: z.string() });
const propertySchema = z.object({
  id: z.string(),
  type: z.string(),
  title: z.array(richTextSchema).optional(),
  rich_text: z.array(richTextSchema).optional(),
  formula: z.object({ string: z.string().nullish() }).optional(),
  status: option.nullish(),
  select: option.nullish(),
  multi_select: z.array(option).optional(),
  unique_id: z.object({ prefix: z.string().nullable(), number: z.number().nullable() }).optional(),
});

export const pageSchema = z.object({
  object: z.literal('page'),
  id: z.string(),
  url: z.string(),
  last_edited_time: z.string(),
  in_trash: z.boolean().optional(),
  archived: z.boolean().optional(),
  properties: z.record(z.string(), propertySchema),
});

export type Page = z.output<typeof pageSchema>;
export type Property = z.output<typeof propertySchema>;

export function factsOf({ id, url, properties }: Page): Omit<RemoteDocument, 'body'> {
  const all = Object.values(properties);
  const unique = all.find(({ unique_id }) => unique_id?.prefix && unique_id.number !== null)?.unique_id;
  const chosen = Object.entries(properties).find(([name]) => /^(?:status|state)$/i.test(name))?.[1];
  return {
    // Pages of one workspace share the start of their ids.
    id: unique ? `${unique.prefix}-${unique.number}` : `N-${id.slice(-ID_DIGITS)}`,
    title: textOf(runsOf(all.find(({ title }) => title)?.title)) || 'Untitled',
    url,
    status: (chosen?.status ?? chosen?.select ?? all.find(({ status }) => status)?.status)?.name,
    labels: all.flatMap(({ multi_select = [] }) => multi_select.map(({ name }) => name)),
  };
}

export function criteriaPropertiesOf({ properties }: Page, wanted: string | undefined): Property[] {
  const isWanted = (name: string): boolean => (wanted ? name.toLowerCase() === wanted.toLowerCase() : TITLES.has(name));
  return Object.entries(properties).flatMap(([name, property]) =>
    isWanted(name) && TEXT_TYPES.includes(property.type) ? [property] : [],
  );
}

/** An acceptance section for each property that is filled in. */
export async function sectionsOf(api: NotionApi, page: Page, properties: Property[]): Promise<string[]> {
  return mapSome(properties, async (property) => {
    const text = linesToMarkdown(splitLines(await wholeText(api, page, property)));
    return text && blocks([heading(2, 'Acceptance Criteria'), text]);
  });
}

async function wholeText(api: NotionApi, page: Page, property: Property): Promise<Run[]> {
  const { id, rich_text, title, formula, multi_select } = property;
  if (formula) return [{ text: formula.string ?? '' }];
  if (multi_select) return multi_select.map(({ name }) => ({ text: `${name}\n` }));
  if (!rich_text || rich_text.length < PARTS_SHOWN) return runsOf(rich_text ?? title);
  // Notion gives a property's id already encoded for a URL.
  const parts = await api.all(`/pages/${page.id}/properties/${id}`, z.object({ rich_text: richTextSchema }));
  return runsOf(parts.map((part) => part.rich_text));
}
