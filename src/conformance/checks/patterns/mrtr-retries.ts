import { ERROR } from '../../../protocol/revisions.js';
import { dig, isObject, type JsonObject } from '../../../support/json-value.js';
import { editRequests } from '../../faults/builders.js';
import type { Fault } from '../../faults/fault.js';
import type { Check } from '../../framework/check.js';
import type { Subject } from '../../framework/subject.js';
import { all, fail, judge, pass, resultOf, skip, skipIfUnmet, Unmet, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { EVERYTHING } from '../shared/calls.js';
import { answersTo, callAs, inputRequired, NONE_ASKED, needsInput, requestsIn, retryOf } from './askings.js';

const MAX_TOOLS = 3;
const EXTRA_KEY = 'specproof-never-asked';

/** A tool that asks for input, and how a correct retry of it ends. */
interface Round {
  asked: Exchange;
  control: Exchange;
  call(capabilities?: JsonObject): Promise<Exchange>;
  /** Starts afresh, since state may be good for one use only. `change` gives what differs from a correct retry. */
  retry(change: (asked: Exchange) => JsonObject, capabilities?: JsonObject): Promise<Exchange>;
}

/** Equal for two calls that ended in the same way. */
function endingOf(call: Exchange): string {
  if (!call.result) return 'no result';
  if (needsInput(call)) return JSON.stringify(requestsIn(call.result).map(([, request]) => dig(request, 'method')));
  return call.result.isError === true ? 'tool error' : 'success';
}

const isFailure = (call: Exchange): boolean => !call.result || call.result.isError === true;
const hasState = ({ result }: Exchange): boolean => typeof result?.requestState === 'string';

async function roundOf(server: Subject, tool: JsonObject, asked: Exchange): Promise<Round> {
  const call: Round['call'] = (capabilities = EVERYTHING) => callAs(server, tool, capabilities);
  const retry: Round['retry'] = async (change, capabilities = EVERYTHING) => {
    const fresh = await call(capabilities);
    if (!needsInput(fresh)) throw new Unmet('The tool did not ask for input again');
    const retried = await callAs(server, tool, capabilities, { ...retryOf(fresh), ...change(fresh) }, true);
    if (retried.excuse) throw new Unmet(retried.excuse);
    return retried;
  };
  return { asked, call, retry, control: await retry(() => ({})) };
}

function retryCheck(
  id: string,
  title: string,
  judgeRound: (round: Round) => Promise<Verdict>,
  fault: Check['fault'],
): Check {
  return {
    id,
    title,
    introducedIn: '2026-07-28',
    needs: 'tools',
    fault,
    async probe(server) {
      const firstOfEach = new Map((await inputRequired(server)).toReversed().map(({ tool, call }) => [tool, call]));
      const verdicts: Verdict[] = [];
      for (const [tool, asked] of [...firstOfEach].slice(-MAX_TOOLS))
        verdicts.push(await roundOf(server, tool, asked).then(judgeRound).catch(skipIfUnmet));
      return all(verdicts, NONE_ASKED);
    },
  };
}

function failWhen(applies: (params: unknown) => unknown): Fault {
  const error = { code: ERROR.internal, message: 'Cannot go on' };
  return {
    request: ({ message: { id, params } }) =>
      applies(params) ? { message: { jsonrpc: '2.0', id, error } } : undefined,
  };
}

/** Not the last characters, which base64 may ignore. */
function alter(state: unknown, share: number): string {
  const text = String(state);
  const at = Math.floor(text.length * share);
  return `${text.slice(0, at)}${text[at]?.toLowerCase() === 'a' ? '7' : 'A'}${text.slice(at + 1)}`;
}

async function judgeTampering({ asked, control, retry }: Round): Promise<Verdict> {
  if (!hasState(asked)) return skip('The server gave no requestState');
  resultOf(control);
  const verdicts: Verdict[] = [];
  for (const share of [0.5, 0.85]) {
    const tampered = await retry(({ result }) => ({ requestState: alter(result?.requestState, share) }));
    if (!tampered.answer) return skip(`The retry got ${tampered.outcome}`);
    if (endingOf(tampered) !== endingOf(control)) verdicts.push(pass(tampered, control));
    else if (isFailure(control) || endingOf(await retry(() => ({ requestState: undefined }))) === endingOf(control))
      return skip('Altered state changed nothing, but the state was not seen to control anything');
    else
      verdicts.push(fail('The retry depends on its requestState, yet an altered one was accepted', tampered, control));
  }
  return all(verdicts, NONE_ASKED);
}

const withEachAnswer = (answer: (usual: unknown) => unknown) => (asked: Exchange) => ({
  inputResponses: Object.fromEntries(Object.entries(answersTo(asked)).map(([key, usual]) => [key, answer(usual)])),
});
const withNoAnswers = (): JsonObject => ({ inputResponses: {} });

export const retryChecks: Check[] = [
  retryCheck('mrtr-state-verified', 'State that a retry depends on is refused when altered', judgeTampering, () => {
    let issued: unknown;
    return {
      message({ result }) {
        issued = dig(result, 'requestState') ?? issued;
        return undefined;
      },
      ...editRequests(({ message: { params } }) => {
        if (isObject(params) && typeof params.requestState === 'string') params.requestState = issued;
      }),
    };
  }),
  retryCheck(
    'mrtr-malformed-retry-error',
    'A retry whose state is no string gets a JSON-RPC error',
    async ({ asked, control, retry }) => {
      if (!hasState(asked)) return skip('The server gave no requestState');
      resultOf(control);
      const call = await retry(() => ({ requestState: { not: 'a string' } }));
      return judge(call, !call.error && `A retry with an object as requestState got ${call.outcome}`);
    },
    editRequests(
      ({ message: { params } }) => isObject(params) && isObject(params.requestState) && delete params.requestState,
    ),
  ),
  retryCheck(
    'mrtr-missing-input-asked-again',
    'A retry that lacks answers is asked again, not failed',
    async ({ asked, control, retry }) => {
      if (requestsIn(asked.result).length === 0) return skip(NONE_ASKED);
      const call = await retry(withNoAnswers);
      if (needsInput(call)) return pass(call);
      if (isFailure(call) && endingOf(call) !== endingOf(control))
        return fail(`A retry without answers got ${call.result ? 'a tool error' : call.outcome}`, call, control);
      return skip('The answers were not seen to be needed');
    },
    failWhen((params) => JSON.stringify(dig(params, 'inputResponses')) === '{}'),
  ),
  retryCheck(
    'mrtr-extra-input-ignored',
    'An answer that was not asked for changes nothing',
    async ({ control, retry }) => {
      resultOf(control);
      const call = await retry((asked) => ({
        inputResponses: { ...answersTo(asked), [EXTRA_KEY]: { action: 'decline' } },
      }));
      const differs = endingOf(call) !== endingOf(control);
      return differs
        ? fail(`With an extra answer the retry ended otherwise: ${call.outcome}`, call, control)
        : pass(call);
    },
    failWhen((params) => dig(params, 'inputResponses', EXTRA_KEY)),
  ),
  retryCheck(
    'mrtr-input-validated',
    'An answer that is no object is not taken for a valid one',
    async ({ asked, control, retry }) => {
      if (requestsIn(asked.result).length === 0) return skip(NONE_ASKED);
      const call = await retry(withEachAnswer(() => 12345));
      if (!call.answer) return fail(`A retry with numbers for answers got ${call.outcome}`, call);
      if (isFailure(control) && endingOf(call) === endingOf(control)) return skip('Valid answers fail in the same way');
      if (endingOf(call) !== 'success') return pass(call);
      if (endingOf(await retry(withNoAnswers)) === 'success') return skip('The answers were not seen to be needed');
      return fail('A retry with numbers for answers succeeded', call);
    },
    editRequests(({ message }) => {
      const answers = dig(message, 'params', 'inputResponses');
      if (!isObject(answers)) return;
      for (const key of Object.keys(answers)) if (!isObject(answers[key])) answers[key] = { action: 'decline' };
    }),
  ),
  retryCheck(
    'mrtr-retry-not-assumed',
    'A call that is never retried does not block the next',
    async ({ call }) => {
      const left = await call();
      if (!needsInput(left)) return skip('The tool did not ask for input again');
      const next = await call();
      if (next.excuse) return skip(next.excuse);
      return judge(next, isFailure(next) && `After questions were left open, the same call failed: ${next.outcome}`);
    },
    () => {
      let previous = '';
      return failWhen((params) => {
        const before = previous;
        previous = JSON.stringify(params);
        return dig(params, 'name') === 'ask' && previous === before;
      });
    },
  ),
  retryCheck(
    'elicitation-refusal-handled',
    'A declined or cancelled elicitation causes no internal error',
    async ({ retry }) => {
      const verdicts: Verdict[] = [];
      for (const action of ['decline', 'cancel']) {
        const call = await retry(
          withEachAnswer(() => ({ action })),
          { elicitation: EVERYTHING.elicitation },
        );
        if (Object.keys(dig(call.sent, 'params', 'inputResponses') ?? {}).length === 0) return skip(NONE_ASKED);
        const crashed = !call.answer || call.error?.code === ERROR.internal;
        verdicts.push(judge(call, crashed && `After the user chose ${action}, the call got ${call.outcome}`));
      }
      return all(verdicts, NONE_ASKED);
    },
    failWhen((params) => dig(params, 'inputResponses', 'form', 'action') === 'cancel'),
  ),
];
