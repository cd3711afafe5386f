// SPECPROOF_FUZZ=ROUNDS[:SEED] gives the long mode.
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folder.js';
import { damaged, randomFrom, stretched } from './mutations.mjs';
import { PARSERS } from './parsers.mjs';
import { SHAPES } from './shapes.mjs';

const [rounds = 100, seed = 1] = process.env.SPECPROOF_FUZZ?.split(':').map(Number) ?? [];
const timeout = Math.max(120_000, rounds * 100);

/** The errors other than an InputError that says where, what and how to mend it, each with the start of its input. */
async function crashesOf(parser, texts: Iterable<string>) {
  const folder = tempFolder();
  const crashes = new Map();
  for (const text of texts) {
    try {
      await parser.read(text, folder);
    } catch (error) {
      if (error.name !== 'InputError' || !(error.where && error.problem && error.fix))
        crashes.set(error.stack.split('\n', 3).join('\n'), text.slice(0, 3000));
    }
  }
  return [...crashes];
}

function* inputsFor({ name, sample }) {
  const random = randomFrom(seed);
  for (let round = 0; round < rounds; round++) {
    yield damaged(sample, random);
    if (round % 30 === 0) yield stretched(sample, random)(round % 900 === 870 ? 400_000 : 10_000);
  }
  for (const grow of Object.values(SHAPES[name] ?? {})) yield grow(2000);
}

test.for(PARSERS.map((parser) => [parser.name, parser]))(
  '%s is read, or refused with a reason',
  { timeout },
  async ([, parser]) => {
    expect(JSON.stringify(await parser.read(parser.sample, tempFolder())).length).toBeGreaterThan(20);
    expect(await crashesOf(parser, inputsFor(parser))).toEqual([]);
  },
);

test('every hostile shape names a parser', () => {
  expect(PARSERS.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(SHAPES)));
});
