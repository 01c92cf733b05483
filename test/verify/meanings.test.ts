import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { measure, reset, when } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { pi } from '../../src/math/angle.js';
import { describeVerdict } from '../../src/verify/verdict.js';
import { verify } from '../../src/verify/verify.js';

const { h, x, y, z, t, s, p, cx, cz, ccx, rz, rx, ry, swap } = gates;
const compare = (shape, a, b, options) => orThrow(verify(circuit(shape, a), circuit(shape, b), options));
const upTo = (count) => [...Array(count).keys()];
const ifSet = (bit, operation) => when({ bits: [bit], value: 1n }, operation);
const ladder = (qubits) => upTo(qubits - 2).flatMap((k) => [ccx(k, k + 1, k + 2), cx(k, k + 1)]);

describe('channels', () => {
  it('a reset is the same whichever basis it forgets', () => {
    expect(compare(2, [cx(1, 0), h(0), t(0), reset(0)], [cx(1, 0), reset(0)], { methods: ['dense'] })).toEqual({
      verdict: 'equivalent',
      method: 'dense',
    });
  });

  it('teleportation is a swap, and is not with a correction missing', () => {
    const teleport = [h(1), cx(1, 2), cx(0, 1), h(0), measure(0, 0), measure(1, 1), ifSet(1, x(2)), ifSet(0, z(2))];
    const moved = [swap(0, 2), h(0), h(1), measure(0, 0), measure(1, 1)];
    const ask = (operations) => compare({ qubits: 3, bits: 2 }, operations, moved, { ancillas: [1, 2] }).verdict;
    expect([ask(teleport), ask(teleport.slice(0, -1))]).toEqual(['equivalent', 'different']);
  });

  it('floats prove nothing of exact angles', () => {
    const tiny = [rx(pi(1n, 2n ** 62n), 0), measure(0, 0)];
    expect(compare({ qubits: 1, bits: 1 }, tiny, [measure(0, 0)]).verdict).not.toBe('equivalent');
  });

  it('gives two probabilities', () => {
    expect(describeVerdict(compare({ qubits: 1, bits: 1 }, [measure(0, 0)], [x(0), measure(0, 0)]))).toBe(
      'different (by rotations): on input |0⟩, the probability of bit 0 = 1 is 0 after the first and 1 after the second\n' +
        'their operations first part at operation 0 of the second',
    );
  });

  it('on 60 measured qubits, a phase between permutations does not matter and a flip does', () => {
    const whole = [...ladder(60), ...upTo(60).map((k) => measure(k, k))];
    const withFault = (fault) => compare({ qubits: 60, bits: 60 }, whole, whole.toSpliced(108, 0, fault)).verdict;
    expect([t(55), x(55), rx(1e-6, 55)].map(withFault)).toEqual(['equivalent', 'different', 'different']);
  });

  it('conditional gates may be written in other ways, at any width', () => {
    const around = (...body) => [
      ...ladder(30),
      measure(3, 0),
      h(3),
      ...body.map((one) => ifSet(0, one)),
      ...ladder(30),
    ];
    const ask = (...body) =>
      compare({ qubits: 30, bits: 1 }, around(cz(7, 8)), around(...body), { methods: ['structure', 'rotations'] });
    expect([ask(h(8), cx(7, 8), h(8)).verdict, ask(h(8), cx(7, 8)).verdict]).toEqual(['equivalent', 'unknown']);
  });

  it('finds a fault between the measurements of a wide circuit', () => {
    const rounds = [...ladder(50), measure(3, 0), ifSet(0, x(7)), reset(3), ...ladder(50), measure(40, 1), h(40)];
    expect(compare({ qubits: 50, bits: 2 }, rounds, rounds.toSpliced(130, 0, y(16))).verdict).toBe('different');
  });

  it('finds a fault in a wide entangled state that starts from resets', () => {
    const state = upTo(39).flatMap((k) => [ry(0.4 + k / 50, k), cx(k, k + 1), rx(0.7, k + 1), cz(k, k + 1)]);
    const whole = [...upTo(40).map(reset), ...state];
    const result = compare(40, whole, whole.toSpliced(161, 0, t(30)), { methods: ['random-states'] });
    expect(result.witness.input).toBe('0'.repeat(40));
  });
});

