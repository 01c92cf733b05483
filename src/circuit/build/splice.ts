/** Adding and removing operations. Only what is new is checked, and a misfit throws a `ZxfoldError` as `circuit` does. */
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { misfitOf, withOperations } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import type { Operation } from '../operation.js';
import { checkLength, checkWhole, refuse } from './arguments.js';
import { extended, size } from './chain.js';
import { over } from './ranges.js';
import type { Operands } from './ranges.js';
import { checkMap, rewired } from './wires.js';
import type { WireMap } from './wires.js';

/** Whatever can go into a circuit. */
export type Part = Operation | Iterable<Operation> | Circuit;

type Piece = Pick<Circuit, 'operations' | 'phase'>;

/** Reads the part at once, since a generator can be read only once and the result may meet many circuits. */
function fitting(caller: string, part: Part, map?: WireMap): (into: Circuit, at: number) => Piece {
  if (typeof part !== 'object' || part === null) refuse(`${caller}: needs an operation, a list of them or a circuit`);
  const whole = 'kind' in part && part.kind === 'circuit' ? part : undefined;
  const given = Symbol.iterator in part ? [...part] : part.kind === 'circuit' ? part.operations : [part];
  return (into, at) => {
    if (map || whole) checkMap(caller, map ?? {}, whole, into);
    const operations = map ? given.map((operation) => rewired(operation, map)) : given;
    const misfit = misfitOf(operations, into, at);
    if (misfit) throw new ZxfoldError(misfit);
    return { operations, phase: whole ? Angles.add(into.phase, whole.phase) : into.phase };
  };
}

/** Puts the part at the end, in time that follows the part and not the circuit. A circuit brings its global phase. */
export function append(part: Part, map?: WireMap): (circuit: Circuit) => Circuit {
  const fit = fitting('append', part, map);
  return (circuit) => {
    const { operations, phase } = fit(circuit, size(circuit));
    return extended(circuit, operations, phase);
  };
}

/** Appends operations over lists of wires or angles: `add(gates.h, range(4))`, `add(gates.cx, 0, [1, 2, 3])`. */
export const add = <Args extends unknown[]>(
  make: (...args: Args) => Operation,
  ...operands: NoInfer<Operands<Args>>
): ((circuit: Circuit) => Circuit) => append(over<Args, Operation>(make, ...operands));

/** A place between operations. A negative one counts from the end. */
function placeIn(circuit: Circuit, what: string, index: number, last = size(circuit)): number {
  checkWhole(what, index, -size(circuit), last);
  return index < 0 ? index + size(circuit) : index;
}

function spanIn(circuit: Circuit, caller: string, start: number, end: number): [number, number] {
  const [from, to] = [placeIn(circuit, `${caller}: the start`, start), placeIn(circuit, `${caller}: the end`, end)];
  if (from > to) refuse(`${caller}: the start, ${start}, comes after the end, ${end}`);
  return [from, to];
}

/** Puts the part before the operation at `index`. */
export function insert(index: number, part: Part, map?: WireMap): (circuit: Circuit) => Circuit {
  const fit = fitting('insert', part, map);
  return (circuit) => {
    const at = placeIn(circuit, 'insert: the index', index);
    const { operations, phase } = fit(circuit, at);
    if (at === size(circuit)) return extended(circuit, operations, phase);
    return withOperations(
      circuit,
      circuit.operations.slice(0, at).concat(operations, circuit.operations.slice(at)),
      phase,
    );
  };
}

/** Deletes the operation at `start`, or all from there up to but not including `end`. */
export const remove =
  (start: number, end?: number) =>
  (circuit: Circuit): Circuit => {
    if (end === undefined && size(circuit) === 0) refuse('remove: the circuit has no operations');
    const only = (at: number): [number, number] => [at, at + 1];
    const [from, to] =
      end === undefined
        ? only(placeIn(circuit, 'remove: the index', start, size(circuit) - 1))
        : spanIn(circuit, 'remove', start, end);
    return withOperations(circuit, circuit.operations.toSpliced(from, to - from));
  };

/** Keeps the operations that pass the test. */
export const filter =
  (keep: (operation: Operation, index: number) => boolean) =>
  (circuit: Circuit): Circuit =>
    withOperations(circuit, circuit.operations.filter(keep));

/**
 * Keeps the operations from `start` up to but not including `end`. The global phase counts as part of the first
 * operation, so slices that are appended again give the circuit back.
 */
export const slice =
  (start: number, end?: number) =>
  (circuit: Circuit): Circuit => {
    const [from, to] = spanIn(circuit, 'slice', start, end ?? size(circuit));
    const first = from === 0 && (to > 0 || end === undefined);
    return withOperations(circuit, circuit.operations.slice(from, to), first ? circuit.phase : Angles.zero);
  };

/** The circuit so many times in a row. */
export const repeat =
  (times: number) =>
  (circuit: Circuit): Circuit => {
    checkWhole('repeat: the count', times);
    const { operations, phase } = circuit;
    const length = times * operations.length;
    checkLength('repeat', length);
    const repeated = Array.from({ length }, (_, k) => operations[k % operations.length]);
    return withOperations(circuit, repeated, Angles.scale(phase, times));
  };
