import { groupBy } from '../../support/collections.js';
import type { MatchedResults, Outcome, ReportedResult, TestCase } from '../model.js';
import { findMentions } from '../tags.js';
import { AddressBook } from './addresses.js';
import { Candidates, plainName } from './candidates.js';
import { fileLocator, isSourceFile } from './locations.js';
import { foldOutcomes } from './outcomes.js';

const MAX_CANDIDATES = 20;
const PROJECT_PREFIX = /^\[[^\]]{1,100}\] /;

/** What the results of one name and location are about. */
interface Reading {
  /** Each is one test, or the tests of one suite or file. More than one means that we cannot tell. */
  subjects: TestCase[][];
  /** Less likely owners of a result that is no pass. */
  rivals: TestCase[];
}

export function matchResults(results: ReportedResult[], tests: TestCase[]): MatchedResults {
  const candidatesAt = candidateFinder(tests);
  const book = new AddressBook(tests);
  const addressed = new Map<ReportedResult, TestCase[]>();
  const identityOf = (result: ReportedResult): string => {
    const candidates = candidatesAt(result.location ?? '');
    const found = book.find(result, (test) => !isSourceFile(result.location) || candidates.has(test));
    if (found.length > 0) addressed.set(result, found);
    if (found.length > 0 || (!isHarmless(result) && book.suspects(result).length > 0))
      return [result.location, result.className, result.name].join('\0');
    return `${candidates.placed || candidates.inSuite(result).length > 0 ? result.location : ''}\0${result.name}`;
  };
  const outcomes = new Map<string, Outcome>();
  const unmatched: MatchedResults['unmatched'] = [];
  const doubts = new Map<TestCase, Outcome>();
  const suspected = new WeakSet<TestCase[]>();
  for (const namesakes of groupBy(results, identityOf).values()) {
    const [first] = namesakes as [ReportedResult];
    const outcome = namesakes.map(outcomeOf).reduce(foldOutcomes);
    const reading = addressed.has(first)
      ? { subjects: (addressed.get(first) ?? []).map((test) => [test]), rivals: [] }
      : read(first, outcome, namesakes.length > 1, candidatesAt(first.location ?? ''));
    // A module or class that was skipped as a whole gives one result for all its tests.
    const skippedWhole = outcome.status === 'skipped' && reading.subjects.length === 0 ? book.covered(first) : [];
    const subjects = skippedWhole.length > 0 ? [skippedWhole] : reading.subjects;
    const unplaced = outcome.status === 'failed' && subjects.length === 0 ? book.suspects(first) : [];
    const rivals = unplaced.length > 0 ? [...reading.rivals, ...unplaced] : reading.rivals;
    if (subjects.length === 1) {
      for (const test of subjects.flat()) record(outcomes, test, outcome);
    } else {
      const candidates = subjects.slice(0, MAX_CANDIDATES).flatMap((subject) => subject[0]?.key ?? []);
      const reason = subjects.length === 0 ? 'no-test' : 'several-tests';
      for (const result of namesakes) unmatched.push({ result, reason, candidates });
    }
    if (isHarmless(outcome)) continue;
    const suspects = subjects.length > 1 ? [...subjects.flat(), ...rivals] : rivals;
    if (suspected.has(suspects)) continue;
    suspected.add(suspects);
    for (const test of suspects) {
      if (doubts.get(test)?.status !== 'blocked') doubts.set(test, doubtFrom(first.name, outcome));
    }
  }
  for (const [test, doubt] of doubts)
    if (doubt.status === 'blocked' || outcomes.has(test.key)) record(outcomes, test, doubt);
  return { outcomes, unmatched };
}

