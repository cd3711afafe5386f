import { hasKeyword } from './finding.js';
import type { SpecDocument } from './model.js';
import { acceptanceTitles, isInformative, isWithdrawn } from './product/titles.js';
import type { Section } from './sections.js';

const LIKELY_HEADING =
  /criteri|requirement|done|accept|expect|behavio|scenario|test|verif|需求|要件|要求|[标標][准準]|基準|条件|條件/i;

/** The likely reason why a document that was read has no criteria, with the setting that would change it. */
export function whyEmpty(
  { path, body }: SpecDocument,
  sections: readonly Section[],
  isSep: boolean,
  options: { acceptanceHeadings?: string[]; lowerCaseKeywords?: boolean },
): string {
  if (/\.feature$/i.test(path) && body.trim())
    return 'it has no scenario; if it is not in English, it needs a "# language:" line';
  if (sections.every(({ blocks, titles }) => blocks.length + titles.length === 0)) return 'it has no text';
  if (sections.some(({ titles }) => titles.some(isWithdrawn))) return 'it only removes or renames requirements';
  const known = acceptanceTitles(options.acceptanceHeadings);
  const titleOf = ({ titles }: Section): string => titles.at(-1) ?? '';
  const unfilled = isSep ? undefined : sections.map(titleOf).find((title) => known.has(title));
  if (unfilled) return `its section "${unfilled}" has no items`;
  if (hasKeyword(body.replace(/[_"“'‘-]/g, ' '))) {
    const places = isSep ? 'code, comments or sections that only explain' : 'code or comments';
    return `its keywords are only mentioned, or stand in ${places}`;
  }
  const listing = sections.filter(({ blocks }) => blocks.some(({ kind }) => kind === 'list' || kind === 'table'));
  const candidates = isSep ? [] : listing.map(titleOf).filter((title) => title && !isInformative(title));
  const heading = candidates.find((title) => LIKELY_HEADING.test(title)) ?? candidates[0];
  const reasons = [
    !options.lowerCaseKeywords && /\b(?:must|shall|should)\b/i.test(body)
      ? 'its "must", "shall" and "should" are not in upper case (set lowerCaseKeywords to count them)'
      : 'it has no upper-case keyword such as MUST, SHOULD or MAY',
    heading &&
      `it has no known acceptance heading (if the items under "${heading}" are criteria, add it to acceptanceHeadings)`,
  ];
  return reasons.filter(Boolean).join(', and ');
}
