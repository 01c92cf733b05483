import * as Angles from '../../math/angle.js';
import { checkLength, checkQubits, checkWhole } from '../build/arguments.js';
import { range } from '../build/ranges.js';
import { circuit } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { gates } from '../gates.js';
import type { Operation } from '../operation.js';
import { control } from '../operators/modifiers.js';
import { totalSize } from '../register.js';
import type { Register } from '../register.js';
import { fourierAddition, registers } from './adders.js';
import { integerOf, monomialsOf, onesOf } from './polynomial.js';
import type { Polynomial } from './polynomial.js';

/** The widths of the input registers, `x` or `x0`, `x1`, …, and of the output register `y` that follows them. */
export interface OracleShape {
  readonly inputs: readonly number[];
  readonly output: number;
}

/** A truth table has a row for every input. */
const MOST_TABULATED = 20;

/** Grover's reflection about the uniform state s: exactly 2|s⟩⟨s| - 1. */
export function diffusion(qubits: number): Circuit {
  checkQubits('diffusion', qubits);
  const [controls, target] = [range(qubits - 1), qubits - 1];
  const [h, x] = [controls.map((qubit) => gates.h(qubit)), controls.map((qubit) => gates.x(qubit))];
  // On the target, H·X·Z·X·H is Z·X·Z.
  const reflection = [gates.z(target), control(controls, gates.x(target)), gates.z(target)];
  return circuit({ qubits, phase: Angles.pi() }, [...h, ...x, ...reflection, ...x, ...h]);
}

function registersOf(caller: string, { inputs, output }: OracleShape): Register[] {
  for (const width of [...inputs, output]) checkQubits(caller, width);
  const all = [
    ...inputs.map((size, k) => ({ name: inputs.length === 1 ? 'x' : `x${k}`, size })),
    ...registers(output, 'y'),
  ];
  checkQubits(caller, totalSize(all));
  return all;
}

/** Folds into each row those whose ones are a subset of its own. */
function overSubsets(table: bigint[], combine: (a: bigint, b: bigint) => bigint): void {
  for (let bit = 1; bit < table.length; bit *= 2) {
    for (let row = 0; row < table.length; row++) if (row & bit) table[row] = combine(table[row], table[row ^ bit]);
  }
}

/** XORs the row that `inputs` spell into `outputs`: a controlled X for each monomial of a bit's algebraic normal form. */
function lookUp(
  caller: string,
  table: readonly bigint[],
  inputs: readonly number[],
  outputs: readonly number[],
): Operation[] {
  const form = table.map((value) => BigInt.asUintN(outputs.length, value));
  overSubsets(form, (a, b) => a ^ b);
  const operations: Operation[] = [];
  form.forEach((flipped, row) => {
    if (flipped === 0n) return;
    const controls = inputs.filter((_, k) => (row >> k) & 1);
    for (const bit of onesOf(flipped)) operations.push(control(controls, gates.x(outputs[bit])));
    checkLength(caller, operations.length);
  });
  return operations;
}

/** y ^= f(x0, x1, …) modulo 2^output, for any function, from its truth table. */
export function oracle(shape: OracleShape, f: (...inputs: bigint[]) => bigint | number | boolean): Circuit {
  const qubits = registersOf('oracle', shape);
  const width = totalSize(qubits) - shape.output;
  checkWhole('oracle: the number of input qubits', width, 0, MOST_TABULATED);
  const table = range(2 ** width).map((row) => {
    let rest = row;
    const values = shape.inputs.map((size) => {
      const value = rest % 2 ** size;
      rest >>= size;
      return BigInt(value);
    });
    const result = f(...values);
    return typeof result === 'boolean' ? BigInt(result) : integerOf('oracle: a value of the function', result);
  });
  return circuit({ qubits }, lookUp('oracle', table, range(width), range(width, width + shape.output)));
}

/**
 * y ^= p(x0, x1, …) modulo 2^output. With `ancillas`, p is added into a register `work` that starts and ends in |0⟩,
 * and the size is polynomial in the widths. Without, it comes from a truth table of the qubits that p depends on.
 */
export function polynomialOracle(
  shape: OracleShape & { readonly ancillas?: boolean },
  polynomial: Polynomial,
): Circuit {
  const caller = 'polynomialOracle';
  const qubits = registersOf(caller, shape);
  const end = totalSize(qubits);
  const outputs = range(end - shape.output, end);
  const monomials = monomialsOf(caller, polynomial, shape.inputs, shape.output);
  if (shape.ancillas) {
    checkLength(caller, 2 * shape.output * (monomials.length + shape.output + 2));
    const work = range(end, end + shape.output);
    const negated = monomials.map((monomial) => ({ ...monomial, coefficient: -monomial.coefficient }));
    return circuit({ qubits: [...qubits, ...registers(shape.output, 'work')] }, [
      ...fourierAddition(work, monomials),
      ...work.map((qubit, k) => gates.cx(qubit, outputs[k])),
      ...fourierAddition(work, negated),
    ]);
  }
  const used = [...new Set(monomials.flatMap((monomial) => monomial.qubits))].sort((a, b) => a - b);
  checkWhole(`${caller}: without ancillas, the number of input qubits that matter`, used.length, 0, MOST_TABULATED);
  const table = Array<bigint>(2 ** used.length).fill(0n);
  for (const monomial of monomials) {
    table[monomial.qubits.reduce((row, qubit) => row | (1 << used.indexOf(qubit)), 0)] = monomial.coefficient;
  }
  overSubsets(table, (a, b) => a + b);
  return circuit({ qubits }, lookUp(caller, table, used, outputs));
}
