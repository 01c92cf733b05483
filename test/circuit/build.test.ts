import { pipe } from 'fp-ts/lib/function.js';
import { describe, expect, it } from 'vitest';
import * as circuits from '../../src/api/circuits.js';
import * as sweeps from '../../src/api/sweeps.js';
import { delay, detector, shiftCoordinates, tick } from '../../src/circuit/annotations.js';
import { measureX } from '../../src/circuit/blocks.js';
import { circuit } from '../../src/circuit/circuit.js';
import { toDag } from '../../src/circuit/dag.js';
import { gates } from '../../src/circuit/gates.js';
import { barrier, block, measure, not, opaque, reset, when } from '../../src/circuit/operation.js';
import { control, power } from '../../src/circuit/operators/modifiers.js';
import { orThrow } from '../../src/failure.js';
import { pi, radians, symbol, zero } from '../../src/math/angle.js';
import * as M from '../../src/math/matrix.js';
import { unitaryOf } from '../../src/simulate/reference.js';

const { add, append, insert, invert, moments, over, range, remap, remove, repeat, schedule, size, slice } = circuits;
const { cx, h, rz, t, x, z } = gates;
const ifSet = (bit, operation) => when({ bits: [bit], value: 1n }, operation);

describe('editing', () => {
  const abc = circuit({ qubits: 2, phase: pi(1, 4) }, [h(0), cx(0, 1), t(1)]);

  it('adds gates over lists of wires and angles, repeating single arguments', () => {
    const built = pipe(circuit(3), add(h, range(2, -1, -2)), add(cx, 0, [1, 2]), add(rz, ['a', 'b'], 1));
    expect(built.operations).toEqual([h(2), h(0), cx(0, 1), cx(0, 2), rz('a', 1), rz('b', 1)]);
  });

  it('inserts, removes, filters and slices by index, from either end', () => {
    expect(insert(-1, [x(0), x(1)])(abc).operations).toEqual([h(0), cx(0, 1), x(0), x(1), t(1)]);
    expect(insert(3, x(0))(abc)).toEqual(append(x(0))(abc));
    expect(remove(-1)(abc).operations).toEqual([h(0), cx(0, 1)]);
    expect(remove(0, 2)(abc).operations).toEqual([t(1)]);
    expect(circuits.filter(({ qubits }) => qubits.length === 1)(abc).operations).toEqual([h(0), t(1)]);
    expect(slice(1, -1)(abc).operations).toEqual([cx(0, 1)]);
  });

  it('gives the circuit back, phase included, when its two slices are joined', () => {
    for (const k of range(4)) expect(append(slice(k)(abc))(slice(0, k)(abc))).toEqual(abc);
  });

  it('applies a generator to more than one circuit', () => {
    const step = append([h(0), x(0)].values());
    expect(step(step(circuit(1))).operations).toEqual([h(0), x(0), h(0), x(0)]);
  });

  it('moves the qubits and bits of every kind of operation', () => {
    const on = (a, b, m, n) => [ifSet(n, measure(a, m)), not(n), detector([m, n]), measureX(b, n), control(a, t(b))];
    const source = circuit({ qubits: 2, bits: 2 }, on(0, 1, 0, 1));
    const [map, shape] = [
      { qubits: [2, 0], bits: [1, 2] },
      { qubits: 3, bits: 3 },
    ];
    expect(remap(map, shape)(source)).toEqual(circuit(shape, on(2, 0, 1, 2)));
    expect(append(source, map)(circuit(shape))).toEqual(circuit(shape, on(2, 0, 1, 2)));
    expect(circuits.tensor(source)(source).operations.slice(5)).toEqual(on(2, 3, 2, 3));
    expect(
      circuits
        .tensor(source)(source)
        .quantumRegisters.map(({ name }) => name),
    ).toEqual(['q', 'q_2']);
  });

  it.each([
    [() => append(h(2))(abc), 'operation 3: h uses qubit 2, but the circuit has 2 qubits'],
    [() => insert(1, [h(0), measure(0, 0)])(abc), 'operation 2: measure uses bit 0, but the circuit has 0 bits'],
    [() => append(circuit(3))(abc), 'append: 3 qubits cannot fit on 2'],
    [() => append(abc, { qubits: [0] })(abc), 'the map lists 1 qubit, but must place 2'],
    [() => append(h(1), { qubits: [0] })(abc), 'h uses qubit 1, but the map lists 1 qubit'],
    [() => remap({ qubits: [1, 1] })(abc), 'remap: the map names qubit 1 twice'],
    [() => remap({ qubits: [0, 2] })(abc), 'the map names qubit 2, but the circuit has 2 qubits'],
    [() => remove(3)(abc), 'remove: the index must be a whole number from -3 to 2, not 3'],
    [() => slice(2, 1)(abc), 'comes after the end'],
    [() => repeat(1e9)(abc), 'exceed the limit'],
    [() => over(cx, [0, 1], [2]), 'lengths 2 and 1'],
    [() => range(0, 3, 0), 'a step other than 0'],
  ])('refuses misuse %#, and says why', (misuse, message) => expect(misuse).toThrow(message));
});

