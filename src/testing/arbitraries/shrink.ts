import { circuit } from '../../circuit/circuit.js';
import type { Circuit, Shape } from '../../circuit/circuit.js';
import { definitionOf } from '../../circuit/gate-table.js';
import type { GateName } from '../../circuit/gate-table.js';
import { placedBody } from '../../circuit/inline.js';
import { bitsOf, block, gate, onQubits, paramsOf, remapped, when } from '../../circuit/operation.js';
import type { Block, Gate, Operation } from '../../circuit/operation.js';
import { applied } from '../../circuit/operators/apply.js';
import type { Composite } from '../../circuit/operators/operator.js';
import { widthOf } from '../../circuit/operators/structure.js';
import type { Register } from '../../circuit/register.js';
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

function withoutWire(registers: readonly Register[], wire: number): Register[] {
  let end = 0;
  const owner = registers.findIndex(({ size }) => wire < (end += size));
  return registers
    .map(({ name, size }, k) => ({ name, size: size - Number(k === owner) }))
    .filter(({ size }) => size > 0);
}

/** With an idle qubit taken out, or two qubits that share no operation made one. */
function* narrower({ qubits, quantumRegisters, operations }: Circuit): Generator<[Register[], readonly Operation[]]> {
  for (let gone = qubits - 1; gone >= 0; gone--) {
    const users = operations.filter((operation) => operation.qubits.includes(gone));
    const free = [...Array(qubits).keys()].filter(
      (into) => into !== gone && users.every((user) => !user.qubits.includes(into)),
    );
    for (const into of users.length === 0 ? free.slice(0, 1) : free) {
      const moved = (qubit: number): number => (qubit === gone ? moved(into) : qubit - Number(qubit > gone));
      yield [
        withoutWire(quantumRegisters, gone),
        operations.map((operation) => onQubits(operation.qubits.map(moved), operation)),
      ];
    }
  }
}

/** With only the first and the last bit, if the others are never written and are tested for 0. */
function onTwoBits({ bits, operations }: Circuit): Operation[] | undefined {
  const inner = (bit: number): boolean => bit > 0 && bit < bits - 1;
  const narrowed: Operation[] = [];
  for (const { condition, ...plain } of operations) {
    if (bitsOf(plain).some(inner)) return undefined;
    const tests = condition?.bits.map((bit, k) => ({ bit, wanted: (condition.value >> BigInt(k)) & 1n })) ?? [];
    const kept = tests.filter(({ bit }) => !inner(bit));
    if (tests.some(({ bit, wanted }) => inner(bit) && wanted === 1n)) return undefined;
    const value = kept.reduce((sum, { wanted }, k) => sum | (wanted << BigInt(k)), 0n);
    const guarded = when(kept.length > 0 ? { bits: kept.map(({ bit }) => bit), value } : undefined, plain);
    narrowed.push(remapped((qubit) => qubit, Math.sign, guarded));
  }
  return narrowed;
}

const simplerAnglesIn = ({ angles, ownAngles }: CircuitFamily, angle: Angles.Angle): Angles.Angle[] =>
  !ownAngles
    ? simplerAngles(angle, angles)
    : ownAngles.canShrinkWithoutContext(angle)
      ? Array.from(ownAngles.shrink(angle, undefined), ({ value }) => value)
      : [];

function* plainerGates(operation: Gate | Composite, family: CircuitFamily): Generator<Gate> {
  const { qubits, condition } = operation;
  const params = paramsOf(operation);
  const rank = operation.kind === 'gate' ? PLAINEST.indexOf(operation.name) : -1;
  for (const other of rank < 0 ? PLAINEST : PLAINEST.slice(0, rank)) {
    const [count, width] = definitionOf(other).arity;
    if (!family.gates.includes(other) || count > params.length) continue;
    for (let start = 0; start + width <= qubits.length; start++) {
      yield when(condition, gate(other, qubits.slice(start, start + width), params.slice(0, count)));
    }
  }
}

export function* simplerGates(original: Gate, family: CircuitFamily): Generator<Gate> {
  const { name, qubits, params, condition } = original;
  yield* plainerGates(original, family);
  for (const [k, angle] of params.entries()) {
    for (const simpler of simplerAnglesIn(family, angle))
      yield when(condition, gate(name, qubits, params.with(k, simpler)));
  }
}

