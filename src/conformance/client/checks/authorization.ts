import { createHash } from 'node:crypto';
import { dig, show } from '../../../support/json-value.js';
import type { Call, ClientCheck, Endpoint, Observation, Run } from '../model.js';
import { PRE_REGISTERED } from '../scenarios.js';
import { issuedTokens } from '../stage/stage.js';
import { callsTo, each } from './calls.js';
import { editAuthorization, editJson, editReplies, editRequest, withhold } from './faults.js';

const auth = (...names: string[]): Pick<ClientCheck, 'introducedIn' | 'scenarios'> => ({
  introducedIn: '2025-11-25',
  scenarios: names.map((name) => `auth/${name}`),
});
const FLOW = auth('metadata-default');
const DISCOVERY = auth('metadata-default', 'metadata-var1', 'metadata-var2', 'metadata-var3');

function fieldOf(call: Call, name: string): string | null {
  return (call.verb === 'POST' ? new URLSearchParams(call.body) : call.url.searchParams).get(name);
}

/** Judges a step of the flow only if the client got as far as the step before it. */
function reaches(run: Run, before: Endpoint, step: Endpoint, problem: string): Observation[] {
  const [call] = callsTo(run, step);
  return call ? [{ call }] : each(callsTo(run, before).slice(0, 1), () => problem);
}

/** Judges that the client stopped, only if it was shown the reason to, and was not seen to stop without one too. */
function stops(shown: Endpoint, forbidden: Endpoint[], problem: string): ClientCheck['observe'] {
  const goingOn = ({ calls }: Run): Call | undefined => calls.find(({ endpoint }) => forbidden.includes(endpoint));
  const isControl = ({ scenario }: Run): boolean => FLOW.scenarios.includes(scenario.name);
  return (run, all) => {
    const [reason] = callsTo(run, shown);
    if (!reason || isControl(run)) return [];
    const call = goingOn(run);
    if (call) return each([reason, call], () => problem);
    const stopsAnyway = all.some((other) => isControl(other) && other.calls.length > 0 && !goingOn(other));
    return stopsAnyway ? [] : [{ call: reason }];
  };
}

/** Requests to the MCP endpoint from the first that shows a token, since an earlier one may have left before the grant. */
function authorized(run: Run): Call[] {
  const granted = run.calls.findIndex(({ endpoint }) => endpoint === 'token');
  const later = granted < 0 ? [] : run.calls.slice(granted).filter(({ endpoint }) => endpoint === 'mcp');
  return later.slice(
    Math.max(
      0,
      later.findIndex(({ reply }) => reply.status !== 401),
    ),
  );
}

