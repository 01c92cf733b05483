import type fc from 'fast-check';
import { controlled, pauliX, pauliY, pauliZ, rotation } from '../../circuit/gate-matrices.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { phaseMatrix } from '../../synthesize/unitary/blocks.js';
import { haarUnitary } from '../../synthesize/unitary/random.js';
import { between, checkChoices, listOf, upTo } from './choices.js';
import { rangeOf, refuse } from './circuit-options.js';
import type { Span } from './circuit-options.js';
import { pick, shuffled } from './drawn.js';
import { planned } from './planned.js';

/** Simplest first. */
export const unitaryKinds = Object.freeze([
  'identity',
  'diagonal',
  'cyclic',
  'swap-like',
  'permutation',
  'fourier',
  'tensor-product',
  'controlled',
  'repeated-eigenvalues',
  'weyl-edge',
  'haar',
] as const);

/** A family that `unitaries` draws from. */
export type UnitaryKind = (typeof unitaryKinds)[number];

/** The options of `unitaries`. */
export interface UnitaryOptions {
  /** At most 8. Default: 1 to 3. */
  readonly qubits?: Span;
  /** Default: all. */
  readonly kinds?: readonly UnitaryKind[];
  /** How far a matrix may be from its kind, in operator norm. Default: 0, 1e-9, and at times 1e-13 to 1e-4. */
  readonly offsets?: readonly number[];
}

const MOST_QUBITS = 8;
const OFFSETS = [0, 0, 0, 1e-9, 1e-9, 1e-13, 1e-11, 1e-7, 1e-4];
const { PI } = Math;

const permutation = (images: readonly number[]): Matrix =>
  M.tabulate(images.length, images.length, (row, k) => Number(images[k] === row));

const withEigenphases = (phases: readonly number[], random: Random): Matrix => {
  const vectors = haarUnitary(phases.length, random);
  return M.product(vectors, phaseMatrix(phases), M.adjoint(vectors));
};

const localGates = (size: number, random: Random): Matrix =>
  listOf(Math.log2(size), () => haarUnitary(2, random)).reduce(M.kronecker);

const makers: Record<UnitaryKind, (size: number, random: Random) => Matrix> = {
  identity: (size, random) => M.scale(M.identity(size), C.polar(pick(random, [0, PI, PI / 2, 0.7]))),
  diagonal: (size, random) => phaseMatrix(listOf(size, () => pick(random, [0, PI, 7 * random.float()]))),
  cyclic: (size) => permutation(listOf(size, (k) => (k + 1) % size)),
  'swap-like': (size, random) =>
    M.multiply(
      permutation(listOf(size, (k) => (k >> 1) | ((k & 1) * (size / 2)))),
      phaseMatrix(listOf(size, () => (random.below(2) * PI) / 2)),
    ),
  permutation: (size, random) => permutation(shuffled(random, upTo(size))),
  fourier: (size) => M.tabulate(size, size, (j, k) => C.polar((2 * PI * ((j * k) % size)) / size, size ** -0.5)),
  'tensor-product': (size, random) => {
    const low = 2 ** random.below(Math.log2(size));
    return low === 1
      ? localGates(size, random)
      : M.kronecker(haarUnitary(size / low, random), haarUnitary(low, random));
  },
  controlled: (size, random) => controlled(haarUnitary(size / 2, random)),
  'repeated-eigenvalues': (size, random) => {
    const phases = listOf(size - 1, () => pick(random, [0, PI, 1, -1]));
    return withEigenphases([...phases, pick(random, phases)], random);
  },
  'weyl-edge': (size, random) => {
    const paulis = [pauliX(), pauliY(), pauliZ()];
    if (size === 2) return pick(random, paulis);
    const coordinate = (): number => pick(random, [0, 0, PI / 4, -PI / 4, PI / 8, 0.6, 1e-5, 1e-9]);
    const core = paulis.map((pauli) => rotation(M.kronecker(pauli, pauli), -2 * coordinate())).reduce(M.multiply);
    return M.product(localGates(size, random), M.kronecker(M.identity(size / 4), core), localGates(size, random));
  },
  haar: haarUnitary,
};

interface Plan {
  readonly kind: UnitaryKind;
  readonly qubits: number;
  readonly offset: number;
  readonly seed: number;
}

function build({ kind, qubits, offset, seed }: Plan): Matrix {
  const random = seeded(seed);
  const exact = makers[kind](2 ** qubits, random);
  if (offset === 0) return exact;
  const step = listOf(exact.rows, () => offset * (2 * random.float() - 1));
  return M.multiply(withEigenphases(step, random), exact);
}

/** Haar-random unitaries, the degenerate ones at which decompositions divide by zero, and points just beside those. */
export function unitaries(options: UnitaryOptions = {}): fc.Arbitrary<Matrix> {
  const { kinds = unitaryKinds, offsets = OFFSETS } = options;
  const widths = rangeOf('qubits', options.qubits, 1, 3);
  if (widths.max > MOST_QUBITS) refuse(`a unitary can have at most ${MOST_QUBITS} qubits, not ${widths.max}`);
  checkChoices('kinds', kinds, unitaryKinds);
  if (offsets.length === 0 || !offsets.every((offset) => Number.isFinite(offset) && offset >= 0))
    refuse(`offsets must list distances from 0 up, not [${offsets.join(', ')}]`);

  const draw = (random: Random): Plan => ({
    kind: pick(random, kinds),
    qubits: between(random, widths),
    offset: pick(random, offsets),
    seed: random.below(2 ** 30),
  });
  function* simpler(plan: Plan): Generator<Plan> {
    for (let qubits = widths.min; qubits < plan.qubits; qubits++) yield { ...plan, qubits };
    if (plan.offset > 0 && offsets.includes(0)) yield { ...plan, offset: 0 };
    for (const kind of unitaryKinds.slice(0, unitaryKinds.indexOf(plan.kind))) {
      if (kinds.includes(kind)) yield { ...plan, kind };
    }
  }
  return planned({ draw, simpler }, build);
}
