// npm run bench:batch: the command on a folder of distinct circuits, pinned to one core and to two. Linux only.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { parseQubits } from '../src/cli/meaning-options.js';
import { parseJobs, parseWholeNumber } from '../src/cli/option-values.js';
import { table } from '../src/cli/table.js';
import { seeded } from '../src/math/random.js';
import { commaList } from './harness/circuit-files.js';
import { machine, mebibytes } from './harness/machine.js';

const LEAST_SPEEDUP = 1.7;
/** Of the peak memory in the second half of the files, over that in the first. */
const MOST_GROWTH = 1.2;
const FIFTHS = [1, 2, 3, 4, 5];

const command = new Command('npm run bench:batch --')
  .option('--files <count>', 'how many circuits', parseWholeNumber, 1000)
  .option('--qubits <count>', 'of each circuit', parseJobs, 8)
  .option('--gates <count>', 'of each circuit', parseJobs, 1000)
  .option('--effort <level>', 'as for optimize', 'fast')
  .option('--cores <counts>', 'with commas between', commaList, ['1', '2'])
  .parse();
const { files, qubits, gates, effort, cores } = command.opts<{
  files: number;
  qubits: number;
  gates: number;
  effort: string;
  cores: string[];
}>();

const GATES = [['h', 1], ['s', 1], ['t', 1], ['tdg', 1], ['cx', 2], ['cx', 2], ['cz', 2], ['ccx', 3]] as const; // prettier-ignore

function randomSource(seed: number): string {
  const random = seeded(seed);
  const lines = Array.from({ length: gates }, () => {
    const [name, arity] = GATES[random.below(GATES.length)];
    const operands = new Set<string>();
    while (operands.size < Math.min(arity, qubits)) operands.add(`q[${random.below(qubits)}]`);
    return `${name} ${[...operands].join()};\n`;
  });
  return `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[${qubits}];\n${lines.join('')}`;
}

const root = mkdtempSync(join(tmpdir(), 'zxfold-batch-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));
mkdirSync(join(root, 'in'));
const sources = new Set<string>();
for (let seed = 0; sources.size < files; seed++) sources.add(randomSource(seed));
[...sources].forEach((source, k) => writeFileSync(join(root, 'in', `${k}.qasm`), source));

const statusOf = (pid: number | 'self'): string => readFileSync(`/proc/${pid}/status`, 'utf8');
const outputsIn = (folder: string): string[] => readdirSync(folder).filter((name) => name.endsWith('.qasm'));

/** Linux lists cores as the command lists qubits. */
const allowedCores = parseQubits(/^Cpus_allowed_list:\s*(\S+)/m.exec(statusOf('self'))?.[1] ?? '0');

/** Pinning holds V8's compiler and collector threads to the same cores, which `--jobs` alone does not. */
function startPinned(pins: readonly number[], inputs: readonly string[], out: string) {
  const zxfold = [process.execPath, join(import.meta.dirname, 'cli/zxfold.js'), 'optimize', ...inputs];
  const options = ['--out-dir', out, '--jobs', String(pins.length), '--effort', effort];
  return spawn('taskset', ['-c', pins.join(), ...zxfold, ...options], { stdio: ['ignore', 'ignore', 'pipe'] });
}

/** What the machine gives with nothing shared: the mean seconds of two processes, each with a core and half the files. */
async function measureApart(): Promise<number> {
  const start = performance.now();
  const paths = outputsIn(join(root, 'in')).map((name) => join(root, 'in', name));
  const ends = [0, 1].map(async (half) => {
    const inputs = paths.filter((_, k) => k % 2 === half);
    const child = startPinned([allowedCores[half]], inputs, join(root, `half-${half}`));
    child.stderr.resume();
    await once(child, 'close');
    if (child.exitCode !== 0) command.error(`half of the files ended with exit code ${child.exitCode}`);
    return (performance.now() - start) / 1000;
  });
  const [first, second] = await Promise.all(ends);
  return (first + second) / 2;
}

async function measure(count: number, out: string) {
  if (count > allowedCores.length) command.error(`this machine has fewer than ${count} cores`, { exitCode: 2 });
  mkdirSync(out, { recursive: true });
  const start = performance.now();
  const child = startPinned(allowedCores.slice(0, count), [join(root, 'in')], out);
  let report = '';
  child.stderr.on('data', (text) => (report += String(text)));
  const samples: { share: number; bytes: number }[] = [];
  const sampling = setInterval(() => {
    const kibibytes = child.pid && child.exitCode === null && /^VmRSS:\s*(\d+)/m.exec(statusOf(child.pid))?.[1];
    if (kibibytes) samples.push({ share: outputsIn(out).length / files, bytes: 1024 * Number(kibibytes) });
  }, 250);
  await once(child, 'close');
  clearInterval(sampling);
  const seconds = (performance.now() - start) / 1000;
  if (child.exitCode !== 0 || !report.includes('every output is proved')) command.error(report);
  const peak = (from: number, to: number): number =>
    Math.max(0, ...samples.filter(({ share }) => share >= from && share <= to).map(({ bytes }) => bytes));
  const hash = createHash('sha256');
  for (const name of outputsIn(out).sort()) hash.update(readFileSync(join(out, name)));
  return { count, seconds, peak, outputs: hash.digest('hex') };
}

const runs = [];
for (const count of cores) runs.push(await measure(Number(count), join(root, `out-${count}`)));
const rerun = await measure(Number(cores[0]), join(root, `out-${cores[0]}`));

const [first] = runs;
const rows = runs.map(({ count, seconds, peak }) => [
  count,
  seconds.toFixed(1),
  (first.seconds / seconds).toFixed(2),
  ...FIFTHS.map((fifth) => mebibytes(peak((fifth - 1) / 5, fifth / 5))),
]);
console.log(`${machine()}\n${files} circuits of ${gates} gates on ${qubits} qubits, effort ${effort}, all proved`);
console.log('The last five columns are the most resident memory in each fifth of the files, in MiB.\n');
console.log(table([['cores', 'seconds', 'speed-up', ...FIFTHS.map((fifth) => `${20 * fifth}%`)], ...rows]));
console.log(`a rerun, which skips every file: ${rerun.seconds.toFixed(2)} s`);

const [one, two] = [1, 2].map((count) => runs.find((run) => run.count === count));
if (one && two) {
  const apart = await measureApart();
  console.log(`two separate processes: ${apart.toFixed(1)} s, a speed-up of ${(one.seconds / apart).toFixed(2)}`);
}
const misses = [
  runs.some(({ outputs }) => outputs !== first.outputs) && 'the outputs depend on the number of cores',
  one &&
    two &&
    one.seconds / two.seconds < LEAST_SPEEDUP &&
    `two cores are under ${LEAST_SPEEDUP} times as fast as one`,
  runs.some(({ peak }) => peak(0.5, 1) > MOST_GROWTH * peak(0, 0.5)) && 'memory grows with the number of files',
].filter((miss) => typeof miss === 'string');
if (misses.length > 0) command.error(misses.join('\n'));
