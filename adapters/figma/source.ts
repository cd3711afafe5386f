import { z } from 'zod';
import { packageVersion } from '../../src/support/package-files.js';
import { shorten } from '../../src/support/words.js';
import type { FigmaSettings } from '../figma.js';
import type { Http } from '../remote/http.js';
import type { Departure, Entry, Listing, RemoteSource } from '../remote/model.js';
import { batchesOf } from '../remote/paging.js';
import { bodyOf, type Comment, commentSchema, statesCriterion } from './comments.js';
import { type Frame, frameSchema, framesOf } from './frames.js';
import { isTooDeep, type Layer, layerSchema, MAX_DEPTH } from './layers.js';

/** Many more make the URL too long. */
const IDS_A_REQUEST = 200;
const KEY_LETTERS = 5;
/** Each comment on a frame repeats its name. */
const NAME_CHARACTERS = 500;

const metaSchema = z.object({ file: z.object({ version: z.string().optional(), last_touched_at: z.string() }) });
const fileSchema = z.object({ document: z.looseObject({ children: z.array(z.unknown()) }) });
const nodesSchema = z.object({ nodes: z.record(z.string(), z.object({ document: z.looseObject({}) }).nullable()) });
const memoSchema = z.object({ version: z.string().optional(), frames: z.array(frameSchema) });

/** Some seats may read a file only a few times a month, so it is read only when its version has changed. */
export class FigmaSource implements RemoteSource {
  private readonly path: string;
  private read: z.output<typeof memoSchema>;
  private comments: Comment[] = [];

  constructor(
    private readonly http: Http,
    private readonly settings: FigmaSettings,
    memo: unknown,
  ) {
    this.path = `/v1/files/${settings.file}`;
    this.read = memoSchema.safeParse(memo).data ?? { frames: [] };
  }

  async list(): Promise<Listing> {
    const version = await this.version();
    // Comments change without the version. They come first, so that their failure wastes no read of the file.
    if (this.settings.comments !== 'none') {
      const reply = await this.http.json(`${this.path}/comments`, { query: { as_md: true } });
      this.comments = z.object({ comments: z.array(commentSchema) }).parse(reply).comments;
    }
    if (!version || version !== this.read.version) {
      this.read = { version, frames: (await this.layers()).flatMap((layer) => framesOf(layer)) };
    }
    const frames = this.read.frames.filter(({ body }) => body).map((frame) => this.frameEntry(frame));
    const notes = version ? [] : ['every pull spends a read of the file; give FIGMA_TOKEN file_metadata:read'];
    return { whole: [...frames, ...this.commentEntries()], notes };
  }

  async departure(id: string): Promise<Departure | undefined> {
    if (id.startsWith('#')) return this.comments.some((comment) => `#${comment.id}` === id) ? 'left-filter' : 'deleted';
    const frame = this.read.frames.find(({ layers }) => layers.includes(id));
    if (frame) return 'left-filter';
    // Whether it lies elsewhere in the file is not worth a read.
    return this.settings.nodes ? undefined : 'deleted';
  }

  memo(): unknown {
    return this.read;
  }

  /** Unknown to a token without `file_metadata:read`. */
  private async version(): Promise<string | undefined> {
    const reply = await this.http.request(`${this.path}/meta`, { allow: [403, 404] });
    if (reply.status >= 400) return undefined;
    const { version, last_touched_at } = metaSchema.parse(reply.json()).file;
    return [packageVersion(), version, last_touched_at].join(' ');
  }

  private async layers(): Promise<Layer[]> {
    const ids = this.settings.nodes?.map((id) => id.replaceAll('-', ':'));
    if (!ids) {
      const reply = await this.http.request(this.path, { allow: [400] });
      if (reply.status !== 400) return [this.checked(fileSchema.parse(reply.json()).document)];
      throw this.http.failure(
        'it refused the file (HTTP 400), as it does one too large',
        'Name its pages or frames in "nodes".',
      );
    }
    const layers: Layer[] = [];
    for (const batch of batchesOf(ids, IDS_A_REQUEST)) {
      const { nodes } = nodesSchema.parse(await this.http.json(`${this.path}/nodes`, { query: { ids: batch.join() } }));
      for (const id of batch) {
        const layer = nodes[id]?.document;
        if (!layer) throw this.http.failure(`the file has no node ${id}`, 'Correct "nodes" in specproof.yaml.');
        layers.push(this.checked(layer));
      }
    }
    return layers;
  }

  private checked(layer: unknown): Layer {
    if (!isTooDeep(layer)) return layerSchema.parse(layer);
    throw this.http.failure(`its layers are nested over ${MAX_DEPTH} deep`, 'Flatten them, or name others in "nodes".');
  }

  private frameEntry({ id, name, body }: Frame): Entry {
    return { id, document: { id: this.documentId(id), title: name, body, url: this.link(id) } };
  }

  /** Each is a document of its own, so that it can neither join nor change another's criteria. */
  private commentEntries(): Entry[] {
    const byId = new Map(this.comments.map((comment) => [comment.id, comment]));
    const frameOf = new Map(this.read.frames.flatMap((frame) => frame.layers.map((id) => [id, frame] as const)));
    return this.comments.filter(statesCriterion).flatMap((comment): Entry[] => {
      const { id, parent_id } = comment;
      const thread = byId.get(parent_id || id);
      const frame = frameOf.get(thread?.client_meta?.node_id ?? '');
      if ((thread?.resolved_at && this.settings.comments === 'open') || (this.settings.nodes && !frame)) return [];
      const document = {
        id: this.documentId(`C${id}`),
        title: `Comment on ${shorten(frame?.name ?? 'the canvas', NAME_CHARACTERS)}`,
        body: bodyOf(comment),
        url: `${this.link(frame?.id)}#${parent_id || id}`,
        status: thread?.resolved_at ? 'resolved' : 'open',
        labels: ['comment'],
      };
      return [{ id: `#${id}`, document }];
    });
  }

  private documentId(own: string): string {
    return `FIG-${this.settings.file.slice(0, KEY_LETTERS)}-${own.replace(/\W/g, '-')}`;
  }

  private link(node: string | undefined): string {
    const query = node ? `?node-id=${encodeURIComponent(node.replaceAll(':', '-'))}` : '';
    return `https://www.figma.com/file/${this.settings.file}${query}`;
  }
}
