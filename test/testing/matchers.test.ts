import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bases, circuit, convert, gates, measure, optimize, orThrow, pi } from '../../src/index.js';
import { block } from '../../src/circuit/operation.js';
import { cliffordTCircuits } from '../../src/testing/index.js';
import '../../src/testing/matchers/vitest.js';

const { cx, cz, h, rz, s, t, x, z } = gates;
const qasm = (body) => `OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; ${body}`;
const on2 = (...operations) => circuit(2, operations);
const as = (form, value) => orThrow(convert(form)(value));

function failureOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return error;
  }
  throw new Error('the assertion passed');
}

/** The assertion fails with this message, and so does its negation. */
function expectNoAnswer(received, matcher, args, message) {
  expect(() => expect(received)[matcher](...args)).toThrow(message);
  expect(() => expect(received).not[matcher](...args)).toThrow(message);
}

describe('toBeEquivalentTo and toDifferFrom', () => {
  const hzh = on2(h(1), cz(0, 1), h(1));

  it.each([
    ['a circuit', hzh],
    ['OpenQASM', qasm('h q[1]; cz q[0],q[1]; h q[1];')],
    ['a diagram', as('diagram', hzh)],
    ['a pattern', as('pattern', hzh)],
    ['what optimize returns', optimize({ effort: 'fast' })(hzh)],
    ['what optimize returns for a diagram', optimize({ effort: 'fast' })(as('diagram', hzh))],
  ])('H·CZ·H is CX, and not CX reversed, as %s', (_, given) => {
    expect(given).toBeEquivalentTo(on2(cx(0, 1)));
    expect(on2(cx(0, 1))).not.toDifferFrom(given);
    expect(given).toDifferFrom(on2(cx(1, 0)));
    expect(() => expect(given).toBeEquivalentTo(on2(cx(1, 0)))).toThrow('Expected the two to be equivalent');
    expect(() => expect(given).not.toBeEquivalentTo(on2(cx(0, 1)))).toThrow('Expected the two to differ');
  });

  it('takes the options of verify', () => {
    expect(on2(rz(pi(1), 0))).toBeEquivalentTo(on2(z(0)));
    expect(on2(rz(pi(1), 0))).toDifferFrom(on2(z(0)), { exactPhase: true });
  });

  it('draws both circuits, and gives the witness', () => {
    const { message } = failureOf(() => expect(on2(t(0))).toBeEquivalentTo(on2(s(1))));
    expect(message).toMatch(/different \(by .*\): .*⟩[^]*Received[^]*q\[0\] ─.*T[^]*Expected[^]*q\[1\] ─.*S/);
  });

  it('lists a diagram and a pattern', () => {
    const { message } = failureOf(() => expect(as('diagram', on2(t(0)))).toBeEquivalentTo(as('pattern', on2(t(1)))));
    expect(message).toMatch(/diagram from \[.*[^]*\(π\/4\) ─ [^]*pattern from [^]*\nM \d [XY][YZ]/);
  });

  it('shows a long circuit only around where the two part', () => {
    const long = Array.from({ length: 3000 }, (_, k) => [h(0), cx(0, 1), s(1)][k % 3]);
    const { message } = failureOf(() => expect(circuit(2, long.with(2000, x(1)))).toBeEquivalentTo(circuit(2, long)));
    expect(message).toMatch(/operations 19\d\d to 20\d\d of 3000/);
    expect(message.length).toBeLessThan(4000);
  });

  it('clips a wide circuit', () => {
    const { message } = failureOf(() => expect(circuit(500, [x(0)])).toBeEquivalentTo(circuit(500)));
    expect(message).toMatch(/… and \d+ more lines/);
    expect(message.split('\n').length).toBeLessThan(140);
  });

  it.each(['toBeEquivalentTo', 'toDifferFrom'])('%s fails both ways without a verdict', (matcher) => {
    const stuck = [on2(h(0), t(0), h(0)), { methods: ['structure'] }];
    expectNoAnswer(on2(t(0), h(0), t(0)), matcher, stuck, /unknown: [^]*Received[^]*Expected/);
    expectNoAnswer(circuit(3), matcher, [on2()], 'cannot be compared');
    expectNoAnswer(qasm('cx q[0];'), matcher, [on2()], 'received:1:');
    expectNoAnswer(undefined, matcher, [on2()], 'not undefined');
    expectNoAnswer(on2(), matcher, [Promise.resolve(on2())], /expected value .* await it/);
    expectNoAnswer(optimize({ goal: 'fun' })(on2()), matcher, [on2()], /is a failure: .*fun/);
    expect(() => expect([on2(t(0), h(0), t(0))]).toEqual([expect.not[matcher](...stuck)])).toThrow('unknown');
  });

  it('inside a property, the failure has a seed that finds the same circuit again', () => {
    const property = fc.property(cliffordTCircuits(), (input) => {
      expect(circuit(input.qubits)).toBeEquivalentTo(input);
    });
    const first = failureOf(() => fc.assert(property));
    const seed = Number(/seed: (-?\d+)/.exec(first.message)[1]);
    expect(first.cause.message).toMatch(/different[^]*Received/);
    expect(failureOf(() => fc.assert(property, { seed })).cause.message).toBe(first.cause.message);
  });
});

describe('toBeInBasis', () => {
  it('takes a name, a list of gates or a basis, and lets measurements through', () => {
    const given = circuit({ qubits: 2, bits: 1 }, [h(0), t(0), cx(0, 1), measure(0, 0)]);
    for (const basis of ['clifford-t', 'h,t,cx', ['h', 't', 'cx'], bases.cliffordT]) expect(given).toBeInBasis(basis);
    expect(() => expect(given).toBeInBasis(['h', 'cx'])).toThrow('operation 1 is t');
    expect(() => expect(given).not.toBeInBasis('clifford-t')).toThrow('Expected a gate outside');
  });

  it('looks at fixed angles, and inside blocks', () => {
    const quarter = [{ name: 'rz', params: [pi(1, 2)] }];
    expect(on2(rz(pi(1, 2), 0))).toBeInBasis(quarter);
    expect(() => expect(on2(block('b', on2(rz(pi(1), 0))))).toBeInBasis(quarter)).toThrow('operation 0 holds rz(π)');
  });

  it('fails both ways for a misspelt gate or a diagram', () => {
    expectNoAnswer(on2(), 'toBeInBasis', [['h', 'cnott']], 'not a gate');
    expectNoAnswer(as('diagram', on2()), 'toBeInBasis', ['ibm'], 'Only a circuit');
  });
});

describe('toCostAtMost', () => {
  const toffoli = circuit(3, [gates.ccx(0, 1, 2)]);

  it('a Toffoli gate costs seven T gates and six CX', () => {
    expect(toffoli).toCostAtMost({ t: 7, twoQubit: 6 });
    expect(() => expect(toffoli).toCostAtMost({ t: 6, twoQubit: 6 })).toThrow(/\nt is 7, and the limit is 6\n\n/);
  });

  it('fails both ways for a limit that limits nothing', () => {
    expectNoAnswer(toffoli, 'toCostAtMost', [{}], 'at least one limit');
    expectNoAnswer(toffoli, 'toCostAtMost', [{ tCount: 1 }], 'no cost called tCount');
    expectNoAnswer(toffoli, 'toCostAtMost', [{ t: undefined }], 'must be a number');
  });
});

describe('toHaveMatrix and toPrepareState', () => {
  const Z = [
    [1, 0],
    [0, -1],
  ];

  it('rz(π) is Z only up to phase', () => {
    const turned = circuit(1, [rz(pi(1), 0)]);
    expect(circuit(1, [z(0)])).toHaveMatrix(Z);
    expect(as('diagram', circuit(1, [z(0)]))).toHaveMatrix(Z);
    expect(turned).toHaveMatrix(Z, { upToPhase: true });
    expect(() => expect(turned).toHaveMatrix(Z)).toThrow(/row 0, column 0 is 0 - 1i, not 1\. Only the global phase/);
    expect(circuit(1, [x(0)])).not.toHaveMatrix(Z, { upToPhase: true });
    expect(() => expect(on2()).toHaveMatrix(Z)).toThrow('4×4, not 2×2');
  });

  it('qubit 0 is the low bit, and the tolerance is for each entry', () => {
    expect(on2(x(0))).toPrepareState([0, 1, 0, 0]);
    expect(as('diagram', on2(x(0)))).toPrepareState([0, 1, 0, 0]);
    expect(on2(h(0), cx(0, 1))).not.toPrepareState([0.707, 0, 0, 0.707]);
    expect(on2(h(0), cx(0, 1))).toPrepareState([0.707, 0, 0, 0.707], { tolerance: 1e-3 });
  });

  it('fails both ways where there is no matrix', () => {
    expectNoAnswer(circuit({ qubits: 1, bits: 1 }, [measure(0, 0)]), 'toHaveMatrix', [Z], 'measure has no matrix');
    expectNoAnswer(circuit(1), 'toHaveMatrix', [[[1, 0], [0]]], 'rows of one length');
    expectNoAnswer(circuit(1), 'toPrepareState', [[1, NaN]], 'not a finite number');
    expectNoAnswer(circuit(40), 'toHaveMatrix', [Z], 'the limit is');
  });
});
