import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { bialgebra } from '../rules/zx/bialgebra.js';
import { fusion } from '../rules/zx/fusion.js';
import { fullReduce, graphLike } from '../rules/zx/pipelines.js';
import { reverseBialgebra, reverseBialgebraOn } from '../rules/zx/reverse-bialgebra.js';
import { unfuse } from '../rules/zx/unfusion.js';
import { orThrow } from '../src/failure.js';
import { parsePyzx } from '../src/formats/pyzx/read.js';
import { writePyzx } from '../src/formats/pyzx/write.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { applyRule } from '../src/rewrite/history.js';
import { rewrite } from '../src/rewrite/run.js';
import { unitaryOf } from '../src/simulate/reference.js';
import { tensorOf } from '../src/simulate/tensor.js';
import { extractWithAncillas } from '../src/synthesize/extraction/ancillas.js';
import { compareDiagrams } from '../src/verify/diagrams/compare.js';
import { mapAngles, tensorProduct, transpose } from '../src/zx/algebra.js';
import { diagram, wiresOf } from '../src/zx/diagram.js';
import { toDiagram } from '../src/zx/from-circuit.js';
import { isomorphic } from '../src/zx/isomorphism.js';
import { legsOf } from '../src/zx/legs.js';
import { viewOf } from '../src/zx/persistent.js';
import { plugInputs, plugOutputs } from '../src/zx/plug.js';
import * as Scalars from '../src/zx/scalar.js';
import { angles, cliffordTCircuits, diagrams } from '../src/testing/index.js';
import { expectSameMatrix } from './tensors.js';

const holds = (arbitrary, numRuns, law) => fc.assert(fc.property(arbitrary, law), { numRuns });
const any = diagrams();
const range = (length) => [...Array(length).keys()];
const applied = (rule, site, input) => O.toUndefined(applyRule(rule, site)(input));

describe('rules with parameters', () => {
  it('unfusion keeps the tensor for any legs and phase, and fusion takes it back', () =>
    holds(fc.tuple(any, fc.nat(255), angles()), 60, ([input, mask, phase]) => {
      const legs = legsOf(viewOf(input), 0).filter((_, k) => (mask >> k) & 1);
      const output = applied(unfuse({ legs, phase }), 0, input);
      expect(output.vertices.at(-1).plain.length + output.vertices.at(-1).hadamard.length).toBe(legs.length + 1);
      expectSameMatrix(tensorOf(output), tensorOf(input));
      expectSameMatrix(tensorOf(applied(fusion, input.vertices.length, output)), tensorOf(input));
    }));

  it('the two directions of bialgebra undo each other at any arity, in either colouring', () =>
    holds(
      fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 }), fc.boolean()),
      30,
      ([m, n, alike]) => {
        const [inputs, outputs] = [range(m).map((k) => 2 + k), range(n).map((k) => 2 + m + k)];
        const pair = diagram({
          vertices: [{ kind: 'z' }, { kind: alike ? 'z' : 'x' }, ...range(m + n).map(() => ({ kind: 'boundary' }))],
          wires: [[0, 1, alike ? 'hadamard' : 'plain'], ...inputs.map((v) => [0, v]), ...outputs.map((v) => [1, v])],
          inputs,
          outputs,
        });
        const expanded = applied(bialgebra, 0, pair);
        expectSameMatrix(tensorOf(expanded), tensorOf(pair));
        const [left, right] = [inputs, outputs].map((side) => side.map((v) => v + m + n));
        expect(isomorphic(applied(reverseBialgebraOn(left, right), undefined, expanded), pair)).toBe(true);
        if (m > 1 && n > 1) expect(isomorphic(applied(reverseBialgebra, undefined, expanded), pair)).toBe(true);
      },
    ));
});

describe('the algebra of diagrams', () => {
  it('has the Kronecker product and the transpose of matrices', () =>
    holds(fc.tuple(any, any), 30, ([a, b]) => {
      const matrix = tensorOf(a);
      expectSameMatrix(tensorOf(tensorProduct(a, b)), M.kronecker(tensorOf(b), matrix));
      expectSameMatrix(
        tensorOf(transpose(a)),
        M.tabulate(matrix.columns, matrix.rows, (j, k) => M.entry(matrix, k, j)),
      );
    }));

  it('plugs in kets and bras', () => {
    const h = Math.SQRT1_2;
    const kets = { 0: [1, 0], 1: [0, 1], '+': [h, h], '-': [h, -h], i: [h, C.of(0, h)], j: [h, C.of(0, -h)] };
    const product = (names) =>
      names.reduce(
        (low, name) => M.kronecker(name === '.' ? M.identity(2) : M.fromRows(kets[name].map((x) => [x])), low),
        M.identity(1),
      );
    holds(
      fc.tuple(any, fc.array(fc.constantFrom(...'01+-ij.'), { minLength: 4, maxLength: 4 })),
      60,
      ([input, names]) => {
        const [before, after] = [input.inputs, input.outputs].map(({ length }) => names.slice(0, length));
        expectSameMatrix(
          tensorOf(orThrow(plugInputs(before.join(''))(input))),
          M.multiply(tensorOf(input), product(before)),
        );
        expectSameMatrix(
          tensorOf(orThrow(plugOutputs(after)(input))),
          M.multiply(M.adjoint(product(after)), tensorOf(input)),
        );
      },
    );
  });
});

