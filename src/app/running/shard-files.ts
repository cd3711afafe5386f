import { dirname } from 'node:path';
import { NotResults } from '../../links/results/shape.js';
import { InputError } from '../../support/errors.js';
import { isInside } from '../../support/paths.js';
import { readResultFile } from './result-files.js';
import { isShardFile, readShardFile, type ShardFile } from './shards.js';

/** The shards among `files`, of which there is at least one. `named` are the paths as the user gave them. */
export function readShardsOfOneRun(base: string, files: string[], named: string[]): [ShardFile, ...ShardFile[]] {
  refuseOtherResults(base, files, named);
  const own = files.filter(isShardFile);
  const shards = own.map((file) => readShardFile(base, file)) as [ShardFile, ...ShardFile[]];
  const [first] = shards;
  const stranger = shards.findIndex(({ group, target }) => group !== first.group || target !== first.target);
  if (stranger >= 0) {
    const problem = `it is not from the same commit, spec, tests and target as ${own[0]}`;
    throw new InputError(own[stranger] ?? '', problem, 'Ingest the shards of one run.');
  }
  const indexes = shards.map(({ index }) => index);
  const repeat = indexes.findIndex((index, at) => indexes.indexOf(index) !== at);
  if (repeat >= 0) throw new InputError(own[repeat] ?? '', `shard ${indexes[repeat]} is given twice`, 'Keep one.');
  return shards;
}

/** Only shards join into a run, so a failure beside them would go unread. The rest of a shard's folder is its own. */
function refuseOtherResults(base: string, files: string[], named: string[]): void {
  const folders = files.filter(isShardFile).map((file) => dirname(file));
  const other = files.find((file) => {
    const isBesideShard = folders.some((folder) => isInside(base, folder, file));
    if (isShardFile(file) || (isBesideShard && !named.includes(file))) return false;
    try {
      return readResultFile(base, file).length > 0;
    } catch (error) {
      return !isBesideShard && !(error instanceof NotResults);
    }
  });
  if (other) throw new InputError(other, 'it cannot be recorded together with shards', 'Ingest it by itself.');
}
