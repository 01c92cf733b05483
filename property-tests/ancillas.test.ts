import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkCertificate } from '../src/certificate/check.js';
import { circuit, withOperations } from '../src/circuit/circuit.js';
import { costs, tCountOf } from '../src/circuit/costs.js';
import { gate, measure, when } from '../src/circuit/operation.js';
import { orThrow } from '../src/failure.js';
import { never } from '../src/math/allowance.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { seeded } from '../src/math/random.js';
import { bodyOf, deferred, withHadamards } from '../src/optimize/ancillas/block.js';
import { Network } from '../src/optimize/ancillas/network.js';
import { certify } from '../src/optimize/certify.js';
import { attemptAt } from '../src/optimize/search/attempt.js';
import { ancillasTactics } from '../src/optimize/tactics/ancillas.js';
import { run } from '../src/rewrite/run.js';
import { branches } from '../src/simulate/reference.js';
import { verify } from '../src/verify/verify.js';
import { ifSet, on, randomGates, range } from '../test/verify/constructions.js';
import { expectWitnessHolds } from './witnesses.js';

/**
 * By the reference simulator: for each value of the first circuit's bits, the Choi matrix on the first four
 * basis states, with all else discarded.
 */
function channelOn({ qubits, bits }, wide) {
  const size = 2 ** qubits;
  const inputs = M.tabulate(2 ** wide.qubits, 4, (row, column) => Number(row === column));
  const channel = range(2 ** bits).map(() => M.zeros(4 * size));
  for (const branch of branches(wide, inputs)) {
    const value = Number(branch.bits) % 2 ** bits;
    const kraus = M.tabulate(4 * size, 2 ** (wide.qubits - qubits), (entry, rest) =>
      M.entry(branch.state, rest * size + (entry % size), Math.floor(entry / size)),
    );
    channel[value] = M.add(channel[value], M.multiply(kraus, M.adjoint(kraus)));
  }
  return channel;
}

function distance(narrow, wide) {
  const theirs = channelOn(narrow, wide);
  return channelOn(narrow, narrow).reduce((sum, ours, value) => sum + M.distance(ours, theirs[value]), 0);
}

/** A random block on two data qubits, with its Hadamards and with its gadgets. */
function blockPair(random) {
  const gadgets = 1 + random.below(3);
  const block = {
    networks: range(gadgets + 1).map(() => randomGates(2, 5, random, ['t', 'tdg', 's', 'cx', 'cx', 'cz'])),
    hadamards: range(gadgets).map(() => random.below(2)),
    ancilla: 2,
    bit: 0,
  };
  const network = Network.of(bodyOf(block));
  const body = network.synthesize(network.table(), { seed: 1, work: 100, expired: never });
  return [circuit(2, withHadamards(block)), circuit({ qubits: 2 + gadgets, bits: gadgets }, deferred(block, body))];
}

/** One operation dropped, moved, changed or added. */
function spoiled(wide, random) {
  const { operations, qubits, bits } = wide;
  const [place, elsewhere] = [0, 1].map(() => random.below(operations.length));
  const [stray] = randomGates(qubits, 1, random, ['x', 'z', 's', 't', 'h', 'cx', 'cz']);
  const [chosen, without] = [operations[place], operations.toSpliced(place, 1)];
  const faults = [
    without,
    without.toSpliced(elsewhere, 0, chosen),
    operations.toSpliced(place, 0, when(chosen.condition, stray)),
    operations.with(place, when(chosen.condition, stray)),
    operations.with(place, { ...chosen, condition: { bits: [random.below(bits)], value: BigInt(random.below(2)) } }),
  ];
  return withOperations(wide, faults[random.below(faults.length)]);
}

it('a block of gadgets does what its Hadamards did, and verify agrees with the reference on it and its mutants', () => {
  const tally = { equivalent: 0, different: 0, unknown: 0 };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seeded(seed);
      const [narrow, wide] = blockPair(random);
      expect(distance(narrow, wide)).toBeLessThan(1e-9);
      expect(orThrow(verify(narrow, wide, { ancillas: true, methods: ['cubic-forms'] })).verdict).toBe('equivalent');

      const mutant = spoiled(wide, random);
      const result = orThrow(verify(narrow, mutant, { ancillas: true }));
      tally[result.verdict]++;
      if (result.verdict !== 'unknown') expect(distance(narrow, mutant) < 1e-9).toBe(result.verdict === 'equivalent');
      if (result.witness) expectWitnessHolds(result.witness, withOperations(wide, narrow.operations), mutant);
    }),
  );
  expect(tally.different).toBeGreaterThan(tally.equivalent);
  expect(tally.unknown).toBeLessThan(tally.different / 10);
});

it('the tactics keep the channel among walls and other angles, with Clifford corrections and a certificate', () => {
  const aim = { goal: 't', effort: 'max', keepsNames: false, ancillas: true, certificate: true };
  const [, anew, onward] = ancillasTactics.map(({ strategy }) =>
    run(strategy(attemptAt(aim, { seed: 1, work: 20_000, expired: never })), { steps: Infinity, trace: true }),
  );
  const walls = [[], [gate('rz', [1], [Angles.pi(1, 5)])], [measure(0, 0), ifSet(0, on('h', 2))]];
  let widened = 0;
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(...walls), (seed, wall) => {
      const random = seeded(seed);
      const chain = [on('ccx', 0, 1, 2), ...randomGates(5, 2, random), on('ccx', 2, 3, 4), on('ccx', 0, 1, 2)];
      const input = circuit({ qubits: 5, bits: 1 }, [...randomGates(5, 4, random), ...wall, ...chain]);
      const first = anew(input);
      if (first.value.qubits === 5 || first.value.qubits > 8) return;
      widened++;
      const { value, trace } = onward(first.value);
      expect(costs(value).t).toBeLessThan(costs(input).t);
      const spread = range(5).flatMap((qubit) => [on('h', qubit), on('t', qubit), on('sx', qubit)]);
      const [narrow, wide] = [input, value].map((each) => withOperations(each, [...spread, ...each.operations]));
      expect(distance(narrow, wide)).toBeLessThan(1e-9);
      expect(value.operations.filter((each) => each.condition && tCountOf(each) > 0)).toEqual([]);
      expect(orThrow(verify(input, value, { ancillas: true })).verdict).toBe('equivalent');
      const certificate = orThrow(certify(input, value, [...first.trace, ...trace]));
      expect(orThrow(checkCertificate(input, value, certificate)).ancillas).toBe(value.qubits - 5);
    }),
    { numRuns: 15 },
  );
  expect(widened).toBeGreaterThan(0);
});
