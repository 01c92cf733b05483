// node scripts/bench.js NAME [ARGUMENTS]: bundles the programs in bench/ as the command is bundled, and runs one.
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileCommand, bundlePrograms, root } from './bundle.js';

// As deep as bench/ and scripts/, so that paths from `import.meta.dirname` still hold.
// Each run has its own, so that starting one benchmark does not disturb another.
const outdir = mkdtempSync(join(root, '.build-'));
process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
const programs = [
  'compare',
  'applications',
  'batch',
  'scale',
  'startup',
  'formats',
  'scoreboard',
  'conformance',
  'optimize-job',
  'conformance-job',
  'report-peak',
  'verify',
  'verify-job',
  'synthesis',
  'methods',
  'patterns',
  'pattern-job',
  'simulate',
  'photonics',
];
await Promise.all([
  bundlePrograms(
    programs.map((name) => `bench/${name}.ts`),
    outdir,
  ),
  compileCommand(join(outdir, 'cli')),
]);

// npm starts scripts in the package's folder, but paths in the arguments are from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
const [name] = process.argv.splice(2, 1);
await import(pathToFileURL(join(outdir, `${name}.js`)).href);
