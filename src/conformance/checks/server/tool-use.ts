import { groupBy } from '../../../support/collections.js';
import { dig, isObject, type JsonObject, objectsAt, show } from '../../../support/json-value.js';
import { editItems, editMessages, editRequests, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { shared } from '../../framework/subject.js';
import { all, judge, skip } from '../../framework/verdict.js';
import { mirroredArgument, type StringArgument, stringArgument } from '../shared/arguments.js';
import { argumentsFor, safeTools, toolCalls } from '../shared/calls.js';
import { TOOLS } from '../shared/lists.js';
import { expectNoSuccess, succeeded } from './refusal.js';

const NO_TOOL = 'specproof_no_such_tool';

const unknownToolCall = shared(async (server) => {
  // Skips under --no-call.
  await safeTools(server);
  return (await server.session()).request('tools/call', { name: NO_TOOL, arguments: {} });
});

function inOtherCase(name: string): string {
  return name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
}

export const toolUseChecks: Check[] = [
  {
    id: 'tools-name-form',
    title: 'A tool name has 1 to 128 letters, digits, underscores, hyphens and dots',
    introducedIn: '2025-11-25',
    needs: 'tools',
    probe: async (server) =>
      all(
        (await TOOLS.items(server)).flatMap(({ item: { name }, page }) =>
          typeof name === 'string' ? judge(page, !/^[\w.-]{1,128}$/.test(name) && `A tool is named ${show(name)}`) : [],
        ),
        'The server lists no tools',
      ),
    fault: editItems('tools/list', 'tools', (tool) => tool.name === 'add' && set({ name: 'add up' })(tool)),
  },
  {
    id: 'tools-structured-as-text',
    title: 'Structured content comes with text as well',
    introducedIn: '2025-06-18',
    needs: 'tools',
    probe: async (server) =>
      all(
        (await toolCalls(server))
          .filter(({ call }) => call.result?.structuredContent !== undefined)
          .map(({ tool, call }) =>
            judge(
              call,
              !objectsAt(call.result, 'content').some(({ type }) => type === 'text') &&
                `The result of ${show(tool.name)} has no text`,
            ),
          ),
        'No tool returned structured content',
      ),
    fault: editMessages(
      ({ result }) => isObject(result) && 'structuredContent' in result && set({ content: [] })(result),
    ),
  },
  {
    id: 'tools-unknown-refused',
    title: 'A call of an unknown tool does not succeed',
    needs: 'tools',
    cites: { source: 'schema', anchor: 'calltoolresult', level: 'SHOULD' },
    probe: async (server) => expectNoSuccess(await unknownToolCall(server), 'A call of an unknown tool'),
    fault: editMessages((message, cause) => {
      if (dig(cause?.message, 'params', 'name') !== NO_TOOL) return;
      const _meta = { 'io.modelcontextprotocol/serverInfo': { name: 'faulty', version: '1' } };
      Object.assign(message, { error: undefined, result: { resultType: 'complete', content: [], _meta } });
    }),
  },
  {
    id: 'tools-name-case',
    title: 'A tool does not answer to its name in another case',
    introducedIn: '2025-11-25',
    needs: 'tools',
    async probe(server) {
      const byName = groupBy(await TOOLS.items(server), ({ item }) => String(item.name).toLowerCase());
      // With no namesake, a server that ignores case can reach only the safe tool.
      const tool = (await toolCalls(server)).find(({ tool: { name }, call }) => {
        const isPlain = typeof name === 'string' && /^[\w.-]+$/.test(name) && inOtherCase(name) !== name;
        return isPlain && succeeded(call) && byName.get(name.toLowerCase())?.length === 1;
      })?.tool;
      if (!tool) return skip('No tool with letters in its name could be called safely');
      const params = { name: inOtherCase(String(tool.name)), arguments: argumentsFor(server, tool) };
      const call = await (await server.session()).request('tools/call', params);
      if (succeeded(call) && succeeded(await unknownToolCall(server))) return skip('Any name succeeds');
      return expectNoSuccess(call, `A call of ${show(tool.name)} as ${show(params.name)}`);
    },
    fault: editRequests(({ message: { params }, headers }) => {
      if (!isObject(params) || params.name !== 'STATUS') return;
      params.name = 'status';
      if (headers['mcp-name']) headers['mcp-name'] = 'status';
    }),
  },
  {
    id: 'tools-input-validated',
    title: 'A call with an argument of the wrong type does not succeed',
    needs: 'tools',
    async probe(server) {
      const working = (await toolCalls(server)).filter(({ call }) => succeeded(call)).map(({ tool }) => tool);
      const argumentOf = (tools: JsonObject[]): StringArgument | undefined =>
        stringArgument(tools) ?? mirroredArgument(tools);
      const found = argumentOf(working) ?? argumentOf(await safeTools(server));
      if (!found) return skip('No read-only tool that may be called takes a string');
      const { tool, key, header } = found;
      // A header cannot mirror a list.
      const params = { name: tool.name, arguments: { ...argumentsFor(server, tool), [key]: header ? 7 : [7] } };
      const headers = header ? { [header]: '7' } : {};
      const call = await (await server.session()).request('tools/call', params, { headers, irregular: true });
      if (!succeeded(call) && !working.includes(tool))
        return skip(`${show(tool.name)} does not succeed with valid arguments either`);
      return expectNoSuccess(call, `A call of ${show(tool.name)} whose ${show(key)} is no string`);
    },
    fault: editRequests(({ message }) => {
      const args = dig(message, 'params', 'arguments');
      if (isObject(args) && args.zone === 7) args.zone = '7';
    }),
  },
];
