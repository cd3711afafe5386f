import { setTimeout as pause } from 'node:timers/promises';
import { codeOf, InputError, messageOf } from '../../src/support/errors.js';
import { packageVersion } from '../../src/support/package-files.js';
import { decodeText } from '../../src/support/read-text.js';
import { MEGABYTE } from '../../src/support/sizes.js';
import { CONCURRENCY } from './concurrency.js';
import { type Exchange, exchange, MAX_BODY_BYTES, TooLarge } from './exchange.js';

const MAX_ATTEMPTS = 5;
const MAX_WAIT_MS = 90_000;
const MAX_REDIRECTS = 5;
/** For one attempt, with its redirects and the whole of its body. */
const TIMEOUT_MS = 30_000;
const FIRST_BACKOFF_MS = 250;
const PARTIAL_CONTENT = 206;

/** The service said that it did not act. */
export class Refused extends InputError {}

export interface Reply extends Exchange {
  url: URL;
  text(): string;
  /** Throws an `InputError` for anything else, such as a login page. */
  json(): unknown;
}

export interface HttpSettings {
  /** Names the service in messages. */
  service: string;
  baseUrl: string;
  headers?: Record<string, string>;
  /** What to do about 401, 403 and 404: which variable to set, which access to grant. */
  accessFix?: string;
  /** What to do when it keeps limiting requests. */
  limitFix?: string;
  /** The service's own way of saying "slow down": how many milliseconds to wait. 429 and `Retry-After` are built in. */
  waitFor?(reply: Reply): number | undefined;
  /** For public pages only: follow redirects and links to other origins, without the headers. */
  roams?: boolean;
}

export interface HttpRequest {
  query?: Record<string, string | number | boolean | undefined>;
  /** Sent as JSON, with POST. */
  body?: unknown;
  headers?: Record<string, string>;
  /** Statuses beside 2xx that are returned rather than thrown. */
  allow?: number[];
  /** It changes something, so it is sent again only where the service says that it did not act. */
  writes?: boolean;
}

/** One service's connection: bounded in time, size, retries and requests at once. */
export class Http {
  private readonly base: URL;
  private readonly waiting: (() => void)[] = [];
  private active = 0;
  private quietUntil = 0;

  constructor(
    private readonly settings: HttpSettings,
    private readonly mask: (text: string) => string,
  ) {
    const base = URL.canParse(settings.baseUrl) ? new URL(settings.baseUrl) : undefined;
    if (!base || !/^https?:$/.test(base.protocol) || base.username || base.password) {
      throw this.failure(
        'its address is no http(s) URL, or holds credentials',
        'Correct it; credentials come from the environment.',
      );
    }
    this.base = base;
  }

