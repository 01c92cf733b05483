import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { circuit } from '../src/circuit/circuit.js';
import { gates as g } from '../src/circuit/gates.js';
import { orThrow } from '../src/failure.js';
import * as Angles from '../src/math/angle.js';
import * as C from '../src/math/complex.js';
import { unitarityDefect } from '../src/math/eigen.js';
import * as M from '../src/math/matrix.js';
import { basis } from '../src/pattern/basis.js';
import * as Commands from '../src/pattern/command.js';
import { findCausalFlow, findGflow, findPauliFlow } from '../src/pattern/flow/find.js';
import { openGraph } from '../src/pattern/graph/build.js';
import { edgesOf } from '../src/pattern/open-graph.js';
import { pattern } from '../src/pattern/pattern.js';
import { patternBranch } from '../src/simulate/reference-pattern.js';
import * as kit from '../src/testing/index.js';
import { diagram, spidersOf, wiresOf } from '../src/zx/diagram.js';
import * as Scalars from '../src/zx/scalar.js';
import { branchesOf, expectMultiple, measuredNodes } from './branches.js';
import { distanceInMeaning } from './meaning.js';

/** The shrunk value that has a feature. `check` sees a sample, and every value that shrinking tries. */
function smallest(arbitrary, has, check, sampled = 40) {
  fc.sample(arbitrary, sampled).forEach((value) => check(value));
  const tried = [];
  const { counterexample } = fc.check(
    fc.property(arbitrary, (value) => (tried.push(value), !has(value))),
    { numRuns: 1000 },
  );
  tried.forEach((value) => check(value));
  return counterexample[0];
}

const isValid = (d) => expect(diagram({ ...d, wires: wiresOf(d) })).toEqual(d);
const kindsOf = ({ vertices }) => vertices.map(({ kind }) => kind).sort();
const namesOf = ({ operations }) => operations.map(({ name }) => name);

describe('diagrams', () => {
  it('shrink through valid ones to the one spider that matters', () => {
    const found = smallest(
      kit.diagrams({ scalars: true }),
      (d) => spidersOf(d).some((v) => !Angles.isClifford(v.phase)),
      isValid,
    );
    expect(found).toEqual(diagram({ vertices: [{ kind: 'z', phase: Angles.pi(1, 4) }] }));
  });

  it('have H-boxes and W nodes only on request, and keep their boundaries as they shrink', () => {
    expect(new Set(fc.sample(kit.diagrams(), 50).flatMap(kindsOf))).toEqual(new Set(['boundary', 'x', 'z']));
    const found = smallest(
      kit.diagrams({ hBoxes: true, wNodes: true, inputs: 1, outputs: 2 }),
      (d) => kindsOf(d).includes('h-box') && kindsOf(d).includes('w-input'),
      (d) => (isValid(d), expect([d.inputs.length, d.outputs.length]).toEqual([1, 2])),
    );
    expect(kindsOf(found)).toEqual(['boundary', 'boundary', 'boundary', 'h-box', 'w-input', 'w-output', 'z']);
  });

  it('stay graph-like, Clifford and of the size asked for', () => {
    const family = kit.diagrams({ graphLike: true, angles: 'clifford', spiders: { min: 3, max: 8 } });
    const found = smallest(
      family,
      (d) => d.inputs.length > 0 && spidersOf(d).some((v) => v.hadamard.length > 0),
      (d) => {
        expect(spidersOf(d).length).toSatisfy((count) => count >= 3 && count <= 8);
        for (const [v, { kind, phase, plain, hadamard }] of d.vertices.entries()) {
          const ends = plain.map((end) => d.vertices[end].kind).join();
          expect(['boundary: z', 'z: ', 'z: boundary']).toContain(`${kind}: ${ends}`);
          expect(new Set([v, ...hadamard]).size).toBe(hadamard.length + 1);
          expect(Angles.isClifford(phase)).toBe(true);
        }
      },
    );
    expect([found.vertices.length, wiresOf(found).length]).toEqual([4, 2]);
  });
});

