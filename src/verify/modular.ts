/**
 * Exact simulation. Without the Hadamard's 1/√2, which only scales the whole, every amplitude is a polynomial in one
 * root of unity and in an exponential of each symbol. Modulo a prime that has such a root, with random values for the
 * exponentials, equal polynomials stay equal and unequal ones all but surely stay apart (Schwartz and Zippel).
 */
import type { PrimitiveSink } from '../circuit/primitives.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { fieldWithRoot, power, primeFactors, randomBelow } from '../math/prime-field.js';
import { seeded } from '../math/random.js';
import type { Random } from '../math/random.js';
import { gcd } from '../math/rational.js';
import type { Deadline } from './deadline.js';
import type { Finding } from './miter.js';
import { preparation, trialState } from './product-state.js';
import { Tape } from './tape.js';

/** Primes are tried until the chance that each of them hid a difference is below 2^-40. */
const CONFIDENCE_BITS = 40;

/** Products of residues stay exact in a double for primes up to twice this. */
const SMALL = 2n ** 25n;

const WIDEST_WITH_BIGINTS = 18;
const LONGEST_ORDER = 2n ** 1024n;

const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;

interface Arithmetic<N> {
  readonly of: (residue: bigint) => N;
  readonly random: () => N;
  readonly add: (a: N, b: N) => N;
  readonly subtract: (a: N, b: N) => N;
  readonly multiply: (a: N, b: N) => N;
}

/** One prime's arithmetic, with values for the symbols. */
export interface Residues<N> {
  readonly field: Arithmetic<N>;
  /** e^(i·angle) */
  readonly exponential: (angle: Angle) => bigint;
  readonly half: bigint;
}

/** An identity between amplitudes, as checked modulo one prime. */
type Claim = <N>(residues: Residues<N>) => boolean;

const withNumbers = (prime: number, random: Random): Arithmetic<number> => ({
  of: Number,
  random: () => 1 + random.below(prime - 1),
  add: (a, b) => (a + b >= prime ? a + b - prime : a + b),
  subtract: (a, b) => (a < b ? a - b + prime : a - b),
  multiply: (a, b) => (a * b - Math.floor((a * b) / prime) * prime) | 0,
});

const withBigints = (prime: bigint, random: Random): Arithmetic<bigint> => ({
  of: (residue) => residue,
  random: () => 1n + randomBelow(prime - 1n, random),
  add: (a, b) => (a + b) % prime,
  subtract: (a, b) => (a - b + prime) % prime,
  multiply: (a, b) => (a * b) % prime,
});

/** Runs the tape on the state, in place, with each Hadamard √2 too large. Returns how many there were. */
export function evolveModularly<N>(
  tape: Tape,
  state: N[],
  { field, exponential }: Residues<N>,
  deadline: Deadline,
): number {
  const size = state.length;
  const [zero, one] = [field.of(0n), field.of(1n)];
  let hadamards = 0;
  const eachWith = (mask: number, visit: (index: number) => void): void => {
    if (size > 1024) deadline.check();
    for (let index = mask; index < size; index = (index + 1) | mask) visit(index);
  };
  const flip = (mask: number, bit: number): void =>
    eachWith(mask, (k) => {
      const high = state[k];
      state[k] = state[k ^ bit];
      state[k ^ bit] = high;
    });
  const scale = (mask: number, factor: N): void => eachWith(mask, (k) => (state[k] = field.multiply(state[k], factor)));
  const sink: PrimitiveSink = {
    h: (qubit) => {
      hadamards++;
      eachWith(1 << qubit, (k) => {
        const low = state[k ^ (1 << qubit)];
        state[k ^ (1 << qubit)] = field.add(low, state[k]);
        state[k] = field.subtract(low, state[k]);
      });
    },
    x: (qubit) => flip(1 << qubit, 1 << qubit),
    cx: (control, target) => flip((1 << control) | (1 << target), 1 << target),
    p: (qubit, angle) => scale(1 << qubit, field.of(exponential(angle))),
    cz: (a, b) => scale((1 << a) | (1 << b), field.subtract(zero, one)),
  };
  tape.play(sink, deadline);
  return hadamards;
}

/** A random vector, in which the qubits of the mask `zeros` are |0⟩. */
export function randomResidues<N>(qubits: number, zeros: number, { field }: Residues<N>, deadline: Deadline): N[] {
  const state = Array<N>(2 ** qubits).fill(field.of(0n));
  for (let k = 0; k < state.length; k++) {
    if ((k & 0xfff) === 0) deadline.check();
    if ((k & zeros) === 0) state[k] = field.random();
  }
  return state;
}

