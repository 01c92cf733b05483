import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import type { Circuit } from '../circuit.js';
import { wiresOf } from '../dag.js';
import { isInert, isLink, nameOf } from '../operation.js';
import type { Block, Body, Operation } from '../operation.js';
import { refuse } from './arguments.js';

/** As soon, or as late, as possible. */
export type Alignment = 'asap' | 'alap';

/** By name, with `default` for the rest, or as a function. The unit is the caller's. */
export type Durations = Readonly<Record<string, number>> | ((operation: Operation) => number | undefined);

/** One operation of a schedule. */
export interface Slot {
  readonly operation: Operation;
  /** Its place in the circuit. */
  readonly index: number;
  readonly start: number;
  readonly duration: number;
}

/** When each operation of a circuit runs. */
export interface Schedule {
  readonly duration: number;
  /** By start, and then in program order, so their operations are the same program. */
  readonly slots: readonly Slot[];
}

/** The durations say nothing of this operation. */
export interface NoDuration extends Failure<'no-duration'> {
  readonly operation: number;
}

/** Detectors are numbered as they come, and a shift moves the coordinates that follow it, so all these keep their order. Chained errors too. */
const isOrderedNote = (operation: Operation): boolean =>
  isLink(operation) || (operation.kind === 'annotation' && operation.name !== 'tick' && operation.name !== 'delay');

const delayOf = (operation: Operation): number | undefined =>
  operation.kind === 'annotation' && operation.name === 'delay' ? operation.values[0] : undefined;

const isInstant = (operation: Operation): boolean =>
  operation.kind === 'effect' || (isInert(operation) && delayOf(operation) === undefined);

/** Operations that share a qubit or a bit keep their order, and never overlap. */
function timed({ operations, qubits, bits }: Body, durations: readonly number[], align: Alignment): Schedule {
  if (align !== 'asap' && align !== 'alap') refuse(`the alignment must be asap or alap, not ${String(align)}`);
  const free = new Float64Array(qubits + bits + 1);
  const waits = new Float64Array(operations.length);
  let total = 0;
  for (let k = 0; k < operations.length; k++) {
    const index = align === 'asap' ? k : operations.length - 1 - k;
    const own = wiresOf(operations[index], qubits);
    const wires = isOrderedNote(operations[index]) ? [...own, qubits + bits] : own;
    waits[index] = wires.reduce((latest, wire) => Math.max(latest, free[wire]), 0);
    const end = waits[index] + durations[index];
    for (const wire of wires) free[wire] = end;
    total = Math.max(total, end);
  }
  const slots = operations.map((operation, index): Slot => {
    const duration = durations[index];
    const start = align === 'asap' ? waits[index] : total - (waits[index] + duration);
    return Object.freeze({ operation, index, start, duration });
  });
  return Object.freeze({ duration: total, slots: Object.freeze(slots.sort((a, b) => a.start - b.start)) });
}

/** The fewest steps that use no wire twice. Barriers and annotations other than delays join a step without filling it. */
export function moments(circuit: Circuit, align: Alignment = 'asap'): Operation[][] {
  const steps: Operation[][] = [];
  const { slots } = timed(
    circuit,
    circuit.operations.map((operation) => (isInstant(operation) ? 0 : 1)),
    align,
  );
  for (const { operation, start } of slots) (steps[start] ??= []).push(operation);
  return steps;
}

/** A start time for every operation. A delay takes its own time, and a block that is given none takes that of its body. */
export function schedule(
  durations: Durations,
  align: Alignment = 'asap',
): (circuit: Circuit) => E.Either<NoDuration, Schedule> {
  const [given, fallback] =
    typeof durations === 'function'
      ? [durations, undefined]
      : [
          (operation: Operation) =>
            Object.hasOwn(durations, nameOf(operation)) ? durations[nameOf(operation)] : undefined,
          durations.default,
        ];

  /** Recurs only as deep as blocks nest, and once for each block however often it is shared. */
  function scheduled(body: Body, blocks: Map<Block, number>): E.Either<NoDuration, Schedule> {
    const lengths: number[] = [];
    for (const [index, operation] of body.operations.entries()) {
      const failure = (fault: string): E.Either<NoDuration, never> =>
        E.left({ kind: 'no-duration', message: `operation ${index}: ${nameOf(operation)} ${fault}`, operation: index });
      let length = isInstant(operation) ? 0 : (delayOf(operation) ?? given(operation));
      if (length === undefined && operation.kind === 'block') {
        if (!blocks.has(operation)) {
          const inner = scheduled(operation.body, blocks);
          if (E.isLeft(inner)) return failure(`holds ${inner.left.message}`);
          blocks.set(operation, inner.right.duration);
        }
        length = blocks.get(operation);
      }
      length ??= fallback;
      if (length === undefined) return failure('has no duration: give it one, or a default');
      if (!Number.isFinite(length) || length < 0) return failure(`cannot last ${length}`);
      lengths.push(length);
    }
    return E.right(timed(body, lengths, align));
  }
  return (circuit) => scheduled(circuit, new Map());
}
