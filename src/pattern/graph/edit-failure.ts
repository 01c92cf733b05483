import * as E from 'fp-ts/lib/Either.js';
import { counted } from '../../failure.js';
import type { Failure } from '../../failure.js';
import type { OpenGraph } from '../open-graph.js';

/** Why a graph cannot be changed at this node. */
export interface InvalidGraphEdit extends Failure<'unknown-node' | 'invalid-clifford' | 'input-node' | 'not-an-edge'> {
  readonly node: number;
}

export type Edited = E.Either<InvalidGraphEdit, OpenGraph>;

export const unknownNode = ({ neighbours }: OpenGraph, node: number): Edited =>
  E.left({
    kind: 'unknown-node',
    node,
    message: `there is no node ${node}: the graph has ${counted(neighbours.length, 'node')}, numbered from 0`,
  });
