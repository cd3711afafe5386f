import type { SpecDocument } from '../../criteria/model.js';
import { readSep } from '../../criteria/sep.js';
import { percentDecoded } from '../../support/plain-text.js';
import { readPage } from '../page.js';
import type { Source } from './judge-row.js';
import { StatementIndex } from './statement-index.js';
import { statementsOf } from './statements.js';
import { termsOf, withoutNotes } from './terms.js';

const LINK_TARGET = /(?<=\])\([^()\s]{0,500}\)/g;

export interface Revision {
  revision: string;
  /** With paths from the repository's root. */
  documents: SpecDocument[];
}

/** The texts at hand, each parsed once and only when it is needed. */
export class Shelf {
  readonly #sources = new Map<SpecDocument | Revision, Source>();
  readonly #anchors = new Map<SpecDocument, Set<string>>();
  readonly #terms = new Map<SpecDocument | Revision, string>();
  readonly #seps = new Map<number, SpecDocument>();

  /**
   * @param revisions oldest first
   * @param audited the one that rows are judged by, and that links to the draft mean
   * @param others SEPs, and pages from elsewhere; of two with one number, the later counts
   */
  constructor(
    readonly revisions: Revision[],
    readonly audited: Revision | undefined,
    readonly others: SpecDocument[],
  ) {
    for (const document of others) {
      const sep = readSep(document);
      if (sep) this.#seps.set(sep.number, document);
    }
  }

  get previous(): Revision | undefined {
    return this.audited && this.revisions[this.revisions.indexOf(this.audited) - 1];
  }

  sep(number: number): SpecDocument | undefined {
    return this.#seps.get(number);
  }

  sourceOf(text: SpecDocument | Revision): Source {
    const source = this.#sources.get(text) ?? readSource('documents' in text ? text.documents : [text]);
    this.#sources.set(text, source);
    return source;
  }

  /** Whether the text holds these words in this order, in prose or in a quoted block. */
  quotes(text: SpecDocument | Revision, words: string): boolean {
    const pages = 'documents' in text ? text.documents : [text];
    const terms =
      this.#terms.get(text) ?? pages.map(({ body }) => termsOf(body.replace(LINK_TARGET, '')).join(' ')).join('\n');
    this.#terms.set(text, terms);
    return terms.includes(termsOf(withoutNotes(words)).join(' '));
  }

  /** A SEP is published both on GitHub and on the site, which spell anchors differently. */
  anchorsOf(document: SpecDocument): Set<string> {
    const styles = /\.mdx$/i.test(document.path) ? (['mintlify'] as const) : (['mintlify', 'github'] as const);
    const anchors =
      this.#anchors.get(document) ??
      new Set([
        ...styles.flatMap((style) =>
          readPage(document.body, document.path, style).sections.map(({ anchor }) => percentDecoded(anchor)),
        ),
        ...[...document.body.matchAll(/<\w+ [^<>]{0,200}?\b(?:id|name)="([^"]+)"/g)].map(([, id = '']) => id),
      ]);
    this.#anchors.set(document, anchors);
    return anchors;
  }
}

function readSource(documents: SpecDocument[]): Source {
  const statements = documents.map(statementsOf);
  // A changelog goes on naming what was removed.
  const text = documents
    .filter((_, at) => statements[at]?.length)
    .map(({ body }) => body.toLowerCase())
    .join('\n');
  const holds = (name: string): boolean => {
    const lower = name.toLowerCase();
    // "client/server" is prose, and "a.b" a path of two names; "tasks/get" is a method.
    const isMethod = /^[a-z]+s\/\w+$/i.test(name);
    return text.includes(lower) || (!isMethod && lower.split(/[./-]/).every((part) => text.includes(part)));
  };
  return { index: new StatementIndex(statements.flat()), holds };
}
