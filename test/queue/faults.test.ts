import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { qasm } from '../cli/run.js';
import { scratchFolder } from '../scratch.js';
import { cluster, freePort, PASSWORD, silentServer, toffolis, until, urlOf } from './cluster.js';

const own = cluster();
const { folder, zxfold } = own;

const names = Array.from({ length: 16 }, (_, k) => `c${String(k).padStart(2, '0')}.qasm`);
mkdirSync(join(folder.root, 'in'));
names.forEach((name, k) => folder.write(`in/${name}`, qasm(...toffolis(6 + k, 5 + (k % 3)))));

const circuitsIn = (name) =>
  readdirSync(join(folder.root, name))
    .filter((file) => !file.startsWith('.zxfold'))
    .map((file) => [file, readFileSync(join(folder.root, name, file), 'utf8')]);

it('with no worker there is a notice, and Ctrl-C withdraws the waiting jobs', async () => {
  for (const args of [
    ['optimize', 'in', '--out-dir', 'never'],
    ['simulate', 'in/c00.qasm', '--shots', '100'],
  ]) {
    const submitter = own.start([...args, ...own.queue]);
    await until(() => submitter.stderr.includes('no worker is connected'));
    expect(await own.count('wait')).toBeGreaterThan(1);
    expect((await submitter.kill('SIGINT')).code).toBe(130);
    expect(await own.leftovers()).toEqual([]);
    expect(submitter.stderr).not.toContain('sesame');
  }
});

it('with a worker killed mid-job and all of Redis lost once, every input has exactly one correct output', async () => {
  const local = zxfold(['optimize', 'in', '--out-dir', 'local', '--jobs', '1']);
  const [victim, survivor] = await Promise.all([own.startWorker(), own.startWorker()]);
  const submitter = own.start(['optimize', 'in', '--out-dir', 'out', '--json', ...own.queue]);
  await until(async () => (await own.count('active')) === 2);
  await own.server.kill('SIGKILL');
  await own.startRedis();
  // Redis came back empty, so these are jobs that were sent again. Each worker holds one.
  await until(async () => (await own.count('active')) === 2);
  await victim.kill('SIGKILL');

  const { code, stdout, stderr } = await submitter.ended;
  expect(code, stderr).toBe(0);
  expect(stderr).not.toContain('optimized here');
  expect(JSON.parse(stdout).files.map(({ name, status }) => [name, status])).toEqual(
    names.map((name) => [name, 'optimized']),
  );
  await local;
  expect(circuitsIn('out').map(([name]) => name)).toEqual(names);
  expect(circuitsIn('out')).toEqual(circuitsIn('local'));
  const verified = await zxfold(['verify', 'in', 'out', '--json', ...own.queue]);
  expect(JSON.parse(verified.stdout).summary).toMatchObject({ total: 16, equivalent: 16 });

  expect((await survivor.kill('SIGTERM')).code).toBe(0);
  expect(await own.leftovers()).toEqual([]);
  expect(stdout + stderr + survivor.stderr).not.toContain('sesame');
});

describe.concurrent('a queue that cannot be used gives exit code 2, the reason, and no password', () => {
  const bare = () => `redis://127.0.0.1:${own.port}`;
  const cases = [
    [
      'nothing listens',
      async () => ['optimize', 'in', '--out-dir', 'never', '--queue', urlOf(await freePort())],
      'refused',
    ],
    ['a wrong password', () => ['worker', '--queue', urlOf(own.port, 'sesame-2')], 'password is wrong'],
    ['no password', () => ['verify', 'in', 'in', '--queue', bare()], 'needs a password'],
    ['no such database', () => ['worker', '--queue', `${urlOf(own.port)}/99`], 'out of range'],
  ];
  it.each(cases)('%s', async (_, args, reason) => {
    const { code, stdout, stderr } = await zxfold([...(await args()), '--json']);
    expect([code, JSON.parse(stdout).error.message]).toEqual([2, expect.stringContaining(reason)]);
    expect(stdout + stderr).not.toContain('sesame');
  });

  it('a server that never answers', async () => {
    const { port, close } = await silentServer();
    const { code, stderr } = await zxfold(['simulate', 'in/c00.qasm', '--queue', urlOf(port)]).finally(close);
    expect([code, stderr]).toEqual([2, expect.stringContaining('no answer in 4 s')]);
    expect(stderr).not.toContain('sesame');
  });

  it('the password may come from the environment', async () => {
    const worker = own.start(['worker', '--queue', bare()], { ZXFOLD_QUEUE_PASSWORD: PASSWORD });
    await until(() => worker.stderr.includes('working for'));
    expect((await worker.kill('SIGINT')).code).toBe(0);
  });
});

it('a worker can be stopped just as Redis goes away', async () => {
  const worker = await own.startWorker();
  const [, { code }] = await Promise.all([own.server.kill('SIGKILL'), worker.kill('SIGTERM')]);
  expect(code).toBe(0);
});

const apart = scratchFolder();

it('without BullMQ the command says what to install', () => {
  cpSync(join(folder.root, 'cli'), apart.root, { recursive: true });
  apart.write('package.json', '{ "type": "module" }');
  // An empty folder hides any copy further up.
  mkdirSync(join(apart.root, 'node_modules/bullmq'), { recursive: true });
  const { status, stderr } = spawnSync(process.execPath, [join(apart.root, 'zxfold.js'), 'worker', ...own.queue]);
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining('npm install bullmq ioredis')]);
});
