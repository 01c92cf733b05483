import { describe, expect, it } from 'vitest';
import { circuit } from '../../src/circuit/circuit.js';
import { gates } from '../../src/circuit/gates.js';
import * as Complex from '../../src/math/complex.js';
import * as Matrices from '../../src/math/matrix.js';
import { basis, planes } from '../../src/pattern/basis.js';
import { E, M, N, X } from '../../src/pattern/command.js';
import {
  andThen,
  cliffords,
  gateNamesOf,
  inverseOf,
  localCliffords,
  turned,
} from '../../src/pattern/local-clifford.js';
import { pattern, tryPattern } from '../../src/pattern/pattern.js';
import { ketOf, patternBranch } from '../../src/simulate/reference-pattern.js';
import { unitaryOf } from '../../src/simulate/reference.js';

const matrixOf = (names) =>
  unitaryOf(
    circuit(
      1,
      names.map((name) => gates[name](0)),
    ),
  );
const expectAlike = (a, b) => expect(Matrices.distanceUpToPhase(a, b)).toBeLessThan(1e-12);

describe('local Cliffords', () => {
  it('are 24, and compose and invert as their matrices do', () => {
    expect(localCliffords).toHaveLength(24);
    for (const a of localCliffords) {
      expectAlike(matrixOf(gateNamesOf(inverseOf(a))), Matrices.adjoint(matrixOf(gateNamesOf(a))));
      for (const b of localCliffords)
        expectAlike(matrixOf(gateNamesOf(andThen(a, b))), matrixOf([a, b].flatMap(gateNamesOf)));
    }
  });

  it('have the matrices of the gates that they are named after', () => {
    for (const [name, clifford] of Object.entries(cliffords))
      expectAlike(matrixOf(gateNamesOf(clifford)), matrixOf([name]));
  });

  it.each(planes)('turn a state of the %s plane as their matrices do', (plane) => {
    const state = basis(plane, 0.7);
    for (const c of localCliffords)
      expectAlike(ketOf(turned(c, state)), Matrices.multiply(matrixOf(gateNamesOf(c)), ketOf(state)));
  });
});

describe('a pattern', () => {
  it.each([0, 1])('that measures at -α gives H·P(α), with outcome %i', (outcome) => {
    const j = pattern({ inputs: [0] }, [N(1), E(0, 1), M(0, basis('XY', -0.7)), X(1, [0])]);
    const expected = unitaryOf(circuit(1, [gates.p(0.7, 0), gates.h(0)]));
    expectAlike(
      patternBranch(j, () => outcome),
      Matrices.scale(expected, Complex.of(Math.SQRT1_2)),
    );
  });

  it.each([
    [[N(0)], 'command 0: N(0) prepares node 0, which already exists'],
    [[E(0, 1)], 'command 0: E(0, 1) uses node 1, which is no input and is not yet prepared'],
    [[E(0, 0)], 'command 0: E(0, 0) entangles a node with itself'],
    [[N(1), M(1), M(1)], 'command 2: M(1) uses node 1, which is already measured'],
    [[N(1), X(0, [1]), M(1)], 'command 1: X(0) reads the outcome of node 1, which is not yet measured'],
    [[M(0)], 'output 0 is measured'],
    [[N(1)], 'node 1 is neither measured nor an output'],
  ])('that cannot run is refused (%#)', (commands, message) => {
    expect(tryPattern({ inputs: [0], outputs: [0] }, commands).left.message).toBe(message);
  });
});
