import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../failure.js';
import type { Failure } from '../failure.js';
import { planes } from './basis.js';
import { nodesOf, signalsOf } from './command.js';
import type { Command } from './command.js';
import { isLocalClifford } from './local-clifford.js';

/** Commands, in the order in which they run. It stands for a map from inputs to outputs, up to a phase in each branch. */
export interface Pattern {
  readonly kind: 'pattern';
  /** The node of each qubit at the start, and at the end. A node may be both. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly commands: readonly Command[];
}

/** A pattern's input and output nodes. */
export interface Ends {
  readonly inputs?: readonly number[];
  /** By default, the nodes that are never measured, in the order in which they appear. */
  readonly outputs?: readonly number[];
}

/** Why a pattern cannot run. */
export interface InvalidPattern extends Failure<'invalid-pattern'> {
  /** The index of the command at fault, if it is one. */
  readonly command?: number;
}

/** Nodes are numbered below this, so that arrays can be indexed by them. */
export const MOST_NODES = 2 ** 24;

const isNode = (node: number): boolean => Number.isInteger(node) && node >= 0 && node < MOST_NODES;

const NOT_A_NODE = `is not a whole number below ${MOST_NODES}`;

/** Why the command cannot run now, as the rest of a sentence that starts with it. */
function faultOf(command: Command, live: ReadonlySet<number>, measured: ReadonlySet<number>): string | undefined {
  if (!['N', 'E', 'M', 'X', 'Z', 'C'].includes(command.kind)) return 'is not a kind of command';
  for (const node of nodesOf(command)) {
    if (!isNode(node)) return `names ${node}, which ${NOT_A_NODE}`;
    if (measured.has(node)) return `uses node ${node}, which is already measured`;
    if (command.kind === 'N' && live.has(node)) return `prepares node ${node}, which already exists`;
    if (command.kind !== 'N' && !live.has(node)) return `uses node ${node}, which is no input and is not yet prepared`;
  }
  for (const nodes of signalsOf(command)) {
    for (let k = 0; k < nodes.length; k++) {
      if (!measured.has(nodes[k])) return `reads the outcome of node ${nodes[k]}, which is not yet measured`;
      if (k > 0 && nodes[k - 1] >= nodes[k]) return 'has a domain whose nodes are not ascending and distinct';
    }
  }
  const plane = command.kind === 'M' ? command.basis.plane : command.kind === 'N' ? command.state.plane : 'XY';
  if (!planes.includes(plane)) return `has the plane ${plane}: choose from ${planes.join(', ')}`;
  if (command.kind === 'C' && !isLocalClifford(command.clifford)) return 'does not hold a one-qubit Clifford';
  return command.kind === 'E' && command.nodes[0] === command.nodes[1] ? 'entangles a node with itself' : undefined;
}

/** A pattern that the caller vouches for, from lists that it hands over: nothing is checked or copied. */
export const assemblePattern = (
  inputs: readonly number[],
  outputs: readonly number[],
  commands: readonly Command[],
): Pattern =>
  Object.freeze({
    kind: 'pattern',
    inputs: Object.freeze(inputs),
    outputs: Object.freeze(outputs),
    commands: Object.freeze(commands),
  });

/** The pattern, if it can run. */
export function tryPattern(
  { inputs = [], outputs }: Ends,
  given: Iterable<Command>,
): E.Either<InvalidPattern, Pattern> {
  const refuse = (message: string, command?: number): E.Either<InvalidPattern, never> =>
    E.left({ kind: 'invalid-pattern', message, command });
  const [live, measured, commands] = [new Set<number>(), new Set<number>(), [...given]];
  for (const node of inputs) {
    if (!isNode(node) || live.has(node))
      return refuse(`input ${node} ${isNode(node) ? 'is listed twice' : NOT_A_NODE}`);
    live.add(node);
  }
  for (const [index, command] of commands.entries()) {
    const fault = faultOf(command, live, measured);
    if (fault !== undefined)
      return refuse(`command ${index}: ${command.kind}(${nodesOf(command).join(', ')}) ${fault}`, index);
    if (command.kind === 'N') live.add(command.node);
    if (command.kind === 'M' && live.delete(command.node)) measured.add(command.node);
  }
  const ends = [...(outputs ?? live)];
  for (const [k, node] of ends.entries()) {
    if (live.delete(node)) continue;
    const why = measured.has(node)
      ? 'is measured'
      : ends.indexOf(node) < k
        ? 'is listed twice'
        : 'is no input and is never prepared';
    return refuse(`output ${node} ${why}`);
  }
  for (const node of live) return refuse(`node ${node} is neither measured nor an output`);
  return E.right(assemblePattern([...inputs], ends, commands));
}

/** As `tryPattern`, but throws a `ZxfoldError` that names the command which cannot run. */
export const pattern = (ends: Ends, commands: Iterable<Command>): Pattern => orThrow(tryPattern(ends, commands));
