import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  fixPauliOutcomes,
  isStandard,
  minimizeDepth,
  minimizeSpace,
  removePauliMeasurements,
  shiftPauliSignals,
  shiftSignals,
  standardize,
} from '../../rules/pattern/pipelines.js';
import { branchesOf, expectMultiple, expectSameBranches, measuredNodes } from '../../property-tests/branches.js';
import { circuit } from '../../src/circuit/circuit.js';
import { gate } from '../../src/circuit/operation.js';
import { orThrow } from '../../src/failure.js';
import { parseQasm } from '../../src/formats/qasm2/read.js';
import { pi, radians } from '../../src/math/angle.js';
import { seeded } from '../../src/math/random.js';
import { basis, plus } from '../../src/pattern/basis.js';
import { C, E, M, N, X, Z } from '../../src/pattern/command.js';
import { withInputStates } from '../../src/pattern/compose.js';
import { measurementRounds, patternCosts } from '../../src/pattern/costs.js';
import { cliffords } from '../../src/pattern/local-clifford.js';
import { pattern } from '../../src/pattern/pattern.js';
import { patternBranch } from '../../src/simulate/reference-pattern.js';
import { unitaryOf } from '../../src/simulate/reference.js';
import { circuitToPattern } from '../../src/synthesize/patterns/from-circuit.js';

const xy = (angle) => basis('XY', angle);

/** J(−angle) for each angle, along the nodes 0, 1, …. */
const chain = (angles) =>
  pattern(
    { inputs: [0] },
    angles.flatMap((angle, k) => [N(k + 1), E(k, k + 1), M(k, xy(angle)), X(k + 1, [k])]),
  );

function randomCircuit(seed, qubits, length) {
  const random = seeded(seed);
  const gates = Array.from({ length }, () => {
    const [name, a] = [['h', 's', 't', 'cx', 'rx'][random.below(5)], random.below(qubits)];
    const wires = name === 'cx' ? [a, (a + 1 + random.below(qubits - 1)) % qubits] : [a];
    return gate(name, wires, name === 'rx' ? [radians(random.float())] : []);
  });
  return circuit({ qubits }, gates);
}

function expectEveryBranch(result, unitary) {
  const factor = Math.SQRT1_2 ** measuredNodes(result).length;
  for (const outcomeOf of branchesOf(result)) expectMultiple(patternBranch(result, outcomeOf), unitary, factor);
}

describe('standardizing and shifting', () => {
  it('give the general rotation its dependencies: each angle waits for every second outcome before it', () => {
    const standard = standardize(chain([0.1, 0.2, 0.3, 0.4]));
    expect(standard.commands.slice(8)).toEqual([
      M(0, xy(0.1)),
      M(1, xy(0.2), [0]),
      M(2, xy(0.3), [1], [0]),
      M(3, xy(0.4), [2], [1]),
      X(4, [3]),
      Z(4, [2]),
    ]);
    const { pattern: shifted, signals } = shiftSignals(standard);
    expect(shifted.commands.slice(10)).toEqual([M(2, xy(0.3), [1]), M(3, xy(0.4), [0, 2]), X(4, [1, 3]), Z(4, [0, 2])]);
    expect([...signals]).toEqual([
      [2, [0]],
      [3, [1]],
    ]);
  });

  it('follow that rule along a chain whose signals fill several words', () => {
    const { signals } = shiftSignals(standardize(chain(Array(150).fill(0.1))));
    expect(signals.get(149)).toEqual(Array.from({ length: 74 }, (_, k) => 2 * k + 1));
  });

  it('spend one node on a Hadamard between an input and an E, and none on an S', () => {
    const turned = (clifford) => pattern({ inputs: [0, 1] }, [C(0, clifford), E(0, 1)]);
    expect(isStandard(turned(cliffords.h))).toBe(false);
    expect(standardize(turned(cliffords.h))).toMatchObject({ inputs: [2, 1], outputs: [0, 1] });
    expect(standardize(turned(cliffords.s)).commands).toEqual([E(0, 1), C(0, cliffords.s)]);
  });
});

