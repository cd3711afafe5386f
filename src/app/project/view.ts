import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pageOf } from '../../../adapters/mcp-layout.js';
import {
  type LedgerRow,
  type LockEntry,
  reconcile,
  type Sighting,
  type SourcedCriterion,
} from '../../coverage/ledger.js';
import { type Linking, linkTests, looseDocumentLinks } from '../../coverage/link.js';
import { tagChecker } from '../../coverage/names.js';
import { borrowIds } from '../../coverage/other-revision.js';
import type { TestCase } from '../../links/model.js';
import { attachedTests } from '../../store/attachments.js';
import { type Database, inTransaction, withDatabase } from '../../store/database.js';
import { formatLock, readLock, writeLock } from '../../store/lock.js';
import { ParseCache } from '../../store/parse-cache.js';
import type { Scope } from '../../store/runs.js';
import { saveSnapshot } from '../../store/snapshots.js';
import { digest } from '../../support/digest.js';
import type { Warning } from '../../support/errors.js';
import { type Inputs, readInputs, type ViewOptions } from './inputs.js';
import { checkedSource, linkChecks } from './pinned-checks.js';
import type { Project } from './project.js';
import type { PulledSource } from './pull.js';
import { extractSources, type SourcedDocument } from './sources.js';
import { describeAges, describeLooseTags } from './status-warnings.js';
import { scanTestFiles } from './test-files.js';

/** A project as it is at this moment. */
export interface ProjectView extends Linking {
  project: Project;
  database: Database;
  scope: Scope;
  /** Absent in a view of another revision than the configured one, which is not stored. */
  snapshotId?: number;
  sources: PulledSource[];
  documents: SourcedDocument[];
  rows: LedgerRow[];
  tests: TestCase[];
  warnings: Warning[];
  /** The lock as it stands for these rows. */
  lockText: string;
  /** There is no lock and none may be written, so no drift can be seen. */
  lacksLock: boolean;
  /** Replaces these ids' lock entries once the work has succeeded. */
  amend(entries: LockEntry[]): void;
  /** Takes in the links that results have brought along. */
  relink(): void;
}

/**
 * Reads the specs and tags afresh, then does `work` in the same transaction, so that an error in either leaves the
 * lock and the database as they were. `andThen` follows outside it, for work that takes long.
 */
export async function withView<Step, Result>(
  options: ViewOptions & { inputs?: Inputs },
  work: (view: ProjectView) => Step,
  andThen: (step: Step, view: ProjectView) => Result | Promise<Result>,
): Promise<Result> {
  const { project, target, sources, testFiles, knowledge } = options.inputs ?? (await readInputs(options));
  const { root } = project;
  const revisions = (checkedSource(sources) ?? sources.find((source) => source.revisions))?.revisions;
  const scope = { target, specVersion: revisions?.read ?? '' };
  const isConfigured = sources.every((source) => source.revisions?.read === source.revisions?.configured);

  const look = async (database: Database): Promise<Result> => {
    const cache = new ParseCache(database);
    const { criteria, documents, warnings: specWarnings } = await extractSources(root, sources, cache, knowledge);
    const { tests, warnings: testWarnings } = await scanTestFiles(testFiles, cache);
    const isTagged = tagChecker(tests.flatMap(({ tags }) => tags.map(({ id }) => id)));

    const { view, step } = inTransaction(database, () => {
      const lock = readLock(root);
      const reconciled = reconcile(lock.entries, criteria, { isTagged, placeOf });
      const rows = isConfigured ? reconciled : borrowIds(reconciled);
      const checks = linkChecks(rows, checkedSource(sources));
      for (const row of rows) row.untestable = checks.setAside.get(row.entry.id);
      noteDepartures(rows, sources);
      const documentIds = documents.map(({ id }) => id);
      const { links, looseTags } = linkTests(rows, tests, documentIds, checks.pinned);
      const { documentLinks } = project.config;
      if (documentLinks)
        for (const tag of looseDocumentLinks(documentLinks, { rows, tests, links })) looseTags.push(tag);
      let lockText = formatLock(
        rows.map(({ entry }) => entry),
        lock,
      );

      cache.save({ dropUnused: isConfigured });
      const fingerprint = digest(cache.fingerprint, lockText, JSON.stringify(project.config));
      const snapshot = { fingerprint, specVersion: scope.specVersion, rows, links, editedAt: editTimes(root) };
      const view: ProjectView = {
        ...{ project, database, scope, sources, documents, rows, tests, links, looseTags, lockText },
        lacksLock: Boolean(options.frozen) && !lock.text,
        snapshotId: isConfigured ? saveSnapshot(database, snapshot) : undefined,
        warnings: [...specWarnings, ...testWarnings, ...checks.warnings],
        relink() {
          view.links = new Map(links);
          for (const [id, attached] of attachedTests(database, scope))
            view.links.set(id, [...(links.get(id) ?? []), ...attached]);
        },
        amend(entries) {
          const amended = new Map(entries.map((entry) => [entry.id, entry]));
          const all = rows.map(({ entry }) => amended.get(entry.id) ?? entry);
          lockText = formatLock(
            all.filter((entry) => !entry.removed || isTagged(entry)),
            lock,
          );
        },
      };
      view.relink();
      const step = work(view);
      if (isConfigured && !options.frozen && lockText !== lock.text) writeLock(root, lockText);
      return { view, step };
    });

    const ages = options.refresh && !options.offline ? [] : describeAges(sources);
    for (const warning of [...view.warnings, ...describeLooseTags(view.looseTags), ...ages])
      options.onWarning?.(warning);
    return andThen(step, view);
  };
  return withDatabase(root, look, options);
}

export function inView<Result>(
  options: ViewOptions & { inputs?: Inputs },
  work: (view: ProjectView) => Result,
): Promise<Result> {
  return withView(options, work, (result) => result);
}

/** For work that takes long, or opens its own transactions. */
export function afterView<Result>(
  options: ViewOptions,
  work: (view: ProjectView) => Result | Promise<Result>,
): Promise<Result> {
  return withView(options, (view) => view, work);
}

function noteDepartures(rows: LedgerRow[], sources: PulledSource[]): void {
  for (const { entry, change } of rows) {
    if (change?.kind !== 'removed') continue;
    change.departure = sources.find(({ name }) => name === entry.source)?.departures?.[entry.path];
  }
}

function placeOf({ source, path }: Sighting): string {
  return `${source}/${pageOf(path)}`;
}

function editTimes(root: string): (criterion: SourcedCriterion) => number {
  const now = Date.now();
  return ({ file }) => {
    const saved = file && statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs;
    return Math.floor(Math.min(now, saved || now));
  };
}
