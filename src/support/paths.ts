import { relative, resolve, sep } from 'node:path';

export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** Whether a result of `relativePath` lies outside its start. On another drive of Windows, that result is absolute. */
export function leadsOut(path: string): boolean {
  return /^(\.\.(\/|$)|\/|[a-z]:\/)/i.test(path);
}

/** Whether `path` is `folder` or lies in it, by name alone. Both start from `root`. */
export function isInside(root: string, folder: string, path: string): boolean {
  return !leadsOut(relativePath(resolve(root, folder), resolve(root, path)));
}
