/** Clifford circuits of thousands of qubits, on the packed tableau. */
import { nameOf } from '../../circuit/operation.js';
import { cannotSimulate } from '../../failure.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import { parity } from '../../pauli/pauli-rows.js';
import { Tableau } from '../../pauli/tableau.js';
import type { Engine, State, Unitary } from '../run/engine.js';
import { cliffordOf, PhasedState, play } from './clifford.js';
import type { Clifford } from './clifford.js';
import { certainOutcome, entropy, expectation, project } from './measurement.js';
import { marginalOf, outcomeSpace, samplerOf } from './outcomes.js';

type Event = readonly Unitary[] | { readonly qubit: number; readonly outcome: number };

/** All that has happened to a state, latest first. Clones share what they have in common. */
interface History {
  readonly latest: Event;
  readonly before: History | undefined;
}

const MOST_LISTED = 26;

const notClifford = (unitary: Unitary): string => `${nameOf(unitary)} is not a Clifford gate`;

const stepsOf = (unitary: Unitary): Clifford =>
  cliffordOf(unitary) ?? cannotSimulate(`the stabilizer method cannot go on: ${notClifford(unitary)}`);

const HALF_ROOT = Math.SQRT1_2;
const COSINES = [1, HALF_ROOT, 0, -HALF_ROOT, -1, -HALF_ROOT, 0, HALF_ROOT];
const eighthRoot = (k: number): Complex => C.of(COSINES[k & 7], COSINES[(k + 6) & 7]);

/** A tableau has no global phase, and a state that has one is slower. So it is built only when asked, by replay. */
class Amplitudes {
  private readonly state: PhasedState;
  private eighths = 0;
  /** What is left of the gates' phases, beside whole eighths of a turn. */
  private radians = 0;
  private seen: History | undefined;

  constructor(qubits: number) {
    this.state = new PhasedState(qubits);
  }

  catchUp(history: History | undefined): this {
    const missed: Event[] = [];
    for (let at = history; at && at !== this.seen; at = at.before) missed.push(at.latest);
    this.seen = history;
    for (const event of missed.reverse()) {
      if ('outcome' in event) this.state.project(event.qubit, event.outcome);
      else for (const unitary of event) this.apply(stepsOf(unitary), unitary.qubits);
    }
    return this;
  }

  at(index: bigint): Complex {
    const digits = index.toString(2);
    const found = this.state.amplitude((qubit) => Number(digits.at(-1 - qubit) === '1'));
    if (!found) return C.zero;
    return C.multiply(eighthRoot(found.eighths + this.eighths), C.polar(this.radians, 2 ** (-found.halvings / 2)));
  }

  private apply(clifford: Clifford, qubits: readonly number[]): void {
    play(clifford, qubits, this.state);
    const whole = Math.round(clifford.radians / (Math.PI / 4));
    this.eighths = (this.eighths + whole) & 7;
    this.radians += clifford.radians - (whole * Math.PI) / 4;
  }
}

class StabilizerState implements State {
  private amplitudes: Amplitudes | undefined;

  constructor(
    private readonly tableau: Tableau,
    private history?: History,
  ) {}

  run(stretch: readonly Unitary[]): void {
    for (const unitary of stretch) play(stepsOf(unitary), unitary.qubits, this.tableau);
    this.history = { latest: stretch, before: this.history };
  }

  probabilityOfOne(qubit: number): number {
    return certainOutcome(this.tableau, qubit) ?? 0.5;
  }

  collapse(qubit: number, outcome: 0 | 1): void {
    if (certainOutcome(this.tableau, qubit) !== undefined) return;
    project(this.tableau, qubit, outcome);
    this.history = { latest: { qubit, outcome }, before: this.history };
  }

  sampler(qubits: readonly number[]): (random: Random) => bigint {
    return samplerOf(outcomeSpace(this.tableau, qubits));
  }

  marginal(qubits: readonly number[]): Float64Array {
    requireListable(qubits.length, `the outcomes of ${qubits.length} qubits`);
    return marginalOf(outcomeSpace(this.tableau, qubits), qubits.length);
  }

  randomBits(qubits: readonly number[]): number {
    return outcomeSpace(this.tableau, qubits).directions.length;
  }

  expectation(paulis: string, qubits: readonly number[]): number {
    return expectation(this.tableau, paulis, qubits);
  }

  amplitude(index: bigint): Complex {
    this.amplitudes ??= new Amplitudes(this.tableau.qubits);
    return this.amplitudes.catchUp(this.history).at(index);
  }

  vector(): Matrix {
    const { qubits } = this.tableau;
    requireListable(qubits, `the amplitudes of ${qubits} qubits`);
    const possible = this.marginal([...Array(qubits).keys()]);
    return M.tabulate(possible.length, 1, (index) => possible[index] && this.amplitude(BigInt(index)));
  }

  /** ρ = Σ ⟨P⟩·P / 2^k, over all Paulis P on the k qubits. */
  reduced(qubits: readonly number[]): Matrix {
    requireListable(2 * qubits.length, `the entries of a density matrix of ${qubits.length} qubits`);
    const size = 2 ** qubits.length;
    const density = M.zeros(size);
    for (let x = 0; x < size; x++) {
      for (let z = 0; z < size; z++) {
        const letters = qubits.map((_, k) => 'IXZY'[((x >> k) & 1) + 2 * ((z >> k) & 1)]);
        const weight = this.expectation(letters.join(''), qubits) / size;
        if (weight === 0) continue;
        const ys = letters.filter((letter) => letter === 'Y').length;
        for (let column = 0; column < size; column++) {
          const { re, im } = eighthRoot(2 * ys + 4 * parity(column & z));
          density.re[(column ^ x) * size + column] += weight * re;
          density.im[(column ^ x) * size + column] += weight * im;
        }
      }
    }
    return density;
  }

  flatEntropy(qubits: readonly number[]): number {
    return entropy(this.tableau, qubits);
  }

  clone(): State {
    return new StabilizerState(this.tableau.copy(), this.history);
  }
}

function requireListable(bits: number, what: string): void {
  if (bits > MOST_LISTED) cannotSimulate(`${what} are too many to list: 2^${bits}, and the limit is 2^${MOST_LISTED}`);
}

export const stabilizerEngine: Engine = {
  name: 'stabilizer',
  objection({ unitaries, effects }) {
    const other = unitaries.find((unitary) => !cliffordOf(unitary));
    if (other) return notClifford(other);
    return effects.some(({ name }) => name === 'kraus') ? 'a kraus channel is not a Pauli channel' : undefined;
  },
  bytes: ({ qubits }) => 2 * qubits * (8 * Math.ceil(qubits / 32) + 1),
  start: (qubits) => new StabilizerState(new Tableau(qubits)),
};
