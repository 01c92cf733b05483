import * as Angles from '../../math/angle.js';
import { checkLength, checkQubits } from '../build/arguments.js';
import { invert } from '../build/invert.js';
import { range } from '../build/ranges.js';
import { rewired } from '../build/wires.js';
import { circuit } from '../circuit.js';
import type { Circuit } from '../circuit.js';
import { gates } from '../gates.js';
import type { Operation } from '../operation.js';
import { control } from '../operators/modifiers.js';
import type { Register } from '../register.js';
import { dyadic, qft } from './fourier.js';
import { integerOf } from './polynomial.js';
import type { Monomial } from './polynomial.js';

export const registers = (size: number, ...names: string[]): Register[] => names.map((name) => ({ name, size }));

/**
 * b += a + carry modulo 2^n, on the registers `a`, `b` and `carry`. With `overflow`, one more qubit is flipped when the
 * sum does not fit. The ripple-carry adder of Cuccaro et al., quant-ph/0410184.
 */
export function cuccaroAdder(n: number, { overflow = false }: { readonly overflow?: boolean } = {}): Circuit {
  checkQubits('cuccaroAdder', n);
  const { cx, ccx } = gates;
  const carryInto = (k: number): number => (k === 0 ? 2 * n : k - 1);
  const majority = (k: number): Operation[] => [cx(k, n + k), cx(k, carryInto(k)), ccx(carryInto(k), n + k, k)];
  const unmajority = (k: number): Operation[] => [
    ccx(carryInto(k), n + k, k),
    cx(k, carryInto(k)),
    cx(carryInto(k), n + k),
  ];
  // No carry has to be left on the top qubit of `a`, which saves its two Toffolis, or one if the overflow is wanted.
  const [a, b, carry, out] = [n - 1, 2 * n - 1, carryInto(n - 1), 2 * n + 1];
  const top = overflow
    ? [cx(a, b), cx(a, carry), cx(a, out), ccx(carry, b, out), cx(a, carry), cx(carry, b)]
    : [cx(a, b), cx(carry, b)];
  const qubits = [...registers(n, 'a', 'b'), ...registers(1, 'carry'), ...(overflow ? registers(1, 'overflow') : [])];
  return circuit({ qubits }, [
    ...range(n - 1).flatMap(majority),
    ...top,
    ...range(n - 1)
      .reverse()
      .flatMap(unmajority),
  ]);
}

/**
 * Adds to the number on `target` the coefficient of each monomial whose qubits are all 1. After a Fourier transform
 * without swaps, adding c turns qubit k by c·π/2^k (Draper, quant-ph/0008033).
 */
export function fourierAddition(target: readonly number[], monomials: readonly Monomial[]): Operation[] {
  const transform = qft(target.length, { swaps: false });
  const onTarget = ({ operations }: Circuit): Operation[] =>
    operations.map((each) => rewired(each, { qubits: target }));
  const turns = monomials.flatMap(({ coefficient, qubits }) =>
    target.flatMap((qubit, k) => {
      const angle = dyadic(coefficient, k);
      if (Angles.isZero(angle)) return [];
      return control(qubits, gates.p(angle, qubit));
    }),
  );
  return [...onTarget(transform), ...turns, ...onTarget(invert(transform))];
}

/** b += a modulo 2^n, on the registers `a` and `b`, with rotations and no ancilla. */
export function draperAdder(n: number): Circuit {
  checkQubits('draperAdder', n);
  checkLength('draperAdder', 1.5 * n * (n + 1));
  const bits = range(n).map((k) => ({ coefficient: 1n << BigInt(k), qubits: [k] }));
  return circuit({ qubits: registers(n, 'a', 'b') }, fourierAddition(range(n, 2 * n), bits));
}

/** x += constant modulo 2^n, with rotations and no ancilla. The constant may be negative. */
export function constantAdder(n: number, constant: number | bigint): Circuit {
  checkQubits('constantAdder', n);
  checkLength('constantAdder', n * (n + 2));
  const value = BigInt.asUintN(n, integerOf('constantAdder: the constant', constant));
  // The qubits below the constant's lowest 1 do not change.
  const lowest = range(n).find((k) => (value >> BigInt(k)) & 1n);
  if (lowest === undefined) return circuit(n);
  return circuit(n, fourierAddition(range(lowest, n), [{ coefficient: value >> BigInt(lowest), qubits: [] }]));
}
