import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { gate, not, when } from '../src/circuit/operation.js';
import { orThrow } from '../src/failure.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import * as N from '../src/noise/index.js';
import { branches, stateOf, unitaryOf } from '../src/simulate/reference.js';
import * as R from '../src/simulate/reference-density.js';
import { circuits } from '../src/testing/index.js';
import { preparation } from '../src/verify/product-state.js';

const { channels } = N;

/** The blocks of a random isometry, by Gram and Schmidt. */
function randomChannel(input, output, count, seed) {
  const [random, columns] = [seeded(seed), []];
  const operators = Math.max(count, Math.ceil(input / output));
  while (columns.length < input) {
    const raw = M.tabulate(operators * output, 1, () => ({ re: random.float() - 0.5, im: random.float() - 0.5 }));
    const without = (v, u) => M.add(v, M.scale(M.scale(u, M.inner(u, v)), { re: -1, im: 0 }));
    const column = columns.reduce(without, columns.reduce(without, raw));
    columns.push(M.scale(column, { re: 1 / M.norm(column), im: 0 }));
  }
  const blockAt = (k) => M.tabulate(output, input, (row, column) => M.entry(columns[column], k * output + row));
  return channels.kraus(Array.from({ length: operators }, (_, k) => blockAt(k)));
}

const upTo = (max) => fc.integer({ min: 1, max });
const chance = fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10);
const letters = (width) => fc.string({ unit: fc.constantFrom(...'XYZ'), minLength: width, maxLength: width });
const paulisOn = (width) =>
  fc.oneof(
    chance.map((p) => (width < 3 ? channels.depolarizing(p, width) : channels.pauli({ XIY: p / 4, YIX: p / 2 }))),
    fc.tuple(letters(width), letters(width), chance).map(([a, b, p]) => channels.pauli({ [a]: p / 3, [b]: p / 2 })),
  );
const channelsOn = (width) =>
  fc.oneof(
    paulisOn(width),
    fc.tuple(upTo(4), fc.nat()).map(([count, seed]) => randomChannel(2 ** width, 2 ** width, count, seed)),
    fc.tuple(chance, letters(width)).map(([p, axes]) => channels.projective(p, axes)),
  );

const noises = (source) =>
  fc.oneof(
    {
      weight: 1,
      arbitrary: chance.map((p) =>
        N.readoutError(
          [
            [1 - p, p],
            [0.25, 0.75],
          ],
          [1],
        ),
      ),
    },
    {
      weight: 6,
      arbitrary: fc
        .shuffledSubarray([0, 1, 2], { minLength: 1 })
        .chain((qubits) => fc.tuple(source(qubits.length), fc.boolean(), fc.constant(qubits)))
        .map(([channel, records, qubits]) =>
          N.channelOn(channel, qubits, records && N.krausOf(channel).length <= 4 ? [1, 0] : []),
        ),
    },
  );

const SHAPE = { qubits: 3, bits: 2 };

function noisyCircuits(options, source) {
  const stretch = circuits({ ...SHAPE, size: { min: 0, max: 6 }, dynamic: true, ...options });
  const condition = fc.option(fc.constant({ bits: [0], value: 0n }), { nil: undefined, freq: 2 });
  return fc.array(fc.tuple(stretch, noises(source), condition), { minLength: 1, maxLength: 3 }).map((parts) =>
    circuit(
      SHAPE,
      parts.flatMap(([{ operations }, noise, test]) => [...operations, when(test, noise)]),
    ),
  );
}

const anyNoisy = noisyCircuits({ gates: 'all', extras: ['composite', 'block', 'not'] }, channelsOn);
const cliffordNoisy = noisyCircuits({ gates: ['h', 's', 'cx'] }, paulisOn);

const pauliOf = (text) =>
  unitaryOf(
    circuit(
      text.length,
      [...text].flatMap((one, k) => (one === 'I' ? [] : gate(one.toLowerCase(), [k]))),
    ),
  );