describe('other meanings', () => {
  it('circuits do not part where an ignored register only shifts their bits', () => {
    const [scratch, c] = ['scratch', 'c'].map((name) => ({ name, size: 1 }));
    const a = circuit({ qubits: 2, bits: [scratch, c] }, [h(0), measure(0, 1), h(1), t(1), h(1)]);
    const b = circuit({ qubits: 2, bits: [c] }, [h(0), measure(0, 0), h(1), z(1), h(1)]);
    const { divergence } = orThrow(verify(a, b, { ignoreRegisters: ['scratch'] }));
    expect(divergence).toEqual({ by: 'operations', at: [3, 3] });
  });

  it('rz(θ) is p(θ) times e^(−iθ/2), and XZXZ is −1 at any width', () => {
    expect(compare(1, [p(0.5, 0)], [rz(0.5, 0)], { exactPhase: true }).witness.phase).toBeCloseTo(-0.25, 12);
    const minus = [x(5), z(5), x(5), z(5)];
    const ask = (extra) => compare(50, ladder(50), [...extra, ...ladder(50)], { exactPhase: true }).verdict;
    expect([ask(minus), ask([...minus, ...minus])]).toEqual(['different', 'equivalent']);
  });

  it('an ancilla may compute a phase if it is uncomputed', () => {
    const ask = (operations, options) =>
      orThrow(verify(circuit(2, [cz(0, 1)]), circuit(3, operations), { ancillas: true, ...options })).verdict;
    const clean = [ccx(0, 1, 2), z(2), ccx(0, 1, 2)];
    expect([ask(clean), ask(clean.slice(0, 2)), ask([...clean, h(2)])]).toEqual([
      'equivalent',
      'different',
      'equivalent',
    ]);
    expect([clean, [...clean, h(2)]].map((one) => ask(one, { exactPhase: true }))).toEqual(['equivalent', 'different']);
  });

  it('finds a permutation of 80 qubits, or that none will do', () => {
    const rotated = [...ladder(80), ...upTo(79).map((k) => swap(k, k + 1))];
    const permutation = upTo(80).map((k) => (k + 79) % 80);
    expect(compare(80, ladder(80), rotated, { permutation: 'find' })).toMatchObject({
      verdict: 'equivalent',
      permutation,
    });
    expect(compare(80, ladder(80), [s(9), ...rotated], { permutation: 'find' }).verdict).toBe('different');
  });

  it('a rotation by θ on each of n qubits is 2·sin(nθ/4) from none', () => {
    const ask = (qubits, tolerance) =>
      compare(
        qubits,
        [],
        upTo(qubits).map((k) => rz(1e-3, k)),
        { tolerance },
      );
    expect(ask(4, 1e-3)).toMatchObject({
      verdict: 'different',
      distance: { atLeast: expect.closeTo(2 * Math.sin(1e-3), 10) },
    });
    expect(ask(100, 0.06)).toMatchObject({ verdict: 'equivalent', distance: { atMost: expect.closeTo(0.05, 6) } });
    expect([ask(100, 0.049).verdict, ask(100, 0.001).verdict]).toEqual([
      expect.not.stringMatching('equivalent'),
      'different',
    ]);
  });

  it.each([
    [{}, /2 qubits and the second has 3.*--ancillas.*ancillas: true/],
    [{ ancillas: [0] }, /every qubit from 2 on.*--initial-layout/],
    [{ ancillas: [3] }, /ancillas \(--ancillas\) names 3, but the qubits are 0 to 2/],
    [{ permutation: [1, 1] }, /names qubit 1 twice/],
    [{ initialLayout: [1] }, /must place 2 or 3 qubits, and places 1/],
    [{ ignoreOutputs: 'all' }, /--ignore-outputs\) must be a list/],
    [{ ignoreRegisters: 'c' }, /--ignore-registers\) must be a list/],
    [{ tolerance: NaN }, /above 0 and below 1/],
    [{ outcomesOnly: true }, /neither circuit measures/],
    [{ exactPhase: true, ignoreOutputs: [0] }, /cannot go with/],
    [{ permutation: 'find', finalLayout: [0, 1] }, /give one/],
  ])('refuses %j with a reason', (options, message) => {
    expect(verify(circuit(2), circuit(3), options).left.message).toMatch(message);
  });
});
