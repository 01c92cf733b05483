/** One-qubit gates that a discrete basis cannot write exactly. */
import * as E from 'fp-ts/lib/Either.js';
import { tCountOf } from '../../../src/circuit/costs.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import { definitionOf, widthOfGate } from '../../../src/circuit/gate-table.js';
import { gate, matrixOfGate } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import { faultOfAngles } from '../../../src/synthesize/approximate/failure.js';
import { approximateGate } from '../../../src/synthesize/approximate/one-qubit.js';
import { solovayKitaev } from '../../../src/synthesize/approximate/solovay-kitaev.js';
import type { Basis } from './basis.js';
import { targetsOf } from './derived.js';
import type { Target } from './derived.js';
import { withAngles } from './gate-set.js';

const widest = (basis: Basis): Target => targetsOf(basis).reduce((_, later) => later);

/** The fixed one-qubit gates, and the short words that stand for the others. */
function lettersOf({ set, speller }: Target): Gate[] {
  const fixed = set
    .filter(({ name, params = [] }) => widthOfGate(name) === 1 && params.length === definitionOf(name).arity[0])
    .map(({ name, params }) => gate(name, [0], params));
  const turns = speller.alphabet.carriers.map((carrier) => carrier.turning(Angles.quarters(1)));
  return [...new Map([...fixed, ...turns].map((each) => [withAngles(each.name, each.params), each])).values()];
}

/** Why a gate has no exact form, to end a sentence that names it. */
export function inexactness(basis: Basis, original: Gate): string {
  const letters = lettersOf(widest(basis));
  if (letters.every((letter) => tCountOf(letter) === 0)) return ': its one-qubit gates are not universal';
  const symbolic = faultOfAngles(original.params);
  return symbolic ? `: ${symbolic.message}` : ': there is no exact form, so give an error (--error) to approximate it';
}

/** How many shares of the error the gate takes. */
export const sharesOf = (original: Gate): number => Math.max(1, tCountOf(original));

/** Approximates each gate within its shares: by Ross and Selinger where the basis has H and T, and else by Solovay–Kitaev. */
export function approximator(basis: Basis, share: number): (original: Gate) => Expansion | string {
  const target = widest(basis);
  const hasCliffordT = (['h', 't'] as const).every((name) => target.speller.spell([gate(name, [0])], 0));
  return (original) => {
    const symbolic = faultOfAngles(original.params);
    if (symbolic) return `: ${symbolic.message}`;
    const error = share * sharesOf(original);
    const found = hasCliffordT
      ? approximateGate(gate(original.name, [0], original.params), error)
      : solovayKitaev(matrixOfGate(original), lettersOf(target), 0, error);
    return E.isRight(found) ? found.right : `: ${found.left.message}`;
  };
}
