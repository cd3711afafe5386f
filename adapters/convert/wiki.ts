import { checkbox, element, preformatted, titledBox } from './elements.js';
import type { HtmlElement, HtmlNode } from './html-tree.js';
import { wikiInline } from './wiki-inline.js';

const VERBATIM = /(?<![\\{])\{(code|noformat)(?::([^}\n]{0,300}))?\}([\s\S]*?)(?:\{\1\}|$)/g;
const BOX = /(?<![\\{])\{(panel|quote|info|note|tip|warning|expand|section|column)(?::([^}\n]{0,300}))?\}/g;
const HEADING = /^h([1-6])\.\s*(.*)/;
const ITEM = /^([*#]{1,20}|-{1,3})\s+(.*)/;
/** Wiki markup has no checkbox, so people type one or use an icon. */
const TICK = /^(?:\\?\[( ?|x)\\?\]|\(([/x])\))\s+/i;
/** A bar inside a link, an image or code parts no cells. */
const CELL_BAR = /\\\||\[[^[\]\n]*\]|\{\{.{1,1000}?\}\}|![^\s!|]{1,300}\.\w{3,4}\|[^!\n]{0,300}!|(\|\|?)/g;
/** Holds the place of a code block, which may stand in an item or a cell. */
const PLACE = /\0(\d+)\0/;

/** Jira's wiki markup, as Data Center and version 2 of the API give it. */
export function wikiNodes(markup: string): HtmlNode[] {
  return new WikiReader().read(markup);
}

class WikiReader {
  private readonly verbatim: HtmlElement[] = [];

  read(markup: string): HtmlNode[] {
    const text = markup
      .replaceAll('\0', '')
      .replace(/\r\n?/g, '\n')
      .replace(VERBATIM, (_all, _name, parameters: string = '', code: string) => {
        const language = /(?:^|\blanguage=)([\w+#-]+)(?:\||$)/.exec(parameters)?.[1];
        return `\0${this.verbatim.push(preformatted(code, language)) - 1}\0`;
      });
    // A box adds nothing but its title, so its opening and closing tags need no pairing.
    const nodes: HtmlNode[] = [];
    let from = 0;
    for (const { 0: tag, 1: name, 2: parameters = '', index } of text.matchAll(BOX)) {
      const title = /(?:^|\|)title=([^|]*)/.exec(parameters)?.[1] ?? (name === 'expand' ? parameters : '');
      nodes.push(element('div', this.blocks(text.slice(from, index))), titledBox(title, []));
      from = index + tag.length;
    }
    return [...nodes, ...this.blocks(text.slice(from))];
  }

  private blocks(text: string, inCell: boolean = false): HtmlNode[] {
    const nodes: HtmlNode[] = [];
    const lines = text.split('\n').map((line) => line.trim());
    const isRow = (line: string): boolean => !inCell && line.startsWith('|');
    const isBreak = (line: string): boolean => /^(?:-{4,}|h[1-6]\..*|bq\.\s.*)?$/.test(line);
    let at = 0;
    /** This line, and those after it that go on with it. */
    const take = (goesOn: (line: string, previous: string) => boolean): string[] => {
      const start = at++;
      while (at < lines.length && goesOn(lines[at] ?? '', lines[at - 1] ?? '')) at++;
      return lines.slice(start, at);
    };
    while (at < lines.length) {
      const line = lines[at] ?? '';
      if (isBreak(line)) {
        const [, level, words = line.replace(/^(?:bq\.|-+$)/, '')] = HEADING.exec(line) ?? [];
        nodes.push(element(level ? `h${level}` : 'p', this.inline(words)));
        at++;
      } else if (isRow(line)) {
        nodes.push(this.table(take((next, previous) => isRow(next) || !(isBreak(next) || previous.endsWith('|')))));
      } else if (ITEM.test(line)) {
        nodes.push(this.lists(take((next) => !isBreak(next) && !isRow(next))));
      } else {
        const paragraph = take((next) => !isBreak(next) && !isRow(next) && !ITEM.test(next));
        nodes.push(element('p', this.inline(paragraph.join('\n'))));
      }
    }
    return nodes;
  }

  /** A line without a marker goes on with the item above. */
  private lists(lines: string[]): HtmlElement {
    const root = element('div');
    const open: { list: HtmlElement; item: HtmlElement }[] = [];
    for (const line of lines) {
      const [, marker, words = ''] = ITEM.exec(line) ?? [];
      if (!marker) {
        open.at(-1)?.item.children.push(element('br'), element('span', this.inline(line)));
        continue;
      }
      const name = marker.endsWith('#') ? 'ol' : 'ul';
      const depth = Math.min(marker.length - 1, open.length);
      const [sibling] = open.splice(depth);
      const list = sibling?.list.name === name ? sibling.list : element(name);
      if (list !== sibling?.list) (open.at(-1)?.item ?? root).children.push(list);
      const [tick = '', box, icon] = TICK.exec(words) ?? [];
      const ticks = tick ? [checkbox(box?.toLowerCase() === 'x' || icon === '/')] : [];
      const item = element('li', [...ticks, ...this.inline(words.slice(tick.length))]);
      list.children.push(item);
      open.push({ list, item });
    }
    return root;
  }

  private table(lines: string[]): HtmlElement {
    const rows = lines.join('\n').split(/(?<=\|)\n(?=\|)|\n(?=\|.)/);
    return element(
      'table',
      rows.map((row) => {
        const bars = [...row.matchAll(CELL_BAR)].filter(([, bar]) => bar);
        const cells = bars.flatMap(({ 0: bar, index }, at) => {
          const text = row.slice(index + bar.length, bars[at + 1]?.index);
          return text ? [element(bar === '||' ? 'th' : 'td', this.blocks(text, true))] : [];
        });
        return element('tr', cells);
      }),
    );
  }

  private inline(text: string): HtmlNode[] {
    return text.split(PLACE).flatMap((part, at) => (at % 2 ? (this.verbatim[Number(part)] ?? []) : wikiInline(part)));
  }
}
