import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { wiresOf } from '../../zx/diagram.js';
import type { Diagram, Vertex } from '../../zx/diagram.js';
import type { Json } from '../json/decoder.js';
import { clipped, printable } from '../text.js';
import { edgeKinds, nodeKinds, typeNames } from './graph.js';
import type { Edge } from './graph.js';
import { encodePhase, isPyzxName } from './phase.js';
import { asSimpleGraph, layOut } from './prepare.js';
import { encodeScalar } from './scalar.js';

/** The options of `writePyzx`. */
export interface WritePyzxOptions {
  /**
   * `qgraph` by default: it is the one form from which PyZX 0.9 reads back inputs, outputs and scalar. `version-2` is
   * what PyZX writes, and keeps parallel wires and self-loops as they are.
   */
  readonly form?: 'qgraph' | 'version-2';
  /** With `false`, the scalar is left out. */
  readonly scalar?: boolean;
}

type Fields = Record<string, Json | undefined>;

const phaseOf = ({ phase }: Vertex): string | undefined => (Angles.isZero(phase) ? undefined : encodePhase(phase));

/** Of the plain wires between the halves of a W node, the first is the node's own. */
const edgesOf = (diagram: Diagram): [number, number, Edge['kind']][] =>
  wiresOf(diagram).map(([from, to, kind], k, wires) => {
    const repeated = k > 0 && wires[k - 1][0] === from && wires[k - 1][1] === to;
    const inner = kind === 'plain' && to === from + 1 && diagram.vertices[from]?.kind === 'w-input' && !repeated;
    return [from, to, inner ? 'w-io' : kind];
  });

function versionTwo(diagram: Diagram): Fields {
  const positions = layOut(diagram);
  const edges = edgesOf(diagram);
  const simple = new Set(edges.flatMap(([from, to]) => (from === to ? [] : `${from} ${to}`))).size === edges.length;
  return {
    version: 2,
    backend: simple ? 'simple' : 'multigraph',
    auto_simplify: simple ? undefined : false,
    inputs: diagram.inputs,
    outputs: diagram.outputs,
    vertices: diagram.vertices.flatMap((v, id) =>
      v ? [{ id, t: nodeKinds.indexOf(v.kind), pos: [positions[id].row, positions[id].qubit], phase: phaseOf(v) }] : [],
    ),
    edges: edges.map(([from, to, kind]) => [from, to, edgeKinds.indexOf(kind)]),
  };
}

function qgraph(diagram: Diagram): Fields {
  const positions = layOut(diagram);
  const [boundaries, nodes, edges]: Fields[] = [{}, {}, {}];
  const [inputs, outputs] = [diagram.inputs, diagram.outputs].map((side) => new Map(side.map((v, k) => [v, k])));
  diagram.vertices.forEach((v, id) => {
    const coord = [positions[id].row, -positions[id].qubit];
    if (v?.kind === 'boundary') {
      boundaries[`v${id}`] = { annotation: { boundary: true, coord, input: inputs.get(id), output: outputs.get(id) } };
    } else if (v) {
      const data = { type: typeNames[v.kind], value: phaseOf(v), is_edge: v.kind === 'h-box' ? 'false' : undefined };
      nodes[`v${id}`] = { annotation: { coord }, data };
    }
  });
  edgesOf(diagram).forEach(([from, to, kind], k) => {
    const [a, b] = [positions[from], positions[to]];
    edges[`e${k}`] = {
      src: `v${from}`,
      tgt: kind === 'hadamard' ? `h${k}` : `v${to}`,
      type: kind === 'w-io' ? 'w_io' : undefined,
    };
    if (kind !== 'hadamard') return;
    const coord = [(a.row + b.row) / 2, -(a.qubit + b.qubit) / 2];
    nodes[`h${k}`] = { annotation: { coord }, data: { type: 'hadamard', is_edge: 'true' } };
    edges[`f${k}`] = { src: `h${k}`, tgt: `v${to}` };
  });
  return { wire_vertices: boundaries, node_vertices: nodes, undir_edges: edges };
}

/** JSON for PyZX's `Graph.from_json`, with the diagram's tensor. */
export function writePyzx(
  diagram: Diagram,
  { form = 'qgraph', scalar: withScalar = true }: WritePyzxOptions = {},
): E.Either<Failure<'cannot-write'>, string> {
  const unwritable = (message: string): E.Either<Failure<'cannot-write'>, never> =>
    E.left({ kind: 'cannot-write', message });
  const scalar = withScalar ? encodeScalar(diagram.scalar) : undefined;
  if (withScalar && !scalar) {
    return unwritable('PyZX has no form for this scalar, a sum that holds symbols; bind them, or pass `scalar: false`');
  }
  const inScalar = withScalar ? [diagram.scalar.phase, ...diagram.scalar.factors.flat()] : [];
  const symbols = new Set([...diagram.vertices.flatMap((v) => v?.phase ?? []), ...inScalar].flatMap(Angles.symbols));
  const odd = [...symbols].find((symbol) => !isPyzxName(symbol));
  if (odd !== undefined) {
    return unwritable(
      `PyZX cannot have a variable named ${printable(clipped(odd))}; bind it to a name of ASCII letters and digits`,
    );
  }
  const graph = form === 'qgraph' ? qgraph(asSimpleGraph(diagram)) : versionTwo(diagram);
  const types = Object.fromEntries([...symbols].map((symbol) => [symbol, false]));
  return E.right(`${JSON.stringify({ ...graph, variable_types: types, scalar })}\n`);
}
