import { describe, expect, test } from 'vitest';
import { checkCertificate, describeCertified } from '../../src/certificate/check.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, opaque, reset, when } from '../../src/circuit/operation.js';
import { negate, pi } from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { basisState, branches, unitaryOf } from '../../src/simulate/reference.js';
import { certificateFor, check, inOneStep } from './steps.js';

const { h, x, z, s, sdg, t, tdg, p, rx, ry, rz, u3, cx, cz, cu, swap, ccz } = gates;
const proved = { verdict: 'equivalent', method: 'certificate' };
const ifSet = (operation, bit = 0) => when({ bits: [bit], value: 1n }, operation);
const reason = (result) => result.left?.message;

describe('a window', () => {
  const cancel = (operations, remove) => {
    const [a, b] = [operations, operations.filter((_, k) => !remove.includes(k))];
    const shape = { qubits: 2, bits: 1 };
    return check(circuit(shape, a), circuit(shape, b), [{ kind: 'window', remove, insert: [] }]);
  };

  test('gathers its gates through what they commute with, from either side', () => {
    for (const remove of [
      [0, 3],
      [3, 0],
    ]) {
      expect(cancel([cx(0, 1), measure(0, 0), rx(0.3, 1), cx(0, 1)], remove).right).toEqual(proved);
    }
  });

  test.each([
    [[cx(0, 1), t(1), cx(0, 1)], 'operation 2 (cx) cannot pass operation 1 (t)'],
    [[z(0), reset(0), z(0)], 'cannot pass operation 1 (reset)'],
    [[ifSet(x(0)), measure(1, 0), ifSet(x(0))], 'cannot pass operation 1 (measure)'],
    [[ifSet(x(0)), h(1), x(0)], 'different matrices'],
    [[measure(0, 0), h(1), measure(0, 0)], 'only gates'],
  ])('refuses a cancellation that does not hold (%#)', (operations, why) => {
    expect(cancel(operations, [0, 2]).left).toMatchObject({ step: 0, message: expect.stringContaining(why) });
  });

  test('is exact for roots of unity of odd order', () => {
    // A half turn about an axis that leans by π/5 from Z, made twice.
    const lean = [ry(pi(-1, 5), 0), z(0), ry(pi(1, 5), 0)];
    expect(inOneStep('window', 1, [...lean, ...lean], []).right).toEqual(proved);
    // cos(π/3) = 1/2, so Rx(π/2)·Rz(π/3) has the trace of a turn that is no fraction of π.
    expect(reason(inOneStep('window', 1, [rx(pi(1, 2), 0), rz(pi(1, 3), 0)], []))).toContain('different matrices');
  });

  test('never lets floats prove exact gates equal', () => {
    const tiny = [p(pi(1, 2 ** 45), 0)];
    expect(reason(inOneStep('window', 1, tiny, [], 1e-9))).toContain('different matrices');
    const detour = [[p(1e-11, 0)], []].map((insert) => ({ kind: 'window', remove: {}, insert, tolerance: 1e-9 }));
    expect(reason(check(circuit(1, tiny), circuit(1), detour))).toContain('both circuits are exact');
  });

  test('holds for all values of symbols, with floats beside them', () => {
    const forth = cu('a', 0.3, pi(1, 7), 'b', 0, 1);
    const back = (gamma) => ({
      ...forth,
      params: [forth.params[0], forth.params[2], forth.params[1], gamma].map(negate),
    });
    expect(inOneStep('window', 2, [forth, back(forth.params[3])], []).right).toEqual(proved);
    expect(reason(inOneStep('window', 2, [forth, back(forth.params[0])], [], 1e-9))).toContain('different matrices');
  });

  test('reports the distance of floats, and refuses a sum of 1e-7', () => {
    const nudges = (count) => {
      const turns = Array.from({ length: count + 1 }, (_, k) => u3(0.3 + k * 4e-8, 1, 2, 0));
      const steps = turns.slice(1).map((gate) => ({ kind: 'window', remove: {}, insert: [gate], tolerance: 5e-8 }));
      return check(circuit(1, [turns[0]]), circuit(1, [turns[count]]), steps);
    };
    // Turning θ by ε moves the matrix by ε/√2 in the Frobenius norm.
    expect(nudges(2).right.errorBound / (8e-8 / Math.SQRT2)).toBeCloseTo(1, 4);
    expect(nudges(4).left).toMatchObject({ step: 3, message: expect.stringContaining('errors add up') });
    expect(reason(inOneStep('window', 1, [rz(0.3, 0)], [rz(0.3001, 0)], 1))).toContain('a tolerance lies between');
  });

  test('moves a conditional correction past a gate', () => {
    const shape = { qubits: 1, bits: 1 };
    const late = (turn) => [t(0), ifSet(turn(0)), ifSet(x(0))];
    expect(inOneStep('window', shape, [ifSet(x(0)), t(0)], late(sdg)).right).toEqual(proved);
    expect(reason(inOneStep('window', shape, [ifSet(x(0)), t(0)], late(s)))).toContain('different matrices');
  });
});

