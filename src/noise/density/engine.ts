/** Density matrices as a method of `simulate`. */
import type { Engine } from '../../simulate/run/engine.js';
import { denseOptionsOf } from '../../simulate/vector/engine.js';
import { bytesOfState, MOST_BYTES } from '../../simulate/vector/storage.js';
import { DensityMatrix, WIDEST_SUPEROPERATOR } from './state.js';

export const densityEngine: Engine = {
  name: 'density',
  objection: () => undefined,
  bytes: ({ qubits, effects }, { precision }) => {
    const wide = effects.filter((effect) => effect.qubits.length > WIDEST_SUPEROPERATOR);
    // A wide channel needs a matrix for its sum, and one given by matrices another for each term in turn.
    const copies = wide.some(({ name }) => name === 'kraus')
      ? 3
      : wide.some(({ name }) => name === 'pauli-channel')
        ? 2
        : 1;
    return copies * bytesOfState(2 * qubits, precision);
  },
  mostBytes: MOST_BYTES,
  start: (qubits, settings) => DensityMatrix.zero(qubits, denseOptionsOf(settings)),
  load: (vector, settings) => DensityMatrix.pure(vector, denseOptionsOf(settings)),
};
