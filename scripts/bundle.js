import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

export const root = join(import.meta.dirname, '..');

const shared = { absWorkingDir: root, bundle: true, format: 'esm', target: 'es2023', logLevel: 'warning' };

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** What threads run, by the name of its bundle. */
const workers = { worker: 'src/node/worker.ts', 'job-worker': 'src/node/job-worker.ts' };

// tinypool finds its own worker's file beside itself, and the packages of a queue are optional.
const UNBUNDLED = ['tinypool', 'bullmq', 'ioredis'];

// The CommonJS build of fp-ts cannot be tree-shaken.
const alias = { 'fp-ts/lib': 'fp-ts/es6' };

/** The source of each subpath of the package, with the name that users import and that of its bundle. */
export const subpaths = Object.entries(exports)
  .filter(([, { types }]) => types)
  .map(([subpath, paths]) => ({
    name: subpath.replace('.', 'zxfold'),
    in: paths.types.replace(/^\.\/dist\/types\/(.*)\.d\.ts$/, '$1.ts'),
    out: paths.default.replace(/^\.\/dist\/(.*)\.js$/, '$1'),
  }));

/**
 * The library, for Node and the browser. Its dependencies stay imports, so that users share one copy of them, and its
 * subpaths share chunks, so that there is one `ZxfoldError` and one of each rule.
 */
export const bundleLibrary = (outdir) =>
  build({
    ...shared,
    entryPoints: [
      ...subpaths.map((subpath) => ({ in: subpath.in, out: subpath.out })),
      ...Object.entries(workers).map(([name, source]) => ({ in: source, out: `node/${name}` })),
    ],
    outdir,
    platform: 'neutral',
    packages: 'external',
    external: ['node:*'],
    splitting: true,
    chunkNames: 'chunks/[hash]',
  });

/** Node programs that start quickly: they hold what they use of their dependencies, and `import()` stays lazy. */
export const bundlePrograms = (entryPoints, outdir) =>
  build({
    ...shared,
    entryPoints,
    outdir,
    platform: 'node',
    splitting: true,
    metafile: true,
    external: UNBUNDLED,
    alias,
    // commander is CommonJS, and requires Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
  });

function licenceOf(folder) {
  const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace('node_modules/', '')}\n\n${readFileSync(join(root, folder, file), 'utf8')}`;
}

function writeLicences({ inputs }, outdir) {
  const folders = Object.keys(inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  writeFileSync(join(outdir, 'THIRD-PARTY-LICENSES'), [...new Set(folders)].map(licenceOf).join('\n\n'));
}

/** The whole command as the one function that src/cli/compiled.ts calls. A module in it still runs only once imported. */
async function bundleScript(outdir) {
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: ['src/cli/entry.ts'],
    platform: 'node',
    format: 'cjs',
    external: UNBUNDLED,
    alias,
    define: { 'import.meta': 'importMeta' },
    // Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 500,
    banner: { js: "(function (require, importMeta, importPackage) { 'use strict'; const module = {};" },
    footer: { js: 'return module.exports; })' },
    metafile: true,
    write: false,
  });
  // A script that comes from bytecode has no `import()` of its own.
  const text = outputFiles[0].text.replace(/\bimport\((?=\s*")/g, 'importPackage(');
  mkdirSync(outdir, { recursive: true });
  writeFileSync(join(outdir, 'command.js'), text);
  return metafile;
}

const bundleAlone = (entry, outfile) => build({ ...shared, entryPoints: [entry], outfile, platform: 'node' });

/** The command, as `zxfold.js`, with the licences of the packages inside it. */
export async function bundleCommand(outdir) {
  const [metafile] = await Promise.all([
    bundleScript(outdir),
    bundleAlone('src/cli/zxfold.ts', join(outdir, 'zxfold.js')),
    bundlePrograms(workers, outdir),
  ]);
  // V8 would take the bytecode of an earlier script, if that was of the same length.
  for (const name of readdirSync(outdir)) if (name.endsWith('.bytecode')) rmSync(join(outdir, name));
  writeLicences(metafile, outdir);
}

/** The command with its bytecode for this version of Node, which makes it start sooner. */
export async function compileCommand(outdir) {
  const warmUp = join(outdir, 'warm-up.mjs');
  await Promise.all([bundleCommand(outdir), bundleAlone('scripts/warm-up.ts', warmUp)]);
  execFileSync(process.execPath, [warmUp], { stdio: 'inherit', env: { ...process.env, NODE_OPTIONS: '' } });
  rmSync(warmUp);
}

/** What a web page gets that parses, optimizes and verifies: its code, and the sources that have a part in it. */
export async function bundleForPage() {
  const { outputFiles, metafile } = await build({
    ...shared,
    stdin: { contents: "export { optimize, parseQasm, verify } from './src/index.ts';", resolveDir: root },
    platform: 'browser',
    minify: true,
    metafile: true,
    write: false,
  });
  const [{ inputs, imports }] = Object.values(metafile.outputs);
  const sources = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  return { code: outputFiles[0].text, sources, imports };
}

/** The playground's files. Its script is no module and holds its worker as text, so that it also runs from disk. */
export async function bundlePlayground(outdir) {
  const script = { ...shared, format: 'iife', platform: 'browser', minify: true, alias };
  const worker = await build({ ...script, entryPoints: ['playground/worker/main.ts'], write: false, metafile: true });
  const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) };
  await build({ ...script, entryPoints: { playground: 'playground/page/main.ts' }, outdir, define });
  cpSync(join(root, 'playground/static'), outdir, { recursive: true });
  cpSync(join(root, 'LICENSE'), join(outdir, 'LICENSE'));
  writeLicences(worker.metafile, outdir);
}
