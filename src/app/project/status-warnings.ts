import type { LooseTag } from '../../coverage/model.js';
import { describeAge } from '../../support/age.js';
import type { Warning } from '../../support/errors.js';
import { listSome } from '../../support/words.js';
import type { PulledSource } from './pull.js';

const TAG_PROBLEMS: Record<LooseTag['kind'], string> = {
  unknown: 'is unknown; "specproof coverage" lists the ids',
  document: 'names a whole document, so it covers no single criterion',
  removed: 'names a criterion that has left the spec',
};

export function describeLooseTags(tags: LooseTag[]): Warning[] {
  // A suite's tag comes once for each test in it.
  const distinct = new Map(tags.map((tag) => [`${tag.file}:${tag.line}:${tag.id}`, tag]));
  return [...distinct.values()].map(({ id, kind, file, line, candidates }) => ({
    path: file,
    line,
    message: `the tag ${id} ${candidates ? `could be any of ${listSome(candidates)}; name one` : TAG_PROBLEMS[kind]}`,
  }));
}

export function describeAges(sources: PulledSource[]): Warning[] {
  return sources.flatMap(({ name, remote }) => {
    if (!remote) return [];
    const next = remote.failure ? `its latest pull failed: ${remote.failure}` : '"specproof sync" pulls again';
    return [{ path: name, message: `last pulled ${describeAge(remote.pulledAt)}; ${next}` }];
  });
}