describe('a circuit that grows by appending', () => {
  const grown = (length, operation) => range(length).reduce((so) => append(operation)(so), circuit(2));

  it('checks each operation once, and holds no array of them until that is read', () => {
    let reads = 0;
    const watched = new Proxy(h(0), { get: (target, key) => (reads++, target[key]) });
    grown(1, watched);
    const each = reads;
    const long = grown(5000, watched);
    expect(size(long)).toBe(5000);
    expect(reads).toBe(5001 * each);
    expect(Object.getOwnPropertyDescriptor(long, 'operations')).not.toHaveProperty('value');
  });

  it('never reads the operations of the circuit that it extends', () => {
    let reads = 0;
    const watched = new Proxy(Array(1000).fill(h(0)), {
      get: (target, key) => (key !== 'length' && reads++, target[key]),
    });
    const long = range(1000).reduce((so) => append(x(1))(so), { ...circuit(2), operations: watched });
    expect(reads).toBe(0);
    expect(long.operations).toHaveLength(2000);
    expect(reads).toBe(1000);
  });

  it('reaches a million gates', () => expect(grown(1e6, h(0)).operations).toHaveLength(1e6));

  it('is plain frozen data, which its descendants do not disturb', () => {
    const trunk = grown(300, h(0));
    const [left, right] = [append(x(0))(trunk), append(z(1))(trunk)];
    const plain = circuit(2, [...Array(300).fill(h(0)), x(0)]);
    expect(structuredClone(left)).toEqual(plain);
    expect(JSON.stringify(left)).toBe(JSON.stringify(plain));
    expect(trunk.operations).toHaveLength(300);
    expect(append(t(0))(right).operations.slice(-3)).toEqual([h(0), z(1), t(0)]);
    expect(left.operations).toBe(left.operations);
    expect([left, left.operations].every(Object.isFrozen)).toBe(true);
  });
});

describe('inverting', () => {
  it('gives the adjoint of composites and blocks, phases included', () => {
    const inner = circuit({ qubits: 2, phase: 0.3 }, [gates.dcx(0, 1), gates.sy(1), power(1 / 3, h(0))]);
    const source = circuit(3, [block('b', inner, [2, 0]), tick(), control([0, 1], gates.ry(0.7, 2)), delay(3, 0)]);
    expect(M.distance(unitaryOf(invert(source)), M.adjoint(unitaryOf(source)))).toBeLessThan(1e-11);
    expect(invert(source).operations[3].name).toBe('b_dg');
    expect(invert(invert(source)).operations[0].name).toBe('b');
  });

  it('keeps conditions and classical nots', () => {
    const source = circuit({ qubits: 1, bits: 1 }, [not(0), ifSet(0, t(0))]);
    expect(invert(source).operations).toEqual([ifSet(0, gates.tdg(0)), not(0)]);
  });

  it.each([measure(0, 0), reset(0), opaque('g', [0]), measureX(0, 0), ifSet(0, not(0))])(
    'names a $kind that has no inverse',
    (operation) => {
      const { left } = circuits.tryInvert(circuit({ qubits: 1, bits: 1 }, [h(0), operation]));
      expect(left).toMatchObject({ kind: 'not-invertible', operation: 1 });
    },
  );
});

