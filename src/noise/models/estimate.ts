/** How likely a circuit is to run without a fault, found without simulating it. */
import type * as E from 'fp-ts/lib/Either.js';
import { circuit, withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { placedBody } from '../../circuit/inline.js';
import { nameOf, onQubits } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import type { PlainData } from '../../circuit/plain-data.js';
import { attempt, orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as M from '../../math/matrix.js';
import { rewrite } from '../../rewrite/run.js';
import { applyMatrix, unitaryOf } from '../../simulate/reference.js';
import { isProbe } from '../../simulate/run/plan.js';
import { processFidelity } from '../../toolbox/processes.js';
import { krausOf, pauliBranches, requireRoom } from '../channel.js';
import { channelIn, confusionIn } from '../effects.js';
import { idlePass } from './idle.js';
import { refuse } from './marks.js';
import { combine, opened, partsOf, UNLIMITED } from './model.js';
import type { NoiseModel } from './model.js';
import { surroundingsOf } from './placement.js';

/** With doing nothing. For a readout error, it is the chance of a right reading, averaged over the true values. */
function fidelityOf(noise: Effect): number {
  if (isProbe(noise)) return 1;
  if (noise.name === 'readout-error') {
    const rows = orThrow(confusionIn(noise));
    return rows.reduce((sum, row, k) => sum + row[k], 0) / rows.length;
  }
  const channel = orThrow(channelIn(noise));
  return channel.kind === 'pauli' ? pauliBranches(channel)[0][1] : processFidelity(channel.operators);
}

/** The process fidelity of the channels that replace a gate, with that gate. */
function fidelityInPlaceOf(operation: Operation, replacement: readonly Effect[]): number {
  if (operation.kind !== 'gate' && operation.kind !== 'composite')
    refuse(`${nameOf(operation)} has no matrix to compare its replacement with`);
  const { qubits } = operation;
  const alone = onQubits([...qubits.keys()], { ...operation, condition: undefined });
  let operators = [M.identity(2 ** qubits.length)];
  for (const noise of replacement) {
    const [next, places] = [krausOf(orThrow(channelIn(noise))), noise.qubits.map((qubit) => qubits.indexOf(qubit))];
    requireRoom(operators.length * next.length * 4 ** qubits.length, 'the replacement of a gate');
    operators = operators.flatMap((earlier) => next.map((later) => applyMatrix(later, places, earlier)));
  }
  return processFidelity(operators, unitaryOf(circuit(qubits.length, [alone])));
}

/**
 * The product of the process fidelities of all the noise that the circuit holds, and all that the model would add. For
 * Pauli noise, that is the probability that no error occurs. Conditional operations count as if they ran.
 */
export const estimateFidelity =
  (model: NoiseModel = combine()) =>
  (input: Circuit): E.Either<Failure, number> =>
    attempt(() => {
      const parts = partsOf(model);
      const known = new Map<PlainData, number>();
      const ofEffect = (noise: Effect): number => {
        const fidelity = known.get(noise.data) ?? fidelityOf(noise);
        if (!isProbe(noise)) known.set(noise.data, fidelity);
        return fidelity;
      };
      const ofAll = (operations: readonly Operation[]): number =>
        operations.reduce((product, operation) => product * ofOne(operation), 1);
      const ofOne = (operation: Operation): number => {
        if (operation.kind === 'effect') return ofEffect(operation);
        if (operation.kind === 'block')
          return ofAll(opened(parts, withOperations(input, placedBody(operation))).operations);
        const { before, instead, after } = surroundingsOf(parts.placements, operation);
        return ofAll(before) * (instead.length > 0 ? fidelityInPlaceOf(operation, instead) : 1) * ofAll(after);
      };
      return ofAll(rewrite(idlePass(parts.idlings), UNLIMITED)(opened(parts, input)).operations);
    });
