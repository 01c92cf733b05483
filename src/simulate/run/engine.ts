/** What a method of simulation offers to `simulate`, and how a later subject adds methods and effects. */
import type { Circuit } from '../../circuit/circuit.js';
import type { Effect, Gate } from '../../circuit/operation.js';
import type { Composite } from '../../circuit/operators/operator.js';
import type { Complex } from '../../math/complex.js';
import type { Matrix } from '../../math/matrix.js';
import type { Random } from '../../math/random.js';
import type { Threads } from '../vector/team.js';

/** It has no symbol, and its condition, if any, has been tested. Blocks are flattened before an engine sees them. */
export type Unitary = Gate | Composite;

/**
 * A mutable state that is private to one run. In a matrix or an outcome, the first listed qubit is the low bit.
 * A method leaves out the optional members that it cannot offer. A refusal is thrown, with `cannotSimulate`.
 */
export interface State {
  /** The same frozen array comes back for each branch of a run, so it can key a `WeakMap` of fused gates. */
  run(stretch: readonly Unitary[]): void;
  /** Any small square matrix. The state is not renormalized. */
  applyMatrix?(matrix: Matrix, qubits: readonly number[]): void;
  /** ρ ↦ Σ K·ρ·K†, not renormalized. A state that has this is mixed, and a reset does not branch it. */
  applyKraus?(operators: readonly Matrix[], qubits: readonly number[]): void;
  /** The chance that measuring the qubit gives 1. */
  probabilityOfOne(qubit: number): number;
  /** Projects onto an outcome that has this probability, which is not 0, and renormalizes. */
  collapse(qubit: number, outcome: 0 | 1, probability: number): void;
  /**
   * Prepares once to draw many outcomes of these distinct qubits. A draw depends on nothing but its `random`, which is
   * the shot's own. The state does not change while the sampler is in use.
   */
  sampler(qubits: readonly number[]): (random: Random) => bigint;
  /** The probability of each outcome of these distinct qubits, by index. Without it, they are found by collapsing. */
  marginal?(qubits: readonly number[]): Float64Array;
  /** How many outcomes of these qubits are possible, as a power of two, if that is cheap to tell. */
  randomBits?(qubits: readonly number[]): number;
  /** ⟨P⟩, where letter k of `paulis`, one of X, Y and Z, acts on `qubits[k]`. */
  expectation(paulis: string, qubits: readonly number[]): number;
  /** With its true phase. The circuit's own global phase is the caller's business. */
  amplitude?(index: bigint): Complex;
  /** A copy of all amplitudes, as a column. */
  vector?(): Matrix;
  /** The density matrix of these qubits, as a copy. */
  reduced?(qubits: readonly number[]): Matrix;
  /** The Schmidt coefficients between these qubits and the rest, largest first, or `undefined` to go by `reduced`. */
  schmidt?(qubits: readonly number[]): Float64Array | undefined;
  /** The entanglement entropy of these qubits in bits, for a state whose Schmidt coefficients are all equal. */
  flatEntropy?(qubits: readonly number[]): number;
  /** The widest bond that is stored now. */
  bondDimension?(): number;
  /** The weight that truncation has discarded so far: an estimate of 1 − fidelity. */
  truncationError?(): number;
  /** 1 − fidelity is at most this. */
  truncationBound?(): number;
  /** Σ weight·P|ψ⟩ as a new state, not normalized. With `overlap`, it gives gradients by the adjoint method. */
  timesObservable?(terms: readonly PauliTerm[]): State;
  /** ⟨this|M|ket⟩ for a small matrix M and a state of the same engine. Neither state changes. */
  overlap?(ket: State, matrix: Matrix, qubits: readonly number[]): Complex;
  clone(): State;
  /** Called once the state is no longer needed, for memory that the garbage collector does not see. */
  release?(): void;
}

export interface PauliTerm {
  readonly weight: number;
  /** Letter k, one of X, Y and Z, acts on `qubits[k]`. */
  readonly paulis: string;
  readonly qubits: readonly number[];
}

export interface EngineSettings {
  readonly precision: 'double' | 'single';
  /** The widest bond that a matrix product state keeps. Without it, the engine chooses. */
  readonly maxBond?: number;
  /** The share of its squared norm that a matrix product state may discard at each cut. Without it, none. */
  readonly bondCutoff?: number;
  /** For an engine that can use them: `workerThreads(jobs)`, from src/node/threads.ts. */
  readonly threads?: Threads;
}

/** All that a run may ask of its state. */
export interface Workload {
  readonly qubits: number;
  readonly unitaries: readonly Unitary[];
  readonly effects: readonly Effect[];
}

export interface Engine {
  /** As in the option `method`: `statevector`, `stabilizer`, `mps`, `density`. */
  readonly name: string;
  /** Why it cannot run this, as a clause such as "t is not a Clifford gate". Memory is not judged here. */
  objection(workload: Workload, settings: EngineSettings): string | undefined;
  /** The most that one state takes. */
  bytes(workload: Workload, settings: EngineSettings): number;
  /** The most that one state can take on any machine, if the engine has such a limit. */
  readonly mostBytes?: number;
  /** Whether it is sure to discard nothing on this workload. An engine that leaves this out always is. */
  isExact?(workload: Workload, settings: EngineSettings): boolean;
  /** |0…0⟩ */
  start(qubits: number, settings: EngineSettings): State;
  /** From a normalized column of amplitudes, which it does not keep. */
  load?(vector: Matrix, settings: EngineSettings): State;
}

/** One way that an effect can go. */
export interface Alternative {
  readonly probability: number;
  /** The new value of the effect's bits, low bit first, if it writes them. */
  readonly value?: bigint;
  /** Takes the state this way, and leaves it normalized. Without it, the state stays as it is. */
  apply?(state: State): void;
}

/**
 * What an effect does, given the state, which it only reads, and the value of its bits. The probabilities sum to 1.
 * Shots are shared out among the alternatives, and exact results sum over them: a channel is one alternative on a
 * mixed state, and one for each Kraus operator on a pure state, which makes trajectories.
 */
export type Meaning = (state: State, value: bigint) => readonly Alternative[];

export interface Extension {
  /** One that has the name of a core engine takes its place. */
  readonly engines?: readonly Engine[];
  /** An equal circuit, for effects that have a meaning only together. */
  rewrite?(circuit: Circuit): Circuit;
  /** Asked once for each effect in a circuit. `undefined` for one that it does not know. It may throw a refusal. */
  meaningOf?(effect: Effect): Meaning | undefined;
  /**
   * The names of the methods to try, best first, each with the reason to report, or `undefined` to leave it to the
   * core. The first that has no objection and fits in memory runs. `shots` is missing when results must be exact.
   */
  prefer?(
    workload: Workload,
    shots: number | undefined,
  ): readonly (readonly [method: string, why: string])[] | undefined;
}