function candidateFinder(tests: TestCase[]): (location: string) => Candidates {
  const byFile = groupBy(tests, ({ file }) => file);
  const locate = fileLocator(byFile.keys());
  // A test with an address is never matched by its bare name: the result may be another class's.
  const anywhere = new Candidates(
    tests.filter(({ address }) => !address),
    false,
  );
  const byLocation = new Map<string, Candidates>();
  // Many locations can mean the same files, which are then indexed once.
  const byFiles = new Map<string[], Candidates>();
  return (location) => {
    const known = byLocation.get(location);
    if (known) return known;
    const files = locate(location);
    const found = files
      ? (byFiles.get(files) ??
        new Candidates(
          files.flatMap((file) => byFile.get(file) ?? []),
          true,
        ))
      : anywhere;
    if (files) byFiles.set(files, found);
    byLocation.set(location, found);
    return found;
  };
}

function read(result: ReportedResult, outcome: Outcome, repeated: boolean, candidates: Candidates): Reading {
  const name = plainName(result.name);
  const failed = outcome.status === 'failed';
  if (failed && result.name === result.location && isSourceFile(name)) {
    return { subjects: [...groupBy(candidates.tests, ({ file }) => file).values()].map(running), rivals: [] };
  }
  const own = testsFor(result, name, candidates);
  if (own.length === 0) {
    const suites = failed ? candidates.suitesNamed(name, true).map(running) : [];
    // A runner can spell a row in a way that we did not foresee, and the other rows must not pass for it.
    const unexplained = failed && suites.length === 0 && candidates.placed;
    return { subjects: suites, rivals: unexplained ? candidates.parameterised : [] };
  }
  const subjects = own.map((test) => [test]);
  // A test with exactly this name accounts for one result; a second may be a row's or a suite's.
  if (isHarmless(outcome) || (!repeated && candidates.exactly(name).length > 0)) return { subjects, rivals: [] };
  const rivals = [...candidates.rowsOf(name), ...(failed ? candidates.suitesNamed(name, false).flatMap(running) : [])];
  const owners = new Set(own);
  return { subjects, rivals: rivals.filter((test) => !owners.has(test)) };
}

function testsFor(result: ReportedResult, name: string, candidates: Candidates): TestCase[] {
  const inSuite = candidates.inSuite(result);
  let found = inSuite.length > 0 ? inSuite : candidates.find(name);
  if (found.length === 0 && PROJECT_PREFIX.test(name)) found = candidates.find(name.replace(PROJECT_PREFIX, ''));
  // A result that was tagged for one criterion does not vouch for a test that is now tagged for another.
  const ids = findMentions(name).flatMap(({ tags }) => tags.map(({ id }) => id.toLowerCase()));
  if (ids.length === 0) return found;
  return found.filter(
    ({ tags, parameterised }) => parameterised || ids.every((id) => tags.some((tag) => tag.id.toLowerCase() === id)),
  );
}

/** Such a result holds back no other test. */
function isHarmless({ status }: Outcome): boolean {
  return status === 'passed' || status === 'not-applicable';
}

function running(tests: TestCase[]): TestCase[] {
  return tests.filter(({ mode }) => mode === 'active');
}

function outcomeOf({ name: _name, location: _location, className: _className, ...outcome }: ReportedResult): Outcome {
  return outcome;
}

/** Keeps a test from passing while a result that may be its own did not. */
function doubtFrom(name: string, { status, ranAt }: Outcome): Outcome {
  return {
    status: status === 'skipped' ? 'skipped' : 'blocked',
    message: `The ${status} result "${name}" may be this test's. Give the tests distinct titles.`,
    ...(ranAt !== undefined && { ranAt }),
    evidence: [],
  };
}

function record(outcomes: Map<string, Outcome>, test: TestCase, reported: Outcome): void {
  const message =
    test.mode === 'stub' ? 'The test is a stub.' : 'The test is skipped in its source, or expected to fail.';
  const hollow = reported.status === 'passed' && test.mode !== 'active';
  const outcome: Outcome = hollow ? { ...reported, status: 'skipped', message } : reported;
  const earlier = outcomes.get(test.key);
  outcomes.set(test.key, earlier ? foldOutcomes(earlier, outcome) : outcome);
}
