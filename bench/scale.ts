// npm run bench:scale: whether time grows in proportion to the number of gates, through the command line.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { parseSeconds, parseWholeNumber } from '../src/cli/option-values.js';
import { table } from '../src/cli/table.js';
import { seeded } from '../src/math/random.js';
import { machine, mebibytes } from './harness/machine.js';

const QUBITS = 50;
const GATES = ['h', 'x', 's', 'sdg', 't', 'tdg', 'cx', 'cx'];
const MOST_RATIO = 15;
const MOST_BYTES = 2e9;

const { gates, seed, verify, timeout } = new Command('npm run bench:scale --')
  .option('--gates <count>', 'in the smaller circuit; the larger has ten times as many', parseWholeNumber, 100_000)
  .option('--seed <number>', 'of the random circuits', parseWholeNumber, 1)
  .option('--timeout <seconds>', 'for each circuit', parseSeconds, 600)
  .option('--no-verify', 'leave out the proof')
  .parse()
  .opts();

function randomSource(length: number): string {
  const random = seeded(seed);
  const lines = Array.from({ length }, () => {
    const [name, qubit] = [GATES[random.below(GATES.length)], random.below(QUBITS)];
    return name === 'cx'
      ? `cx q[${qubit}],q[${(qubit + 1 + random.below(QUBITS - 1)) % QUBITS}];`
      : `${name} q[${qubit}];`;
  });
  return `OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[${QUBITS}];\n${lines.join('\n')}\n`;
}

const flags = ['--effort', 'fast', ...(verify ? [] : ['--no-verify'])];

function measure(folder: string, length: number) {
  const input = join(folder, 'in.qasm');
  writeFileSync(input, randomSource(length));
  const node = ['--import', pathToFileURL(join(import.meta.dirname, 'report-peak.js')).href];
  const args = [
    join(import.meta.dirname, 'cli/zxfold.js'),
    'optimize',
    input,
    '-o',
    join(folder, 'out.qasm'),
    '--json',
  ];
  const start = performance.now();
  const { status, output, error } = spawnSync(process.execPath, [...node, ...args, ...flags], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: Math.ceil(timeout * 1000),
  });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${length} gates: ${error?.message ?? output[2]}`);
  return { ...JSON.parse(output[1]!), length, wall, peak: Number(output[3]) };
}

const folder = mkdtempSync(join(tmpdir(), 'zxfold-scale-'));
try {
  const [small, large] = [gates, 10 * gates].map((length) => measure(folder, length));
  const line = ({ length, wall, seconds, peak, before, after, verdict }: typeof small) => [
    length,
    wall.toFixed(2),
    seconds.toFixed(2),
    mebibytes(peak),
    before.t,
    after.t,
    verdict ?? 'not verified',
  ];
  const ratio = large.wall / small.wall;
  console.log(`${machine()}\nzxfold optimize ${flags.join(' ')}, on random Clifford+T gates over ${QUBITS} qubits\n`);
  console.log(
    table([
      ['gates', 'whole command, s', 'optimize alone, s', 'peak MiB', 'T before', 'T after', 'verdict'],
      line(small),
      line(large),
    ]),
  );
  console.log(
    `time ratio ${ratio.toFixed(1)} (at most ${MOST_RATIO}); of optimize alone ${(large.seconds / small.seconds).toFixed(1)}`,
  );
  console.log(`peak memory ${(large.peak / 1e9).toFixed(2)} GB (at most ${MOST_BYTES / 1e9})`);
  if (!(ratio <= MOST_RATIO && large.peak <= MOST_BYTES)) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
