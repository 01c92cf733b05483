import type { Circuit } from '../circuit/circuit.js';
import { counted } from '../failure.js';
import type { PauliString } from '../pauli/pauli-rows.js';
import type { ProductState } from './product-state.js';

/** Something that the two circuits, A and B, do differently, and that a user can check. */
export type Witness = (
  | {
      /** Conjugating `pauli` by the two Clifford circuits gives two different `images`. */
      readonly kind: 'pauli';
      readonly pauli: PauliString;
      readonly images: readonly [PauliString, PauliString];
    }
  | {
      /** Run on `input`, the circuits give `observable` two different `expectations`. */
      readonly kind: 'observable';
      readonly input: ProductState;
      readonly observable: PauliString;
      readonly expectations: readonly [number, number];
    }
  | {
      /**
       * `input` prepares a state ψ from |0…0⟩, and Aψ is at least `distance` from Bψ whatever its global phase. So the
       * amplitude ⟨Aψ|Bψ⟩ has modulus at most 1 − distance²/2, where ⟨Aψ|Aψ⟩ is 1. A distance of 0 stands for one that
       * exact arithmetic found, and that is too small for floats.
       */
      readonly kind: 'overlap';
      readonly input: Circuit;
      readonly distance: number;
    }
  | {
      /**
       * Start in `input`, run `before`, the circuit and `after`, and measure `observable`. Count 0 for a run whose bits are
       * not as in `outcome`. The averages are two different `expectations`: probabilities, if the observable is the identity.
       */
      readonly kind: 'outcome';
      readonly input: ProductState;
      readonly before?: Circuit;
      readonly after?: Circuit;
      /** The values of some of the classical bits, by their numbers. */
      readonly outcome: Readonly<Record<number, number>>;
      readonly observable: PauliString;
      readonly expectations: readonly [number, number];
      /** How far each expectation may be off, where that is over 1e-9. They are more than twice this apart. */
      readonly errorBound?: number;
    }
  | {
      /** `input` prepares a state ψ from |0…0⟩, and the argument of ⟨Aψ|Bψ⟩ is `phase` radians, not 0. */
      readonly kind: 'phase';
      readonly input: Circuit;
      readonly phase: number;
    }
  | {
      /** For diagrams: scaled to Frobenius norm 1, or left at zero, the matrices are `distance` apart at the best phase. */
      readonly kind: 'matrix';
      readonly distance: number;
    }
) & {
  /** For a pattern: the witness is about the branch in which these nodes give 1, and all others 0. */
  readonly branch?: readonly number[];
  /** The values, in radians, that the circuits' symbols take in this witness. */
  readonly values?: Readonly<Record<string, number>>;
};

/** How far apart the witness shows the circuits to be, at least. */
export function shownDistance(witness: Witness): number {
  switch (witness.kind) {
    case 'pauli':
      // Two Paulis are √2 or more apart, and an image moves by at most twice the distance.
      return Math.SQRT1_2;
    case 'overlap':
    case 'matrix':
      return witness.distance;
    case 'phase':
      return 2 * Math.sin(Math.abs(witness.phase) / 2);
    case 'observable':
    case 'outcome': {
      const error = (witness.kind === 'outcome' && witness.errorBound) || 0;
      return Math.max(0, Math.abs(witness.expectations[0] - witness.expectations[1]) / 2 - error);
    }
  }
}

/** `-Z0 X3` for `-XIIZ`: short at any width. */
function sparse(pauli: PauliString): string {
  const letters = [...pauli.slice(1)].reverse().flatMap((letter, qubit) => (letter === 'I' ? [] : `${letter}${qubit}`));
  return (pauli.startsWith('-') ? '-' : '') + (letters.join(' ') || 'I');
}

const rounded = (x: number): number => Number(x.toFixed(12));

const gatesOf = ({ operations }: Circuit): string => `${counted(operations.length, 'gate')} of the witness`;

function describeOutcome(witness: Witness & { readonly kind: 'outcome' }): string {
  const { input, before, after, observable, expectations } = witness;
  const bits = Object.entries(witness.outcome)
    .map(([bit, value]) => `bit ${bit} = ${value}`)
    .join(', ');
  const mean = `⟨${sparse(observable)}⟩${after ? ` behind ${gatesOf(after)}` : ''}${bits && `, counting only runs with ${bits},`}`;
  const quantity = sparse(observable) === 'I' ? `the probability of ${bits}` : mean;
  const values = expectations.map(rounded).join(' after the first and ');
  return `on input |${input}⟩${before ? ` followed by ${gatesOf(before)}` : ''}, ${quantity} is ${values} after the second`;
}

function describeDifference(witness: Witness): string {
  switch (witness.kind) {
    case 'pauli':
      return `the first maps ${sparse(witness.pauli)} to ${witness.images.map(sparse).join(', and the second to ')}`;
    case 'observable': {
      const values = witness.expectations.map(rounded).join(' after the first and ');
      return `on input |${witness.input}⟩, ⟨${sparse(witness.observable)}⟩ is ${values} after the second`;
    }
    case 'overlap': {
      const apart =
        witness.distance > 0 ? `are at least ${witness.distance.toPrecision(3)} apart` : 'differ, by very little';
      return `on the state prepared by ${gatesOf(witness.input)}, the outputs ${apart}`;
    }
    case 'outcome':
      return describeOutcome(witness);
    case 'matrix':
      return `neither matrix is a non-zero multiple of the other: at norm 1 they are ${witness.distance.toPrecision(3)} apart`;
    case 'phase':
      return `the second has a global phase of ${Number(witness.phase.toPrecision(12))} radians against the first`;
  }
}

export function describeWitness(witness: Witness): string {
  const values = Object.entries(witness.values ?? {}).map(([symbol, value]) => `${symbol} = ${value}`);
  const ones = witness.branch?.length ? `only node ${witness.branch.join(' and ')} gives 1` : 'every outcome is 0';
  const branch = witness.branch ? `in the branch where ${ones}, ` : '';
  return branch + (values.length > 0 ? `with ${values.join(', ')}, ` : '') + describeDifference(witness);
}
