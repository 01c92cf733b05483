/** Applies the rules of a basis, depth first, until only terminal operations are left. */
import { circuit as circuitOf, withOperations } from '../../../src/circuit/circuit.js';
import type { Expansion } from '../../../src/circuit/decompose.js';
import { inline } from '../../../src/circuit/inline.js';
import { limits } from '../../../src/circuit/limits.js';
import { onQubits, when } from '../../../src/circuit/operation.js';
import type { Block, Body, Condition, Gate, Operation } from '../../../src/circuit/operation.js';
import { labelOfOperator } from '../../../src/circuit/operators/label.js';
import type { Composite, Declaration } from '../../../src/circuit/operators/operator.js';
import { ZxfoldError } from '../../../src/failure.js';
import type { Failure } from '../../../src/failure.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import { isTerminal } from './basis.js';
import type { Basis, Decomposable } from './basis.js';
import { withAngles } from './gate-set.js';
import { Steps } from './steps.js';

/** An operation has no way into the basis. */
export interface CannotDecompose extends Failure<'cannot-express' | 'endless-rules'> {
  /** The index of the operation at fault. */
  readonly operation: number;
}

export interface Manner {
  /** Whether blocks and calls stay, with their bodies decomposed. */
  readonly keep: boolean;
  /** Whether the operations that a step gives are left as they are. */
  readonly shallow?: boolean;
  /** What takes the place of a one-qubit gate that has no exact form, or the reason why nothing can. With neither, it stays. */
  readonly inexact: (gate: Gate) => Expansion | string | undefined;
}

/** The operations that replace `source`, and how far the walk has come in them. */
interface Frame {
  readonly source: Operation;
  readonly operations: readonly Operation[];
  /** Absent where the operations are on the wires of the circuit already. */
  readonly wires?: readonly number[];
  readonly condition?: Condition;
  next: number;
}

/** Rules that end within these are never stopped: composites nest `limits.nesting` deep, and each level takes a few steps. */
const DEEPEST = 10 * limits.nesting;
const MOST_IDLE_STEPS = 1_000_000;

const isDecomposable = (operation: Operation): operation is Decomposable =>
  operation.kind === 'gate' || operation.kind === 'composite' || operation.kind === 'opaque';

function described(operation: Operation): string {
  if (operation.kind === 'composite') return labelOfOperator(operation.operator);
  if (operation.kind === 'block') return operation.name;
  return 'params' in operation ? withAngles(operation.name, operation.params) : operation.kind;
}

/** Only wide operations gain from borrowing, and none needs more qubits than it has. */
function idleQubits({ qubits }: Operation, width: number): number[] {
  const idle: number[] = [];
  const busy = qubits.length > 3 ? new Set(qubits) : undefined;
  for (let qubit = 0; busy && qubit < width && idle.length < qubits.length; qubit++) {
    if (!busy.has(qubit)) idle.push(qubit);
  }
  return idle;
}

export class Descent {
  private readonly declarations = new WeakMap<Declaration, Declaration | undefined>();
  /** The same descent without approximation, which a body with many callers cannot share. */
  private exact?: Descent;

  constructor(
    private readonly basis: Basis,
    private readonly manner: Manner,
    private readonly steps = new Steps(basis),
  ) {}

  /** The whole of `walk`. */
  body(body: Body): Body {
    const operations: Operation[] = [];
    const walk = this.walk(body);
    for (let item = walk.next(); ; item = walk.next()) {
      if (item.done) return Object.freeze({ ...body, operations: Object.freeze(operations), phase: item.value });
      if (operations.push(item.value) > limits.operations) {
        const message = `in the basis ${this.basis.name}, the circuit has more than ${limits.operations} operations`;
        throw new ZxfoldError({ kind: 'too-large', message });
      }
    }
  }

  /** The declaration with its body in the basis, if that can be done exactly for all values of its parameters. */
  private declared(declaration: Declaration): Declaration | undefined {
    if (this.declarations.has(declaration)) return this.declarations.get(declaration);
    let result: Declaration | undefined;
    try {
      const { qubits, body: given, phase: start } = declaration;
      const { operations: body, phase } = this.body({ qubits, bits: 0, operations: given, phase: start });
      const unitary = body.every((each) => each.kind === 'gate' || each.kind === 'composite');
      if (unitary) result = Object.freeze({ ...declaration, body, phase });
    } catch (error) {
      // A fractional power needs the values of its symbols, which only a call has.
      const kind = error instanceof ZxfoldError ? (error as ZxfoldError).failure.kind : undefined;
      if (kind !== 'cannot-express' && kind !== 'unbound-symbol') throw error;
    }
    this.declarations.set(declaration, result);
    return result;
  }

