import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit, withOperations } from '../src/circuit/circuit.js';
import { lower } from '../src/circuit/decompose.js';
import { gates } from '../src/circuit/gates.js';
import { measure, not, onQubits, remapped, reset, when } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { mergeRotations } from '../src/pauli/merge-rotations.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';
import { methods } from '../src/verify/verdict.js';
import { verify } from '../src/verify/verify.js';
import { angles, circuits, dynamicCircuits, gateSets, gatesOn } from '../src/testing/index.js';
import { expectWitnessHolds } from './witnesses.js';

const exactAngle = angles({ kind: 'exact' });
const cliffordT = gateSets['clifford+t'];

const all = (count) => [...Array(count).keys()];
const valued = bind({ a: 0.83, b: -2.1 });
const around = (one, first, last) => withOperations(one, [...first, ...one.operations, ...last]);

/** What stands in the place of an operation. */
const MUTATIONS = [
  (op) => [op],
  () => [],
  (op, qubits) => [
    onQubits(
      op.qubits.map((qubit) => (qubit + 1) % qubits),
      op,
    ),
  ],
  (op) => [op, gates.rz(1e-6, op.qubits[0])],
  (op) => [when({ bits: [0, 1], value: ((op.condition?.value ?? 0n) + 1n) % 4n }, op)],
  (op, _, other) => [other, op],
];

/** A circuit and a rewriting of it, which is mostly mutated. */
const mutants = (inputs, unitary = false) =>
  inputs.chain((a) =>
    fc
      .tuple(
        fc.nat(),
        fc.constantFrom(...MUTATIONS.filter((_, k) => !unitary || k !== 4)),
        gatesOn(a.qubits, { gates: 'clifford+t' }),
      )
      .map(([place, mutate, other]) => {
        const b = mergeRotations(lower(a));
        const at = place % b.operations.length;
        return [
          a,
          withOperations(
            b,
            b.operations.flatMap((op, k) => (k === at && op.kind !== 'barrier' ? mutate(op, a.qubits, other) : op)),
          ),
        ];
      }),
  );

const measured = circuits({
  gates: [...cliffordT, 'rz', 'ry'],
  qubits: { max: 3 },
  size: { max: 10 },
  phase: true,
}).chain((one) =>
  fc
    .shuffledSubarray(all(one.qubits))
    .map((read) => circuit({ qubits: one.qubits, bits: 3 }, [...one.operations, ...read.map(measure)])),
);
const channels = fc.oneof(
  dynamicCircuits({ gates: 'clifford+t', bits: 2, size: { max: 14 } }),
  dynamicCircuits({ gates: [...cliffordT, 'rz', 'ry', 'cp'], bits: 2, size: { max: 14 } }),
  dynamicCircuits({ gates: [...cliffordT, 'rz', 'rx'], angles: 'symbolic', bits: 2, size: { max: 14 } }),
  measured,
);
const withSubsets = (pairs) =>
  pairs.chain((pair) =>
    fc.tuple(fc.constant(pair), fc.subarray(all(pair[0].qubits)), fc.subarray(all(pair[0].qubits))),
  );

/** Holds a verdict to a true distance, where that is outside the band in which either is right. */
function expectVerdict(result, distance, a, b) {
  if (distance < 1e-11) expect(result.verdict).toBe('equivalent');
  if (distance > 5e-7) expect(result.verdict).toBe('different');
  if (result.verdict === 'different') expectWitnessHolds(result.witness, a, b);
}

