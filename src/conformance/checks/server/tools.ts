import { groupBy } from '../../../support/collections.js';
import { isObject, show } from '../../../support/json-value.js';
import { editItems, editResult, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, fail, judge, pass, type Verdict } from '../../framework/verdict.js';
import { type ToolCall, toolCalls } from '../shared/calls.js';
import { conformanceOf, inspectSchema, validity } from '../shared/json-schema.js';
import { type Listed, listCheck, TOOLS } from '../shared/lists.js';
import { succeeded } from './refusal.js';

const NO_TOOLS = 'The server lists no tools';

function judgeInputSchema({ item: { name, inputSchema }, page }: Listed, revision: string): Verdict {
  const what = `The inputSchema of ${show(name)}`;
  if (!isObject(inputSchema)) return fail(`${what} is ${show(inputSchema)}`, page);
  if (inputSchema.type !== 'object') return fail(`${what} lacks "type": "object"`, page);
  // Earlier revisions name no default dialect to hold a schema to.
  if (revision < '2025-11-25' && inputSchema.$schema === undefined) return pass(page);
  return inspectSchema(inputSchema, validity, (problem) => judge(page, problem && `${what} is invalid: ${problem}`));
}

function judgeOutput({ tool: { name, outputSchema }, call }: ToolCall): Verdict[] {
  const { result } = call;
  if (!isObject(outputSchema) || !result || !succeeded(call)) return [];
  const what = `The result of ${show(name)}`;
  if (result.structuredContent === undefined) return [fail(`${what} has no structuredContent`, call)];
  const verdictOf = (problem: string | false): Verdict =>
    judge(call, problem && `${what} does not fit its outputSchema: ${problem}`);
  return [inspectSchema(outputSchema, conformanceOf(result.structuredContent), verdictOf)];
}

export const toolChecks: Check[] = [
  listCheck(TOOLS),
  {
    id: 'tools-input-schema',
    title: 'The input schema of each tool is a valid JSON Schema for an object',
    cites: { source: 'schema', anchor: 'tool', level: 'MUST' },
    needs: 'tools',
    probe: async (server) =>
      all(
        (await TOOLS.items(server)).map((tool) => judgeInputSchema(tool, server.revision)),
        NO_TOOLS,
      ),
    fault: editItems('tools/list', 'tools', (tool) => tool.name === 'status' && set({ inputSchema: null })(tool)),
  },
  {
    id: 'tools-names-unique',
    title: 'No two tools share a name',
    introducedIn: '2025-11-25',
    needs: 'tools',
    async probe(server) {
      const listed = await TOOLS.items(server);
      const byName = groupBy(listed, ({ item }) => item.name);
      const isLaterUse = (tool: Listed): boolean => byName.get(tool.item.name)?.[0] !== tool;
      return all(
        listed.map((tool) => judge(tool.page, isLaterUse(tool) && `Two tools are named ${show(tool.item.name)}`)),
        NO_TOOLS,
      );
    },
    fault: editItems('tools/list', 'tools', (tool) => tool.name === 'add' && set({ name: 'echo' })(tool)),
  },
  {
    id: 'tools-structured-output',
    title: 'A tool with an output schema returns structured content that fits it',
    introducedIn: '2025-06-18',
    needs: 'tools',
    probe: async (server) =>
      all((await toolCalls(server)).flatMap(judgeOutput), 'No tool with an output schema could be called safely'),
    fault: editResult(
      'tools/call',
      (result) => result.structuredContent && set({ structuredContent: { ready: 'yes' } })(result),
    ),
  },
];
