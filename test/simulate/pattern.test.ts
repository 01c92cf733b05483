import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import { orThrow } from '../../src/failure.js';
import * as Matrices from '../../src/math/matrix.js';
import { basis, plus } from '../../src/pattern/basis.js';
import { E, M, N, X, Z } from '../../src/pattern/command.js';
import { pattern } from '../../src/pattern/pattern.js';
import { samplePattern, simulateParts, simulatePattern } from '../../src/simulate/pattern/simulate.js';
import { basisState, stateOf } from '../../src/simulate/reference.js';

const range = (length) => Array.from({ length }, (_, k) => k);
const j = (angle) => pattern({ inputs: [0] }, [N(1), E(0, 1), M(0, basis('XY', angle)), X(1, [0])]);

describe('simulating a pattern', () => {
  it('holds five qubits of a standard pattern with 10,000 nodes on four wires', () => {
    const [wires, nodes] = [4, 10_000];
    const measured = range(nodes - wires);
    const rungs = (node) =>
      (node >= wires && node < nodes - wires ? [node - 1, node + 1] : []).filter((other) => other >> 2 === node >> 2);
    // A grid has the flow v ↦ v + 4: X goes to that node, and Z to its other neighbours.
    const sOf = (node) => (node >= wires ? [node - wires] : []);
    const tOf = (node) => [node - wires, ...rungs(node)].map((other) => other - wires).filter((other) => other >= 0);
    const outputs = range(wires).map((k) => nodes - wires + k);
    const grid = pattern({ inputs: range(wires), outputs }, [
      ...measured.map((node) => N(node + wires)),
      ...measured.flatMap((node) =>
        [node + wires, ...rungs(node).filter((other) => other > node)].map((other) => E(node, other)),
      ),
      ...measured.map((node) => M(node, basis('XY', -node), sOf(node), tOf(node))),
      ...outputs.flatMap((node) => [X(node, sOf(node)), Z(node, tOf(node))]),
    ]);
    const steps = measured.flatMap((node) => [
      ...(rungs(node).includes(node + 1) ? [gates.cz(node % wires, (node % wires) + 1)] : []),
      gates.p(node, node % wires),
      gates.h(node % wires),
    ]);
    const { state, width, probability, logProbability } = orThrow(simulatePattern(grid, { seed: 3 }));
    expect(Matrices.distanceUpToPhase(state, stateOf(circuit(wires, steps)))).toBeLessThan(1e-9);
    expect(width).toBe(wires + 1);
    expect(probability).toBe(0);
    expect(logProbability).toBeCloseTo(-measured.length * Math.LN2, 6);
  });

  it('keeps a hundred pairs apart', () => {
    const pairs = pattern(
      {},
      range(100).flatMap((k) => [N(2 * k), N(2 * k + 1), E(2 * k, 2 * k + 1)]),
    );
    const { parts, width } = orThrow(simulateParts(pairs));
    expect(width).toBe(2);
    expect(parts.map(({ qubits }) => qubits)).toEqual(range(100).map((k) => [2 * k, 2 * k + 1]));
    expect(simulatePattern(pairs).left.message).toMatch(/^the output state has 200 qubits, and the limit is 24/);
  });

  it('refuses a state that is too large, but not when a Z measurement spares it', () => {
    const star = (centre) => pattern({}, [N(60), ...range(60).flatMap((k) => [N(k), E(k, 60)]), M(60, centre)]);
    expect(simulateParts(star(plus)).left).toEqual({
      kind: 'state-too-large',
      message: 'node 60 needs a state of 61 qubits, and the limit is 24',
    });
    expect(orThrow(simulateParts(star(basis('XZ')))).parts).toHaveLength(60);
  });

  it('forces some outcomes and samples the others from the seed', () => {
    const coins = pattern(
      {},
      range(40).flatMap((k) => [N(k), M(k, basis('XZ'))]),
    );
    const run = (seed) => orThrow(simulatePattern(coins, { seed, outcomes: { 3: 1, 4: 0 } })).outcomes;
    for (const seed of range(8)) expect([run(seed).get(3), run(seed).get(4)]).toEqual([1, 0]);
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  it('samples outputs and outcomes with the probabilities of the Born rule', () => {
    const counts = orThrow(samplePattern(j(1), { input: [plus], shots: 4000, nodes: [1, 0] }));
    const [zero, one] = [Math.cos(0.5) ** 2 / 2, Math.sin(0.5) ** 2 / 2];
    for (const [bits, p] of Object.entries({ '00': zero, '01': one, '10': zero, '11': one }))
      expect(Math.abs(counts.get(bits) - 4000 * p)).toBeLessThan(4 * Math.sqrt(4000 * p * (1 - p)));
  });

  it('gives a tiny probability to full precision', () => {
    const rare = pattern({}, [N(0, basis('XZ', 2e-9)), M(0, basis('XZ'))]);
    expect(orThrow(simulatePattern(rare, { outcomes: 1 })).probability / 1e-18).toBeCloseTo(1, 9);
  });

  it.each([
    [pattern({}, [N(0), M(0)]), { outcomes: 1 }, 'command 1: M(0) cannot have the outcome 1'],
    [j('θ'), {}, 'command 2: M(0) has an angle with no value: bind θ first'],
    [j(0), { input: [basis('XY', 'φ')] }, 'bind φ first'],
    [j(0), { outcomes: { 1: 0 } }, 'an outcome is forced for node 1, which is never measured'],
    [j(0), { outcomes: { 0: 2 } }, 'the forced outcome of node 0 is 2, not 0 or 1'],
    [j(0), { input: basisState(2) }, 'the input state has 2 qubits, but the pattern has 1 input'],
    [j(0), { input: Matrices.fromRows([[3], [4]]) }, 'the input state has the norm 5, not 1'],
    [j(0), { input: Matrices.identity(2) }, 'the input state is 2×2'],
    [j(0), { seed: 0.5 }, 'the seed 0.5 is not a whole number'],
    [j(0), { mostQubits: 40 }, 'mostQubits is 40'],
  ])('says why it cannot (%#)', (source, options, message) => {
    expect(simulatePattern(source, options).left.message).toContain(message);
  });

  it('refuses to sample no shots, or a node that is not there', () => {
    expect(samplePattern(j(0), { shots: 0 }).left.message).toBe('shots is 0, not a whole number above 0');
    expect(samplePattern(j(0), { shots: 1, nodes: [7] }).left.message).toBe('the pattern has no node 7');
  });
});
