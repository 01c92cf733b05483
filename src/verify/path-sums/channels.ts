/**
 * Two channels are equal exactly when ⟨A, A⟩, ⟨A, B⟩ and ⟨B, B⟩ are, in the Hilbert–Schmidt inner product, since then
 * ‖A − B‖² = 0. Each product is the trace of one channel followed by the adjoint of the other, so it unwinds as a miter
 * does, and ends as a sum with no free variable.
 */
import { reset } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Deadline } from '../deadline.js';
import type { Question } from '../question.js';
import { freshSymbols } from '../walls.js';
import { DensitySum } from './density.js';
import { expandGadgets } from './expansion.js';
import type { PathSum } from './path-sum.js';
import { byAnyTactic } from './tactics.js';

/** A float as an exact multiple of a symbol for one radian. The three products must not each round in their own way. */
function exactly(angle: Angle, radian: string): Angle {
  if (angle.radians === 0) return angle;
  let [whole, den] = [angle.radians, 1n];
  for (; !Number.isInteger(whole); whole *= 2) den *= 2n;
  return Angles.fromParts(angle.pi, 0, [...angle.terms, { symbol: radian, coefficient: Q.of(BigInt(whole), den) }]);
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

/** Proves that two circuits are the same channel. It rounds nothing, so floats must cancel exactly. */
export function proveChannels(question: Question, deadline: Deadline): { error: number } | undefined {
  const { qubits, bits, operations, zeros, ignored } = question;
  if (operations.some((side) => side.some(({ kind }) => kind === 'opaque'))) return undefined;
  const [radian] = Angles.symbols(freshSymbols(operations)('radian'));
  const [a, b] = operations.map((side) =>
    side
      .filter(({ kind }) => kind !== 'barrier')
      .map((one): Operation =>
        one.kind === 'gate' ? { ...one, params: one.params.map((angle) => exactly(angle, radian)) } : one,
      )
      .concat(ignored.map(reset)),
  );
  // A qubit that neither circuit touches may as well be 0. The rest go in the order that gates join them.
  const clean = new Set(zeros);
  const joinedFirst = [...a, ...b].filter((one) => one.qubits.length > 1).concat(a, b);
  const inputs = [...new Set(joinedFirst.flatMap((one) => one.qubits))].filter((qubit) => !clean.has(qubit));

  return byAnyTactic(deadline, (tactic, own) => {
    const names = new Map<string, number>();
    const product = (first: readonly Operation[], second: readonly Operation[]): string => {
      const density = new DensitySum(qubits, bits, inputs, tactic, own);
      for (const operation of first) density.apply(operation);
      for (const operation of second.toReversed()) density.applyAdjoint(operation);
      density.close();
      if (!density.sum.finish()) expandGadgets(density.sum);
      return describe(density.sum, names);
    };
    const mixed = product(a, b);
    return mixed === product(a, a) && mixed === product(b, b) ? { error: 0 } : undefined;
  });
}
