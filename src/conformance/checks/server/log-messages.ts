import { ERROR, META } from '../../../protocol/revisions.js';
import { dig, isObject, show } from '../../../support/json-value.js';
import { editMessages, editRequests, set } from '../../faults/builders.js';
import type { Check } from '../../framework/check.js';
import type { Subject } from '../../framework/subject.js';
import { all, expectError, judge, resultOf } from '../../framework/verdict.js';
import type { Message, Traffic } from '../../wire/traffic.js';
import { editCapabilities } from './capabilities.js';

export const LOG = 'notifications/message';
const LEVELS: unknown[] = ['debug', 'info', 'notice', 'warning', 'error', 'critical', 'alert', 'emergency'];
const NO_LEVEL = 'specproof-no-such-level';
const NO_LOGS = 'The server sent no log message';
const logsOf = ({ messages }: Traffic): Message[] => messages.filter(({ message }) => message.method === LOG);

/** In the first era a server may log nothing until it is given a level. */
export async function askForLogs(server: Subject): Promise<void> {
  if (server.era === 'legacy' && server.claims('logging'))
    await (await server.session()).request('logging/setLevel', { level: 'debug' });
}

export const logMessageChecks: Check[] = [
  {
    id: 'logging-declared',
    title: 'A server that sends log messages declares logging',
    watch: (traffic, server) =>
      all(
        logsOf(traffic).map((log) =>
          judge(log, !server.claims('logging') && 'The server logs and does not declare logging'),
        ),
        NO_LOGS,
      ),
    fault: editCapabilities({ logging: undefined }),
  },
  {
    id: 'logging-message-form',
    title: 'A log message has a known level and data',
    cites: { source: 'schema', anchor: 'loggingmessagenotification', level: 'MUST' },
    watch: (traffic) =>
      all(
        logsOf(traffic).map((log) => {
          const level = dig(log.message, 'params', 'level');
          if (!LEVELS.includes(level)) return judge(log, `A log message has the level ${show(level)}`);
          return judge(log, dig(log.message, 'params', 'data') === undefined && 'A log message has no data');
        }),
        NO_LOGS,
      ),
    fault: editMessages(({ method, params }) => method === LOG && isObject(params) && set({ level: 'warn' })(params)),
  },
  {
    id: 'logging-only-when-asked',
    title: 'A request that names no log level gets no log message',
    introducedIn: '2026-07-28',
    // On stdio a log message does not say which request it belongs to.
    transports: ['http'],
    needs: 'logging',
    watch: ({ exchanges }) =>
      all(
        exchanges
          // A subscription has a check of its own.
          .filter(({ method }) => method !== 'subscriptions/listen')
          .filter(({ isRequest, sent }) => isRequest && dig(sent, 'params', '_meta', META.logLevel) === undefined)
          .map((exchange) =>
            judge(exchange, exchange.notifications(LOG).length > 0 && `${exchange.method} got log messages unasked`),
          ),
        'No request was sent',
      ),
    fault: editRequests(({ message }) => {
      const meta = dig(message, 'params', '_meta');
      if (message.method === 'tools/call' && isObject(meta)) meta[META.logLevel] ??= 'debug';
    }),
  },
  {
    id: 'logging-invalid-level',
    title: 'An unknown log level is refused as an invalid parameter',
    introducedIn: '2025-03-26',
    needs: 'logging',
    async probe(server) {
      const session = await server.session();
      resultOf(await session.barrier());
      const exchange = await (server.era === 'modern'
        ? session.barrier({ meta: { [META.logLevel]: NO_LEVEL }, irregular: true })
        : session.request('logging/setLevel', { level: NO_LEVEL }, { irregular: true }));
      return expectError(exchange, ERROR.invalidParams, 'An unknown log level');
    },
    fault: editRequests(({ message: { params } }) => {
      if (!isObject(params)) return;
      if (params.level === NO_LEVEL) params.level = 'debug';
      if (isObject(params._meta) && params._meta[META.logLevel] === NO_LEVEL) params._meta[META.logLevel] = 'debug';
    }),
  },
];
