/** A circuit in the operations that have matrix elements: gates on one or two modes, and states made from the vacuum. */
import { ZxfoldError } from '../../failure.js';
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { isMeasurement, roleOf, stepsOf, valuesOf } from '../circuit/maps.js';
import { parametric } from '../circuit/operation.js';
import type { GaussianPreparation, PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { displacementBy, gaussianGates } from '../decompose/gaussian-gates.js';
import { rectangularMesh } from '../decompose/mesh.js';
import { williamsonOf } from '../decompose/normal-forms.js';

function gaussianSteps({ modes, covariance, mean }: GaussianPreparation): PhotonicOperation[] {
  const normal = williamsonOf(covariance);
  if (!normal) throw new ZxfoldError({ kind: 'cannot-simulate', message: 'the covariance is not positive definite' });
  return [
    ...normal.values.flatMap((value, k) =>
      value > 1 + 1e-10 ? [parametric('thermal', [modes[k]], A.radians((value - 1) / 2))] : [],
    ),
    ...narrowed({ name: 'transform', modes, params: [], symplectic: normal.symplectic }),
    ...modes.flatMap((mode, k) => displacementBy(mode, C.of(mean[k] / 2, mean[modes.length + k] / 2))),
  ];
}

function narrowed(operation: PhotonicOperation): PhotonicOperation[] {
  const placed = (gates: readonly PhotonicOperation[]): PhotonicOperation[] =>
    gates.map((gate) => ({ ...gate, modes: gate.modes.map((wire) => operation.modes[wire]) }));
  if (operation.name === 'gaussian') return gaussianSteps(operation);
  if (roleOf(operation) === 'state') return stepsOf(operation) ?? [operation];
  if (operation.modes.length <= 2) return [operation];
  if (operation.name === 'interferometer') return placed(rectangularMesh(M.fromRows(operation.unitary)));
  return operation.name === 'transform' ? placed(gaussianGates(operation.symplectic)) : [operation];
}

export function lowered({ operations }: PhotonicCircuit): PhotonicOperation[] {
  const used = new Set<number>();
  return operations.flatMap((operation) => {
    const emptied = roleOf(operation) === 'state' ? operation.modes.filter((mode) => used.has(mode)) : [];
    for (const mode of operation.modes) {
      if (isMeasurement(operation) || operation.name === 'vacuum') used.delete(mode);
      else used.add(mode);
    }
    return [...emptied.map((mode) => parametric('loss', [mode], A.zero)), ...narrowed(operation)];
  });
}

/** Whether a lowered operation can make a pure state mixed. */
export function mixes(operation: PhotonicOperation): boolean {
  const { name } = operation;
  if (roleOf(operation) === 'channel') return valuesOf(operation)[0] < 1;
  return name === 'thermal' ? valuesOf(operation)[0] > 0 : name === 'weakThermal' || name === 'density';
}
