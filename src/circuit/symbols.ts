import * as Angles from '../math/angle.js';
import type { Bindings } from '../math/angle.js';
import { withOperations } from './circuit.js';
import type { Circuit } from './circuit.js';
import { paramsOf } from './operation.js';
import type { Operation } from './operation.js';

/** The circuit's free symbols, sorted. */
export function symbolsOf(circuit: Circuit): string[] {
  const names = new Set(Angles.symbols(circuit.phase));
  for (const operation of circuit.operations) {
    for (const angle of paramsOf(operation)) for (const { symbol } of angle.terms) names.add(symbol);
  }
  return [...names].sort();
}

/** Gives symbols their values: radians, angles or other symbols. Symbols that are not named stay free. */
export const bind =
  (values: Bindings) =>
  (circuit: Circuit): Circuit => {
    const bound = (operation: Operation): Operation =>
      'params' in operation && operation.params.some(Angles.isSymbolic)
        ? Object.freeze({ ...operation, params: Object.freeze(operation.params.map((a) => Angles.bind(a, values))) })
        : operation;
    return withOperations(circuit, circuit.operations.map(bound), Angles.bind(circuit.phase, values));
  };
