import { expect } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { gate } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import * as C from '../src/math/complex.js';
import { branches, stateOf, unitaryOf } from '../src/simulate/reference.js';
import { preparation } from '../src/verify/product-state.js';

function pauliCircuit(pauli) {
  const letters = [...pauli.slice(1).toLowerCase()].reverse();
  const operations = letters.flatMap((letter, qubit) => (letter === 'i' ? [] : gate(letter, [qubit])));
  return circuit({ qubits: letters.length, phase: Angles.pi(pauli[0] === '-' ? 1 : 0) }, operations);
}

/** Runs the experiment of an `outcome` witness on one circuit. */
function averageOf({ input, before, after, outcome, observable }, one) {
  const start = stateOf(circuit(one.qubits, [...preparation(input), ...(before?.operations ?? [])]));
  return branches(one, start)
    .filter(({ bits }) => Object.entries(outcome).every(([bit, value]) => Number((bits >> BigInt(bit)) & 1n) === value))
    .map(({ state }) => (after ? stateOf(after, state) : state))
    .reduce((sum, state) => sum + M.inner(state, stateOf(pauliCircuit(observable), state)).re, 0);
}

/** Checks a witness as a user would, with the reference simulator. */
export function expectWitnessHolds(witness, first, second) {
  const bound = bind(witness.values ?? {});
  const pair = [first, second].map(bound);
  switch (witness.kind) {
    case 'pauli':
      expect(witness.images[0]).not.toBe(witness.images[1]);
      return pair.map(unitaryOf).forEach((u, side) => {
        const image = M.multiply(M.multiply(u, unitaryOf(pauliCircuit(witness.pauli))), M.adjoint(u));
        expect(M.distance(image, unitaryOf(pauliCircuit(witness.images[side])))).toBeLessThan(1e-10);
      });
    case 'observable':
      expect(Math.abs(witness.expectations[0] - witness.expectations[1])).toBeGreaterThan(1e-10);
      return pair.forEach((one, side) => {
        const state = stateOf(one, stateOf(circuit(one.qubits, preparation(witness.input))));
        const value = M.inner(state, stateOf(pauliCircuit(witness.observable), state)).re;
        expect(value).toBeCloseTo(witness.expectations[side], 11);
      });
    case 'outcome':
      expect(Math.abs(witness.expectations[0] - witness.expectations[1])).toBeGreaterThan(1e-10);
      return pair.forEach((one, side) => expect(averageOf(witness, one)).toBeCloseTo(witness.expectations[side], 8));
    case 'phase': {
      const [a, b] = pair.map((one) => stateOf(one, stateOf(witness.input)));
      expect(witness.phase).not.toBe(0);
      return expect(C.abs(C.subtract(C.polar(C.arg(M.inner(a, b))), C.polar(witness.phase)))).toBeLessThan(1e-8);
    }
    default: {
      const [a, b] = pair.map((one) => stateOf(one, stateOf(bound(witness.input))));
      expect(witness.kind).toBe('overlap');
      expect(M.distanceUpToPhase(a, b)).toBeGreaterThan(witness.distance - 1e-12);
    }
  }
}
