import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../failure.js';
import { basis, planes } from '../../pattern/basis.js';
import { openGraph } from '../../pattern/graph/build.js';
import { cliffords, localCliffords } from '../../pattern/local-clifford.js';
import { edgesOf } from '../../pattern/open-graph.js';
import type { OpenGraph } from '../../pattern/open-graph.js';
import type { ParseError } from '../source.js';
import { decodeAngle, encodeAngle } from './angle.js';
import * as D from './decoder.js';
import type { Decoder } from './decoder.js';
import { readDocument, writeDocument } from './envelope.js';
import type { Codec, JsonError, JsonOptions } from './envelope.js';

const nodeList = D.array(D.natural);

const edge: Decoder<[number, number]> = (json) => {
  const ends = nodeList(json);
  return ends.length === 2 ? [ends[0], ends[1]] : D.refuse(`an edge has 2 ends, not ${ends.length}`);
};

const fields = D.object({
  nodes: D.natural,
  inputs: nodeList,
  outputs: nodeList,
  edges: D.array(edge),
  bases: D.array(D.object({ node: D.natural, plane: D.oneOf(planes, 'plane'), angle: decodeAngle })),
  cliffords: D.optional(D.array(D.object({ node: D.natural, clifford: D.oneOf(localCliffords, 'local Clifford') }))),
});

const openGraphCodec: Codec<OpenGraph> = {
  kind: 'open-graph',
  version: 1,
  encode: (graph) => ({
    nodes: graph.neighbours.length,
    inputs: graph.inputs,
    outputs: graph.outputs,
    edges: edgesOf(graph),
    bases: graph.bases.flatMap((at, node) => (at ? [{ node, plane: at.plane, angle: encodeAngle(at.angle) }] : [])),
    cliffords: graph.cliffords.flatMap((clifford, node) => (clifford === cliffords.id ? [] : [{ node, clifford }])),
  }),
  decode: (json) => {
    const given = fields(json);
    // Checked first, so that a short file cannot ask for a vast graph.
    const described = given.bases.length + given.outputs.length;
    if (given.nodes > described)
      D.refuse(
        `the graph has ${counted(given.nodes, 'node')}, but bases and outputs cover only ${described}`,
        '.nodes',
      );
    const built = openGraph({
      ...given,
      nodes: Array.from({ length: given.nodes }, (_, node) => node),
      bases: given.bases.map(({ node, plane, angle }) => [node, basis(plane, angle)]),
      cliffords: given.cliffords?.map(({ node, clifford }) => [node, clifford]),
    });
    return E.isRight(built) ? built.right.graph : D.refuse(built.left.message, `.${built.left.part}`);
  },
};

/** An open graph in zxfold's JSON. */
export const graphToJson = (graph: OpenGraph): string => writeDocument(openGraphCodec, graph);

/** Reads an open graph in zxfold's JSON. */
export const parseGraphJson = (text: string, options?: JsonOptions): E.Either<ParseError | JsonError, OpenGraph> =>
  readDocument(openGraphCodec, text, options);
