/** Serves a fixed set of files to this machine alone. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { ZxfoldError } from '../failure.js';
import { codeOf } from '../node/file-failure.js';

/** Contents by file name. A request only ever looks a name up here, so no path reaches the file system. */
export type Site = ReadonlyMap<string, string>;

export interface PageServer {
  readonly url: string;
  readonly close: () => Promise<void>;
}

const LOOPBACK = '127.0.0.1';

/** Another name here means that some web site has pointed its own at this machine. Any port will do: it may be a tunnel's. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

const HEADERS: OutgoingHttpHeaders = {
  // index.html repeats this for other servers, but for the last part, which only a header can say.
  'content-security-policy':
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; style-src 'self'; img-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-cache',
  allow: 'GET, HEAD',
};

function answer(
  site: Site,
  { method, url = '', headers }: IncomingMessage,
): [status: number, body: string, type?: string] {
  if (!OWN_HOST.test(headers.host ?? '')) return [403, `Open this page as ${LOOPBACK} or localhost.\n`];
  if (method !== 'GET' && method !== 'HEAD') return [405, 'Only GET and HEAD are served.\n'];
  const name = url.split('?')[0].slice(1) || 'index.html';
  const body = site.get(name);
  return body === undefined ? [404, 'There is no such file.\n'] : [200, body, TYPES[extname(name)]];
}

/** Port 0 takes any that is free. */
export async function servePage(site: Site, port: number): Promise<PageServer> {
  const server = createServer((request, response) => {
    const [status, body, type = 'text/plain'] = answer(site, request);
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const reason = codeOf(error) === 'EADDRINUSE' ? 'it is in use' : String(codeOf(error) ?? error);
    const message = `cannot listen on port ${port}: ${reason}. Choose another with --port, or --port 0 for any free one`;
    throw new ZxfoldError({ kind: 'port', message });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, // Only a pipe's address is a string.
    close: async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
