import product from '../../knowledge/product-specs.json' with { type: 'json' };
import vocabulary from '../../knowledge/prose-documents.json' with { type: 'json' };
import { stemOf } from './document-id.js';
import { linesOf } from './front-matter.js';
import type { SpecDocument } from './model.js';
import { KNOWLEDGE_FILE } from './own-files.js';
import { isStagedTitle } from './product/staged-spec.js';
import { type AcceptanceTitles, acceptanceTitles } from './product/titles.js';
import type { Section } from './sections.js';
import { isInformativeSepSection, isSepTemplate } from './sep.js';

const LICENCE =
  /permission is hereby granted|permission to use, copy, modify|redistribution and use in source|apache license,? version|(?:general|mozilla|eclipse) public licen[cs]e|free and unencumbered software/i;
const PACKAGE_LINE = /^(?:--?[a-z]|(?:git\+|https?:|\.{1,2}\/)|[\w.-]+(?:\[[\w, -]*\])? *(?:$|[=<>~!]=|[<>;@#]))/i;

/** Why a document is of a kind that never holds criteria, told without parsing it. */
export function whySkipped(
  { path, body }: SpecDocument,
  title: string,
  acceptance: AcceptanceTitles = acceptanceTitles(),
): string | undefined {
  const otherText = /\.txt$/i.test(path) ? whyOtherText(path, body) : undefined;
  if (otherText) return otherText;
  // A merged spec on the topic "knowledge" has the same name.
  if (`/${path.toLowerCase()}`.endsWith(`/${KNOWLEDGE_FILE}`) && !isStagedTitle(title)) {
    return 'it is the team’s guide to writing specs';
  }
  if (
    [stemOf(path), title].some((name) => vocabulary.changelogNames.includes(plainName(name))) &&
    !isStory(body, acceptance)
  ) {
    return 'it is a changelog, which only reports rules that stand elsewhere';
  }
  if (vocabulary.generatorMarkup.some((markup) => body.includes(`\n<div ${markup}`))) {
    return 'it is a reference page generated from a schema';
  }
  return isSepTemplate(title) ? 'it is a template for proposals' : undefined;
}

/** "Version history" and "Release notes" are features of many products too. */
function isStory(body: string, acceptance: AcceptanceTitles): boolean {
  return acceptance.mayOccurIn(body) && linesOf(body).some((line) => acceptance.is(line));
}

/** Whether the keywords in this section state rules. In a SEP, its top-level section decides. */
export function isBinding(
  { headings, titles, blocks }: Section,
  isSep: boolean,
  acceptance: AcceptanceTitles = acceptanceTitles(),
): boolean {
  if (titles.some((title) => vocabulary.changelogSections.includes(plainName(title)))) {
    const labels = blocks.flatMap((block) => (block.kind === 'paragraph' ? linesOf(block.text.source) : []));
    if (![...titles, ...labels].some((words) => acceptance.is(words))) return false;
  }
  if (!isSep) return true;
  const isTitle = headings[0]?.depth === 1 && /^SEP\b/i.test(titles[0] ?? '');
  const top = titles[isTitle || (headings[0]?.depth === 1 && headings[0].text.line === 1) ? 1 : 0];
  return top !== undefined && !isInformativeSepSection(top);
}

function whyOtherText(path: string, body: string): string | undefined {
  const name = stemOf(path).toLowerCase();
  const isNamed = product.otherTextFiles.some(
    (other) => name === other || new RegExp(`^${other}[-_.](?:mit|apache|bsd|l?gpl|lesser)`).test(name),
  );
  if (isNamed || LICENCE.test(body.slice(0, 600).replace(/\s+/g, ' ')))
    return 'it is a licence, a notice or a tool’s file';
  const entries = body
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#'));
  return entries.length > 0 && entries.every((line) => PACKAGE_LINE.test(line))
    ? 'it is a list of packages'
    : undefined;
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, ' ').replace('’', "'");
}
