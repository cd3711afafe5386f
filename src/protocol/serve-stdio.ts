import { PassThrough, type Readable, type Writable } from 'node:stream';
import { codeOf } from '../support/errors.js';
import { dig, type JsonObject, tryParseJson } from '../support/json-value.js';
import { ERROR, type Era, eraOf, META, REVISIONS } from './revisions.js';

/** Each is called once, when its era is first spoken. */
export type Connectors = Record<Era, (input: Readable, output: Writable) => Promise<void>>;

/** Serves both eras on one pair of streams, by handing each line to the SDK of its era. */
export async function serveBothEras(
  input: Readable,
  output: Writable,
  connect: Connectors,
  beforeEnd?: () => Promise<unknown>,
): Promise<void> {
  const inputs = new Map<Era, PassThrough>();
  let era: Era = 'legacy';
  for await (const line of linesOf(input)) {
    const message = tryParseJson(line);
    const refusal = versionRefusal(message);
    if (refusal) {
      output.write(`${JSON.stringify(refusal)}\n`);
      continue;
    }
    era = eraClaimedBy(message) ?? era;
    if (!inputs.has(era)) {
      const lines = new PassThrough();
      inputs.set(era, lines);
      await connect[era](lines, output);
    }
    inputs.get(era)?.write(`${line}\n`);
  }
  await beforeEnd?.();
  for (const lines of inputs.values()) lines.end();
}

/** `readline` will not do: it also splits at a lone CR, and in newer Nodes at U+2028, both of which JSON may hold. */
async function* linesOf(input: Readable): AsyncGenerator<string> {
  let begun = '';
  try {
    for await (const chunk of input.setEncoding('utf8') as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = begun + lines[0];
      begun = lines.pop() ?? '';
      yield* lines;
    }
  } catch (error) {
    // The input was destroyed, which is how its owner stops serving.
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
  if (begun !== '') yield begun;
}

/** On stdio the SDK stops looking at the version once it has served a request in a known one. */
function versionRefusal(message: unknown): JsonObject | undefined {
  const [id, requested] = [dig(message, 'id'), dig(message, 'params', '_meta', META.protocolVersion)];
  const supported = REVISIONS.filter((revision) => revision !== 'draft' && eraOf(revision) === 'modern');
  if (id === undefined || typeof requested !== 'string' || supported.some((one) => one === requested)) return undefined;
  const error = {
    code: ERROR.unsupportedVersion,
    message: 'Unsupported protocol version',
    data: { supported, requested },
  };
  return { jsonrpc: '2.0', id, error };
}

function eraClaimedBy(message: unknown): Era | undefined {
  const method = dig(message, 'method');
  if (method === 'server/discover' || dig(message, 'params', '_meta', META.protocolVersion)) return 'modern';
  return method === 'initialize' ? 'legacy' : undefined;
}