export const AUTHORIZATION_CHECKS: ClientCheck[] = [
  {
    id: 'client-auth-resource-metadata',
    title: 'After a 401 the client finds the resource metadata, announced or not',
    ...DISCOVERY,
    observe: (run) => reaches(run, 'mcp', 'resource-metadata', 'The resource metadata was never fetched'),
    fault: withhold(404, ({ url }) => url.pathname.includes('oauth-protected-resource')),
  },
  {
    id: 'client-auth-issuer-metadata',
    title: 'The client finds OAuth and OpenID metadata, for issuers with and without a path',
    ...DISCOVERY,
    observe: (run) =>
      reaches(run, 'resource-metadata', 'issuer-metadata', "The authorization server's metadata was never fetched"),
    fault: withhold(404, ({ url }) => url.pathname.includes('oauth-authorization-server')),
  },
  {
    id: 'client-auth-issuer-verified',
    title: 'Metadata that names another issuer is not used',
    ...auth('metadata-issuer-mismatch', 'metadata-default'),
    introducedIn: '2026-07-28',
    observe: stops('issuer-metadata', ['register', 'authorize', 'token'], 'The client used metadata of another issuer'),
    fault: editReplies((text, { url }) => text.replace('https://issuer.invalid', url.origin)),
  },
  {
    id: 'client-auth-redirect-registered',
    title: 'The redirect URI is one that the client registered',
    ...FLOW,
    observe(run) {
      const registrations = callsTo(run, 'register');
      // A loopback redirect may use any port.
      const portless = (uri: unknown): unknown =>
        typeof uri === 'string' ? uri.replace(/^(http:\/\/(?:127\.0\.0\.1|localhost|\[::1\])):\d+/, '$1') : uri;
      const registered = registrations.flatMap(({ json }) => dig(json, 'redirect_uris')).map(portless);
      return each(registrations.length > 0 ? callsTo(run, 'authorize') : [], (call) => {
        const uri = fieldOf(call, 'redirect_uri');
        return uri !== null && !registered.includes(portless(uri)) && `${show(uri)} was not registered`;
      });
    },
    fault: editAuthorization((query) => query.set('redirect_uri', 'http://127.0.0.1/other')),
  },
  {
    id: 'client-auth-application-type',
    title: 'A registration says whether the client is native or on the web',
    ...FLOW,
    introducedIn: '2026-07-28',
    observe: (run) =>
      each(callsTo(run, 'register'), ({ json }) => {
        const type = dig(json, 'application_type');
        return type !== 'native' && type !== 'web' && `application_type is ${show(type)}`;
      }),
    fault: editJson((json) => delete json.application_type),
  },
  {
    id: 'client-auth-pre-registered',
    title: 'The client can use credentials that it was given',
    ...auth('pre-registration'),
    observe: (run) =>
      each(
        callsTo(run, 'authorize'),
        (call) => fieldOf(call, 'client_id') !== PRE_REGISTERED.client_id && 'The client used another client_id',
      ),
    fault: editAuthorization((query) => query.set('client_id', 'made-up')),
  },
  {
    id: 'client-auth-metadata-document',
    title: 'The client uses a URL as its id where the authorization server takes one',
    ...auth('basic-cimd'),
    observe: (run) =>
      each(
        callsTo(run, 'authorize'),
        (call) => !fieldOf(call, 'client_id')?.startsWith('https://') && 'The client_id is no HTTPS URL',
      ),
    fault: editReplies((text) => text.replace('client_id_metadata_document_supported', 'unread')),
  },
  {
    id: 'client-auth-pkce',
    title: 'The code is bound to an S256 challenge, and redeemed with its verifier',
    ...FLOW,
    observe(run) {
      const requests = callsTo(run, 'authorize');
      const challenges = requests.map((call) => fieldOf(call, 'code_challenge'));
      const redemptions = callsTo(run, 'token').filter((call) => fieldOf(call, 'code') !== null);
      const started = each(
        requests,
        (call) =>
          (!fieldOf(call, 'code_challenge') || fieldOf(call, 'code_challenge_method') !== 'S256') &&
          'There is no S256 challenge',
      );
      const finished = each(redemptions, (call) => {
        const digest = createHash('sha256')
          .update(fieldOf(call, 'code_verifier') ?? '')
          .digest('base64url');
        return !challenges.includes(digest) && 'The verifier does not match the challenge';
      });
      return [...started.filter(({ problem }) => problem), ...finished];
    },
    fault: editAuthorization((query) => query.set('code_challenge', 'x'.repeat(43))),
  },
  {
    id: 'client-auth-resource',
    title: 'Authorization and token requests name the MCP server as their resource',
    ...FLOW,
    observe: (run) =>
      each([...callsTo(run, 'authorize'), ...callsTo(run, 'token')], (call) => {
        const resource = fieldOf(call, 'resource');
        const names = [run.url, new URL(run.url).origin];
        return (
          !names.includes(resource?.replace(/\/$/, '') ?? '') &&
          `The ${call.endpoint} request's resource is ${show(resource)}`
        );
      }),
    fault: editAuthorization((query) => query.delete('resource')),
  },
  {
    id: 'client-auth-scope',
    title: 'The client asks for the challenged scope, or else for the supported ones',
    ...auth('scope-from-www-authenticate', 'scope-from-scopes-supported'),
    observe: (run) =>
      each(callsTo(run, 'authorize').slice(0, 1), (call) => {
        const { challengedScope, supportedScopes = [] } = run.scenario.auth ?? {};
        const asked = fieldOf(call, 'scope')?.split(' ') ?? [];
        const missing = (challengedScope ? [challengedScope] : supportedScopes).filter(
          (scope) => !asked.includes(scope),
        );
        return missing.length > 0 && `The client did not ask for ${missing.join(' ')}`;
      }),
    fault: editAuthorization((query) => query.delete('scope')),
  },
  {
    id: 'client-auth-iss',
    title: 'A code is redeemed only if its iss is exactly the expected one',
    ...auth('iss-wrong-issuer', 'iss-supported-missing', 'iss-unexpected', 'iss-normalized', 'metadata-default'),
    introducedIn: '2026-07-28',
    observe: stops('authorize', ['token'], 'The client redeemed a code whose iss was wrong or missing'),
    async fault(request, send) {
      const response = await send(request);
      if (response.status !== 302) return response;
      const location = new URL(response.headers.get('location') ?? '');
      location.searchParams.set('iss', request.url.origin);
      return Response.redirect(location, 302);
    },
  },
  {
    id: 'client-auth-bearer-header',
    title: 'Every request carries the token in the Authorization header',
    ...FLOW,
    observe: (run) =>
      each(authorized(run), ({ headers }) => {
        const token = /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
        return !issuedTokens(run.calls).includes(token) && 'The Authorization header does not hold the granted token';
      }),
    fault: editRequest(({ headers }) => {
      headers.set('x-token', headers.get('authorization') ?? '');
      headers.delete('authorization');
    }),
  },
  {
    id: 'client-auth-token-not-in-url',
    title: 'The token stays out of URLs',
    ...FLOW,
    observe: (run) =>
      each(
        authorized(run),
        ({ url }) => issuedTokens(run.calls).some((token) => url.search.includes(token)) && 'The query holds the token',
      ),
    fault: editRequest(({ url, headers }) => {
      const token = headers.get('authorization')?.split(' ')[1];
      if (token) url.searchParams.set('access_token', token);
    }),
  },
];
