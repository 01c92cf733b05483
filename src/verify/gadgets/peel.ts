/**
 * A block prepares ancillas in |+⟩, runs gates with no h, and then reads each ancilla in the X basis and corrects.
 * Before the readouts, the amplitude of the basis state w is e^(i·f(w)) times that of the input x(w).
 */
import { undone } from '../../circuit/decompose.js';
import { gate, relabelled } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import { addBits, flip, has, membersOf } from '../../math/bits.js';
import type { Bits } from '../../math/bits.js';
import { ONE, changesAlong, singleton } from '../cubic/bits.js';
import { CliffordPhase } from '../cubic/clifford-phase.js';
import { CubicSum } from '../cubic/cubic-sum.js';
import type { Deadline } from '../deadline.js';

export interface Readout {
  readonly ancilla: number;
  /** What runs on the outcome 1. */
  readonly correction: readonly Gate[];
}

/**
 * The variables that a correction flips, if with Z on its ancilla it fixes the state, whatever the input. Both outcomes
 * then leave the same state. The ancillas are the qubits from `data` on, in the order in which they are read.
 */
function flipsOf(inverse: CubicSum, data: number, { ancilla, correction }: Readout): Bits | undefined {
  if (correction.some(({ qubits }) => qubits.some((qubit) => qubit >= data && qubit <= ancilla))) return undefined;
  const own = new CubicSum(inverse.wires.length, 0);
  for (const each of correction) emitPrimitives(each, own);
  own.p(ancilla, Angles.quarters(4));
  const flips = new Int32Array(own.words);
  for (const [qubit, wire] of own.wires.entries()) {
    const variables = membersOf(wire).filter((variable) => variable !== ONE);
    if (variables.length !== 1 || variables[0] !== qubit + 1) return undefined;
    if (has(wire, ONE)) flip(flips, qubit + 1);
  }
  if (own.gadgets.length > 0 || inverse.wires.slice(0, data).some(changesAlong(flips))) return undefined;
  inverse.derivative(flips, own.clifford);
  return own.clifford.support().length === 0 ? flips : undefined;
}

/** A diagonal Clifford under a control, in as many gates as its rank. It uses the Clifford up. */
function controlled(control: number, eighths: number, phase: CliffordPhase, wireOf: readonly number[]): Gate[] {
  const gates = [gate('p', [control], [Angles.quarters(eighths)])];
  const fan = (parity: Bits, root: number): Gate[] =>
    membersOf(parity).flatMap((leaf) => (leaf === root ? [] : gate('cx', [wireOf[leaf], wireOf[root]])));
  const variables = phase.support();
  for (;;) {
    const odd = variables.find((variable) => phase.turns[variable] & 1);
    const a = odd ?? variables.find((variable) => phase.row(variable).some(Boolean));
    if (a === undefined) break;
    const first = phase.row(a).slice();
    if (odd !== undefined) {
      gates.push(...fan(first, a), gate('cp', [control, wireOf[a]], [Angles.quarters(2)]), ...fan(first, a));
      phase.s(first, 3);
      continue;
    }
    const [b] = membersOf(first);
    const second = phase.row(b).slice();
    const fans = [...fan(first, b), ...fan(second, a)];
    gates.push(...fans, gate('ccz', [control, wireOf[a], wireOf[b]]), ...fans);
    phase.cz(first, second);
  }
  return gates.concat(phase.support().map((variable) => gate('cz', [control, wireOf[variable]])));
}

/** Gates that leave on each wire the variable that belongs there, if the wires are independent. */
function unmixing(wires: readonly Bits[], variables: readonly number[]): Gate[] | undefined {
  const gates: Gate[] = [];
  const cx = (control: number, target: number): void => {
    addBits(wires[target], wires[control]);
    gates.push(gate('cx', [control, target]));
  };
  for (const [qubit, variable] of variables.entries()) {
    const holder = wires.findIndex((wire, k) => k >= qubit && has(wire, variable));
    if (holder < 0) return undefined;
    if (holder !== qubit) cx(holder, qubit);
    wires.forEach((wire, other) => other !== qubit && has(wire, variable) && cx(qubit, other));
  }
  return gates.concat(wires.flatMap((wire, qubit) => (has(wire, ONE) ? gate('x', [qubit]) : [])));
}

