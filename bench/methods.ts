// npm run bench:methods -- [FILES]: the stabilizer and matrix-product-state methods. FILES are further Stim files to sample.
import { readFileSync } from 'node:fs';
import { range } from '../src/circuit/build/ranges.js';
import { circuit } from '../src/circuit/circuit.js';
import type { Circuit } from '../src/circuit/circuit.js';
import { gate, measure } from '../src/circuit/operation.js';
import { orThrow } from '../src/failure.js';
import { parseStim } from '../src/formats/stim/read.js';
import { radians } from '../src/math/angle.js';
import { seeded } from '../src/math/random.js';
import { simulate } from '../src/noise/simulate.js';
import type { SimulateOptions } from '../src/simulate/run/options.js';
import { askPeer } from './harness/ask-peer.js';

const SHOTS = 10_000;
const DISTANCES = [11, 25];

const random = seeded(1);

const cliffords = range(100_000).map(() => {
  const [qubit, kind] = [random.below(1000), random.below(3)];
  return kind === 2 ? gate('cx', [qubit, (qubit + 1 + random.below(999)) % 1000]) : gate(kind ? 'h' : 's', [qubit]);
});

const measuredTwice = [0, 1000].flatMap((first) =>
  range(1000).flatMap((qubit) => [gate('h', [qubit]), measure(qubit, first + qubit)]),
);

const angles = () => range(3).map(() => radians(2 * Math.PI * random.float()));

const chain = (layers: number): Circuit =>
  circuit(
    100,
    range(layers).flatMap((layer) => [
      ...range(100).map((qubit) => gate('u3', [qubit], angles())),
      ...range(99).flatMap((qubit) => ((qubit + layer) % 2 ? [] : gate('cx', [qubit, qubit + 1]))),
    ]),
  );

function time(name: string, source: Circuit, options: SimulateOptions): number {
  const start = performance.now();
  const { method, truncationError } = orThrow(simulate(source, options));
  const seconds = (performance.now() - start) / 1000;
  console.log([name, JSON.stringify(options), method, `${seconds.toFixed(2)} s`, truncationError ?? ''].join('\t'));
  return seconds;
}

time('100,000 Clifford gates', circuit(1000, cliffords), { shots: 1000 });
time('measured twice', circuit({ qubits: 1000, bits: 2000 }, [...cliffords, ...measuredTwice]), { shots: 1000 });
time('100,000 Clifford gates', circuit(1000, cliffords), { amplitudes: [0] });
time('chain of 8 layers', chain(8), { shots: 1000 });
time('chain of 12 layers', chain(12), { shots: 1000, maxBond: 32 });

const codes = askPeer<{ source: string; seconds: number }[]>('stim_peers.py', { distances: DISTANCES, shots: SHOTS });
for (const [k, { source, seconds }] of codes.entries()) {
  const code = orThrow(parseStim(source));
  const own = time(`surface code of distance ${DISTANCES[k]}, ${code.operations.length} operations`, code, {
    shots: SHOTS,
  });
  console.log(`Stim takes ${seconds.toFixed(2)} s, and is ${(own / seconds).toFixed(1)} times as fast`);
}
for (const path of process.argv.slice(2)) time(path, orThrow(parseStim(readFileSync(path, 'utf8'))), { shots: SHOTS });
