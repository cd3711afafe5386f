import vocabulary from '../../knowledge/prose.json' with { type: 'json' };
import type { Level } from './model.js';

/** Each upper-case keyword of RFC 2119, and the level that it stands for. */
export const LEVEL_OF = vocabulary.keywords as Record<string, Level>;

export const STRENGTH: Record<Level, number> = { MUST: 2, 'MUST NOT': 2, SHOULD: 1, 'SHOULD NOT': 1, MAY: 0 };
