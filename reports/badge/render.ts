import { numberText } from '../../src/support/words.js';
import { headlineOf, inScope, percentPassed } from '../headline.js';
import { escapeXml } from '../junit/xml.js';
import type { ReportData } from '../model.js';

const LABEL = 'specproof';
/** Each has a contrast of at least 4.5 against white text. */
const COLOURS = { label: '#444d56', green: '#1a7f37', amber: '#9a6700', red: '#cf222e' };
const PADDING = 7;

/** It holds no text of the user's. */
export function renderBadge({ gate, summary }: ReportData): string {
  const { tone, qualifier } = headlineOf({ gate, summary });
  const scope = inScope(summary);
  const share = scope === 0 ? 'no criteria' : `${percentPassed(summary)} of ${numberText(scope)} in scope passed`;
  const message = `gate ${gate.verdict}${qualifier ? `, ${qualifier}` : ''} · ${share}`;
  const name = escapeXml(`${LABEL}: ${message}`);
  const left = widthOf(LABEL) + 2 * PADDING;
  const width = left + widthOf(message) + 2 * PADDING;
  const words = (text: string, x: number): string =>
    `<text x="${x + PADDING}" y="14" textLength="${widthOf(text)}" lengthAdjust="spacingAndGlyphs">${escapeXml(text)}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" viewBox="0 0 ${width} 20" role="img" aria-label="${name}">
  <title>${name}</title>
  <rect width="${width}" height="20" rx="3" fill="${COLOURS[tone]}"/>
  <path d="M3 0H${left}V20H3a3 3 0 0 1-3-3V3a3 3 0 0 1 3-3z" fill="${COLOURS.label}"/>
  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
    ${words(LABEL, 0)}
    ${words(message, left)}
  </g>
</svg>
`;
}

/** Near enough for Verdana at 11px; `textLength` makes any font fit. */
function widthOf(text: string): number {
  const widths = [...text].map((one) => (/[ ,·filrt]/.test(one) ? 3.9 : one === '%' ? 11.8 : 6.6));
  return Math.round(widths.reduce((sum, width) => sum + width, 0));
}
