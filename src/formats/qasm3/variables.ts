/** Making classical variables, and storing into them. */
import * as V from '../qasm/value.js';
import { fail, quote } from '../source.js';
import type { Span } from '../source.js';
import { asTruth } from './arithmetic.js';
import type { Builder } from './builder.js';
import type { Cells, Place, Variable } from './scope.js';
import { converted, real, resized } from './values.js';
import type { Type, Value } from './values.js';

/** A variable, or an array of them, that starts at 0. Its bits use `wires` if they need any. */
export function blank(builder: Builder, type: Type, dimensions: readonly number[], wires?: readonly number[]): Place {
  if (dimensions.length > 0) {
    builder.spend(50 * dimensions[0]);
    return {
      kind: 'array',
      items: Array.from({ length: dimensions[0] }, () => blank(builder, type, dimensions.slice(1))),
    };
  }
  const { name, size } = type;
  if (name === 'bit' || name === 'bool' || (name === 'angle' && size !== undefined)) {
    return { kind: 'cells', type: name, cells: builder.cells(size ?? 1, wires) };
  }
  const zero: Value = name === 'duration' ? { kind: name, length: 0, unit: 'dt' } : real(V.integer('0'));
  return { kind: 'variable', type, depth: builder.depth, value: converted(type, zero, builder.at) };
}

/** Moves an integer into cells, where measurements can decide it. */
export function spill(builder: Builder, variable: Variable, span: Span): Cells {
  const { type, depth, value, fixed } = variable;
  if (fixed) fail(span, `${quote(span)} cannot be changed`);
  if (type.name !== 'int' && type.name !== 'uint') {
    fail(span, `${type.name} variables that depend on a measurement are not supported`, 'a circuit stores only bits');
  }
  if (variable.spilled) return variable.spilled;
  const bits = resized(value, type.size ?? 64, span);
  const cells = bits.map(() => ({ depth, known: false, stored: false }));
  variable.spilled = { kind: 'cells', type: type.name, cells };
  builder.outside(depth, () => builder.assign(cells, bits));
  return variable.spilled;
}

export function store(builder: Builder, place: Place, value: Value, span: Span): void {
  if (place.kind === 'qubits') fail(span, 'a qubit cannot be assigned');
  if (place.kind === 'array') {
    if (value.kind !== 'list' || value.items.length !== place.items.length) {
      fail(span, `the array takes a list of length ${place.items.length}`);
    }
    return place.items.forEach((item, k) => store(builder, item, value.items[k], span));
  }
  if (place.kind === 'variable' && !place.fixed && !place.spilled && place.depth === builder.depth) {
    const held = (place.value = converted(place.type, value, span));
    // An integer that measurements decide takes no bits of its own while theirs still hold.
    if (held.kind === 'word') builder.watch(held.bits, () => place.value === held && spill(builder, place, span));
    return;
  }
  const { type, cells } = place.kind === 'cells' ? place : spill(builder, place, span);
  if (type === 'bool') return builder.assign(cells, [asTruth(builder.logic, value, span)]);
  builder.assign(cells, resized(converted({ name: type, size: cells.length }, value, span), cells.length, span));
}
