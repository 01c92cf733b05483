import * as M from '../../math/matrix.js';
import { isPassive } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import { operationTable } from '../circuit/table.js';
import { gaussianGates } from '../decompose/gaussian-gates.js';
import { smallestMesh } from '../decompose/mesh.js';

/** An `interferometer` or a `transform` counts as the splitters and squeezers that it decomposes into. */
export interface PhotonicCosts {
  readonly modes: number;
  readonly operations: number;
  /** Passive gates on two modes. */
  readonly splitters: number;
  /** Gaussian gates that squeeze: `squeeze`, `squeeze2`, `quadratic`, `cx` and `cz`. */
  readonly squeezers: number;
}

type Parts = Pick<PhotonicCosts, 'splitters' | 'squeezers'>;

const decomposed = new WeakMap<PhotonicOperation, Parts>();

function partsOfOne(operation: PhotonicOperation): Parts {
  if (operation.name !== 'interferometer' && operation.name !== 'transform') {
    const splitters = Number(operation.modes.length === 2 && isPassive(operation));
    return { splitters, squeezers: Number(operationTable[operation.name].symplectic !== undefined) };
  }
  const parts =
    decomposed.get(operation) ??
    partsOf(
      operation.name === 'transform'
        ? gaussianGates(operation.symplectic)
        : smallestMesh(M.fromRows(operation.unitary)),
    );
  decomposed.set(operation, parts);
  return parts;
}

export function partsOf(operations: readonly PhotonicOperation[]): Parts {
  const total = { splitters: 0, squeezers: 0 };
  for (const { splitters, squeezers } of operations.map(partsOfOne)) {
    total.splitters += splitters;
    total.squeezers += squeezers;
  }
  return total;
}

/** Counts a circuit's modes and optical parts. */
export const costs = ({ modes, operations }: PhotonicCircuit): PhotonicCosts => ({
  modes,
  operations: operations.length,
  ...partsOf(operations),
});

/** What is minimized: splitters and squeezers together, then operations. */
export function priceOf(operations: readonly PhotonicOperation[]): number[] {
  const { splitters, squeezers } = partsOf(operations);
  return [splitters + squeezers, operations.length];
}
