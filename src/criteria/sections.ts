import GithubSlugger from 'github-slugger';
import type { Block, Heading } from './blocks.js';

/** How a site turns headings into anchors. */
export type AnchorStyle = 'github' | 'mintlify';

/** What stands between one heading and the next. */
export interface Section {
  /** The headings above it, outermost first. */
  headings: Heading[];
  titles: string[];
  anchor: string;
  blocks: Block[];
}

export function anchorStyleOf(path: string): AnchorStyle {
  return /\.mdx$/i.test(path) ? 'mintlify' : 'github';
}

export function splitSections(blocks: readonly Block[], style: AnchorStyle): Section[] {
  const slugger = new GithubSlugger();
  let current: Section = { headings: [], titles: [], anchor: '', blocks: [] };
  const sections = [current];
  for (const block of blocks) {
    if (block.kind !== 'heading') {
      current.blocks.push(block);
      continue;
    }
    const title = block.text.plain.replaceAll('`', '');
    const outer = current.headings.filter(({ depth }) => depth < block.depth);
    current = {
      headings: [...outer, block],
      titles: [...current.titles.slice(0, outer.length), title],
      anchor: block.anchor ?? (style === 'github' ? slugger.slug(title) : mintlifySlug(title, slugger)),
      blocks: [],
    };
    sections.push(current);
  }
  return sections;
}

/** Mintlify drops an underscore at the start of a word, and keeps slashes and inner colons, encoded. */
function mintlifySlug(title: string, slugger: GithubSlugger): string {
  // Two letters that survive slugging stand in for them meanwhile.
  const [slash, colon] = ['ǀ', 'ǁ'];
  const kept = title
    .replace(/\b_/g, '')
    .replace(/:(?=\S)/g, colon)
    .replaceAll('/', slash);
  return slugger.slug(kept).replaceAll(slash, '%2F').replaceAll(colon, '%3A');
}
