import { extractDocument } from '../../src/criteria/extract.js';
import { hasMasthead } from '../../src/criteria/rfc/parse.js';
import { type HtmlOptions, nodesToMarkdown } from './html.js';
import { findElements, type HtmlElement, type HtmlNode, parseHtml, parseXhtml, textOf } from './html-tree.js';

export interface WebPage {
  title?: string;
  body: string;
  /** `txt` where the page only wraps plain text, as an RFC's often does. */
  format: 'md' | 'txt';
  asksForPassword: boolean;
}

const CONTROLS = /^(?:nav|button|dialog|navigation|search|banner|contentinfo|toolbar|tablist)$/;
/** Inside the main content these hold its title, notes and callouts. Outside it they are the site's. */
const SURROUNDINGS = /^(?:header|footer|aside|complementary)$/;
const NAVIGATION_NAME = /^(?:toc|table-of-contents|sidebar|navbar|breadcrumbs?)$/;
const PLAIN_TEXT_SHARE = 0.9;

/** A page's main content, without the site around it. */
export function readWebPage(html: string, options: Omit<HtmlOptions, 'own'>): WebPage {
  const page = (options.xhtml ? parseXhtml : parseHtml)(html, options.shownAs);
  const named = (wanted: string, nodes: HtmlNode[] = page): HtmlElement[] =>
    findElements(nodes, ({ name, attributes }) => name === wanted || attributes.role === wanted);
  const main = [named('main'), named('article')].find((found) => found.some((one) => textOf(one).trim()));
  const content = pruned(main ?? page, main !== undefined);
  const body = nodesToMarkdown(content, options);
  const plain = named('pre', content).map(textOf).join('\n');
  const isMostlyPlain = plain.trim() !== '' && plain.length > body.length * PLAIN_TEXT_SHARE;
  const isPlain = isMostlyPlain && (hasMasthead(plain.split('\n')) || !hasCriteriaBesideCode(body, options.shownAs));
  const titles = [named('h1', content)[0], named('title', named('head'))[0]];
  return {
    title: titles
      .map((one) =>
        textOf(one)
          .replace(/[\s¶\u200b]+|#\s*$/g, ' ')
          .trim(),
      )
      .find(Boolean),
    body: isPlain ? plain : body,
    format: isPlain ? 'txt' : 'md',
    asksForPassword: named('input').some(({ attributes }) => attributes.type === 'password'),
  };
}

/** A few rules beside a long example are the page's point, however small their share. */
function hasCriteriaBesideCode(markdown: string, shownAs: string): boolean {
  return extractDocument({ path: `${shownAs}.md`, body: markdown }).criteria.length > 0;
}

function pruned(nodes: HtmlNode[], isInContent: boolean): HtmlNode[] {
  return nodes.flatMap((node): HtmlNode[] => {
    if (typeof node === 'string') return [node];
    const { name, attributes, children } = node;
    const kinds = [name, attributes.role ?? ''];
    const isAround = !isInContent && kinds.some((kind) => SURROUNDINGS.test(kind));
    if (isAround || kinds.some((kind) => CONTROLS.test(kind)) || isLinkList(node)) return [];
    // An accordion's heading has its words in a button.
    if (/^h[1-6]$/.test(name)) return [node];
    return [{ ...node, children: pruned(children, isInContent || name === 'section') }];
  });
}

/** A name such as "sidebar" may also be on what wraps the content, so it has to be mostly links too. */
function isLinkList(element: HtmlElement): boolean {
  const { id = '', class: classes = '' } = element.attributes;
  if (![id, ...classes.split(/\s+/)].some((name) => NAVIGATION_NAME.test(name))) return false;
  const letters = (nodes: HtmlNode[]): number => nodes.map(textOf).join('').replace(/\s/g, '').length;
  return letters(findElements(element.children, ({ name }) => name === 'a')) * 2 > letters([element]);
}
