// The limits of remote sources at their boundaries, and replies or listings that are less than whole.
import { EventEmitter, once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { adfNodes } from '../../adapters/convert/adf.js';
import { frameToMarkdown } from '../../adapters/convert/figma.js';
import { htmlToMarkdown, nodesToMarkdown } from '../../adapters/convert/html.js';
import { notionToMarkdown } from '../../adapters/convert/notion.js';
import { readWebPage } from '../../adapters/convert/web-page.js';
import { wikiNodes } from '../../adapters/convert/wiki.js';
import { Http } from '../../adapters/remote/http.js';
import { allPages } from '../../adapters/remote/paging.js';
import { pullRemote } from '../../adapters/remote/pull.js';
import { extractDocument } from '../../src/criteria/extract.js';
import { coverage, gate, sync } from '../../src/index.js';
import { readFigma, readLlmsIndex, readNotion } from '../input/services.mjs';
import { tempFolder } from '../support/folder.js';
import { modelledProject } from './contract.js';
import { confluenceModel } from './models/confluence.js';
import { jiraModel } from './models/jira.js';

// No wait between attempts.
vi.mock('node:timers/promises', async (original) => ({ ...(await original()), setTimeout: async () => {} }));

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const entry = (id, more = {}) => ({ id: `D-${id}`, document: { id: `D-${id}`, title: '', body: '' }, ...more });
const connect = (baseUrl = 'http://127.0.0.1') => new Http({ service: 'A site', baseUrl }, (text) => text);

async function listen(answer: RequestListener) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Pulls sources that are given as they are, into one cache. */
function puller() {
  const root = tempFolder();
  const pull = (source, flags = {}) =>
    pullRemote('desk', { settings: {}, open: source }, {}, { root, cacheFolder: root, refresh: true, ...flags });
  return { root, pull, listing: (listed, flags?) => pull(() => ({ list: () => listed }), flags) };
}

describe('100,000 documents', () => {
  test('are read whole, and one more is refused though it comes alone', async () => {
    const { listing } = puller();
    expect((await listing({ whole: times(100_000, entry) })).documents).toHaveLength(100_000);
    await expect(listing({ changed: [entry('more')], left: [] })).rejects.toThrow('desk: it has over 100000 documents');
    const { documents, remote } = await listing(undefined, { refresh: false });
    expect([documents.length, remote.failure]).toEqual([100_000, expect.stringContaining('over 100000')]);
  });

  test('end a list of pages, as do 100,000 empty pages', async () => {
    const pagesOf = (size: number, last: number) =>
      vi.fn(async (at = '1') => ({
        items: Array(size).fill(0),
        hasMore: Number(at) < last,
        next: `${Number(at) + 1}`,
      }));
    expect(await allPages(connect(), pagesOf(1000, 100))).toHaveLength(100_000);
    const endless = pagesOf(1000, Infinity);
    await expect(allPages(connect(), endless)).rejects.toThrow('over 100000 documents');
    expect(endless).toHaveBeenCalledTimes(101);
    const empty = async (at = '') => ({ items: [], hasMore: true, next: `${Number(at) + 1}` });
    await expect(allPages(connect(), empty)).rejects.toThrow('broke off');
  });

  test("are refused by Jira's count, before any is read", async () => {
    const { dir, faults, requests } = await modelledProject(jiraModel('data-center'));
    const isSearch = ({ url }) => url.pathname.endsWith('/search');
    const body = { total: 100_001, issues: times(1000, (at) => ({ id: `${at}`, key: `SHOP-${at}` })) };
    faults.intercept = (request) => (isSearch(request) ? { body } : undefined);
    await expect(sync({ dir })).rejects.toThrow('over 100000 documents');
    expect(requests.filter(isSearch)).toHaveLength(1);
  });
});

describe('the 30 s of a request', () => {
  /** Time moves only when the test moves it, and each request waits for the test to answer. */
  async function stalled(request = {}) {
    const arrivals = new EventEmitter();
    const http = connect(await listen((_, response) => arrivals.emit('request', response)));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const outcome = http.request('/', request).then(
      (reply) => reply.text(),
      (error) => error.message,
    );
    return { outcome, next: async () => (await once(arrivals, 'request'))[0] };
  }

  async function trickle(response, seconds: number) {
    for (let second = 0; second < seconds; second++) {
      await new Promise((written) => response.write('a', written));
      await new Promise(setImmediate);
      vi.advanceTimersByTime(1000);
    }
  }

  test('are enough for a reply that ends in the last millisecond', async () => {
    const { outcome, next } = await stalled();
    const response = await next();
    await trickle(response, 29);
    vi.advanceTimersByTime(999);
    response.end();
    expect(await outcome).toBe('a'.repeat(29));
  });

  test.each([
    ['never begins', async () => void vi.advanceTimersByTime(30_000)],
    ['trickles', (response) => trickle(response, 30)],
    [
      'trickles, and is to end where its connection does',
      ({ socket }) => {
        socket.write('HTTP/1.1 200 OK\r\nconnection: close\r\n\r\n');
        return trickle(socket, 30);
      },
    ],
  ])('end a reply that %s, at each of 4 attempts', async (_, answer) => {
    const { outcome, next } = await stalled();
    for (let attempt = 0; attempt < 4; attempt++) await answer(await next());
    expect(await outcome).toContain('gave no whole answer within 30 s');
  });

  test('hold for its redirects together, and a write is not sent again', async () => {
    const { outcome, next } = await stalled({ body: {}, writes: true });
    const first = await next();
    vi.advanceTimersByTime(20_000);
    first.writeHead(307, { location: '/moved' }).end();
    await next();
    vi.advanceTimersByTime(10_000);
    expect(await outcome).toContain('within 30 s');
  });
});

describe('a reply that is cut short', () => {
  const text = times(300, (at) => `Door ${at} MUST open.\n\n`).join('');
  const half = (whole) => whole.slice(0, whole.length / 2);
  const chunk = `${half(text).length.toString(16)}\r\n${half(text)}\r\n`;

  test.each([
    ['before its length', `200 OK\r\ncontent-length: ${text.length}`, half(text)],
    ['between chunks', '200 OK\r\ntransfer-encoding: chunked', chunk],
    ['between chunks, on a last use', '200 OK\r\nconnection: close\r\ntransfer-encoding: chunked', chunk],
    ['inside its compression', '200 OK\r\nconnection: close\r\ncontent-encoding: gzip', half(gzipSync(text))],
    ['and says so', `206 Partial Content\r\ncontent-length: ${half(text).length}`, half(text)],
  ])('%s is a failed pull, and removes nothing', async (_, head, body) => {
    let isCut = false;
    const url = await listen(({ socket }, response) => {
      if (isCut) socket.end(Buffer.concat([Buffer.from(`HTTP/1.1 ${head}\r\n\r\n`), Buffer.from(body)]));
      else response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(text));
    });
    const sources = [{ type: 'web', url: `${url}/doors.md` }];
    const dir = tempFolder({ 'specproof.yaml': JSON.stringify({ version: 1, sources }) });
    await sync({ dir });
    isCut = true;
    await expect(sync({ dir })).rejects.toThrow(/no whole answer|only a part/);
    expect((await coverage({ dir })).criteria).toHaveLength(300);
    expect((await gate({ dir })).reasons.map(({ code }) => code)).toContain('unread-source');
  });

  test('is not made by the size limit, which holds for what it unpacks to', async () => {
    const body = gzipSync(Buffer.alloc(64 * 1024 * 1024 + 1), { level: 1 });
    const url = await listen((_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(body));
    await expect(connect(url).request('/')).rejects.toThrow('over the limit of 64 MB');
  });
});

describe('a listing', () => {
  test('of changes alone is refused where the whole is due', async () => {
    const { listing } = puller();
    const changes = { changed: [entry(2)], left: [] };
    await expect(listing(changes)).rejects.toThrow('only changes');
    await listing({ whole: [entry(1)] });
    await expect(listing(changes, { full: true })).rejects.toThrow('only changes');
    expect((await listing(changes)).documents).toHaveLength(2);
  });

  test('of a Confluence tree that leads back to its top ends', async () => {
    const { dir, url, faults, useSource } = await modelledProject(confluenceModel('cloud'));
    useSource({ type: 'confluence', baseUrl: url, trees: 5 });
    const results = times(5, (at) => ({ id: `${at + 1}`, parentId: `${at}`, type: 'page', status: 'current' }));
    faults.intercept = (request) => (request.url.pathname.endsWith('/descendants') ? { body: { results } } : undefined);
    await expect(sync({ dir })).rejects.toThrow('page 5 below itself');
  });

  test('whose entries lack ids is refused', async () => {
    const whole = [1, 2].map((id) => entry(id, { id: undefined }));
    await expect(puller().listing({ whole })).rejects.toThrow('unexpected form (0.id');
  });

  test('with null for a version has the document read each time', async () => {
    const { pull } = puller();
    for (const body of ['first', 'second']) {
      const list = () => ({ whole: [{ id: 'a', version: null }] });
      const { documents } = await pull(() => ({ list, fetch: () => ({ id: 'a', title: '', body }) }));
      expect(documents).toMatchObject([{ body }]);
    }
  });

  test('is whole once the clock has been set back, or the last pull is damaged', async () => {
    const { root, pull } = puller();
    const asked = [];
    const source = (_, { since }) => ({ list: () => asked.push(since ? 'changes' : 'whole') && { whole: [entry(1)] } });
    await pull(source);
    await pull(source);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 3_600_000 });
    onTestFinished(() => void vi.useRealTimers());
    await pull(source);
    writeFileSync(join(root, 'remote', readdirSync(join(root, 'remote'))[0]), '{}');
    await pull(source, { refresh: false });
    expect(asked).toEqual(['whole', 'changes', 'whole', 'whole']);
  });
});

