import { expect, test } from 'vitest';
import { extract, read, texts } from './read.js';

const OTHER = '- FR-1: Cars MAY ring.\n\n';

test.for([
  ['The floor is REQUIRED and MUST equal the sign.', ['MUST', 'MUST']],
  ['`load`: OPTIONAL, MUST NOT exceed 5.', ['MAY', 'MUST NOT']],
  ['Cars MUST 2048-bit sign it.', ['MUST']],
  ['It lists REQUIRED and MUST statements.', []],
  ['We use MAY, OPTIONAL and SHOULD sparingly.', []],
  ['Written in MAY 2024.', []],
])('tells keywords in use from a list of them: %s', ([body, levels]) => {
  expect(read(body).map(({ level }) => level)).toEqual(levels);
});

test('a numbered list of duties goes on after a block that ends it, and a new list does not', () => {
  const page = (next) => `Cars MUST:\n\n1. Stop\n\n~~~\nhalt\n~~~\n\n${next}. Open`;
  expect(texts(page(2))).toEqual(['Cars MUST: Stop', 'Cars MUST: Open']);
  expect(texts(OTHER + page(2))).toHaveLength(3);
  expect(texts(page(1))).toEqual(['Cars MUST: Stop']);
});

test.for(['# Version history\n## Acceptance criteria', '# Docs\n## Release notes\n**Acceptance criteria:**'])(
  'a feature named like a changelog keeps its criteria: %j',
  (opening) => {
    expect(texts(`${opening}\n- Ten are shown`)).toEqual(['Ten are shown']);
  },
);

test.for(['Write ``<!--`` here.\n\nCars MUST stop.\n\n<!-- x -->', 'See a/{/*} here.\n\nCars MUST stop.\n\n{/* x */}'])(
  'what only looks like a comment hides nothing: %j',
  (body) => {
    expect(texts(body)).toEqual(['Cars MUST stop.']);
  },
);

test('the items inside a JSON item count', () => {
  const body = '[{"title": "Doors", "stories": [{"text": "It opens"}, {"text": "It shuts"}], "children": ["A-1"]}]';
  expect(texts(body, 'a.json')).toEqual(['Doors', 'It opens', 'It shuts']);
});

test.for([
  ['Cars MUST stop.\n---\nBells MAY ring.', 'is a heading'],
  ['## Cars MUST stop at once', 'is a heading'],
  ['Mind this.\n\n    Cars MUST stop.', 'indented by four spaces'],
  ['## Acceptance criteria\n### The car stops', 'no item that can be read'],
  ['## Acceptance criteria\n~~~\nThe car stops\n~~~', 'no item that can be read'],
])('warns of a rule that is not counted: %j', ([body, warning]) => {
  expect(extract(OTHER + body).warnings).toMatchObject([{ message: expect.stringContaining(warning) }]);
});

test.for(['## Cars MUST stop\n\nCars MUST stop in a fire.', '## FR-2: Cars MUST stop.', 'So:\n\n    // it MUST be 1'])(
  'gives no warning for %j',
  (body) => {
    expect(extract(body).warnings).toEqual([]);
  },
);

test('warns of a misspelt scenario that has one kind of step', () => {
  const { warnings } = extract('Feature: a\nScenari: b\nGiven c\nAnd d\nScenario: e\nGiven f', 'a.feature');
  expect(warnings).toMatchObject([{ message: expect.stringContaining('belong to no scenario') }]);
});

test.for([
  '1.5 MB is the most',
  '1.5 € is the fee',
  '1.5 秒以内',
  '1.5 μs at most',
  '1.5 Гбит is the most',
  '> 5 kg is refused',
  '>= 5 kg',
  '# of tries is 3',
  'Holds 2*3*4',
])('keeps the whole item %j', (item) => {
  expect(texts(`## Acceptance criteria\n- ${item}`)).toEqual([item]);
});
