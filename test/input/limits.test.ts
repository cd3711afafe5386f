// The limits of docs/limits.md, at each and just past it. `npm run bench -- limits` tries those on a file's size.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { adfIn } from '../../adapters/convert/adf.js';
import { htmlToMarkdown } from '../../adapters/convert/html.js';
import { Http } from '../../adapters/remote/http.js';
import { withinLimit } from '../../src/app/authoring/draft-files.js';
import { pipedText } from '../../src/app/given-text.js';
import { readLines } from '../../src/conformance/wire/lines.js';
import { extractCriteria, extractDocument } from '../../src/criteria/extract.js';
import { readResults } from '../../src/links/results/read.js';
import { scanTests } from '../../src/links/scan.js';
import { filesOfPatch } from '../../src/review/proposal/patch.js';
import { reviewProposal } from '../../src/review/proposal/review.js';
import { readYaml } from '../../src/support/read-yaml.js';
import { tempFolder } from '../support/folder.js';

const MB = 1024 * 1024;
const times = (n: number, part: (at: number) => string) => Array.from({ length: n }, (_, at) => part(at)).join('');
const criteriaIn = (body: string, path = 'a.md') => extractCriteria([{ path, body }]).criteria.length;
const criteriaOfOne = (body: string) => extractDocument({ path: 'a.md', body }).criteria.length;
const yamlIn = (text: string) => Object.keys(readYaml(join(tempFolder({ 'a.yaml': text }), 'a.yaml')));
const html = (text: string) => htmlToMarkdown(text, { shownAs: 'page' });

