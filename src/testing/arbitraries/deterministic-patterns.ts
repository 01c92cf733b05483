import type fc from 'fast-check';
import { basis } from '../../pattern/basis.js';
import { C, E, M, N, NEVER, X, Z, sumOf } from '../../pattern/command.js';
import type { Command, Signal } from '../../pattern/command.js';
import { localCliffords } from '../../pattern/local-clifford.js';
import { pattern } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';
import { listOf, upTo } from './choices.js';
import type { Extent } from './extent.js';
import { planned } from './planned.js';
import { chosenBy, wirePlans } from './wire-plans.js';
import type { MoveKind, WirePlan } from './wire-plans.js';

const MOVES: readonly MoveKind[] = [
  'advance',
  'advance',
  'advance',
  'entangle',
  'entangle',
  'gadget',
  'local',
  'correct',
];

/** A live node, and the byproducts that it still carries. */
interface Carrier {
  readonly node: number;
  x: Signal;
  z: Signal;
}

function build(plan: WirePlan): Pattern {
  const commands: Command[] = [];
  let nodes = 0;
  const fresh = (): Carrier => {
    if (nodes >= plan.inputs) commands.push(N(nodes));
    return { node: nodes++, x: NEVER, z: NEVER };
  };
  const entangle = (a: Carrier, b: Carrier): void => {
    commands.push(E(a.node, b.node));
    [a.z, b.z] = [sumOf(a.z, b.x), sumOf(b.z, a.x)];
  };
  const correct = (carrier: Carrier): void => {
    const { node, x, z } = carrier;
    commands.push(...[X(node, x), Z(node, z)].filter(({ domain }) => domain.length > 0));
    carrier.x = carrier.z = NEVER;
  };

  const wires = listOf(plan.wires, fresh);
  for (const move of plan.moves) {
    const [here, there] = [wires[move.wire], wires[move.other]];
    if (move.kind === 'entangle' && here !== there) entangle(here, there);
    if (move.kind === 'correct' || move.kind === 'local') correct(here);
    if (move.kind === 'local') commands.push(C(here.node, localCliffords[move.choice % localCliffords.length]));
    if (move.kind === 'advance') {
      const next = (wires[move.wire] = fresh());
      entangle(here, next);
      commands.push(M(here.node, basis('XY', move.angle), here.x, here.z));
      next.x = [here.node];
    }
    if (move.kind === 'gadget') {
      const [hub, legs] = [fresh(), chosenBy(move, wires)];
      for (const leg of legs) entangle(hub, leg);
      commands.push(M(hub.node, basis('YZ', move.angle), hub.x, hub.z));
      for (const leg of legs) leg.z = sumOf(leg.z, [hub.node]);
    }
  }
  wires.forEach(correct);
  return pattern({ inputs: upTo(plan.inputs), outputs: wires.map(({ node }) => node) }, commands);
}

/** Every branch is the same isometry, and as likely as any other. */
export const deterministicPatterns = (extent: Extent): fc.Arbitrary<Pattern> =>
  planned(wirePlans(extent, MOVES, false), build);
