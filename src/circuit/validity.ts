import { counted } from '../failure.js';
import { definitionOf, isGateName } from './gate-table.js';
import { limits } from './limits.js';
import type { Operation } from './operation.js';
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

function faultOfKind(operation: Operation, bits: number): string | undefined {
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
    default:
      return 'is not a kind of operation';
  }
}

/** Why the operation does not fit a circuit of this size, as the rest of a sentence that starts with its name. */
export function faultOfOperation(operation: Operation, qubits: number, bits: number): string | undefined {
  const fault = faultOfKind(operation, bits) ?? faultOfWires(operation.qubits, qubits, 'qubit');
  if (fault !== undefined || !operation.condition) return fault;
  const { bits: read, value } = operation.condition;
  if (typeof value !== 'bigint' || value < 0n) return `compares with ${value}, which is not a non-negative bigint`;
  return faultOfWires(read, bits, 'bit');
}
