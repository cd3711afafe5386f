import { join, resolve } from 'node:path';
import { revisionOf } from '../../adapters/mcp-layout.js';
import { PASTED, pastedDocument } from '../../adapters/pasted.js';
import { extractDocument } from '../criteria/extract.js';
import { assignIds } from '../criteria/ids.js';
import { lintPages } from '../review/lint/lint.js';
import type { LintPage, LintReport, LintSettings } from '../review/lint/model.js';
import { RULE_NAMES } from '../review/lint/rules.js';
import { groupBy } from '../support/collections.js';
import { InputError } from '../support/errors.js';
import { relativePath } from '../support/paths.js';
import { MAX_PARSED_BYTES } from '../support/sizes.js';
import { isFolder } from '../support/walk.js';
import { closest } from '../support/words.js';
import { chooseAll, isOnPage } from './filter.js';
import { readKnowledge } from './knowledge.js';
import { type ReadingOptions, workingFolder } from './options.js';
import { findProject, type Project, type ProjectOptions } from './project/project.js';
import { documentKey } from './project/sources.js';
import type { ProjectView } from './project/view.js';
import { type LooseDocument, readLoose } from './specs/loose-documents.js';

export type LintResult = LintReport;

/** A folder that may hold a `spec-knowledge.md`, with its config if it has one. */
type Home = Pick<Project, 'root'> & Partial<Project>;

export interface LintChoices extends Pick<LintSettings, 'actors' | 'glossary'> {
  /** Rules to turn off, beside those that the config does. */
  off?: string[];
  /** Only these rules, even where the config turns them off. */
  only?: string[];
  /** `product` or `protocol`. Default: the config's, else told from each document. */
  kind?: string;
  /** Only documents whose path holds one of these. */
  page?: string[];
  /** Only the document with this id. */
  document?: string;
}

export interface LintOptions extends ProjectOptions, ReadingOptions, LintChoices {
  /** What the path `-` stands for. */
  text?: string;
}

/** Judges the wording of the project's specs, or of `paths`, which needs no project but heeds one that is there. */
export async function lint(paths: string[] = [], options: LintOptions = {}): Promise<LintResult> {
  if (paths.length === 0) {
    const { afterView } = await import('./project/view.js');
    return afterView(options, (view) => lintOf(view, options));
  }
  const base = workingFolder(options);
  const files = new Map<string, LooseDocument & { file?: string }>();
  if (paths.includes(PASTED)) files.set(PASTED, await pastedDocument(options.text, options.columns));
  for (const path of paths.filter((one) => one !== PASTED)) {
    const folder = isFolder(resolve(base, path)) ? path : '';
    const documents = readLoose(base, path);
    if (documents.length === 0)
      throw new InputError(path, 'it holds no spec file', 'Name a folder of Markdown, text or Gherkin files.');
    for (const document of documents) {
      const file = folder ? join(folder, document.path) : document.path;
      files.set(resolve(base, file), { ...document, file });
    }
  }
  return lintLoose([...files.values()], options, findProject(options) ?? { root: base });
}

/** The same for Markdown that is in no file. `project` lends its settings. */
export function lintText(text: string, options: LintChoices & ReadingOptions = {}, project?: Home): LintResult {
  if (Buffer.byteLength(text) > MAX_PARSED_BYTES)
    throw new InputError('text', 'it is too long to read', 'Lint it in parts.');
  return lintLoose([{ path: 'text.md', body: text }], options, project);
}

const lastReports = new WeakMap<ProjectView['rows'], { key: string; report: LintResult }>();

/** For a view that is kept open, the latest answer is remembered. Documents come in the view's order. */
export function lintOf(view: ProjectView, choices: LintChoices = {}): LintResult {
  const settings = settingsOf(choices, view.project);
  const key = JSON.stringify([settings, choices.page, choices.document]);
  const last = lastReports.get(view.rows);
  if (last?.key === key) return last.report;
  const pages = pagesOf(view);
  const report = lintPages(pages, settings, chooser(pages, choices));
  lastReports.set(view.rows, { key, report });
  return report;
}

