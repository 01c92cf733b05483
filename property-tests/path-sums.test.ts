import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit, withOperations } from '../src/circuit/circuit.js';
import { lower } from '../src/circuit/decompose.js';
import { reset } from '../src/circuit/operation.js';
import { bind } from '../src/circuit/symbols.js';
import * as Angles from '../src/math/angle.js';
import * as M from '../src/math/matrix.js';
import { mergeRotations } from '../src/pauli/merge-rotations.js';
import { channelDistance, stateOf, unitaryOf } from '../src/simulate/reference.js';
import { undoClifford } from '../src/synthesize/clifford.js';
import { Deadline } from '../src/verify/deadline.js';
import { FLOAT_TOLERANCE } from '../src/verify/miter.js';
import { proveChannels } from '../src/verify/path-sums/channels.js';
import { decideByPathSums } from '../src/verify/path-sums/decide.js';
import { globalPhaseOf } from '../src/verify/path-sums/global-phase.js';
import { tableauOf } from '../src/verify/tableau.js';
import { Tape } from '../src/verify/tape.js';
import { range, spiderNest } from '../test/verify/constructions.js';
import { circuits, dynamicCircuits, gateSets, gatesOn } from '../src/testing/index.js';

const clifford = gateSets.clifford;

const never = Deadline.after(Infinity);
const numRuns = 2 * fc.readConfigureGlobal().numRuns;
const valued = bind({ a: 0.83, b: -2.1 });
const reversible = ['x', 'cx', 'ccx', 'ccx', 'cswap', 'c3x', 't', 'cp'];

const twice = (inputs) => inputs.map((one) => [one, one]);

/** Equal circuits, with the second rewritten. In it, half of the time, an operation is then dropped, added or replaced. */
const withMutants = (pairs) =>
  pairs.chain(([a, twin]) =>
    fc
      .tuple(fc.boolean(), fc.nat(), fc.nat(1), fc.array(gatesOn(a.qubits, { gates: 'clifford+t' }), { maxLength: 1 }))
      .map(([mutate, place, removed, added]) => {
        const b = mergeRotations(lower(twin));
        const at = place % (b.operations.length + 1);
        return [a, mutate ? withOperations(b, b.operations.toSpliced(at, removed, ...added)) : b];
      }),
  );

/** Clifford+T circuits with identities among their gates that no merging of rotations removes. */
const nested = circuits({ gates: 'clifford+t', qubits: 5, phase: true, size: { max: 20 } }).chain((plain) =>
  fc.array(fc.tuple(fc.nat(20), fc.shuffledSubarray(range(5), { minLength: 4 })), { maxLength: 2 }).map((nests) => {
    const planted = nests.reduce((all, [at, qubits]) => all.toSpliced(at, 0, ...spiderNest(qubits)), plain.operations);
    return [plain, withOperations(plain, planted)];
  }),
);

const unitaries = fc.oneof(
  circuits({ gates: 'clifford+t', qubits: { max: 5 }, size: { max: 30 }, phase: true }),
  circuits({ gates: reversible, qubits: { max: 5 }, phase: true, size: { max: 20 } }),
  circuits({ gates: 'all', angles: 'symbolic', qubits: { max: 3 }, phase: true, size: { max: 20 } }),
  circuits({ gates: 'all', phase: true, size: { max: 20 } }),
);
const miterOf = (a, b) => new Tape(a.qubits).append(a.operations).append(b.operations, true);

describe('path sums', () => {
  it('prove only what the reference simulator finds equal, and refute with a state that moves', () => {
    const seen = { equal: 0, identity: 0, moves: 0 };
    fc.assert(
      fc.property(withMutants(fc.oneof(twice(unitaries), twice(unitaries), nested)), (pair) => {
        const finding = decideByPathSums({ tape: miterOf(...pair), tolerance: FLOAT_TOLERANCE }, never);
        const [a, b] = pair.map(valued);
        const distance = M.distanceUpToPhase(unitaryOf(a), unitaryOf(b));
        if (distance < 1e-10) seen.equal++;
        if (!finding) return;
        seen[finding.kind]++;
        if (finding.kind === 'identity') return void expect(distance).toBeLessThan(1e-10 + 8 * finding.error);
        const input = stateOf(circuit(a.qubits, finding.input));
        expect(M.distanceUpToPhase(stateOf(a, input), stateOf(b, input))).toBeGreaterThan(finding.distance - 1e-12);
        expect(finding.distance).toBeGreaterThan(1e-9);
      }),
      { numRuns },
    );
    expect(seen.identity).toBeGreaterThan(0.95 * seen.equal);
    expect(seen.moves).toBeGreaterThan(numRuns / 20);
  });

  const expectPhase = (tape, phase) => {
    const { re, im } = M.entry(stateOf(valued(circuit(tape.qubits, tape.toGates(never)))), 0, 0);
    const radians = Angles.toReducedRadians(Angles.bind(phase, { a: 0.83, b: -2.1 }));
    expect(Math.hypot(re - Math.cos(radians), im - Math.sin(radians))).toBeLessThan(1e-9);
  };

  it('find the phase of every Clifford circuit that is one', () => {
    fc.assert(
      fc.property(
        circuits({ gates: 'clifford', qubits: { max: 6 }, size: { max: 80 }, phase: true }),
        ({ qubits, operations }) => {
          const tape = new Tape(qubits).append(operations);
          tape.append(undoClifford(tableauOf(tape, never)));
          expectPhase(tape, globalPhaseOf(tape, never));
        },
      ),
      { numRuns },
    );
  });

  it('find the phase between a circuit and its rewriting', () => {
    let found = 0;
    fc.assert(
      fc.property(unitaries, (a) => {
        const tape = miterOf(a, mergeRotations(lower(a)));
        const phase = globalPhaseOf(tape, never);
        if (!phase) return;
        found++;
        expectPhase(tape, phase);
      }),
      { numRuns },
    );
    expect(found).toBeGreaterThan(0.95 * numRuns);
  });

  it('prove only channels that the reference simulator finds equal', () => {
    const seen = { equal: 0, proved: 0 };
    const some = fc.oneof(fc.constant([]), fc.subarray([0, 1, 2]));
    const inputs = fc.oneof(
      dynamicCircuits({ gates: 'clifford+t', size: { max: 14 } }),
      dynamicCircuits({ gates: [...clifford, 'rz', 'cp', 'ry'], size: { max: 14 } }),
    );
    fc.assert(
      fc.property(withMutants(twice(inputs)), some, some, (pair, ...lists) => {
        const [{ qubits, bits }] = pair;
        const [zeros, ignored] = lists.map((list) => list.filter((qubit) => qubit < qubits));
        const [a, b] = pair.map((one) =>
          withOperations(one, [...zeros.map(reset), ...one.operations, ...ignored.map(reset)]),
        );
        const distance = channelDistance(a, b);
        if (distance < 1e-10) seen.equal++;
        const operations = pair.map((one) => one.operations);
        if (!proveChannels({ qubits, bits, operations, zeros, ignored }, never)) return;
        seen.proved++;
        expect(distance).toBeLessThan(1e-10);
      }),
      { numRuns },
    );
    expect(seen.proved).toBeGreaterThan(0.7 * seen.equal);
  });
});
