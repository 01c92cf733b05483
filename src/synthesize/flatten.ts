/** From composites and blocks to gates of the table. What works on the meaning of a circuit starts here. */
import * as E from 'fp-ts/lib/Either.js';
import { hasMatrix, withOperations } from '../circuit/circuit.js';
import type { Circuit } from '../circuit/circuit.js';
import { costs } from '../circuit/costs.js';
import type { Costs } from '../circuit/costs.js';
import { lower } from '../circuit/decompose.js';
import { inline } from '../circuit/inline.js';
import type { Inlined } from '../circuit/inline.js';
import { nameOf, when } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { attempt } from '../failure.js';
import type { Failure } from '../failure.js';
import { flattenComposite } from './composite.js';

const isNested = ({ kind }: Operation): boolean => kind === 'composite' || kind === 'block';

function expand(operation: Operation): Inlined | undefined {
  if (operation.kind !== 'composite') return undefined;
  const { condition, ...always } = operation;
  const { gates, phase } = flattenComposite(always);
  return { operations: gates.map((gate) => when(condition, gate)), phase };
}

/**
 * Exactly the same circuit, global phase included, with no composite and no block. If it has none, it is itself. A
 * conditional block that goes on after writing a bit of its condition adds a register `latch`, which ends at 0.
 */
export const flatten = (circuit: Circuit): Circuit =>
  circuit.operations.some(isNested) ? inline(circuit, { expand, latches: true }) : circuit;

/** Like `flatten`, on the same registers: a block that would need a latch stays, with its body flattened and lowered. */
export function flattenInPlace(circuit: Circuit): Circuit {
  if (!circuit.operations.some(isNested)) return circuit;
  const flat = inline(circuit, { expand, latches: false });
  return withOperations(
    flat,
    flat.operations.map((operation) => lowerBody(operation, flat)),
  );
}

/** The blocks that stay have conditions, under which no phase is observable. */
function lowerBody(operation: Operation, like: Circuit): Operation {
  if (operation.kind !== 'block') return operation;
  const inner = operation.body.operations.map((each) => lowerBody(each, like));
  const { operations } = lower(withOperations(like, inner));
  return Object.freeze({ ...operation, body: Object.freeze({ ...operation.body, operations }) });
}

/** A circuit can be too large to flatten, or hold a power that only bound symbols allow. */
export function tryFlatten(circuit: Circuit, how = flatten): E.Either<Failure<'cannot-flatten'>, Circuit> {
  return E.mapLeft(({ message }: Failure) => ({ kind: 'cannot-flatten' as const, message }))(
    attempt(() => how(circuit)),
  );
}

/** The flat circuit, or the first operation, by its own index, that keeps it from having a diagram or a pattern. */
export function flatUnitary(
  circuit: Circuit,
  form: string,
): E.Either<Failure<'not-unitary' | 'cannot-flatten'>, Circuit> {
  const index = circuit.operations.findIndex((operation) => !hasMatrix(operation));
  if (index < 0) return tryFlatten(circuit);
  const operation = circuit.operations[index];
  const what = `${operation.condition ? 'a conditional ' : ''}${nameOf(operation)}`;
  return E.left({
    kind: 'not-unitary',
    message: `operation ${index}: ${what} has no matrix, so the circuit has no ${form}`,
  });
}

/** The circuit with no gates but one-qubit ones, `cx` and `cz`, on the same registers and with exactly the same matrix. */
export const flatLower = (circuit: Circuit): Circuit => lower(flattenInPlace(circuit));

/** The costs of the circuit, once it is flattened and lowered. */
export const flatCosts = (circuit: Circuit): Costs => costs(flatten(circuit));
