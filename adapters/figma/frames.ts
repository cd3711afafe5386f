import { z } from 'zod';
import { acceptanceTitles } from '../../src/criteria/product/titles.js';
import { frameToMarkdown } from '../convert/figma.js';
import { isShown, type Layer, layersIn } from './layers.js';

const TITLES = acceptanceTitles();
const HOLDERS = ['DOCUMENT', 'CANVAS', 'SECTION'];
const FRAMES = [...HOLDERS, 'FRAME', 'COMPONENT', 'COMPONENT_SET'];

export const frameSchema = z.object({
  id: z.string(),
  name: z.string(),
  /** Empty where it shows no words. */
  body: z.string(),
  /** The ids that a comment on it may be pinned to. */
  layers: z.array(z.string()),
});

export type Frame = z.output<typeof frameSchema>;

/** Each outermost frame, and each page or section with what lies loose on it, such as stickies. */
export function framesOf(layer: Layer, isHidden: boolean = false): Frame[] {
  const hides = isHidden || !isShown(layer);
  const holdsFrames = HOLDERS.includes(layer.type) && !(layer.type === 'SECTION' && TITLES.has(layer.name));
  const standsAlone = ({ type }: Layer): boolean => holdsFrames && FRAMES.includes(type);
  const { id, name, children = [] } = layer;
  const own = { ...layer, children: children.filter((child) => !standsAlone(child)) };
  return [
    { id, name, body: hides ? '' : frameToMarkdown(own), layers: layersIn(own).map((inner) => inner.id) },
    ...children.filter(standsAlone).flatMap((child) => framesOf(child, hides)),
  ];
}
