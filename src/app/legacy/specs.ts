import type { LedgerRow } from '../../coverage/ledger.js';
import { documentIdFromAuthor, stemOf } from '../../criteria/document-id.js';
import { legacyBody } from '../../legacy/ac-hash.js';
import { legacyFields, legacyLabels } from '../../legacy/front-matter.js';
import { groupBy } from '../../support/collections.js';
import type { PulledSource } from '../project/pull.js';
import { documentKey, type SourcedDocument } from '../project/sources.js';
import type { ProjectView } from '../project/view.js';
import { legacyNameOf } from './environment.js';

/** A document as mk-spec-master's clients know it. */
export interface Spec {
  /** The id that mk-spec-master gave it; ours, or its path, where that is not unique. */
  id: string;
  document: SourcedDocument;
  /** mk-spec-master's name for its type of source. */
  source: string;
  title: string;
  url: string;
  status: string;
  labels: string[];
  metadata: Record<string, string>;
  /** Without front matter. */
  body: string;
  /** Its criteria in their order, then those that have left it. */
  rows: LedgerRow[];
}

export interface Catalog {
  specs: Spec[];
  /** By any of its names: mk-spec-master's id, ours, its path or its address. */
  find(id: string, url?: string | null): Spec | undefined;
  ofRow(row: LedgerRow): Spec | undefined;
}

const NAMED_FIELDS = ['id', 'title', 'status', 'labels'];

/** A service's own id, which is in the address. Jira's and Linear's are ours already. */
const SERVICE_IDS: Record<string, (url: string) => string | undefined> = {
  'github-issues': (url) => /\/issues\/(\d+)$/.exec(url)?.[1],
  notion: (url) => /([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12})$/.exec(url)?.slice(1).join('-'),
  figma: (url) => /node-id=(\d+)-(\d+)$/.exec(url)?.slice(1).join(':'),
};

const catalogs = new WeakMap<ProjectView['rows'], Catalog>();

export function catalogOf(view: ProjectView): Catalog {
  const catalog = catalogs.get(view.rows) ?? buildCatalog(view);
  catalogs.set(view.rows, catalog);
  return catalog;
}

function buildCatalog(view: ProjectView): Catalog {
  const rows = groupBy(view.rows, ({ criterion, entry }) => documentKey(criterion ?? entry));
  const documents = new Map(view.documents.map((document) => [documentKey(document), document]));
  const specs = view.sources.flatMap((source) =>
    source.documents.flatMap(({ path, body }) => {
      const place = documentKey({ source: source.name, path });
      const document = documents.get(place);
      return document ? specOf(document, body, source, rows.get(place) ?? []) : [];
    }),
  );
  const fallbacks = [
    ({ document }: Spec) => document.id,
    ({ document }: Spec) => document.path,
    ({ document }: Spec) => `${document.source}/${document.path}`,
  ];
  for (const fallback of fallbacks) {
    const twins = [...groupBy(specs, ({ id }) => id).values()].filter((group) => group.length > 1);
    for (const spec of twins.flat()) spec.id = fallback(spec);
  }
  const byPlace = new Map(specs.map((spec) => [documentKey(spec.document), spec]));
  return {
    specs,
    find: finderOf(specs),
    ofRow: ({ criterion, entry }) => byPlace.get(documentKey(criterion ?? entry)),
  };
}

function specOf(document: SourcedDocument, text: string, source: PulledSource, rows: LedgerRow[]): Spec {
  const { settings, folder } = source;
  const fields = legacyFields(text);
  const ownId =
    settings.type === 'folder'
      ? fields.get('id') || stemOf(document.path)
      : SERVICE_IDS[settings.type]?.(document.url ?? '');
  return {
    id: ownId ?? document.id,
    document,
    source: legacyNameOf(settings),
    title: (folder && fields.get('title')) || document.title,
    url: document.url ?? (settings.type === 'folder' ? fileOf(settings.path, document.path) : ''),
    status: document.status ?? fields.get('status') ?? '',
    labels: document.labels.length > 0 ? document.labels : legacyLabels(fields.get('labels')),
    metadata: Object.fromEntries([...fields].filter(([key]) => !NAMED_FIELDS.includes(key))),
    body: legacyBody(text),
    rows,
  };
}

/** A folder source may also be one file. */
function fileOf(folder: string, path: string): string {
  return `/${folder}`.endsWith(`/${path}`) ? folder : `${folder.replace(/\/$/, '')}/${path}`;
}

/** Services write an id in more than one way: `#12`, a page's with or without hyphens, a node's as `1:2` or `1-2`. */
function loosely(id: string): string {
  const lower = id.toLowerCase().replace(/^#/, '').replace(':', '-');
  return /^[\da-f-]{36}$/.test(lower) ? lower.replaceAll('-', '') : lower;
}

function finderOf(specs: Spec[]): Catalog['find'] {
  const by = (nameOf: (spec: Spec) => string): Map<string, Spec[]> => groupBy(specs, nameOf);
  const [byUrl, byId, byLooseId] = [by(({ url }) => url), by(({ id }) => id), by(({ id }) => loosely(id))];
  const byDocumentId = by(({ document }) => document.id.toLowerCase());
  const [byPath, byStem] = [by(({ document }) => document.path), by(({ document }) => stemOf(document.path))];
  return (id, url) =>
    [
      url ? byUrl.get(url) : undefined,
      byId.get(id),
      byLooseId.get(loosely(id)),
      byDocumentId.get(id.toLowerCase()),
      byStem.get(id),
      byPath.get(id),
      id ? byUrl.get(id) : undefined,
      // Only a tag's spelling of an id: any other text could be reduced to some document's.
      /^[\w. -]+$/.test(id) ? byDocumentId.get(documentIdFromAuthor(id).toLowerCase()) : undefined,
    ].find((found) => found?.length === 1)?.[0];
}
