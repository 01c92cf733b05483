/** The judge. It multiplies by the table's matrices and nothing else, and is kept plain on purpose. */
import { hasMatrix } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { definitionOf } from '../circuit/gate-table.js';
import { nameOf, remapped } from '../circuit/operation.js';
import type { Condition, Gate, Operation } from '../circuit/operation.js';
import { ZxfoldError } from '../failure.js';
import { toReducedRadians } from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import { operatorMatrix } from './reference-operator.js';

/** One way through a circuit's measurements and resets. */
export interface Branch {
  /** The classical bits at the end, bit 0 lowest. */
  readonly bits: bigint;
  /** Not normalized: for a state as input, its squared norm is the branch's probability. */
  readonly state: Matrix;
}

const MOST_ENTRIES = 2 ** 26;

/** Branches with a smaller norm than this are rounding noise. */
const IMPOSSIBLE = 1e-14;

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'cannot-simulate', message });
}

/** 2^qubits, unless this many amplitudes are too many. */
export function dimension(qubits: number, entries: number): number {
  if (entries > MOST_ENTRIES)
    refuse(`${qubits} qubits need ${entries} amplitudes here, and the limit is ${MOST_ENTRIES}`);
  return 2 ** qubits;
}

/** Applies `operator` to the listed qubits of each column. The first listed qubit is the operator's low bit. */
export function applyMatrix(operator: Matrix, qubits: readonly number[], input: Matrix): Matrix {
  const output = M.zeros(input.rows, input.columns);
  const spread = Array.from({ length: operator.rows }, (_, k) =>
    qubits.reduce((index, qubit, position) => index | (((k >> position) & 1) << qubit), 0),
  );
  const mask = spread[spread.length - 1];
  for (let row = 0; row < operator.rows; row++) {
    for (let column = 0; column < operator.columns; column++) {
      const { re, im } = M.entry(operator, row, column);
      if (re === 0 && im === 0) continue;
      for (let rest = 0; rest < input.rows; rest++) {
        if (rest & mask) continue;
        const from = (rest | spread[column]) * input.columns;
        const to = (rest | spread[row]) * input.columns;
        for (let k = 0; k < input.columns; k++) {
          output.re[to + k] += re * input.re[from + k] - im * input.im[from + k];
          output.im[to + k] += re * input.im[from + k] + im * input.re[from + k];
        }
      }
    }
  }
  return output;
}

/** The matrix of one gate. */
export const matrixOf = ({ name, params }: Gate): Matrix => definitionOf(name).matrix(...params.map(toReducedRadians));

/** |index⟩, with qubit 0 as the low bit. */
export const basisState = (qubits: number, index = 0): Matrix =>
  M.tabulate(dimension(qubits, 2 ** qubits), 1, (row) => Number(row === index));

const ketBra = (ket: number, bra: number): Matrix =>
  M.tabulate(2, 2, (row, column) => Number(row === ket && column === bra));

const holds = ({ bits, value }: Condition, memory: bigint): boolean =>
  bits.reduce((read, bit, k) => read | (((memory >> BigInt(bit)) & 1n) << BigInt(k)), 0n) === value;

function advance(operation: Operation, { bits, state }: Branch): Branch[] {
  if (operation.condition && !holds(operation.condition, bits)) return [{ bits, state }];
  const apply = (operator: Matrix): Matrix => applyMatrix(operator, operation.qubits, state);
  const possible = (outcomes: Branch[]): Branch[] => outcomes.filter((branch) => M.norm(branch.state) > IMPOSSIBLE);
  switch (operation.kind) {
    case 'gate':
      return [{ bits, state: apply(matrixOf(operation)) }];
    case 'composite':
      return [{ bits, state: apply(operatorMatrix(operation.operator)) }];
    case 'barrier':
    case 'annotation':
      return [{ bits, state }];
    case 'not':
      return [{ bits: bits ^ (1n << BigInt(operation.bit)), state }];
    case 'block': {
      const placed = operation.body.operations.map((inner) =>
        remapped(
          (qubit) => operation.qubits[qubit],
          (bit) => operation.bits[bit],
          inner,
        ),
      );
      return follow(placed, operation.body.phase, { bits, state });
    }
    case 'measure': {
      const flag = 1n << BigInt(operation.bit);
      return possible([0, 1].map((k) => ({ bits: k ? bits | flag : bits & ~flag, state: apply(ketBra(k, k)) })));
    }
    case 'reset':
      return possible([0, 1].map((k) => ({ bits, state: apply(ketBra(0, k)) })));
    case 'effect':
      return refuse(`the effect ${operation.name} is not something that this simulator interprets`);
    case 'opaque':
      return refuse(`the opaque gate ${operation.name} has no matrix`);
  }
}

function follow(operations: readonly Operation[], phase: Angle, { bits, state }: Branch): Branch[] {
  const start: Branch = { bits, state: M.scale(state, C.polar(toReducedRadians(phase))) };
  return operations.reduce((live, operation) => live.flatMap((branch) => advance(operation, branch)), [start]);
}

/** Every possible branch, from |0…0⟩ or from each column of `input`. */
export function branches(circuit: Circuit, input: Matrix = basisState(circuit.qubits)): Branch[] {
  if (input.rows !== 2 ** circuit.qubits)
    refuse(`a state of ${input.rows} amplitudes does not fit ${circuit.qubits} qubits`);
  return follow(circuit.operations, circuit.phase, { bits: 0n, state: input });
}

/** The state that a unitary circuit makes from |0…0⟩, or from each column of `input`. */
export function stateOf(circuit: Circuit, input: Matrix = basisState(circuit.qubits)): Matrix {
  const dynamic = circuit.operations.find(
    (operation) => !hasMatrix(operation) && (!['opaque', 'effect'].includes(operation.kind) || operation.condition),
  );
  if (dynamic)
    refuse(`a circuit with ${dynamic.condition ? 'a condition' : `a ${nameOf(dynamic)}`} has branches, not one state`);
  return branches(circuit, input)[0].state;
}

const allInputs = ({ qubits }: Circuit): Matrix => M.identity(dimension(qubits, 4 ** qubits));

/** The matrix of a unitary circuit, global phase included. */
export const unitaryOf = (circuit: Circuit): Matrix => stateOf(circuit, allInputs(circuit));

/** For each value of the classical bits, the Choi matrix of what the circuit does when it ends with that value. */
export function channelOf(circuit: Circuit): Map<bigint, Matrix> {
  dimension(circuit.qubits, 16 ** circuit.qubits);
  const channel = new Map<bigint, Matrix>();
  for (const { bits, state: kraus } of branches(circuit, allInputs(circuit))) {
    const column = { ...kraus, rows: kraus.re.length, columns: 1 };
    const choi = M.multiply(column, M.adjoint(column));
    channel.set(bits, M.add(channel.get(bits) ?? M.zeros(choi.rows), choi));
  }
  return channel;
}

/** Zero exactly when two circuits are the same channel: the distances between their Choi matrices, summed. */
export function channelDistance(a: Circuit, b: Circuit): number {
  const [left, right] = [channelOf(a), channelOf(b)];
  const never = M.zeros(4 ** a.qubits);
  const outcomes = [...new Set([...left.keys(), ...right.keys()])];
  return outcomes.reduce((sum, bits) => sum + M.distance(left.get(bits) ?? never, right.get(bits) ?? never), 0);
}
