import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { basisNames, basisOf, isTerminal } from '../rules/decompose/bases/basis.js';
import { decompose, decomposeLazily, decomposeStep } from '../rules/decompose/bases/decompose.js';
import { identitiesOf } from '../rules/decompose/bases/identities.js';
import { gatherDcx, gatherRzx } from '../rules/decompose/bases/pairs.js';
import { circuit } from '../src/circuit/circuit.js';
import { definitionOf, gateNames } from '../src/circuit/gate-table.js';
import { gates as g } from '../src/circuit/gates.js';
import { firstWires, gate, onQubits } from '../src/circuit/operation.js';
import { control } from '../src/circuit/operators/modifiers.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import { seeded } from '../src/math/random.js';
import { optimize } from '../src/optimize/optimize.js';
import { rewrite } from '../src/rewrite/run.js';
import { checkFlattened } from '../src/verify/certified.js';
import { angles, circuits, dynamicCircuits, gatesOn } from '../src/testing/index.js';
import { distanceInMeaning } from './meaning.js';

const angle = angles();
const symbolicAngle = angles({ kind: 'symbolic' });

const continuous = basisNames.filter((name) => name !== 'clifford-t');
const widthOf = (name) => definitionOf(name).arity[1];
const anyAngle = fc.oneof(angle, angle, symbolicAngle);
const ROUNDING = 1e-9;

const oneQubitSets =
  'u3 u gu u2 r phasedx rx,ry rx,rz ry,rz h,rz h,x,rz h,p h,rx sx,rz sxdg,u1 sy,rz hyz,ry s,rx h,s,t,ry'.split(' ');
const entanglers = gateNames.filter((name) => widthOf(name) === 2 && name !== 'swap');
const universalLists = fc
  .tuple(
    fc.constantFrom(...oneQubitSets),
    fc.constantFrom(...entanglers),
    fc.array(fc.constantFrom(...gateNames), { maxLength: 2 }),
  )
  .map((parts) => parts.flat().join());
const anyBasis = fc.oneof(fc.constantFrom(...continuous), universalLists);

function expectInBasis(input, output, basis) {
  const found = orThrow(basisOf(basis));
  const strays = output.operations.filter((each) => 'params' in each && !isTerminal(found, each));
  expect(strays).toEqual([]);
  expect(output.operations.map(({ kind }) => kind)).not.toContain('composite');
  expect(distanceInMeaning(input, output)).toBeLessThan(ROUNDING);
}

const expectDecomposed = (input, basis) => expectInBasis(input, orThrow(decompose({ basis })(input)).circuit, basis);

const random = seeded(7);
const someAngles = [
  Angles.radians(0.81),
  Angles.radians(-2.3),
  Angles.pi(3, 7),
  Angles.symbol('a'),
  Angles.quarters(2),
];
const sample = (name, choices = someAngles) =>
  gate(
    name,
    firstWires(widthOf(name)),
    firstWires(definitionOf(name).arity[0]).map(() => choices[random.below(choices.length)]),
  );

describe('decomposition keeps the matrix with its phase, and lands in the basis', () => {
  test('every identity holds, in each direction that it is read', () => {
    for (const name of gateNames.filter((each) => widthOf(each) < 4)) {
      const special = definitionOf(name).arity[0] > 0 ? [-4, -2, 0, 2, 4].map((k) => [Angles.quarters(k)]) : [];
      for (const original of [someAngles, [Angles.zero, Angles.radians(0.4)], ...special].map((a) => sample(name, a))) {
        for (const { gates, phase } of identitiesOf(name).flatMap((identity) => identity(original.params) ?? [])) {
          const qubits = widthOf(name);
          const distance = distanceInMeaning(circuit(qubits, [original]), circuit({ qubits, phase }, gates));
          expect(distance, `${name} as ${gates.map((each) => each.name)}`).toBeLessThan(ROUNDING);
        }
      }
    }
  });

  test.each(continuous)('for every gate of the table in %s', (basis) => {
    for (const name of gateNames) expectDecomposed(circuit(widthOf(name), [sample(name)]), basis);
  });

  test.each(['clifford-t', 'h,t,cx', 'sx,tdg,cz', 'h,s,t,iswap'])('for every gate that %s has exactly', (basis) => {
    for (const name of gateNames.filter((each) => each !== 'c3sqrtx' && (each !== 'c4x' || basis === 'clifford-t'))) {
      const width = widthOf(name);
      expectDecomposed(circuit(width > 3 ? width + 1 : width, [sample(name, [Angles.quarters(4)])]), basis);
    }
  });

  test('for any gates and any universal list', () => {
    const names = gateNames.filter((name) => widthOf(name) < 4);
    fc.assert(
      fc.property(
        circuits({ gates: names, angles: anyAngle, qubits: { max: 3 }, size: { max: 6 }, phase: true }),
        anyBasis,
        expectDecomposed,
      ),
    );
  });

  test('under a control, put on before or after', () => {
    const names = gateNames.filter((name) => widthOf(name) < 3);
    const law = (original, basis) => {
      const whole = circuit(3, [control(2, original)]);
      expectDecomposed(whole, basis);
      const { operations, phase } = orThrow(decompose({ basis })(circuit(2, [original]))).circuit;
      const piecewise = circuit(3, [g.p(phase, 2), ...operations.map((each) => control(2, each))]);
      expect(distanceInMeaning(whole, piecewise)).toBeLessThan(ROUNDING);
    };
    fc.assert(fc.property(gatesOn(2, { gates: names }), anyBasis, law), { numRuns: 40 });
  });

  test('with measurements, resets and conditions', () => {
    fc.assert(
      fc.property(
        dynamicCircuits({ gates: 'clifford+t', size: { max: 8 } }),
        fc.constantFrom(...basisNames),
        expectDecomposed,
      ),
      {
        numRuns: 30,
      },
    );
  });

  test('steps, repeated, and the lazy iterator both give the full decomposition', () => {
    const law = (input, basis) => {
      const full = orThrow(decompose({ basis })(input)).circuit;
      expect([...decomposeLazily({ basis })(input)]).toEqual(full.operations);
      let stepped = input;
      for (let k = 0; k < 20; k++) stepped = orThrow(decomposeStep({ basis })(stepped)).circuit;
      expect(stepped.operations).toEqual(full.operations);
    };
    fc.assert(
      fc.property(circuits({ gates: 'all', qubits: { max: 3 }, size: { max: 4 }, phase: true }), anyBasis, law),
      { numRuns: 10 },
    );
  });
});

