import * as O from 'fp-ts/lib/Option.js';
import { expect, test } from 'vitest';
import { circuit, exhaust, gates, isPlainGate, rewrite, rules } from 'zxfold';
import type { GateName, Operation } from 'zxfold';
import { checkCost, checkRule, circuits } from 'zxfold/testing';
import 'zxfold/testing/vitest';

/** Two of a one-qubit gate in a row become one other gate. */
function square(name: GateName, result: (qubit: number) => Operation) {
  const fits = (operation: Operation) => isPlainGate(operation) && operation.name === name;
  return rules.rule({
    name: `square-${name}`,
    match: (view, first) => {
      if (!fits(view.operation(first))) return O.none;
      const [qubit] = view.operation(first).qubits;
      const second = view.next(first, qubit);
      return second !== undefined && fits(view.operation(second)) ? O.some({ first, second, qubit }) : O.none;
    },
    rewrite: (_, { first, second, qubit }) => [rules.remove(first), rules.replace(second, [result(qubit)])],
  });
}

const squareT = square('t', gates.s);

test('T·T = S is sound, ends, and never adds a T gate', () => {
  const inputs = circuits({ gates: ['t', 'tdg', 'h', 'cx'], dynamic: true });
  checkRule(squareT, { inputs, terminates: true });
  checkCost(exhaust(squareT), 't', { inputs });
});

test('three T gates become two gates that do the same', () => {
  const input = circuit(1, [gates.t(0), gates.t(0), gates.t(0)]);
  const output = rewrite(exhaust(squareT))(input);
  expect(output).toBeEquivalentTo(input);
  expect(output).toCostAtMost({ gates: 2, t: 1 });
});

test('T†·T† = S is caught', () => {
  expect(() => checkRule(square('tdg', gates.s))).toThrow('Replay with { seed:');
});
