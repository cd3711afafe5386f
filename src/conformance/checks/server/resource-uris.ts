import { isObject, objectsAt, show } from '../../../support/json-value.js';
import { editItems, editRequests, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { all, judge, skip, type Verdict } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { resourceReads } from '../shared/calls.js';
import { RESOURCES, TEMPLATES, unlessCutShort } from '../shared/lists.js';
import { expectInputRefused } from './refusal.js';
import { templateProblem, uriProblem } from './syntax.js';

const NO_URI = 'specproof no URI';

function judgeEach(
  exchanges: Exchange[],
  [key, field]: [string, string],
  problemOf: (text: string) => string | false,
): Verdict[] {
  return exchanges.flatMap((exchange) =>
    objectsAt(exchange.result, key).flatMap(({ [field]: text }) => {
      if (typeof text !== 'string') return [];
      const problem = problemOf(text);
      return judge(exchange, problem && `The ${field} ${show(text)} ${problem}`);
    }),
  );
}

export const resourceUriChecks: Check[] = [
  {
    id: 'resources-uri-syntax',
    title: 'The URI of each resource follows RFC 3986',
    needs: 'resources',
    cites: { source: 'schema', anchor: 'resource', level: 'MUST' },
    probe: async (server) =>
      all(
        [
          ...judgeEach(await RESOURCES.pages(server), ['resources', 'uri'], uriProblem),
          ...judgeEach(await resourceReads(server), ['contents', 'uri'], uriProblem),
        ],
        'The server lists no resources',
      ),
    fault: editItems('resources/read', 'contents', set({ uri: 'my_notes://read me' })),
  },
  {
    id: 'resources-template-syntax',
    title: 'Each resource template follows RFC 6570',
    needs: 'resources',
    cites: { source: 'schema', anchor: 'resourcetemplate', level: 'MUST' },
    async probe(server) {
      const pages = await TEMPLATES.pages(server);
      const verdicts = judgeEach(pages, [TEMPLATES.key, 'uriTemplate'], templateProblem);
      return unlessCutShort(all(verdicts, 'The server lists no resource templates'), pages);
    },
    fault: editItems(TEMPLATES.method, TEMPLATES.key, set({ uriTemplate: 'reference://notes/{topic' })),
  },
  {
    id: 'resources-uri-validated',
    title: 'A read of something that is no URI gives no contents',
    needs: 'resources',
    async probe(server) {
      const read = await (await server.session()).request('resources/read', { uri: NO_URI }, { irregular: true });
      if (read.result && objectsAt(read.result, 'contents').length === 0) return skip('The read got an empty result');
      return expectInputRefused(read, `A read of ${show(NO_URI)}`);
    },
    fault: editRequests(({ message: { params }, headers }) => {
      if (!isObject(params) || params.uri !== NO_URI) return;
      params.uri = 'reference://readme';
      if (headers['mcp-name']) headers['mcp-name'] = 'reference://readme';
    }),
  },
];
