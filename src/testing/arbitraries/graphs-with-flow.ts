import type fc from 'fast-check';
import { orThrow } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import { basis } from '../../pattern/basis.js';
import type { Basis } from '../../pattern/basis.js';
import { flowKinds } from '../../pattern/flow/flow.js';
import type { FlowKind } from '../../pattern/flow/flow.js';
import { openGraph } from '../../pattern/graph/build.js';
import { localComplement } from '../../pattern/graph/complement.js';
import type { OpenGraph } from '../../pattern/open-graph.js';
import { checkChoices, upTo } from './choices.js';
import { extentOf } from './extent.js';
import type { ExtentOptions } from './extent.js';
import { planned } from './planned.js';
import { chosenBy, wirePlans } from './wire-plans.js';
import type { MoveKind, WirePlan } from './wire-plans.js';

/** The options of `graphsWithFlow`. */
export interface FlowGraphOptions extends ExtentOptions {
  /** Default: `gflow`. */
  readonly flow?: FlowKind;
  /** As many inputs as outputs, so that the map is unitary. Default: false. */
  readonly square?: boolean;
}

/**
 * Wires alone give causal flow. Phase gadgets and local complementation keep gflow, and a node measured in Z keeps
 * Pauli flow wherever it is attached.
 */
const MOVES: Record<FlowKind, readonly MoveKind[]> = {
  causal: ['advance', 'advance', 'entangle'],
  gflow: ['advance', 'advance', 'entangle', 'entangle', 'gadget', 'local'],
  pauli: ['advance', 'advance', 'entangle', 'entangle', 'gadget', 'local', 'z-node'],
};

function build(plan: WirePlan): OpenGraph {
  const [nodes, inputs, outputs] = [upTo(plan.wires), upTo(plan.inputs), upTo(plan.wires)];
  const [edges, bases] = [new Map<string, [number, number]>(), new Map<number, Basis>()];
  const toggle = (a: number, b: number): void => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (a !== b && !edges.delete(key)) edges.set(key, [a, b]);
  };
  const attach = (others: readonly number[]): number => {
    for (const other of others) toggle(other, nodes.length);
    return nodes.push(nodes.length) - 1;
  };
  for (const move of plan.moves) {
    const { kind, wire, other, angle } = move;
    if (kind === 'entangle') toggle(outputs[wire], outputs[other]);
    if (kind === 'gadget') bases.set(attach(chosenBy(move, outputs)), basis('YZ', angle));
    if (kind === 'z-node') bases.set(attach(chosenBy(move, nodes)), basis('XZ', Angles.pi(move.choice >> 29)));
    if (kind === 'advance') {
      bases.set(outputs[wire], basis('XY', angle));
      outputs[wire] = attach([outputs[wire]]);
    }
  }
  const { graph } = orThrow(openGraph({ nodes, edges: edges.values(), inputs, outputs, bases }));
  return plan.moves
    .flatMap(({ kind, choice }) => (kind === 'local' ? [choice % nodes.length] : []))
    .filter((node) => node >= plan.inputs)
    .reduce((sofar, node) => orThrow(localComplement(sofar, node)), graph);
}

/** Open graphs that are built to have a flow of one kind, and often have none of a narrower kind. */
export function graphsWithFlow(options: FlowGraphOptions = {}): fc.Arbitrary<OpenGraph> {
  const { flow = 'gflow', square = false } = options;
  checkChoices('flow', [flow], flowKinds);
  return planned(wirePlans(extentOf(options, Number.MAX_SAFE_INTEGER), MOVES[flow], square), build);
}
