// Load this module lazily: its parsers are heavy.
import { tableBlocks } from './html-table.js';
import {
  childElements,
  findElements,
  type HtmlElement,
  type HtmlNode,
  parseHtml,
  parseXhtml,
  textOf,
} from './html-tree.js';
import { blocks, codeBlock, heading, inline, type ListItem, list, type Run } from './markdown.js';

export { childElements, findElements, type HtmlElement, type HtmlNode, textOf };

export interface HtmlOptions {
  /** Names the page in errors. */
  shownAs: string;
  /** Reads `<a/>` and CDATA as XML does. */
  xhtml?: boolean;
  /** What relative links start from. */
  baseUrl?: string;
  /**
   * For a service's own elements. Give nodes to stand in the element's place (`[]` drops it), or a string for a
   * finished Markdown block, for which `write` converts any nodes. With neither, it is read as HTML: an unknown element
   * is then its children.
   */
  own?(element: HtmlElement, write: (nodes: HtmlNode[]) => string): HtmlNode[] | string | undefined;
}

type Style = Omit<Run, 'text'>;

const namesOf = (names: string): Set<string> => new Set(names.split(' '));
const UNSEEN = namesOf('head title script style template noscript svg iframe canvas video audio select textarea rp rt');
const BOXES = namesOf(
  'p div section article main header footer aside nav address center figure figcaption details summary ' +
    'form fieldset legend dl dt dd li tr td th hr hgroup',
);
const BOLD = namesOf('b strong dt');
const CODE = namesOf('code tt samp');
const STRUCK = namesOf('s del strike');
const PERMALINK = /^[\s#¶§🔗\u200b]*$/u;

export function htmlToMarkdown(html: string, options: HtmlOptions): string {
  return nodesToMarkdown((options.xhtml ? parseXhtml : parseHtml)(html, options.shownAs), options);
}

export function nodesToMarkdown(nodes: HtmlNode[], options: HtmlOptions): string {
  return new Flow(options).read(nodes, {});
}

/** Gathers text into paragraphs, each of which the next block ends. */
class Flow {
  private readonly parts: string[] = [];
  private runs: Run[] = [];
  /** The id of a section whose heading is still to come. */
  private sectionId: string | undefined;

  constructor(private readonly options: HtmlOptions) {}

  read(nodes: HtmlNode[], style: Style): string {
    this.addAll(nodes, style);
    this.addBlocks();
    return blocks(this.parts);
  }

  private addAll(nodes: HtmlNode[], style: Style): void {
    for (const node of nodes) {
      if (typeof node === 'string') this.addText(node, style);
      else this.addElement(node, styleOf(node, style, this.options.baseUrl));
    }
  }

  private addText(words: string, style: Style): void {
    const spaced = words.replace(/\s+/g, ' ');
    const text = /\S$/.test(this.runs.at(-1)?.text ?? '') ? spaced : spaced.trimStart();
    if (text) this.runs.push({ ...style, text });
  }

  private addBlocks(more: string[] = []): void {
    for (const part of [inline(this.runs), ...more].filter((one) => one.trim())) {
      this.parts.push(part);
      this.sectionId = undefined;
    }
    this.runs = [];
  }

  private addElement(element: HtmlElement, style: Style): void {
    const { name, attributes, children } = element;
    const write = (nodes: HtmlNode[]): string => new Flow(this.options).read(nodes, style);
    if (style.struck) return;
    const own = this.options.own?.(element, write);
    if (typeof own === 'string') this.addBlocks([own]);
    else if (own) this.addAll(own, style);
    else if (UNSEEN.has(name) || isOrnament(element)) return;
    else if (/^h[1-6]$/.test(name)) this.addHeading(element, write(children));
    else if (name === 'ul' || name === 'ol') this.addBlocks([list(itemsOf(element, write), name === 'ol')]);
    else if (name === 'table') this.addBlocks(tableBlocks(element, write, this.options.shownAs));
    else if (name === 'pre')
      this.addBlocks([codeBlock(textOf(element).replace(/^\n/, '').trimEnd(), languageOf(element))]);
    else if (name === 'blockquote') this.addBlocks([write(children).replace(/^(?=.|\n)/gm, '> ')]);
    else if (name === 'br') this.runs.push({ text: '\n' });
    else if (name === 'img') this.addText(attributes.alt ?? '', style);
    else if (BOXES.has(name)) {
      this.addBlocks();
      if (name === 'section' || /\bsection\b/.test(attributes.class ?? '')) this.sectionId = attributes.id;
      this.addAll(children, style);
      this.addBlocks();
    } else {
      // Otherwise 2<sup>53</sup> would read as 253.
      if (name === 'sup') this.addText('^', style);
      this.addAll(children, style);
    }
  }

  private addHeading(element: HtmlElement, words: string): void {
    const [anchor] = findElements(element.children, ({ name, attributes }) => {
      return name === 'a' && Boolean(attributes.id ?? attributes.name);
    });
    const id = element.attributes.id ?? anchor?.attributes.id ?? anchor?.attributes.name ?? this.sectionId;
    const mark = id ? ` {#${id.replace(/[\s{}]/g, encodeURIComponent)}}` : '';
    this.addBlocks(words ? [heading(Number(element.name[1]), words + mark)] : []);
  }
}

function styleOf({ name, attributes }: HtmlElement, outer: Style, baseUrl: string | undefined): Style {
  const link = name === 'a' ? attributes.href : undefined;
  return {
    bold: outer.bold || BOLD.has(name),
    code: outer.code || CODE.has(name),
    struck: outer.struck || STRUCK.has(name) || /line-through/.test(attributes.style ?? ''),
    href: link && URL.canParse(link, baseUrl) ? new URL(link, baseUrl).href : outer.href,
  };
}

/** Icons, footnote marks, and the marks that link to a heading or paragraph. */
function isOrnament(element: HtmlElement): boolean {
  const { name, attributes } = element;
  if (name === 'sup') return childElements(element, 'a').some((link) => link.attributes.href?.startsWith('#'));
  if (name === 'a' && attributes.href?.includes('#') && PERMALINK.test(textOf(element))) return true;
  return attributes['aria-hidden'] === 'true' && ['a', 'i', 'span'].includes(name);
}

function itemsOf({ children }: HtmlElement, write: (nodes: HtmlNode[]) => string): ListItem[] {
  const items: ListItem[] = [];
  for (const node of children) {
    const text = write([node]);
    if (!text) continue;
    const last = items.at(-1);
    // Editors put a nested list beside its item rather than inside it.
    if (last && (typeof node === 'string' || node.name !== 'li')) last.blocks.push(text);
    else items.push({ blocks: [text], checked: tickOf(node) });
  }
  return items;
}

function tickOf(item: HtmlNode): boolean | undefined {
  const [first] = findElements([item], ({ name }) => ['input', 'ul', 'ol'].includes(name));
  return first?.attributes.type === 'checkbox' ? 'checked' in first.attributes : undefined;
}

function languageOf(pre: HtmlElement): string | undefined {
  const classes = [pre, ...childElements(pre, 'code')].map(({ attributes }) => attributes.class ?? '').join(' ');
  return /\blang(?:uage)?-([\w+#-]+)/.exec(classes)?.[1];
}
