import { ZxfoldError } from '../failure.js';
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';
import type { Matrix } from '../math/matrix.js';
import type { Random } from '../math/random.js';
import type { Basis } from '../pattern/basis.js';
import { ket } from '../simulate/pattern/ket.js';
import { LiveQubits } from '../simulate/pattern/live-qubits.js';
import { sampledBy } from '../simulate/pattern/shot.js';
import { applyChannel, conjugated, densityOf, traceOf, traceOut } from '../simulate/reference-density.js';
import type { KrausChannel } from '../simulate/reference-density.js';
import { ketOf } from '../simulate/reference-pattern.js';

/** The simulated state of a device's qubits, by number. */
export interface Register {
  prepare(qubit: number, state: Basis): void;
  cz(a: number, b: number): void;
  apply(channel: KrausChannel, qubits: readonly number[]): void;
  measure(qubit: number, basis: Basis): 0 | 1;
}

/** A channel applies one of its Kraus operators at random, which gives outcomes the same distribution. */
export function stateVectors(random: Random): Register {
  const live = new LiveQubits();
  return {
    prepare: (qubit, state) => live.prepare(qubit, ket(state)),
    cz: (a, b) => live.cz(a, b),
    apply: ({ operators }, qubits) => live.jump(operators, qubits, random.float()),
    measure: (qubit, basis) => live.measure(qubit, ket(basis), sampledBy(random)),
  };
}

interface MixedPart {
  readonly qubits: number[];
  density: Matrix;
}

const MOST_MIXED_QUBITS = 11;
const CZ = M.diagonal([1, 1, 1, -1]);

/** One density matrix of the reference simulator for each set of qubits that have met. */
export function densityMatrices(random: Random): Register {
  const parts = new Map<number, MixedPart>();

  function joined(qubits: readonly number[]): [MixedPart, places: number[]] {
    const [whole, ...others] = new Set(qubits.flatMap((qubit) => parts.get(qubit) ?? []));
    const width = others.reduce((sum, part) => sum + part.qubits.length, whole.qubits.length);
    if (width > MOST_MIXED_QUBITS) {
      const message = `a density matrix of ${width} qubits is needed, and the limit is ${MOST_MIXED_QUBITS}: use state vectors`;
      throw new ZxfoldError({ kind: 'state-too-large', message });
    }
    for (const part of others) {
      whole.density = M.kronecker(part.density, whole.density);
      for (const qubit of part.qubits) {
        whole.qubits.push(qubit);
        parts.set(qubit, whole);
      }
    }
    return [whole, qubits.map((qubit) => whole.qubits.indexOf(qubit))];
  }

  return {
    prepare: (qubit, state) => parts.set(qubit, { qubits: [qubit], density: densityOf(ketOf(state)) }),
    cz(a, b) {
      const [part, places] = joined([a, b]);
      part.density = conjugated(CZ, places, part.density);
    },
    apply(channel, qubits) {
      const [part, places] = joined(qubits);
      part.density = applyChannel(channel, places, part.density);
    },
    measure(qubit, basis) {
      const [part, places] = joined([qubit]);
      const rests = [0, 1].map((bit) =>
        traceOut(places, conjugated(densityOf(ketOf(basis, bit)), places, part.density)),
      );
      const [zero, one] = rests.map(traceOf);
      const outcome = sampledBy(random)(zero, one);
      part.density = M.scale(rests[outcome], C.of(1 / (outcome ? one : zero)));
      part.qubits.splice(places[0], 1);
      parts.delete(qubit);
      return outcome;
    },
  };
}
