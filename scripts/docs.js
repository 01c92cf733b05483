// npm run docs: writes the generated pages and pictures of docs/. With --check it only says which are stale.
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from './bundle.js';

// As deep as scripts/, so that packages resolve and paths from `import.meta.dirname` still hold.
const outdir = mkdtempSync(join(root, '.build-'));
process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
const outfile = join(outdir, 'docs.js');
await build({
  absWorkingDir: root,
  entryPoints: ['scripts/docs/generate.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
await import(pathToFileURL(outfile).href);
