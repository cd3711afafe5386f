import type { Layer } from './layers.js';

/** Gaps this close to the widest are of the same rank. */
const SAME_RANK = 0.75;
/** Layers that wind inwards are parted one at a time. What is left after so many partings is read from the top. */
const MAX_PARTINGS = 50;
const NO_BOX = { x: 0, y: 0, width: 0, height: 0 };

type Axis = 'x' | 'y';

/**
 * Figma lists layers by their stacking. A reader parts them at the widest blank strip, into rows or columns,
 * and each part again: so a column is read to its end before the one beside it.
 */
export function inReadingOrder(layers: Layer[], partings: number = 0): Layer[] {
  if (layers.length < 2) return layers;
  const [down, across] = [along(layers, 'y'), along(layers, 'x')];
  const { placed, widest } = across.widest > down.widest ? across : down;
  if (widest < 0 || partings === MAX_PARTINGS) return down.placed.map(({ layer }) => layer);
  const parts: Layer[][] = [[]];
  for (const { layer, gap } of placed) {
    if (gap >= widest * SAME_RANK) parts.push([]);
    parts.at(-1)?.push(layer);
  }
  return parts.flatMap((part) => inReadingOrder(part, partings + 1));
}

export function boxOf({ absoluteBoundingBox }: Layer): typeof NO_BOX {
  return absoluteBoundingBox ?? NO_BOX;
}

/** The layers by where they start, each with the blank space before it. */
function along(layers: Layer[], axis: Axis): { placed: { layer: Layer; gap: number }[]; widest: number } {
  const sorted = layers.toSorted((a, b) => boxOf(a)[axis] - boxOf(b)[axis] || boxOf(a).x - boxOf(b).x);
  let [end, widest] = [Number.NEGATIVE_INFINITY, -1];
  const placed = sorted.map((layer, at) => {
    const box = boxOf(layer);
    const gap = at === 0 ? -1 : Math.round(box[axis] - end);
    end = Math.max(end, box[axis] + (axis === 'x' ? box.width : box.height));
    widest = Math.max(widest, gap);
    return { layer, gap };
  });
  return { placed, widest };
}
