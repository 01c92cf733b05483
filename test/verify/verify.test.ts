import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, opaque, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { pi } from '../../src/math/angle.js';
import { optimize } from '../../src/optimize/optimize.js';
import { describeVerdict } from '../../src/verify/verdict.js';
import { verify } from '../../src/verify/verify.js';
import { expectWitnessHolds } from '../../property-tests/witnesses.js';

const { h, t, s, cx, ccx, rz, rx } = gates;
const compare = (shape, a, b, options) => orThrow(verify(circuit(shape, a), circuit(shape, b), options));

describe('the pitfall pairs', () => {
  const pitfall = (name) =>
    ['a', 'b'].map((side) =>
      orThrow(parseQasm(readFileSync(new URL(`../pitfalls/${name}.${side}.qasm`, import.meta.url), 'utf8'))),
    );

  it('two Euler forms of one rotation are the same, and stuck rewriting does not say otherwise', () => {
    const [a, b] = pitfall('beyond-zx-rewriting-same');
    expect(orThrow(verify(a, b)).verdict).toBe('equivalent');
    expect(orThrow(verify(a, b, { methods: ['zx'] })).verdict).toBe('unknown');
  });

  it.each(['gate-against-its-inverse-differs', 'mirrored-wire-order-differs'])('%s', (name) => {
    const [a, b] = pitfall(name);
    const result = orThrow(verify(a, b));
    expect(result.verdict).toBe('different');
    expectWitnessHolds(result.witness, a, b);
  });
});

describe('verify', () => {
  it('compares exact angles exactly, however small', () => {
    expect(compare(1, [rz(pi(1n, 2n ** 62n), 0)], []).verdict).toBe('different');
    const commutator = (angle) => [
      [rz(angle, 0), rx(angle, 0)],
      [rx(angle, 0), rz(angle, 0)],
    ];
    expect(compare(1, ...commutator(pi(1, 2 ** 30))).verdict).toBe('different');
  });

  it('takes floats 1e-10 apart as equal, and 1e-6 apart as different, also when small errors add up', () => {
    expect(compare(1, [rz(0.3, 0)], [rz(0.3 + 1e-10, 0)])).toMatchObject({
      verdict: 'equivalent',
      errorBound: expect.closeTo(5e-11, 12),
    });
    expect(compare(1, [rz(0.3, 0)], [rz(0.3 + 1e-6, 0)]).verdict).toBe('different');
    expect(compare(1, Array(10_000).fill(rz(1e-10, 0)), []).verdict).toBe('different');
  });

  it('finds one T in the middle of a circuit too wide to simulate', () => {
    const ladder = Array.from({ length: 98 }, (_, k) => [ccx(k, k + 1, k + 2), h(k)]).flat();
    const swapped = ladder.map((op) => (op.name === 'ccx' ? ccx(op.qubits[1], op.qubits[0], op.qubits[2]) : op));
    expect(compare(100, ladder, swapped).verdict).toBe('equivalent');
    const { witness } = compare(100, ladder, swapped.toSpliced(99, 0, t(50)));
    expect(witness.distance).toBeCloseTo(Math.sin(Math.PI / 8));
  });

  it('names a Pauli that two Cliffords map differently', () => {
    expect(describeVerdict(compare(2, [cx(0, 1)], [cx(0, 1), s(1)]))).toBe(
      'different (by tableau): the first maps X0 to X0 X1, and the second to X0 Y1\n' +
        'their operations first part at operation 1 of the second',
    );
  });

  it('does not take a condition on an earlier outcome for one on a later', () => {
    const [first, second, flip] = [measure(0, 0), measure(1, 0), when({ bits: [0], value: 1n }, gates.x(2))];
    expect(compare({ qubits: 3, bits: 1 }, [first, flip, second], [first, second, flip]).verdict).not.toBe(
      'equivalent',
    );
  });

  it('proves circuits for all values of their symbols when floats between those were multiplied out', () => {
    const layers = (run) =>
      Array.from({ length: 29 }, (_, k) => [...run(k), cx(k, k + 1), rz(`θ${k}`, k + 1), cx(k, k + 1)]).flat();
    const apart = layers((k) => [rz(0.2, k), rx(0.5, k), rz(0.3, k), gates.ry(0.1, k)]);
    const fused = orThrow(optimize({ goal: 'gates', effort: 'fast' })(circuit(30, apart)));
    expect(fused.after.gates).toBeLessThan(5 * 29);
    expect(fused.verdict).toMatchObject({ verdict: 'equivalent', method: 'rotations' });
    expect(orThrow(verify(circuit(30, apart), fused.circuit, { methods: ['blocks'] })).verdict).toBe('equivalent');
    const late = apart.toSpliced(4, 2, apart[5], apart[4]);
    expect(orThrow(verify(circuit(30, late), fused.circuit)).verdict).toBe('different');
  });

  it('assumes nothing about an opaque gate', () => {
    const box = opaque('box', [0]);
    expect(compare(2, [t(1), box], [box, t(1)]).verdict).toBe('equivalent');
    expect(compare(2, [t(0), box], [box, t(0)]).verdict).toBe('unknown');
  });

  it('answers unknown when it has no time', () => {
    expect(compare(1, [t(0)], [s(0)], { timeLimit: 0 })).toEqual({
      verdict: 'unknown',
      reason: 'the time limit of 0 s ran out',
    });
  });
});
