import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import type { Evidence } from '../../links/model.js';
import { isInside, relativePath } from '../../support/paths.js';
import { MEGABYTE } from '../../support/sizes.js';
import { writeWhole } from '../../support/write-file.js';

const MAX_FILE_BYTES = 100 * MEGABYTE;
const TOO_LARGE = { problem: 'is over 100 MB' };

export interface EvidenceStore {
  root: string;
  /** The run's folder. */
  folder: string;
  mask: (text: string) => string;
  /** Where files may be taken from, beside the project. */
  alsoFrom?: string[];
}

/** A file's bytes, or why it is not kept. */
type Content = Buffer | { problem: string };

/** Evidence as it is stored: secrets masked, and files copied, since runners clear their output folder. */
export function keepEvidence(evidence: Evidence, store: EvidenceStore): Evidence {
  const { root, folder, mask } = store;
  const name = mask(evidence.name);
  if (evidence.kind === 'text') return { ...evidence, name, text: mask(evidence.text) };
  if (evidence.kind === 'wire') {
    const messages = evidence.messages.map(({ direction, head, body }) => ({
      direction,
      head: head && mask(head),
      body: mask(body),
    }));
    return { kind: 'wire', name, messages };
  }
  const { path, contentType, base64 } = evidence;
  const content = masked(base64 === undefined ? readAllowed(resolve(root, path), store) : decoded(base64), mask);
  if ('problem' in content)
    return { kind: 'text', name, text: mask(`${basename(path)} ${content.problem}.`), missing: true };
  const copy = join(folder, 'evidence', copyName(mask(path), contentType, content));
  writeWhole(copy, content);
  return { kind: 'file', name, path: relativePath(root, copy), contentType };
}

/** The hash keeps apart names that are cut or differ only in letter case, and files that tests write in turn. */
function copyName(path: string, contentType: string | undefined, content: Buffer): string {
  const extension = extname(path) ? '' : `.${contentType?.split(/[/+;]/)[1] ?? 'bin'}`;
  // Windows drops a final dot.
  const ending = `${basename(path)}${extension}`.replace(/[^\w.-]|\.$/g, '_').slice(-80);
  return `${createHash('sha256').update(`${path}\0`).update(content).digest('hex').slice(0, 12)}-${ending}`;
}

/** A result file may not draw in files from elsewhere on the machine. */
function readAllowed(path: string, { root, alsoFrom = [] }: EvidenceStore): Content {
  const absent = { problem: 'is missing, unreadable or outside the project' };
  try {
    const real = realpathSync(path);
    const stats = statSync(real);
    const isAllowed = [root, ...alsoFrom].some((folder) => isInside(realpathSync(folder), '.', real));
    if (!isAllowed || !stats.isFile()) return absent;
    return stats.size > MAX_FILE_BYTES ? TOO_LARGE : readFileSync(real);
  } catch {
    return absent;
  }
}

function decoded(base64: string): Content {
  return Buffer.byteLength(base64, 'base64') > MAX_FILE_BYTES ? TOO_LARGE : Buffer.from(base64, 'base64');
}

function masked(content: Content, mask: EvidenceStore['mask']): Content {
  if ('problem' in content || content.includes(0) || !isUtf8(content)) return content;
  return Buffer.from(mask(content.toString()));
}
