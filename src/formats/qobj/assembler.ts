/** Puts operations in Qobj's terms. Bit k is both memory slot k and register slot k, and further register slots hold tests. */
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { canHold } from '../../circuit/condition.js';
import { placed, templates } from '../../circuit/decompose.js';
import { gate, qubitsOf, remapped } from '../../circuit/operation.js';
import type { Condition, Effect, Operation } from '../../circuit/operation.js';
import { composite } from '../../circuit/operators/apply.js';
import type { Composite } from '../../circuit/operators/operator.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { flatten } from '../../synthesize/flatten.js';
import * as D from '../json/decoder.js';
import { clipped } from '../text.js';
import { krausOn, pairsOf, pauliChannelOn, readoutOn } from './channels.js';
import { hexText, others } from './fields.js';
import { isWritten, knownGates } from './gates.js';
import { STATEMENTS, isKeptWhole } from './instructions.js';

export interface Instruction {
  readonly name: string;
  readonly [field: string]: unknown;
}

const written = templates(isWritten);

export const radiansOf = (angle: Angle): number =>
  Angles.isSymbolic(angle)
    ? D.refuse(`the format has no symbols, so bind ${clipped(Angles.symbols(angle).join(', '))} first`)
    : Math.abs(Angles.toRadians(angle)) < 1000
      ? Angles.toRadians(angle)
      : Angles.toReducedRadians(angle);

const paramsField = (params: readonly Angle[]): object => (params.length > 0 ? { params: params.map(radiansOf) } : {});

function instructionOf({ name, qubits, bits, data }: Effect): Instruction {
  if (name === 'readout-error' && qubits.length === 0)
    return { name: 'roerror', memory: bits, params: D.field(data, 'probabilities', readoutOn(bits.length)) };
  const own = name.startsWith('qobj:') ? name.slice('qobj:'.length) : '';
  if (!isKeptWhole(own) && !['kraus', 'pauli-channel', 'snapshot'].includes(name))
    D.refuse('the format has no such effect');
  if (bits.length > 0) D.refuse('there it cannot use classical bits');
  switch (name) {
    case 'kraus':
      return { name, qubits, params: D.field(data, 'operators', krausOn(qubits.length)) };
    case 'pauli-channel':
      return { name: 'kraus', qubits, params: D.field(data, 'probabilities', pauliChannelOn(qubits.length)) };
    case 'snapshot': {
      const [label, type] = ['label', 'type'].map((key) => D.field(data, key, D.string));
      return { name, qubits, label, snapshot_type: type, params: D.record(data).params };
    }
    default:
      return { name: own, qubits, ...others(data, ['name', 'qubits', 'conditional']) };
  }
}

/** Throws a `Mismatch` at what the format cannot hold. */
export class Assembler {
  readonly opaqueGates = new Set<string>();
  /** What lowering adds to the global phase. */
  phase = Angles.zero;
  /** How many register slots are in use. None, until something is tested. */
  registers = 0;
  private readonly list: Instruction[] = [];

  constructor(private readonly circuit: Circuit) {}

  /** A backend with no conditionals has no registers, so outcomes go there only if something is tested. */
  get instructions(): Instruction[] {
    const isOutcome = ({ name }: Instruction): boolean => this.registers > 0 && ['measure', 'roerror'].includes(name);
    return this.list.map((each) => (isOutcome(each) ? { ...each, register: each.memory } : each));
  }

  private test({ bits, value }: Condition, relation: string, register: number, memory?: number): number {
    let [mask, wanted] = [0n, 0n];
    bits.forEach((bit, k) => {
      mask |= 1n << BigInt(bit);
      wanted |= ((value >> BigInt(k)) & 1n) << BigInt(bit);
    });
    if (!canHold({ bits, value })) [mask, wanted] = [0n, 1n];
    this.list.push({ name: 'bfunc', mask: hexText(mask), relation, val: hexText(wanted), register, memory });
    this.registers = Math.max(this.registers, this.circuit.bits, register + 1);
    return register;
  }

  /** A `bfunc` cannot be conditional, so a guarded not is an exclusive or, from three of them. */
  private negate(bit: number, guard: number | undefined): void {
    if (guard === undefined) return void this.test({ bits: [bit], value: 0n }, '==', bit, bit);
    const cases = [1n, 2n].map((value, k) => this.test({ bits: [bit, guard], value }, '==', guard + 1 + k));
    this.test({ bits: cases, value: 0n }, '!=', bit, bit);
  }

  private addAll({ operations, phase }: Pick<Circuit, 'operations' | 'phase'>, guard: number | undefined): void {
    // Under a condition, no phase can be observed.
    if (guard === undefined) this.phase = Angles.add(this.phase, phase);
    for (const operation of operations) this.add(operation, guard);
  }

  private addComposite({ operator, qubits }: Composite, guard: number | undefined): void {
    if (operator.kind !== 'matrix')
      return this.addAll(flatten(withOperations(this.circuit, [composite(operator, qubits)], Angles.zero)), guard);
    const { rows, label } = operator;
    this.list.push({ name: 'unitary', qubits, params: [pairsOf(rows)], label, conditional: guard });
  }

  /** `outer` is the register slot that says whether the block around the operation runs. */
  add(operation: Operation, outer?: number): void {
    const { qubits, condition } = operation;
    let guard = outer;
    if (condition && outer === undefined) guard = this.test(condition, '==', this.circuit.bits);
    else if (condition && outer !== undefined)
      guard = this.test({ bits: [outer, ...condition.bits], value: 2n * condition.value + 1n }, '==', outer + 1);
    const push = (instruction: Instruction): void => void this.list.push({ ...instruction, conditional: guard });
    switch (operation.kind) {
      case 'gate': {
        const { name, params } = operation;
        if (isWritten(name)) return push({ name, qubits, ...paramsField(params) });
        const { gates, phase } = placed(written(name, params), gate(name, qubits));
        return this.addAll({ operations: gates, phase }, guard);
      }
      case 'composite':
        return this.addComposite(operation, guard);
      case 'block': {
        const { body, bits } = operation;
        const operations = body.operations.map((inner) =>
          remapped(
            (qubit) => qubits[qubit],
            (bit) => bits[bit],
            { ...inner, qubits: qubitsOf(inner, body.qubits) },
          ),
        );
        return this.addAll({ operations, phase: body.phase }, guard);
      }
      case 'measure':
        return push({ name: 'measure', qubits, memory: [operation.bit] });
      case 'reset':
        return push({ name: 'reset', qubits });
      case 'not':
        return this.negate(operation.bit, guard);
      case 'effect':
        return push(instructionOf(operation));
      case 'opaque': {
        const name = operation.name.toLowerCase();
        if (knownGates.includes(name) || STATEMENTS.includes(name) || isKeptWhole(name))
          D.refuse('an opaque gate of this name would be taken for the instruction');
        this.opaqueGates.add(operation.name);
        return push({ name: operation.name, qubits, ...paramsField(operation.params) });
      }
      case 'annotation':
        if (operation.name === 'delay') return push({ name: 'delay', qubits, params: operation.values });
        if (operation.name !== 'tick') D.refuse(`the format has no ${operation.name} annotation`);
        return void this.list.push({ name: 'barrier', qubits: qubitsOf(operation, this.circuit.qubits) });
      case 'barrier':
        return void this.list.push({ name: 'barrier', qubits });
    }
  }
}
