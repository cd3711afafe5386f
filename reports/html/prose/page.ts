import { linesOf } from '../../../src/criteria/front-matter.js';
import { isListFile } from '../../../src/criteria/list/model.js';
import { isRfcText } from '../../../src/criteria/rfc/parse.js';
import type { Page } from '../../pages.js';
import { locate, type Span } from './locate.js';
import { markdownTree } from './markdown.js';
import { type Container, type Passage, type ProseNode, passagesOf, type Run, verbatim } from './model.js';

/** A page's text with a `mark` around each criterion's words. Its `at` is the criterion's index in the page. */
export function proseOf({ path, url, criteria }: Page, body: string): ProseNode[] {
  const lines = linesOf(body);
  const isLaidOut = /\.feature$/i.test(path) || isListFile(path) || (/\.txt$/i.test(path) && isRfcText(lines));
  const tree: Container = isLaidOut
    ? { tag: 'div', children: [verbatim(lines.join('\n').replaceAll('\f', ''), 1)] }
    : markdownTree(lines, path, url);
  return nodesOf(tree, locate(passagesOf(tree), criteria));
}

function nodesOf({ children }: Container, spans: Map<Passage, Span[]>): ProseNode[] {
  return children.flatMap((child): ProseNode[] =>
    'runs' in child
      ? markedRuns(child, spans.get(child) ?? [])
      : [[child.tag, child.attributes ?? 0, nodesOf(child, spans)]],
  );
}

function markedRuns({ runs }: Passage, spans: Span[]): ProseNode[] {
  let [at, runStart, offset] = [0, 0, 0];
  const takeUpTo = (end: number): ProseNode[] => {
    const taken: Run[] = [];
    for (let run = runs[at]; run && offset < end; run = runs[at]) {
      const text = run.text.slice(offset - runStart, end - runStart);
      const last = taken.at(-1);
      if (last && last.styles === run.styles && last.href === run.href) last.text += text;
      else taken.push({ text, line: run.line, styles: run.styles, href: run.href });
      offset += text.length;
      if (offset === runStart + run.text.length) [at, runStart] = [at + 1, offset];
    }
    return taken.map(styled);
  };
  const marked = spans.flatMap(({ start, end, criterion }): ProseNode[] => [
    ...takeUpTo(start),
    ['mark', { at: criterion }, takeUpTo(end)],
  ]);
  return [...marked, ...takeUpTo(Number.POSITIVE_INFINITY)];
}

function styled({ text, styles, href }: Run): ProseNode {
  const node = styles.reduceRight<ProseNode>((inner, tag) => [tag, 0, [inner]], text);
  return href && text.trim() ? ['a', { href }, [node]] : node;
}
