import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { invertGate } from '../src/circuit/decompose.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { gates as g } from '../src/circuit/gates.js';
import { gate } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { stateOf } from '../src/simulate/reference.js';
import { controlledExpansion } from '../src/synthesize/controlled/controlled.js';
import { phaseByCounting } from '../src/synthesize/controlled/phases.js';
import { angles, circuits } from '../src/testing/index.js';

const angle = angles();
const symbolicAngle = angles({ kind: 'symbolic' });

const range = (from, count) => Array.from({ length: count }, (_, k) => from + k);
const maskOf = (qubits) => qubits.reduce((mask, qubit) => mask | (1 << qubit), 0);
const random = seeded(3);

/** How far the result is from the controlled body, phase included, on a random state whose clean qubits are 0. */
function errorOf(result, qubits, controls, body, clean = []) {
  const [on, zeros] = [maskOf(controls), maskOf(clean)];
  const input = M.tabulate(2 ** qubits, 1, (row) => (row & zeros ? 0 : C.of(random.float() - 0.5, random.float())));
  const apply = ({ gates, phase }) => stateOf(bind({ a: 0.731, b: -2.417 })(circuit({ qubits, phase }, gates)), input);
  const acted = apply(body);
  return M.distance(
    apply(result),
    M.tabulate(2 ** qubits, 1, (row) => M.entry((row & on) === on ? acted : input, row)),
  );
}

function check(width, body, count, cleanCount, dirtyCount) {
  const [controls, clean] = [range(width, count), range(width + count, cleanCount)];
  const result = controlledExpansion(controls, body, { clean, dirty: range(width + count + cleanCount, dirtyCount) });
  expect(errorOf(result, width + count + cleanCount + dirtyCount, controls, body, clean)).toBeLessThan(1e-9);
  return result;
}

const alone = (only) => ({ gates: [only], phase: Angles.zero });
const anyAngle = fc.oneof(angle, symbolicAngle);
const [a, b, third] = [Angles.symbol('a'), Angles.symbol('b'), Angles.pi(1, 3)];

describe('a controlled expansion has exactly the controlled matrix', () => {
  test('for every gate in the table', () => {
    for (const name of gateNames) {
      const [params, width] = definitionOf(name).arity;
      const body = alone(gate(name, range(0, width), [a, third, Angles.radians(0.4), b].slice(0, params)));
      for (const count of [1, 2]) check(width, body, count, 0, 0);
    }
  });

  test.each([
    ['x', g.x(0)],
    ['z', g.z(0)],
    ['a symbolic phase', g.p(a, 0)],
    ['a rotation', g.ry(third, 0)],
    ['a symbolic u3', g.u3(a, b, third, 0)],
    ['a u3 of floats', g.u3(4.1, 0.2, -1.3, 0)],
  ])('for %s, with few and many ancillas of both kinds', (_, only) => {
    for (const count of [3, 4, 5, 6]) {
      for (const [clean, dirty] of [[0, 0], [1, 0], [2, 0], [0, 1], ...(count < 6 ? [[0, 2]] : [])]) {
        check(1, alone(only), count, clean, dirty);
      }
    }
  });

  test('for a rotation whose halves borrow each other', () => void check(1, alone(g.rz(a, 0)), 10, 0, 0));

  test.each([9, 10])('for x on a ladder of %i controls', (count) => void check(1, alone(g.x(0)), count, 1, 0));

  test('for u3 at its special angles', () => {
    const special = fc.integer({ min: -4, max: 4 }).map((k) => Angles.quarters(2 * k));
    const angles = fc.array(fc.oneof(special, special, anyAngle), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(angles, (params) => void check(2, alone(gate('cu', [1, 0], params)), 2, 0, 0)),
      { numRuns: 100 },
    );
  });

  test('for any body, also one that is full of gates and their inverses', () => {
    const repetitive = circuits({
      gates: ['h', 'x', 's', 'sdg', 'cx', 'cz', 'swap'],
      qubits: { max: 3 },
      size: { max: 14 },
      phase: true,
    });
    const bodies = fc.oneof(
      circuits({ gates: 'all', angles: anyAngle, qubits: { max: 3 }, size: { max: 5 }, phase: true }),
      repetitive,
    );
    fc.assert(
      fc.property(bodies, fc.nat(3), fc.nat(4), fc.nat(2), ({ qubits, operations, phase }, mirrored, count, clean) => {
        const undo = operations
          .slice(0, mirrored)
          .toReversed()
          .flatMap((part) => invertGate(part).gates);
        check(qubits, { gates: [...operations, ...undo], phase }, count, clean, 0);
      }),
      { numRuns: 60 },
    );
  });
});

test.each([
  [4, 0],
  [5, 0],
  [7, 0],
  [8, 0],
  [5, 4],
])('counting puts a phase on %i ones and nowhere else, with %i dirty qubits', (count, dirty) => {
  const gates = phaseByCounting(range(0, count), a, range(count, dirty));
  expect(errorOf({ gates, phase: Angles.zero }, count + dirty, range(1, count - 1), alone(g.p(a, 0)))).toBeLessThan(
    1e-9,
  );
});
