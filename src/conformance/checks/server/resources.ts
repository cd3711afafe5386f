import { ERROR } from '../../../protocol/revisions.js';
import { dig, objectsAt, show } from '../../../support/json-value.js';
import { editError, editItems, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { shared } from '../../framework/subject.js';
import { all, expectError, judge, notApplicable, skip } from '../../framework/verdict.js';
import type { Exchange } from '../../wire/exchange.js';
import { resourceReads } from '../shared/calls.js';
import { listCheck, RESOURCES, TEMPLATES } from '../shared/lists.js';
import { lacksMethod } from './refusal.js';
import { isBase64 } from './syntax.js';

const MISSING = 'specproof-no-such-resource';
const WHAT = 'A read of a resource that does not exist';

/** Tries a neighbour of a listed resource first, since a server may refuse a foreign scheme for another reason. */
const missingRead = shared(async (server): Promise<Exchange> => {
  const [page] = await RESOURCES.pages(server);
  const listed = objectsAt(page?.result, 'resources')[0]?.uri;
  if (typeof listed === 'string' && !/^https?:|[?#]/i.test(listed)) {
    const read = await (await server.session()).request('resources/read', { uri: `${listed}-${MISSING}` });
    // A template may well match the neighbour.
    if (objectsAt(read.result, 'contents').length === 0) return read;
  }
  return (await server.session()).request('resources/read', { uri: `specproof://missing/${MISSING}` });
});

const templatesList = listCheck(TEMPLATES);

export const resourceChecks: Check[] = [
  listCheck(RESOURCES),
  {
    ...templatesList,
    id: 'resources-templates-list',
    title: 'A server that has resource templates lists them on every page',
    probe: async (server) =>
      (await TEMPLATES.pages(server))[0]?.error?.code === ERROR.methodNotFound
        ? notApplicable('The server offers no resource templates')
        : templatesList.probe(server),
    cites: { source: 'schema', anchor: 'listresourcetemplatesresult', level: 'MUST' },
  },
  {
    id: 'resources-not-found-code',
    title: 'A missing resource gets the error code of its revision',
    needs: 'resources',
    async probe(server) {
      const code = server.era === 'modern' ? ERROR.invalidParams : ERROR.legacyResourceNotFound;
      return expectError(await missingRead(server), code, WHAT);
    },
    fault: editError(
      'resources/read',
      (error) => error.code !== ERROR.headerMismatch && set({ code: ERROR.internal })(error),
    ),
  },
  {
    id: 'resources-not-found-not-empty',
    title: 'A missing resource is not passed off as an empty one',
    introducedIn: '2026-07-28',
    needs: 'resources',
    async probe(server) {
      const read = await missingRead(server);
      if (!read.answer || read.excuse || lacksMethod(read)) return skip(`${WHAT} got ${read.outcome}`);
      const contents = read.result?.contents;
      return judge(read, Array.isArray(contents) && contents.length === 0 && `${WHAT} got an empty contents array`);
    },
    fault: {
      message: ({ id, error }, cause) =>
        error && dig(error, 'code') !== ERROR.headerMismatch && cause?.message.method === 'resources/read'
          ? [{ jsonrpc: '2.0', id, result: { resultType: 'complete', contents: [], ttlMs: 0, cacheScope: 'private' } }]
          : undefined,
    },
    alsoBreaks: ['resources-not-found-code', 'result-server-info'],
  },
  {
    id: 'resources-blob-base64',
    title: 'Binary contents are in Base64',
    needs: 'resources',
    probe: async (server) =>
      all(
        (await resourceReads(server)).flatMap((read) =>
          objectsAt(read.result, 'contents')
            .filter((content) => 'blob' in content)
            .map(({ uri, blob }) => judge(read, !isBase64(blob) && `The blob of ${show(uri)} is not in Base64`)),
        ),
        'No resource that was read is binary',
      ),
    fault: editItems('resources/read', 'contents', (content) => content.blob && set({ blob: 'raw bytes!' })(content)),
  },
];
