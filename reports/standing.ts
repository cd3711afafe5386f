// What the CI formats say about a project and a criterion, so that they all say the same.
import type { CoveredCriterion, GateVerdict, LinkedTest } from '../src/coverage/model.js';
import { countingStatus } from '../src/coverage/state.js';
import { shorten } from '../src/support/words.js';
import { STATE_WORDS } from './states.js';

const TESTS_NAMED = 3;
const MESSAGE_CHARACTERS = 500;

/** The criteria that an error of the gate names. */
export function blockingIds({ reasons }: GateVerdict): Set<string> {
  return new Set(reasons.flatMap(({ severity, ids }) => (severity === 'error' ? ids : [])));
}

/** What a test says about today's wording; an older result says nothing. */
export function testStanding(test: LinkedTest): NonNullable<ReturnType<typeof countingStatus>> | 'stub' | 'not-run' {
  return countingStatus(test) ?? (test.mode === 'active' ? 'not-run' : test.mode);
}

/** Why it has its state, in plain text: one line for each test at fault. */
export function explainState({ state, tests, exclusion }: CoveredCriterion): string[] {
  if (state !== 'failed' && state !== 'not-run') return [exclusion ?? STATE_WORDS[state].meaning];
  const atFault = tests.filter((test) =>
    state === 'failed' ? testStanding(test) === 'failed' : !['passed', 'not-applicable'].includes(testStanding(test)),
  );
  const lines = atFault.slice(0, TESTS_NAMED).map((test) => {
    const message = countingStatus(test) && test.result?.message;
    const line = `${shorten(test.title, MESSAGE_CHARACTERS)} (${testStanding(test)})`;
    return message ? `${line}: ${shorten(message, MESSAGE_CHARACTERS)}` : line;
  });
  return atFault.length > TESTS_NAMED ? [...lines, `And ${atFault.length - TESTS_NAMED} more.`] : lines;
}