async function download(path: string) {
  const server = createServer(({ url }, response) => {
    const [hops, bytes] = url.slice(1).split('/').map(Number);
    if (hops > 0) response.writeHead(302, { location: `/${hops - 1}/${bytes}` }).end();
    else response.end(Buffer.alloc(bytes));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const http = new Http({ service: 'A site', baseUrl: `http://127.0.0.1:${server.address().port}` }, (text) => text);
  return (await http.request(path)).bytes.length;
}

function lineOf(bytes: number) {
  return new Promise((resolve, reject) =>
    readLines(Readable.from([Buffer.alloc(bytes, 'x'), Buffer.from('\n')]), {
      message: ({ length }) => resolve(length),
      end: (reason) => reject(new Error(reason)),
    }),
  );
}

function nestedAdf(depth: number) {
  return depth === 0 ? { type: 'text', text: 'a' } : { type: 'doc', content: [nestedAdf(depth - 1)] };
}

function requirementsIn(n: number) {
  const body = `# SEP-1: Doors\n\n## Specification\n${times(n, (at) => `\nServers MUST open door ${at}.\n`)}`;
  return reviewProposal({ sep: { path: '1-doors.md', body }, before: [], after: [], generatedAt: '' }).review
    .requirements.length;
}

/** What is limited, the limit, a use of so many, what that gives at the limit, and the refusal of one more. */
const LIMITS = [
  [
    'nested lists',
    40,
    (n) => criteriaIn(times(n, (at) => `${'  '.repeat(at)}- It MUST open.\n`)),
    40,
    'over 40 levels',
  ],
  [
    'keywords in a sentence',
    50,
    (n) => criteriaIn(times(n, (at) => `it MUST open door ${at}, and `)),
    50,
    'over 50 keywords',
  ],
  [
    'columns',
    200,
    (n) => criteriaIn(times(3, (row) => `${['|a', '|-', '|It MUST open'][row].repeat(n)}|\n`)),
    200,
    'over 200 columns',
  ],
  [
    'columns in HTML',
    200,
    (n) => html(`<table><tr>${'<th>a'.repeat(n)}`).split('a').length - 1,
    200,
    'over 200 columns',
  ],
  [
    'columns of examples',
    200,
    (n) => criteriaIn(`Scenario: a\nGiven b\n${times(n, (at) => `Examples:\n|c${at}|\n|1|\n`)}`, 'a.feature'),
    1,
    'over 200 columns',
  ],
  [
    'front matter',
    1e6,
    (n) => criteriaIn(`---\ntitle: ${'a'.repeat(n - 7)}\n---\nIt MUST open.`),
    1,
    'over 1000000 characters',
  ],
  ['lines of a spec', 1e6, (n) => criteriaIn(`${'\n'.repeat(n - 1)}It MUST open.\n`), 1, 'over 1000000 lines'],
  ['a paragraph', 2e6, (n) => criteriaIn(`${'a'.repeat(n)}\n\nDoors MUST open.`), 1, 'over 2000000 characters'],
  ['a criterion', 2e6, (n) => criteriaIn(`Scenario: ${'a'.repeat(n)}`, 'a.feature'), 1, 'over 2000000 characters'],
  [
    'criteria of a spec',
    200_000,
    (n) => criteriaOfOne(times(n, (at) => `It MUST go.${at % 1000 ? ' ' : '\n\n'}`)),
    200_000,
    'over 200000 criteria',
  ],
  [
    'blocks of a spec',
    1e6,
    (n) => criteriaIn(`${'>'.repeat(20)}\n\n`.repeat(49_999) + '___\n'.repeat(n - 999_980)),
    0,
    'over 1000000 blocks',
  ],
  [
    'values of a JSON list',
    1e6,
    (n) => criteriaIn(`{"items":["It opens"],"a":[${'0,'.repeat(n - 4)}]}`, 'a.json'),
    1,
    'over 1000000 values',
  ],
  ['a heading', 2000, (n) => criteriaIn(`# ${'a'.repeat(n)}\nIt MUST open.`), 1, 'over 2000 characters'],
  [
    'a background',
    20_000,
    (n) => criteriaIn(`Background:\nGiven ${'a'.repeat(n - 6)}\nScenario: a\nThen b`, 'a.feature'),
    1,
    'over 20000 characters',
  ],
  [
    'a lead-in',
    20_000,
    (n) => criteriaIn(`${'a'.repeat(n - 7)}s MUST:\n\n- Open the door`),
    1,
    'over 20000 characters',
  ],
  [
    'faulty lines of Gherkin',
    20,
    (n) => criteriaIn(`Scenario: a\nGiven b\n${'oops\n'.repeat(n)}`, 'a.feature'),
    1,
    'too much of this',
  ],
  [
    'lines of Gherkin tags',
    200,
    (n) => criteriaIn(`${'@a\n'.repeat(n)}Scenario: a\nGiven b`, 'a.feature'),
    1,
    'over 200 lines',
  ],
  ['nested HTML', 512, (n) => html(`${'<div>'.repeat(n - 2)}a`), 'a', 'over 512 levels'],
  ['nested rich text', 200, (n) => adfIn(nestedAdf(n), 'SHOP-1').type, 'doc', 'over 200 levels'],
  [
    'nested JUnit',
    200,
    (n) => readResults('a.xml', `${'<testsuite>'.repeat(n - 1)}<testcase/>${'</testsuite>'.repeat(n - 1)}`).length,
    1,
    'more than 200 deep',
  ],
  [
    'YAML aliases',
    200,
    (n) => yamlIn(times(n, (at) => `a${at}: &a${at} 1\nb${at}: *a${at}\n`)).length,
    400,
    'over 200 aliases',
  ],
  ['a YAML file', 4 * MB, (n) => yamlIn(`a: ${'b'.repeat(n - 3)}`), ['a'], 'limit of 4 MB'],
  ['a stage of a draft', MB, (n) => withinLimit('a'.repeat(n), 'text').length, MB, 'limit of 1 MB'],
  [
    'standard input',
    16 * MB,
    async (n) => (await pipedText(Readable.from([Buffer.alloc(n, 'a')]))).length,
    16 * MB,
    'limit of 16 MB',
  ],
  ['attributes of a tag', 1000, (n) => html(`<p ${times(n, (at) => `a${at} `)}>a`), 'a', 'over 1000 attributes'],
  ['requirements of a SEP', 1000, requirementsIn, 1000, 'over 1000 requirements'],
  [
    'the lines that a patch skips',
    1e6,
    (n) => filesOfPatch(`--- a/a.md\n+++ b/a.md\n@@ -${n} +${n} @@\n-a\n+b\n`, 'a.patch').partial,
    ['a.md'],
    'line 1000000',
  ],
  ['a reply of a service', 64 * MB, (n) => download(`/0/${n}`), 64 * MB, 'limit of 64 MB'],
  ['redirects', 5, (n) => download(`/${n}/1`), 1, 'redirect'],
  ['a message of a server', 32 * MB, lineOf, 32 * MB, 'limit of 32 MB'],
];

test.for(LIMITS)('%s: %i works, and one more is refused', async ([, limit, use, result, refusal]) => {
  expect(await use(limit)).toEqual(result);
  await expect(async () => use(limit + 1)).rejects.toThrow(refusal);
});

test.for([
  ['cells of a CSV list', 'a.csv', () => `text${`\n${'a,'.repeat(999)}a`.repeat(1000)}`, '1000000 cells'],
  ['rows of a list', 'a.json', () => `[${'"a",'.repeat(200_001)}]`, '200000 rows'],
  ['cells of Gherkin', 'a.feature', () => `Scenario: a\n* b${`\n${'|a'.repeat(1000)}|`.repeat(1001)}`, '1000000 cells'],
  [
    'steps from a background',
    'a.feature',
    () => `Background:${'\n* a'.repeat(1000)}${'\nScenario: a thing that happens'.repeat(1001)}`,
    '1000000 steps',
  ],
])('too many %s are refused', ([, path, body, refusal]) => {
  expect(() => criteriaIn(body(), path)).toThrow(`the file has over ${refusal}`);
});

const words = times(250, (at) => `word${at} `);

test.for([
  ['a lead-in', (n) => criteriaIn(`If ${words}, servers MUST:\n${'\n- Go'.repeat(n)}`)],
  ['a heading', (n) => criteriaIn(`# ${words}\n## Acceptance criteria\n${'- Go on\n'.repeat(n)}`)],
  ['a table header', (n) => criteriaIn(`## Acceptance criteria\n|a|${words}|\n|-|-|\n${'|a|Go|\n'.repeat(n)}`)],
  ['a background', (n) => criteriaIn(`Background:\nGiven ${words}\n${'Scenario:\n'.repeat(n)}`, 'a.feature')],
  ['a suite', (n) => scanTests('a.test.ts', `describe('${words}', () => {${"it('a',f);".repeat(n)}})`).tests.length],
  [
    'a suite of results',
    (n) => readResults('a.xml', `<testsuite name="${words}">${'<testcase/>'.repeat(n)}</testsuite>`).length,
  ],
])('%s that is long is shared by hundreds, but not by thousands of tiny entries', ([, countOf]) => {
  expect(countOf(300)).toBe(300);
  expect(() => countOf(3000)).toThrow('too many entries repeat the same');
});
