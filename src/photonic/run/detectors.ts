/** Takes the measurements out of a circuit. */
import * as A from '../../math/angle.js';
import type { Bindings } from '../../math/angle.js';
import { isMeasurement } from '../circuit/maps.js';
import type { PhotonicCircuit, PhotonicOperation } from '../circuit/operation.js';
import type { Detector } from '../simulator.js';

export type Reading = Detector & {
  /** The mode as the user's circuit numbers it. */
  readonly of: number;
  readonly select?: number;
};

export interface Experiment {
  readonly body: PhotonicCircuit;
  readonly readings: readonly Reading[];
  /** Where each of the user's modes ends in the body. */
  readonly ends: readonly number[];
}

/**
 * A measurement leaves the vacuum behind, so what follows it moves to a new mode and the measurement can wait until the
 * end. A circuit with no measurement has the photons of all its modes counted.
 */
export function experimentOf(circuit: PhotonicCircuit, values: Bindings): Experiment {
  const ends = Array.from({ length: circuit.modes }, (_, mode) => mode);
  const [operations, readings, measured] = [new Array<PhotonicOperation>(), new Array<Reading>(), new Set<number>()];
  let { modes } = circuit;
  for (const operation of circuit.operations) {
    for (const mode of operation.modes) if (measured.delete(mode)) ends[mode] = modes++;
    if (!isMeasurement(operation)) {
      operations.push({ ...operation, modes: operation.modes.map((mode) => ends[mode]) });
      continue;
    }
    operation.modes.forEach((of, k) => {
      const place = { of, mode: ends[of], select: operation.select?.[k] };
      measured.add(of);
      readings.push(
        operation.name === 'measureHomodyne'
          ? { ...place, kind: 'homodyne', angle: A.toRadians(A.bind(operation.params[0], values)) }
          : { ...place, kind: operation.name === 'measureFock' ? 'number' : 'threshold' },
      );
    });
  }
  return {
    body: { kind: 'photonic', modes, operations },
    readings:
      readings.length > 0
        ? readings.sort((a, b) => a.of - b.of)
        : ends.map((mode) => ({ kind: 'number', mode, of: mode })),
    ends,
  };
}
