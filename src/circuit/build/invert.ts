import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { withOperations } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { invertGate } from '../decompose.js';
import { bitsWrittenBy, block, isInert, nameOf, when } from '../operation.js';
import type { Block, Body, Operation } from '../operation.js';
import { inverse } from '../operators/modifiers.js';

/** The circuit holds an operation that cannot be undone. */
export interface NotInvertible extends Failure<'not-invertible'> {
  /** The index of the first operation that has no inverse. */
  readonly operation: number;
}

const SUFFIX = '_dg';

/** Blocks can share blocks, so each is inverted once. */
type Inverted = Map<Block, Block | undefined>;

function invertBlock(original: Block, known: Inverted): Block | undefined {
  if (!known.has(original)) {
    const { name, qubits, bits, condition } = original;
    const body = invertBody(original.body, known);
    const other = name.endsWith(SUFFIX) && name !== SUFFIX ? name.slice(0, -SUFFIX.length) : name + SUFFIX;
    known.set(original, E.isLeft(body) ? undefined : when(condition, block(other, body.right, qubits, bits)));
  }
  return known.get(original);
}

function invertWhole(operation: Operation, known: Inverted): Operation | undefined {
  // What changes a bit that it tests forgets whether it ran.
  if (bitsWrittenBy(operation).some((bit) => operation.condition?.bits.includes(bit))) return undefined;
  if (operation.kind === 'composite') return inverse(operation);
  if (operation.kind === 'block') return invertBlock(operation, known);
  return operation.kind === 'not' || isInert(operation) ? operation : undefined;
}

/** Recurs only as deep as blocks nest, which `limits.nesting` bounds. */
function invertBody({ qubits, bits, operations, phase: given }: Body, known: Inverted): E.Either<NotInvertible, Body> {
  const backwards: Operation[] = [];
  let phase = Angles.negate(given);
  for (const [index, operation] of operations.entries()) {
    if (operation.kind === 'gate') {
      const expansion = invertGate(operation);
      for (const part of expansion.gates.toReversed()) backwards.push(part);
      phase = Angles.add(phase, expansion.phase);
      continue;
    }
    const undone = invertWhole(operation, known);
    if (!undone) {
      const message = `operation ${index}: ${nameOf(operation)} has no inverse`;
      return E.left({ kind: 'not-invertible', message, operation: index });
    }
    backwards.push(undone);
  }
  return E.right({ qubits, bits, operations: backwards.reverse(), phase: Angles.modulo(phase) });
}

/** The exact inverse, global phase included. Barriers and annotations stay between the same operations. */
export const tryInvert = (circuit: Circuit): E.Either<NotInvertible, Circuit> =>
  E.map(({ operations, phase }: Body) => withOperations(circuit, operations, phase))(invertBody(circuit, new Map()));

/** As `tryInvert`, but throws a `ZxfoldError`. */
export const invert = (circuit: Circuit): Circuit => orThrow(tryInvert(circuit));