describe('removing Pauli measurements', () => {
  it('keeps the unitary in every branch when signals run through Pauli nodes', () => {
    const source = orThrow(
      parseQasm(readFileSync(new URL('../pitfalls/mbqc-signals-through-pauli-nodes.qasm', import.meta.url), 'utf8')),
    );
    const translated = orThrow(circuitToPattern(source));
    const standard = standardize(translated);
    const shifted = shiftSignals(standard).pattern;
    const reduced = [translated, shifted, shiftPauliSignals(standard).pattern].map(removePauliMeasurements);
    for (const result of [translated, minimizeSpace(standard), minimizeSpace(shifted), ...reduced])
      expectEveryBranch(result, unitaryOf(source));
    for (const { commands } of reduced) expect(commands.length).toBeLessThan(standard.commands.length);
    // The rz is measured on an input, so the second input and the rx and t are all that is left beside it.
    expect(patternCosts(reduced[1])).toMatchObject({ measurements: 4, nonPauli: 3 });
  });

  it('keeps the unitary of circuits with hundreds of nodes, in sampled branches', () => {
    for (const seed of [1, 2, 3]) {
      const source = randomCircuit(seed, 3, 300);
      const shifted = shiftSignals(standardize(orThrow(circuitToPattern(source)))).pattern;
      const result = removePauliMeasurements(shifted);
      const { measurements, nonPauli } = patternCosts(result);
      expect(measurements - nonPauli).toBeLessThanOrEqual(3);
      const random = seeded(seed);
      const branch = patternBranch(minimizeSpace(result), () => random.below(2));
      expectMultiple(unitaryOf(source), branch, Math.SQRT2 ** measurements);
    }
  });

  it('gives a measurement with one possible outcome that outcome', () => {
    const { pattern: result, removed } = fixPauliOutcomes(pattern({ inputs: [0] }, [N(1), M(1, xy(pi())), X(0, [1])]));
    expect(result.commands).toEqual([C(0, cliffords.x)]);
    expect([...removed]).toEqual([[1, { signal: [], constant: 1 }]]);
  });

  it('keeps a measurement of the parity of inputs', () => {
    const parity = pattern({ inputs: [0, 1] }, [N(2), E(0, 2), E(1, 2), M(2)]);
    expect(removePauliMeasurements(parity)).toEqual(parity);
  });

  it('leaves only the output of a long Clifford chain with a known input', () => {
    const closed = orThrow(withInputStates(plus)(chain(Array.from({ length: 3000 }, (_, k) => pi(k % 3, 2)))));
    expect(patternCosts(removePauliMeasurements(closed))).toMatchObject({ nodes: 1, edges: 0, measurements: 0 });
  });
});

describe('reordering', () => {
  it('runs a circuit on one qubit more than it has, from any order and with or without inputs', () => {
    for (const qubits of [2, 3, 5, 8]) {
      const standard = standardize(orThrow(circuitToPattern(randomCircuit(qubits, qubits, 200))));
      const shallow = minimizeDepth(shiftPauliSignals(standard).pattern);
      for (const source of [standard, shallow, orThrow(withInputStates(plus)(shallow))]) {
        const result = minimizeSpace(source);
        expect(pattern(result, result.commands)).toEqual(result);
        expect(patternCosts(result).space).toBe(qubits + 1);
      }
    }
  });

  it('measures a Clifford chain in one round once its signals are shifted', () => {
    const source = chain([pi(1, 2), 0, pi(1, 2), pi(1, 2)]);
    expect(measurementRounds(source)).toEqual([[0], [1], [2], [3]]);
    expect(measurementRounds(minimizeDepth(shiftPauliSignals(standardize(source)).pattern))).toEqual([[0, 1, 2, 3]]);
  });

  it('brings an X measurement forward past an s domain that it does not need', () => {
    const source = chain([0.1, 0.2, 0]);
    expect(measurementRounds(minimizeDepth(source))).toEqual([[0], [1, 2]]);
    expectSameBranches(minimizeDepth(source), source);
  });

  it('counts the costs of a chain as written and in standard form', () => {
    const source = chain([0.1, pi(1, 2), 'a']);
    expect(patternCosts(source)).toEqual({ nodes: 4, edges: 3, measurements: 3, nonPauli: 2, space: 2, depth: 3 });
    expect(patternCosts(standardize(source))).toMatchObject({ space: 4, depth: 3 });
  });
});
