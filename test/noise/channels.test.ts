import { describe, expect, it } from 'vitest';
import { measure, when } from '../../src/circuit/operation.js';
import {
  circuit,
  drawText,
  gates,
  ops,
  optimize,
  orThrow,
  parseQobj,
  parseStim,
  writeQobj,
  writeStim,
} from '../../src/index.js';
import * as M from '../../src/math/matrix.js';
import * as N from '../../src/noise/index.js';
import { basisState, matrixOf } from '../../src/simulate/reference.js';
import * as R from '../../src/simulate/reference-density.js';

const { channels, channelOn } = N;
const { h, x, t, cx, rz, swap } = gates;

const X = M.fromRows([
  [0, 1],
  [1, 0],
]);
const PLUS = M.tabulate(2, 2, () => 0.5);
const run = (one, options = {}) => orThrow(N.simulate(one, options));
const expectClose = (found, wanted) => {
  expect(Object.keys(found).sort()).toEqual(Object.keys(wanted).sort());
  for (const key of Object.keys(wanted)) expect(found[key]).toBeCloseTo(wanted[key], 12);
};

describe('channels', () => {
  it("are the reference's, where it has them", () => {
    for (const [name, ...args] of [
      ['bitFlip', 0.1],
      ['phaseFlip', 0.2],
      ['depolarizing', 0.3, 2],
      ['amplitudeDamping', 0.4],
    ])
      expect(N.sameChannel(channels[name](...args), channels.kraus(R[name](...args).operators))).toBe(true);
  });

  it.each([30, 50, 80, 100])('relax populations by T1 and coherences by T2 = %d', (t2) => {
    const { re } = N.applyChannel(channels.thermalRelaxation(50, t2, 10, 0.1), PLUS);
    expect(re[3]).toBeCloseTo(0.1 + 0.4 * Math.exp(-10 / 50), 12);
    expect(re[1]).toBeCloseTo(0.5 * Math.exp(-10 / t2), 12);
  });

  it('are the same when their Choi matrices are, whatever their operators', () => {
    expect(N.sameChannel(channels.phaseDamping(0.36), channels.phaseFlip(0.1))).toBe(true);
    expect(N.sameChannel(channels.projective(0.2, 'X'), channels.bitFlip(0.1))).toBe(true);
    expect(
      N.sameChannel(
        channels.mixedUnitary([
          [0.9, M.identity(2)],
          [0.1, X],
        ]),
        channels.bitFlip(0.1),
      ),
    ).toBe(true);
    expect(N.sameChannel(N.compose(channels.bitFlip(0.1), channels.bitFlip(0.1)), channels.bitFlip(0.18))).toBe(true);
    expect(N.sameChannel(channels.bitFlip(0.1), channels.bitFlip(0.1000001))).toBe(false);
    expect(N.sameChannel(channels.amplitudeDamping(0.1), channels.phaseDamping(0.1))).toBe(false);
  });

  it.each([
    [() => channels.kraus([M.diagonal([1, 0.5])]), /do not preserve the trace/],
    [() => channels.kraus([M.diagonal([1, NaN])]), /do not preserve the trace/],
    [() => channels.kraus([X, M.identity(4)]), /operator 1 is 4×4/],
    [() => channels.kraus([[[1]]]), /not a matrix/],
    [() => channels.mixedUnitary([[0.5, X]]), /add up to 0.5/],
    [() => channels.mixedUnitary([[1, PLUS]]), /not unitary/],
    [() => channels.pauli({ X: 0.6, Z: 0.6 }), /add up to 1.2/],
    [() => channels.pauli({ X: 0.1, ZZ: 0.1 }), /"ZZ"/],
    [() => channels.amplitudeDamping(-0.1), /gamma must be from 0 to 1/],
    [() => channels.phaseAmplitudeDamping(0.6, 0.6), /more than 1/],
    [() => channels.thermalRelaxation(10, 21, 1), /above 2·T1/],
    [
      () =>
        N.readoutError(
          [
            [1, 0],
            [0.5, 0.6],
          ],
          [0],
        ),
      /adding up to 1/,
    ],
    [() => channelOn(channels.depolarizing(0.1), [0], [0]), /4 branches need 2 bits/],
    [() => channelOn(channels.kraus([M.identity(3)]), [0]), /does not act on qubits/],
  ])('refuse what is no channel: %#', (make, message) => expect(make).toThrow(message));

  it('refuse the transpose, which is positive and not completely so', () => {
    const transpose = M.tabulate(4, 4, (row, column) => Number([0, 2, 1, 3][row] === column));
    expect(N.fromSuperoperator(transpose).left.message).toMatch(/not completely positive/);
    expect(N.isCptp({ choi: transpose })).toBe(false);
    expect(N.isCptp({ choi: M.identity(4) })).toBe(false);
    expect(N.isCptp({ superoperator: M.identity(9) })).toBe(true);
  });

  it('are written to Stim, and drawn with their strength', () => {
    const noisy = circuit(2, [
      channelOn(channels.depolarizing(0.01, 2), [0, 1]),
      channelOn(channels.bitFlip(0.2), [1]),
    ]);
    expect(orThrow(writeStim(noisy))).toMatch(/DEPOLARIZE2\(0.01\) 0 1\nX_ERROR\(0.2\) 1/);
    expect(drawText(noisy)).toMatch(/Depol\(0.01\).*Pauli\(X:0.2\)/);
    expect(drawText(circuit(1, [channelOn(channels.amplitudeDamping(0.1), [0])]))).toContain('AD(0.1)');
  });
});

