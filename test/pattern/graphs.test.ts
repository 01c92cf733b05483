import { describe, expect, it } from 'vitest';
import * as graphs from '../../src/api/graphs.js';
import { orThrow } from '../../src/failure.js';
import { pi } from '../../src/math/angle.js';

const { basis, cliffords } = graphs;
const range = (length) => Array.from({ length }, (_, k) => k);
const pairs = (text) => text.split(' ').map((pair) => [...pair]);
const build = (parts) => orThrow(graphs.openGraph(parts)).graph;
const LINE = { nodes: 'abc', edges: pairs('cb ab'), inputs: 'a', outputs: 'c' };
const line = build(LINE);
const measured = (ids, at = basis('XY', 0.3)) => [...ids].map((id) => [id, at]);

describe('building an open graph', () => {
  it('numbers nodes in the order given', () => {
    expect([...orThrow(graphs.openGraph(LINE)).indexOf]).toEqual([...'abc'].map((id, k) => [id, k]));
    expect(structuredClone(line)).toMatchObject({ neighbours: [[1], [0, 2], [1]], inputs: [0], outputs: [2] });
  });

  it('compares tuples and plain objects by contents, and other ids as a Map does', () => {
    const [day, loop] = [new Date(0), {}];
    loop.self = loop;
    const nodes = [1, '1', 1n, [1], ['1'], [1, 2], ['1, 2'], [[1], 2], { x: 0, y: 1 }, day, [day], loop];
    const { graph, indexOf } = orThrow(graphs.openGraph({ nodes, edges: [[[1, 2], { y: 1, x: -0 }]] }));
    expect(graphs.edgesOf(graph)).toEqual([[5, 8]]);
    const found = [[[1], 2], [day], loop, new Date(0), [2, 1]].map((id) => indexOf.get(id));
    expect(found).toEqual([7, 10, 11, undefined, undefined]);
  });

  it.each([
    ['duplicate-node', { nodes: [[0, 1], 'a', [0, 1]] }, 'node [0, 1] is listed twice'],
    ['duplicate-edge', { edges: pairs('ab bc ab') }, 'the edge between "a" and "b" is listed twice'],
    ['duplicate-edge', { edges: pairs('ab bc ba') }, 'the edge between "a" and "b" is listed twice'],
    ['unknown-endpoint', { edges: pairs('az') }, 'ends at "z", which is not a node'],
    ['unknown-endpoint', { edges: pairs('za') }, 'ends at "z", which is not a node'],
    ['self-loop', { edges: pairs('bb') }, 'an edge joins node "b" to itself'],
    ['unknown-input', { inputs: 'z' }, 'input "z" is not a node'],
    ['unknown-output', { outputs: 'z' }, 'output "z" is not a node'],
    ['duplicate-input', { inputs: 'aa' }, 'input "a" is listed twice'],
    ['duplicate-output', { outputs: 'cc' }, 'output "c" is listed twice'],
    ['missing-basis', { bases: measured('a') }, 'node "b" is no output, so it needs a basis'],
    ['superfluous-basis', { bases: measured('abc') }, 'output "c" has a basis'],
    ['duplicate-basis', { bases: measured('aba') }, 'node "a" has two bases'],
    ['invalid-basis', { bases: measured('ab', basis('ZX')) }, 'the basis of node "a"'],
    ['invalid-basis', { bases: measured('ab', { plane: 'XY', angle: 1 }) }, 'the basis of node "a"'],
    ['unknown-node', { bases: measured('z') }, '"z" has a basis but is not a node'],
    ['unknown-node', { cliffords: [['z', cliffords.h]] }, '"z" has a Clifford but is not a node'],
    ['duplicate-clifford', { cliffords: measured('aa', cliffords.h) }, 'node "a" has two Cliffords'],
    ['invalid-clifford', { cliffords: [['a', 'h']] }, 'node "a" has "h", which is not a local Clifford'],
  ])('fails with %s (%#)', (kind, change, message) => {
    const { left } = graphs.openGraph({ ...LINE, ...change });
    expect(left).toMatchObject({ kind, part: Object.keys(change)[0], message: expect.stringContaining(message) });
  });
});

it.each([
  ['input-node', graphs.localComplement(line, 0)],
  ['input-node', graphs.pivot(line, 1, 0)],
  ['not-an-edge', graphs.pivot(line, 1, 1)],
  ['unknown-node', graphs.pivot(line, 1, 3)],
  ['unknown-node', graphs.addClifford(line, 0.5, cliffords.h)],
  ['unknown-node', graphs.dropCliffords(line, [-1])],
  ['invalid-clifford', graphs.addClifford(line, 0, 't')],
  ['width-mismatch', graphs.compose(line, graphs.tensor(line, line).graph)],
  ['invalid-joint', graphs.compose(line, line, [[1, 0]])],
  ['invalid-joint', graphs.compose(line, line, [[2, 2]])],
])('an impossible change fails with %s (%#)', (kind, result) => {
  expect(result.left.kind).toBe(kind);
});