function operatorsOf({ name, data }) {
  if (name === 'kraus')
    return data.operators.map((rows) => M.fromRows(rows.map((r) => r.map(([re, im]) => ({ re, im })))));
  const errors = Object.entries(data.probabilities);
  const rest = [
    'I'.repeat(errors[0][0].length),
    Math.max(
      0,
      errors.reduce((left, [, p]) => left - p, 1),
    ),
  ];
  return [rest, ...errors].map(([text, p]) => M.scale(pauliOf(text), { re: Math.sqrt(p), im: 0 }));
}

/** The reference's next bits and density matrices. */
function step(operation, bits, density) {
  if (operation.kind !== 'effect') {
    const before = [0, 1].filter((bit) => (bits >> bit) & 1).map(not);
    return branches(circuit(SHAPE, [...before, operation]), M.identity(8)).map((branch) => [
      Number(branch.bits),
      R.conjugated(branch.state, [0, 1, 2], density),
    ]);
  }
  const { name, qubits, data, condition } = operation;
  if (condition && bits & 1) return [[bits, density]];
  if (name === 'readout-error')
    return data.probabilities[bits >> 1].map((p, k) => [(bits & 1) + 2 * k, M.scale(density, { re: p, im: 0 })]);
  const operators = operatorsOf(operation);
  if (operation.bits.length === 0) return [[bits, R.applyChannel(R.krausChannel(operators), qubits, density)]];
  return operators.map((operator, k) => [[0, 2, 1, 3][k], R.conjugated(operator, qubits, density)]);
}

/** For each value of the bits, the density matrix times its probability. */
const judged = ({ operations }, input = '000') =>
  operations.reduce(
    (densities, operation) => {
      const next = densities.map(() => M.zeros(8));
      for (const [bits, density] of densities.entries())
        if (M.norm(density) > 0) for (const [k, part] of step(operation, bits, density)) next[k] = M.add(next[k], part);
      return next;
    },
    [R.densityOf(stateOf(circuit(3, preparation(input)))), M.zeros(8), M.zeros(8), M.zeros(8)],
  );

/** With a `not` twice over, so that results are always of the bits. */
const withBits = (one) => circuit(SHAPE, [not(0), not(0), ...one.operations]);

test('a channel of any dimensions comes back from its Choi matrix and its superoperator, with no more operators', () => {
  fc.assert(
    fc.property(upTo(4), upTo(4), upTo(5), fc.nat(), (input, output, count, seed) => {
      const channel = randomChannel(input, output, count, seed);
      const probe = M.tabulate(input, input, (row, column) => ({ re: row - 2 * column, im: row * column + 1 }));
      const image = N.applyChannel(channel, probe);
      const flat = M.multiply(N.superoperatorOf(channel), { ...probe, rows: input ** 2, columns: 1 });
      expect(M.distance({ ...flat, rows: output, columns: output }, image)).toBeLessThan(1e-10);
      for (const back of [N.fromChoi(N.choiOf(channel), input), N.fromSuperoperator(N.superoperatorOf(channel))]) {
        expect(orThrow(back).operators.length).toBeLessThanOrEqual(channel.operators.length);
        expect(M.distance(N.applyChannel(orThrow(back), probe), image)).toBeLessThan(1e-9);
      }
    }),
    { numRuns: 30 },
  );
});

test('composing multiplies superoperators, and a tensor product acts on each side alone', () => {
  fc.assert(
    fc.property(channelsOn(1), channelsOn(1), channelsOn(2), (a, b, mixer) => {
      const product = M.multiply(N.superoperatorOf(b), N.superoperatorOf(a));
      expect(M.distance(N.superoperatorOf(N.compose(a, b)), product)).toBeLessThan(1e-10);
      const density = N.applyChannel(mixer, R.densityOf(stateOf(circuit(2, preparation('r+')))));
      const apart = [a, b].reduce((rho, one, k) => R.applyChannel(R.krausChannel(N.krausOf(one)), [k], rho), density);
      expect(M.distance(N.applyChannel(N.tensor(a, b), density), apart)).toBeLessThan(1e-10);
    }),
    { numRuns: 20 },
  );
});