describe('noisy simulation', () => {
  const decay = circuit(1, [x(0), channelOn(channels.amplitudeDamping(0.3), [0])]);

  it('keeps faint noise on a matrix that is large enough for its gates to be fused', () => {
    const steps = [0, 1, 2, 3, 4, 5].flatMap((q) => [
      [[h(q), t(q), gates.ry(q + 0.3, q)], 'phaseFlip', 1e-8, q],
      [[cx(q, (q + 2) % 7)], 'amplitudeDamping', q % 2 ? 0.2 : 1e-7, q],
    ]);
    const noisy = steps.flatMap(([before, name, p, q]) => [...before, channelOn(channels[name](p), [q])]);
    const turned = (rho, one) => R.conjugated(matrixOf(one), one.qubits, rho);
    const expected = steps.reduce(
      (rho, [before, name, p, q]) => R.applyChannel(R[name](p), [q], before.reduce(turned, rho)),
      R.densityOf(basisState(7)),
    );
    expect(M.distance(run(circuit(7, noisy), { density: true }).density, expected)).toBeLessThan(1e-13);
  });

  it('records the branch under a key, and later gates may depend on it', () => {
    const recorded = N.appendRecorded(
      'jump',
      channels.amplitudeDamping(0.3),
      [0],
    )(circuit({ qubits: 1, bits: 1 }, [x(0)]));
    expect(recorded.classicalRegisters.at(-1)).toEqual({ name: 'jump', size: 1 });
    const repair = when({ bits: [1], value: 1n }, x(0));
    const whole = circuit({ qubits: 1, bits: 2 }, [...recorded.operations, repair, measure(0, 0)]);
    for (const method of ['density', 'statevector'])
      expectClose(run(whole, { method }).probabilities, { '01': 0.7, 11: 0.3 });
  });

  it('takes operators that are not square', () => {
    const copy = channels.kraus([
      M.fromRows([
        [1, 0],
        [0, 0],
        [0, 0],
        [0, 1],
      ]),
    ]);
    expectClose(run(circuit(2, [h(0), h(1), channelOn(copy, [0, 1])])).probabilities, { '00': 0.5, 11: 0.5 });
    const keepHigh = channels.kraus(
      [0, 1].map((low) => M.tabulate(2, 4, (row, column) => Number(column === 2 * row + low))),
    );
    expectClose(run(circuit(2, [h(0), x(1), channelOn(keepHigh, [0, 1])])).probabilities, { '01': 1 });
  });

  it.each(['density', 'statevector', 'mps'])('samples a decay by %s, the same for the same seed', (method) => {
    const options = { method, shots: 10_000, seed: 7 };
    const { counts } = run(decay, options);
    expect(Math.abs(counts[0] - 3000)).toBeLessThan(4 * Math.sqrt(10_000 * 0.3 * 0.7));
    expect(run(decay, options).counts).toEqual(counts);
    expect(run(decay, { ...options, seed: 8 }).counts).not.toEqual(counts);
  });

  it('picks a method, and names it', () => {
    const flips = (qubits, first) => circuit(qubits, [first, channelOn(channels.bitFlip(0.1), [0])]);
    expect(run(decay).method).toBe('density');
    expect(run(flips(200, h(1)), { shots: 5 }).method).toBe('stabilizer');
    expect(run(flips(8, t(1)), { shots: 5 })).toMatchObject({ method: 'statevector', reason: 'noise trajectories' });
    const asMatrices = orThrow(parseQobj(orThrow(writeQobj(flips(200, h(1))))));
    expect(run(asMatrices, { shots: 5 }).method).toBe('stabilizer');
  });

  it('refuses a density matrix that is too large, with its size', () => {
    const { left } = N.simulate(circuit(20, decay.operations), { method: 'density' });
    expect(left.message).toMatch(/density needs 16 TiB for 20 qubits.*statevector with shots/);
  });

  it('refuses an effect that is not CPTP, as does verify', () => {
    const operators = [
      [
        [
          [1, 0],
          [0, 0],
        ],
        [
          [0, 0],
          [0.5, 0],
        ],
      ],
    ];
    const leaky = circuit(1, [ops.effect('kraus', [0], [], { operators })]);
    for (const { left } of [N.simulate(leaky), N.verify(leaky, leaky)])
      expect(left).toEqual({ kind: 'invalid-channel', message: expect.stringMatching(/kraus on qubit 0: .*trace/) });
  });

  it.each(['density', 'stabilizer'])("gives Stim's correlated and heralded errors their meaning, by %s", (method) => {
    const chances = (text) => run(orThrow(parseStim(text)), { method }).probabilities;
    const chain = 'E(0.2) X0\nH 3\nELSE_CORRELATED_ERROR(0.25) Y1\nELSE_CORRELATED_ERROR(0.5) X0 X1 X2\nM 0 1 2';
    expectClose(chances(chain), { '000': 0.3, '001': 0.2, '010': 0.2, 111: 0.3 });
    expectClose(chances('HERALDED_ERASE(0.4) 0\nM 0'), { '00': 0.6, '01': 0.2, 11: 0.2 });
    expectClose(chances('HERALDED_PAULI_CHANNEL_1(0.1,0.2,0,0.05) 0\nM 0'), { '00': 0.65, '01': 0.15, 11: 0.2 });
    expectClose(chances('X 0\nI_ERROR(0.1) 0\nM(0.125) 0'), { 0: 0.125, 1: 0.875 });
  });

  it('tells chains apart by the order of their links, though these share no qubit', () => {
    const links = ['E(0.2) X0', 'ELSE_CORRELATED_ERROR(0.5) X1', 'E(0.3) X2'];
    const [a, b] = [links, [links[0], links[2], links[1]]].map((lines) => orThrow(parseStim(lines.join('\n'))));
    expect(orThrow(N.verify(a, b)).verdict).toBe('different');
  });

  it.each(['gates', 'depth'])('keeps the links of a chain in order when optimizing for %s', (goal) => {
    const source = orThrow(parseStim('H 0 2 2\nCX 0 3\nE(0.2) X0\nELSE_CORRELATED_ERROR(0.5) X1\nCX 1 2 1 2 1 2'));
    const result = orThrow(optimize({ goal })(source));
    expect(orThrow(writeStim(result.circuit))).toMatch(/E\(0.2\)[^]*ELSE/);
    expect(result.verdict.verdict).toBe('equivalent');
  });

  it('refuses a chain whose links cannot be brought together', () => {
    const split = orThrow(parseStim('E(0.2) X0\nH 0\nELSE_CORRELATED_ERROR(0.25) Z0'));
    expect(N.simulate(split).left.message).toMatch(/put the links of its chain together/);
  });
});