describe('flow', () => {
  it('runs along a line, whose X measurements Pauli flow takes in one round', () => {
    expect(graphs.findFlow(line).value).toEqual({
      kind: 'causal',
      corrections: [[1], [2], []],
      layers: [[0], [1], [2]],
    });
    expect(graphs.findPauliFlow(line).value.layers).toEqual([[0, 1], [2]]);
  });

  it('is a gflow where every output has two neighbours or more, and their rows are independent', () => {
    const graph = build({ nodes: 'abcxyz', edges: pairs('ax bx by cy az bz cz'), inputs: 'abc', outputs: 'xyz' });
    expect(graphs.findFlow(graph).value).toMatchObject({ kind: 'gflow', layers: [range(3), [3, 4, 5]] });
  });

  it('takes a local Clifford on a measured node as a change of basis', () => {
    const leaf = { nodes: 'ab', edges: pairs('ab'), inputs: 'b', outputs: 'b', bases: measured('a') };
    expect(graphs.findFlow(build(leaf))._tag).toBe('None');
    expect(graphs.findFlow(build({ ...leaf, cliffords: [['a', cliffords.h]] })).value.corrections).toEqual([[0], []]);
  });

  it('of the empty graph has no rounds', () => {
    expect(graphs.findFlow(build({ nodes: [], edges: [] })).value.layers).toEqual([[]]);
  });

  it.each(['findCausalFlow', 'findGflow', 'findPauliFlow'])(
    'by %s goes column by column on a grid of 10,000',
    (find) => {
      const nodes = range(10_000);
      const graph = build({
        nodes,
        edges: nodes.flatMap((v) => [v % 10 < 9 && [v, v + 1], v >= 10 && [v - 10, v]].filter(Boolean)),
        inputs: nodes.slice(0, 10),
        outputs: nodes.slice(-10),
        bases: measured(nodes.slice(0, -10)),
      });
      const flow = orThrow(graphs.checkFlow(graph, graphs[find](graph).value));
      expect(flow.layers).toEqual(range(1000).map((column) => nodes.slice(10 * column, 10 * column + 10)));
    },
  );

  it.each([
    ['kind', undefined, { kind: 'flow' }, 'flow is not a kind of flow'],
    ['layers', undefined, { layers: [] }, 'the last layer must hold the outputs'],
    ['layers', 1, { layers: [[0], [2]] }, 'node 1 is in no layer'],
    ['layers', 0, { layers: [[0], [0, 1], [2]] }, 'node 0 is in the layers twice'],
    ['layers', 7, { layers: [[7]] }, 'not in the graph'],
    ['layers', 1, { layers: [[0], [1, 2]] }, 'just the outputs'],
    ['correction-set', undefined, { corrections: [] }, '0 correction sets for 3 nodes'],
    ['correction-set', 2, { corrections: [[1], [2], [1]] }, 'must be empty'],
    ['correction-set', 0, { corrections: [[3], [2], []] }, 'which is no node'],
    ['correction-set', 0, { corrections: [[1, 1], [2], []] }, 'ascending and distinct'],
    ['input', 1, { corrections: [[1], [0], []] }, 'node 1 is corrected by node 0, which is an input'],
    ['causal', 0, { corrections: [[1, 2], [2], []] }, 'exactly one node'],
    ['own-correction', 0, { corrections: [[2], [2], []] }, 'must act on it as Z, not I'],
    ['order', 0, { layers: [[0, 1], [2]] }, 'node 0 is corrected with X on node 1, which is not in a later layer'],
  ])('that breaks the condition %s is refused at node %s (%#)', (condition, node, change, message) => {
    const { left } = graphs.checkFlow(line, { ...graphs.findCausalFlow(line).value, ...change });
    expect(left).toMatchObject({ condition, node, message: expect.stringContaining(message) });
  });
});

describe('an open graph in JSON', () => {
  const VERSION_1 = {
    format: 'zxfold',
    kind: 'open-graph',
    version: 1,
    nodes: 2,
    inputs: [0],
    outputs: [1],
    edges: [[0, 1]],
    bases: [{ node: 0, plane: 'XY', angle: { pi: '1/4' } }],
    cliffords: [{ node: 1, clifford: '+Z+X' }],
  };
  const read = (change) => graphs.parseJson(JSON.stringify({ ...VERSION_1, ...change }));

  it('reads and writes version 1', () => {
    expect(read({}).right).toMatchObject({ bases: [basis('XY', pi(1, 4)), null], cliffords: ['+X+Z', '+Z+X'] });
    expect(JSON.parse(graphs.toJson(read({}).right))).toEqual(VERSION_1);
  });

  it.each([
    ['$.nodes', { nodes: 2 ** 40 }],
    ['$.edges[0]', { edges: [[0]] }],
    ['$.edges', { edges: [[0, 2]] }],
    ['$.inputs', { inputs: [0, 0] }],
    ['$.bases[0].plane', { bases: [{ node: 0, plane: 'ZX', angle: {} }] }],
  ])('is refused at %s', (path, change) => {
    expect(read(change).left.path).toBe(path);
  });
});
