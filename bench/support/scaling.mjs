// Prints, as JSON, each parser's worst growth in CPU time over its hostile shapes.
// Arguments: a scratch folder, and perhaps what the names of the parsers to measure start with.
import { randomFrom, stretched } from '../../test/input/mutations.mjs';
import { PARSERS } from '../../test/input/parsers.mjs';
import { SHAPES } from '../../test/input/shapes.mjs';

const [SIZE, GROWTH] = [16_000, 8];
/** Of so many seeded shapes, the slowest few are measured. */
const [TRIED, KEPT] = [30, 2];
/** Less than this, in milliseconds, is mostly noise. */
const LEAST = 2;

async function cpuTime(parser, text) {
  const before = process.cpuUsage();
  try {
    await parser.read(text, process.argv[2]);
  } catch (error) {
    if (error.name !== 'InputError') throw error;
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function growthOf(parser, grow) {
  let growth;
  // A collection or a compilation may land in one run, so a bad ratio has to hold on larger input too.
  for (const size of [SIZE, 2 * SIZE, 4 * SIZE]) {
    const [short, long] = [grow(size), grow(size * GROWTH)];
    await cpuTime(parser, short);
    const [small, large] = [Math.max(LEAST, await cpuTime(parser, short)), await cpuTime(parser, long)];
    growth = { small, large, ratio: large / small };
    if (growth.ratio < 1.5 * GROWTH) break;
  }
  return growth;
}

const measured = [];
for (const parser of PARSERS.filter(({ name }) => name.startsWith(process.argv[3] ?? ''))) {
  const random = randomFrom(1);
  const tried = [];
  for (const grow of Array.from({ length: TRIED }, () => stretched(parser.sample, random)))
    tried.push({ grow, ms: await cpuTime(parser, grow(SIZE)) });
  const slowest = tried.sort((a, b) => b.ms - a.ms).slice(0, KEPT);
  const shapes = [...Object.entries(SHAPES[parser.name] ?? {}), ...slowest.map(({ grow }) => [grow.label, grow])];
  for (const [shape, grow] of shapes)
    measured.push({ group: parser.group, parser: parser.name, shape, ...(await growthOf(parser, grow)) });
}
console.log(JSON.stringify(measured));
