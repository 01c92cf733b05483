// Permanents, hafnians and torontonians beside The Walrus, on the same matrices. Each side takes its best of a few warm runs.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pythonFor } from '../scripts/python.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { permanent } from '../src/photonic/fock/permanent.js';
import { hafnian, loopHafnian, torontonian } from '../src/photonic/gaussian/matrix-functions.js';
import { machine } from './harness/machine.js';

const REPEATS = 3;
const MOST_RATIO = 2;
const MOST_ERROR = 1e-6;

const random = seeded(1);
const square = (size: number) => M.tabulate(size, size, () => C.of(random.float() - 0.5, random.float() - 0.5));
const plusMirror = (m: M.Matrix, mirror: typeof M.adjoint) => M.add(m, mirror(m));
const symmetric = plusMirror(square(24), M.transpose);
const hermitian = M.add(M.scale(plusMirror(square(24), M.adjoint), C.of(0.03)), M.scale(M.identity(24), C.of(0.5)));

const cases = [
  { name: 'permanent', matrix: square(24), run: permanent },
  { name: 'hafnian', matrix: symmetric, run: hafnian },
  { name: 'loop hafnian', matrix: symmetric, run: loopHafnian },
  { name: 'torontonian', matrix: hermitian, run: (m: M.Matrix) => C.of(torontonian(m)) },
];

interface Timing {
  readonly seconds: number;
  readonly value: C.Complex;
}

function timed(run: () => C.Complex): Timing {
  const value = run();
  const times = Array.from({ length: REPEATS }, () => {
    const start = performance.now();
    run();
    return (performance.now() - start) / 1000;
  });
  return { value, seconds: Math.min(...times) };
}

const input = JSON.stringify({
  repeats: REPEATS,
  cases: cases.map(({ name, matrix }) => ({ name, size: matrix.rows, re: [...matrix.re], im: [...matrix.im] })),
});
const script = join(import.meta.dirname, '../bench/peers/photonics_peers.py');
const walrus = JSON.parse(execFileSync(pythonFor('bench'), [script], { input, encoding: 'utf8' })) as {
  version: string;
  threads: number;
  results: Timing[];
};

console.log(`${machine()}\nzxfold on 1 thread; The Walrus ${walrus.version} with numba on ${walrus.threads}\n`);
console.log('| 24×24 complex | zxfold | The Walrus | Ratio | Relative difference |\n| --- | --- | --- | --- | --- |');
const milliseconds = ({ seconds }: Timing) => `${(1000 * seconds).toFixed(1)} ms`;
cases.forEach(({ name, matrix, run }, k) => {
  const [ours, theirs] = [timed(() => run(matrix)), walrus.results[k]];
  const ratio = ours.seconds / theirs.seconds;
  const error = C.abs(C.subtract(ours.value, theirs.value)) / C.abs(theirs.value);
  console.log(
    `| ${[name, milliseconds(ours), milliseconds(theirs), ratio.toFixed(2), error.toExponential(0)].join(' | ')} |`,
  );
  if (!(ratio <= MOST_RATIO && error <= MOST_ERROR)) process.exitCode = 1;
});
