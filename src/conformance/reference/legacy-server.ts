import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  ClientRequestSchema,
  EmptyResultSchema,
  LoggingLevelSchema,
  ResultSchema,
  type ServerRequest,
  SetLevelRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { watchAskedRevision } from './asked-revision.js';
import { progressReporter } from './feature.js';
import { CAPABILITIES, HANDLERS, SERVER_INFO } from './features/index.js';
import { Jobs, TASK_CAPABILITY } from './features/tasks.js';
import { DEBOUNCED, serveChanges } from './legacy-changes.js';

const LEVELS = LoggingLevelSchema.options;

/** The features on @modelcontextprotocol/sdk, for one session of a revision up to 2025-11-25. */
export function createLegacyServer(): Server {
  const jobs = new Jobs();
  const server = new Server(SERVER_INFO, {
    capabilities: { ...CAPABILITIES, tasks: TASK_CAPABILITY },
    debouncedNotificationMethods: [DEBOUNCED],
    taskStore: jobs,
  });
  const askedRevision = watchAskedRevision(server);
  const announce = serveChanges(server);
  // The SDK's own log helper cannot tie a message to the request that caused it, so the level is kept here.
  let lowestLevel = 0;
  server.setRequestHandler(SetLevelRequestSchema, ({ params }) => {
    lowestLevel = LEVELS.indexOf(params.level);
    return {};
  });
  for (const [method, plainHandler] of HANDLERS) {
    const handler = jobs.extend(method, plainHandler);
    const schema = ClientRequestSchema.options.find((option) => option.shape.method.value === method);
    if (!schema) continue;
    server.setRequestHandler(schema, (request, extra) =>
      handler(request.params ?? {}, {
        era: 'legacy',
        signal: extra.signal,
        askedRevision: askedRevision(),
        ping: (signal) => extra.sendRequest({ method: 'ping' }, EmptyResultSchema, { timeout: 1000, signal }),
        clientCapabilities: server.getClientCapabilities(),
        // A listener for progress makes the SDK attach a token.
        ask: (asked) =>
          extra.sendRequest(asked as ServerRequest, ResultSchema, { onprogress() {} }).catch(() => undefined),
        announceChanges: () => announce(extra.sendNotification),
        progress: progressReporter(extra._meta?.progressToken, extra.sendNotification),
        async log(level, data) {
          if (LEVELS.indexOf(level) < lowestLevel) return;
          await extra.sendNotification({ method: 'notifications/message', params: { level, data } });
        },
      }),
    );
  }
  return server;
}
