/** One run of a noisy circuit: each mixed-unitary channel becomes the unitary that it applies this time. */
import type * as E from 'fp-ts/lib/Either.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { inline, placedBody } from '../../circuit/inline.js';
import { bitsWrittenBy, block, gate, not, when } from '../../circuit/operation.js';
import type { Effect, Operation } from '../../circuit/operation.js';
import { matrixGate } from '../../circuit/operators/constructors.js';
import type { PlainData } from '../../circuit/plain-data.js';
import { attempt, orThrow, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import * as M from '../../math/matrix.js';
import type { Matrix } from '../../math/matrix.js';
import { seeded } from '../../math/random.js';
import { isProbe } from '../../simulate/run/plan.js';
import { mixtureOf, pauliBranches } from '../channel.js';
import { channelIn } from '../effects.js';

/** A Pauli string, or a matrix. */
type Branch = readonly [unitary: string | Matrix, p: number];

function refuse(message: string): never {
  throw new ZxfoldError({ kind: 'cannot-sample', message });
}

function branchesOf(noise: Effect): readonly Branch[] {
  const channel = orThrow(channelIn(noise));
  if (channel.kind === 'pauli') return pauliBranches(channel);
  return (
    mixtureOf(channel)?.map(([p, unitary]): Branch => [unitary, p]) ??
    refuse(
      `the channel on qubits ${noise.qubits.join()} is no mixture of unitaries, so its branch depends on the state`,
    )
  );
}

/** What rounding leaves over goes to the last branch that can happen. */
function branchAt(draw: number, branches: readonly Branch[]): number {
  let sum = 0;
  const index = branches.findIndex(([, p]) => draw < (sum += p));
  return index >= 0 ? index : branches.findLastIndex(([, p]) => p > 0);
}

const PAULIS = { X: 'x', Y: 'y', Z: 'z' } as const;

function gatesOf(unitary: Branch[0], qubits: readonly number[]): Operation[] {
  if (typeof unitary !== 'string')
    return M.distance(unitary, M.identity(unitary.rows)) < 1e-14 ? [] : [matrixGate(unitary, qubits)];
  return [...unitary].flatMap((letter, k) =>
    letter === 'X' || letter === 'Y' || letter === 'Z' ? [gate(PAULIS[letter], [qubits[k]])] : [],
  );
}

/**
 * The circuit with one branch of each channel drawn at random, and its blocks opened. A recorded branch is written by
 * classical nots. Readout errors and probes stay. The same seed gives the same circuit.
 */
export const sampleUnitary =
  (seed = 0) =>
  (input: Circuit): E.Either<Failure, Circuit> =>
    attempt(() => {
      if (!Number.isSafeInteger(seed)) refuse(`the seed must be a whole number, not ${seed}`);
      const [random, known, written] = [seeded(seed), new Map<PlainData, readonly Branch[]>(), new Set<number>()];
      const drawn = (noise: Effect): Operation[] => {
        const branches = known.get(noise.data) ?? branchesOf(noise);
        known.set(noise.data, branches);
        const used = noise.bits.find((bit) => written.has(bit) || noise.condition?.bits.includes(bit));
        if (used !== undefined) refuse(`a channel records its branch in bit ${used}, which is already in use`);
        const index = branchAt(random.float(), branches);
        const ones = noise.bits.filter((_, k) => Math.floor(index / 2 ** k) % 2 === 1);
        return [...gatesOf(branches[index][0], noise.qubits), ...ones.map(not)].map((step) =>
          when(noise.condition, step),
        );
      };
      const sampled = (operation: Operation): Operation[] => {
        if (operation.kind === 'block') {
          const body = withOperations(input, placedBody(operation).flatMap(sampled), Angles.zero);
          return [when(operation.condition, block(operation.name, body))];
        }
        const isChannel = operation.kind === 'effect' && operation.name !== 'readout-error' && !isProbe(operation);
        const steps = isChannel ? drawn(operation) : [operation];
        for (const bit of bitsWrittenBy(operation)) written.add(bit);
        return steps;
      };
      const flat = inline(input, { latches: false });
      return withOperations(flat, flat.operations.flatMap(sampled));
    });