function* simplerComposites(original: Composite, family: CircuitFamily): Generator<Operation> {
  const { operator, qubits, condition } = original;
  yield* plainerGates(original, family);
  if ('base' in operator) yield applied(operator.base, qubits.slice(-widthOf(operator.base)), condition);
  if (operator.kind !== 'pauli-rotation') return;
  for (let k = 0; k < qubits.length && qubits.length > 1; k++) {
    const letters = operator.letters.slice(0, k) + operator.letters.slice(k + 1);
    yield applied({ ...operator, letters }, qubits.toSpliced(k, 1), condition);
  }
  for (const angle of simplerAnglesIn(family, operator.angle)) yield applied({ ...operator, angle }, qubits, condition);
}

/** One operation of the body in the block's place, or the block with a simpler body. */
function* simplerBlocks(original: Block, family: CircuitFamily): Generator<Operation> {
  const { name, body, qubits, bits, condition } = original;
  const withBody = (change: Partial<Block['body']>): Block =>
    when(condition, block(name, { ...body, ...change }, qubits, bits));
  yield* placedBody(original).filter((inner) => inner.kind !== 'gate' || family.gates.includes(inner.name));
  for (const operations of shorter(body.operations)) yield withBody({ operations });
  const idle = qubits.findIndex((_, k) => body.operations.every((inner) => !inner.qubits.includes(k)));
  if (idle >= 0 && qubits.length > 1) {
    const moved = (qubit: number): number => qubit - Number(qubit > idle);
    const operations = body.operations.map((inner) => onQubits(inner.qubits.map(moved), inner));
    yield when(
      condition,
      block(name, { ...body, qubits: body.qubits - 1, operations }, qubits.toSpliced(idle, 1), bits),
    );
  }
  if (!Angles.isZero(body.phase)) yield withBody({ phase: Angles.zero });
  for (const operations of withSimplerOperation(body.operations, family)) yield withBody({ operations });
}

function* simplerOperations(operation: Operation, family: CircuitFamily): Generator<Operation> {
  const { condition, ...plain } = operation;
  if (condition) yield Object.freeze(plain);
  // Bits start at 0, so this condition holds with no measurement before it.
  if (condition && condition.value !== 0n) yield when({ bits: condition.bits, value: 0n }, plain);
  if (operation.kind === 'gate') yield* simplerGates(operation, family);
  if (operation.kind === 'composite') yield* simplerComposites(operation, family);
  if (operation.kind === 'block') yield* simplerBlocks(operation, family);
}

function* withSimplerOperation(
  operations: readonly Operation[],
  family: CircuitFamily,
): Generator<readonly Operation[]> {
  for (const [k, operation] of operations.entries()) {
    for (const simpler of simplerOperations(operation, family)) yield operations.with(k, simpler);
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
    for (const simpler of simplerAnglesIn(family, angle).filter(Angles.isExact)) {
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
  const { qubits, bits, quantumRegisters, classicalRegisters, phase, operations } = original;
  const made = (next: readonly Operation[], change: Partial<Shape> = {}): Circuit =>
    circuit({ qubits: quantumRegisters, bits: classicalRegisters, phase, ...change }, next);
  for (const next of shorter(operations)) if (next.length >= family.size.min) yield made(next);
  if (quantumRegisters.length > 1) yield made(operations, { qubits });
  if (qubits > family.qubits.min) {
    for (const [registers, next] of narrower(original)) yield made(next, { qubits: registers });
  }
  if (family.bits === undefined && bits > 0) {
    if (operations.every((operation) => bitsOf(operation).length === 0)) yield made(operations, { bits: 0 });
    const next = bits > 2 && onTwoBits(original);
    if (next) yield made(next, { bits: 2 });
  }
  if (!Angles.isZero(phase)) yield made(operations, { phase: Angles.zero });
  if (!family.ownAngles) for (const next of withSimplerAngle(operations, family)) yield made(next);
  for (const next of withSimplerOperation(operations, family)) yield made(next);
}
