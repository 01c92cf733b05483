import fc from 'fast-check';
import * as O from 'fp-ts/lib/Option.js';
import { describe, expect, it } from 'vitest';
import { simplify, zwRules } from '../rules/zw/index.js';
import * as zw from '../src/api/zw.js';
import { orThrow } from '../src/failure.js';
import * as C from '../src/math/complex.js';
import * as M from '../src/math/matrix.js';
import { applyRule } from '../src/rewrite/history.js';
import { run } from '../src/rewrite/run.js';
import { exhaust } from '../src/rewrite/strategy.js';
import { replay } from '../src/rewrite/trace.js';
import { expectSameMatrix } from './zx-arbitraries.js';

const chain = (...parts) => parts.reduce((a, b) => orThrow(zw.compose(a, b)));
const [wire, not, swap] = [zw.identity(), zw.w(1, 1), zw.fermionicSwap()];
const parameter = fc.constantFrom(0, 1, -1, 2, C.i, C.of(0.5, -1.25));
const piece = fc.oneof(
  fc.tuple(fc.nat(2), fc.nat(2), parameter).map(([ins, outs, r]) => zw.z(ins, outs, r)),
  fc.tuple(fc.nat(2), fc.nat(2)).map(([ins, outs]) => zw.w(ins, outs)),
  fc.constantFrom(swap, swap, swap, not, not, zw.cup(), zw.cap(), zw.w(0, 1), zw.z(0, 1, 0)),
  // Shapes that chance alone seldom makes.
  fc.constantFrom(
    chain(zw.tensor(swap, wire), zw.tensor(wire, swap), zw.tensor(swap, wire)),
    chain(zw.z(2, 1, C.of(2, 1)), not, zw.w(1, 2)),
    chain(zw.tensor(zw.z(0, 1, 3), zw.z(0, 1, C.i)), zw.w(2, 1)),
  ),
);

/** Layers of one piece each between bare wires, which are planar by construction. */
const layers = fc
  .tuple(fc.nat(3), fc.array(fc.tuple(piece, fc.nat(5)), { minLength: 3, maxLength: 7 }))
  .map(([inputs, steps]) => {
    const all = [zw.identity(inputs)];
    for (const [next, place] of steps) {
      const spare = all.at(-1).outputs.length - next.inputs.length;
      if (spare < 0 || spare + next.outputs.length > 4) continue;
      all.push(zw.tensor(zw.identity(place % (spare + 1)), next, zw.identity(spare - (place % (spare + 1)))));
    }
    return all;
  });
const pool = fc.sample(layers, 600).map((all) => chain(...all));

function expectPlanar(d) {
  const owned = d.vertices.flatMap((found, vertex) => (found?.legs ?? []).map((leg) => [leg, vertex]));
  const claimed = d.halfEdges.flatMap((half, k) => (half ? [[k, half.vertex]] : []));
  expect(owned.sort(([a], [b]) => a - b)).toEqual(claimed);
  expect(d.halfEdges.every((half, k) => !half || (half.twin !== k && d.halfEdges[half.twin].twin === k))).toBe(true);
  expect(zw.isPlanar(d)).toBe(true);
}

describe.each(zwRules.map((rule) => [rule.name, rule]))('%s', (_, rule) => {
  const { view, sites } = rule.domain.persistent;
  const sitesOf = (d) => sites(d).filter((site) => O.isSome(rule.match(view(d), site)));

  it('keeps the tensor and a planar embedding, and does the same in both stores', () => {
    const matching = pool.filter((d) => sitesOf(d).length > 0).slice(0, 12);
    expect(matching.length).toBeGreaterThan(4);
    for (const input of matching) {
      const [before, copy] = [zw.tensorOf(input), structuredClone(input)];
      for (const site of sitesOf(input)) {
        const output = O.toUndefined(applyRule(rule, site)(input));
        expect(output).not.toEqual(input);
        expectPlanar(output);
        expectSameMatrix(zw.tensorOf(output), before);
      }
      const { value, trace } = run(exhaust(rule), { trace: true, steps: 4 })(copy);
      expect(replay(rule, structuredClone(trace))(input)).toEqual(value);
      expect(copy).toEqual(input);
    }
  });
});

it('composing multiplies matrices, the tensor product is Kronecker’s, and the adjoint is the conjugate transpose', () =>
  fc.assert(
    fc.property(layers, piece, (all, other) => {
      const [d, matrix] = [chain(...all), all.map(zw.tensorOf).reduce((a, b) => M.multiply(b, a))];
      expectPlanar(d);
      expectSameMatrix(zw.tensorOf(d), matrix);
      expectSameMatrix(zw.tensorOf(zw.adjoint(d)), M.adjoint(matrix));
      expectSameMatrix(zw.tensorOf(zw.tensor(d, other)), M.kronecker(zw.tensorOf(other), matrix));
    }),
    { numRuns: 30 },
  ));

it('simplifying ends, and keeps the tensor and a planar embedding', () => {
  for (const input of pool.slice(0, 120)) {
    const { value, stop } = run(simplify, { steps: 2000 })(input);
    expect(stop).toBe('finished');
    expectPlanar(value);
    expectSameMatrix(zw.tensorOf(value), zw.tensorOf(input));
  }
});
