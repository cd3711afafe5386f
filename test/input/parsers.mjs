// Every reader of other people's text, as built. The fuzzer and `npm run bench -- parsers` both go through this list.
import { EventEmitter } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { adfIn, adfNodes } from '../../dist/adapters/convert/adf.js';
import { nodesToMarkdown } from '../../dist/adapters/convert/html.js';
import { storageToMarkdown } from '../../dist/adapters/convert/storage.js';
import { linesToMarkdown, splitLines } from '../../dist/adapters/convert/typed-lines.js';
import { readWebPage } from '../../dist/adapters/convert/web-page.js';
import { wikiNodes } from '../../dist/adapters/convert/wiki.js';
import { documentOfIssue } from '../../dist/adapters/github/issue.js';
import { entryOf } from '../../dist/adapters/jira/ticket.js';
import { pastedDocument } from '../../dist/adapters/pasted.js';
import { fingerprintsInText, fingerprintsOf } from '../../dist/adapters/trackers/marker.js';
import { scrubber } from '../../dist/reports/stakeholder/scrub.js';
import { readBody } from '../../dist/src/conformance/wire/http-body.js';
import { readLines } from '../../dist/src/conformance/wire/lines.js';
import { extractCriteria } from '../../dist/src/criteria/extract.js';
import { diffCriteria } from '../../dist/src/drift/diff.js';
import { legacyBody, legacyHash } from '../../dist/src/legacy/ac-hash.js';
import { parseLegacyIndex } from '../../dist/src/legacy/index-file.js';
import { matchResults } from '../../dist/src/links/results/match.js';
import { readResults } from '../../dist/src/links/results/read.js';
import { scanTests } from '../../dist/src/links/scan.js';
import { checkStage } from '../../dist/src/review/authoring/check.js';
import { parseKnowledge } from '../../dist/src/review/authoring/knowledge.js';
import { checkSepForm } from '../../dist/src/review/form/check.js';
import { lintPages } from '../../dist/src/review/lint/lint.js';
import { filesOfPatch } from '../../dist/src/review/proposal/patch.js';
import { reviewProposal } from '../../dist/src/review/proposal/review.js';
import { auditRows } from '../../dist/src/review/traceability/audit-rows.js';
import { sepRowsOf } from '../../dist/src/review/traceability/sep-rows.js';
import { Shelf } from '../../dist/src/review/traceability/shelf.js';
import { scenariosOf } from '../../dist/src/scenarios/scenarios.js';
import { parseTestCases } from '../../dist/src/scenarios/test-cases.js';
import { readConfig } from '../../dist/src/store/config-file.js';
import { readLock } from '../../dist/src/store/lock.js';
import { decodeSpecText } from '../../dist/src/support/read-text.js';
import { readYaml } from '../../dist/src/support/read-yaml.js';
import { secretMasker } from '../../dist/src/support/secrets.js';
import { SAMPLES } from './samples.mjs';
import { jsonOf, readFigma, readLinear, readLlmsIndex, readNotion, refusingForms } from './services.mjs';

const TEST_FILES = ['doors.test.ts', 'test_doors.py', 'doors_test.go', 'doors.rs', 'DoorsTest.java', 'DoorsTest.kt'];
TEST_FILES.push('DoorsTests.cs', 'doors_spec.rb', 'lockers.feature');
const RESULT_FILES = ['junit.xml', 'vitest.json', 'playwright.json', 'checks.json', 'execution.json', 'manual.csv'];
const SPECS = ['prose.mdx', 'product.md', 'lockers.feature', 'rfc9999.txt', 'requirements.csv', 'requirements.json'];

const extract = (body, path) => extractCriteria([{ path, body }]);
const knownTests = TEST_FILES.flatMap((file) => scanTests(file, SAMPLES[file]).tests);
const knownResults = readResults('junit.xml', SAMPLES['junit.xml']);
const sep = { path: 'seps/12-bells.md', body: SAMPLES['12-bells.md'] };
const change = filesOfPatch(SAMPLES['change.patch'], 'change.patch');
const rows = { sep: 12, rows: [{ text: 'The server MUST send `bell/ring` within 3 seconds' }] };
const [mask, scrub] = [secretMasker(), scrubber()];

function lint(body, path) {
  const { criteria, documents } = extract(body, path);
  return lintPages([{ document: { path, body }, info: documents[0], criteria }]);
}

function drift(body, path) {
  const [before, after] = [body.replaceAll('3', '4').replaceAll('door', 'gate'), body];
  return diffCriteria(extract(before, path).criteria, extract(after, path).criteria);
}

function scan(text, file) {
  const { tests } = scanTests(file, text);
  return [tests, matchResults(knownResults, tests)];
}

function adf(text, shownAs) {
  let value;
  try {
    value = JSON.parse(text);
  } catch {
    // The HTTP client refuses this before the converter sees it.
  }
  const document = adfIn(value, shownAs);
  return document ? nodesToMarkdown(adfNodes(document), { shownAs }) : '';
}

