import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import * as z from '../../src/index.js';
import * as M from '../../src/math/matrix.js';
import * as C from '../../src/math/complex.js';
import { branches, channelDistance, unitaryOf } from '../../src/simulate/reference.js';

const { circuit, gates, measure, ops, orThrow } = z;
const { h, t, tdg, x, cx } = gates;
const fault = (shape, operation) => z.tryCircuit(shape, [operation]).left?.message;
const names = ({ operations }) => operations.map((operation) => operation.name ?? operation.kind);
const verdictOf = (a, b, options?) => orThrow(z.verify(a, b, options)).verdict;

describe('measurements and resets in other bases', () => {
  it.each(['X', 'Y', 'Z', 'XX', 'YY', 'ZZ'])('measuring %s projects by (1 ± P)/2, and does no more', (letters) => {
    const on = [...letters].map((_, qubit) => qubit);
    const pauli = unitaryOf(
      circuit(
        on.length,
        on.map((qubit) => z.gate(letters[0].toLowerCase(), [qubit])),
      ),
    );
    const one = M.identity(pauli.rows);
    const found = branches(circuit({ qubits: on.length, bits: 1 }, [ops[`measure${letters}`](...on, 0)]), one);
    expect(found.map(({ bits }) => bits)).toEqual([0n, 1n]);
    for (const { bits, state } of found) {
      expect(M.distance(M.scale(state, C.of(2)), M.add(one, M.scale(pauli, C.of(bits ? -1 : 1))))).toBeLessThan(1e-12);
    }
  });

  it.each(['X', 'Y', 'Z'])('a reset in %s leaves the eigenvalue +1, after a measurement or not', (basis) => {
    const [reset, read, both] = ['reset', 'measure', 'measureReset'].map((name) => ops[name + basis]);
    const of = (...operations) => circuit({ qubits: 1, bits: 1 }, operations);
    expect(branches(of(reset(0), read(0, 0)), M.identity(2)).map(({ bits }) => bits)).toEqual([0n, 0n]);
    expect(channelDistance(of(both(0, 0)), of(read(0, 0), reset(0)))).toBeLessThan(1e-12);
  });
});

describe('conditions', () => {
  it('nested conditions must both hold', () => {
    expect(ops.if(2, ops.if({ bits: [0, 1], value: 2 }, x(0))).condition).toEqual({ bits: [2, 0, 1], value: 5n });
  });

  const retry = circuit({ qubits: 2, bits: 1 }, [
    ops.not(0),
    ops.if(0, ops.block('retry', circuit({ qubits: 2, bits: 1 }, [measure(0, 0), x(1)]))),
  ]);

  it('a block tests its condition once, even if it overwrites the bit', () => {
    for (const form of [retry, z.flatten(retry), z.lower(retry), orThrow(z.optimize()(retry)).circuit]) {
      expect(branches(form).map(({ bits, state }) => [bits, state.re[2] ** 2 + state.im[2] ** 2])).toEqual([[0n, 1]]);
    }
    const spread = circuit({ qubits: 2, bits: 1 }, [ops.not(0), ops.if(0, measure(0, 0)), ops.if(0, x(1))]);
    expect(verdictOf(retry, spread)).toBe('different');
    expect(verdictOf(retry, circuit({ qubits: 2, bits: 1 }, [measure(0, 0), x(1)]))).toBe('equivalent');
  });

  it('blocks that test different bits run side by side', () => {
    const both = [0, 1].map((k) => ops.if(k, ops.measureX(k, k)));
    const [one, two] = [both.slice(0, 1), both].map((part) => z.costs(circuit({ qubits: 2, bits: 2 }, part)).depth);
    expect([one, two]).toEqual([3, 3]);
  });

  it('equal gates do not cancel across a not of their bit', () => {
    const source = circuit({ qubits: 1, bits: 1 }, [ops.if(0, x(0)), ops.not(0), ops.if(0, x(0))]);
    expect(
      channelDistance(orThrow(z.optimize()(source)).circuit, circuit({ qubits: 1, bits: 1 }, [x(0), ops.not(0)])),
    ).toBeLessThan(1e-12);
  });
});

describe('blocks', () => {
  const turn = ops.block(
    'turn',
    circuit({ qubits: 2, phase: 'a' }, [gates.rz('b', 0), cx(0, 1), ops.pauliRotation('XY', 'c', [0, 1])]),
    [1, 0],
  );
  const source = circuit(2, [turn, ops.tick()]);

  it('symbols are found and bound inside them', () => {
    expect(z.symbolsOf(source)).toEqual(['a', 'b', 'c']);
    const direct = circuit({ qubits: 2, phase: 0.1 }, [
      gates.rz(0.2, 1),
      cx(1, 0),
      ops.pauliRotation('XY', 0.3, [1, 0]),
    ]);
    const bound = z.bind({ a: 0.1, b: 0.2, c: 0.3 })(source);
    expect(M.distance(unitaryOf(bound), unitaryOf(direct))).toBeLessThan(1e-12);
    expect(verdictOf(bound, direct, { exactPhase: true })).toBe('equivalent');
    expect(verdictOf(z.bind({ a: 0.4, b: 0.2, c: 0.3 })(source), direct, { exactPhase: true })).toBe('different');
    for (const form of ['diagram', 'pattern'])
      expect(verdictOf(orThrow(z.convert(form)(bound)), direct)).toBe('equivalent');
  });

  it('a conversion names the operation with no matrix by its own index', () => {
    expect(z.toDiagram(circuit({ qubits: 2, bits: 1 }, [turn, ops.measureX(0, 0)])).left.message).toMatch(
      /^operation 1: measure_x has no matrix/,
    );
  });

  it('nesting that is too deep or too large is refused without being walked', () => {
    const nested = (levels, copies) => {
      let operation = h(0);
      for (let level = 0; level < levels; level++) {
        operation = ops.block('b', { ...circuit(1), operations: Array(copies).fill(operation) });
      }
      return operation;
    };
    expect(fault(1, nested(200, 1))).toBeUndefined();
    expect(fault(1, nested(201, 1))).toMatch(/more than 200 deep/);
    expect(fault(1, nested(50_000, 1))).toMatch(/more than 200 deep/);
    expect(fault(1, nested(60, 2))).toMatch(/expands to more than 10000000 operations/);
  });
});

