import * as O from 'fp-ts/lib/Option.js';
import { expect, it } from 'vitest';
import {
  applies,
  applyRule,
  circuit,
  extractWithAncillas,
  gates,
  matches,
  orThrow,
  pi,
  rules,
  toDiagram,
  zx,
} from '../../src/index.js';
import { seeded } from '../../src/math/random.js';

const spiders = (count) => Array.from({ length: count }, () => ({ kind: 'z' }));
const drawn = (qubits, operations) => orThrow(toDiagram(circuit(qubits, operations)));

it('lists each partner at a site, applies the one chosen, and refuses a match that has gone', () => {
  const star = zx.diagram({ vertices: spiders(4), wires: [1, 2, 3].map((end) => [0, end]) });
  const found = matches(zx.fusion, 0)(star);
  expect(found.map(({ match }) => match.from)).toEqual([1, 2, 3]);
  const fused = O.toUndefined(applyRule(zx.fusion, found[1])(star));
  expect(fused.vertices[0].plain).toEqual([1, 3]);
  expect([found[0], found[1], 0, 2, 99].map((place) => applies(zx.fusion, place)(fused))).toEqual([
    true,
    false,
    true,
    false,
    false,
  ]);
});

it('lists and applies the matches of a rule on circuits', () => {
  const input = circuit(2, [gates.h(0), gates.h(0), gates.x(1), gates.x(1)]);
  const last = matches(rules.cancelInverses)(input).at(-1);
  expect(O.toUndefined(applyRule(rules.cancelInverses, last)(input)).operations).toEqual([gates.h(0), gates.h(0)]);
});

it('tells a hexagon from two triangles, which look alike from every vertex', () => {
  const cycles = (next) => zx.diagram({ vertices: spiders(6), wires: next.map((to, from) => [from, to]) });
  expect(zx.isomorphic(cycles([1, 2, 3, 4, 5, 0]), cycles([1, 2, 0, 4, 5, 3]))).toBe(false);
  expect(zx.isomorphic(cycles([2, 3, 4, 5, 0, 1]), cycles([1, 2, 0, 4, 5, 3]))).toBe(true);
});

it('compares exact phases exactly, however small, and symbols for all their values', () => {
  const phases = (...angles) =>
    drawn(
      1,
      angles.map((angle) => gates.p(angle, 0)),
    );
  expect(zx.compare(phases(pi(1n, 2n ** 60n)), phases()).verdict).toBe('different');
  expect(zx.compare(phases('a', 'b'), phases('b', 'a'))).toEqual({ verdict: 'equal', exact: true });
  expect(zx.compare(phases('a'), phases('b'), { upToScalar: true }).verdict).toBe('different');
  expect(zx.compare(phases('a'), drawn(1, [gates.rz('a', 0)])).verdict).toBe('different');
  expect(zx.compare(phases('a'), drawn(1, [gates.rz('a', 0)]), { upToScalar: true }).verdict).toBe('equal');
});

it('proves wide unitaries equal, and does not guess about wide states', () => {
  const random = seeded(3);
  const layer = () => {
    const a = random.below(40);
    return [gates.h(a), gates.t(a), gates.cx(a, (a + 1 + random.below(39)) % 40)];
  };
  const [body, other] = [0, 1].map(() => Array.from({ length: 250 }, layer).flat());
  expect(zx.compare(drawn(40, body), drawn(40, [gates.s(0), gates.sdg(0), ...body])).verdict).toBe('equal');
  const state = (operations) => orThrow(zx.plugInputs('0'.repeat(40))(drawn(40, operations)));
  expect(zx.compare(state(body), state(other)).verdict).toBe('unknown');
});

it('prepares a cup with two ancillas, and post-selects a cap, each √2 times a Bell state', () => {
  const cup = zx.diagram({ vertices: [{ kind: 'boundary' }, { kind: 'boundary' }], wires: [[0, 1]], outputs: [0, 1] });
  expect(orThrow(extractWithAncillas(cup))).toMatchObject({ ancillas: [0, 1], postselected: [], scalar: { power: 1 } });
  expect(orThrow(extractWithAncillas(zx.transpose(cup)))).toMatchObject({
    ancillas: [],
    postselected: [0, 1],
    scalar: { power: 1 },
  });
});

it('names the plug that does not fit', () => {
  expect(zx.plugInputs('00')(drawn(1, [])).left.message).toBe('there is no input 1: the diagram has 1 input');
  expect(zx.plugOutputs('x')(drawn(1, [])).left.message).toContain('output 0: "x" is none of the states');
});
