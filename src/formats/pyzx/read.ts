import type * as E from 'fp-ts/lib/Either.js';
import * as Angles from '../../math/angle.js';
import type { Diagram, Position } from '../../zx/diagram.js';
import * as Scalars from '../../zx/scalar.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { readJson } from '../json/envelope.js';
import type { JsonError, JsonOptions } from '../json/envelope.js';
import type { ParseError } from '../source.js';
import { clipped } from '../text.js';
import { decodeLabel, edgeKinds, fromTheTop, nodeKinds, notGrounded, toDiagram, typeNames } from './graph.js';
import type { Edge, Graph, Node } from './graph.js';
import { decodePhase } from './phase.js';
import { decodeFlag, decodeScalar } from './scalar.js';

/** The options of `parsePyzx`. */
export interface ParsePyzxOptions extends JsonOptions {
  /** With `false`, the file's scalar is ignored. */
  readonly scalar?: boolean;
}

const numbered =
  <A>(choices: readonly (A | undefined)[], noun: string): Decoder<A> =>
  (json) =>
    choices[D.natural(json)] ?? D.expected(`${noun} from ${choices[0] ? 0 : 1} to ${choices.length - 1}`, json);

const position =
  (up: 1 | -1): Decoder<Position | null> =>
  (json) => {
    if (json === undefined) return null;
    const pair = D.array(D.number)(json);
    return pair.length === 2 ? { qubit: up * pair[1] + 0, row: pair[0] } : D.expected('two coordinates', json);
  };

const phaseIn = (json: unknown, key: string): Node['phase'] =>
  D.field(json, key, D.optional(decodePhase)) ?? Angles.zero;

/** A field of an object that may be absent altogether. */
const inside = <A>(json: unknown, outer: string, decode: Decoder<A>): A =>
  D.field(json, outer, (part) => decode(part ?? {}));

function versionTwo(json: unknown): Graph {
  D.field(json, 'version', (version) => version === 2 || D.expected("version 2 of PyZX's format", version));
  const byId = new Map<number, Node>();
  const vertex: Decoder<void> = (each) => {
    const id = D.field(each, 'id', D.natural);
    if (byId.has(id)) D.refuse(`two vertices have the id ${id}`, '.id');
    D.field(each, 'is_ground', notGrounded);
    const kind = D.field(each, 't', numbered(nodeKinds, 'a vertex type'));
    const label = inside(each, 'data', (data) => {
      if (kind === 'z-box') return D.field(data, 'label', decodeLabel);
      return kind === 'h-box' && 'label' in D.record(data)
        ? D.refuse('an H-box takes a phase, not a label', '.label')
        : undefined;
    });
    byId.set(id, {
      kind,
      label,
      phase: phaseIn(each, 'phase'),
      position: D.field(each, 'pos', position(1)),
      path: `.vertices[${byId.size}]`,
    });
  };
  D.field(json, 'vertices', D.array(vertex));
  const node: Decoder<Node> = (id) => byId.get(D.natural(id)) ?? D.expected('the id of a vertex', id);
  const edge: Decoder<Edge> = (each) =>
    Array.isArray(each) && each.length === 3
      ? { from: node(each[0]), to: node(each[1]), kind: numbered(edgeKinds, 'an edge type')(each[2]) }
      : D.expected('an edge: two vertices and a type', each);
  const [inputs, outputs] = ['inputs', 'outputs'].map((side) => D.field(json, side, D.optional(D.array(node))) ?? []);
  return { nodes: [...byId.values()], edges: D.field(json, 'edges', D.array(edge)), inputs, outputs };
}

