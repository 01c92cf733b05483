/**
 * Small channels, completely. Equal channels can have different Kraus operators, so branches are summed into a density
 * matrix for each value of the bits, and those are compared. A matrix is a state of twice the qubits, the bra above.
 */
import * as Angles from '../../math/angle.js';
import { power } from '../../math/prime-field.js';
import { seeded } from '../../math/random.js';
import { parity } from '../../pauli/pauli-rows.js';
import type { Deadline } from '../deadline.js';
import { evolveModularly, randomResidues, trialsFor } from '../modular.js';
import type { Residues } from '../modular.js';
import { preparation, randomProductState } from '../product-state.js';
import { evolve, gaussianBound, gaussianState, roundingError } from '../simulation.js';
import type { Pair } from '../structure.js';
import { Tape } from '../tape.js';
import { both, leastGap, withZeros } from './channels.js';
import type { Channels, Difference } from './channels.js';
import { doubled, outputsOf, stagesOf } from './mixtures.js';
import type { Entries, Space, Stage } from './mixtures.js';
import { bitOf } from './program.js';

export const WIDEST_DENSITY = 10;

/** Two circuits, ready to be run side by side. */
class Comparison {
  readonly qubits: number;
  readonly stages: Pair<Stage[]>;
  readonly tapes: Tape[];

  constructor(
    readonly channels: Channels,
    readonly deadline: Deadline,
  ) {
    this.qubits = channels.outputs.length;
    this.stages = [stagesOf(channels, 0, deadline), stagesOf(channels, 1, deadline)];
    this.tapes = this.stages.flat().flatMap((stage) => ('tape' in stage ? stage.tape : []));
  }

  /** The bits of an entry's index that are 0 in every input. */
  get zeros(): number {
    return [...this.channels.zeros].reduce((mask, qubit) => mask | (1 << qubit) | (1 << (qubit + this.qubits)), 0);
  }

  get rounding(): number {
    return this.tapes.reduce((sum, tape) => sum + roundingError(tape), 0);
  }

  run<N, V extends Entries<N>>(input: V, space: Space<N, V>): [bigint, Pair<V>][] | undefined {
    const [a, b] = both(this.stages, (stages) => outputsOf(stages, input, this.qubits, space, this.deadline));
    if (!a || !b) return undefined;
    const never = space.blank(input.length);
    return [...new Set([...a.keys(), ...b.keys()])].map((memory) => [
      memory,
      [a.get(memory) ?? never, b.get(memory) ?? never],
    ]);
  }

  runFloats(input: Float64Array): [bigint, Pair<Float64Array>][] | undefined {
    return this.run<number, Float64Array>(input, {
      parts: 2,
      zero: 0,
      blank: (length) => new Float64Array(length),
      add: (a, b) => a + b,
      evolve: (tape, matrix) => evolve(tape, this.deadline, matrix),
    });
  }
}

function agreeExactly(comparison: Comparison): boolean {
  const { qubits, tapes, zeros, deadline } = comparison;
  const trials = trialsFor(
    tapes.flatMap(({ angles }) => angles),
    2 * qubits,
    seeded(8),
  );
  const claim = <N>(residues: Residues<N>): boolean => {
    const { field, half } = residues;
    const zero = field.of(0n);
    const input = randomResidues(2 * qubits, zeros, residues, deadline);
    const outputs = comparison.run<N, N[]>(input, {
      parts: 1,
      zero,
      blank: (length) => Array<N>(length).fill(zero),
      add: field.add,
      evolve: (tape, matrix) => {
        const state = matrix.slice();
        const pairs = evolveModularly(tape, state, residues, deadline) / 2;
        const scale = field.of(power(half, BigInt(pairs), 2n * half - 1n));
        return state.map((entry) => field.multiply(entry, scale));
      },
    });
    return outputs?.every(([, [a, b]]) => a.every((entry, k) => entry === b[k])) ?? false;
  };
  return trials?.surely(claim) ?? false;
}

