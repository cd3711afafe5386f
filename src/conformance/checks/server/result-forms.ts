import { dig, isObject, type JsonObject, show } from '../../../support/json-value.js';
import { editItems, editResult, set } from '../../faults/builders.js';
import type { Check, ProbingCheck } from '../../framework/check.js';
import type { Subject } from '../../framework/subject.js';
import { all, judge } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { resourceReads, toolCalls } from '../shared/calls.js';
import { claimedPages, unlessCutShort } from '../shared/lists.js';
import { completions, promptGets } from '../shared/prompt-calls.js';

// What a client cannot do without, judged whether or not the spec's schema is at hand.
type Problem = string | false | undefined;

const MAX_COMPLETIONS = 100;
const BLOCK_FIELDS = new Map<unknown, string[]>([
  ['text', ['text']],
  ['image', ['data', 'mimeType']],
  ['audio', ['data', 'mimeType']],
  ['resource_link', ['uri', 'name']],
]);
const ITEM_FIELDS = {
  tools: ['name'],
  prompts: ['name'],
  resources: ['uri', 'name'],
  resourceTemplates: ['uriTemplate', 'name'],
};

function lacks(value: unknown, fields: string[], what: string): Problem {
  const missing = fields.find((field) => typeof dig(value, field) !== 'string');
  return missing && `${what} whose ${missing} is ${show(dig(value, missing))}, not a string`;
}

function each(holder: unknown, key: string, problemOf: (item: unknown) => Problem): Problem {
  const items = dig(holder, key);
  return Array.isArray(items) ? items.map(problemOf).find(Boolean) : `${show(items)} as its ${key}, not an array`;
}

function contentsProblem(contents: unknown): Problem {
  return lacks(contents, ['uri', dig(contents, 'blob') === undefined ? 'text' : 'blob'], 'resource contents');
}

function blockProblem(block: unknown): Problem {
  const type = dig(block, 'type');
  if (type === 'resource') return contentsProblem(dig(block, 'resource'));
  const fields = BLOCK_FIELDS.get(type);
  return fields ? lacks(block, fields, `${type} content`) : `content of no known type: ${show(block)}`;
}

function messageProblem(message: unknown): Problem {
  const role = dig(message, 'role');
  return role === 'user' || role === 'assistant' ? blockProblem(dig(message, 'content')) : `the role ${show(role)}`;
}

function pageProblem(page: JsonObject): Problem {
  if ('nextCursor' in page && typeof page.nextCursor !== 'string') return `${show(page.nextCursor)} as its nextCursor`;
  return Object.entries(ITEM_FIELDS)
    .map(([key, fields]) => Array.isArray(page[key]) && each(page, key, (item) => lacks(item, fields, 'an item')))
    .find(Boolean);
}

function completionProblem({ completion }: JsonObject): Problem {
  const values = dig(completion, 'values');
  if (Array.isArray(values) && values.length > MAX_COMPLETIONS)
    return `${values.length} values, over ${MAX_COMPLETIONS}`;
  const [total = 0, hasMore = false] = [dig(completion, 'total'), dig(completion, 'hasMore')];
  if (typeof total !== 'number') return `${show(total)} as its total`;
  if (typeof hasMore !== 'boolean') return `${show(hasMore)} as its hasMore`;
  return each(completion, 'values', (value) => typeof value !== 'string' && `the value ${show(value)}`);
}

function form(
  anchor: string,
  fetch: (server: Subject) => Promise<Exchange[]>,
  problemOf: (result: JsonObject) => Problem,
): Pick<ProbingCheck, 'cites' | 'probe'> {
  return {
    cites: { source: 'schema', anchor, level: 'MUST' },
    async probe(server) {
      const verdicts = (await fetch(server)).flatMap((exchange) => {
        const { result } = exchange;
        if (!result || (result.resultType ?? 'complete') !== 'complete') return [];
        const problem = problemOf(result);
        return judge(exchange, problem && `A result of ${exchange.method} has ${problem}`);
      });
      return all(verdicts, 'There was no such result to judge');
    },
  };
}

const pageForm = form('paginatedresult', async (server) => (await claimedPages(server)).flat(), pageProblem);

export const resultFormChecks: Check[] = [
  {
    id: 'list-page-form',
    title: 'On every page, items have their required fields and a cursor is a string',
    cites: pageForm.cites,
    probe: async (server) => unlessCutShort(await pageForm.probe(server), ...(await claimedPages(server))),
    fault: editItems('resources/list', 'resources', set({ name: undefined })),
  },
  {
    id: 'tools-result-form',
    title: 'A tool result holds a list of well-formed content',
    needs: 'tools',
    ...form(
      'calltoolresult',
      async (server) => (await toolCalls(server)).map(({ call }) => call),
      (result) => each(result, 'content', blockProblem),
    ),
    fault: editItems('tools/call', 'content', (block) => block.type === 'image' && delete block.mimeType),
  },
  {
    id: 'resources-contents-form',
    title: 'The contents of a resource have a URI, and text or a blob',
    needs: 'resources',
    ...form('readresourceresult', resourceReads, (result) => each(result, 'contents', contentsProblem)),
    fault: editItems('resources/read', 'contents', set({ uri: undefined })),
  },
  {
    id: 'prompts-messages-form',
    title: 'Each message of a prompt has a known role and one piece of content',
    needs: 'prompts',
    ...form('getpromptresult', promptGets, (result) => each(result, 'messages', messageProblem)),
    fault: editItems('prompts/get', 'messages', set({ role: 'system' })),
  },
  {
    id: 'completions-result-form',
    title: 'A completion has at most 100 values, all strings',
    introducedIn: '2025-03-26',
    needs: 'completions',
    ...form('completeresult', completions, completionProblem),
    fault: editResult(
      'completion/complete',
      ({ completion }) => isObject(completion) && set({ values: [1] })(completion),
    ),
  },
];