/**
 * The branch in which every outcome is 0, as gates. The last correction flips a data wire d and leaves x alone, and f
 * grows along it by π·a, for its ancilla a, and a Clifford on the data. So the block ends with that Clifford under the
 * control of d, after an h that turned a into d, and what comes before is a block with one ancilla less.
 */
function peeled(inverse: CubicSum, data: number, directions: Bits[], deadline: Deadline): Gate[] | undefined {
  const variables = Array.from({ length: data }, (_, qubit) => qubit + 1);
  const wireOf = Array<number>(1 + inverse.wires.length).fill(-1);
  variables.forEach((variable, qubit) => (wireOf[variable] = qubit));
  const undoing: Gate[][] = [];
  const peel = (direction: Bits, ancilla?: number): boolean => {
    deadline.check();
    const flipped = membersOf(direction);
    if (flipped.length === 0 || flipped.some((variable) => wireOf[variable] < 0)) return false;
    const [root, ...leaves] = flipped;
    const [growth, qubit] = [new CliffordPhase(inverse.words), wireOf[root]];
    const eighths = inverse.derivative(direction, growth);
    growth.substitute(root);
    if (ancilla !== undefined) growth.s(singleton(inverse.words, ancilla), 2);
    if (growth.support().some((variable) => wireOf[variable] < 0)) return false;
    undoing.push(leaves.map((leaf) => gate('cx', [qubit, wireOf[leaf]])));
    undoing.push(controlled(qubit, eighths, growth, wireOf));
    inverse.substitute(root);
    for (const other of directions) if (has(other, root)) addBits(other, direction);
    if (ancilla === undefined) return true;
    undoing.push([gate('h', [qubit])]);
    [wireOf[root], wireOf[ancilla], variables[qubit]] = [-1, qubit, ancilla];
    return true;
  };

  for (let direction = directions.pop(); direction; direction = directions.pop()) {
    if (!peel(direction, 1 + data + directions.length)) return undefined;
  }
  const start = unmixing(
    inverse.wires.slice(0, data).map((wire) => wire.slice()),
    variables,
  );
  const isDone = variables.every((variable) => peel(singleton(inverse.words, variable)));
  return isDone ? start?.concat(undone(undoing.flat())) : undefined;
}

const WIDEST = 4096;

/** Gates on the other qubits that do what the block does for every outcome, up to a phase, if that can be shown. */
export function unitaryOfBlock(
  body: readonly Gate[],
  readouts: readonly Readout[],
  deadline: Deadline,
): Gate[] | undefined {
  const ancillas = new Set(readouts.map(({ ancilla }) => ancilla));
  const touched = new Set([body, ...readouts.map(({ correction }) => correction)].flat().flatMap((one) => one.qubits));
  const data = [...touched].filter((qubit) => !ancillas.has(qubit)).sort((a, b) => a - b);
  const places = new Map([...data, ...ancillas].map((qubit, place) => [qubit, place]));
  if (places.size > WIDEST) return undefined;
  const local = (gates: readonly Gate[]): Gate[] => relabelled(gates, (qubit) => places.get(qubit) ?? qubit);

  const inverse = new CubicSum(places.size, 0);
  for (const each of local(body).reverse()) emitPrimitives(each, inverse, true);
  const directions: Bits[] = [];
  for (const [k, { correction }] of readouts.entries()) {
    deadline.check();
    const flips = flipsOf(inverse, data.length, { ancilla: data.length + k, correction: local(correction) });
    if (!flips) return undefined;
    directions.push(flips);
  }
  const gates = peeled(inverse, data.length, directions, deadline);
  return gates && relabelled(gates, (place) => data[place]);
}
