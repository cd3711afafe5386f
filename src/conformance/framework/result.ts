import { publicUrl, REVISIONS_FOLDER } from '../../../adapters/mcp-layout.js';
import type { Level } from '../../criteria/model.js';
import type { CheckResult, CheckStatus, Pin } from '../model.js';
import { loadPins } from '../pins.js';
import { transcriptOf } from '../wire/transcript.js';
import type { Check } from './check.js';
import type { Subject } from './subject.js';
import type { Verdict } from './verdict.js';

export const SEVERITY: Record<Level, CheckStatus> = {
  MUST: 'FAILURE',
  'MUST NOT': 'FAILURE',
  SHOULD: 'WARNING',
  'SHOULD NOT': 'WARNING',
  MAY: 'INFO',
};

export function pinsOf(check: Pick<Check, 'id'>, revision: string): Pin[] {
  return loadPins(revision).filter((pin) => pin.check === check.id);
}

/** The status of a broken rule. */
export function severityOf(check: Pick<Check, 'id' | 'cites'>, revision: string): CheckStatus {
  const level = (pinsOf(check, revision)[0] ?? check.cites)?.level;
  if (!level) throw new Error(`The check ${check.id} has no pin or citation for ${revision}`);
  return SEVERITY[level];
}

export function toResult(check: Check, verdict: Verdict, server: Subject, durationMs: number): CheckResult {
  const { revision, redact } = server;
  const broken = severityOf(check, revision);
  return {
    id: check.id,
    title: check.title,
    status: { kept: 'SUCCESS' as const, broken, skipped: 'SKIPPED' as const }[verdict.kind],
    specVersion: revision,
    ...(verdict.kind !== 'kept' && { errorMessage: redact(verdict.message) }),
    ...(verdict.kind === 'skipped' && verdict.notApplicable && { notApplicable: true }),
    specReferences: referencesOf(check, revision),
    transcript: verdict.kind === 'skipped' ? [] : transcriptOf(verdict.evidence, redact),
    durationMs: Math.round(durationMs),
  };
}

export function referencesOf(check: Pick<Check, 'id' | 'cites'>, revision: string): CheckResult['specReferences'] {
  const { cites } = check;
  const pins = pinsOf(check, revision);
  if (pins.length === 0 && cites) {
    const page = cites.source === 'json-rpc' ? 'https://www.jsonrpc.org/specification' : pageUrl(revision, 'schema');
    return [{ id: `${cites.source}#${cites.anchor}`, url: `${page}#${cites.anchor}` }];
  }
  return [...new Map(pins.map(referenceTo).map((reference) => [reference.id, reference])).values()];
}

function referenceTo({ revision, page, anchor }: Pin): { id: string; url: string } {
  const sep = /^seps\/(\d+)$/.exec(page)?.[1];
  // A SEP's page on the site has its title in the address, which a pin does not hold. Its number is its pull request's.
  if (sep) return { id: `SEP-${sep}`, url: `https://github.com/modelcontextprotocol/modelcontextprotocol/pull/${sep}` };
  const fragment = anchor && `#${anchor}`;
  return { id: page + fragment, url: pageUrl(revision, page) + fragment };
}

function pageUrl(revision: string, page: string): string {
  return publicUrl(`${REVISIONS_FOLDER}/${revision}/${page}.mdx`) ?? '';
}

const WORST_FIRST: CheckStatus[] = ['FAILURE', 'WARNING', 'INFO', 'SUCCESS', 'SKIPPED'];

/** Of one check's results on two transports: any judged one over a skip, and a skip over "does not apply". */
export function worseOf(a: CheckResult, b: CheckResult): CheckResult {
  const rank = ({ status, notApplicable }: CheckResult): number =>
    WORST_FIRST.indexOf(status) + (notApplicable ? 1 : 0);
  return { ...(rank(b) < rank(a) ? b : a), durationMs: a.durationMs + b.durationMs };
}
