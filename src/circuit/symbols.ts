import * as Angles from '../math/angle.js';
import type { Angle, Bindings } from '../math/angle.js';
import { withOperations } from './circuit.js';
import type { Circuit } from './circuit.js';
import { paramsOf } from './operation.js';
import type { Body, Operation } from './operation.js';
import { anglesOfOperator, mapOperatorAngles } from './operators/structure.js';

function collect({ operations, phase }: Body, names: Set<string>): Set<string> {
  for (const symbol of Angles.symbols(phase)) names.add(symbol);
  for (const operation of operations) {
    if (operation.kind === 'block') collect(operation.body, names);
    const angles = operation.kind === 'composite' ? anglesOfOperator(operation.operator) : paramsOf(operation);
    for (const angle of angles) for (const { symbol } of angle.terms) names.add(symbol);
  }
  return names;
}

/** The circuit's free symbols, sorted. */
export const symbolsOf = (circuit: Circuit): string[] => [...collect(circuit, new Set())].sort();

/** Gives symbols their values: radians, angles or other symbols. Symbols that are not named stay free. */
export const bind =
  (values: Bindings) =>
  (circuit: Circuit): Circuit => {
    const value = (angle: Angle): Angle => Angles.bind(angle, values);
    const bound = (operation: Operation): Operation => {
      if (operation.kind === 'composite') {
        return Object.freeze({ ...operation, operator: mapOperatorAngles(operation.operator, value) });
      }
      if (operation.kind === 'block') {
        const { body } = operation;
        const operations = Object.freeze(body.operations.map(bound));
        return Object.freeze({ ...operation, body: Object.freeze({ ...body, operations, phase: value(body.phase) }) });
      }
      return 'params' in operation && operation.params.some(Angles.isSymbolic)
        ? Object.freeze({ ...operation, params: Object.freeze(operation.params.map(value)) })
        : operation;
    };
    return withOperations(circuit, circuit.operations.map(bound), value(circuit.phase));
  };
