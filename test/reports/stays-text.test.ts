import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import MarkdownIt from 'markdown-it';
import { expect, onTestFinished, test } from 'vitest';
import { escapeXml } from '../../reports/junit/xml.js';
import { CHROMIUM_ARGS, findChromium } from '../../src/support/chromium.js';
import { CONFIG, project, testFile } from '../support/project.js';
import { xmlElements } from '../support/xml.js';

const SCRIPT = '<script>window.ran=1</script>';
const MARKUP = `=cmd() ${SCRIPT} <img src=x onerror=window.ran=1> [go](javascript:window.ran=1) ]]> --> a | b \`\`\` \`tick`;
const CONTROLS = '\u0007\u001b[31m\u009b\u0008';
/** As a spec's author writes it for it to show. */
const WRITTEN = MARKUP.replace(/[<[\]`]/g, '\\$&');
const SPEC = `---
title: ${JSON.stringify(MARKUP)}
url: javascript:window.ran=1
---
# ${WRITTEN}

${WRITTEN} and${CONTROLS} the server MUST fail.

The server MUST wait 3 seconds for ${WRITTEN} [here](javascript:window.ran=1).

The server MUST pass \`${SCRIPT} | x\` on.

The server MUST skip ${WRITTEN}.

${SCRIPT}
`;

async function writtenReports() {
  const locker = project({
    'specproof.yaml': `${CONFIG}name: ${JSON.stringify(MARKUP)}\n`,
    'specs/=cmd() & [a](b).md': SPEC,
  });
  const ids = (await locker.json('coverage')).criteria.map(({ id }) => id);
  const titles = ids.slice(0, 3).map((_, at) => `${MARKUP}${CONTROLS} ${at}`);
  locker.write(
    testFile(...titles.map((title, at) => `// @spec: ${ids[at]}\ntest(${JSON.stringify(title)}, () => go());`)),
  );
  const assertionResults = titles.map((title, at) => ({
    ...{ title, fullName: title, ancestorTitles: [] },
    ...(at === 0 ? { status: 'failed', failureMessages: [`${title}\n\`\`\`\n${title}`] } : { status: 'passed' }),
  }));
  const testResults = [{ name: 'tests/lockers.test.ts', status: 'failed', assertionResults }];
  locker.write({ 'results.json': JSON.stringify({ testResults }) });
  await locker.json('ingest', 'results.json');
  await locker.json('exclude', ids[3], '--reason', MARKUP);
  locker.edit('specs/=cmd() & [a](b).md', '3 seconds', '9 seconds');
  const { files } = await locker.json('report', '--out', 'out');
  const { criteria } = JSON.parse(locker.read('out/report.json'));
  expect(criteria.map(({ state }) => state)).toEqual(['failed', 'stale', 'passed', 'excluded']);
  expect(criteria[0].text).toContain(MARKUP.split('`')[0]);
  expect(criteria[0].tests[0].title).toContain(MARKUP);
  expect(files.length).toBe(readdirSync(join(locker.root, 'out')).length);
  return { files, ids };
}

async function expectInert(page) {
  const live = await page.evaluate(() => ({
    ran: window.ran,
    elements: [...document.querySelectorAll('[onerror], img[src="x"], [href^="javascript:" i]')].map(
      (one) => one.outerHTML,
    ),
    scripts: [...document.scripts].filter((one) => one.text === 'window.ran=1').length,
  }));
  expect(live).toEqual({ ran: undefined, elements: [], scripts: 0 });
}

// @spec: PROMISE-mzksb1
test("a spec's and a test's words stay text in every file that report writes", { timeout: 120_000 }, async () => {
  const { files, ids } = await writtenReports();
  const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_ARGS });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  // The parser's own guard against javascript: links is off, so that it is ours that is tested.
  const markdown = Object.assign(new MarkdownIt({ html: true }), { validateLink: () => true });
  const shown = async () => (await page.locator('body').textContent()).replaceAll('\u200b', '');
  const json = (text) => {
    expect(JSON.stringify(JSON.parse(text))).toContain(SCRIPT);
  };
  const xml = (text) => expect(xmlElements(text).filter(({ name }) => /^(script|img|a)$/.test(name))).toEqual([]);
  const checks = {
    async '.html'(_, file) {
      for (const hash of ['', '#?view=drift', '#?view=exclusions', ...ids.map((id) => `#${id}`)]) {
        await page.goto('about:blank');
        await page.goto(pathToFileURL(file).href + hash, { waitUntil: 'load' });
        await expectInert(page);
        expect(await shown()).toContain('window.ran=1');
      }
    },
    async '.md'(text) {
      await page.goto('about:blank');
      await page.setContent(markdown.render(text));
      await expectInert(page);
      expect(await shown()).toContain(MARKUP);
    },
    '.json': json,
    '.sarif'(text) {
      json(text);
      for (const { message } of JSON.parse(text).runs[0].results) expect(message.text).not.toContain('](');
    },
    '.xml'(text) {
      xml(text);
      expect(text).toContain(escapeXml(MARKUP));
    },
    '.svg': xml,
    '.csv'(text) {
      const cells = parse(text, { bom: true }).flat();
      expect(cells).toContain(`'${MARKUP}`);
      expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
    },
    '.pdf': (text) => expect(text).not.toMatch(/\/JavaScript|\/URI ?\(javascript:/),
  };

  const problems = [];
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    try {
      expect(Object.keys(checks), 'a new kind of file needs a check here').toContain(extname(file));
      await checks[extname(file)](text, file);
      // These files may be printed on a terminal.
      if (!/\.(pdf|html)$/.test(file)) expect(text.match(/[^\P{Cc}\n\r\t]/gu)).toBeNull();
    } catch (error) {
      problems.push(`${file}: ${error.message}`);
    }
  }
  expect(problems).toEqual([]);
});
