import rules from '../../../knowledge/authoring.json' with { type: 'json' };
import type { Block, Text } from '../../criteria/blocks.js';
import { isPlaceholder } from '../../criteria/product/titles.js';
import type { Section } from '../../criteria/sections.js';
import type { Warning } from '../../support/errors.js';
import { shorten } from '../../support/words.js';
import { readPage, spansOf } from '../page.js';

export interface Term {
  /** As the team wrote it. */
  name: string;
  /** Empty where none is given. */
  meaning: string;
  line: number;
}

export interface KnowledgeSection {
  title: string;
  /** Its Markdown, with its heading and subsections. */
  content: string;
}

/** What a team's `spec-knowledge.md` says. */
export interface SpecKnowledge {
  actors: Term[];
  glossary: Term[];
  sections: KnowledgeSection[];
  warnings: Warning[];
}

const MAX_NAME_WORDS = 6;
const MAX_NAME_LENGTH = 60;
const MARKED_NAME = /^(\*\*|__|`)(.{1,200}?)\1/;
const SEPARATOR = /:(?: |$)|：| [-–—=] |—| ?[(（]/;
const UNFILLED = /^[[<({_]*(?:TODO|TBD|e\.g\.)(?!\w)|^[[<{]/;

export function parseKnowledge(text: string, path: string = 'spec-knowledge.md'): SpecKnowledge {
  const page = readPage(text, path);
  const warnings = [...page.warnings];
  const termsUnder = (headings: string[]): Term[] => {
    const terms = new Map<string, Term>();
    const names = new RegExp(`(?<![a-z])(?:${headings.join('|')})(?![a-z])`, 'i');
    for (const term of page.sections.flatMap((section) => termsIn(section, names))) {
      if (isPlaceholder(term.name) || UNFILLED.test(term.name)) continue;
      if (term.name.length > MAX_NAME_LENGTH || term.name.split(' ').length > MAX_NAME_WORDS) {
        const message = `"${shorten(term.name, 40)}" is too long for a name, and was left out; write "- **Name**: meaning"`;
        warnings.push({ path, line: term.line, message });
      } else if (!terms.has(term.name.toLowerCase())) terms.set(term.name.toLowerCase(), term);
    }
    return [...terms.values()];
  };
  const sections = spansOf(page)
    .filter(({ title, depth }) => !isDocumentTitle(title, depth))
    .map(({ title, line, endLine }) => ({
      title,
      content: page.lines
        .slice(line - 1, endLine)
        .join('\n')
        .trim(),
    }));
  return { actors: termsUnder(rules.actorHeadings), glossary: termsUnder(rules.glossaryHeadings), sections, warnings };
}

/** The section of that title, else the first whose title holds it. Case, spaces and punctuation do not matter. */
export function findSection(sections: readonly KnowledgeSection[], name: string): KnowledgeSection | undefined {
  const keyOf = (title: string): string => title.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const key = keyOf(name);
  if (!key) return undefined;
  return sections.find(({ title }) => keyOf(title) === key) ?? sections.find(({ title }) => keyOf(title).includes(key));
}

/** It holds the project's name, which may well be "Roles and permissions". */
function isDocumentTitle(title: string, depth: number | undefined): boolean {
  return depth === 1 && /knowledge/i.test(title);
}

function termsIn({ titles, headings, blocks }: Section, names: RegExp): Term[] {
  const at = titles.findLastIndex((title, at) => names.test(title) && !isDocumentTitle(title, headings[at]?.depth));
  if (at < 0) return [];
  const own = headings.at(-1)?.text;
  const [first] = blocks;
  // A subheading above plain words is an entry; above a list it only groups entries.
  if (own && at < titles.length - 1 && first?.kind === 'paragraph' && !MARKED_NAME.test(first.text.source)) {
    if (blocks.every(({ kind }) => kind === 'paragraph')) return [term(own.plain, first.text.plain, own.line)];
  }
  return blocks.flatMap(entriesOf);
}

function entriesOf(block: Block): Term[] {
  if (block.kind === 'table') {
    return block.rows.flatMap(([name, meaning]) => (name ? term(name.plain, meaning?.plain ?? '', name.line) : []));
  }
  if (block.kind === 'list')
    return block.items.flatMap(([first]) => (first?.kind === 'paragraph' ? entry(first.text) : []));
  if (block.kind !== 'paragraph') return [];
  const { text } = block;
  return text.source
    .split('\n')
    .flatMap((line, at) =>
      /^\*\*[^*]+(?::\*\*|\*\* ?[:：–—-])/.test(line) ? entry(text.part?.(line, at) ?? text) : [],
    );
}

function entry({ source, plain, line }: Text): Term {
  const marked = MARKED_NAME.exec(source)?.[2];
  const words = plain.replaceAll('`', '');
  const end = marked && words.startsWith(marked) ? marked.length : words.search(SEPARATOR);
  return end < 0 ? term(words, '', line) : term(words.slice(0, end), words.slice(end), line);
}

function term(name: string, meaning: string, line: number): Term {
  return {
    name: name.replace(/`| ?[(（].*|[.:：]$/g, '').trim() || name,
    meaning: meaning.replace(/^ ?[:：=–—-]? ?/, ''),
    line,
  };
}
