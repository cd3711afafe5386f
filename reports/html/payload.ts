import { gzipSync } from 'node:zlib';
import type { AffectingChange, CoveredCriterion, LinkedTest } from '../../src/coverage/model.js';
import { CHANGE_KINDS, needsReview } from '../../src/drift/model.js';
import type { Evidence } from '../../src/links/model.js';
import { extended } from '../../src/support/collections.js';
import { inScope } from '../headline.js';
import { webLink } from '../links.js';
import type { ReportData } from '../model.js';
import { keyOf, type Page } from '../pages.js';
import { STATE_WORDS } from '../states.js';
import { fitEvidence, fitMessage, type KeepFile } from './evidence.js';
import { otherEntries, type Referrer, trendEntries } from './past.js';
import { proseOf } from './prose/page.js';
import { Table } from './table.js';

/** Characters of JSON above which the page holds it compressed. */
const PLAIN_LIMIT = 1_000_000;
/** Bytes of spec text that the page holds. Pages past it show their criteria alone. */
const PROSE_LIMIT = 3_000_000;

export interface Payload {
  encoding: 'json' | 'gzip';
  /** Safe inside a `<script>` element. */
  text: string;
}

type TestIndexer = (test: LinkedTest) => number;

/** What the browser script needs beyond the first `listed` sentences, which it reads from the markup. */
export function payloadOf(data: ReportData, pages: Page[], listed: number, keep?: KeepFile): Payload {
  const tests = new Table<object>();
  const evidence = new Table<Evidence>();
  const indexOfTest: TestIndexer = ({ key: _key, result, ...test }) =>
    tests.indexOf(
      extended(test, {
        result: result && {
          ...result,
          message: fitMessage(result.message),
          evidence: result.evidence?.map((item) => evidence.indexOf(item)),
        },
      }),
    );

  // Room for evidence is limited, and failures need it most.
  for (const test of data.criteria.flatMap((criterion) => criterion.tests)) {
    if (test.result?.status === 'failed') indexOfTest(test);
  }
  const placed = pages.flatMap(({ criteria }, page) => criteria.map((criterion) => ({ criterion, page })));
  const criteria = placed.map(({ criterion, page }, at) =>
    Object.assign(criterionEntry(criterion, page, indexOfTest), { text: at < listed ? undefined : criterion.text }),
  );
  const ids = placed.map(({ criterion }) => criterion.id);
  const places = new Map(ids.map((id, at) => [id, at]));
  const refer: Referrer = (id) => places.get(id) ?? id;
  const texts = new Map(data.criteria.map(({ id, text }) => [id, text]));
  const changes = CHANGE_KINDS.flatMap((kind) => data.changes.filter((change) => change.kind === kind));

  return encode({
    states: STATE_WORDS,
    pages: pageEntries(data, pages),
    criteria,
    changes: changes.map((change) => changeEntry(change, texts, indexOfTest)),
    tests: tests.values,
    evidence: fitEvidence(evidence.values, keep),
    reasons: data.gate.reasons.map(({ code, message, impact, ids }) => ({
      code,
      message,
      impact,
      ids: ids.map(refer),
    })),
    here: { target: data.target, specVersion: data.specVersion, ranAt: data.run?.startedAt, counts: data.summary },
    others: otherEntries(data, ids),
    trend: trendEntries(data, refer),
    emptyDocuments: data.documents
      .filter(({ criteriaCount }) => criteriaCount === 0)
      .map(({ path, title, emptyReason }) => ({ path, title, emptyReason })),
    looseTags: data.looseTags,
    warnings: data.warnings,
  });
}

function pageEntries({ texts = [] }: ReportData, pages: Page[]): object[] {
  const bodies = new Map(texts.map((text) => [keyOf(text), text.body]));
  let room = PROSE_LIMIT;
  return pages.map((page) => {
    const { criteria: _criteria, ...rest } = page;
    const facts = { ...rest, inScope: inScope(page.counts) };
    const body = bodies.get(page.key);
    if (body === undefined) return facts;
    const size = Buffer.byteLength(body);
    if (size > room) return { ...facts, isTooLong: true };
    room -= size;
    return { ...facts, prose: proseOf(page, body) };
  });
}

function criterionEntry(criterion: CoveredCriterion, page: number, indexOfTest: TestIndexer): object {
  const { id, state, level, actor, section, line, sentence, context, flaky, proven, exclusion } = criterion;
  const { introducedIn, changedIn, removedIn } = criterion;
  const life = { introducedIn, changedIn, removedIn };
  const links = { page, url: webLink(criterion.url), tests: criterion.tests.map(indexOfTest) };
  return { id, state, level, actor, section, line, sentence, context, flaky, proven, exclusion, ...life, ...links };
}

function changeEntry(change: AffectingChange, texts: Map<string, string>, indexOfTest: TestIndexer): object {
  const { kind, how, values, wordDiff, departure, before, after } = change;
  const subject = after ?? before;
  const [from, to] = [before, after].map((side) => side && { path: side.path, section: side.section });
  const shownElsewhere = wordDiff !== undefined || (after !== undefined && texts.get(after.id) === after.text);
  return {
    id: subject?.id,
    text: shownElsewhere ? undefined : subject?.text,
    needsReview: needsReview(change),
    tests: change.tests.map(indexOfTest),
    kind,
    how,
    values,
    wordDiff,
    departure,
    from,
    to,
  };
}

function encode(value: object): Payload {
  const json = JSON.stringify(value).replaceAll('<', '\\u003c');
  return json.length > PLAIN_LIMIT
    ? { encoding: 'gzip', text: gzipSync(json).toString('base64') }
    : { encoding: 'json', text: json };
}
