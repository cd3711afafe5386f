import { readFileSync } from 'node:fs';
import ejs from 'ejs';
import { packageFile } from '../../src/support/package-files.js';
import { count, numberText } from '../../src/support/words.js';
import type { ReportData } from '../model.js';
import { briefingOf } from './briefing.js';
import { percentMet, STANDINGS } from './standings.js';

const STYLES = ['page.css', 'overview.css', 'findings.css'];
/** As many as fit on the first page. */
const TOP_RISKS = 4;

/** One page with no script and no link, laid out for A4 as well as for a screen. */
export function renderStakeholderReport(data: ReportData): string {
  const filename = packageFile('reports', 'stakeholder', 'templates', 'report.ejs');
  const locals = {
    ...briefingOf(data),
    styles: STYLES.map((name) => readFileSync(packageFile('reports', 'stakeholder', 'styles', name), 'utf8')).join(
      '\n',
    ),
    standings: STANDINGS,
    topRisks: TOP_RISKS,
    percentMet,
    count,
    number: numberText,
    day: (iso: string): string => dated(iso, { day: 'numeric', month: 'long', year: 'numeric' }),
    moment: (iso: string): string => `${dated(iso, { dateStyle: 'medium', timeStyle: 'short' })} UTC`,
    shortDay: (iso: string): string => dated(iso, { day: 'numeric', month: 'short' }),
  };
  return ejs.render(readFileSync(filename, 'utf8'), locals, { filename, async: false });
}

function dated(iso: string, format: Intl.DateTimeFormatOptions): string {
  return new Date(iso).toLocaleString('en-GB', { ...format, timeZone: 'UTC' });
}
