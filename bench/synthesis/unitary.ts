// The section of bench:synthesis on KAK and Shannon decomposition, beside Qiskit.
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import * as M from '../../src/math/matrix.js';
import type { Matrix } from '../../src/math/matrix.js';
import { seeded } from '../../src/math/random.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { unitary } from '../../src/synthesize/unitary/checked.js';
import { haarUnitary } from '../../src/synthesize/unitary/random.js';
import { askPeer } from '../harness/ask-peer.js';

interface Outcome {
  readonly cnots: number[];
  /** The largest Frobenius distance from the matrix, with no phase aligned. */
  readonly error: number;
  /** CPU time for one matrix. */
  readonly seconds: number;
}

const SHANNON_MARGIN = 1.1;

/** Both tools go over each group once to warm up, and then so many times on the clock. */
const PASSES = 3;

function ours(matrices: readonly Matrix[]): Outcome {
  const pass = () => matrices.map((matrix) => orThrow(unitary(matrix)));
  const circuits = pass();
  const start = process.cpuUsage();
  for (let k = 0; k < PASSES; k++) pass();
  const { user, system } = process.cpuUsage(start);
  return {
    cnots: circuits.map((made) => costs(made).twoQubit),
    error: Math.max(...circuits.map((made, k) => M.distance(unitaryOf(made), matrices[k]))),
    seconds: (user + system) / 1e6 / PASSES / matrices.length,
  };
}

function qiskit(groups: readonly (readonly Matrix[])[]): Outcome[] {
  const plain = groups.map((group) => group.map(({ re, im }) => [[...re], [...im]]));
  return askPeer('unitary_peers.py', { passes: PASSES, groups: plain });
}

function groupsFor(seed: number): (readonly [string, Matrix[]])[] {
  const random = seeded(seed);
  const many = (count: number, make: () => Matrix) => Array.from({ length: count }, make);
  const local = () => M.kronecker(haarUnitary(2, random), haarUnitary(2, random));
  const [cx, swap] = [gates.cx(0, 1), gates.swap(0, 1)].map((gate) => unitaryOf(circuit(2, [gate])));
  const dressed = (core: Matrix) => M.product(local(), core, local());
  const rzz = () => unitaryOf(circuit(2, [gates.rzz(0.1 + random.float(), 0, 1)]));
  return [
    ['KAK, Haar', many(500, () => haarUnitary(4, random))],
    ['KAK, one-qubit gates', many(100, local)],
    ['KAK, one CNOT', many(100, () => dressed(cx))],
    ['KAK, two CNOTs', many(100, () => dressed(M.product(cx, local(), cx)))],
    ['KAK, controlled rotation', many(100, () => dressed(rzz()))],
    ['KAK, iSWAP class', many(50, () => dressed(M.multiply(swap, cx)))],
    ['KAK, swap class', many(50, () => dressed(swap))],
    ...[3, 4, 5, 6].map(
      (n) => [`Shannon, ${n} qubits`, many(3 * 3 ** (6 - n), () => haarUnitary(2 ** n, random))] as const,
    ),
  ];
}

/** Prints the table, and tells whether KAK's counts equal Qiskit's, Shannon's are within 10%, and all are accurate. */
export function unitarySection(seed = 1): boolean {
  const groups = groupsFor(seed);
  const peers = qiskit(groups.map(([, matrices]) => matrices));
  console.log('CPU time on one thread after a warm-up pass, from a matrix to a circuit. Errors are Frobenius norms.\n');
  console.log("| Matrices | Count | CNOTs | Qiskit's | Equal | Error | Qiskit's | ms each | Qiskit's | Time ratio |");
  console.log(`|${' --- |'.repeat(10)}`);
  const met = groups.map(([name, matrices], k) => {
    const both = [ours(matrices), peers[k]];
    const [own, peer] = both;
    const equal = own.cnots.filter((count, j) => count === peer.cnots[j]).length;
    const cells = [
      name,
      matrices.length,
      ...both.map(({ cnots }) => Number((cnots.reduce((a, b) => a + b) / cnots.length).toFixed(2))),
      equal,
      ...both.map(({ error }) => error.toExponential(0)),
      ...both.map(({ seconds }) => (1000 * seconds).toFixed(2)),
      (own.seconds / peer.seconds).toFixed(1),
    ];
    console.log(`| ${cells.join(' | ')} |`);
    const isCheap =
      matrices[0].rows === 4
        ? equal === matrices.length
        : own.cnots.every((count, j) => count <= SHANNON_MARGIN * peer.cnots[j]);
    return isCheap && own.error < 1e-9;
  });
  const short = groups.filter((_, k) => !met[k]).map(([name]) => name);
  console.log(short.length > 0 ? `\nFalls short: ${short.join('; ')}` : '\nEvery CNOT count meets its target.');
  return short.length === 0;
}
