// node scripts/mutants.js [--hunt] [FILES]: breaks the registered rules, one fault at a time, and reports the faults
// that their soundness properties miss. FILES is a regular expression on paths. --hunt searches harder for inputs that expose the
// survivors, and adds them to property-tests/rule-examples.jsonl.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { root } from './bundle.js';
import { instrument } from './mutants/instrument.js';
import { testMutants } from './mutants/trial.js';

const mutants = [];
const plugin = {
  name: 'mutants',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const file = relative(root, path).replaceAll('\\', '/');
      if (!/^rules\/(circuit|pattern|zx|zxw|zw)\/|^rules\/decompose\/lower/.test(file)) return undefined;
      return { contents: instrument(file, readFileSync(path, 'utf8'), mutants), loader: 'ts' };
    }),
};

// As deep as property-tests/, so that paths from `import.meta.url` still hold.
const outfile = join(root, '.build', 'mutants.js');
await build({
  stdin: {
    contents: "import './seed.ts'; export * from './rule-soundness.ts';",
    resolveDir: join(root, 'property-tests'),
  },
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  // seed.ts is imported for its effect.
  ignoreAnnotations: true,
  plugins: [plugin],
});

const options = process.argv.slice(2);
process.exitCode = await testMutants(mutants, () => import(pathToFileURL(outfile).href), {
  hunt: options.includes('--hunt'),
  only: options.find((option) => !option.startsWith('--')) ?? '',
});
