/** One step of a basis for any operation, worked out once for each distinct one. */
import { firstWires, gate, opaque } from '../../../src/circuit/operation.js';
import type { Composite, Operator } from '../../../src/circuit/operators/operator.js';
import { faultOfOperation } from '../../../src/circuit/validity.js';
import { ZxfoldError } from '../../../src/failure.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { expandComposite } from '../../../src/synthesize/composite.js';
import type { Basis, Decomposable, Replacement } from './basis.js';
import { derivedStep } from './derived.js';

/** On the wires 0, 1, … of the operation, and then on those that it borrows. */
export interface Step {
  readonly gates: readonly Decomposable[];
  readonly phase: Angle;
}

const MOST_REMEMBERED = 50_000;

/** Unlike `Angles.format`, this cannot confuse a symbol with a number. */
const keyOf = (angle: Angle): string =>
  `${angle.pi.num}/${angle.pi.den} ${angle.radians} ${angle.terms
    .map(({ symbol, coefficient }) => `${coefficient.num}/${coefficient.den}${JSON.stringify(symbol)}`)
    .join('')}`;

function bare(operation: Decomposable): Decomposable {
  const qubits = Object.freeze(firstWires(operation.qubits.length));
  if (operation.kind === 'composite') return Object.freeze({ kind: 'composite', operator: operation.operator, qubits });
  const { params } = operation;
  return operation.kind === 'gate' ? gate(operation.name, qubits, params) : opaque(operation.name, qubits, params);
}

export class Steps {
  private readonly named = new Map<string, Step | undefined>();
  private readonly composed = new WeakMap<Operator, Map<string, Step | undefined>>();

  constructor(
    private readonly basis: Basis,
    private readonly rounding?: number,
  ) {}

  of(operation: Decomposable, idle: number): Step | undefined {
    let [known, key] = [this.named, String(idle)];
    if (operation.kind === 'composite') {
      known = this.composed.get(operation.operator) ?? new Map<string, Step | undefined>();
      this.composed.set(operation.operator, known);
    } else if (operation.kind === 'gate' && operation.params.length === 0 && idle === 0) key = operation.name;
    else key += ` ${operation.kind} ${operation.qubits.length} ${operation.params.map(keyOf).join()};${operation.name}`;
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(key)) known.set(key, this.find(bare(operation), idle));
    return known.get(key);
  }

  private find(operation: Decomposable, idle: number): Step | undefined {
    for (const rule of this.basis.rules) {
      const replacement = rule(operation);
      if (replacement) return this.checked(replacement, operation);
    }
    if (operation.kind === 'opaque') return undefined;
    return operation.kind === 'gate' ? derivedStep(this.basis, operation, idle) : this.opened(operation, idle);
  }

  /** With qubits to borrow, many controls take fewer gates, and no turn finer than T. */
  private opened(composite: Composite, idle: number): Step {
    const dirty = firstWires(idle).map((k) => composite.qubits.length + k);
    const { operations, phase } = expandComposite(composite, { dirty }, this.rounding);
    return { gates: operations, phase };
  }

  private checked({ gates, phase = Angles.zero }: Replacement, original: Decomposable): Step {
    const faultOf = (part: Decomposable): string | undefined =>
      ['gate', 'composite', 'opaque'].includes(part?.kind) && !part.condition
        ? faultOfOperation(part, original.qubits.length, 0)
        : 'is not a gate without a condition';
    const faults = [gates].every(Array.isArray) ? gates.map(faultOf) : undefined;
    const at = faults?.findIndex((fault) => fault !== undefined);
    if (at === -1) return { gates: [...gates], phase: Angles.from(phase) };
    const subject = `a rule of the basis ${this.basis.name}, for ${'name' in original ? original.name : 'a composite'}`;
    const fault = at === undefined ? 'it must return { gates, phase } or undefined' : `its gate ${at} ${faults?.[at]}`;
    throw new ZxfoldError({ kind: 'invalid-basis', message: `${subject}: ${fault}` });
  }
}
