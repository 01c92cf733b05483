/** Building photonic circuits, and their symbols. */
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as A from '../../math/angle.js';
import type { Bindings } from '../../math/angle.js';
import { inverseOf } from './maps.js';
import { deeplyFrozen, withOperations } from './operation.js';
import type { PhotonicCircuit, PhotonicMetadata, PhotonicOperation } from './operation.js';
import { faultOfOperation, MOST_MODES } from './validity.js';

/** Why a photonic circuit cannot be built. */
export interface InvalidPhotonicCircuit extends Failure<'invalid-circuit'> {
  /** The index of the operation at fault, if one is. */
  readonly operation?: number;
}

type Checked = E.Either<InvalidPhotonicCircuit, PhotonicCircuit>;

const invalid = (operation: number, { name }: PhotonicOperation, fault: string): Checked =>
  E.left({ kind: 'invalid-circuit', operation, message: `operation ${operation} (${name}) ${fault}` });

/** A frozen circuit, or what is wrong with it. */
export function tryPhotonicCircuit(
  modes: number,
  operations: Iterable<PhotonicOperation> = [],
  metadata?: PhotonicMetadata,
): Checked {
  if (!Number.isInteger(modes) || modes < 0 || modes > MOST_MODES)
    return E.left({ kind: 'invalid-circuit', message: `a circuit has 0 to ${MOST_MODES} modes, not ${modes}` });
  const listed = [...operations];
  for (const [index, operation] of listed.entries()) {
    const fault = faultOfOperation(operation, modes);
    if (fault) return invalid(index, operation, fault);
  }
  return E.right(deeplyFrozen({ kind: 'photonic', modes, operations: listed, ...(metadata && { metadata }) }));
}

/** As `tryPhotonicCircuit`, but throws. */
export const photonicCircuit = (...parts: Parameters<typeof tryPhotonicCircuit>): PhotonicCircuit =>
  orThrow(tryPhotonicCircuit(...parts));

/** The free symbols, sorted. */
export const symbolsOf = ({ operations }: PhotonicCircuit): string[] =>
  [...new Set(operations.flatMap(({ params }) => params.flatMap(A.symbols)))].sort();

/** Gives symbols their values, and throws if one is out of its range. Symbols that are not named stay free. */
export const bind =
  (values: Bindings) =>
  ({ modes, operations, metadata }: PhotonicCircuit): PhotonicCircuit => {
    const bound = (operation: PhotonicOperation): PhotonicOperation =>
      operation.params.some(A.isSymbolic)
        ? { ...operation, params: operation.params.map((param) => A.bind(param, values)) }
        : operation;
    return photonicCircuit(modes, operations.map(bound), metadata);
  };

/** `tryInvert`, which throws a `ZxfoldError`. */
export const invert = (circuit: PhotonicCircuit): PhotonicCircuit => orThrow(tryInvert(circuit));

/** The circuit that undoes a circuit of gates. */
export function tryInvert(circuit: PhotonicCircuit): Checked {
  const undone = circuit.operations.map(inverseOf);
  const stuck = undone.indexOf(undefined);
  if (stuck >= 0) return invalid(stuck, circuit.operations[stuck], 'is no gate, so it has no inverse');
  return E.right(
    withOperations(
      circuit,
      undone.reverse().flatMap((steps) => steps ?? []),
    ),
  );
}
