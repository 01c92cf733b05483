/** Puts the bodies of blocks in their places. */
import { ZxfoldError } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Angle } from '../math/angle.js';
import { withOperations } from './circuit.js';
import type { Circuit } from './circuit.js';
import { canHold } from './condition.js';
import { limits } from './limits.js';
import { bitsWrittenBy, not, onQubits, qubitsOf, remapped, when } from './operation.js';
import type { Block, Body, Condition, Operation } from './operation.js';

/** Operations, times e^(i·phase). */
export interface Inlined {
  readonly operations: readonly Operation[];
  readonly phase: Angle;
}

export interface Inlining {
  /** What takes the place of an operation that is not a block, if anything. */
  readonly expand?: (operation: Operation) => Inlined | undefined;
  /**
   * A block's condition is tested once, on entry. If the body goes on after writing a tested bit, the answer has to be
   * held in a spare bit, a latch, which is 0 again afterwards. Without `latches` such a block stays, with its body inlined.
   */
  readonly latches: boolean;
}

/** The block's operations on the wires of the circuit around it, without the block's condition. */
export const placedBody = ({ body, qubits, bits }: Block): Operation[] =>
  body.operations.map((operation) =>
    remapped(
      (qubit) => qubits[qubit],
      (bit) => bits[bit],
      operation.qubits.length > 0 ? operation : onQubits(qubitsOf(operation, body.qubits), operation),
    ),
  );

function outlivesCondition(operations: readonly Operation[], condition: Condition): boolean {
  const tested = new Set(condition.bits);
  const last = operations.findLastIndex(({ kind }) => kind !== 'barrier');
  const writes = (operation: Operation): boolean => bitsWrittenBy(operation).some((bit) => tested.has(bit));
  return canHold(condition) && operations.some((operation, k) => k < last && writes(operation));
}

function inlineBody(body: Body, { expand, latches }: Inlining): Body {
  const used = new Set<number>();
  let count = 0;

  /** `level` counts the conditional blocks around these operations, and stays within `limits.nesting`. */
  const walk = (operations: readonly Operation[], level: number): Inlined => {
    const output: Operation[] = [];
    let phase = Angles.zero;
    for (const operation of operations) {
      const inlined = operation.kind === 'block' ? open(operation, level) : expand?.(operation);
      for (const part of inlined?.operations ?? [operation]) output.push(part);
      if (inlined && !operation.condition) phase = Angles.modulo(Angles.add(phase, inlined.phase));
      if (inlined && operation.kind !== 'block' && (count += inlined.operations.length) > limits.operations) {
        const message = `the circuit expands to more than ${limits.operations} operations`;
        throw new ZxfoldError({ kind: 'too-large', message });
      }
    }
    return { operations: output, phase };
  };

  const open = (block: Block, level: number): Inlined => {
    const { condition } = block;
    const { operations, phase: inner } = walk(placedBody(block), condition ? level + 1 : level);
    const phase = Angles.add(block.body.phase, inner);
    const under = (test: Condition): Operation[] =>
      operations.map((part) => (part.kind === 'barrier' ? part : when(test, part)));
    if (!condition) return { operations, phase };
    if (!outlivesCondition(operations, condition)) return { operations: under(condition), phase };
    if (!latches) return { operations: [closed(block, operations)], phase };
    // Blocks share a latch only if they test the same bit, so a latch puts no further order on them.
    const latch = body.bits * (level + 1) + condition.bits[0];
    used.add(latch);
    const held = { bits: [latch], value: 1n };
    return { operations: [when(condition, not(latch)), ...under(held), when(held, not(latch))], phase };
  };

  const { operations, phase } = walk(body.operations, 0);
  const packed = new Map([...used].sort((a, b) => a - b).map((latch, k) => [latch, body.bits + k]));
  const repacked = (operation: Operation): Operation =>
    remapped(
      (qubit) => qubit,
      (bit) => packed.get(bit) ?? bit,
      operation,
    );
  return {
    qubits: body.qubits,
    bits: body.bits + used.size,
    operations: used.size > 0 ? operations.map(repacked) : operations,
    phase: Angles.add(body.phase, phase),
  };
}

/** The block with another body, which is given on the wires of the circuit around it. */
function closed(block: Block, placed: readonly Operation[]): Block {
  const [qubits, bits] = [block.qubits, block.bits].map((wires) => new Map(wires.map((wire, k) => [wire, k])));
  const operations = placed.map((operation) =>
    remapped(
      (qubit) => qubits.get(qubit) ?? qubit,
      (bit) => bits.get(bit) ?? bit,
      operation,
    ),
  );
  const body = Object.freeze({ ...block.body, operations: Object.freeze(operations), phase: Angles.zero });
  return Object.freeze({ ...block, body });
}

/** Exactly the same channel, or matrix. Any latches make a further classical register. */
export function inline(circuit: Circuit, inlining: Inlining): Circuit {
  const { bits, operations, phase } = inlineBody(circuit, inlining);
  if (bits === circuit.bits) return withOperations(circuit, operations, phase);
  const taken = new Set([...circuit.quantumRegisters, ...circuit.classicalRegisters].map(({ name }) => name));
  let name = 'latch';
  while (taken.has(name)) name += '_';
  const latches = Object.freeze({ name, size: bits - circuit.bits });
  const classicalRegisters = Object.freeze([...circuit.classicalRegisters, latches]);
  return withOperations({ ...circuit, bits, classicalRegisters }, operations, phase);
}
