import fc from 'fast-check';
import { expect, it } from 'vitest';
import { colouring, colouringFault } from '../src/blind/colouring.js';
import { computation } from '../src/blind/computation.js';
import { delegate } from '../src/blind/delegate.js';
import { honestServer } from '../src/blind/servers.js';
import { circuit } from '../src/circuit/circuit.js';
import { gates } from '../src/circuit/gates.js';
import { orThrow } from '../src/failure.js';
import { quarters } from '../src/math/angle.js';
import * as Matrices from '../src/math/matrix.js';
import { basis } from '../src/pattern/basis.js';
import { E, M, N } from '../src/pattern/command.js';
import { pattern } from '../src/pattern/pattern.js';
import { simulatePattern } from '../src/simulate/pattern/simulate.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';
import { basisState, stateOf } from '../src/simulate/reference.js';
import { patterns } from '../src/testing/index.js';
import { branchesOf } from './branches.js';

const withEighthTurns = (source, turns) =>
  pattern(
    source,
    source.commands.map((command, k) => {
      const field = { N: 'state', M: 'basis' }[command.kind];
      return field ? { ...command, [field]: basis(command[field].plane, quarters(turns[k % turns.length])) } : command;
    }),
  );

/** The distribution of a computation's result, summed over every outcome of every node. */
function distributionOf({ neighbours, order, angles, inputs, outputs }, bits) {
  const flipped = (node) => inputs.includes(node) && (bits >> inputs.indexOf(node)) & 1;
  const open = pattern({}, [
    ...angles.map(({ offset }, node) => N(node, basis('XY', quarters(flipped(node) ? 4 - offset : -offset)))),
    ...neighbours.flatMap((others, node) => others.filter((other) => other > node).map((other) => E(node, other))),
    ...order.map((node) => M(node, basis('XY', quarters(angles[node].angle)), angles[node].s, angles[node].t)),
  ]);
  const distribution = new Array(2 ** outputs.length).fill(0);
  for (const outcomeOf of branchesOf(open)) {
    const { right } = simulatePattern(open, { outcomes: new Map(order.map((node) => [node, outcomeOf(node)])) });
    distribution[outputs.reduce((sum, node, k) => sum | (outcomeOf(node) << k), 0)] += right?.probability ?? 0;
  }
  return distribution;
}

it('a blind computation has the distribution of its pattern, in any plane and with any Cliffords', () => {
  const turns = fc.array(fc.noBias(fc.nat(7)), { minLength: 10, maxLength: 10 });
  const law = fc.property(patterns({ nodes: { max: 3 } }), turns, fc.nat(3), fc.boolean(), (raw, angles, bits, inX) => {
    const source = withEighthTurns(raw, angles);
    const job = orThrow(computation(source, inX ? { inputBasis: 'X', outputBasis: 'X' } : {}));
    fc.pre(job.order.length <= 7);
    const turned = (qubits, state) =>
      stateOf(circuit(qubits, inX ? Array.from({ length: qubits }, (_, k) => gates.h(k)) : []), state);
    const input = turned(source.inputs.length, basisState(source.inputs.length, bits % 2 ** source.inputs.length));
    const ends = branchesOf(source).map((outcomeOf) =>
      turned(source.outputs.length, patternBranch(source, outcomeOf, input)),
    );
    distributionOf(job, bits).forEach((probability, row) => {
      const expected = ends
        .map((end) => Matrices.entry(end, row))
        .reduce((sum, { re, im }) => sum + re ** 2 + im ** 2, 0);
      expect(probability).toBeCloseTo(expected, 9);
    });
  });
  fc.assert(law, { numRuns: 120 });
});

it('an honest server passes every test, on any graph', () => {
  const turns = fc.array(fc.nat(7), { minLength: 26, maxLength: 26 });
  const law = fc.property(patterns({ nodes: { max: 6 } }), turns, fc.nat(), (raw, angles, seed) => {
    const job = orThrow(computation(withEighthTurns(raw, angles)));
    fc.pre(job.order.length > 0);
    const result = orThrow(delegate(job, honestServer({ seed }), { rounds: 7, computationRounds: 1, seed }));
    expect(result).toMatchObject({ verdict: 'ok', failedTests: 0 });
  });
  fc.assert(law, { numRuns: 50 });
});

it('a colouring is proper, and has two colours if every edge joins an even node to an odd one', () => {
  const law = fc.property(fc.array(fc.tuple(fc.nat(11), fc.nat(11)), { maxLength: 50, size: 'max' }), (edges) => {
    const graph = (joins) =>
      Array.from({ length: 12 }, (_, a) =>
        [...Array(12).keys()].filter(
          (b) => joins(a, b) && edges.some(([u, v]) => (u === a && v === b) || (u === b && v === a)),
        ),
      );
    const [any, bipartite] = [graph((a, b) => a !== b), graph((a, b) => (a + b) % 2)];
    for (const neighbours of [any, bipartite])
      expect(colouringFault(neighbours, colouring(neighbours))).toBeUndefined();
    expect(Math.max(...colouring(bipartite))).toBeLessThan(2);
    expect(Math.max(...colouring(any))).toBeLessThanOrEqual(Math.max(...any.map(({ length }) => length)));
  });
  fc.assert(law);
});
