import { MEGABYTE } from './sizes.js';

const MOST_BYTES = 128 * MEGABYTE;

let kept: { texts: Map<string, { bytes: Buffer; text: string }>; size: number } | undefined;

/** For a process that reads the same files again and again. Decoding takes longer than reading and comparing. */
export function keepDecodedTexts(): void {
  kept = { texts: new Map(), size: 0 };
}

export function decoded(key: string, bytes: Buffer, decode: (bytes: Buffer) => string): string {
  const earlier = kept?.texts.get(key);
  if (earlier?.bytes.equals(bytes)) return earlier.text;
  const text = decode(bytes);
  if (!kept) return text;
  kept.texts.set(key, { bytes, text });
  kept.size += bytes.length - (earlier?.bytes.length ?? 0);
  if (kept.size > MOST_BYTES) keepDecodedTexts();
  return text;
}
