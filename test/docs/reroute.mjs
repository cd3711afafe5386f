// Loaded into the commands under test: whatever they ask of another host goes to the loopback models instead.
import http from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';

const { fetch } = globalThis;
const { request } = http;
const isLocal = ({ hostname }) => ['127.0.0.1', 'localhost'].includes(hostname);

globalThis.fetch = (input, init) => {
  const url = new URL(input instanceof Request ? input.url : input);
  if (isLocal(url)) return fetch(input, init);
  const headers = new Headers(init?.headers);
  headers.set('x-meant-for', url.href);
  return fetch(process.env.MODELS_URL, { ...init, headers });
};

for (const client of [http, https]) {
  const own = client.request;
  client.request = (url, options, ...rest) =>
    url instanceof URL && !isLocal(url)
      ? request(
          process.env.MODELS_URL,
          { ...options, headers: { ...options.headers, 'x-meant-for': url.href } },
          ...rest,
        )
      : own(url, options, ...rest);
}
syncBuiltinESMExports();