/** Half the diamond norm is at most half the norm on matrices, times the root of the size of an output beside a reference. */
function boundDistance(comparison: Comparison, accept: number): number {
  const { qubits, zeros, channels, deadline } = comparison;
  const random = seeded(8);
  const factor = 2 ** (qubits + channels.bits.length / 2 - 1);
  const draw = (): number => {
    const input = gaussianState(2 * qubits, random, deadline, zeros);
    const missed = (sum: number, [, [a, b]]: [bigint, Pair<Float64Array>]): number =>
      a.reduce((total, part, k) => total + (part - b[k]) ** 2, sum);
    return comparison.runFloats(input)?.reduce(missed, 0) ?? Infinity;
  };
  return factor * gaussianBound((accept - comparison.rounding) / factor, draw) + comparison.rounding;
}

/** A bound on the distance, if the channels are near enough to be equivalent. */
export function proveByDensity(channels: Channels, deadline: Deadline): number | undefined {
  const comparison = new Comparison(channels, deadline);
  const { tolerance } = channels;
  if (!tolerance || comparison.tapes.some(({ angles }) => angles.some(Angles.isSymbolic))) {
    return agreeExactly(comparison) ? 0 : undefined;
  }
  const bound = boundDistance(comparison, tolerance.accept);
  return bound <= tolerance.accept ? bound : undefined;
}

/** The Pauli on the kept qubits that best shows that two matrices differ at this entry. */
function experimentAt(
  { outputs, bits }: Channels,
  memory: bigint,
  matrices: Pair<Float64Array>,
  entry: number,
): Omit<Difference, 'input'> {
  const size = 2 ** outputs.length;
  const kept = outputs.reduce<number>((mask, output, qubit) => mask | (Number(output === 'kept') << qubit), 0);
  const [ket, x] = [entry % size, (entry % size) ^ Math.floor(entry / size)];
  const subsets = [...Array(size).keys()].filter((subset) => (subset & ~kept) === 0);
  const lettersOf = (z: number): [number, string][] =>
    outputs.flatMap((_, qubit): [number, string][] =>
      ((x | z) >> qubit) & 1 ? [[qubit, 'IXZY'[((x >> qubit) & 1) + 2 * ((z >> qubit) & 1)]]] : [],
    );
  const candidates = subsets.map((z) => {
    const letters = lettersOf(z);
    const ys = letters.filter(([, letter]) => letter === 'Y').length;
    const trace = (matrix: Float64Array): number =>
      subsets.reduce((sum, subset) => {
        const k = subset | (ket & ~kept);
        return sum + (1 - 2 * parity(z & k)) * [1, -1, -1, 1][ys & 3] * matrix[2 * (k + size * (k ^ x)) + (ys & 1)];
      }, 0);
    return { letters, expectations: both(matrices, trace) };
  });
  const outcome = Object.fromEntries(bits.map((bit) => [bit, bitOf(memory, bit)]));
  outputs.forEach((output, qubit) => typeof output === 'number' && (outcome[output] = (ket >> qubit) & 1));
  const gap = ({ expectations: [a, b] }: (typeof candidates)[number]): number => Math.abs(a - b);
  return { outcome, ...candidates.reduce((a, b) => (gap(b) > gap(a) + 1e-13 ? b : a)) };
}

/** Product states span all inputs, and an outcome with a Pauli spans all observables. */
export function refuteByDensity(channels: Channels, attempts: number, deadline: Deadline): Difference | undefined {
  const comparison = new Comparison(channels, deadline);
  const { qubits } = comparison;
  const random = seeded(9);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const input = withZeros(channels, randomProductState(qubits, random));
    const outputs = comparison.runFloats(
      evolve(doubled(new Tape(qubits).append(preparation(input)), deadline), deadline),
    );
    if (!outputs) return undefined;
    let widest = { gap: -1, branch: 0, entry: 0 };
    outputs.forEach(([, [a, b]], branch) =>
      a.forEach((part, k) => {
        if (Math.abs(part - b[k]) > widest.gap) widest = { gap: Math.abs(part - b[k]), branch, entry: k >> 1 };
      }),
    );
    if (widest.gap < 1e-14) continue;
    const found = experimentAt(channels, ...outputs[widest.branch], widest.entry);
    const gap = Math.abs(found.expectations[0] - found.expectations[1]);
    if (gap > leastGap(channels) + comparison.rounding) return { input, ...found };
  }
  return undefined;
}
