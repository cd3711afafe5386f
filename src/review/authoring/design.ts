import rules from '../../../knowledge/authoring.json' with { type: 'json' };
import { textsOf } from '../../criteria/blocks.js';
import { hasKeyword } from '../../criteria/finding.js';
import { isPlaceholder } from '../../criteria/product/titles.js';
import { mask } from '../../criteria/prose/words.js';
import type { Page } from '../page.js';
import { error, type StageProblem, warning } from './model.js';

export function checkDesign({ sections, blocks }: Page): StageProblem[] {
  const missing = rules.designSections.flatMap((names) => {
    const named = new RegExp(`\\b(?:${names.map((name) => name.replace(/s$/, '')).join('|')})`, 'i');
    const found = sections.filter(({ titles, headings }) =>
      // The design's title says nothing of what its sections hold.
      titles.some((title, at) => named.test(title) && (headings[at]?.depth !== 1 || at === titles.length - 1)),
    );
    const isWritten = found.some(
      ({ blocks }) =>
        blocks.some((block) => block.kind === 'code' && block.content.trim()) ||
        textsOf(blocks).some(({ plain }) => !isPlaceholder(plain)),
    );
    if (isWritten) return [];
    const heading = found[0]?.headings.at(-1)?.text;
    return heading
      ? error(`The section "${heading.plain}" is empty. Write it.`, heading.line)
      : error(`A section is missing. Add ${names.map((name) => `"## ${name}"`).join(' or ')}.`);
  });
  const strayRules = textsOf(blocks)
    .filter(({ plain }) => hasKeyword(mask(plain)))
    .map(({ line }) =>
      warning(
        'This reads as a rule, but the design gives no criteria. If it needs a test, move it to the requirements.',
        line,
      ),
    );
  return [...missing, ...strayRules];
}
