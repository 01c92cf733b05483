/** Puts a circuit's operations in the terms that OpenQASM 2 has, exactly, or says which one has none. */
import * as E from 'fp-ts/lib/Either.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { negationFolder } from '../../circuit/negations.js';
import { barrier, opaque, qubitsOf, when } from '../../circuit/operation.js';
import type { Barrier, Gate, Measure, Opaque, Operation, Reset } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import { flattenInPlace, tryFlatten } from '../../synthesize/flatten.js';

export type Statement = Gate | Measure | Reset | Barrier | Opaque;

export interface Lowered {
  readonly statements: readonly Statement[];
  /** For each statement, the index of the operation that it comes from. */
  readonly origins: readonly number[];
}

export interface Obstacle {
  readonly origin: number;
  readonly reason: string;
}

/** The statements for one flat operation, or the reason why there are none. */
function statementsOf(operation: Operation, width: number): Statement[] | string {
  switch (operation.kind) {
    case 'not':
      return 'the format has no classical not, and this one cannot be folded into a measurement';
    case 'effect':
      return 'the format has no effects';
    case 'block':
    case 'composite':
      return 'it goes on after writing a bit that its condition reads, and an if guards one statement';
    case 'annotation': {
      const { name, qubits, values, condition } = operation;
      if (name === 'tick') return width === 0 ? [] : [barrier(qubitsOf(operation, width))];
      if (name !== 'delay') return `the format has no ${name} annotation`;
      if (!Number.isSafeInteger(values[0])) return `a delay there has a whole duration, not ${values[0]}`;
      return [when(condition, opaque(name, qubits, [Angles.radians(values[0])]))];
    }
    default:
      return [operation];
  }
}

export function lowered(circuit: Circuit): E.Either<Obstacle, Lowered> {
  const [flat, sources]: [Operation[], number[]] = [[], []];
  for (let origin = 0; origin < circuit.operations.length; origin++) {
    const operation = circuit.operations[origin];
    const nested = operation.kind === 'block' || operation.kind === 'composite';
    const opened = nested ? tryFlatten(withOperations(circuit, [operation]), flattenInPlace) : undefined;
    if (opened && E.isLeft(opened)) return E.left({ origin, reason: opened.left.message });
    for (const part of opened?.right.operations ?? [operation]) {
      flat.push(part);
      sources.push(origin);
    }
  }
  const fold = negationFolder(flat);
  const [statements, origins]: [Statement[], number[]] = [[], []];
  for (let index = 0; index < flat.length; index++) {
    for (const part of fold(flat[index], index)) {
      const found = statementsOf(part, circuit.qubits);
      if (typeof found === 'string') return E.left({ origin: sources[index], reason: found });
      for (const statement of found) {
        statements.push(statement);
        origins.push(sources[index]);
      }
    }
  }
  return E.right({ statements, origins });
}