/** That the tape only rescales a random vector in which the qubits of the mask are |0⟩. */
export const rescales =
  (tape: Tape, zeros: number, deadline: Deadline): Claim =>
  (residues) => {
    const { field } = residues;
    const before = randomResidues(tape.qubits, zeros, residues, deadline);
    const state = before.slice();
    evolveModularly(tape, state, residues, deadline);
    return state.every((after, k) => field.multiply(after, before[0]) === field.multiply(before[k], state[0]));
  };

export interface Trials {
  /** A claim that fails for one prime is false. */
  readonly once: (claim: Claim) => boolean;
  readonly surely: (claim: Claim) => boolean;
}

/** Tests claims about states of this many qubits that these angles make, unless one is a float or they are too fine. */
export function trialsFor(used: readonly Angle[], qubits: number, random: Random): Trials | undefined {
  const angles = [...new Set(used)];
  if (angles.some(({ radians }) => radians !== 0)) return undefined;
  const terms = angles.flatMap((angle) => angle.terms);
  const order = angles.reduce((n, { pi }) => (n > LONGEST_ORDER ? n : lcm(n, 2n * BigInt(pi.den))), 8n);
  const unit = terms.reduce((n, { coefficient }) => lcm(n, BigInt(coefficient.den)), 1n);
  const multiples = used
    .flatMap((angle) => angle.terms)
    .map(({ coefficient }) => (BigInt(coefficient.num) * unit) / BigInt(coefficient.den));
  const degree = multiples.reduce((sum, k) => sum + (k < 0n ? -k : k), 4n);
  const low = order * degree < 2n ** 15n ? SMALL : (order * degree) << 48n;
  const factors = low > LONGEST_ORDER ? undefined : primeFactors(order);
  if (!factors || (low > SMALL && qubits > WIDEST_WITH_BIGINTS)) return undefined;

  const once = (claim: Claim): boolean => {
    const { prime, root } = fieldWithRoot(order, factors, low, random);
    const values = new Map(terms.map(({ symbol }) => [symbol, 1n + randomBelow(prime - 1n, random)]));
    const raised = (base: bigint, num: number | bigint, den: number | bigint, scale: bigint): bigint =>
      power(base, ((((BigInt(num) * scale) / BigInt(den)) % (prime - 1n)) + prime - 1n) % (prime - 1n), prime);
    const known = new Map<Angle, bigint>();
    const exponential = (angle: Angle): bigint => {
      const value =
        known.get(angle) ??
        angle.terms.reduce(
          (product, { symbol, coefficient: { num, den } }) =>
            (product * raised(values.get(symbol) ?? 1n, num, den, unit)) % prime,
          raised(root, angle.pi.num, angle.pi.den, order / 2n),
        );
      known.set(angle, value);
      return value;
    };
    const half = (prime + 1n) / 2n;
    return low === SMALL
      ? claim({ field: withNumbers(Number(prime), random), exponential, half })
      : claim({ field: withBigints(prime, random), exponential, half });
  };

  const bitsPerPrime = Math.min(CONFIDENCE_BITS, Math.log2(Number(low / degree)));
  const rounds = Array.from({ length: Math.ceil(CONFIDENCE_BITS / bitsPerPrime) });
  return { once, surely: (claim) => rounds.every(() => once(claim)) };
}

/** Decides a tape with no float angle. A symbolic one that is not the identity is left for values to refute. */
export function decideModularly(tape: Tape, deadline: Deadline): Finding | undefined {
  const random = seeded(3);
  const trials = trialsFor(tape.angles, tape.qubits, random);
  if (!trials) return undefined;
  if (trials.surely(rescales(tape, 0, deadline))) return { kind: 'identity', error: 0 };
  if (tape.angles.some(Angles.isSymbolic)) return undefined;

  for (let attempt = 0; attempt < 64; attempt++) {
    const input = preparation(trialState(attempt, tape.qubits, random));
    const thereAndBack = tape.play(new Tape(tape.qubits).append(input), deadline).append(input, true);
    if (!trials.once(rescales(thereAndBack, ~0, deadline))) return { kind: 'moves', input, distance: 0 };
  }
  return undefined;
}