describe('verifying noisy circuits', () => {
  const verdictOf = (a, b, options, shape = 2) => orThrow(N.verify(circuit(shape, a), circuit(shape, b), options));
  const [bitFlip, phaseFlip, damping] = [
    channels.bitFlip(0.1),
    channels.phaseFlip(0.1),
    channels.amplitudeDamping(0.2),
  ].map((channel) => (qubit) => channelOn(channel, [qubit]));

  it('moves noise through gates that it commutes with, however many qubits are idle', () => {
    const result = verdictOf([h(70), bitFlip(70), t(3)], [phaseFlip(70), h(70), t(3)], {}, 100);
    expect(result).toMatchObject({ verdict: 'equivalent', method: 'choi' });
    expect(result.errorBound).toBeLessThan(1e-12);
  });

  it('gives an experiment that tells two circuits apart', () => {
    const { witness } = verdictOf([x(1), damping(1)], [damping(1), x(1)]);
    expect(witness).toMatchObject({ input: '00', observable: '+ZI' });
    expectClose(witness.expectations, [-0.6, -1]);
  });

  it('takes the weaker meanings', () => {
    expect(verdictOf([phaseFlip(0)], []).verdict).toBe('different');
    expect(verdictOf([phaseFlip(0)], [], { ancillas: [0] }).verdict).toBe('equivalent');
    expect(verdictOf([bitFlip(0), cx(0, 1)], [cx(0, 1)], { ignoreOutputs: [0] }).verdict).toBe('different');
    expect(verdictOf([phaseFlip(0), cx(0, 1)], [cx(0, 1)], { ignoreOutputs: [0] }).verdict).toBe('equivalent');
    const moved = [h(0), bitFlip(0), h(0), swap(0, 1)];
    expect(verdictOf([phaseFlip(0)], moved, { permutation: [1, 0] }).verdict).toBe('equivalent');
    const misread = N.readoutError(
      [
        [0.9, 0.1],
        [0.1, 0.9],
      ],
      [0],
    );
    const pair = [
      [bitFlip(0), measure(0, 0)],
      [measure(0, 0), misread],
    ];
    expect(verdictOf(...pair, { outcomesOnly: true }, { qubits: 1, bits: 1 }).verdict).toBe('equivalent');
    expect(verdictOf(...pair, {}, { qubits: 1, bits: 1 }).verdict).toBe('different');
    const unread = (other) => verdictOf(other, pair[1], { ignoreRegisters: ['c'] }, { qubits: 1, bits: 1 }).verdict;
    expect([unread([measure(0, 0)]), unread(pair[0])]).toEqual(['equivalent', 'different']);
  });

  it('brackets the distance of a flip, which is its probability', () => {
    const { verdict, distance } = verdictOf([bitFlip(0)], [], { tolerance: 0.3 });
    expect(verdict).toBe('equivalent');
    expect(distance.atMost).toBeGreaterThanOrEqual(0.1);
    expect(verdictOf([bitFlip(0)], [], { tolerance: 0.05 }).distance.atLeast).toBeCloseTo(0.1, 12);
  });

  it('never proves from sampled symbols, an unknown effect or a circuit that is too wide', () => {
    expect(verdictOf([rz('a', 0), phaseFlip(0)], [phaseFlip(0), rz('a', 0)]).verdict).toBe('unknown');
    expect(verdictOf([rz('a', 0), bitFlip(0)], [bitFlip(0), rz('a', 0)]).witness.values).toHaveProperty('a');
    expect(verdictOf([bitFlip(0), ops.effect('leak', [0])], [bitFlip(0)]).reason).toMatch(/leak is no known channel/);
    expect(verdictOf([0, 1, 2, 3, 4, 5, 6].map(bitFlip), [], {}, 7).reason).toMatch(/too large/);
  });
});