/** Quantomatic's form, in which a Hadamard wire is a node between two edges. */
function qgraph(json: unknown): Graph {
  const byName = new Map<string, Node>();
  const hadamards = new Map<Node, Node[]>();
  const sides = { input: new Map<Node, number>(), output: new Map<Node, number>() };
  const eachOf = (table: string, visit: (each: unknown, name: string, path: string) => void): void =>
    inside(json, table, (entries) => {
      for (const name of Object.keys(D.record(entries)))
        D.field(entries, name, (each) => visit(each, name, `.${table}.${clipped(name)}`));
    });
  const add = (each: unknown, name: string, fields: Omit<Node, 'position'>): Node => {
    if (byName.has(name)) D.refuse('two vertices have this name');
    const node = { ...fields, position: inside(each, 'annotation', (notes) => D.field(notes, 'coord', position(-1))) };
    byName.set(name, node);
    return node;
  };
  eachOf('bang_boxes', () => D.refuse('a !-box stands for a family of diagrams; expand it first'));
  eachOf('node_vertices', (each, name, path) => {
    const { kind, phase, isEdge } = inside(each, 'data', (data) => {
      D.field(data, 'ground', notGrounded);
      const type = D.field(data, 'type', D.optional(D.oneOf(Object.values(typeNames), 'vertex type')));
      const kind = nodeKinds.find((known) => known !== 'boundary' && typeNames[known] === type) ?? 'z';
      return { kind, phase: phaseIn(data, 'value'), isEdge: kind === 'h-box' && D.field(data, 'is_edge', decodeFlag) };
    });
    const label =
      kind === 'z-box' ? inside(each, 'annotation', (notes) => D.field(notes, 'label', decodeLabel)) : undefined;
    const node = add(each, name, { kind, phase, label, path });
    if (isEdge) hadamards.set(node, []);
  });
  eachOf('wire_vertices', (each, name, path) => {
    const node = add(each, name, { kind: 'boundary', phase: Angles.zero, path });
    for (const side of ['input', 'output'] as const) {
      // The oldest files say only whether a boundary is on a side, and leave the order to the drawing.
      const place: Decoder<number> = (given) =>
        typeof given === 'number' ? D.natural(given) : decodeFlag(given) ? 0 : -1;
      const found = inside(each, 'annotation', (notes) => D.field(notes, side, place));
      if (found >= 0) sides[side].set(node, found);
    }
  });

  const nodes = [...byName.values()].filter((node) => !hadamards.has(node));
  const edges: Edge[] = [];
  const named: Decoder<Node> = (name) => byName.get(D.string(name)) ?? D.expected('the name of a vertex', name);
  const edge = (each: unknown): void => {
    const [from, to] = [D.field(each, 'src', named), D.field(each, 'tgt', named)];
    const [before, after] = [hadamards.get(from), hadamards.get(to)];
    if (before && after) {
      const joint: Node = { ...from, kind: 'z', phase: Angles.zero };
      for (const list of [nodes, before, after]) list.push(joint);
    } else if (before) before.push(to);
    else if (after) after.push(from);
    else edges.push({ from, to, kind: D.record(each).type === 'w_io' ? 'w-io' : 'plain' });
  };
  eachOf('undir_edges', edge);
  eachOf('dir_edges', edge);
  for (const [{ path }, ends] of hadamards) {
    if (ends.length !== 2) D.refuse(`a Hadamard on a wire needs two edges, and this has ${ends.length}`, path);
    edges.push({ from: ends[0], to: ends[1], kind: 'hadamard' });
  }
  const [inputs, outputs] = [sides.input, sides.output].map((side) =>
    [...side].sort(([a, j], [b, k]) => j - k || fromTheTop(a, b)).map(([node]) => node),
  );
  return { nodes, edges, inputs, outputs };
}

/** Reads what PyZX's `to_json` writes, in version 2 or the older .qgraph form. */
export function parsePyzx(text: string, options: ParsePyzxOptions = {}): E.Either<ParseError | JsonError, Diagram> {
  const decode: Decoder<Diagram> = (json) => {
    const fields = D.record(json);
    const old = 'node_vertices' in fields || 'wire_vertices' in fields;
    if (!old && !('vertices' in fields))
      D.refuse('this is not a PyZX graph: it has neither "vertices" nor "node_vertices"');
    const graph = old ? qgraph(json) : versionTwo(json);
    return toDiagram(graph, options.scalar === false ? Scalars.one : D.field(json, 'scalar', decodeScalar));
  };
  return readJson(decode, text, options);
}