describe('rotations', () => {
  const shape = { qubits: 2, bits: 2 };

  test('merge across a Clifford frame', () => {
    expect(inOneStep('rotations', 2, [t(0), swap(0, 1), x(1), t(1)], [swap(0, 1), x(1)]).right).toEqual(proved);
  });

  test('pass a measurement or a conditional gate only along its axis', () => {
    expect(inOneStep('rotations', shape, [t(0), measure(0, 0), t(0)], [measure(0, 0), s(0)]).right).toEqual(proved);
    for (const wall of [measure(0, 0), reset(0), opaque('pulse', [0]), ifSet(z(0))]) {
      for (const turn of [rx(pi(1, 4), 0), x(0)]) {
        expect(inOneStep('rotations', shape, [turn, wall, measure(1, 1)], [wall, turn, measure(1, 1)])._tag).toBe(
          'Left',
        );
      }
    }
  });

  test('keep the order of a measurement and whatever uses its bit', () => {
    for (const other of [ifSet(x(1)), measure(1, 0)]) {
      expect(reason(inOneStep('rotations', shape, [measure(0, 0), other], [other, measure(0, 0)]))).toContain(
        'counterpart',
      );
    }
  });

  test('see an obstacle however many commuting rotations lie around it', () => {
    const crowd = (count) => Array.from({ length: count }, (_, k) => t(k + 1));
    for (const count of [0, 30, 31, 32, 63, 64]) {
      const between = [...crowd(count), rx(pi(1, 4), 0), ...crowd(70).slice(count)];
      expect(inOneStep('rotations', 71, [t(0), ...between, tdg(0)], between)._tag).toBe('Left');
      const after = [...crowd(count), rx(pi(1, 4), 0)];
      expect(
        inOneStep('rotations', 71, [...after, t(0), ...crowd(70), tdg(0)], [...after, ...crowd(70)]).right,
      ).toEqual(proved);
    }
  });

  test('count a float that is rounded to a fraction of π', () => {
    const [old, fresh] = [[p(0.3, 0), p(Math.PI / 4 - 0.3 + 5e-13, 0)], [t(0)]];
    expect(inOneStep('rotations', 1, old, fresh)._tag).toBe('Left');
    expect(inOneStep('rotations', 1, old, fresh, 1e-11).right.errorBound).toBeGreaterThan(4.9e-13);
  });

  test('do not lose a small float beside a huge one', () => {
    expect(inOneStep('rotations', 1, [p(1e18, 0), p(0.5, 0)], [p(1e18, 0)], 1e-9)._tag).toBe('Left');
  });
});

describe('a phase polynomial', () => {
  /** The same angle on every parity of so many qubits. */
  const nest = (qubits, angle) =>
    Array.from({ length: 2 ** qubits - 1 }, (_, k) => {
      const [target, ...others] = [...Array(qubits).keys()].filter((qubit) => ((k + 1) >> qubit) & 1);
      const ladder = others.map((qubit) => cx(qubit, target));
      return [...ladder, p(angle, target), ...ladder];
    }).flat();

  // Half of the parities of a non-zero input are odd, so the nest is a phase of 2^(n-1)·angle on all inputs but 0.
  test.each([
    [4, pi(1, 4), 'Right'],
    [3, pi(1, 4), 'Left'],
    [5, pi(1, 8), 'Right'],
    [4, pi(1, 8), 'Left'],
    [4, pi(1, 3), 'Left'],
    [4, 'a', 'Left'],
  ])('on all parities of %i qubits vanishes only in whole turns (%#)', (qubits, angle, tag) => {
    expect(inOneStep('phase-polynomial', qubits, nest(qubits, angle), [])._tag).toBe(tag);
  });

  test('proves what no merging of rotations does', () => {
    expect(reason(inOneStep('rotations', 4, nest(4, pi(1, 4)), []))).toContain('differ by 15 rotations');
  });

  test('takes x, cz and ccz', () => {
    const flipped = [x(0), ccz(0, 1, 2), x(0)];
    expect(inOneStep('phase-polynomial', 3, flipped, [cz(1, 2), ccz(0, 1, 2)]).right).toEqual(proved);
    expect(reason(inOneStep('phase-polynomial', 3, flipped, [ccz(0, 1, 2)]))).toContain('a phase on qubits 1, 2');
  });

  test('refuses an h, and another linear map', () => {
    expect(reason(inOneStep('phase-polynomial', 1, [h(0)], [h(0)]))).toContain('neither diagonal');
    expect(reason(inOneStep('phase-polynomial', 2, [cx(0, 1)], [cx(1, 0)]))).toContain('different parities');
  });
});

