import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

export const root = join(import.meta.dirname, '..');

const shared = { absWorkingDir: root, bundle: true, format: 'esm', target: 'es2023', logLevel: 'warning' };

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const WORKER = 'src/node/worker.ts';

/** The source of each subpath of the package, by the name of its bundle. */
const subpaths = Object.values(exports)
  .filter(({ types }) => types)
  .map((paths) => ({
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
    entryPoints: [...subpaths, { in: WORKER, out: 'node/worker' }],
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
    // It finds its own worker's file beside itself.
    external: ['tinypool'],
    // The CommonJS build of fp-ts cannot be tree-shaken.
    alias: { 'fp-ts/lib': 'fp-ts/es6' },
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

/** The command, as `zxfold.js`, with the licences of the packages inside it. */
export async function bundleCommand(outdir) {
  const { metafile } = await bundlePrograms({ zxfold: 'src/cli/zxfold.ts', worker: WORKER }, outdir);
  writeLicences(metafile, outdir);
}

/** The playground's files. Its script is no module and holds its worker as text, so that it also runs from disk. */
export async function bundlePlayground(outdir) {
  const script = { ...shared, format: 'iife', platform: 'browser', minify: true, alias: { 'fp-ts/lib': 'fp-ts/es6' } };
  const worker = await build({ ...script, entryPoints: ['playground/worker/main.ts'], write: false, metafile: true });
  const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) };
  await build({ ...script, entryPoints: { playground: 'playground/page/main.ts' }, outdir, define });
  cpSync(join(root, 'playground/static'), outdir, { recursive: true });
  cpSync(join(root, 'LICENSE'), join(outdir, 'LICENSE'));
  writeLicences(worker.metafile, outdir);
}