describe('two entanglers on the same qubits', () => {
  const entangler = fc.constantFrom(g.cz(0, 1), g.cx(0, 1), g.cx(1, 0));
  const frame = ({ name, qubits }) => (name === 'cx' ? [g.h(qubits[1])] : []);
  const diagonal = fc.array(gatesOn(2, { gates: ['t', 's', 'x', 'y', 'rz'], angles: anyAngle }), { maxLength: 4 });
  const cores = [
    [gatherRzx, fc.integer({ min: 0, max: 1 }).map((qubit) => [onQubits([qubit], g.rx('a', 0))])],
    [gatherDcx, fc.constant([g.h(0), g.h(1)])],
  ];
  test.each(cores.map(([rule, core]) => [rule.name, rule, core]))('are joined soundly by %s', (_, rule, core) => {
    const law = (first, early, middle, late, second) => {
      const input = circuit(2, [first, ...frame(first), ...early, ...middle, ...late, ...frame(second), second]);
      const output = rewrite(rule)(input);
      expect(output.operations.filter(({ qubits }) => qubits.length === 2)).toHaveLength(1);
      expect(distanceInMeaning(input, output)).toBeLessThan(ROUNDING);
    };
    fc.assert(fc.property(entangler, diagonal, core, diagonal, entangler, law));
  });
});

describe('optimizing in a basis', () => {
  const COSTS = { t: 't', 'two-qubit': 'twoQubit', gates: 'gates', depth: 'depth' };
  const goal = fc.constantFrom(...Object.keys(COSTS));
  const effort = fc.constantFrom('fast', 'fast', 'default');

  test('keeps the matrix, stays in the basis and is no worse than decomposing', () => {
    const law = (input, basis, goal, effort) => {
      const { circuit: output, before, after } = orThrow(optimize({ basis, goal, effort, verify: false })(input));
      expectInBasis(input, output, basis);
      expect(after[COSTS[goal]]).toBeLessThanOrEqual(before[COSTS[goal]]);
      expect(after.gates).toBe(output.operations.length);
    };
    const inputs = circuits({ gates: 'all', angles: anyAngle, qubits: { max: 3 }, size: { max: 6 }, phase: true });
    fc.assert(fc.property(inputs, anyBasis, goal, effort, law), { numRuns: 16 });
  });

  test('has a certificate that checks, also with measurements and conditions', () => {
    const law = (input, basis, goal) => {
      const result = orThrow(optimize({ basis, goal, effort: 'fast', certificate: true })(input));
      expectInBasis(input, result.circuit, basis);
      expect(orThrow(checkFlattened(input, result.circuit, result.certificate)).verdict).toBe('equivalent');
    };
    const exact = basisNames.filter((name) => name !== 'sycamore');
    const inputs = fc.oneof(
      circuits({ gates: 'clifford+t', size: { max: 10 }, phase: true }),
      dynamicCircuits({ gates: 'clifford+t', size: { max: 8 } }),
    );
    fc.assert(fc.property(inputs, fc.constantFrom(...exact, 'u3,iswap', 'h,t,cx'), goal, law), { numRuns: 16 });
  });
});
