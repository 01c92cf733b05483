/**
 * Two channels are equal exactly when ⟨A, A⟩, ⟨A, B⟩ and ⟨B, B⟩ are, in the Hilbert–Schmidt inner product, since then
 * ‖A − B‖² = 0. Each product is a sum over paths with no free variable: a ket and a bra go through either circuit from
 * the same inputs, and are joined at the outputs.
 */
import { gate } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Deadline } from '../deadline.js';
import type { Question } from '../question.js';
import type { Pair } from '../structure.js';
import { expandGadgets } from './expansion.js';
import { PathSum, byAnyTactic } from './path-sum.js';
import type { Tactic } from './path-sum.js';
import { TRUE, ZERO } from './polynomials.js';
import type { Polynomial } from './polynomials.js';

/** The wire that holds the condition of the operation at hand. */
const GUARD = 0;

/** Where the wires of a density matrix start. */
interface Layout {
  readonly ket: number;
  readonly bra: number;
  readonly bits: number;
}

/** A float as an exact multiple of a symbol for one radian. The three products must not each round in their own way. */
function exactly(angle: Angle): Angle {
  if (angle.radians === 0) return angle;
  let [whole, den] = [angle.radians, 1n];
  for (; !Number.isInteger(whole); whole *= 2) den *= 2n;
  return Angles.fromParts(angle.pi, 0, [...angle.terms, { symbol: '\0radian', coefficient: Q.of(BigInt(whole), den) }]);
}

/** Runs gates, or their complex conjugates, on the wires from `first`. With `guarded`, only where the guard holds. */
function sinkOn(sum: PathSum, first: number, conjugate: boolean, guarded: boolean): PrimitiveSink {
  const { ring } = sum;
  const plain: PrimitiveSink = {
    h: (qubit) => sum.h(first + qubit),
    x: (qubit) => sum.x(first + qubit),
    p: (qubit, angle) => sum.p(first + qubit, conjugate ? Angles.negate(angle) : angle),
    cx: (control, target) => sum.cx(first + control, first + target),
    cz: (a, b) => sum.cz(first + a, first + b),
  };
  if (!guarded) return plain;
  const guard = GUARD - first;
  const whereGuarded = (qubit: number): Polynomial => ring.mask(sum.wire(GUARD), sum.wire(first + qubit));
  return {
    h: (qubit) => emitPrimitives(gate('ch', [guard, qubit]), plain),
    x: (qubit) => plain.cx(guard, qubit),
    p: (qubit, angle) => emitPrimitives(gate('cp', [guard, qubit], [angle]), plain),
    cx: (control, target) => sum.setWire(first + target, ring.add(sum.wire(first + target), whereGuarded(control))),
    cz: (a, b) => sum.phase.add(ring.mask(whereGuarded(a), sum.wire(first + b))),
  };
}

function truthOf(sum: PathSum, { bits, value }: Condition, first: number): Polynomial {
  if (value >> BigInt(bits.length) !== 0n) return ZERO;
  const literal = (bit: number, k: number): Polynomial =>
    sum.ring.add(sum.wire(first + bit), (value >> BigInt(k)) & 1n ? ZERO : TRUE);
  return bits.reduce((all, bit, k) => sum.ring.mask(all, literal(bit, k)), TRUE);
}

function run(sum: PathSum, operation: Operation, { ket, bra, bits }: Layout, conjugate: boolean): void {
  const { ring } = sum;
  const guard = operation.condition ? truthOf(sum, operation.condition, bits) : TRUE;
  if (guard === ZERO) return;
  if (operation.kind === 'gate') {
    // A gate's global phase cancels between the ket and the bra, which share the guard.
    sum.setWire(GUARD, guard);
    emitPrimitives(operation, sinkOn(sum, ket, conjugate, guard !== TRUE));
    emitPrimitives(operation, sinkOn(sum, bra, !conjugate, guard !== TRUE));
    sum.setWire(GUARD, ZERO);
  } else if (operation.kind === 'measure' || operation.kind === 'reset') {
    const [qubit] = operation.qubits;
    const differs = (wire: number, f: Polynomial): Polynomial => ring.mask(guard, ring.add(sum.wire(wire), f));
    const assign = (wire: number, f: Polynomial): void => sum.setWire(wire, ring.add(sum.wire(wire), differs(wire, f)));
    const outcome = sum.wire(ket + qubit);
    sum.constrain(differs(bra + qubit, outcome));
    if (operation.kind === 'measure') assign(bits + operation.bit, outcome);
    for (const side of [ket, bra]) assign(side + qubit, operation.kind === 'measure' ? outcome : ZERO);
    sum.reduce();
  }
}

