import { ERROR, eraOf, META, wireVersion } from '../../../protocol/revisions.js';
import { dig, show } from '../../../support/json-value.js';
import { editError, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import { shared } from '../../framework/subject.js';
import { expectError, judge, pass, resultOf, skip } from '../../framework/verdict.js';
import { initializeAsOlderClient, OLDER_CLIENT_ID } from '../shared/older-client.js';

export const UNKNOWN_VERSION = '2999-12-31';
const IN_UNKNOWN_VERSION = {
  meta: { [META.protocolVersion]: UNKNOWN_VERSION },
  headers: { 'MCP-Protocol-Version': UNKNOWN_VERSION },
  irregular: true,
};
const LATER_ID = 'later-version';
const LAST_LEGACY = '2025-11-25';

const firstInUnknownVersion = shared(async (server) => {
  const first = await server.connect().start('server/discover', {}, IN_UNKNOWN_VERSION).settled(server.startTimeoutMs);
  if (!first.answer) await server.needAnotherSession(first);
  return first;
});

export const versioningChecks: Check[] = [
  {
    id: 'versioning-unsupported',
    title: 'A request in an unknown version is refused with the list of known ones',
    introducedIn: '2026-07-28',
    async probe(server) {
      const [exchange, session] = [await firstInUnknownVersion(server), await server.session()];
      const refusal = expectError(exchange, ERROR.unsupportedVersion, `A request in version ${UNKNOWN_VERSION}`);
      if (refusal.kind !== 'kept') return refusal;
      const supported = dig(exchange.error, 'data', 'supported');
      const listed = Array.isArray(supported) && supported.includes(session.version);
      if (!listed)
        return judge(exchange, `The error's data.supported is ${show(supported)}, without ${session.version}`);
      const requested = dig(exchange.error, 'data', 'requested');
      return judge(exchange, requested !== UNKNOWN_VERSION && `The error's data.requested is ${show(requested)}`);
    },
    fault: editError('server/discover', set({ data: undefined })),
  },
  {
    id: 'versioning-every-request',
    title: 'An unknown version is still refused after requests in a known one',
    introducedIn: '2026-07-28',
    async probe(server) {
      if ((await firstInUnknownVersion(server)).error?.code !== ERROR.unsupportedVersion) {
        return skip('An unknown version is not refused in the first place');
      }
      const listed = ['tools', 'resources', 'prompts'].find((capability) => server.claims(capability));
      const method = listed ? `${listed}/list` : 'server/discover';
      const session = await server.session();
      await session.request(method);
      const later = await session.request(method, {}, { ...IN_UNKNOWN_VERSION, id: LATER_ID });
      return expectError(later, ERROR.unsupportedVersion, `A later request in version ${UNKNOWN_VERSION}`);
    },
    fault: {
      request: ({ message: { id } }) =>
        id === LATER_ID
          ? { message: { jsonrpc: '2.0', id, error: { code: ERROR.invalidParams, message: 'Unknown' } }, status: 400 }
          : undefined,
    },
  },
  {
    id: 'versioning-initialize-refusal',
    title: 'An older client is either served or told which versions the server speaks',
    introducedIn: '2026-07-28',
    async probe(server) {
      const { supportedVersions } = resultOf(server.opening);
      const versions = Array.isArray(supportedVersions) ? supportedVersions.map(String) : [];
      const exchange = await initializeAsOlderClient(server, LAST_LEGACY);
      if (exchange.result) return pass(exchange);
      if (!exchange.error || exchange.excuse) return skip(`initialize got ${exchange.outcome}`);
      if (versions.some((version) => eraOf(version) === 'legacy')) return skip('The server speaks older versions too');
      const isNamed = [wireVersion(server.revision), ...versions].some((version) =>
        exchange.answer?.text.includes(version),
      );
      return judge(exchange, !isNamed && `initialize got ${exchange.outcome}, which names no version that it speaks`);
    },
    fault: {
      request: ({ message: { id } }) =>
        id === OLDER_CLIENT_ID
          ? { status: 400, message: { jsonrpc: '2.0', id, error: { code: ERROR.methodNotFound, message: 'Unknown' } } }
          : undefined,
    },
  },
];
