import { readFileSync } from 'node:fs';
import ejs from 'ejs';
import { STATES } from '../../src/coverage/model.js';
import { LEVELS } from '../../src/criteria/model.js';
import { needsReview } from '../../src/drift/model.js';
import { packageFile } from '../../src/support/package-files.js';
import { numberText } from '../../src/support/words.js';
import { headlineOf, inScope, percentPassed } from '../headline.js';
import type { ReportData } from '../model.js';
import { pagesOf } from '../pages.js';
import { STATE_WORDS } from '../states.js';
import { inlineScript, inlineStyles } from './assets.js';
import type { KeepFile } from './evidence.js';
import { payloadOf } from './payload.js';
import { plainListOf } from './plain-list.js';

export interface Surroundings {
  /** The files that lie beside the report. One that `mayBeAbsent` is named without a link. */
  legend: { name: string; description: string; mayBeAbsent?: boolean }[];
  keep?: KeepFile;
}

/** The team's report: one file that needs no network. */
export function renderTeamReport(data: ReportData, { legend, keep }: Surroundings): string {
  const pages = pagesOf(data);
  const plainList = plainListOf(pages);
  const listed = plainList.reduce((sum, { criteria }) => sum + criteria.length, 0);
  const filename = packageFile('reports', 'html', 'templates', 'report.ejs');
  const locals = {
    data,
    headline: headlineOf(data),
    plainList,
    unlisted: data.criteria.length - listed,
    legend,
    seps: [...new Set(pages.flatMap(({ sep }) => sep ?? []))].sort((a, b) => a - b),
    waivers: data.gate.reasons.filter(({ code }) => /waive/.test(code)).length,
    states: STATES,
    words: STATE_WORDS,
    levels: LEVELS.filter((level) => data.summary.byLevel[level].total > 0),
    actors: [...new Set(data.criteria.flatMap(({ actor }) => actor ?? []))].sort(),
    toReview: data.changes.filter(needsReview).length,
    notices: data.looseTags.length + data.warnings.length + data.documents.filter((one) => !one.criteriaCount).length,
    payload: payloadOf(data, pages, listed, keep),
    styles: inlineStyles(),
    script: inlineScript(),
    number: numberText,
    inScope,
    percentPassed,
    utc,
  };
  return ejs.render(readFileSync(filename, 'utf8'), locals, { filename, async: false });
}

function utc(iso: string): string {
  return `${new Date(iso).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