/** The same text for two sums means the same value. Variables are named by rank, so that what is left can match too. */
function describe({ ring, phase, paths, rootsOfTwo }: PathSum, names: Map<string, number>): string {
  const ranks = new Map([...paths].map((v, rank) => [v, rank]));
  const name = (text: string): number => names.get(text) ?? names.set(text, names.size + 1).size;
  const [polynomial, ...functions] = ring.fold(
    [phase.polynomial(), ...phase.gadgets.keys()],
    (c) => c,
    (top, low, high) => name(`${ranks.get(top)} ${low} ${high}`),
  );
  const gadgets = [...phase.gadgets.values()].map((angle, k) => spelled([functions[k], Angles.modulo(angle)]));
  return spelled([rootsOfTwo, paths.size, phase.constant, polynomial, gadgets.sort()]);
}

const spelled = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? `${value}` : value));

/** The inner product of two channels on the `used` qubits. Every other qubit gives all three products the same factor. */
function innerProduct(
  { qubits, bits, zeros, ignored }: Question,
  pair: Pair<readonly Operation[]>,
  used: readonly number[],
  tactic: Tactic,
  deadline: Deadline,
): PathSum {
  const width = 2 * qubits + bits;
  const [left, right] = [1, 1 + width].map((ket): Layout => ({ ket, bra: ket + qubits, bits: ket + 2 * qubits }));
  const sum = new PathSum(1 + 2 * width + 2 * qubits, tactic, deadline);
  const [clean, dropped] = [new Set(zeros), new Set(ignored)];
  // A third copy of each input keeps it from being summed out before the outputs are joined.
  const kept = 1 + 2 * width;
  for (const side of [0, qubits]) {
    for (const qubit of used.filter((one) => !clean.has(one))) {
      const input = sum.branch();
      for (const first of [left.ket, right.ket, kept]) sum.setWire(first + side + qubit, input);
    }
  }
  [left, right].forEach((layout, side) => {
    for (const operation of pair[side]) {
      deadline.check();
      run(sum, operation, layout, side === 1);
    }
  });

  const join = (a: number, b: number): void => {
    sum.constrain(sum.ring.add(sum.wire(a), sum.wire(b)));
    sum.setWire(a, ZERO);
    sum.setWire(b, ZERO);
  };
  for (let bit = 0; bit < bits; bit++) join(left.bits + bit, right.bits + bit);
  for (const qubit of used) {
    const [first, second] = dropped.has(qubit) ? [left.bra, right.ket] : [right.ket, left.bra];
    join(left.ket + qubit, first + qubit);
    join(second + qubit, right.bra + qubit);
  }
  sum.reduce();
  for (let wire = kept; wire < kept + 2 * qubits; wire++) sum.setWire(wire, ZERO);
  if (!sum.finish()) expandGadgets(sum);
  return sum;
}

/** Proves that two circuits are the same channel. It rounds nothing, so floats must cancel exactly. */
export function proveChannels(question: Question, deadline: Deadline): { error: number } | undefined {
  if (question.operations.some((side) => side.some(({ kind }) => kind === 'opaque'))) return undefined;
  const [a, b] = question.operations.map((side) =>
    side.map((one): Operation => (one.kind === 'gate' ? { ...one, params: one.params.map(exactly) } : one)),
  );
  const joinedFirst = [...a, ...b].filter(({ qubits }) => qubits.length > 1).concat(a, b);
  const used = [...new Set(joinedFirst.flatMap(({ kind, qubits }) => (kind === 'barrier' ? [] : qubits)))];
  return byAnyTactic(deadline, (tactic, own) => {
    const names = new Map<string, number>();
    const product = (...pair: Pair<readonly Operation[]>): string =>
      describe(innerProduct(question, pair, used, tactic, own), names);
    const mixed = product(a, b);
    return mixed === product(a, a) && mixed === product(b, b) ? { error: 0 } : undefined;
  });
}