  private keptCall(composite: Composite): Composite | undefined {
    const { operator } = composite;
    if (!this.manner.keep || operator.kind !== 'call') return undefined;
    const exact = (this.exact ??= new Descent(this.basis, { ...this.manner, inexact: () => '' }, this.steps));
    exact.exact = exact;
    const declaration = exact.declared(operator.declaration);
    return declaration && Object.freeze({ ...composite, operator: Object.freeze({ ...operator, declaration }) });
  }

  private keptBlock(block: Block): Block {
    return Object.freeze({ ...block, body: this.body(block.body) });
  }

  private failure(kind: CannotDecompose['kind'], index: number, chain: readonly Operation[], reason: string): Error {
    const [first, last] = [described(chain[0]), described(chain[chain.length - 1])];
    const { name } = this.basis;
    const [where, needs] = [`${first} (operation ${index})`, first === last ? '' : `, which needs ${last}`];
    const message =
      kind === 'cannot-express'
        ? `the basis ${name} cannot express ${where}${needs}${reason}`
        : `the rules of the basis ${name} do not end on ${where}: ${reason}`;
    return new ZxfoldError<CannotDecompose>({ kind, message, operation: index });
  }

  /** Yields the operations, and returns the global phase. Throws a `ZxfoldError` on reaching what cannot be decomposed. */
  *walk(body: Body): Generator<Operation, Angle> {
    const { keep, shallow, inexact } = this.manner;
    const stack: Frame[] = [];
    let [phase, idleSteps] = [body.phase, 0];
    for (let index = 0; index < body.operations.length || stack.length > 0;) {
      const frame = stack.at(-1);
      if (frame && frame.next === frame.operations.length) {
        stack.pop();
        continue;
      }
      if (!frame) idleSteps = 0;
      const operation = frame ? nextOf(frame) : body.operations[index++];
      const chain = (): Operation[] => [...stack.map(({ source }) => source), operation];

      if (operation.kind === 'block' && !keep && !frame) {
        const alone = withOperations({ ...circuitOf(0), ...body }, [operation], Angles.zero);
        const { operations, phase: own } = inline(alone, { latches: false });
        stack.push({ source: operation, operations, next: 0 });
        phase = Angles.add(phase, own);
        continue;
      }
      const open = isDecomposable(operation) && !(shallow && frame) && !isTerminal(this.basis, operation);
      const kept = open && operation.kind === 'composite' ? this.keptCall(operation) : undefined;
      if (!open || kept) {
        idleSteps = 0;
        yield kept ?? (operation.kind === 'block' ? this.keptBlock(operation) : operation);
        continue;
      }

      if (stack.length >= DEEPEST) throw this.failure('endless-rules', index - 1, chain(), endlessly(chain()));
      if (++idleSteps > MOST_IDLE_STEPS) {
        throw this.failure('endless-rules', index - 1, chain(), `${MOST_IDLE_STEPS} steps gave no terminal operation`);
      }
      const idle = idleQubits(operation, body.qubits);
      const isSingle = operation.kind === 'gate' && operation.qubits.length === 1;
      const step = this.steps.of(operation, idle.length) ?? (isSingle ? inexact(operation) : '');
      if (typeof step === 'string') throw this.failure('cannot-express', index - 1, chain(), step);
      if (!step) {
        idleSteps = 0;
        yield operation;
        continue;
      }
      const { qubits, condition } = operation;
      const wires = idle.length > 0 ? [...qubits, ...idle] : qubits;
      stack.push({ source: operation, operations: step.gates, wires, condition, next: 0 });
      // Under a condition no phase is observable.
      if (!condition && step.phase !== Angles.zero) phase = Angles.modulo(Angles.add(phase, step.phase));
    }
    return Angles.modulo(phase);
  }
}

function nextOf(frame: Frame): Operation {
  const { wires, condition } = frame;
  const operation = frame.operations[frame.next++];
  return wires
    ? when(condition, onQubits(Object.freeze(operation.qubits.map((wire) => wires[wire])), operation))
    : operation;
}

function endlessly(chain: readonly Operation[]): string {
  const names = chain.slice(0, 50).map(described);
  const again = names.findIndex((name, k) => names.indexOf(name) < k);
  return `${names.slice(0, again < 0 ? 4 : again + 1).join(' → ')} → …`;
}