  /** `path` is appended to the base URL, unless it is a whole URL, such as a next-page link. */
  async request(path: string, request: HttpRequest = {}): Promise<Reply> {
    const url = new URL(/^https?:\/\//i.test(path) ? path : this.base.href.replace(/\/$/, '') + path);
    for (const [name, value] of Object.entries(request.query ?? {})) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    if (this.active >= CONCURRENCY) await new Promise<void>((turn) => this.waiting.push(turn));
    else this.active++;
    try {
      return await this.persist(url, request);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.active--;
    }
  }

  async json(path: string, request?: HttpRequest): Promise<unknown> {
    return (await this.request(path, request)).json();
  }

  failure(problem: string, fix: string = 'Try again later.', Kind: typeof InputError = InputError): InputError {
    return new Kind(this.settings.service, this.mask(problem), fix);
  }

  private async persist(url: URL, request: HttpRequest): Promise<Reply> {
    for (let attempt = 1; ; attempt++) {
      // One throttled request holds back the others too.
      if (this.quietUntil > Date.now()) await pause(this.quietUntil - Date.now());
      const reply = await this.attempt(url, request);
      const backoff = FIRST_BACKOFF_MS * 2 ** (attempt - 1);
      // A gateway's 503 may come after the work was done.
      const asked =
        reply instanceof InputError || (request.writes && reply.status >= 500)
          ? undefined
          : (this.settings.waitFor?.(reply) ?? usualWait(reply, backoff));
      const isPassing = !request.writes && (reply instanceof InputError || reply.status >= 500);
      if (asked !== undefined && (asked > MAX_WAIT_MS || attempt === MAX_ATTEMPTS)) {
        throw this.failure(
          `it is limiting requests, and asks to wait ${Math.ceil(asked / 1000)} s`,
          this.settings.limitFix,
          Refused,
        );
      }
      if (asked === undefined && !(isPassing && attempt < MAX_ATTEMPTS - 1)) return this.judged(reply, request);
      this.quietUntil = Math.max(this.quietUntil, Date.now() + (asked ?? backoff));
    }
  }

  /** Gives the error, rather than throw it, where another attempt may do better. */
  private async attempt(url: URL, request: HttpRequest): Promise<Reply | InputError> {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), TIMEOUT_MS);
    try {
      return await this.follow(url, request, deadline.signal);
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (error instanceof TooLarge)
        throw this.failure(
          `${url.pathname} is over the limit of ${MAX_BODY_BYTES / MEGABYTE} MB`,
          'Narrow the source.',
        );
      const why = deadline.signal.aborted ? `within ${TIMEOUT_MS / 1000} s` : `(${codeOf(error) ?? messageOf(error)})`;
      return this.failure(`${url.origin} gave no whole answer ${why}`, 'Check the address and your network.');
    } finally {
      clearTimeout(timer);
    }
  }

  private judged(reply: Reply | InputError, { allow = [] }: HttpRequest): Reply {
    if (reply instanceof InputError) throw reply;
    const { status, url, bytes } = reply;
    if (status === PARTIAL_CONTENT && !allow.includes(status))
      throw this.failure(`${url.pathname} gave only a part of itself (HTTP ${status})`);
    if ((status >= 200 && status < 300) || allow.includes(status)) return reply;
    const said = this.mask(bytes.toString('utf8', 0, 4000))
      .replace(/\s+/g, ' ')
      .slice(0, 300);
    const fix = [401, 403, 404].includes(status)
      ? this.settings.accessFix
      : status < 500
        ? 'Check the settings.'
        : undefined;
    throw this.failure(
      `${url.pathname} gave HTTP ${status}${said && ` (${said})`}`,
      fix ?? 'Check the address, and try again later.',
      status >= 400 && status < 500 ? Refused : InputError,
    );
  }

  private async follow(start: URL, { body, headers, writes }: HttpRequest, signal: AbortSignal): Promise<Reply> {
    let url = start;
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      const isHome = url.origin === this.base.origin;
      if (!isHome && !(this.settings.roams && /^https?:$/.test(url.protocol))) {
        throw this.failure(
          `it points to ${url.origin}, which does not get its credentials`,
          'If the service has moved, change the base URL.',
        );
      }
      const response = await exchange(url, {
        body: body === undefined ? undefined : JSON.stringify(body),
        headers: {
          'user-agent': `specproof/${packageVersion()}`,
          ...(body !== undefined && { 'content-type': 'application/json' }),
          ...(isHome && this.settings.headers),
          ...headers,
        },
        signal,
      });
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      // Only 307 and 308 ask for a write to be sent again.
      if (!location || (writes && response.status < 307)) return this.replyOf(response, url);
      url = new URL(location, url);
    }
    throw this.failure(`${start.pathname} redirects more than ${MAX_REDIRECTS} times`, 'Check the address.');
  }

  private replyOf({ status, headers, bytes }: Exchange, url: URL): Reply {
    const json = (): unknown => {
      try {
        return JSON.parse(bytes.toString());
      } catch {
        throw this.failure(`${url.pathname} did not give JSON`, 'Check the base URL and the credentials.');
      }
    };
    return { status, headers, url, bytes, text: () => decodeText(bytes, url.origin + url.pathname), json };
  }
}

function usualWait({ status, headers }: Reply, backoff: number): number | undefined {
  const after = headers.get('retry-after');
  if (status !== 429 && !(after && (status === 503 || status === 529))) return undefined;
  const asked = /^\d+(\.\d+)?$/.test(after ?? '') ? Number(after) * 1000 : Date.parse(after ?? '') - Date.now();
  return Number.isNaN(asked) ? backoff * 4 : Math.max(asked, 0);
}
