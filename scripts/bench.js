// node scripts/bench.js NAME [ARGUMENTS]: bundles the programs in bench/ as the command is bundled, and runs one.
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileCommand, bundlePrograms, root } from './bundle.js';

// As deep as bench/ and scripts/, so that paths from `import.meta.dirname` still hold.
// Each run has its own, so that starting one benchmark does not disturb another.
const outdir = mkdtempSync(join(root, '.build-'));
process.on('exit', () => rmSync(outdir, { recursive: true, force: true }));
// Each is bundled under its key, side by side with the others.
const programs = {
  applications: 'bench/applications.ts',
  batch: 'bench/batch.ts',
  certificates: 'bench/certificates.ts',
  compare: 'bench/compare.ts',
  conformance: 'bench/conformance.ts',
  'conformance-job': 'bench/conformance/job.ts',
  formats: 'bench/formats.ts',
  methods: 'bench/methods.ts',
  'optimize-job': 'bench/compare/job.ts',
  'pattern-job': 'bench/patterns/job.ts',
  patterns: 'bench/patterns.ts',
  photonics: 'bench/photonics.ts',
  'report-peak': 'bench/harness/report-peak.ts',
  scale: 'bench/scale.ts',
  scoreboard: 'bench/scoreboard.ts',
  simulate: 'bench/simulate.ts',
  startup: 'bench/startup.ts',
  synthesis: 'bench/synthesis.ts',
  verify: 'bench/verify.ts',
  'verify-job': 'bench/verify/job.ts',
};
await Promise.all([bundlePrograms(programs, outdir), compileCommand(join(outdir, 'cli'))]);

// npm starts scripts in the package's folder, but paths in the arguments are from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
const [name] = process.argv.splice(2, 1);
await import(pathToFileURL(join(outdir, `${name}.js`)).href);
