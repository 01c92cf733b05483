// npm run bench:startup: what a run in a new process costs, and what a web page has to fetch.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Command } from 'commander';
import { parseJobs } from '../src/cli/option-values.js';
import { table } from '../src/cli/table.js';
import { commaList } from './harness/circuit-files.js';
import { machine } from './harness/machine.js';

const command = new Command('npm run bench:startup --')
  .argument('[files...]', 'circuits to optimize; default: examples/adder.qasm')
  .option('--goals <costs>', 'with commas between', commaList, ['t'])
  .option('--efforts <levels>', 'with commas between', commaList, ['fast', 'default'])
  .option('--runs <count>', 'of each command, of which the median counts', parseJobs, 9)
  .option('--bare', 'pass on no environment variables; some, such as NODE_EXTRA_CA_CERTS, slow down Node itself')
  .parse();
const { goals, efforts, runs, bare } = command.opts<{
  goals: string[];
  efforts: string[];
  runs: number;
  bare?: boolean;
}>();
const files = command.args.length > 0 ? command.args : [join(import.meta.dirname, '../examples/adder.qasm')];

function milliseconds(args: readonly string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env: bare ? {} : process.env, encoding: 'utf8' });
  if (status !== 0) command.error(stderr, { exitCode: 2 });
  return performance.now() - start;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const zxfold = (...args: string[]) => ({
  label: `zxfold ${args.join(' ')}`,
  args: [join(import.meta.dirname, 'cli/zxfold.js'), ...args],
});
const lines = [
  { label: 'node -e 0', args: ['-e', '0'] },
  zxfold('--version'),
  ...files.flatMap((file) =>
    goals.flatMap((goal) => efforts.map((effort) => zxfold('optimize', file, '--goal', goal, '--effort', effort))),
  ),
];

// By turns, so that a busy spell of the machine falls on all alike.
const rounds = Array.from({ length: runs }, () => lines.map(({ args }) => milliseconds(args)));
const times = lines.map((_, k) => median(rounds.map((round) => round[k])));
const rows = lines.map(({ label }, k) => [label, times[k].toFixed(0), (times[k] / times[0]).toFixed(1)]);
console.log(`${machine()}\n\n${table([['command', 'ms', 'ratio'], ...rows])}`);

// By its address, so that esbuild does not become a part of this program.
const { bundleForPage } = await import(new URL('../scripts/bundle.js', import.meta.url).href);
const { code } = await bundleForPage();
const [minified, gzipped] = [Buffer.from(code), gzipSync(code)].map(({ length }) => Math.round(length / 1000));
console.log(`parseQasm, optimize and verify for a browser: ${minified} kB minified, ${gzipped} kB gzipped`);
