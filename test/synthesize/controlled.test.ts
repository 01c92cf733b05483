import { describe, expect, test } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { costs } from '../../src/circuit/costs.js';
import { gates as g } from '../../src/circuit/gates.js';
import { measure } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import * as Angles from '../../src/math/angle.js';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { stateOf } from '../../src/simulate/reference.js';
import { synthesizeControlled } from '../../src/synthesize/controlled/checked.js';
import { verify } from '../../src/verify/verify.js';

const range = (from, count) => Array.from({ length: count }, (_, k) => from + k);

/** The controls follow the body's qubits, and the ancillas follow the controls. */
function under(count, body, { clean = 0, dirty = 0 } = {}) {
  const inner = Array.isArray(body) ? circuit(1 + Math.max(...body.flatMap(({ qubits }) => qubits)), body) : body;
  const spare = inner.qubits + count;
  const options = {
    controls: range(inner.qubits, count),
    clean: range(spare, clean),
    dirty: range(spare + clean, dirty),
  };
  return orThrow(synthesizeControlled(inner, options));
}

const cnots = (...args) => costs(under(...args)).twoQubit;

describe('the number of CNOTs', () => {
  test.each([10, 11, 100])('is within the bounds of the papers for %i controls', (n) => {
    for (const clean of [1, 2, n - 2]) expect(cnots(n, [g.x(0)], { clean })).toBe(6 * n - 6);
    expect(cnots(n, [g.x(0)], { dirty: n - 3 })).toBeLessThanOrEqual(8 * n - 12);
    expect(cnots(n, [g.x(0)], { dirty: 1 })).toBeLessThanOrEqual(12 * n - 18);
    for (const turn of [g.rx('a', 0), g.ry(0.3, 0), g.r('a', 'b', 0)])
      expect(cnots(n, [turn])).toBeLessThanOrEqual(16 * n - 40);
  });

  test.each([g.x(0), g.p('a', 0), g.u3('a', 'b', 'c', 0)])('is linear for $name with no ancilla', (only) => {
    const [small, middle, large] = [20, 40, 80].map((n) => cnots(n, [only]));
    expect(large - middle).toBe(2 * (middle - small));
  });

  test('does not grow for gates that are undone', () => {
    const compute = [g.x(0), g.ccx(0, 1, 2), g.x(0)];
    // Two Toffolis and one cz; then twice two cx and one crz.
    expect(cnots(1, [...compute, g.z(2), ...compute])).toBe(13);
    expect(cnots(1, [g.rzz('a', 0, 1), g.rxx('b', 1, 2)])).toBe(8);
  });

  test('falls when the body has idle qubits to borrow', () => {
    expect(cnots(20, [g.x(0), g.x(1)])).toBe(2 * cnots(20, [g.x(0)], { dirty: 1 }));
  });

  test('counts the controls once for a long body, given a clean qubit', () => {
    const body = range(0, 50).map((k) => (k % 2 ? g.rx(0.1, 0) : g.rz(0.2, 0)));
    expect(cnots(30, body, { clean: 2 })).toBe(6 * 29 + 2 * 50);
    expect(cnots(30, body, { clean: 1 })).toBeLessThanOrEqual(6 * 28 + 4 * 50);
  });
});

test('exact angles stay exact under 100 controls', () => {
  const { operations } = under(100, [g.u3(Angles.pi(1, 3), Angles.pi(1, 5), Angles.pi(1, 7), 0)]);
  expect(operations.every(({ params }) => params.every(Angles.isExact))).toBe(true);
});

test('a phase under 12 controls, which goes by counting, marks only the last basis state', () => {
  const uniform = M.tabulate(2 ** 13, 1, () => 1);
  const expected = M.tabulate(2 ** 13, 1, (row) => (row === 2 ** 13 - 1 ? C.polar(0.7) : 1));
  expect(M.distance(stateOf(under(12, [g.p(0.7, 0)]), uniform), expected)).toBeLessThan(1e-9);
});

test.each([{ clean: 1 }, { clean: 5 }, { dirty: 1 }, { dirty: 21 }])(
  'X under 24 controls with %o is proved equal to a plain ladder of Toffolis',
  ({ clean = 0, dirty = 0 }) => {
    const [controls, ancillas, width] = [range(1, 24), range(25, 22), 47 + dirty];
    const ladder = ancillas.map((ancilla, k) => g.ccx(k === 0 ? 1 : ancilla - 1, k + 2, ancilla));
    const plain = circuit(width, [...ladder, g.ccx(24, 46, 0), ...ladder.toReversed()]);
    const options = { controls, clean: ancillas.slice(0, clean), dirty: range(47, dirty) };
    const ours = orThrow(synthesizeControlled(circuit(width, [g.x(0)]), options));
    const { verdict } = orThrow(verify(plain, ours, { ancillas, exactPhase: true, methods: ['path-sums'] }));
    expect(verdict).toBe('equivalent');
  },
);

test.each([
  [{ controls: [0] }, 'controls names qubit 0, which is also in the body'],
  [{ controls: [1, 1] }, 'controls names qubit 1 twice'],
  [{ controls: [1], clean: [2], dirty: [2] }, 'dirty names qubit 2, which is also in clean'],
  [{ controls: [1.5] }, 'controls names 1.5, but a qubit is a whole number'],
  [{ controls: 3 }, 'controls must be a list of qubits, not 3'],
])('the qubits %j are refused', (options, message) => {
  expect(() => orThrow(synthesizeControlled(circuit(1, [g.x(0)]), options))).toThrow(message);
});

test('a measurement cannot be controlled', () => {
  expect(() => under(1, circuit({ qubits: 1, bits: 1 }, [measure(0, 0)]))).toThrow(
    'operation 0: measure has no matrix',
  );
});
