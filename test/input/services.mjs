// Remote sources as parsers: a text stands for what the service replies, and no socket is opened.
import { ZodError } from 'zod';
import { ADAPTERS } from '../../dist/adapters/index.js';
import { explained } from '../../dist/adapters/remote/context.js';
import { Http } from '../../dist/adapters/remote/http.js';
import { InputError } from '../../dist/src/support/errors.js';
import { tryParseJson } from '../../dist/src/support/json-value.js';

const BASE = 'https://service.test';
const asIs = (text) => text;

/** A reply of the wrong form is refused as a pull refuses it. Any other error stays the crash that it is. */
export function refusingForms(read) {
  return async (text, name) => {
    try {
      return await read(text, name);
    } catch (error) {
      throw error instanceof ZodError ? explained(name, error, asIs, 'Check the base URL.') : error;
    }
  };
}

/** The HTTP client refuses other text before a reader sees it. */
export function jsonOf(text, name) {
  const value = tryParseJson(text);
  if (value === undefined) throw new InputError(name, 'it did not give JSON', 'Check the base URL.');
  return value;
}

/** Lists a source of this type. `bodyAt` gives the reply for a path, or nothing for a 404. */
async function list(type, settings, mostRequests, bodyAt) {
  let requests = 0;
  class Canned extends Http {
    async request(path, { query } = {}) {
      if (++requests > mostRequests) throw new Error('Its requests do not end.');
      const url = new URL(/^https?:/i.test(path) ? path : BASE + path);
      const body = bodyAt(url.pathname + (query?.start_cursor ? `?${query.start_cursor}` : ''));
      if (body === undefined) throw this.failure(`${url.pathname} gave HTTP 404`);
      const bytes = Buffer.from(typeof body === 'string' ? body : '');
      return { status: 200, headers: new Headers(), url, bytes, json: () => body };
    }
  }
  const context = { known: new Map(), credential: () => 'token', connect: (own) => new Canned(own, asIs) };
  return (await ADAPTERS[type].open({ baseUrl: BASE, ...settings }, context)).list();
}

/** The text is a JSON object of replies by path. */
function replying(type, settings) {
  return refusingForms((text, name) => {
    const replies = new Map(Object.entries(jsonOf(text, name) ?? {}));
    return list(type, settings, 1000 + text.length, (path) => replies.get(path));
  });
}

export const readNotion = replying('notion', { database: 'db', subpages: true });
export const readFigma = replying('figma', { file: 'key', comments: 'all' });
export const readLinear = replying('linear', { issues: ['LOCK-1'] });

/** Every index of the site has the same text, so they lead back to each other. */
export function readLlmsIndex(text) {
  const bodyAt = (path) => (path.endsWith('/llms.txt') ? text : 'It opens.');
  return list('web', { url: `${BASE}/llms.txt`, exclude: ['old/**'] }, 6000, bodyAt);
}