it.each([
  [ops.not(1), 'not uses bit 1, but the circuit has 1 bit'],
  [ops.measureZZ(1, 1, 0), 'measure_zz uses qubit 1 twice'],
  [ops.measureX(0), 'measure_x takes 1 bit, not 0'],
  [ops.block('b', circuit(2), [0]), 'b takes 2 qubits, not 1'],
  [
    ops.block('b', { ...circuit(1), operations: [h(1)] }),
    'b has an operation 0, where h uses qubit 1, but the circuit has 1 qubit',
  ],
  [ops.detector([0, 0]), 'detector uses bit 0 twice'],
  [ops.observable([0], 0.5), 'observable has the index 0.5, which is not a whole number'],
  [ops.delay(-1, 0), 'delay has the negative duration -1'],
  [ops.coordinates([NaN], 0), 'coordinates takes finite numbers, not NaN'],
])('an operation that does not fit is refused: %#', (operation, message) => {
  expect(fault({ qubits: 2, bits: 1 }, operation)).toBe(`operation 0: ${message}`);
});

describe('annotations', () => {
  it.each(['t', 'depth', 'gates'])('no gate crosses a tick or a delay, for the goal %s', (goal) => {
    for (const wall of [ops.tick(), ops.tick([0]), ops.delay(4, 0)]) {
      for (const [before, after] of [
        [t(0), tdg(0)],
        [x(0), x(0)],
        [cx(0, 1), cx(0, 1)],
      ]) {
        const source = circuit(2, [before, wall, after]);
        expect(names(orThrow(z.optimize({ goal })(source)).circuit)).toEqual(names(source));
      }
    }
  });

  it('they change neither the meaning nor the costs', () => {
    const bare = circuit({ qubits: 1, bits: 1 }, [h(0), measure(0, 0)]);
    const noted = circuit(bare, [ops.coordinates([1], 0), h(0), ops.tick(), measure(0, 0), ops.detector([0])]);
    expect(verdictOf(bare, noted)).toBe('equivalent');
    expect(z.stats(noted)).toEqual({ qubits: 1, gates: 1, twoQubit: 0, t: 0, depth: 2 });
  });
});

describe('OpenQASM 2', () => {
  const write = (...operations) => z.writeQasm(circuit({ qubits: 1, bits: 1 }, operations));

  it('a not is folded into its measurement, a tick is a barrier, and a delay reads back', () => {
    const text = orThrow(write(measure(0, 0), ops.if(0, h(0)), ops.not(0), ops.tick(), ops.delay(8, 0)));
    expect(text.split('\n').slice(-7, -1)).toEqual([
      'x q[0];',
      'measure q[0] -> c[0];',
      'x q[0];',
      'if(c==0) h q[0];',
      'barrier q[0];',
      'delay(8) q[0];',
    ]);
    expect(orThrow(z.parseQasm(text)).operations.at(-1)).toEqual(ops.delay(8, 0));
  });

  it.each([
    [ops.detector([0]), /operation 1 \(detector\).*no detector annotation/],
    [ops.delay(0.5, 0), /operation 1 \(delay\).*whole duration/],
    [ops.not(0), /operation 1 \(not\).*no classical not/],
    [ops.if(0, ops.measureX(0, 0)), /operation 1 \(measure_x\).*after writing a bit/],
  ])('what it cannot hold is refused by name: %#', (operation, message) => {
    const written = write(ops.resetX(0), operation);
    expect(E.isLeft(written) && written.left.message).toMatch(message);
  });
});

it('a drawing names blocks and annotations on their wires', () => {
  const source = circuit({ qubits: 2, bits: 2 }, [
    ops.measureZZ(0, 1, 1),
    ops.tick(),
    ops.not(0),
    ops.detector([0, 1], [3]),
    ops.shiftCoordinates([1]),
  ]);
  const [first, , second, , bits] = z.drawText(source).split('\n');
  expect(first).toMatch(/0:measure_zz.*┊.*shift-coordinates\(1\)/);
  expect(second).toMatch(/1:measure_zz.*┊/);
  expect(bits).toMatch(/▸1.*¬0.*detector\(3\) 0,1/);
});
