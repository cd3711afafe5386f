import type { Warning } from '../support/errors.js';
import type { Block, Code, Heading } from './blocks.js';
import { plainLine } from './plain-text.js';
import { mayHoldKeyword } from './prose/keywords.js';
import type { Finding } from './prose/reader.js';
import { sentencesOf } from './prose/sentences.js';
import type { Section } from './sections.js';

/** Markup may stand before a sentence, but no comment's mark. */
const PROSE_LINE = /^\s*(?:- |\d+\. |<\w+>|\*\*)?\p{L}[^=;{}]*$/u;

/**
 * Warns of what reads as a rule but stands where none is counted, which a page with other criteria would hide.
 * @param prose the sections in which keywords bind, without what structure has taken from them
 */
export function overlookedRules(prose: readonly Section[], findings: readonly Finding[], path: string): Warning[] {
  const heads = new Set(findings.map(({ line }) => line));
  const filled = new Set(findings.flatMap(({ section }) => section.headings));
  const warnings: Warning[] = [];
  const checkHeading = (heading: Heading): void => {
    const { text } = heading;
    // One that is no whole sentence may only sum up the rules below it.
    if (heads.has(text.line) || !statesRule(text) || (filled.has(heading) && !text.plain.endsWith('.'))) return;
    const message = 'this rule is a heading, so it is not counted; make it a paragraph, with a blank line below it';
    warnings.push({ path, line: text.line, message });
  };
  const check = (block: Block): void => {
    if (block.kind === 'list') for (const inner of block.items.flat()) check(inner);
    if (block.kind === 'heading') checkHeading(block);
    if (block.kind === 'code' && block.isIndented && holdsRule(block)) {
      const message = 'this rule is indented by four spaces, so it is code and is not counted; indent it less';
      warnings.push({ path, line: block.line, message });
    }
  };
  for (const { headings, blocks } of prose) for (const block of [...headings.slice(-1), ...blocks]) check(block);
  return warnings;
}

/** A keyword with a subject before it and a verb after it. */
function statesRule(text: Heading['text']): boolean {
  return (
    mayHoldKeyword(text.source) &&
    sentencesOf(text).some(({ masked, keywords }) =>
      keywords.some(({ start }) => start > 0 && /^(?:MUST|SHALL|SHOULD|MAY)(?: NOT)? [a-z]/.test(masked.slice(start))),
    )
  );
}

function holdsRule({ content, line }: Code): boolean {
  return content
    .split('\n')
    .some((words) => mayHoldKeyword(words) && PROSE_LINE.test(words) && statesRule(plainLine(words, line)));
}