describe('equality', () => {
  it('sees through a renumbering, and sees a changed wire', () =>
    holds(
      any.chain((d) =>
        fc.tuple(fc.constant(d), fc.shuffledSubarray(range(d.vertices.length), { minLength: d.vertices.length })),
      ),
      60,
      ([input, to]) => {
        const wires = wiresOf(input).map(([a, b, kind]) => [to[a], to[b], kind]);
        const [inputs, outputs] = [input.inputs, input.outputs].map((side) => side.map((v) => to[v]));
        const sketch = { vertices: to.map((_, v) => input.vertices[to.indexOf(v)]), wires, inputs, outputs };
        expect(isomorphic(input, diagram(sketch))).toBe(true);
        expect(isomorphic(input, diagram({ ...sketch, wires: [...wires, [to[0], to[0]]] }))).toBe(false);
      },
    ));

  it('of maps agrees with their matrices, and always decides small exact diagrams', () => {
    const seen = new Set();
    holds(
      fc.tuple(any, fc.nat(7), fc.nat(3), fc.boolean(), fc.boolean()),
      120,
      ([given, turn, power, upToScalar, exact]) => {
        const a = exact ? mapAngles(given, (phase) => Angles.quarters(Math.max(0, Angles.octant(phase)))) : given;
        const vertices = a.vertices.map((v, k) => (k === 0 && turn > 3 ? { ...v, phase: Angles.quarters(turn) } : v));
        const b = rewrite(graphLike)(diagram({ ...a, vertices, wires: wiresOf(a), scalar: Scalars.of(power >> 1) }));
        const { verdict } = compareDiagrams(a, b, { upToScalar });
        if (!exact && verdict === 'unknown') return;
        const [x, y] = [a, b]
          .map(tensorOf)
          .map((m) => (upToScalar && M.norm(m) > 1e-13 ? M.scale(m, C.of(1 / M.norm(m))) : m));
        const distance = (upToScalar ? M.distanceUpToPhase : M.distance)(x, y);
        if (exact || distance > 1e-6) expect(verdict).toBe(distance < 1e-9 ? 'equal' : 'different');
        seen.add(verdict);
      },
    );
    expect(seen).toEqual(new Set(['equal', 'different']));
  });
});

describe('extraction with ancillas', () => {
  function expectDilates(input) {
    const dilation = orThrow(extractWithAncillas(input));
    const [{ circuit, scalar, ancillas, postselected }, tensor] = [dilation, tensorOf(input)];
    expect([ancillas, postselected]).toEqual(
      [input.inputs, input.outputs].map(({ length }) => range(circuit.qubits).slice(length)),
    );
    fc.pre(circuit.qubits <= 6);
    const unitary = unitaryOf(circuit);
    const corner = M.tabulate(tensor.rows, tensor.columns, (row, column) => M.entry(unitary, row, column));
    expectSameMatrix(M.scale(corner, Scalars.toComplex(scalar)), tensor);
    return dilation;
  }

  it('gives any diagram as a scalar times a corner of a unitary', () =>
    holds(
      fc.tuple(any, fc.boolean()),
      150,
      ([input, reduce]) => void expectDilates(reduce ? rewrite(fullReduce)(input) : input),
    ));

  it('needs no post-selection and no scalar for a circuit with states plugged in, reduced or not', () =>
    holds(
      fc.tuple(
        cliffordTCircuits({ qubits: { max: 4 }, size: { max: 30 }, phase: true }),
        fc.array(fc.constantFrom(...'01+i..'), { maxLength: 4 }),
        fc.boolean(),
      ),
      80,
      ([circuit, states, reduce]) => {
        const isometry = orThrow(plugInputs(states.slice(0, circuit.qubits))(orThrow(toDiagram(circuit))));
        expect(expectDilates(reduce ? rewrite(fullReduce)(isometry) : isometry)).toMatchObject({
          postselected: [],
          scalar: Scalars.one,
        });
      },
    ));
});

describe.each(['qgraph', 'version-2'])("PyZX's JSON, as %s", (form) => {
  it('keeps the tensor of any diagram, scalar included', () =>
    holds(fc.tuple(any, fc.boolean()), 60, ([given, reduce]) => {
      const input = reduce ? rewrite(fullReduce)(given) : given;
      expectSameMatrix(tensorOf(orThrow(parsePyzx(orThrow(writePyzx(input, { form }))))), tensorOf(input));
    }));
});