function pagesOf({ project, sources, documents, rows }: ProjectView): LintPage[] {
  const criteria = groupBy(
    rows.flatMap(({ criterion }) => criterion ?? []),
    documentKey,
  );
  const infos = new Map(documents.map((info) => [documentKey(info), info]));
  return sources.flatMap(({ name, folder, settings, documents: own }) =>
    own.flatMap((document): LintPage[] => {
      const info = infos.get(documentKey({ source: name, path: document.path }));
      if (!info) return [];
      const isMcp = settings.type === 'mcp-spec';
      return [
        {
          document,
          info,
          criteria: (criteria.get(documentKey(info)) ?? []).sort((a, b) => a.line - b.line),
          file: folder && relativePath(project.root, join(folder, document.path)),
          kind: isMcp ? 'protocol' : undefined,
          family: info.sep ? info.path : isMcp ? name : revisionOf(document.path),
          lowerCaseKeywords: settings.lowerCaseKeywords,
        },
      ];
    }),
  );
}

function lintLoose(documents: (LooseDocument & { file?: string })[], options: LintOptions, project?: Home): LintResult {
  const settings = settingsOf(options, project);
  const { lowerCaseKeywords, acceptanceHeadings, columns } = options;
  const extracted = documents.map((document) =>
    extractDocument(document, { lowerCaseKeywords, acceptanceHeadings, columns, actors: settings.actors }),
  );
  for (const warning of extracted.flatMap(({ warnings }) => warnings)) options.onWarning?.(warning);
  const criteria = assignIds(extracted);
  let taken = 0;
  const pages = extracted.map(({ info }, at): LintPage => {
    const document = documents[at] as (typeof documents)[number];
    taken += info.criteriaCount;
    return {
      ...{ document, info, file: document.file, lowerCaseKeywords },
      criteria: criteria.slice(taken - info.criteriaCount, taken),
      kind: document.url ? 'protocol' : undefined,
      // A proposal repeats or overturns the spec on purpose, as one revision does another.
      family: info.sep ? info.path : revisionOf(document.home?.path ?? ''),
    };
  });
  return lintPages(pages, settings, chooser(pages, options));
}

function settingsOf({ off, only, kind, actors, glossary }: LintChoices, project?: Home): LintSettings {
  const configured = project?.config?.lint;
  const team = project && readKnowledge(project.root);
  const rules = { ...configured?.rules };
  if (only?.length) {
    const wanted = chooseAll('--only', only, RULE_NAMES);
    for (const rule of RULE_NAMES) {
      if (!wanted.includes(rule) && rule !== 'no-criteria') rules[rule] = 'off';
      else if (rules[rule] === 'off') delete rules[rule];
    }
  }
  if (off?.length) for (const rule of chooseAll('--off', off, RULE_NAMES)) rules[rule] = 'off';
  return {
    rules,
    kind: kind ? chooseAll('--kind', [kind], ['product', 'protocol'] as const)[0] : configured?.kind,
    actors: actors ?? team?.actors.map(({ name }) => name),
    glossary: glossary ?? team?.glossary.map(({ name }) => name),
  };
}

/** A choice that leaves nothing to judge is a mistake, never a pass. */
function chooser(pages: LintPage[], { page = [], document }: LintChoices): (page: LintPage) => boolean {
  const isShown = ({ info, file }: LintPage): boolean =>
    (document === undefined || info.id.toLowerCase() === document.toLowerCase()) &&
    (page.length === 0 || isOnPage(file ?? '', page) || isOnPage(info.path, page));
  if (pages.some(isShown)) return isShown;
  if (pages.length === 0)
    throw new InputError('sources', 'they hold no document', 'Add a spec, or check "sources" in specproof.yaml.');
  const typed = document ?? page.join(', ');
  const names = pages.map(({ info }) => (document === undefined ? info.path : info.id));
  throw new InputError(typed, 'no document matches', `The nearest: ${closest(typed, names, 5).join(', ')}.`);
}
