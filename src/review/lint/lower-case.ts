import knowledge from '../../../knowledge/lint.json' with { type: 'json' };
import type { Block, Text } from '../../criteria/blocks.js';
import { proseOf } from '../../criteria/extract.js';
import { hasKeyword } from '../../criteria/finding.js';
import { lineOf, type Sentence, sentencesOf } from '../../criteria/prose/sentences.js';
import { anyOf, maskAsides } from '../../criteria/prose/words.js';
import { BUILT_IN_PARTIES } from './actor.js';
import type { LintPage, Remark } from './model.js';
import { clauseStart, edited, endOf, wordsOf } from './wording.js';

const MAY_HOLD = /\b(?:must|shall|should)\b/;
const KEYWORD = /(?<![\w/.-])(?:must|shall|should)(?: not(?! only))?(?![\w'/-])/g;
const SOFT = new RegExp(`^ (?:also )?${anyOf(knowledge.lowerCase.softVerbs)}\\b`);
const DISCLAIMER = new RegExp(knowledge.lowerCase.informative, 'i');
const INFORMATIVE_SECTION = new RegExp(`${knowledge.lowerCase.informativeSections}|${DISCLAIMER.source}`, 'i');
/** The keyword stands in a clause that describes, explains, asks or cites. */
const DESCRIBES = /\b(?:that|which|what|how|whether|who|why|because|since|per|according to|for example|e\.g)\b/i;

export interface LooseRule extends Remark {
  line: number;
  text: string;
}

/** Finds, in a page that states its rules in upper case, sentences that read as rules but that nothing will test. */
export function lowerCaseFinder(actors: string[] = []): (page: LintPage) => LooseRule[] {
  const party = new RegExp(`^(?:[\\w-]+ ){0,3}${anyOf([...BUILT_IN_PARTIES, ...actors])}s?\\b`, 'i');
  return ({ document, criteria, lowerCaseKeywords }) => {
    if (lowerCaseKeywords || !MAY_HOLD.test(document.body) || !criteria.some(({ text }) => hasKeyword(text))) return [];
    // What completes a criterion, or inherits its keyword, is tested with it.
    const taken = new Map<number, string>();
    for (const { line, endLine, text } of criteria) {
      if (MAY_HOLD.test(text)) for (let at = line; at <= endLine; at++) taken.set(at, (taken.get(at) ?? '') + text);
    }
    return proseOf(document).flatMap(({ titles, blocks }) => {
      const texts = blocks.flatMap(paragraphsOf);
      const disclaims = texts.some((one) => DISCLAIMER.test(one.source));
      if (disclaims || titles.slice(-2).some((title) => INFORMATIVE_SECTION.test(title))) return [];
      return texts
        .filter(({ source }) => MAY_HOLD.test(source.replace(/_/g, ' ')))
        .flatMap(sentencesOf)
        .flatMap((sentence) => looseRule(sentence, party) ?? [])
        .filter(({ line, evidence }) => !taken.get(line)?.includes(evidence));
    });
  };
}

function paragraphsOf(block: Block): Text[] {
  if (block.kind === 'list') return block.items.flat().flatMap(paragraphsOf);
  return block.kind === 'paragraph' ? [block.text] : [];
}

function looseRule(sentence: Sentence, party: RegExp): LooseRule | undefined {
  const { text } = sentence;
  if (sentence.keywords.length > 0 || /^(?:\/\/|#)|\?$/.test(text) || text.length > 2000) return undefined;
  const masked = maskAsides(wordsOf(text).masked);
  const keywords = [...masked.matchAll(KEYWORD)];
  const [first] = keywords;
  if (!first || SOFT.test(masked.slice(endOf(first))) || DESCRIBES.test(masked.slice(0, first.index))) return undefined;
  const start = clauseStart(masked, first.index);
  const subject = masked.slice(start, first.index);
  // "Should" is everyday English too, so it counts only where a party is told to act.
  if (/^(?:you|we|one|users?|readers?) $/i.test(subject)) return undefined;
  if (first[0].startsWith('should') && !party.test(subject)) return undefined;
  const raised = keywords.filter((one) => one === first || /\b(?:and|but) $/.test(masked.slice(0, one.index)));
  return {
    line: lineOf(sentence, first.index),
    text,
    message: `"${first[0]}" is in lower case, so this is no criterion and nothing tests it. Raise it, or reword it as a fact.`,
    evidence: text.slice(start, endOf(first)),
    rewrite: edited(
      text,
      raised.map((one) => ({ start: one.index, end: endOf(one), text: one[0].toUpperCase() })),
    ),
  };
}
