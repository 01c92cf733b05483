/** A graph as either of PyZX's forms describes it, and the diagram that it means. */
import { counted } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as Q from '../../math/rational.js';
import { isWKind, tryDiagram } from '../../zx/diagram.js';
import type { Diagram, Position, Wire } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import type { Scalar } from '../../zx/scalar.js';
import { weight } from '../../zxw/weight.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { decodePhase } from './phase.js';
import { decodeComplex, decodeFlag, PYTHON_COMPLEX } from './scalar.js';

/** In the order of PyZX's numbers for them. */
export const nodeKinds = ['boundary', 'z', 'x', 'h-box', 'w-input', 'w-output', 'z-box'] as const;
export const edgeKinds = [undefined, 'plain', 'hadamard', 'w-io'] as const;

/** What the older form calls the kinds of node. */
export const typeNames = {
  z: 'Z',
  x: 'X',
  'h-box': 'hadamard',
  'w-input': 'W_input',
  'w-output': 'W_output',
  'z-box': 'Z_box',
} as const;

export interface Node {
  readonly kind: (typeof nodeKinds)[number];
  readonly phase: Angle;
  readonly position: Position | null;
  /** A Z box is a Z spider with this number in place of e^(i·phase). */
  readonly label?: Complex;
  /** Where the file has it, for errors. */
  readonly path: string;
}

export interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly kind: NonNullable<(typeof edgeKinds)[number]>;
}

export interface Graph {
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
  readonly inputs: readonly Node[];
  readonly outputs: readonly Node[];
}

export const notGrounded: Decoder<void> = (json) => {
  if (decodeFlag(json)) D.refuse('a grounded vertex makes a channel, and a diagram here is a linear map');
};

/** PyZX prints a fraction that labels a box as it prints a phase. */
export const decodeLabel: Decoder<Complex> = (json) => {
  if (json === undefined) return C.one;
  if (typeof json !== 'string' || PYTHON_COMPLEX.test(json)) return decodeComplex(json);
  const { pi, radians, terms } = decodePhase(json);
  const value = Q.toNumber(pi) + radians / Math.PI;
  return terms.length === 0 && Number.isFinite(value)
    ? C.of(value)
    : D.expected('a number as the label of a Z box', json);
};

function neighboursIn({ nodes, edges }: Graph): Map<Node, Node[]> {
  const neighbours = new Map(nodes.map((node): [Node, Node[]] => [node, []]));
  for (const { from, to } of edges) {
    neighbours.get(from)?.push(to);
    neighbours.get(to)?.push(from);
  }
  return neighbours;
}

/** Where the file names no inputs or outputs, a boundary to the left of its neighbour is an input, as in PyZX. */
function sidesOf(graph: Graph, neighbours: ReadonlyMap<Node, readonly Node[]>): (readonly Node[])[] {
  const listed = new Set<Node>();
  for (const node of [...graph.inputs, ...graph.outputs]) {
    if (node.kind !== 'boundary') D.refuse('this vertex is an input or output, but not a boundary', node.path);
    if (listed.has(node)) D.refuse('this boundary is listed twice among the inputs and outputs', node.path);
    listed.add(node);
  }
  const [inputs, outputs]: Node[][] = [[], []];
  for (const node of graph.nodes.filter(({ kind }) => kind === 'boundary')) {
    const ends = neighbours.get(node) ?? [];
    if (ends.length !== 1) D.refuse(`a boundary needs exactly one wire, and this has ${ends.length}`, node.path);
    if (listed.has(node)) continue;
    const lead = listed.size === 0 && node.position && ends[0].position ? ends[0].position.row - node.position.row : 0;
    if (lead === 0) D.refuse('this boundary is neither an input nor an output', node.path);
    (lead > 0 ? inputs : outputs).push(node);
  }
  return listed.size > 0 ? [graph.inputs, graph.outputs] : [inputs.sort(fromTheTop), outputs.sort(fromTheTop)];
}

export const fromTheTop = (a: Node, b: Node): number => (a.position?.qubit ?? 0) - (b.position?.qubit ?? 0);

/** The nodes in the file's order, but with each W output straight after its input. */
function inOrder({ nodes, edges }: Graph, neighbours: ReadonlyMap<Node, readonly Node[]>): Node[] {
  const partners = new Map<Node, Node>();
  for (const { from, to } of edges.filter(({ kind }) => kind === 'w-io')) {
    if (!isW(from) || !isW(to) || from.kind === to.kind || partners.has(from) || partners.has(to)) {
      D.refuse('a W edge joins one W input to one W output', from.path);
    }
    partners.set(from, to).set(to, from);
  }
  return nodes.flatMap((node) => {
    if (!isW(node)) return [node];
    const partner = partners.get(node) ?? D.refuse('this half of a W node has no W edge to the other half', node.path);
    const legs = (neighbours.get(node)?.length ?? 0) - 1;
    if (node.kind === 'w-output') return [];
    return legs === 1
      ? [node, partner]
      : D.refuse(`a W input needs one leg, and this has ${counted(legs, 'leg')}`, node.path);
  });
}

const isW = ({ kind }: Node): boolean => kind !== 'z-box' && isWKind(kind);

export function toDiagram(graph: Graph, given: Scalar): Diagram {
  for (const { kind, phase, path } of graph.nodes) {
    const phased = kind === 'z' || kind === 'x' || kind === 'h-box';
    if (!phased && !Angles.isZero(Angles.modulo(phase))) D.refuse(`a ${kind} cannot have a phase`, path);
  }
  const neighbours = neighboursIn(graph);
  const nodes = inOrder(graph, neighbours);
  const numbers = new Map(nodes.map((node, v) => [node, v]));
  const numberOf = (node: Node): number => numbers.get(node) ?? -1;
  const [inputs, outputs] = sidesOf(graph, neighbours).map((side) => side.map(numberOf));
  const wires = graph.edges.map(({ from, to, kind }): Wire => [
    numberOf(from),
    numberOf(to),
    kind === 'w-io' ? 'plain' : kind,
  ]);
  const vertices = nodes.map(({ kind, phase, position }) => ({ kind: kind === 'z-box' ? 'z' : kind, phase, position }));
  let scalar = given;
  nodes.forEach(({ label, position }, v) => {
    if (!label) return;
    const size = C.abs(label);
    const unit = Math.abs(size - 1) < 1e-14;
    vertices[v].phase = Angles.radians(C.arg(label) + (unit ? 0 : Math.PI / 2));
    if (unit) return;
    // The state X(2·atan r) is a multiple of |0⟩ − i·r·|1⟩.
    wires.push([v, vertices.push({ kind: 'x', phase: Angles.radians(2 * Math.atan(size)), position }) - 1]);
    scalar = Scalars.multiply(scalar, weight(C.polar(-Math.atan(size), Math.hypot(1, size) * Math.SQRT1_2)));
  });
  const result = tryDiagram({ vertices, wires, inputs, outputs, scalar });
  return result._tag === 'Right' ? result.right : D.refuse(result.left.message);
}