test("the density method gives the reference's probabilities, density matrix and expectations", () => {
  fc.assert(
    fc.property(anyNoisy, (noisy) => {
      const { probabilities } = orThrow(N.simulate(withBits(noisy), { method: 'density' }));
      judged(noisy).forEach((part, bits) =>
        expect(probabilities[bits.toString(2).padStart(2, '0')] ?? 0).toBeCloseTo(R.traceOf(part), 9),
      );
      // A gate on every qubit at the end makes every measurement count.
      const closed = circuit(SHAPE, [...noisy.operations, ...[0, 1, 2].map((qubit) => gate('h', [qubit]))]);
      const initial = stateOf(circuit(3, preparation('r+0')));
      const result = orThrow(N.simulate(closed, { method: 'density', density: true, initial, observables: ['XYZ'] }));
      const expected = judged(closed, 'r+0').reduce(M.add);
      expect(M.distance(result.density, expected)).toBeLessThan(1e-9);
      expect(result.expectations[0]).toBeCloseTo(M.inner(pauliOf('ZYX'), expected).re, 9);
    }),
    { numRuns: 10 },
  );
});

test.each([
  ['statevector', anyNoisy],
  ['mps', anyNoisy],
  ['stabilizer', cliffordNoisy],
])("trajectories of the %s method average to the reference's state and counts", (method, arbitrary) => {
  const shots = 400;
  fc.assert(
    fc.property(arbitrary, (noisy) => {
      const closed = withBits(circuit(SHAPE, [...noisy.operations, ...[0, 1, 2].map((qubit) => gate('h', [qubit]))]));
      const { density, counts } = orThrow(N.simulate(closed, { method, shots, seed: 1, density: true }));
      const parts = judged(closed);
      // The mean square of the error is at most 1/shots, and the bounds are far out in the tails.
      expect(M.distance(density, parts.reduce(M.add))).toBeLessThan(4.5 / Math.sqrt(shots));
      parts.forEach((part, bits) => {
        const share = (counts[bits.toString(2).padStart(2, '0')] ?? 0) / shots;
        expect(Math.abs(share - R.traceOf(part))).toBeLessThan(3 / Math.sqrt(shots));
      });
    }),
    { numRuns: 5 },
  );
});

test('summed over all its trajectories, a pure state gives the density matrix exactly', () => {
  const few = noisyCircuits({ size: { min: 0, max: 3 }, dynamic: false, bits: undefined }, channelsOn).filter(
    ({ operations }) => operations.filter(({ qubits }) => qubits.length > 2).length < 2,
  );
  fc.assert(
    fc.property(few, (noisy) => {
      const { density } = orThrow(N.simulate(noisy, { method: 'statevector', density: true }));
      expect(M.distance(density, judged(noisy).reduce(M.add))).toBeLessThan(1e-9);
    }),
    { numRuns: 10 },
  );
});

test('noisy circuits are decided, and the reference finds what the witness says', () => {
  fc.assert(
    fc.property(anyNoisy, noises(channelsOn), fc.nat(), (first, noise, place) => {
      const second = circuit(SHAPE, first.operations.toSpliced(place % first.operations.length, 0, noise));
      const { verdict, witness } = orThrow(N.verify(first, second, { methods: ['dense'] }));
      expect(verdict).not.toBe('unknown');
      if (verdict === 'equivalent') {
        const [a, b] = [first, second].map((one) => judged(one, 'r+1'));
        return a.forEach((part, bits) => expect(M.distance(part, b[bits])).toBeLessThan(1e-7));
      }
      if (witness.kind !== 'outcome' || witness.before || witness.after) return;
      const observable = pauliOf([...witness.observable.slice(1)].reverse().join(''));
      const counts = (bits) => Object.entries(witness.outcome).every(([bit, value]) => ((bits >> bit) & 1) === value);
      [first, second].forEach((one, side) => {
        const kept = judged(one, witness.input).filter((_, bits) => counts(bits));
        const sign = witness.observable.startsWith('-') ? -1 : 1;
        expect(sign * M.inner(observable, kept.reduce(M.add)).re).toBeCloseTo(witness.expectations[side], 9);
      });
    }),
    { numRuns: 6 },
  );
});