describe('open graphs', () => {
  it('shrink through valid ones to a triangle, if a triangle is what matters', () => {
    const hasTriangle = (it) =>
      edgesOf(it).some(([a, b]) => it.neighbours[a].some((c) => it.neighbours[b].includes(c)));
    const found = smallest(kit.openGraphs(), hasTriangle, (it) => {
      const bases = [...it.bases.entries()].filter(([, measured]) => measured);
      const parts = { ...it, nodes: it.bases.keys(), edges: edgesOf(it), bases, cliffords: it.cliffords.entries() };
      expect(orThrow(openGraph(parts)).graph).toEqual(it);
    });
    expect(found).toMatchObject({ inputs: [], outputs: [], bases: Array(3).fill(basis('XY')) });
  });

  it.each([
    ['causal', findCausalFlow, (it) => edgesOf(it).length > 0],
    ['gflow', findGflow, (it) => !findCausalFlow(it).value],
    ['pauli', findPauliFlow, (it) => !findGflow(it).value],
  ])('keep their %s flow as they shrink, and need no narrower one', (flow, find, has) => {
    const found = smallest(kit.graphsWithFlow({ flow, square: true }), has, (it) => {
      expect(find(it).value).toBeDefined();
      expect(it.inputs).toHaveLength(it.outputs.length);
      expect(it.bases.length).toBeLessThanOrEqual(7);
    });
    expect(found.bases.length).toBeLessThanOrEqual(3);
  });
});

describe('patterns', () => {
  const adaptive = ({ commands }) => commands.some(({ s }) => s?.length > 0);

  it('shrink through runnable ones to two measurements, if one must depend on another', () => {
    const found = smallest(kit.patterns({ inputs: 0 }), adaptive, (it) => {
      expect(pattern({ inputs: [], outputs: it.outputs }, it.commands)).toEqual(it);
    });
    expect(found.commands.map(({ kind }) => kind).sort()).toEqual(['M', 'M', 'N', 'N']);
  });

  it('have one isometry in every branch if deterministic, also as they shrink', () => {
    const found = smallest(kit.patterns({ deterministic: true, nodes: { max: 6 } }), adaptive, (it) => {
      const map = patternBranch(it);
      for (const branch of branchesOf(it)) expectMultiple(patternBranch(it, branch), map);
      expectMultiple(M.identity(map.columns), M.multiply(M.adjoint(map), map), 2 ** measuredNodes(it).length);
    });
    expect([measuredNodes(found).length, found.outputs.length]).toEqual([2, 1]);
  });
});

describe('unitaries', () => {
  it('are unitary, and shrink to the plainest kind on the fewest qubits', () => {
    const found = smallest(
      kit.unitaries(),
      (m) => m.rows > 2,
      (m) => expect(unitarityDefect(m)).toBeLessThan(1e-12),
      100,
    );
    expect(M.distanceUpToPhase(found, M.identity(4))).toBeLessThan(1e-14);
  });

  it('lie beside their kind by no more than the offset', () => {
    for (const m of fc.sample(kit.unitaries({ kinds: ['cyclic'], qubits: 1, offsets: [1e-9] }), 10)) {
      const flip = M.tabulate(2, 2, (row, column) => row ^ column);
      expect(M.distance(m, flip)).toSatisfy((distance) => distance > 1e-12 && distance <= Math.SQRT2 * 1e-9);
    }
  });
});

describe('equivalent pairs', () => {
  const same = ([a, b]) => expect(distanceInMeaning(a, circuit(b, b.operations))).toBeLessThan(1e-9);
  const differ = ([a, b]) => namesOf(a).join() !== namesOf(b).join();

  it.each([
    [{ gates: 'all', angles: 'symbolic', phase: true, size: { max: 8 } }],
    [{ gates: ['x', 'y', 'z', 'h', 's', 'sdg', 't', 'tdg', 'sx', 'cx', 'cz', 'swap', 'ccx'], qubits: 3, rewrites: 20 }],
    [{ dynamic: true, qubits: 2, size: { max: 8 } }],
  ])('mean the same, phase included, and shrink to one identity (%#)', (options) => {
    const [first] = smallest(kit.equivalentPairs(options), differ, same, 80);
    expect(first.operations.length).toBeLessThanOrEqual(2);
  });

  it('keep to their gates, and are seldom written alike', () => {
    const pairs = fc.sample(kit.equivalentPairs({ gates: ['h', 't', 'cx'] }), 50);
    expect(new Set(pairs.flat().flatMap(namesOf))).toEqual(new Set(['h', 't', 'cx']));
    expect(pairs.filter(differ).length).toBeGreaterThan(35);
  });
});

