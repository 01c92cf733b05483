import { counted } from '../failure.js';
import { definitionOf, isGateName } from './gate-table.js';
import { limits } from './limits.js';
import { nameOf } from './operation.js';
import type { Annotation, Block, Body, Effect, Operation } from './operation.js';
import { widthOf } from './operators/structure.js';
import { faultOfOperator } from './operators/validity.js';
import { faultOfData } from './plain-data.js';
import { totalSize } from './register.js';
import type { Register } from './register.js';

/** What is wrong with these registers, if anything. */
export function faultOfRegisters(quantum: readonly Register[], classical: readonly Register[]): string | undefined {
  const names = new Set<string>();
  for (const { name, size } of [...quantum, ...classical]) {
    if (name === '') return 'a register needs a name';
    if (names.has(name)) return `two registers are called ${name}`;
    if (!Number.isInteger(size) || size < 0) return `register ${name} has size ${size}, which is not a whole number`;
    names.add(name);
  }
  if (totalSize(quantum) > limits.qubits) return `${totalSize(quantum)} qubits exceed the limit of ${limits.qubits}`;
  if (totalSize(classical) > limits.bits) return `${totalSize(classical)} bits exceed the limit of ${limits.bits}`;
  return undefined;
}

function faultOfWires(wires: readonly number[], count: number, noun: string): string | undefined {
  const seen = wires.length > 8 ? new Set<number>() : undefined;
  for (let k = 0; k < wires.length; k++) {
    const wire = wires[k];
    if (!Number.isInteger(wire) || wire < 0 || wire >= count) {
      return `uses ${noun} ${wire}, but the circuit has ${counted(count, noun)}`;
    }
    if (seen ? seen.add(wire).size <= k : wires.indexOf(wire) < k) return `uses ${noun} ${wire} twice`;
  }
  return undefined;
}

const faultOfCount = (given: number, wanted: number, noun: string): string | undefined =>
  given === wanted ? undefined : `takes ${counted(wanted, noun)}, not ${given}`;

/** What a message calls an operation that may be malformed. Only a valid operator has a label. */
export const subjectOf = (operation: Operation): string =>
  operation.kind === 'composite' && faultOfOperator(operation.operator) !== undefined
    ? operation.kind
    : nameOf(operation);

function faultOfAnnotation({ name, qubits, bits, values }: Annotation): string | undefined {
  const stray = values.findIndex((value) => !Number.isFinite(value));
  if (stray >= 0) return `takes finite numbers, not ${values[stray]}`;
  const shape = (width: number | undefined, readsBits: boolean, numbers?: number): string | undefined =>
    faultOfCount(qubits.length, width ?? qubits.length, 'qubit') ??
    (readsBits ? undefined : faultOfCount(bits.length, 0, 'bit')) ??
    faultOfCount(values.length, numbers ?? values.length, 'number');
  switch (name) {
    case 'detector':
      return shape(0, true);
    case 'observable':
      return (
        shape(0, true, 1) ??
        (Number.isSafeInteger(values[0]) && values[0] >= 0
          ? undefined
          : `has the index ${values[0]}, which is not a whole number`)
      );
    case 'tick':
      return shape(undefined, false, 0);
    case 'coordinates':
      return shape(1, false);
    case 'shift-coordinates':
      return shape(0, false);
    case 'delay':
      return shape(1, false, 1) ?? (values[0] >= 0 ? undefined : `has the negative duration ${values[0]}`);
    default:
      return 'is not a known annotation';
  }
}

function faultOfEffect({ name, qubits, bits, data }: Effect): string | undefined {
  if (typeof name !== 'string' || name === '') return 'is an effect with no name';
  return qubits.length + bits.length === 0 ? 'needs a qubit or a bit' : faultOfData(data);
}

/** Of a sound body: how deep its blocks go, and how many operations it holds with theirs. */
interface Extent {
  readonly depth: number;
  readonly size: number;
}

/** Blocks share their operations, which are checked once for all. Walking them anew could take exponential time. */
const extents = new WeakMap<readonly Operation[], Extent & Pick<Body, 'qubits' | 'bits'>>();

const TOO_DEEP = `nests blocks more than ${limits.nesting} deep`;

function extentOf({ qubits, bits, operations }: Body, level: number): Extent | string {
  const known = extents.get(operations);
  if (known?.qubits === qubits && known.bits === bits) return level + known.depth > limits.nesting ? TOO_DEEP : known;
  if (level >= limits.nesting) return TOO_DEEP;
  let [depth, size] = [1, operations.length];
  for (const [index, operation] of operations.entries()) {
    const fault = faultOfOperation(operation, qubits, bits, level + 1);
    if (fault !== undefined)
      return fault === TOO_DEEP ? fault : `has an operation ${index}, where ${subjectOf(operation)} ${fault}`;
    const inner = operation.kind === 'block' ? extents.get(operation.body.operations) : undefined;
    if (inner) [depth, size] = [Math.max(depth, inner.depth + 1), size + inner.size];
  }
  if (size > limits.operations) return `expands to more than ${limits.operations} operations`;
  extents.set(operations, { qubits, bits, depth, size });
  return { depth, size };
}

function faultOfBlock({ name, body, qubits, bits }: Block, level: number): string | undefined {
  if (typeof name !== 'string' || name === '') return 'is a block with no name';
  const fault =
    faultOfCount(qubits.length, body.qubits, 'qubit') ??
    faultOfCount(bits.length, body.bits, 'bit') ??
    extentOf(body, level);
  return typeof fault === 'string' ? fault : undefined;
}

function faultOfKind(operation: Operation, bits: number, level: number): string | undefined {
  const width = operation.qubits.length;
  switch (operation.kind) {
    case 'gate': {
      if (!isGateName(operation.name)) return 'is not a known gate';
      const { arity } = definitionOf(operation.name);
      return faultOfCount(operation.params.length, arity[0], 'angle') ?? faultOfCount(width, arity[1], 'qubit');
    }
    case 'measure':
      return faultOfCount(width, 1, 'qubit') ?? faultOfWires([operation.bit], bits, 'bit');
    case 'reset':
      return faultOfCount(width, 1, 'qubit');
    case 'barrier':
      return operation.condition ? 'cannot have a condition' : width === 0 ? 'needs a qubit' : undefined;
    case 'opaque':
      return width === 0 ? 'needs a qubit' : undefined;
    case 'composite':
      return faultOfOperator(operation.operator) ?? faultOfCount(width, widthOf(operation.operator), 'qubit');
    case 'not':
      return faultOfCount(width, 0, 'qubit') ?? faultOfWires([operation.bit], bits, 'bit');
    case 'annotation':
      return faultOfAnnotation(operation) ?? faultOfWires(operation.bits, bits, 'bit');
    case 'effect':
      return faultOfEffect(operation) ?? faultOfWires(operation.bits, bits, 'bit');
    case 'block':
      return faultOfBlock(operation, level) ?? faultOfWires(operation.bits, bits, 'bit');
    default:
      return 'is not a kind of operation';
  }
}

/** Why the operation does not fit a circuit of this size, as the rest of a sentence that starts with its name. `level` counts the blocks around it. */
export function faultOfOperation(operation: Operation, qubits: number, bits: number, level = 0): string | undefined {
  const fault = faultOfKind(operation, bits, level) ?? faultOfWires(operation.qubits, qubits, 'qubit');
  if (fault !== undefined || !operation.condition) return fault;
  const { bits: read, value } = operation.condition;
  if (typeof value !== 'bigint' || value < 0n) return `compares with ${value}, which is not a non-negative bigint`;
  return faultOfWires(read, bits, 'bit');
}
