import fc from 'fast-check';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { onQubits, when } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { checkChoices } from './choices.js';
import { afterStep, drawStep } from './circuit-edits.js';
import type { Edit } from './circuit-edits.js';
import { shuffled } from './drawn.js';

export const faultKinds = Object.freeze(['dropped', 'wires', 'angle', 'condition'] as const);

/** An operation dropped; its wires swapped or, if it has one, changed; an angle off by 1e-6; a condition changed. */
export type FaultKind = (typeof faultKinds)[number];

/** The options of `mutations`. */
export interface MutationOptions {
  /** Default: all. */
  readonly faults?: readonly FaultKind[];
}

const HAIR = Angles.radians(1e-6);

/** What takes the operation's place, if the fault applies to it. */
const REPLACEMENTS: Record<FaultKind, (old: Operation, width: number, random: Random) => Operation[] | undefined> = {
  dropped: () => [],
  wires: (old, width, random) => {
    const { qubits } = old;
    if (width < 2 || qubits.length === 0) return undefined;
    return [
      onQubits(qubits.length > 1 ? qubits.toReversed() : [(qubits[0] + 1 + random.below(width - 1)) % width], old),
    ];
  },
  angle: (old, _, random) => {
    if (!('params' in old) || old.params.length === 0) return undefined;
    const k = random.below(old.params.length);
    return [Object.freeze({ ...old, params: Object.freeze(old.params.with(k, Angles.add(old.params[k], HAIR))) })];
  },
  condition: ({ condition, ...plain }, _, random) => {
    if (!condition) return undefined;
    const value = condition.value ^ (1n << BigInt(random.below(Math.max(1, condition.bits.length))));
    return [when<Operation>({ ...condition, value }, plain)];
  },
};

export function faultsOf({ faults = faultKinds }: MutationOptions): Edit[] {
  checkChoices('faults', faults, faultKinds);
  return faults.map((kind) => (circuit, at, random) => {
    const old = circuit.operations.at(at);
    const replacement = old && REPLACEMENTS[kind](old, circuit.qubits, random);
    return replacement && withOperations(circuit, circuit.operations.toSpliced(at, 1, ...replacement));
  });
}

/** Functions that plant one fault in any circuit that has a place for it. The result may still be equivalent. */
export function mutations(options: MutationOptions = {}): fc.Arbitrary<(circuit: Circuit) => Circuit> {
  const faults = faultsOf(options);
  return fc.noBias(fc.nat()).map((seed) => (circuit) => {
    const random = seeded(seed);
    for (const fault of shuffled(random, faults)) {
      const mutant = afterStep(circuit, drawStep(random, fault, circuit));
      if (mutant) return mutant;
    }
    return circuit;
  });
}
