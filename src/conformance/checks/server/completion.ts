import { ERROR } from '../../../protocol/revisions.js';
import { dig, isObject } from '../../../support/json-value.js';
import { editMessages, editRequests, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { type Subject, shared } from '../../framework/subject.js';
import { all, expectError, expectResult, notApplicable, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { unknownMethodCall } from '../shared/calls.js';
import { completions } from '../shared/prompt-calls.js';
import { expectInputRefused } from './refusal.js';

const COMPLETE = 'completion/complete';
const NO_PROMPT = { type: 'ref/prompt', name: 'specproof-no-such-prompt' };
const ARGUMENT = { name: 'topic', value: '' };

/** Requests that each lack one required part, and are otherwise as good as the server's lists allow. */
const incomplete = shared(async (server): Promise<{ exchange: Exchange; what: string }[]> => {
  const ref = dig((await completions(server)).find(({ result }) => result)?.sent, 'params', 'ref') ?? NO_PROMPT;
  const sent = [];
  for (const [lacking, params] of Object.entries({ argument: { ref }, ref: { argument: ARGUMENT } })) {
    const exchange = await (await server.session()).request(COMPLETE, params, { irregular: true });
    sent.push({ exchange, what: `A completion request with no ${lacking}` });
  }
  return sent;
});

async function judgeErrorCode(server: Subject): Promise<Verdict> {
  const ask = async (): Promise<Exchange> =>
    (await server.session()).request(COMPLETE, { ref: NO_PROMPT, argument: ARGUMENT }, { irregular: true });
  if (server.claims('completions')) {
    if (!server.claims('prompts')) return notApplicable('The server offers no prompts');
    return expectError(await ask(), ERROR.invalidParams, 'A completion for an unknown prompt');
  }
  if ((await completions(server)).some(({ result }) => result)) return skip('The server completes undeclared');
  if ((await unknownMethodCall(server)).error?.code !== ERROR.methodNotFound)
    return skip('The server refuses no method as unknown');
  return expectError(await ask(), ERROR.methodNotFound, 'A completion that the server does not offer');
}

const CHECKS: Check[] = [
  {
    id: 'completions-served',
    title: 'A server that declares completions serves the method for what it lists',
    needs: 'completions',
    cites: { source: 'schema', anchor: 'completerequest', level: 'SHOULD' },
    probe: async (server) =>
      all(
        // A server may decline a single argument as invalid.
        (await completions(server))
          .filter(({ error }) => !error || error.code === ERROR.methodNotFound || error.code === ERROR.internal)
          .map((exchange) => expectResult(exchange, () => false)),
        'No argument of a prompt or template could be completed',
      ),
    fault: editMessages((message, cause) => {
      if (message.result && dig(cause?.message, 'params', 'ref', 'type') === 'ref/resource')
        set({ result: undefined, error: { code: ERROR.internal, message: 'Templates are not handled' } })(message);
    }),
  },
  {
    id: 'completions-error-codes',
    title: 'A completion for an unknown prompt is invalid params, and one that is not offered an unknown method',
    probe: judgeErrorCode,
    fault: editMessages(({ error }, cause) => {
      const params = cause?.message.params;
      if (isObject(error) && dig(params, 'argument') && dig(params, 'ref', 'name') === NO_PROMPT.name)
        error.code = ERROR.internal;
    }),
  },
  {
    id: 'completions-input-validated',
    title: 'A completion request that lacks a required part does not succeed',
    needs: 'completions',
    probe: async (server) =>
      all(
        (await incomplete(server)).map(({ exchange, what }) => expectInputRefused(exchange, what)),
        'Nothing was sent',
      ),
    fault: editRequests(({ message: { method, params } }) => {
      if (method === COMPLETE && isObject(params)) params.argument ??= ARGUMENT;
    }),
  },
  {
    id: 'completions-missing-part-code',
    title: 'A completion request that lacks a required part is refused as invalid params',
    needs: 'completions',
    probe: async (server) =>
      all(
        (await incomplete(server))
          .filter(({ exchange }) => !exchange.result)
          .map(({ exchange, what }) => expectError(exchange, ERROR.invalidParams, what)),
        'No such request was refused: see completions-input-validated',
      ),
    fault: editMessages(({ error }, cause) => {
      if (isObject(error) && cause?.message.method === COMPLETE && !dig(cause.message, 'params', 'ref'))
        error.code = ERROR.invalidRequest;
    }),
  },
];

export const completionChecks: Check[] = CHECKS.map((check) => ({ ...check, introducedIn: '2025-03-26' }));
