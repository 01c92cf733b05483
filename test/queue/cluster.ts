/** A Redis of the tests' own on a free loopback port, and the command as real processes. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, vi } from 'vitest';
import { bundleCommand, root } from '../../scripts/bundle.js';
import { scratchFolder } from '../scratch.js';

export const PASSWORD = 'hunter/2@sesame';

export const until = (condition) => vi.waitUntil(condition, { timeout: 40_000, interval: 20 });

/** A server that accepts connections and says nothing. */
export async function silentServer() {
  const server = createServer((socket) => socket.resume().on('error', () => {})).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, close: () => new Promise((resolve) => server.close(resolve)) };
}

export async function freePort() {
  const { port, close } = await silentServer();
  await close();
  return port;
}

export const urlOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

export function cluster() {
  const folder = scratchFolder();
  const running = new Set();

  function start(program, args, env = {}) {
    const child = spawn(program, args, { cwd: folder.root, env: { ...process.env, ZXFOLD_DEBUG: '1', ...env } });
    const run = { stdout: '', stderr: '', kill: (signal) => (child.kill(signal), run.ended) };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (run[stream] += text));
    run.ended = once(child, 'close').then(([code]) => (running.delete(run), Object.assign(run, { code })));
    running.add(run);
    return run;
  }

  const own = {
    folder,
    start: (args, env) => start(process.execPath, ['cli/zxfold.js', ...args], env),
    zxfold: (args, env) => own.start(args, env).ended,
    async startRedis() {
      const settings = { port: own.port, bind: '127.0.0.1', save: '', appendonly: 'no', requirepass: PASSWORD };
      const server = start(
        'redis-server',
        Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
      );
      await until(() => server.stdout.includes('Ready to accept'));
      own.server = server;
    },
    async startWorker() {
      const worker = own.start(['worker', ...own.queue, '--jobs', '1']);
      await until(() => worker.stderr.includes('working for') || worker.code !== undefined);
      return worker;
    },
    count: (list) => own.redis.llen(`bull:zxfold:${list}`),
    /** All keys but BullMQ's few for the queue itself. */
    leftovers: async () =>
      (await own.redis.keys('*')).filter(
        (key) => !/^bull:zxfold:(meta|id|events|marker|stalled|stalled-check)$/.test(key),
      ),
  };

  beforeAll(async () => {
    folder.write('package.json', '{ "type": "module" }');
    symlinkSync(join(root, 'node_modules'), join(folder.root, 'node_modules'));
    own.port = await freePort();
    own.queue = ['--queue', urlOf(own.port)];
    await Promise.all([bundleCommand(join(folder.root, 'cli')), own.startRedis()]);
    own.redis = new Redis({ host: '127.0.0.1', port: own.port, password: PASSWORD }).on('error', () => {});
  });

  afterAll(async () => {
    own.redis?.disconnect();
    await Promise.all([...running].map((run) => run.kill('SIGKILL')));
  });

  return own;
}

export const toffolis = (count, qubits) => [
  `qreg q[${qubits}];`,
  ...Array.from({ length: count }, (_, k) => `ccx ${[0, 1, 3].map((d) => `q[${(2 * k + d) % qubits}]`).join(',')};`),
];
