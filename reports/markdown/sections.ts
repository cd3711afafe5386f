import { numberText } from '../../src/support/words.js';

/** Gives a block of Markdown of at most `room` bytes. */
export type Section = (room: number) => string;

interface Layout {
  title?: string;
  /** What goes before the entries, such as a table's head. */
  lead?: string;
  most?: number;
  folded?: boolean;
}

/** A list or table that says how many entries it left out. Only those that it may show are rendered. */
export function section<Item>(items: Item[], entryOf: (item: Item) => string, layout: Layout): Section {
  const { title, lead = '', most = items.length, folded } = layout;
  const name = `${title} (${numberText(items.length)})`;
  const start = folded ? `\n<details><summary>${name}</summary>\n\n` : title ? `\n### ${name}\n\n` : '\n';
  const end = folded ? '\n</details>\n' : '';
  const rest = (amount: number): string =>
    amount > 0 ? `\nAnd ${numberText(amount)} more, in \`report.html\`.\n` : '';
  return (room) => {
    if (items.length === 0) return '';
    let left = room - Buffer.byteLength(start + lead + rest(items.length) + end);
    const entries: string[] = [];
    for (const item of items.slice(0, most)) {
      const entry = `${entryOf(item)}\n`;
      const size = Buffer.byteLength(entry);
      if (size > left) continue;
      left -= size;
      entries.push(entry);
    }
    return start + (entries.length > 0 ? lead + entries.join('') : '') + rest(items.length - entries.length) + end;
  };
}

/** Each section may take half of the room that is left, so that a long one never crowds out those after it. */
export function fitSections(head: string, sections: Section[], foot: string, limit: number): string {
  let text = head;
  for (const render of sections) text += render((limit - Buffer.byteLength(text + foot)) / 2);
  return text + foot;
}