describe('near misses', () => {
  const apart = ([a, b]) => expect(distanceInMeaning(a, b)).toBeGreaterThan(1e-7);

  it.each(['dropped', 'wires', 'angle', 'condition'])(
    'by a fault in %s differ, and shrink to a gate or two',
    (fault) => {
      const family = kit.nearMisses({
        faults: [fault],
        qubits: { max: 2 },
        size: { max: 8 },
        dynamic: fault === 'condition',
      });
      const [a, b] = smallest(family, () => true, apart, 15);
      expect(a.operations.length).toBeLessThanOrEqual(fault === 'condition' ? 3 : 2);
      expect(a.operations.length - b.operations.length).toBe(Number(fault === 'dropped'));
      if (fault === 'angle') expect(distanceInMeaning(a, b)).toBeLessThan(1e-5);
    },
  );

  it('can be hidden behind identities', () => {
    const longer = ([a, b]) => b.operations.length > a.operations.length;
    const [first] = smallest(kit.nearMisses({ rewrites: 3, qubits: 2, size: { max: 6 } }), longer, apart, 15);
    expect(first.operations.length).toBeLessThanOrEqual(2);
  });
});

it.each([
  [() => kit.diagrams({ graphLike: true, hBoxes: true }), 'no H-boxes'],
  [() => kit.diagrams({ graphLike: true, spiders: 1, inputs: 2 }), 'a spider for each of its 2 boundaries'],
  [() => kit.graphsWithFlow({ inputs: 2, outputs: 1 }), 'at least as many outputs as inputs'],
  [() => kit.graphsWithFlow({ flow: 'gflo' }), 'flow cannot be gflo: choose from causal, gflow, pauli'],
  [() => kit.patterns({ nodes: 1, inputs: 2 }), 'at least 2 nodes'],
  [() => kit.unitaries({ qubits: 20 }), 'at most 8 qubits'],
  [() => kit.unitaries({ offsets: [NaN] }), 'offsets must list distances'],
  [() => kit.nearMisses({ qubits: 12 }), 'at most 8 qubits'],
  [() => fc.sample(kit.nearMisses({ faults: ['condition'], size: 1 }), 1), 'needs dynamic circuits'],
])('options that cannot be met are refused with the reason (%#)', (make, reason) => expect(make).toThrow(reason));

it('show prints diagrams, graphs, patterns, matrices and pairs', () => {
  const vertices = [{ kind: 'boundary' }, { kind: 'x', phase: Angles.pi(1, 4) }];
  expect(kit.show(diagram({ vertices, wires: [[0, 1, 'hadamard']], inputs: [0], scalar: Scalars.of(3) }))).toBe(
    'diagram from [0] to []\n  0: boundary; hadamard to 1\n  1: x(π/4); hadamard to 0\n  scalar: √2^3',
  );
  expect(kit.show(orThrow(openGraph({ nodes: [0, 1], edges: [[0, 1]], inputs: [0], outputs: [1] })).graph)).toBe(
    'open graph from [0] to [1]\n  0: XY(0); edges to 1\n  1: output; edges to 0',
  );
  expect(kit.show(pattern({ inputs: [0] }, [Commands.N(1), Commands.E(0, 1), Commands.M(0), Commands.X(1, [0])]))).toBe(
    'pattern from [0] to [1]\n  N(1)\n  E(0, 1)\n  M(0, XY(0))\n  X(1, [0])',
  );
  expect(kit.show(M.diagonal([C.i, C.of(1, -1e-9)]))).toBe('2×2 matrix\n  1i        0\n   0  1-1e-9i');
  const bell = circuit(2, [g.h(0), g.cx(0, 1)]);
  expect(kit.show([bell, 3])).toBe(`[0]\n${kit.show(bell)}\n[1]\n3`);
});
