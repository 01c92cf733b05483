/** A phase on the one basis state in which all of some qubits are 1, with no clean qubit. */
import { undone } from '../../circuit/decompose.js';
import { controlledPowerOfX } from '../../circuit/gate-decompositions.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { phaseGate } from '../../circuit/rotation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { conjugated } from './conjugation.js';
import { controlledRz, flipUpToPhase } from './rotations.js';

/** Adds `a` to `b`, which is one bit longer, up to relative phases (Takahashi, Tani and Kunihiro, arXiv 0910.2530). */
function addition(a: readonly number[], b: readonly number[]): Gate[] {
  const carries = [...a, b[a.length]];
  const upper = [...a.keys()].slice(1);
  const sum = (k: number): Gate => gate('cx', [a[k], b[k]]);
  const pass = (k: number): Gate => gate('cx', [a[k], carries[k + 1]]);
  const carry = (k: number): Gate => gate('rccx', [b[k], a[k], carries[k + 1]]);
  return [
    upper.map(sum),
    upper.toReversed().map(pass),
    a.map((_, k) => carry(k)),
    upper.toReversed().flatMap((k) => [sum(k), carry(k - 1)]),
    upper.slice(0, -1).map(pass),
    a.map((_, k) => sum(k)),
  ].flat();
}

/** Adds 1 up to relative phases, by subtracting whatever the dirty qubits hold, and then its complement. */
function increment(register: readonly number[], dirty: readonly number[]): Gate[] {
  const borrowed = dirty.slice(0, register.length - 1);
  const subtraction = undone(addition(borrowed, register));
  const complement = borrowed.map((qubit) => gate('x', [qubit]));
  return [...subtraction, ...conjugated(complement, subtraction), gate('x', [register[borrowed.length]])];
}

/**
 * A phase that grows evenly with the register's value tells x + 1 from x by the same small `step` everywhere, except
 * where the register wraps around. So this is the wanted phase under the controls, less `step` under the controls.
 */
function wrapAround(
  controls: readonly number[],
  register: readonly number[],
  angle: Angle,
  dirty: readonly number[],
): { gates: Gate[]; step: Angle } {
  let step = angle;
  const shares = register.map(() => (step = Angles.half(step))).reverse();
  let gradient = register.map((qubit, k) => gate('rz', [qubit], [shares[k]]));
  if (controls.length > 0) {
    const [first, ...others] = register;
    const spread = others.map((qubit) => gate('cx', [first, qubit]));
    const flip = conjugated(spread, flipUpToPhase(controls, first, [...others, ...dirty]));
    const root = register.map((qubit, k) => gate('rz', [qubit], [Angles.half(shares[k])]));
    gradient = [...root, ...conjugated(flip, undone(root))];
  }
  return { gates: [...conjugated(increment(register, [...controls, ...dirty]), undone(gradient)), ...gradient], step };
}

/** The phase on four qubits or more, at linear cost. Without enough dirty qubits, each half borrows the other. */
export function phaseByCounting(qubits: readonly number[], angle: Angle, dirty: readonly number[]): Gate[] {
  const split = dirty.length >= qubits.length - 1 ? 0 : Math.ceil(qubits.length / 2);
  const [controls, register] = [qubits.slice(0, split), qubits.slice(split)];
  const { gates, step } = wrapAround(controls, register, angle, dirty);
  if (split > 0) return gates.concat(phaseByCounting(controls, step, [...register, ...dirty]));
  // These two multiply to the global phase e^(i·step).
  const twice = Angles.scale(step, 2);
  return [...gates, gate('p', [qubits[0]], [twice]), gate('rz', [qubits[0]], [Angles.negate(twice)])];
}

/** Up to this many qubits, visiting every parity takes the fewest CNOTs. */
const MOST_FOR_PARITIES = 4;

/** Up to this many qubits, one controlled rotation for each of them takes fewer CNOTs than counting. */
const MOST_FOR_ROTATIONS = 12;

export function phaseOnOnes(qubits: readonly number[], angle: Angle, dirty: readonly number[]): Gate[] {
  if (Angles.octant(angle) === 0) return [];
  if (qubits.length === 1) return phaseGate(angle, qubits[0]);
  if (qubits.length === 2) return [gate('cp', qubits, [angle])];
  if (qubits.length > MOST_FOR_ROTATIONS) return phaseByCounting(qubits, angle, dirty);
  if (qubits.length > MOST_FOR_PARITIES) {
    const [target, ...controls] = qubits;
    return [...controlledRz(controls, target, angle), ...phaseOnOnes(controls, Angles.half(angle), dirty)];
  }
  const betweenHadamards = controlledPowerOfX(qubits.length - 1, angle).steps.slice(1, -1);
  return betweenHadamards.flatMap(([name, [a, b], share]) =>
    name === 'p' ? phaseGate(share, qubits[a]) : [gate('cx', [qubits[a], qubits[b]])],
  );
}
