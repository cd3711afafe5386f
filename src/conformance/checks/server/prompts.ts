import { ERROR } from '../../../protocol/revisions.js';
import { isObject, show } from '../../../support/json-value.js';
import { editError, editRequests, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, expectError } from '../../framework/verdict.js';
import { listCheck, PROMPTS } from '../shared/lists.js';
import { requiredArguments } from '../shared/prompt-calls.js';
import { expectInputRefused } from './refusal.js';

const MAX_CASES = 10;

export const promptChecks: Check[] = [
  listCheck(PROMPTS),
  {
    id: 'prompts-arguments-validated',
    title: 'A prompt is not given when any one of its required arguments is missing',
    needs: 'prompts',
    async probe(server) {
      const cases = (await PROMPTS.items(server)).flatMap(({ item }) => {
        const required = requiredArguments(item).slice(0, MAX_CASES);
        return required.map((missing) => ({
          name: item.name,
          missing,
          given: required.filter((key) => key !== missing),
        }));
      });
      const verdicts = [];
      for (const { name, missing, given } of cases.slice(0, MAX_CASES)) {
        const params = { name, arguments: Object.fromEntries(given.map((key) => [key, '1'])) };
        const exchange = await (await server.session()).request('prompts/get', params);
        verdicts.push(expectInputRefused(exchange, `A request for ${show(name)} without ${show(missing)}`));
      }
      return all(verdicts, 'No prompt has a required argument');
    },
    fault: editRequests(({ message: { params } }) => {
      if (isObject(params) && params.name === 'summarize') params.arguments = { text: '' };
    }),
  },
  {
    id: 'prompts-error-codes',
    title: 'An unknown prompt and a missing argument are refused as invalid params',
    needs: 'prompts',
    async probe(server) {
      const demanding = (await PROMPTS.items(server)).find(({ item }) => requiredArguments(item).length > 0);
      const verdicts = [];
      for (const name of ['specproof-no-such-prompt', ...(demanding ? [demanding.item.name] : [])]) {
        const exchange = await (await server.session()).request('prompts/get', { name, arguments: {} });
        verdicts.push(expectError(exchange, ERROR.invalidParams, `A request for ${show(name)} with no arguments`));
      }
      return all(verdicts, 'No prompt was asked for');
    },
    fault: editError(
      'prompts/get',
      (error) => error.code !== ERROR.headerMismatch && set({ code: ERROR.internal })(error),
    ),
  },
];
