import { z } from 'zod';
import { objectsAt } from '../../src/support/json-value.js';

export const MAX_DEPTH = 200;

const styleSchema = z
  .object({
    fontSize: z.number(),
    fontWeight: z.number(),
    textDecoration: z.string(),
    hyperlink: z.object({ url: z.string().optional() }).nullable(),
  })
  .partial();

export const layerSchema = z.object({
  id: z.string(),
  name: z.string(),
  type: z.string(),
  visible: z.boolean().optional(),
  absoluteBoundingBox: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }).nullish(),
  characters: z.string().optional(),
  style: styleSchema.optional(),
  characterStyleOverrides: z.array(z.number()).optional(),
  styleOverrideTable: z.record(z.string(), styleSchema).optional(),
  lineTypes: z.array(z.string()).optional(),
  lineIndentations: z.array(z.number()).optional(),
  annotations: z.array(z.object({ label: z.string().nullish() })).optional(),
  get children() {
    return z.array(layerSchema).optional();
  },
});

export type Layer = z.output<typeof layerSchema>;

/** For a layer that is still unchecked, since checking it goes as deep as it does. */
export function isTooDeep(layer: unknown): boolean {
  let level = [layer];
  for (let depth = 0; depth < MAX_DEPTH; depth++) level = level.flatMap((one) => objectsAt(one, 'children'));
  return level.length > 0;
}

export function isShown({ visible }: Layer): boolean {
  return visible !== false;
}

/** A layer and all below it. With `enters`, only those that pass, and are reached through such. */
export function layersIn(layer: Layer, enters: (layer: Layer) => boolean = () => true): Layer[] {
  return enters(layer) ? [layer, ...(layer.children ?? []).flatMap((child) => layersIn(child, enters))] : [];
}
