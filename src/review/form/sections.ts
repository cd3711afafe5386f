import rules from '../../../knowledge/sep-form.json' with { type: 'json' };
import { textsOf } from '../../criteria/blocks.js';
import { error, type FormFinding, warning } from './model.js';
import type { Part } from './outline.js';
import { choiceOf, type Preamble, UNFINISHED, unfinished } from './preamble.js';

type SectionRule = (typeof rules.sections)[number];

export function checkSections(parts: Part[], preamble: Preamble): FormFinding[] {
  return rules.sections.flatMap((rule) => checkSection(rule, parts, preamble));
}

function checkSection(rule: SectionRule, parts: Part[], { status, type }: Preamble): FormFinding[] {
  const { name, also = [], nearly, prompt } = rule;
  const named = parts.filter((part) => choiceOf(part.name, [name, ...also]));
  const exact = named.find(({ depth }) => depth === 2);
  const part = exact ?? named[0] ?? parts.find((other) => other.depth <= 2 && choiceOf(other.name, nearly));
  if (!part) {
    const isRequired =
      (rule.requiredFor === 'all' || type === null || rules.technicalTypes.includes(type)) &&
      (rule.requiredFrom?.includes(status ?? '') ?? true);
    return [(isRequired ? error : warning)('section', `it has no ${name} section`, `Add "## ${name}" and ${prompt}`)];
  }
  const findings: FormFinding[] = [];
  if (!exact) {
    const message = `"${'#'.repeat(part.depth)} ${part.name}" stands in for the ${name} section`;
    findings.push(warning('section', message, `Head it "## ${name}".`, part.line));
  }
  const texts = textsOf(part.blocks).map(({ plain }) => plain);
  const hasCode = part.blocks.some(({ kind }) => kind === 'code');
  if (!hasCode && texts.every((text) => text === '' || UNFINISHED.test(text))) {
    const isDue = rule.requiredFrom?.includes(status ?? '') ?? true;
    findings.push(unfinished(`the ${name} section`, isDue ? status : null, part.line));
  }
  const words = texts.join(' ').split(' ').length;
  if (name === 'Abstract' && words > rules.abstractWords.most) {
    const fix = `Cut it to about ${rules.abstractWords.usual}.`;
    findings.push(warning('section', `the abstract has ${words} words`, fix, part.line));
  }
  return findings;
}
