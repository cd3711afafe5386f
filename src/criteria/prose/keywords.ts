import vocabulary from '../../../knowledge/prose.json' with { type: 'json' };
import { LEVEL_OF } from '../levels.js';
import type { Level } from '../model.js';
import { anyOf } from './words.js';

export interface Keyword {
  level: Level;
  start: number;
  end: number;
}

const ANY_KEYWORD = anyOf(Object.keys(LEVEL_OF));
const HAS_KEYWORD = new RegExp(anyOf(Object.keys(LEVEL_OF).filter((keyword) => !keyword.includes(' '))));
const KEYWORD = new RegExp(`\\b(?:(?:MUST|SHALL|SHOULD) not(?! only)|${ANY_KEYWORD})\\b`, 'g');
const ADJECTIVE = /REQUIRED|RECOMMENDED|OPTIONAL/;
const CITES_DEFINITIONS = /\b(?:RFC ?(?:2119|8174)|BCP ?14)\b/;
const NAMED_BEFORE = new RegExp(`(?:^|[ (])${anyOf(vocabulary.wordsBeforeMention)} $|^(?:An?|The|Every|Each) $`);
const NAMED_AFTER = new RegExp(`^ ${anyOf(vocabulary.wordsAfterMention)}\\b`);
const LISTED_BEFORE = new RegExp(`${ANY_KEYWORD}(?: ?(?:/|→|->) ?|, |,? (?:or|and|to) )$`);
const LISTED_AFTER = new RegExp(`^(?: ?(?:/|→|->) ?|, |,? (?:or|and|to) )${ANY_KEYWORD}`);
const VERB_FOLLOWS = new RegExp(`^(?:,?(?: and| or)? ${ANY_KEYWORD},?)? ${anyOf(vocabulary.actionVerbs)}\\b`);
/** In "is REQUIRED and MUST equal…" two rules meet, whatever the verb. */
const MODAL_AND_VERB = `(?:MUST|SHALL|SHOULD|MAY)(?: NOT)? (?!${anyOf([...vocabulary.wordsAfterMention, 'and', 'or', 'in', 'for'])}\\b)[a-z]`;
const ADJECTIVE_THEN_RULE = new RegExp(`(?:${ADJECTIVE.source})(?:, |,? and )${MODAL_AND_VERB}`, 'g');
const NEARBY = 40;

/** A quick test on source text: when false, there is no need to parse it. */
export function mayHoldKeyword(source: string): boolean {
  return HAS_KEYWORD.test(source);
}

/** The keywords of a masked sentence that state a duty or a permission. */
export function findKeywords(masked: string): Keyword[] {
  if (!mayHoldKeyword(masked) || isBoilerplate(masked) || isShouted(masked)) return [];
  const keywords: Keyword[] = [];
  for (const { 0: word, index: start } of masked.matchAll(KEYWORD)) {
    const end = start + word.length;
    const level = LEVEL_OF[word.toUpperCase()];
    const before = masked.slice(Math.max(0, start - NEARBY), start);
    if (level && !isMention(word, before, masked.slice(end, end + NEARBY))) keywords.push({ level, start, end });
  }
  return keywords;
}

/** Whether the sentence talks about the keyword instead of using it. */
function isMention(word: string, before: string, after: string): boolean {
  if (/["']$/.test(before) && /^[,.]?["']/.test(after)) return true;
  if (/\w[-/.=]$/.test(before) || /^(?:[-/]\w|'s\b)/.test(after)) return true;
  if (word === 'MAY' && /^ \d{4}\b/.test(after)) return true;
  if (joinsTwoRules(word, before, after)) return false;
  if (LISTED_BEFORE.test(before) || LISTED_AFTER.test(after)) return !VERB_FOLLOWS.test(after);
  if (ADJECTIVE.test(word)) return /\bfrom $/.test(before) && after.startsWith(' to ');
  // A verb follows a keyword in use, so "the version it upgrades to MUST be…" is no mention.
  const endsPhrase = /^(?:[,.;:)]|$| (?:in|for|on|of|and|or|but|because|that|which|here|rather|instead)\b)/.test(after);
  const hasArticle = /(?:^|[ (])(?:an?|the) $/.test(before);
  return hasArticle || NAMED_AFTER.test(after) || (NAMED_BEFORE.test(before) && endsPhrase);
}

function joinsTwoRules(word: string, before: string, after: string): boolean {
  return [...(before + word + after).matchAll(ADJECTIVE_THEN_RULE)].some(
    ({ 0: both, index }) =>
      index <= before.length && before.length < index + both.length && !LISTED_BEFORE.test(before.slice(0, index)),
  );
}

function isBoilerplate(masked: string): boolean {
  return CITES_DEFINITIONS.test(masked) && /\bkey ?words\b|\bto be interpreted\b/i.test(masked);
}

/** In a licence's disclaimer every word is upper case, so no word is a keyword. */
function isShouted(masked: string): boolean {
  return masked.length > 60 && !/[a-z]/.test(masked) && /^[ -~]*$/.test(masked);
}
