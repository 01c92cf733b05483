import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import type { IncomingMessage, RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, it } from 'vitest';
import { servePage } from '../../src/cli/page-server.js';

const site = new Map([
  ['index.html', 'the page'],
  ['style.css', 'its style'],
]);
const server = await servePage(site, 0);
afterAll(server.close);

async function ask(options: RequestOptions) {
  const [response] = (await once(request(server.url, options).end(), 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

describe("the playground's server", () => {
  it('serves its files with their types, on loopback', async () => {
    expect(new URL(server.url).hostname).toBe('127.0.0.1');
    expect(await ask({ path: '/' })).toMatchObject({ status: 200, body: 'the page' });
    expect((await ask({ path: '/style.css?v=2' })).headers['content-type']).toBe('text/css; charset=utf-8');
  });

  it('serves nothing else', async () => {
    for (const path of ['/package.json', '/../package.json', '/%2e%2e/package.json', '/%', '/constructor']) {
      expect((await ask({ path })).status, path).toBe(404);
    }
    expect((await ask({ method: 'POST' })).status).toBe(405);
  });

  it('answers only to the names of this machine', async () => {
    const hosts = ['localhost:9000', 'example.test', 'localhost.example.test', '127.0.0.1.example.test'];
    const answers = await Promise.all(hosts.map((host) => ask({ headers: { host } })));
    expect(answers.map(({ status }) => status)).toEqual([200, 403, 403, 403]);
  });

  it('sends the policy that the static page carries, and forbids framing', async () => {
    const html = readFileSync(new URL('../../playground/static/index.html', import.meta.url), 'utf8');
    const [policy] = /default-src 'none'[^"]+/.exec(html) ?? [];
    expect((await ask({})).headers['content-security-policy']).toBe(`${policy}; frame-ancestors 'none'`);
  });

  it('says what to do about a port that is taken', async () => {
    await expect(servePage(site, Number(new URL(server.url).port))).rejects.toThrow(/in use.*--port/);
  });
});
