import type { Evidence, WireRecord } from '../../src/links/model.js';
import { digest } from '../../src/support/digest.js';
import { startOf } from '../../src/support/words.js';
import { fileLink } from '../links.js';

/** In characters: what one transcript, text or message may take of the page, and what all evidence together may. */
const ITEM_LIMIT = 20_000;
const PAGE_LIMIT = 2_000_000;

const PICTURE = /^image\/(png|jpeg|gif|webp)$|\.(png|jpe?g|gif|webp)$/i;

export type ShownEvidence =
  | { kind: 'text'; name: string; text: string; cut: boolean; href?: string }
  | { kind: 'wire'; name: string; messages: WireRecord[]; cut: boolean; href?: string }
  | { kind: 'file'; name: string; path: string; href?: string; picture: boolean };

/** Saves a file that the report links to, by its path from the report's folder. */
export type KeepFile = (path: string, content: string) => void;

/** Cuts evidence to the limits, and links the whole of what it cuts. What comes first is served first. */
export function fitEvidence(items: Evidence[], keep?: KeepFile): ShownEvidence[] {
  let left = PAGE_LIMIT;
  return items.map((item) => {
    if (item.kind === 'file') {
      const picture = PICTURE.test(item.contentType ?? item.path);
      return { kind: 'file', name: item.name, path: item.path, href: fileLink(item.path), picture };
    }
    const room = Math.min(ITEM_LIMIT, left);
    const size = item.kind === 'text' ? item.text.length : item.messages.reduce((sum, one) => sum + sizeOf(one), 0);
    left -= Math.min(size, room);
    const cut = size > room;
    const href =
      cut && keep ? keepWhole(item.kind === 'text' ? item.text : transcriptText(item.messages), keep) : undefined;
    return item.kind === 'text'
      ? { ...item, text: startOf(item.text, room), cut, href }
      : { ...item, messages: cut ? firstMessages(item.messages, room) : item.messages, cut, href };
  });
}

function keepWhole(text: string, keep: KeepFile): string {
  const path = `evidence/${digest(text).slice(0, 16)}.txt`;
  keep(path, text);
  return path;
}

function transcriptText(messages: WireRecord[]): string {
  return messages
    .map(({ direction, head, body }) => `--- ${direction}\n${head ? `${head}\n\n` : ''}${body}\n`)
    .join('\n');
}

export function fitMessage(message: string | undefined): string | undefined {
  return message && message.length > ITEM_LIMIT ? `${startOf(message, ITEM_LIMIT)}… (cut)` : message;
}

function firstMessages(messages: WireRecord[], room: number): WireRecord[] {
  const kept: WireRecord[] = [];
  let left = room;
  for (const message of messages) {
    if (left <= 0) break;
    const head = message.head && startOf(message.head, left);
    kept.push({ ...message, head, body: startOf(message.body, left - (head?.length ?? 0)) });
    left -= sizeOf(message);
  }
  return kept;
}

function sizeOf({ head = '', body }: WireRecord): number {
  return head.length + body.length;
}
