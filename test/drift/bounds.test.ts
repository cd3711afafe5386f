// The bounds in docs/drift.md, past which work is cut short, not refused.
import { expect, test } from 'vitest';
import { CandidateIndex } from '../../src/drift/candidates.js';
import { diffCriteria } from '../../src/drift/diff.js';
import { Lexicon } from '../../src/drift/similarity.js';
import { wordDiff } from '../../src/drift/word-diff.js';
import { criterion } from './criteria.js';

test('a criterion is compared with its 16 likeliest partners', () => {
  // The last is alone in having nothing but the feature that all share.
  const partnersAmong = (count) => {
    const items = Array.from({ length: count }, (_, at) => Int32Array.from(at < count - 1 ? [1, 2] : [1]));
    return new CandidateIndex(items).find([1, 2]);
  };
  expect(partnersAmong(16)).toContain(15);
  expect(partnersAmong(17).sort((a, b) => a - b)).toEqual([...Array(16).keys()]);
});

test('partners are compared on their first 4,000 characters, and classified on all', () => {
  const endingAt = (length, last) => `${'It MUST open the door'.padEnd(length - 1)}${last}`;
  const similarityAt = (length) => {
    const lexicon = new Lexicon();
    return lexicon.similarity(lexicon.profile(endingAt(length, 1)), lexicon.profile(endingAt(length, 2)));
  };
  expect(similarityAt(4000)).toBeLessThan(0.99);
  expect(similarityAt(4001)).toBeCloseTo(1);
  expect(diffCriteria([criterion(endingAt(4001, 1))], [criterion(endingAt(4001, 2))])).toMatchObject([
    { kind: 'changed', values: [{ before: '1', after: '2' }] },
  ]);
});

test('the word diff shows 400 edits, and one replacement for more', () => {
  const kept = Array.from({ length: 401 }, (_, at) => `kept${at}`);
  const runsFor = (edits) => {
    const after = kept.map((word, at) => (at < edits ? `${word} new` : word));
    return wordDiff(kept.join(' '), after.join(' ')).filter(({ op }) => op !== 'same');
  };
  expect(runsFor(400)).toHaveLength(400);
  expect(runsFor(401).map(({ op }) => op)).toEqual(['removed', 'added']);
});
