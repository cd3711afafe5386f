import type { TestCase } from '../links/model.js';
import { addTo, groupBy } from '../support/collections.js';
import type { LedgerRow } from './ledger.js';
import type { LinkedTest, LooseTag } from './model.js';
import { rowFinder } from './names.js';

export interface Linking {
  /** By criterion id. */
  links: Map<string, LinkedTest[]>;
  looseTags: LooseTag[];
}

/** Ties tests to criteria by their tags and by the lock's own links. `pinned` holds the built-in checks' links. */
export function linkTests(
  rows: LedgerRow[],
  tests: TestCase[],
  documentIds: string[],
  pinned: ReadonlyMap<string, LinkedTest[]>,
): Linking {
  const links = new Map([...pinned].map(([id, checks]) => [id, [...checks]]));
  const looseTags: LooseTag[] = [];
  const rowsNamed = rowFinder(rows);
  // A Gherkin scenario that is both a criterion and a test covers itself.
  const scenarios = groupBy(
    rows.filter(({ criterion }) => criterion?.file?.endsWith('.feature')),
    ({ criterion }) => `${criterion?.file}:${criterion?.line}`,
  );
  const documents = new Set(documentIds.map((id) => id.toLowerCase()));

  for (const test of tests) {
    const linked = new Set<LedgerRow>(scenarios.get(`${test.file}:${test.line}`));
    for (const { id, line } of test.tags) {
      const named = rowsNamed(id);
      const present = named.filter(({ criterion }) => criterion).map(({ entry }) => entry.id);
      const tag = { id, file: test.file, line, test: test.title };
      if (present.length > 1) looseTags.push({ ...tag, kind: 'unknown', candidates: present });
      else if (named.length === 0)
        looseTags.push({ ...tag, kind: documents.has(id.toLowerCase()) ? 'document' : 'unknown' });
      else {
        for (const row of named) linked.add(row);
        if (present.length === 0) looseTags.push({ ...tag, kind: 'removed' });
      }
    }
    for (const { entry } of linked) addTo(links, entry.id, linkedTest(test, 'tag'));
  }

  const testsByKey = new Map(tests.map((test) => [test.key, test]));
  for (const { entry } of rows) {
    for (const key of entry.links ?? []) {
      const test = testsByKey.get(key);
      const isLinked = links.get(entry.id)?.some((other) => other.key === key);
      if (test && !isLinked) addTo(links, entry.id, linkedTest(test, 'command'));
    }
  }
  return { links, looseTags };
}

/** The config's links to whole documents, shown as such tags are, until the test names a criterion of that document. */
export function looseDocumentLinks(
  documentLinks: Record<string, string[]>,
  { rows, tests, links }: Pick<Linking, 'links'> & { rows: LedgerRow[]; tests: TestCase[] },
): LooseTag[] {
  const testsByKey = new Map(tests.map((test) => [test.key, test]));
  const rowsByDocument = groupBy(rows, ({ criterion }) => criterion?.documentId);
  return Object.entries(documentLinks).flatMap(([id, keys]) => {
    const linked = (rowsByDocument.get(id) ?? []).flatMap(({ entry }) => links.get(entry.id) ?? []);
    return keys.flatMap((key): LooseTag[] => {
      const test = testsByKey.get(key);
      const isTagged = test?.tags.some((tag) => tag.id.toLowerCase() === id.toLowerCase());
      if (!test || isTagged || linked.some((other) => other.key === key)) return [];
      return [{ id, kind: 'document', file: test.file, line: test.line, test: test.title }];
    });
  });
}

/** The tests that cover no criterion. */
export function orphansOf({
  rows,
  links,
  tests,
}: Pick<Linking, 'links'> & { rows: LedgerRow[]; tests: TestCase[] }): TestCase[] {
  const linked = new Set(
    rows.flatMap(({ entry, criterion }) => (criterion && links.get(entry.id)) ?? []).map(({ key }) => key),
  );
  return tests.filter(({ key }) => !linked.has(key));
}

function linkedTest({ key, suites, title, mode, file, line }: TestCase, via: LinkedTest['via']): LinkedTest {
  return { key, title: [...suites, title].join(' > '), via, mode, file, line };
}
