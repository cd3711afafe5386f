import { STRENGTHS, type Strength } from '../../src/coverage/gate/facts.js';
import { LEVELS } from '../../src/criteria/model.js';
import { secretMasker } from '../../src/support/secrets.js';
import { count, numberText, shorten } from '../../src/support/words.js';
import { percentText } from '../headline.js';
import type { ReportData } from '../model.js';
import { type Page, pagesOf } from '../pages.js';
import { type Area, areaName, areasOf, type Defect, defectsOf, type HoldUp, holdUpsOf, type Some } from './findings.js';
import { type Progress, progressOf } from './progress.js';
import { type Risk, risksOf } from './risks.js';
import { type Scrubber, scrubber } from './scrub.js';
import { type Tally, tallyOf } from './standings.js';

const STRENGTH_NAMES: Record<Strength, string> = { MUST: 'Mandatory', SHOULD: 'Recommended', MAY: 'Optional' };

export interface Verdict {
  tone: 'ready' | 'caution' | 'stop';
  headline: string;
  explanation: string;
}

/** All that the template gets. It never sees `ReportData`, so nothing reaches the page unscrubbed. */
export interface Briefing {
  project: string;
  target: string;
  specVersion?: string;
  commit?: string;
  testedAt?: string;
  generatedAt: string;
  specproofVersion: string;
  verdict: Verdict;
  tally: Tally;
  setAside: { excluded: number; notApplicable: number };
  strengths: Area[];
  progress: Progress;
  risks: (Omit<Risk, 'ids'> & { where?: string })[];
  defects: Some<Defect & { isNew: boolean }>;
  holdUps: Some<HoldUp>;
  areas: Area[];
}

export function briefingOf(data: ReportData): Briefing {
  const scrub = scrubber();
  const mask = secretMasker();
  const { summary } = data;
  const pages = pagesOf(data);
  const tally = tallyOf([summary]);
  const risks = risksOf(data, scrub);
  const progress = progressOf(data);
  const defects = defectsOf(data, pages, scrub);
  return {
    project: scrub.prose(data.project, 60),
    target: scrub.prose(data.target, 40),
    specVersion: data.specVersion && scrub.prose(data.specVersion, 30),
    commit: data.run?.commit?.match(/^[\da-f]{8}/)?.[0],
    testedAt: data.run?.startedAt,
    generatedAt: data.generatedAt,
    specproofVersion: data.specproofVersion,
    verdict: verdictOf(data, tally, risks),
    tally,
    setAside: { excluded: summary.excluded, notApplicable: summary['not-applicable'] },
    strengths: STRENGTHS.map((strength) => ({
      title: STRENGTH_NAMES[strength],
      tally: tallyOf(LEVELS.filter((level) => level.startsWith(strength)).map((level) => summary.byLevel[level])),
    })).filter(({ tally }) => tally.total > 0),
    progress,
    risks: risks.map(({ ids, ...risk }) => ({ ...risk, where: whereOf(ids, pages, scrub) })),
    defects: {
      ...defects,
      shown: defects.shown.map((one) => ({ ...one, id: mask(one.id), isNew: progress.newlyFailed.has(one.id) })),
    },
    holdUps: holdUpsOf(data, scrub),
    areas: areasOf(pages, scrub),
  };
}

/** Green takes more than the gate does: everything in scope is met, and no risk is open. */
function verdictOf({ gate, summary, run }: ReportData, { met, total }: Tally, risks: Risk[]): Verdict {
  const stop = (explanation: string): Verdict => ({ tone: 'stop', headline: 'Not ready to release', explanation });
  const standing = `${numberText(met)} of ${count(total, 'requirement')} in scope ${met === 1 ? 'is' : 'are'} shown to be met (${percentText(met, total)}).`;
  if (summary.total === 0) return stop('No requirements were found, so nothing has been verified.');
  if (total === 0) return stop('Every requirement is set aside or does not apply, so nothing has been verified.');
  if (!run && met === 0) return stop('Nothing has been tested yet.');
  if (gate.verdict === 'fail' || met === 0) {
    const blockers = Math.max(1, risks.filter(({ blocks }) => blocks).length);
    return stop(`${count(blockers, 'issue blocks', 'issues block')} the release. ${standing}`);
  }
  if (risks.length > 0) {
    const explanation = `The team’s release rules allow it${met < total ? ', but only' : '.'} ${standing}`;
    return { tone: 'caution', headline: 'Can be released, with open risks', explanation };
  }
  const explanation = 'Every requirement in scope was tested against today’s wording, and is met.';
  return { tone: 'ready', headline: 'Ready to release', explanation };
}

/** Where most of these criteria stand, if the spec has more than one place. */
function whereOf(ids: string[], pages: Page[], scrub: Scrubber): string | undefined {
  const wanted = new Set(ids);
  const [top, ...others] = pages
    .map((page) => ({ page, amount: page.criteria.filter(({ id }) => wanted.has(id)).length }))
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => b.amount - a.amount);
  if (!top || pages.length === 1) return undefined;
  const name = `“${shorten(areaName(top.page, scrub), 36)}”`;
  return others.length === 0 ? `In ${name}.` : `In ${name} and ${count(others.length, 'other area')}.`;
}