function jiraTicket(text, key) {
  const fields = jsonOf(text, key) ?? {};
  const criteriaFields = ['items', 'text', 'rich'].map((id) => ({ id, name: id }));
  return [fingerprintsOf({ fields }), entryOf({ key, fields }, criteriaFields, 'https://example.com', '')];
}

/** The first line is its title. */
function githubIssue(text) {
  const [title] = text.split('\n', 1);
  const issue = { number: 12, title, body: text.slice(title.length), labels: [], state: 'open' };
  return [documentOfIssue(issue, 'acme/doors'), fingerprintsInText(text)];
}

function audit(file, proposal) {
  const revision = { revision: 'draft', documents: change.after };
  return auditRows(file, new Shelf([revision], revision, [proposal]));
}

function checkStageOf(stage) {
  const texts = { requirements: SAMPLES['requirements.md'], design: '', tasks: SAMPLES['tasks.md'] };
  return (text) => checkStage('doors', stage, { ...texts, [stage]: text });
}

/** In chunks that split characters and line ends. */
function frame(text) {
  const [bytes, messages] = [Buffer.from(text), []];
  const listener = { message: (message) => messages.push(message), event() {}, end() {} };
  const stream = Object.assign(new EventEmitter(), { headers: { 'content-type': 'text/event-stream' }, destroy() {} });
  readLines(stream, listener);
  readBody(stream, listener);
  for (let at = 0; at < bytes.length; at += 61) stream.emit('data', bytes.subarray(at, at + 61));
  stream.emit('end');
  return messages;
}

function saved(read) {
  return (text, name, folder) => {
    writeFileSync(join(folder, name), text);
    return read(folder, join(folder, name));
  };
}

const review = (input) => reviewProposal({ sep, ...change, generatedAt: '2026-03-31T00:00:00Z', ...input });

const READERS = [
  ['extraction', SPECS, (text, path) => extract(text, path).criteria],
  ['drift', ['prose.mdx'], drift],
  ['lint', ['prose.mdx', 'product.md'], lint],
  ['scenarios', ['prose.mdx', 'product.md'], (text, path) => extract(text, path).criteria.flatMap(scenariosOf)],
  ['scenarios', ['test-cases.json'], parseTestCases],
  ['tags', TEST_FILES, scan],
  ['results', RESULT_FILES, (text, file) => matchResults(readResults(file, text), knownTests)],
  ['project files', ['specproof.yaml'], saved(readConfig)],
  ['project files', ['specproof.lock'], saved((folder) => readLock(folder).entries)],
  ['project files', ['spec-knowledge.md'], parseKnowledge],
  ['project files', ['requirements.md'], checkStageOf('requirements')],
  ['project files', ['tasks.md'], checkStageOf('tasks')],
  ['import', ['index.json'], parseLegacyIndex],
  ['import', ['product.md'], (text) => legacyHash(legacyBody(text))],
  ['conversion', ['ticket.wiki'], (text, shownAs) => nodesToMarkdown(wikiNodes(text), { shownAs })],
  ['conversion', ['ticket.adf.json'], adf],
  ['conversion', ['page.html'], (text, shownAs) => readWebPage(text, { shownAs, baseUrl: 'https://example.com/' })],
  ['conversion', ['page.storage.xml'], (text, name) => storageToMarkdown(text, name, 'https://example.com/')],
  ['conversion', ['typed.txt'], (text) => linesToMarkdown(splitLines([{ text }]))],
  ['sources', ['notion.json'], readNotion],
  ['sources', ['figma.json'], readFigma],
  ['sources', ['linear.json'], readLinear],
  ['sources', ['llms.txt'], readLlmsIndex],
  ['sources', ['jira-fields.json'], refusingForms(jiraTicket)],
  ['sources', ['issue.md'], githubIssue],
  ['sources', ['pasted.txt'], (text) => pastedDocument(text)],
  ['SEP form', ['12-bells.md'], (body, path) => checkSepForm({ path, body })],
  ['SEP review', ['12-bells.md'], (body) => review({ sep: { ...sep, body } })],
  ['SEP review', ['change.patch'], (text, name) => review(filesOfPatch(text, name))],
  ['SEP rows', ['12-bells.md'], (body) => audit(rows, { ...sep, body })],
  ['SEP rows', ['sep-12.yaml'], saved((_, file) => audit(sepRowsOf(file, readYaml(file)), sep))],
  ['masking', ['failure.log'], (text) => [mask(text), scrub.prose(text), scrub.message(text)]],
  [
    'decoding',
    ['product.md'],
    (text, name) =>
      decodeSpecText(
        Buffer.from(text, 'latin1').map((byte) => byte || 32),
        name,
      ),
  ],
  ['wire framing', ['stream.txt'], frame],
];

/** `read` takes a text, and a scratch folder for the readers that want a file. It may give a promise. */
export const PARSERS = READERS.flatMap(([group, files, read]) =>
  files.map((file) => ({
    group,
    name: `${group}: ${file}`,
    sample: SAMPLES[file],
    read: (text, folder) => read(text, file, folder),
  })),
);
