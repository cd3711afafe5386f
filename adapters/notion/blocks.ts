import { z } from 'zod';
import { type Block, blockContentSchema } from '../convert/notion.js';
import { mapSome } from '../remote/concurrency.js';
import type { NotionApi } from './api.js';

const MAX_DEPTH = 50;
/** Synced blocks that show each other would multiply without end. */
const MAX_COPIES = 100;
/** Their children are no part of this page's text. */
const CLOSED = ['child_page', 'child_database', 'template', 'unsupported'];

const blockSchema = z.looseObject({ id: z.string(), type: z.string(), has_children: z.boolean() });

export interface PageContent {
  blocks: Block[];
  subpages: string[];
  /** It shows synced blocks, which are edited without this page's time changing. */
  isSynced: boolean;
  /** Notion withholds some of its blocks from the API. */
  hasUnsupported: boolean;
}

/** A page's tree of blocks, which Notion gives one level at a time. */
export async function readContent(api: NotionApi, pageId: string): Promise<PageContent> {
  const facts: Omit<PageContent, 'blocks'> = { subpages: [], isSynced: false, hasUnsupported: false };
  const lists = new Map<string, { blocks: Promise<z.output<typeof blockSchema>[]>; copies: number }>();

  function listOf(parent: string): Promise<z.output<typeof blockSchema>[]> {
    const path = `/blocks/${encodeURIComponent(parent)}/children`;
    const list = lists.get(parent) ?? { blocks: api.all(path, blockSchema), copies: 0 };
    lists.set(parent, list);
    if (++list.copies <= MAX_COPIES) return list.blocks;
    const problem = `page ${pageId} shows a synced block inside itself, or over ${MAX_COPIES} times`;
    throw api.http.failure(problem, 'Unsync some of its copies in Notion.');
  }

  async function childrenOf(parent: string, depth: number): Promise<Block[]> {
    if (depth > MAX_DEPTH) {
      throw api.http.failure(`page ${pageId} nests blocks over ${MAX_DEPTH} deep`, 'Flatten it in Notion.');
    }
    return mapSome(await listOf(parent), async ({ id, type, has_children, ...rest }) => {
      const content = blockContentSchema.parse(rest[type]);
      if (type === 'child_page') facts.subpages.push(id);
      facts.isSynced ||= type === 'synced_block';
      facts.hasUnsupported ||= type === 'unsupported';
      const own = has_children && !CLOSED.includes(type) ? id : undefined;
      // Of a meeting, only what people wrote counts: not the transcript, nor the summary made from it.
      const isMeeting = type === 'meeting_notes' || type === 'transcription';
      const holder = isMeeting ? content.children?.notes_block_id : (content.synced_from?.block_id ?? own);
      return { type, content, children: holder ? await childrenOf(holder, depth + 1) : [] };
    });
  }

  const blocks = await childrenOf(pageId, 0);
  return { ...facts, blocks };
}