describe('channels', () => {
  it('are always decided when small, as the reference simulator decides them', () => {
    fc.assert(
      fc.property(mutants(channels), ([a, b]) =>
        expectVerdict(orThrow(verify(a, b)), channelDistance(valued(a), valued(b)), a, b),
      ),
      { numRuns: 2 * fc.readConfigureGlobal().numRuns },
    );
  });

  it.each(['all methods', ...methods.filter((method) => method !== 'tableau' && method !== 'blocks')])(
    'with ancillas and ignored outputs are judged by %s as they are between resets',
    (method) => {
      let decided = 0;
      fc.assert(
        fc.property(withSubsets(mutants(channels)), ([pair, ancillas, ignoreOutputs]) => {
          const result = orThrow(
            verify(...pair, { ancillas, ignoreOutputs, methods: method === 'all methods' ? methods : [method] }),
          );
          if (method !== 'all methods' && result.verdict === 'unknown') return;
          decided++;
          const [a, b] = pair.map((one) => around(one, ancillas.map(reset), ignoreOutputs.map(reset)));
          expectVerdict(result, channelDistance(valued(a), valued(b)), a, b);
          if (result.verdict === 'different') expectWitnessHolds(result.witness, ...pair);
        }),
      );
      expect(decided).toBeGreaterThan(5);
    },
  );

  it('may ignore a register exactly when they are equal with it overwritten, wherever it is declared', () => {
    const [kept, local] = ['kept', 'local'].map((name) => ({ name, size: 1 }));
    const seen = new Set();
    fc.assert(
      fc.property(mutants(channels), fc.nat(1), (pair, target) => {
        fc.pre(pair[0].bits === 2);
        const { qubits } = pair[0];
        const [first, second] = [pair[0], around(pair[1], [], [not(target)])].map(valued);
        const swapped = second.operations.map((one) =>
          remapped(
            (qubit) => qubit,
            (bit) => 1 - bit,
            one,
          ),
        );
        const result = orThrow(
          verify(
            circuit({ qubits, bits: [kept, local] }, first.operations),
            circuit({ qubits, bits: [local, kept] }, swapped),
            {
              ignoreRegisters: ['local'],
            },
          ),
        );
        seen.add(result.verdict);
        const [a, b] = [first, second].map(({ operations }) =>
          circuit({ qubits, bits: 2 }, [...operations, when({ bits: [1], value: 1n }, not(1))]),
        );
        expectVerdict(result, channelDistance(a, b), a, b);
        if (result.verdict === 'different') expectWitnessHolds(result.witness, first, second);
      }),
    );
    expect([...seen]).toEqual(expect.arrayContaining(['equivalent', 'different']));
  });

  it('have the same outcomes exactly when they are equal with every qubit reset', () => {
    fc.assert(
      fc.property(mutants(channels), ([first, second]) => {
        fc.pre(first.operations.some(({ kind }) => kind === 'measure'));
        const [a, b] = [first, second].map((one) => around(one, [], all(one.qubits).map(reset)));
        expectVerdict(
          orThrow(verify(first, second, { outcomesOnly: true })),
          channelDistance(valued(a), valued(b)),
          a,
          b,
        );
      }),
    );
  });
});