describe('timing', () => {
  const source = circuit({ qubits: 3, bits: 1 }, [h(0), cx(0, 1), x(2), measure(1, 0)]);
  const starts = (result) =>
    orThrow(result)
      .slots.toSorted((a, b) => a.index - b.index)
      .map(({ start }) => start);

  it('packs moments to either end', () => {
    expect(moments(source)).toEqual([[h(0), x(2)], [cx(0, 1)], [measure(1, 0)]]);
    expect(moments(source, 'alap')).toEqual([[h(0)], [cx(0, 1)], [x(2), measure(1, 0)]]);
  });

  it('schedules as soon or as late as possible', () => {
    const durations = { cx: 300, measure: 1000, default: 20 };
    expect(starts(schedule(durations)(source))).toEqual([0, 20, 0, 320]);
    expect(starts(schedule(durations, 'alap')(source))).toEqual([0, 20, 1300, 320]);
    expect(orThrow(schedule(() => 2)(source)).duration).toBe(6);
  });

  it('waits for bits, delays, barriers, ticks and the body of a block', () => {
    const operations = [measureX(0, 0), ifSet(0, x(1)), delay(7, 1), barrier([1, 2]), x(2), tick(), x(0)];
    const timed = schedule({ measure: 10, default: 1 })(circuit({ qubits: 3, bits: 1 }, operations));
    expect(starts(timed)).toEqual([0, 12, 13, 20, 20, 21, 21]);
  });

  it('keeps a shift of coordinates after the detector before it', () => {
    const operations = [measure(0, 0), detector([0]), shiftCoordinates([1]), detector([1])];
    expect(moments(circuit({ qubits: 1, bits: 2 }, operations)).flat()).toEqual(operations);
  });

  it('names an operation with no duration, or an impossible one', () => {
    expect(schedule({ h: 1 })(source).left.message).toMatch('operation 1: cx has no duration');
    expect(schedule({ default: -1 })(source).left.message).toMatch('operation 0: h cannot last -1');
  });
});

describe('walks', () => {
  const dag = toDag(circuit(3, [h(0), t(0), h(1), t(1), cx(0, 1), cx(0, 1), h(2)]));
  const ids = (walk) => Array.from(walk, ({ id }) => id);

  it('go layer by layer, or along a wire', () => {
    expect(ids(circuits.breadthFirst(dag))).toEqual([0, 2, 6, 1, 3, 4, 5]);
    expect(ids(circuits.depthFirst(dag))).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  it('find light cones', () => {
    expect(ids(circuits.depthFirst(dag, { from: [3] }))).toEqual([3, 4, 5]);
    expect(ids(circuits.breadthFirst(dag, { from: [4], backwards: true }))).toEqual([4, 1, 3, 0, 2]);
    expect(() => ids(circuits.depthFirst(dag, { from: [9] }))).toThrow('no node 9');
  });
});

describe('sweeps', () => {
  const [a, b] = [sweeps.range('a', 0, pi(), 4), sweeps.points('b', [0.1, 'c'])];

  it('space a range exactly, with both ends', () => {
    expect(Array.from(a, (point) => point.a)).toEqual([zero, pi(1, 3), pi(2, 3), pi()]);
  });

  it('combine in step, or in every way with the last fastest', () => {
    expect([...sweeps.zip(b, sweeps.range('d', 1, 2, 2))][1]).toEqual({ b: symbol('c'), d: radians(2) });
    expect([...sweeps.product(a, b)]).toEqual([...a].flatMap((p) => [...b].map((q) => ({ ...p, ...q }))));
  });

  it('bind a circuit at one point at a time, however many there are', () => {
    const huge = sweeps.product(sweeps.range('a', 0, pi(), 1e6 + 1), sweeps.range('b', 0, pi(), 1e6 + 1));
    const [, second] = sweeps.bindEach(huge)(circuit(1, [rz('a', 0), rz('b', 0), rz('c', 0)]));
    expect(second.circuit.operations).toEqual([rz(0, 0), rz(pi(1, 1e6), 0), rz('c', 0)]);
  });

  it('refuse unequal lengths, a symbol given twice and a point past the end', () => {
    expect(() => sweeps.zip(a, b)).toThrow('sizes 4 and 2');
    expect(() => sweeps.product(a, a)).toThrow('give values to a');
    expect(() => a.at(4)).toThrow('from 0 to 3, not 4');
  });
});
