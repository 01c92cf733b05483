import { delay } from '../../circuit/annotations.js';
import type { GateName } from '../../circuit/gate-table.js';
import { limits } from '../../circuit/limits.js';
import { barrier, gate, opaque } from '../../circuit/operation.js';
import type { Gate, Operation } from '../../circuit/operation.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Budget } from '../qasm/budget.js';
import { evaluate, toAngle } from '../qasm/expression.js';
import type { Expression } from '../qasm/expression.js';
import type { Value } from '../qasm/value.js';
import type { Callee } from './definitions.js';

/** The evaluated parameters of a call. They become angles only where they reach a gate that is not inlined. */
export interface Arguments {
  readonly expressions: readonly Expression[];
  readonly values: readonly Value[];
  angles?: readonly Angle[];
}

export const NO_ARGUMENTS: Arguments = { expressions: [], values: [], angles: Object.freeze([]) };

const anglesOf = (given: Arguments): readonly Angle[] =>
  (given.angles ??= Object.freeze(given.values.map((value, k) => toAngle(value, given.expressions[k].span))));

export const isWhole = ({ pi, radians }: Angle): boolean =>
  Q.isZero(pi) && Number.isSafeInteger(radians) && radians >= 0;

/** Qiskit takes whatever is called `delay` for its own instruction, which has one qubit and a whole duration. */
export const isDelay = (name: string, qubits: readonly number[], params: readonly Angle[]): boolean =>
  name === 'delay' && qubits.length === 1 && params.length === 1 && isWhole(params[0]);

const opaqueOrDelay = (name: string, qubits: readonly number[], params: readonly Angle[]): Operation =>
  isDelay(name, qubits, params) ? delay(params[0].radians, qubits[0]) : opaque(name, qubits, params);

/** Up to this many qubit numbers pack into one safe integer. */
const PACKED_QUBITS = Math.floor(53 / Math.log2(limits.qubits));

/** Inlines calls. Equal gates without angles are one shared object. */
export class Expander {
  private readonly shared = new Map<GateName, Map<number, Gate>>();

  constructor(private readonly budget: Budget) {}

  argumentsOf(expressions: readonly Expression[], outer: Arguments = NO_ARGUMENTS): Arguments {
    if (expressions.length === 0) return NO_ARGUMENTS;
    return {
      expressions,
      values: expressions.map((each) => evaluate(each, outer.values, this.budget)),
      angles: undefined,
    };
  }

  /** Appends the operations of one call to `output`. */
  expand(callee: Callee, given: Arguments, qubits: readonly number[], output: Operation[]): void {
    switch (callee.kind) {
      case 'table':
        return void output.push(this.gate(callee.name, qubits, anglesOf(given)));
      case 'opaque':
        return void output.push(opaqueOrDelay(callee.name, qubits, anglesOf(given)));
      case 'barrier':
        return void output.push(barrier(qubits));
      case 'defined':
        for (const call of callee.body) {
          const wires = call.wires.map((wire) => qubits[wire]);
          this.expand(call.callee, this.argumentsOf(call.params, given), wires, output);
        }
    }
  }

  gate(name: GateName, qubits: readonly number[], params: readonly Angle[]): Gate {
    if (params.length > 0 || qubits.length > PACKED_QUBITS) return gate(name, qubits, params);
    let byQubits = this.shared.get(name);
    if (!byQubits) this.shared.set(name, (byQubits = new Map<number, Gate>()));
    const key = qubits.reduce((packed, qubit) => packed * limits.qubits + qubit, 0);
    let known = byQubits.get(key);
    if (!known) byQubits.set(key, (known = gate(name, qubits)));
    return known;
  }
}
