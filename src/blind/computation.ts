import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Circuit } from '../circuit/circuit.js';
import type { Failure } from '../failure.js';
import * as Angles from '../math/angle.js';
import type { Basis } from '../pattern/basis.js';
import { signal } from '../pattern/command.js';
import type { Command, Signal } from '../pattern/command.js';
import { gateNamesOf } from '../pattern/local-clifford.js';
import type { OpenGraph } from '../pattern/open-graph.js';
import type { Pattern } from '../pattern/pattern.js';
import { circuitToPattern } from '../synthesize/patterns/from-circuit.js';
import { graphToPattern } from '../synthesize/patterns/from-graph.js';
import { GraphStateBuilder } from './builder.js';
import type { AdaptiveAngle, Wire } from './builder.js';
import { colouring } from './colouring.js';

/** A graph state on the nodes 0, 1, …, all measured in XY. Only `neighbours` and `order` are told to the server. */
export interface Computation {
  readonly kind: 'blind-computation';
  readonly neighbours: readonly (readonly number[])[];
  readonly order: readonly number[];
  /** For each node. */
  readonly angles: readonly AdaptiveAngle[];
  /** For each node. Those of one colour are the traps of a test round. */
  readonly colours: readonly number[];
  /** An input bit 1 adds π to its node's angle. */
  readonly inputs: readonly number[];
  /** The nodes whose outcomes are the result. */
  readonly outputs: readonly number[];
}

/** In Z, a bit is |0⟩ or |1⟩, as in a circuit. In X it is |+⟩ or |−⟩, as in the paper, which saves a node for each. */
export interface ComputationOptions {
  /** By default Z. */
  readonly inputBasis?: 'Z' | 'X';
  /** By default Z. */
  readonly outputBasis?: 'Z' | 'X';
}

/** The pads are multiples of π/4, so the server could read off what an angle has beyond one. */
function leakOf(command: Command, index: number): Failure<'unbound-symbol' | 'leaking-angle'> | undefined {
  if (command.kind !== 'M' && command.kind !== 'N') return undefined;
  const { angle } = command.kind === 'M' ? command.basis : command.state;
  if (Angles.octant(angle) >= 0) return undefined;
  const where = `command ${index}: ${command.kind}(${command.node}) has the angle ${Angles.format(angle)}`;
  return Angles.isSymbolic(angle)
    ? { kind: 'unbound-symbol', message: `${where}: bind ${Angles.symbols(angle).join(', ')} first` }
    : { kind: 'leaking-angle', message: `${where}, which the server would see: only multiples of π/4 can be hidden` };
}

/** H takes the angle α of YZ to −α in XY, and S takes XZ to YZ. */
const angleInXY = ({ plane, angle }: Basis): number => (plane === 'XY' ? 1 : -1) * Angles.octant(angle);

function build(pattern: Pattern, { inputBasis, outputBasis }: Required<ComputationOptions>): Computation {
  const graph = new GraphStateBuilder();
  const wires: Wire[] = [];
  const measuredAs: number[] = [];
  const renamed = (nodes: Signal): Signal => signal(nodes.map((node) => measuredAs[node]));

  const inputs = pattern.inputs.map((node) => (wires[node] = graph.prepare()).node);
  if (inputBasis === 'Z') for (const node of pattern.inputs) graph.gate(wires[node], 'h');
  for (const command of pattern.commands) {
    switch (command.kind) {
      case 'N': {
        const wire = (wires[command.node] = graph.prepare(angleInXY(command.state)));
        if (command.state.plane !== 'XY') graph.gate(wire, 'h');
        if (command.state.plane === 'XZ') graph.gate(wire, 'sdg');
        break;
      }
      case 'E':
        graph.cz(wires[command.nodes[0]], wires[command.nodes[1]]);
        break;
      case 'X':
      case 'Z':
        graph.correct(wires[command.node], command.kind === 'X' ? 'x' : 'z', renamed(command.domain));
        break;
      case 'C':
        for (const name of gateNamesOf(command.clifford)) graph.gate(wires[command.node], name);
        break;
      case 'M': {
        const wire = wires[command.node];
        graph.correct(wire, 'x', renamed(command.s));
        graph.correct(wire, 'z', renamed(command.t));
        if (command.basis.plane === 'XZ') graph.gate(wire, 's');
        if (command.basis.plane !== 'XY') graph.gate(wire, 'h');
        measuredAs[command.node] = graph.measure(wire, angleInXY(command.basis));
      }
    }
  }
  const outputs = pattern.outputs.map((node) => {
    if (outputBasis === 'Z') graph.gate(wires[node], 'h');
    return graph.measure(wires[node]);
  });

  const { order, angles } = graph;
  const neighbours = graph.neighbours.map((others) => [...others].sort((a, b) => a - b));
  return { kind: 'blind-computation', neighbours, order, angles, colours: colouring(neighbours), inputs, outputs };
}

const asPattern = (source: Circuit | OpenGraph | Pattern): E.Either<Failure, Pattern> =>
  source.kind === 'pattern'
    ? E.right(source)
    : source.kind === 'open-graph'
      ? graphToPattern(source)
      : circuitToPattern(source);

/** What the client needs to delegate a Clifford+T circuit, an open graph with flow or a pattern, from bits to bits. */
export function computation(
  source: Circuit | OpenGraph | Pattern,
  { inputBasis = 'Z', outputBasis = 'Z' }: ComputationOptions = {},
): E.Either<Failure, Computation> {
  for (const basis of [inputBasis, outputBasis])
    if (!['Z', 'X'].includes(basis))
      return E.left({ kind: 'invalid-option', message: `bits are in the basis Z or X, not ${basis}` });
  return pipe(
    asPattern(source),
    E.flatMap((pattern): E.Either<Failure, Computation> => {
      const leak = pattern.commands.map(leakOf).find((failure) => failure);
      return leak ? E.left(leak) : E.right(build(pattern, { inputBasis, outputBasis }));
    }),
  );
}
