import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { distanceInMeaning } from '../../property-tests/meaning.js';
import { dropNegligible, pruneNegligible } from '../../rules/circuit/drop-negligible.js';
import { ejectPhasedPaulis } from '../../rules/circuit/eject-phased-paulis.js';
import { ejectZ } from '../../rules/circuit/eject-z.js';
import { alignMeasurements } from '../../rules/circuit/measurements.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates as g } from '../../src/circuit/gates.js';
import { annotation, barrier, measure, not, opaque, reset, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import * as Angles from '../../src/math/angle.js';

const on = (operations) => circuit({ qubits: 3, bits: 2 }, operations);
const after = (pass, ...operations) => pass.transform(on(operations)).operations;
const ifSet = (operation) => when({ bits: [0], value: 1n }, operation);
const minusA = Angles.negate(Angles.symbol('a'));

test.each([barrier([0]), opaque('box', [0]), ifSet(g.z(0)), ifSet(reset(0)), annotation('tick', [], [], [])])(
  'nothing is moved across a wall (%#: $kind)',
  (wall) => {
    for (const [pass, first] of [
      [ejectZ, g.t(0)],
      [ejectPhasedPaulis, g.x(0)],
      [alignMeasurements, measure(0, 1)],
    ]) {
      const input = on([first, wall, g.h(0)]);
      expect(pass.transform(input)).toBe(input);
    }
  },
);

describe('ejecting Z', () => {
  test('passes controls and swaps, and stops at a target', () => {
    const middle = [g.cz(0, 1), g.cx(0, 2), g.iswap(0, 1)];
    expect(after(ejectZ, g.t(0), ...middle, g.t(1), g.cx(2, 1))).toEqual([...middle, g.s(1), g.cx(2, 1)]);
  });

  test('turns the axis of a rotation, also by a symbol', () => {
    expect(after(ejectZ, g.rz('a', 0), g.rx('b', 0))).toEqual([g.r('b', minusA, 0), g.rz('a', 0)]);
    expect(after(ejectZ, g.s(0), g.ry('b', 0))).toEqual([g.rx('b', 0), g.s(0)]);
  });

  test('ends in measurements and resets', () => {
    const rest = [g.cz(0, 1), measure(0, 0), reset(1)];
    expect(after(ejectZ, g.rz('a', 0), g.t(1), ...rest)).toEqual(rest);
  });
});

describe('ejecting phased Paulis', () => {
  test('negates ry and rz, keeps rx, and leaves a z on the other side of a cz', () => {
    const file = new URL('../pitfalls/pauli-pushed-through-rotations.qasm', import.meta.url);
    const input = orThrow(parseQasm(readFileSync(file, 'utf8')));
    const output = ejectPhasedPaulis.transform(input);
    expect(output.operations).toEqual([g.ry(-0.9, 0), g.rx(Angles.pi(3, 4), 0), g.cz(0, 1), g.z(1), g.rz(-0.4, 0)]);
    expect(distanceInMeaning(input, output)).toBeLessThan(1e-12);
  });

  test('makes of two half turns a rotation about Z by twice the angle between them', () => {
    expect(after(ejectPhasedPaulis, g.x(0), g.r(Angles.pi(), Angles.pi(1, 8), 0))).toEqual([g.t(0)]);
  });

  test('stops at a measurement, and ends in a reset', () => {
    expect(after(ejectPhasedPaulis, g.x(0), g.y(1), measure(0, 0), reset(1))).toEqual([
      g.x(0),
      measure(0, 0),
      reset(1),
    ]);
  });
});

describe('pruning', () => {
  test('reports the distance of each gate from the nearest phase', () => {
    const kept = [g.rz(0.003, 0), g.rz('a', 0), ifSet(g.rz(1e-6, 0)), g.crx(Angles.pi(2), 0, 1)];
    const {
      circuit: output,
      dropped,
      errorBound,
    } = pruneNegligible(1e-3)(on([g.rx(0.001, 0), ...kept, g.cp(0.0004, 0, 1)]));
    expect([output.operations, dropped]).toEqual([kept, 2]);
    expect(errorBound).toBeCloseTo(2 * Math.sin(0.001 / 4) + 2 * Math.sin(0.0004 / 4), 12);
  });

  test.each([-1, NaN, Infinity, undefined])('refuses the tolerance %s', (tolerance) => {
    expect(() => dropNegligible(tolerance)).toThrow('the tolerance must be a finite number');
  });
});

describe('aligning measurements', () => {
  test('keeps the order of two that write one bit', () => {
    expect(after(alignMeasurements, measure(0, 0), measure(1, 0), g.h(2))).toEqual([
      g.h(2),
      measure(0, 0),
      measure(1, 0),
    ]);
  });

  test.each([ifSet(g.x(1)), not(0), g.h(0)])('leaves one that something depends on (%#)', (later) => {
    expect(after(alignMeasurements, measure(0, 0), later)).toEqual([measure(0, 0), later]);
  });
});
