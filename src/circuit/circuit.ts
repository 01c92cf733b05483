import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../failure.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle, AngleLike } from '../math/angle.js';
import { isInert } from './operation.js';
import type { Operation } from './operation.js';
import { faultOfOperation, faultOfRegisters, subjectOf } from './validity.js';
import { totalSize } from './register.js';
import type { Register } from './register.js';

/** Qubits and bits are numbered through their registers in order. Bits start at 0. */
export interface Circuit {
  readonly kind: 'circuit';
  readonly qubits: number;
  readonly bits: number;
  readonly quantumRegisters: readonly Register[];
  readonly classicalRegisters: readonly Register[];
  readonly operations: readonly Operation[];
  /** The circuit is e^(i·phase) times its operations. */
  readonly phase: Angle;
}

/** A count stands for one register, called `q` or `c`. */
export interface Shape {
  readonly qubits: number | readonly Register[];
  readonly bits?: number | readonly Register[];
  readonly phase?: AngleLike;
}

/** Why a circuit cannot be built. */
export interface InvalidCircuit extends Failure<'invalid-circuit'> {
  /** The index of the operation at fault, if it is one. */
  readonly operation?: number;
}

function registersOf(wires: number | readonly Register[], defaultName: string): readonly Register[] {
  const registers = typeof wires !== 'number' ? wires : wires === 0 ? [] : [{ name: defaultName, size: wires }];
  return Object.freeze(registers.map(({ name, size }) => Object.freeze({ name, size })));
}

/** The first of the operations that does not fit the circuit, numbered as if they started at index `at`. */
export function misfitOf(
  operations: readonly Operation[],
  { qubits, bits }: Circuit,
  at = 0,
): InvalidCircuit | undefined {
  for (let k = 0; k < operations.length; k++) {
    const fault = faultOfOperation(operations[k], qubits, bits);
    if (fault === undefined) continue;
    const message = `operation ${at + k}: ${subjectOf(operations[k])} ${fault}`;
    return { kind: 'invalid-circuit', message, operation: at + k };
  }
  return undefined;
}

/** A checked circuit, for operations that come from outside the program. */
export function tryCircuit(
  shape: number | Shape,
  operations: Iterable<Operation> = [],
): E.Either<InvalidCircuit, Circuit> {
  const { qubits, bits = 0, phase = Angles.zero }: Shape = typeof shape === 'number' ? { qubits: shape } : shape;
  const [quantumRegisters, classicalRegisters] = [registersOf(qubits, 'q'), registersOf(bits, 'c')];
  const message = faultOfRegisters(quantumRegisters, classicalRegisters);
  if (message !== undefined) return E.left({ kind: 'invalid-circuit', message });
  const built: Circuit = Object.freeze({
    kind: 'circuit',
    qubits: totalSize(quantumRegisters),
    bits: totalSize(classicalRegisters),
    quantumRegisters,
    classicalRegisters,
    operations: Object.freeze([...operations]),
    phase: Angles.modulo(Angles.from(phase)),
  });
  const misfit = misfitOf(built.operations, built);
  return misfit ? E.left(misfit) : E.right(built);
}

/**
 * A circuit from any iterable of operations, in linear time: `circuit(2, [gates.h(0), gates.cx(0, 1)])`.
 * Throws a `ZxfoldError` if an operation does not fit; `tryCircuit` returns that failure instead.
 */
export const circuit = (shape: number | Shape, operations: Iterable<Operation> = []): Circuit =>
  orThrow(tryCircuit(shape, operations));

/** The same registers with other operations, which the caller vouches for and hands over: nothing is checked or copied. */
export const withOperations = (like: Circuit, operations: readonly Operation[], phase: Angle = like.phase): Circuit =>
  Object.freeze({ ...like, operations: Object.freeze(operations), phase: Angles.modulo(phase) });

/** Whether the operation has a matrix. That of a barrier or an annotation is the identity. */
export function hasMatrix(operation: Operation): boolean {
  if (operation.condition) return isInert(operation);
  if (operation.kind === 'block') return operation.body.operations.every(hasMatrix);
  return operation.kind === 'gate' || operation.kind === 'composite' || isInert(operation);
}

/** Whether the circuit has a matrix: it has no measurement, reset, not, effect, opaque gate or conditional gate, even in a block. */
export const isUnitary = ({ operations }: Circuit): boolean => operations.every(hasMatrix);