describe("a link's target", () => {
  const options = { shownAs: 'page' };
  const wiki = (text) => nodesToMarkdown(wikiNodes(text), options);

  test.each(
    Object.entries({
      HTML: (href) => htmlToMarkdown(`<a href="${href}">fees</a>`, options),
      ADF: (href) =>
        nodesToMarkdown(adfNodes({ type: 'text', text: 'fees', marks: [{ type: 'link', attrs: { href } }] }), options),
      'wiki markup': (href) => wiki(`[fees|${href}]`),
      'a cell of wiki markup': (href) => wiki(`|[fees|${href}]|`),
      Notion: (href) =>
        notionToMarkdown([{ type: 'paragraph', content: { rich_text: [{ plain_text: 'fees', href }] }, children: [] }]),
      Figma: (url) =>
        frameToMarkdown({ id: '', name: '', type: '', characters: 'fees', style: { hyperlink: { url } } }),
    }),
  )('in %s is kept at 2,000 characters, and only its words at one more', (_, convert) => {
    const target = 'https://example.com/'.padEnd(2000, 'a');
    expect(convert(target)).toBe(`[fees](<${target}>)`);
    expect(convert(`${target}a`)).toBe('fees');
  });
});

describe('nothing is dropped in silence', () => {
  test('of an llms.txt after lists too deep to parse', async () => {
    const index = (depth) => `- [a](a.md)\n${'- '.repeat(depth)}[b](b.md)\n- [c](c.md)`;
    expect((await readLlmsIndex(index(40))).whole).toHaveLength(3);
    for (const depth of [41, 60]) await expect(readLlmsIndex(index(depth))).rejects.toThrow('over 40 levels');
  });

  test('of an llms.txt whose link has a space in it', async () => {
    const { notes } = await readLlmsIndex('- [a](a.md)\n- [b](night door.md)');
    expect(notes).toEqual(['1 link in it cannot be read as written: "[b](night door.md)"']);
  });

  test('of a web page whose rules stand beside a long example', () => {
    const html = `<p>The door MUST open.</p><pre>${'{ "door": 1 }\n'.repeat(100)}</pre>`;
    const { body, format } = readWebPage(html, { shownAs: 'page' });
    expect(extractDocument({ path: `page.${format}`, body }).criteria).toMatchObject([{ text: 'The door MUST open.' }]);
  });

  test('of a Figma list that is nested too deep to read', () => {
    const read = (depth) => {
      const lines = { lineTypes: times(depth, () => 'UNORDERED'), lineIndentations: times(depth, (at) => at) };
      const body = frameToMarkdown({
        id: '',
        name: '',
        type: '',
        characters: 'It MUST open\n'.repeat(depth),
        ...lines,
      });
      return extractDocument({ path: 'frame.md', body }).criteria;
    };
    expect(read(40)).toHaveLength(40);
    expect(() => read(100)).toThrow('over 40 levels');
  });

  test("of Figma's layers: 200 levels are read, and one more is refused", async () => {
    const nested = (depth) => ({
      ...{ id: `${depth}`, name: 'a', type: 'GROUP' },
      ...(depth > 1 ? { children: [nested(depth - 1)] } : { characters: 'It opens' }),
    });
    const read = (depth) =>
      readFigma(
        JSON.stringify({
          '/v1/files/key/meta': { file: { last_touched_at: '' } },
          '/v1/files/key/comments': { comments: [] },
          '/v1/files/key': { document: nested(depth) },
        }),
      );
    expect((await read(200)).whole[0].document.body).toContain('It opens');
    await expect(read(201)).rejects.toThrow('nested over 200');
  });

  test('of a synced block: 100 copies in a page are read, and one more is refused', async () => {
    const listOf = (results) => ({ has_more: false, next_cursor: null, results });
    const block = (type, content) => ({ id: 'b', type, has_children: false, [type]: content });
    const read = (copies) =>
      readNotion(
        JSON.stringify({
          '/v1/databases/db': { data_sources: [{ id: 'ds', name: '' }] },
          '/v1/data_sources/ds/query': listOf([
            { object: 'page', id: 'p', url: '', last_edited_time: '', properties: {} },
          ]),
          '/v1/blocks/p/children': listOf(
            times(copies, () => block('synced_block', { synced_from: { block_id: 'o' } })),
          ),
          '/v1/blocks/o/children': listOf([block('paragraph', { rich_text: [{ plain_text: 'Opens' }] })]),
        }),
      );
    expect((await read(100)).whole[0].document.body.match(/Opens/g)).toHaveLength(100);
    await expect(read(101)).rejects.toThrow('over 100 times');
  });
});
