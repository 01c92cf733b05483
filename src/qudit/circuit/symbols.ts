import * as Angles from '../../math/angle.js';
import type { Angle, Bindings } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { circuit } from './circuit.js';
import { periodOf } from './gate-table.js';
import type { QuditCircuit, QuditOperation } from './operation.js';

export function symbolsIn(operation: QuditOperation): string[] {
  if (operation.kind === 'block') return symbolsOf(operation.body);
  if ('angle' in operation) return Angles.symbols(operation.angle);
  return 'probability' in operation && typeof operation.probability === 'string' ? [operation.probability] : [];
}

/** The names of the parameters, sorted. Gates that name the same symbol share it. */
export const symbolsOf = ({ operations, phase }: QuditCircuit): string[] =>
  [...new Set([...operations.flatMap(symbolsIn), ...Angles.symbols(phase)])].sort();

/** `Angles.bind` may drop multiples of 4π, which a rotation that never repeats would notice. */
function bindUnreduced({ pi, radians, terms }: Angle, values: Bindings): Angle {
  const parts = terms.map((term) => Angles.bind(Angles.fromParts(Q.zero, 0, [term]), values));
  return Angles.fromParts(
    parts.reduce((sum, part) => Q.add(sum, part.pi), pi),
    parts.reduce((sum, part) => sum + part.radians, radians),
    parts.flatMap((part) => part.terms),
  );
}

function withValues(value: QuditCircuit, values: Bindings): QuditCircuit {
  const bound = (operation: QuditOperation): QuditOperation => {
    if (operation.kind === 'block') return { ...operation, body: withValues(operation.body, values) };
    if ('angle' in operation) {
      if (!Angles.isSymbolic(operation.angle)) return operation;
      const substitute = periodOf(operation, value.wires) ? Angles.bind : bindUnreduced;
      return { ...operation, angle: substitute(operation.angle, values) };
    }
    if (!('probability' in operation)) return operation;
    const name = operation.probability;
    if (typeof name !== 'string' || !Object.hasOwn(values, name)) return operation;
    const given = values[name];
    return { ...operation, probability: typeof given === 'object' ? Angles.toRadians(given) : given };
  };
  return circuit(value.wires, value.operations.map(bound), Angles.bind(value.phase, values));
}

/** Gives symbols values, or other names. Throws a `ZxfoldError` if a probability would not be from 0 to 1. */
export const bind =
  (values: Bindings) =>
  (input: QuditCircuit): QuditCircuit =>
    withValues(input, values);
