/** The manual's code, run as a user would run it: in a project of its own that holds the built package. */
import { execFile, spawn } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { bundleLibrary, bundlePlayground, compileCommand, root } from '../../scripts/bundle.js';
import { env } from '../package/user.js';
import { freePort, until } from '../queue/cluster.js';
import { scratchFolder } from '../scratch.js';
import { codeSpans, pages, shellLines } from './pages.js';

const folder = scratchFolder();
const installed = folder.path('node_modules/zxfold');
const PATH = [folder.path('node_modules/.bin'), env.PATH].join(delimiter);

/** Runs a program, expects it to succeed, and gives its output. */
async function run(cwd, program, ...args) {
  const { error, stdout, stderr } = await new Promise((resolve) => {
    const options = { cwd, env: { ...env, PATH }, maxBuffer: 2 ** 26, timeout: 300_000 };
    execFile(program, args, options, (error, stdout, stderr) => resolve({ error, stdout, stderr })).stdin.end();
  });
  expect(error?.code ?? error?.signal ?? 0, `${program} ${args.at(-1)}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const servers = [];
afterAll(() => servers.forEach((server) => server.kill('SIGKILL')));

/** Starts a program that stays, and waits until it says that it is ready. */
async function serve(ready, program, ...args) {
  const server = spawn(program, args, { cwd: folder.root, env: { ...env, PATH } });
  servers.push(server);
  let said = '';
  let failure;
  server.on('error', (error) => (failure = error));
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (said += text));
  await until(() => said.includes(ready) || failure || server.exitCode !== null);
  expect(said, `${program}: ${failure}`).toContain(ready);
}

let redis;

/** Whatever Redis a page names, its code gets ours. */
const onOurRedis = (code) => code.replace(/rediss?:\/\/[^\s'"`]*/g, redis);

const tool = (name) => join(root, 'node_modules/.bin', name);

/** A folder with the files that the pages take for the reader's own. */
function desk(name) {
  cpSync(join(import.meta.dirname, 'files'), folder.path(name), { recursive: true });
  cpSync(join(root, 'examples'), folder.path(`${name}/examples`), { recursive: true });
  for (const file of ['in.qasm', 'examples/adder.qasm']) {
    cpSync(folder.path(`${name}/${file}`), folder.path(`${name}/circuits/${basename(file)}`));
  }
  symlinkSync(folder.path('node_modules'), folder.path(`${name}/node_modules`));
  return folder.path(name);
}

beforeAll(async () => {
  const dist = join(installed, 'dist');
  folder.write('package.json', '{ "private": true, "type": "module" }');
  mkdirSync(folder.path('node_modules/.bin'), { recursive: true });
  for (const name of readdirSync(join(root, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    symlinkSync(join(root, 'node_modules', name), folder.path(`node_modules/${name}`));
  }
  for (const name of ['package.json', 'schema.json', 'examples']) {
    cpSync(join(root, name), join(installed, name), { recursive: true });
  }
  await Promise.all([
    bundleLibrary(dist),
    compileCommand(join(dist, 'cli')),
    bundlePlayground(join(dist, 'playground')),
    // `npm run typecheck` checks the source.
    run(root, tool('tsc'), '--noCheck', '--outDir', join(dist, 'types'), '--project', 'tsconfig.build.json'),
  ]);
  symlinkSync(join(installed, manifest.bin.zxfold), folder.path('node_modules/.bin/zxfold'));

  const port = String(await freePort());
  redis = `redis://127.0.0.1:${port}`;
  await serve('Ready to accept', 'redis-server', '--port', port, '--bind', '127.0.0.1', '--save', '');
  await serve('working for', 'zxfold', 'worker', '--queue', redis, '--jobs', '1');
});

describe('the TypeScript blocks', () => {
  const snippets = pages.flatMap(({ path, blocks }) =>
    blocks
      .filter(({ language }) => language === 'ts')
      .map(({ code, line }) => ({ code, name: `${path.replace(/^docs\/|\.md$/g, '')}-${line}.test.ts` })),
  );
  let home;

  beforeAll(() => {
    home = desk('typescript');
    for (const { code, name } of snippets) {
      const ending = code.includes("from 'vitest'") ? '' : "\n(await import('vitest')).test('ends', () => {});\n";
      folder.write(`typescript/snippets/${name}`, onOurRedis(code) + ending);
    }
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], skipLibCheck: true };
    folder.write('typescript/tsconfig.json', JSON.stringify({ compilerOptions, include: ['snippets'] }));
  });

  it.concurrent('compile under strict settings', () => run(home, tool('tsc'), '--noEmit'));

  it.concurrent('run to their ends', async () => {
    const files = snippets.map(({ name }) => `snippets/${name}`);
    const flags = ['--silent', '--no-isolate', '--maxWorkers=1', '--testTimeout=0', '--reporter=dot'];
    expect(await run(home, tool('vitest'), 'run', ...flags, ...files)).toContain(`${files.length} passed`);
  });
});

describe('the command lines', () => {
  const options = new Map();
  const flagsOf = (text) => text.match(/(?<![\w-])--?[a-z][a-z-]*/g) ?? [];

  beforeAll(async () => {
    const list = (await run(folder.root, 'zxfold', '--help')).match(/^Commands:\n([^]*?)\n\n/m)[1];
    for (const [, command] of list.matchAll(/^ {2}(?!help)(\w+)/gm)) {
      const help = await run(folder.root, 'zxfold', command, '--help');
      options.set(command, flagsOf(help.match(/^ {2}-\S*(?: --\S+)?/gm).join(' ')));
    }
  });

  it('name only real commands and options, in blocks and in prose', () => {
    const calls = pages.flatMap((page) =>
      [...shellLines(page), ...codeSpans(page.prose)].flatMap((line) =>
        Array.from(line.replace(/"[^"]*"|'[^']*'/g, '').matchAll(/\bzxfold ([a-z]+)((?:(?! [|&;]).)*)/g), (call) => [
          page.path,
          ...call,
        ]),
      ),
    );
    const isReal = ([, , command, rest]) =>
      options.has(command) && flagsOf(rest).every((flag) => options.get(command).includes(flag));
    expect(calls.length).toBeGreaterThan(options.size);
    expect(calls.filter((call) => !isReal(call))).toEqual([]);
  });

  it('cover every command and option', () => {
    const manual = pages.filter(({ path }) => !path.startsWith('docs/api/')).map(({ text }) => text);
    const mentioned = new Set(flagsOf(manual.join('\n')));
    const reference = pages.find(({ path }) => path === 'docs/cli.md').text;
    expect([...options.keys()].filter((command) => !reference.includes(`zxfold ${command}`))).toEqual([]);
    expect([...options.values()].flat().filter((flag) => flag !== '-h' && !mentioned.has(flag))).toEqual([]);
  });

  // The others wait for a person, or need Python. The worker above, test/package and test/playground run their like.
  const endsAlone = (line) => !/python|zxfold (worker|playground(?! --out-dir))/i.test(line);
  const scripts = pages
    .map((page) => [page.path, shellLines(page).filter((line) => /^(npx )?zxfold /.test(line) && endsAlone(line))])
    .filter(([, lines]) => lines.length > 0);

  it.concurrent.each(scripts)('of %s succeed, in their order', async (path, lines) => {
    const home = desk(path.replace(/\W/g, '-'));
    for (const line of lines) await run(home, 'bash', '-o', 'pipefail', '-c', onOurRedis(line).replace(/^npx /, ''));
  });
});
