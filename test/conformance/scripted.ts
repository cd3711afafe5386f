import { CHECKS } from '../../src/conformance/checks/index.js';
import { TOUR } from '../../src/conformance/checks/shared/tour.js';
import { runPlan } from '../../src/conformance/framework/run.js';
import { byId } from './support.js';

const serverInfo = { name: 'scripted', version: '1' };

/**
 * A server in memory, which costs no process and obeys a fake clock. A handler gets the params and the connection
 * (`id`, `send`, `fail`, `end`, and its `number` from 1), and sends nothing if it returns nothing.
 */
export function scripted(handlers = {}, capabilities = {}) {
  const known = {
    initialize: () => ({ protocolVersion: '2025-11-25', capabilities, serverInfo }),
    ping: () => ({}),
    ...handlers,
  };
  const dialer = {
    kind: 'stdio',
    name: 'scripted',
    secrets: [],
    dialled: 0,
    dial({ message, end }) {
      const number = ++dialer.dialled;
      const send = (fields) => message(Buffer.from(JSON.stringify({ jsonrpc: '2.0', ...fields })));
      async function answer({ id, method, params }) {
        if (id === undefined || !method) return;
        const fail = (code) => send({ id, error: { code, message: 'No' } });
        const result = await (known[method] ? known[method](params, { id, send, fail, end, number }) : fail(-32601));
        if (result) send({ id, result });
      }
      return {
        send({ body }) {
          queueMicrotask(() => answer(JSON.parse(body)));
          return { abort() {} };
        },
        async close() {},
      };
    },
  };
  return dialer;
}

/** The results of these checks, run in this order, by id. */
export async function resultsOn(dialer, ids, revision = '2025-11-25') {
  const checks = ids.map((id) => CHECKS.find((check) => check.id === id));
  return byId(await runPlan(dialer, { checks, revision, tour: TOUR }));
}

export const statusOn = async (dialer, id, revision?) => (await resultsOn(dialer, [id], revision))[id].status;
