import * as E from 'fp-ts/lib/Either.js';
import { withOperations } from '../../circuit/circuit.js';
import type { Circuit } from '../../circuit/circuit.js';
import { canHold } from '../../circuit/condition.js';
import { inline, placedBody } from '../../circuit/inline.js';
import { negationFolder } from '../../circuit/negations.js';
import { nameOf, qubitsOf } from '../../circuit/operation.js';
import type { Condition, Operation } from '../../circuit/operation.js';
import { operatorOf } from '../../circuit/operators/structure.js';
import { wireNames } from '../../circuit/register.js';
import type { Register } from '../../circuit/register.js';
import { symbolsOf } from '../../circuit/symbols.js';
import { ZxfoldError } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { requireCircuit } from '../../misuse.js';
import type { WriteError } from '../qasm2/write.js';
import { clipped, printable } from '../text.js';
import { Names } from './names.js';
import { GateWriter, angleIn } from './write-gates.js';

/** Qiskit reads no `&&`, so tests are nested while that stays within the depth that readers take. */
const MOST_NESTED_TESTS = 64;

/** Tests that all hold exactly when the condition does: one for each whole register, and one for each other bit. */
function testWriter(registers: readonly Register[]): (condition: Condition) => string[] {
  const places = registers.flatMap((register) =>
    Array.from({ length: register.size }, (_, index) => ({ register, index })),
  );
  return ({ bits, value }) => {
    const groups = new Map<Register, [index: number, wanted: bigint][]>();
    bits.forEach((bit, k) => {
      const { register, index } = places[bit];
      const group = groups.get(register) ?? [];
      group.push([index, (value >> BigInt(k)) & 1n]);
      groups.set(register, group);
    });
    const tests = [...groups].flatMap(([{ name, size }, group]) =>
      group.length === size
        ? [`${name} == ${group.reduce((sum, [index, wanted]) => sum | (wanted << BigInt(index)), 0n)}`]
        : group.map(([index, wanted]) => `${wanted ? '' : '!'}${name}[${index}]`),
    );
    return tests.length > MOST_NESTED_TESTS ? [tests.join(' && ')] : tests;
  };
}

function refuse(reason: string): never {
  throw new ZxfoldError({ kind: 'cannot-write', message: reason });
}

class Writer {
  private readonly symbols: Record<string, string>;
  private readonly quantum: readonly Register[];
  private readonly classical: readonly Register[];
  private readonly qubits: readonly string[];
  private readonly bits: readonly string[];
  private readonly gates: GateWriter;
  private readonly testsOf: (condition: Condition) => string[];
  private readonly lines: string[] = [];

  constructor(circuit: Circuit) {
    const [names, symbols] = [new Names(), symbolsOf(circuit)];
    const inputs = names.all(symbols, 'input_');
    this.symbols = Object.fromEntries(symbols.map((symbol, k) => [symbol, inputs[k]]));
    [this.quantum, this.classical] = [circuit.quantumRegisters, circuit.classicalRegisters].map((registers) =>
      names
        .all(
          registers.map(({ name }) => name),
          'reg_',
        )
        .map((name, k) => ({ name, size: registers[k].size })),
    );
    [this.qubits, this.bits] = [wireNames(this.quantum), wireNames(this.classical)];
    this.gates = new GateWriter(names);
    this.testsOf = testWriter(this.classical);
  }

  write(operation: Operation, indent = ''): void {
    const { lines } = this;
    const { condition } = operation;
    if (condition && !canHold(condition)) return;
    const tests = condition ? this.testsOf(condition) : [];
    const opening = indent + tests.map((test) => `if (${test}) { `).join('');
    const closing = ' }'.repeat(tests.length);
    if (operation.kind !== 'block') {
      const statement = this.statement(operation);
      if (statement) lines.push(`${opening}${statement};${closing}`);
      return;
    }
    lines.push(opening.trimEnd());
    for (const part of placedBody(operation)) this.write(part, `${indent}  `);
    lines.push(indent + closing.trimStart());
  }

  private statement(operation: Exclude<Operation, { kind: 'block' }>): string | undefined {
    const qubits = qubitsOf(operation, this.qubits.length)
      .map((qubit) => this.qubits[qubit])
      .join(', ');
    switch (operation.kind) {
      case 'gate':
      case 'composite':
        return `${this.gates.text(operatorOf(operation), this.symbols)} ${qubits}`;
      case 'measure':
        return `${this.bits[operation.bit]} = measure ${qubits}`;
      case 'not':
        return `${this.bits[operation.bit]} = !${this.bits[operation.bit]}`;
      case 'reset':
      case 'barrier':
        return `${operation.kind} ${qubits}`;
      case 'annotation':
        if (operation.name === 'tick') return qubits && `barrier ${qubits}`;
        if (operation.name !== 'delay') refuse(`the format has no ${operation.name} annotation`);
        return delayText(operation.values[0], qubits);
      case 'opaque':
        if (operation.name !== 'delay' || operation.qubits.length !== 1 || operation.params.length !== 1) {
          refuse('the format has no opaque gates');
        }
        return delayText(Angles.toRadians(operation.params[0]), qubits);
      default:
        return refuse('the format has no such operation');
    }
  }

  text({ phase }: Circuit): string {
    return [
      'OPENQASM 3.0;',
      'include "stdgates.inc";',
      ...Object.values(this.symbols).map((name) => `input float[64] ${name};`),
      ...this.gates.definitions,
      ...this.quantum.map(({ name, size }) => `qubit[${size}] ${name};`),
      ...this.classical.map(({ name, size }) => `bit[${size}] ${name};`),
      ...(Angles.isZero(phase) ? [] : [`gphase(${angleIn(this.symbols, phase)});`]),
      ...this.lines,
      '',
    ].join('\n');
  }
}

function delayText(duration: number, qubit: string): string {
  if (duration < 0) refuse('a delay cannot be negative');
  return `delay[${Number.isInteger(duration) ? `${BigInt(duration)}dt` : `${duration}s`}] ${qubit}`;
}

/** OpenQASM 3 that keeps the global phase, symbols, conditions and modifiers. */
export function writeQasm3(circuit: Circuit): E.Either<WriteError, string> {
  requireCircuit('writeQasm3', circuit);
  let [origin, phase] = [0, circuit.phase];
  try {
    const [flat, origins]: [Operation[], number[]] = [[], []];
    for (; origin < circuit.operations.length; origin++) {
      const operation = circuit.operations[origin];
      const opened =
        operation.kind === 'block' && inline(withOperations(circuit, [operation], Angles.zero), { latches: false });
      if (opened) phase = Angles.add(phase, opened.phase);
      for (const part of opened ? opened.operations : [operation]) origins[flat.push(part) - 1] = origin;
    }
    const writer = new Writer(circuit);
    // Qiskit reads no assignment to a bit, so nots are folded into measurements where no block hides one.
    const fold = flat.some(({ kind }) => kind === 'block') ? undefined : negationFolder(flat);
    flat.forEach((operation, index) => {
      origin = origins[index];
      for (const part of fold?.(operation, index) ?? [operation]) writer.write(part);
    });
    return E.right(writer.text(withOperations(circuit, [], phase)));
  } catch (error) {
    if (!(error instanceof ZxfoldError)) throw error;
    const name = clipped(nameOf(circuit.operations[origin]));
    const message = printable(`operation ${origin} (${name}) cannot be written in OpenQASM 3: ${error.message}`);
    return E.left({ kind: 'cannot-write', message, operation: origin });
  }
}