describe('other meanings', () => {
  const unitaries = fc.oneof(
    circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 8 }, phase: true }),
    circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 3 }, size: { max: 8 }, phase: true }),
  );

  it('an exact phase is equality of matrices', () => {
    fc.assert(
      fc.property(mutants(unitaries, true), fc.option(exactAngle, { freq: 2 }), ([a, second], shift) => {
        const b = withOperations(second, second.operations, Angles.add(second.phase, shift ?? Angles.zero));
        const distance = M.distance(unitaryOf(valued(a)), unitaryOf(valued(b)));
        expectVerdict(orThrow(verify(a, b, { exactPhase: true })), distance, a, b);
      }),
    );
  });

  it('a routed circuit is judged under its layouts as it was before routing, and its permutation is found', () => {
    const routings = mutants(
      fc.oneof(circuits({ gates: 'all', qubits: { min: 2, max: 3 }, size: { max: 8 }, phase: true }), measured),
      true,
    ).chain((pair) => {
      const wide = pair[0].qubits + 1;
      const hops = fc.array(fc.tuple(fc.nat(20), fc.shuffledSubarray(all(wide), { minLength: 2, maxLength: 2 })), {
        maxLength: 4,
      });
      return fc.tuple(
        fc.constant(pair),
        fc.shuffledSubarray(all(wide), { minLength: wide - 1, maxLength: wide - 1 }),
        hops,
      );
    });
    fc.assert(
      fc.property(routings, ([[a, b], initialLayout, hops]) => {
        let finalLayout = initialLayout;
        const operations = b.operations.flatMap((op, k) => {
          const swaps = hops.filter(([at]) => at === k).map(([, wires]) => wires);
          for (const [p, q] of swaps) finalLayout = finalLayout.map((wire) => (wire === p ? q : wire === q ? p : wire));
          return [
            ...swaps.map((wires) => gates.swap(...wires)),
            onQubits(
              op.qubits.map((qubit) => finalLayout[qubit]),
              op,
            ),
          ];
        });
        const routed = circuit({ qubits: a.qubits + 1, bits: a.bits }, operations);
        const distance = channelDistance(a, b);
        const result = orThrow(verify(a, routed, { ancillas: true, initialLayout, finalLayout }));
        if (distance < 1e-11 || distance > 5e-7)
          expect(result.verdict).toBe(distance < 1e-11 ? 'equivalent' : 'different');

        const found = orThrow(verify(a, routed, { ancillas: true, initialLayout, permutation: 'find' }));
        if (distance < 1e-11) expect(found.verdict).toBe('equivalent');
        const { permutation } = found;
        expect(orThrow(verify(a, routed, { ancillas: true, initialLayout, permutation })).verdict).toBe(found.verdict);
      }),
    );
  });

  /** The largest singular value, from the norm of a high power of M†·M. */
  function operatorNorm(matrix) {
    let [power, log] = [M.multiply(M.adjoint(matrix), matrix), 0];
    for (let k = 1; k <= 40; k++) {
      const norm = M.norm(power);
      if (norm === 0) return 0;
      const unit = M.scale(power, C.of(1 / norm));
      [power, log] = [M.multiply(unit, unit), log + Math.log(norm) / 2 ** k];
    }
    return Math.exp(log);
  }

  it.each([false, true])('a tolerance reports the operator norm, with exactPhase %s', (exactPhase) => {
    const nudges = fc.array(fc.tuple(fc.nat(), fc.integer({ min: -60, max: 60 })), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(
        circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 8 }, phase: true }),
        nudges,
        (a, changes) => {
          const nudged = changes.reduce(
            (ops, [at, by]) =>
              ops.toSpliced(at % (ops.length + 1), 0, gates[at % 2 ? 'rx' : 'p'](by / 997, at % a.qubits)),
            a.operations,
          );
          const b = withOperations(a, nudged);
          const [u, v] = [a, b].map(unitaryOf);
          const at = (phase) => operatorNorm(M.add(u, M.scale(v, C.polar(phase, -1))));
          let [low, high] = exactPhase ? [0, 0] : [-0.3, 0.3];
          while (high - low > 1e-5) {
            const middle = (low + high) / 2;
            [low, high] = at(middle - 1e-7) < at(middle + 1e-7) ? [low, middle] : [middle, high];
          }
          const result = orThrow(verify(a, b, { tolerance: 0.02, exactPhase }));
          expect(result.distance.atLeast).toBeLessThan(at(low) + 1e-4);
          expect(result.distance.atMost).toBeGreaterThan(at(low) - 1e-4);
          if (!exactPhase) expect(result.distance.atMost - result.distance.atLeast).toBeLessThan(1e-9);
          if (Math.abs(at(low) - 0.02) > 1e-4) expect(result.verdict).toBe(at(low) < 0.02 ? 'equivalent' : 'different');
          if (result.verdict === 'different') expectWitnessHolds(result.witness, a, b);
        },
      ),
      { numRuns: fc.readConfigureGlobal().numRuns / 4 },
    );
  });
});
