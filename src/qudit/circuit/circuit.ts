import * as E from 'fp-ts/lib/Either.js';
import { orThrow, ZxfoldError } from '../../failure.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { AngleLike } from '../../math/angle.js';
import { inverseGate } from './gate-table.js';
import { moved, sealed } from './operation.js';
import type { Block, Primitive, QuditCircuit, QuditOperation, Wire } from './operation.js';
import { faultOfOperation, faultOfWire, LIMITS } from './validity.js';

/** Why a qudit circuit cannot be built. */
export interface InvalidQuditCircuit extends Failure<'invalid-circuit'> {
  /** The index of the operation at fault. */
  readonly operation?: number;
}

/** A circuit with no blocks. */
export interface FlatCircuit extends QuditCircuit {
  readonly operations: readonly Primitive[];
}

interface Extent {
  readonly operations: number;
  readonly nesting: number;
}

const extents = new WeakMap<QuditCircuit, Extent>();

/** Remembered, since blocks that share a body can stand for exponentially many gates. */
function extentOf(value: QuditCircuit): Extent {
  const known = extents.get(value);
  if (known) return known;
  let [operations, nesting] = [value.operations.length, 0];
  for (const operation of value.operations) {
    if (operation.kind !== 'block') continue;
    const inner = extentOf(operation.body);
    [operations, nesting] = [operations + inner.operations, Math.max(nesting, inner.nesting + 1)];
  }
  extents.set(value, { operations, nesting });
  return { operations, nesting };
}

/** For operations that are known to fit the wires. */
export const trusted = <A extends QuditOperation>(
  wires: readonly Wire[],
  operations: readonly A[],
  phase = Angles.zero,
): Omit<QuditCircuit, 'operations'> & { readonly operations: readonly A[] } =>
  sealed({ kind: 'qudit-circuit', wires, operations, phase });

/** A circuit on these wires, each a dimension or a dimension with a label. */
export function tryCircuit(
  given: readonly (number | Wire)[],
  operations: Iterable<QuditOperation> = [],
  phase: AngleLike = 0,
): E.Either<InvalidQuditCircuit, QuditCircuit> {
  const invalid = (message: string, operation?: number): E.Either<InvalidQuditCircuit, never> =>
    E.left({ kind: 'invalid-circuit', message, ...(operation !== undefined && { operation }) });
  if (given?.length === undefined) return invalid('the wires are a list of dimensions, such as [3, 3]');
  if (given.length > LIMITS.wires) return invalid(`${given.length} wires exceed the limit of ${LIMITS.wires}`);
  const wires = given.map((wire): Wire => {
    const { dimension, label } = typeof wire === 'number' ? { dimension: wire, label: undefined } : wire;
    return label === undefined ? { dimension } : { dimension, label };
  });
  const odd = wires.findIndex(faultOfWire);
  if (odd >= 0) return invalid(`wire ${odd}: ${faultOfWire(wires[odd])}`);
  const tooMany = `the circuit has more than ${LIMITS.operations} operations, with those in blocks`;
  const list: QuditOperation[] = [];
  for (const operation of operations) {
    const fault = faultOfOperation(operation, wires);
    if (fault) return invalid(`operation ${list.length}: ${fault}`, list.length);
    if (list.push(operation) > LIMITS.operations) return invalid(tooMany);
  }
  const built = trusted(wires, list, Angles.from(phase));
  const extent = extentOf(built);
  if (extent.nesting > LIMITS.nesting) return invalid(`blocks are nested more than ${LIMITS.nesting} deep`);
  return extent.operations > LIMITS.operations ? invalid(tooMany) : E.right(built);
}

/** As `tryCircuit`, but throws a `ZxfoldError`. */
export const circuit = (...parts: Parameters<typeof tryCircuit>): QuditCircuit => orThrow(tryCircuit(...parts));

/** The circuit as one operation, on wires of the same dimensions: by default its own. */
export const block = (name: string, body: QuditCircuit, wires?: readonly number[]): Block =>
  sealed({ kind: 'block', name, wires: [...(wires ?? body.wires.keys())], body });

/**
 * Layers of bricks on neighbouring wires. Even layers start at the first wire, and odd ones at the second. On a `ring`
 * the last wire is next to the first.
 */
export function brickwork(
  wires: readonly number[],
  layers: number,
  brick: (first: number, second: number, layer: number) => QuditOperation | readonly QuditOperation[],
  { ring = false } = {},
): QuditOperation[] {
  if (!Number.isInteger(layers) || layers < 0 || layers * wires.length > 2 * LIMITS.operations)
    throw new ZxfoldError({ kind: 'invalid-circuit', message: `brickwork cannot have ${layers} layers` });
  const starts = wires.slice(0, ring && wires.length > 2 ? undefined : -1);
  return Array.from({ length: layers }, (_, layer) =>
    starts.flatMap((wire, k) => (k % 2 === layer % 2 ? brick(wire, wires[(k + 1) % wires.length], layer) : [])),
  ).flat();
}

/** The circuit with every block opened. */
export function flatten(value: QuditCircuit): FlatCircuit {
  let { phase } = value;
  const operations = value.operations.flatMap((operation) => {
    if (operation.kind !== 'block') return operation;
    const body = flatten(operation.body);
    phase = Angles.add(phase, body.phase);
    return body.operations.map((inner) => moved(inner, (wire) => operation.wires[wire]));
  });
  return trusted(value.wires, operations, phase);
}

export const hasChannels = ({ operations }: QuditCircuit): boolean =>
  operations.some((each) => each.kind === 'channel' || (each.kind === 'block' && hasChannels(each.body)));

/** The circuit that undoes this one. Throws a `ZxfoldError` if it holds a channel. */
export function invert({ wires, operations, phase }: QuditCircuit): QuditCircuit {
  const undo = (operation: QuditOperation): QuditOperation => {
    if (operation.kind === 'gate') return inverseGate(operation);
    if (operation.kind === 'block') return { ...operation, body: invert(operation.body) };
    throw new ZxfoldError({ kind: 'not-unitary', message: `the ${operation.name} channel has no inverse` });
  };
  return trusted(wires, operations.map(undo).reverse(), Angles.negate(phase));
}
