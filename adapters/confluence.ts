import { percentDecoded } from '../src/support/plain-text.js';
import { oneOrMore } from './atlassian/settings.js';
import { siteOfLink, siteSettings } from './atlassian/site.js';
import type { ConfluenceScope } from './confluence/source.js';
import { defineAdapter } from './remote/model.js';

export const confluence = defineAdapter({
  settings: {
    ...siteSettings('Confluence'),
    pages: oneOrMore('Single pages, each by its id or as SPACE/Title.'),
    trees: oneOrMore('Pages that are read with every page below them.'),
    folders: oneOrMore('Folder ids. Cloud only.'),
    spaces: oneOrMore('Space keys.'),
  },
  recognise(url) {
    const scope = scopeOf(url);
    const site = scope && siteOfLink('Confluence', url, /\/viewpage\.action$|\/spaces\/[^/]+\/pages\/\d+/);
    return site && { ...site, ...scope };
  },
  async open(settings, context) {
    return (await import('./confluence/source.js')).openConfluence(settings, context);
  },
});

function scopeOf({ pathname, searchParams }: URL): ConfluenceScope | undefined {
  const find = (pattern: RegExp): string | undefined => pattern.exec(pathname)?.[1];
  const page = find(/\/spaces\/[^/]+\/pages\/(?:edit(?:-v2)?\/)?(\d+)/) ?? searchParams.get('pageId');
  if (page) return { pages: [page] };
  const short = find(/\/x\/([\w-]{1,11})$/);
  if (short) return { pages: [idOfShortLink(short)] };
  const folder = find(/\/spaces\/[^/]+\/folder\/(\d+)/);
  if (folder) return { folders: [folder] };
  const titled = find(/\/display\/([^/]+\/[^/]+)$/);
  if (titled) return { pages: [unescaped(titled)] };
  const [key, title] = [searchParams.get('spaceKey'), searchParams.get('title')];
  if (key && title) return { pages: [`${key}/${title}`] };
  const space = find(/\/(?:spaces|display)\/([^/.]+)(?:\/overview|\/pages)?\/?$/);
  return space ? { spaces: [unescaped(space)] } : undefined;
}

/** The id's bytes, lowest first, in Base64 with `-` and `_` for `/` and `+`. */
function idOfShortLink(code: string): string {
  const base64 = code.replaceAll('-', '/').replaceAll('_', '+').padEnd(11, 'A');
  return String(Buffer.from(base64, 'base64').readBigUInt64LE());
}

function unescaped(part: string): string {
  return percentDecoded(part.replaceAll('+', ' '));
}
