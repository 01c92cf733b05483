import { circuit } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { definitionOf } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { bitsOf, gate, onQubits, when } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { simplerAngles } from './angles.js';
import type { CircuitFamily } from './circuit-options.js';

/** Simplest first. Every other gate counts as less simple than these. */
const PLAINEST: readonly GateName[] = ['x', 'z', 'h', 's', 't', 'rz', 'rx', 'cx', 'cz', 'swap'];

/** Beyond this many operations, trying each pair of them costs more than it finds. */
const FEW = 12;

/** Without a half, a quarter and so on; then without two that are apart, which may only go together. */
function* shorter(operations: readonly Operation[]): Generator<readonly Operation[]> {
  const { length } = operations;
  for (let chunk = length; chunk >= 1; chunk = chunk === 1 ? 0 : Math.ceil(chunk / 2)) {
    for (let start = 0; start < length; start += chunk) yield operations.toSpliced(start, chunk);
  }
  for (let second = 1; second < length && length <= FEW; second++) {
    for (let first = 0; first < second; first++) yield operations.filter((_, k) => k !== first && k !== second);
  }
}

/** With an idle qubit taken out, or two qubits that share no operation made one. */
function* narrower({ qubits, operations }: Circuit): Generator<readonly Operation[]> {
  for (let gone = qubits - 1; gone >= 0; gone--) {
    const users = operations.filter((operation) => operation.qubits.includes(gone));
    const free = [...Array(qubits).keys()].filter(
      (into) => into !== gone && users.every((user) => !user.qubits.includes(into)),
    );
    for (const into of users.length === 0 ? free.slice(0, 1) : free) {
      const moved = (qubit: number): number => (qubit === gone ? moved(into) : qubit - Number(qubit > gone));
      yield operations.map((operation) => onQubits(operation.qubits.map(moved), operation));
    }
  }
}

function* plainerGates({ name, qubits, params, condition }: Gate, family: CircuitFamily): Generator<Gate> {
  const rank = PLAINEST.indexOf(name);
  for (const other of rank < 0 ? PLAINEST : PLAINEST.slice(0, rank)) {
    const [count, width] = definitionOf(other).arity;
    if (!family.gates.includes(other) || count > params.length) continue;
    for (let start = 0; start + width <= qubits.length; start++) {
      yield when(condition, gate(other, qubits.slice(start, start + width), params.slice(0, count)));
    }
  }
}

function* simplerOperations(operation: Operation, family: CircuitFamily): Generator<Operation> {
  const { condition, ...plain } = operation;
  if (condition) yield Object.freeze(plain);
  if (operation.kind !== 'gate') return;
  yield* plainerGates(operation, family);
  for (const [k, angle] of operation.params.entries()) {
    for (const simpler of simplerAngles(angle, family.angles)) {
      yield when(condition, gate(operation.name, operation.qubits, operation.params.with(k, simpler)));
    }
  }
}

/** With an angle made simpler wherever it or its negative stands, for faults that need two angles to agree. */
function* withSimplerAngle(operations: readonly Operation[], family: CircuitFamily): Generator<readonly Operation[]> {
  const all = operations.flatMap((operation) => (operation.kind === 'gate' ? operation.params : []));
  const alike = (a: Angles.Angle, b: Angles.Angle): boolean =>
    Angles.equals(a, b) || Angles.equals(a, Angles.negate(b));
  for (const [k, angle] of all.entries()) {
    // Only an angle that is not exact is sure to get simpler in both signs.
    if (Angles.isExact(angle) || !all.some((other, j) => j > k && alike(angle, other))) continue;
    for (const simpler of simplerAngles(angle, family.angles).filter(Angles.isExact)) {
      const replaced = (old: Angles.Angle): Angles.Angle =>
        Angles.equals(old, angle) ? simpler : alike(old, angle) ? Angles.negate(simpler) : old;
      yield operations.map((op) =>
        op.kind === 'gate' ? when(op.condition, gate(op.name, op.qubits, op.params.map(replaced))) : op,
      );
    }
  }
}

/** Valid circuits of the same family with fewer operations, fewer qubits, plainer gates or simpler angles. */
export function* simplerCircuits(original: Circuit, family: CircuitFamily): Generator<Circuit> {
  const { qubits, bits, phase, operations } = original;
  const made = (next: readonly Operation[], width = qubits): Circuit => circuit({ qubits: width, bits, phase }, next);
  for (const next of shorter(operations)) if (next.length >= family.size.min) yield made(next);
  if (qubits > family.qubits.min) {
    for (const next of narrower(original)) yield made(next, qubits - 1);
  }
  if (bits > 0 && operations.every((operation) => bitsOf(operation).length === 0))
    yield circuit({ qubits, phase }, operations);
  if (!Angles.isZero(phase)) yield circuit({ qubits, bits }, operations);
  for (const next of withSimplerAngle(operations, family)) yield made(next);
  for (const [k, operation] of operations.entries()) {
    for (const simpler of simplerOperations(operation, family)) yield made(operations.with(k, simpler));
  }
}
