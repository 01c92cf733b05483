import { withOperations } from '../src/circuit/circuit.js';
import { orThrow } from '../src/failure.js';
import { krausOf } from '../src/noise/channel.js';
import { channelIn } from '../src/noise/effects.js';
import { applyChannel, densityAfter, densityOf } from '../src/simulate/reference-density.js';
import { basisState } from '../src/simulate/reference.js';

/** The reference simulator's state after a circuit with channels and no conditions, one operation at a time. */
export const noisyDensity = (input, start = densityOf(basisState(input.qubits))) =>
  input.operations.reduce((density, operation) => {
    if (operation.kind !== 'effect') return densityAfter(withOperations(input, [operation]), density);
    const { qubits } = operation;
    return applyChannel({ qubits: qubits.length, operators: krausOf(orThrow(channelIn(operation))) }, qubits, density);
  }, start);
