import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { DRAFTS_FOLDER, KNOWLEDGE_FILE } from '../../criteria/own-files.js';
import { STAGES, type Stage, type StageTexts } from '../../review/authoring/model.js';
import { slugOf } from '../../review/form/scaffold.js';
import { InputError } from '../../support/errors.js';
import { confine } from '../../support/fence.js';
import { notADevice } from '../../support/file-names.js';
import { readSpecText, readText } from '../../support/read-text.js';
import { MEGABYTE } from '../../support/sizes.js';
import { isFolder } from '../../support/walk.js';
import { listSome, shorten } from '../../support/words.js';
import { writeWhole } from '../../support/write-file.js';

const RECORD_FILE = 'draft.json';
const MAX_TOPIC_LENGTH = 60;
const MAX_STAGE_BYTES = MEGABYTE;

const digests = z.partialRecord(z.enum(STAGES), z.string());
const recordSchema = z.object({
  topic: z.string(),
  out: z.string().optional(),
  /** Of each stage that passed, together with those before it. */
  passed: digests,
  /** Of the text that specproof itself last put in each working file. */
  written: digests,
});

export type DraftRecord = z.output<typeof recordSchema>;

export interface Draft {
  root: string;
  slug: string;
  record: DraftRecord;
  /** Empty where there is no working file. */
  texts: StageTexts;
}

/** What names the draft's folder and its spec: only letters, digits and hyphens. */
export function slugOfTopic(topic: string): string {
  const refuse = (problem: string, fix: string): InputError =>
    new InputError(`topic ${JSON.stringify(shorten(topic, 70))}`, problem, fix);
  if (/[/\\\p{Cc}]|\.\./u.test(topic)) {
    throw refuse('it holds a slash, ".." or a control character', 'Give a few words, such as "parcel pickup".');
  }
  if (topic.length > MAX_TOPIC_LENGTH) throw refuse(`it is over ${MAX_TOPIC_LENGTH} characters`, 'Shorten it.');
  const slug = slugOf(topic.normalize('NFC'));
  if (!slug) throw refuse('it holds no letter or digit', 'Say what the spec is about.');
  if (specNameOf(slug) === KNOWLEDGE_FILE) throw refuse(`${KNOWLEDGE_FILE} is the team's guide`, 'Add a word to it.');
  return notADevice(slug);
}

export function specNameOf(slug: string): string {
  return `spec-${slug}.md`;
}

export function stageFile(slug: string, stage: Stage): string {
  return `${DRAFTS_FOLDER}/${slug}/${stage}.md`;
}

export function draftSlugs(root: string): string[] {
  const folder = confine(root, DRAFTS_FOLDER, 'write');
  const names = isFolder(folder) ? readdirSync(folder).sort() : [];
  return names.filter((name) => existsSync(join(root, recordFile(name))));
}

export function readDraft(root: string, slug: string): Draft {
  const file = recordFile(slug);
  const path = confine(root, file, 'write');
  if (!existsSync(path)) {
    const others = draftSlugs(root);
    const fix = `Start it first${others.length > 0 ? `, or name one of ${listSome(others)}` : ''}.`;
    throw new InputError(`${DRAFTS_FOLDER}/${slug}`, 'there is no such draft', fix);
  }
  return { root, slug, record: parseRecord(readText(path, file), file), texts: readStages(root, slug) };
}

export function readStages(root: string, slug: string): StageTexts {
  const read = (stage: Stage): string => {
    const file = stageFile(slug, stage);
    const path = confine(root, file, 'write');
    return existsSync(path) ? withinLimit(readSpecText(path, file), file) : '';
  };
  return { requirements: read('requirements'), design: read('design'), tasks: read('tasks') };
}

export function withinLimit(text: string, shownAs: string): string {
  if (Buffer.byteLength(text) <= MAX_STAGE_BYTES) return text;
  throw new InputError(shownAs, 'it is over the limit of 1 MB for a stage', 'Split the topic.');
}

export function saveRecord({ root, slug, record }: Draft): void {
  const file = recordFile(slug);
  writeWhole(confine(root, file, 'write'), `${JSON.stringify(record, null, 2)}\n`, file);
}

/** Removes only the files that specproof made. */
export function removeDraft({ root, slug }: Draft): { removed: string[]; kept: string[] } {
  const folder = `${DRAFTS_FOLDER}/${slug}`;
  const own = [recordFile(slug), ...STAGES.map((stage) => stageFile(slug, stage))];
  const removed = own.filter((file) => succeeds(() => rmSync(join(root, file))));
  const kept = readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  for (const empty of [folder, DRAFTS_FOLDER]) succeeds(() => rmdirSync(join(root, empty)));
  return { removed, kept };
}

/** The spec is written by now, so what cannot be removed is only reported. */
function succeeds(removal: () => void): boolean {
  try {
    removal();
    return true;
  } catch {
    return false;
  }
}

function recordFile(slug: string): string {
  return `${DRAFTS_FOLDER}/${slug}/${RECORD_FILE}`;
}

function parseRecord(text: string, file: string): DraftRecord {
  try {
    return recordSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError(file, 'it is damaged', 'Delete it and start the topic again; the working files are kept.');
  }
}