test('a permutation takes swaps out, and the verdict says where the outputs end', () => {
  const a = circuit(3, [h(0), swap(0, 1), swap(1, 2), t(2), cx(2, 0)]);
  const b = circuit(3, [h(0), t(0), cx(0, 1)]);
  const steps = [
    {
      kind: 'permutation',
      before: 3,
      swaps: [
        [1, 2],
        [0, 1],
      ],
    },
    { kind: 'rotations', remove: { after: 0, before: 3 }, insert: [] },
  ];
  const verdict = check(a, b, steps).right;
  expect(verdict).toEqual({ ...proved, permutation: [1, 2, 0] });
  expect(describeCertified(verdict)).toBe('equivalent (by certificate, with the outputs on qubits 1 2 0)');
});

test('a Hadamard gadget teleports through an ancilla, and the verdict says so', () => {
  const a = circuit(1, [t(0), h(0), t(0)]);
  const b = circuit({ qubits: 2, bits: 1 }, [t(0), h(1), cz(0, 1), h(0), measure(0, 0), ifSet(x(1)), t(1)]);
  const steps = [
    { kind: 'hadamard-gadget', gate: 1 },
    { kind: 'permutation', before: 6, swaps: [[0, 1]] },
    { kind: 'window', remove: [5, 9], insert: [] },
  ];
  expect(check(a, b, steps).right).toEqual({ ...proved, ancillas: 1, permutation: [1] });
  for (const input of [0, 1]) {
    const wanted = M.multiply(unitaryOf(a), basisState(1, input));
    const outcomes = branches(b, basisState(2, input));
    expect(outcomes).toHaveLength(2);
    for (const { bits, state } of outcomes) {
      const expected = M.scale(M.kronecker(wanted, basisState(1, Number(bits))), { re: Math.SQRT1_2, im: 0 });
      expect(M.distance(state, expected)).toBeLessThan(1e-12);
    }
  }
  expect(reason(check(a, b, [{ kind: 'hadamard-gadget', gate: 0 }]))).toContain('operation 0 is not an h');
});

describe('malformed steps are refused', () => {
  const a = circuit(2, [h(0), h(0), cx(0, 1)]);
  const numbers = [-1, 0.5, 3, NaN, Infinity, 2 ** 53, '0', 'length', null];
  const window = (remove, insert = []) => ({ kind: 'window', remove, insert });

  test.each([
    ...numbers.flatMap((k) => [
      window([k]),
      window({ after: k }),
      window({ before: k }),
      window([0], [{ kind: 'copy', from: k, count: 1 }]),
      window([0], [{ kind: 'copy', from: 0, count: k }]),
      window([0], [h(k)]),
      { kind: 'permutation', before: k, swaps: [] },
      { kind: 'permutation', swaps: [[0, k]] },
      { kind: 'hadamard-gadget', gate: k },
    ]),
    window([]),
    window([0, 0]),
    window({ after: 2, before: 0 }),
    { ...window([0, 1]), tolerance: NaN },
    { kind: 'permutation', swaps: [[1, 1]] },
    { kind: 'constructor', remove: {}, insert: [] },
    { kind: 'window' },
    null,
  ])('at their index (%#)', (step) => {
    expect(checkCertificate(a, a, certificateFor(a, [step])).left).toMatchObject({
      kind: 'refused-certificate',
      step: 0,
    });
  });

  test('as is an operation that an earlier step removed, and text in place of a certificate', () => {
    expect(reason(check(a, a, [window([0, 1]), window([0, 1])]))).toContain('step 1 (window): there is no operation 0');
    expect(reason(checkCertificate(a, a, '{}'))).toContain('parseCertificate');
  });
});
