import * as Either from 'fp-ts/lib/Either.js';
import type { Circuit } from '../../circuit/circuit.js';
import { isPlainGate } from '../../circuit/operation.js';
import { emitPrimitives } from '../../circuit/primitives.js';
import type { PrimitiveSink } from '../../circuit/primitives.js';
import type { Failure } from '../../failure.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { basis, plus } from '../../pattern/basis.js';
import { C, E, M, N, X } from '../../pattern/command.js';
import type { Command } from '../../pattern/command.js';
import { andThen, cliffords } from '../../pattern/local-clifford.js';
import type { LocalClifford } from '../../pattern/local-clifford.js';
import { assemblePattern, MOST_NODES } from '../../pattern/pattern.js';
import type { Pattern } from '../../pattern/pattern.js';
import { flatUnitary } from '../flatten.js';

/** The node that holds a qubit, and the gates that it still owes, in this order: a phase, H, X and Z. */
interface Tip {
  node: number;
  phase: Angle;
  h: boolean;
  x: boolean;
  z: boolean;
}

export const POWERS_OF_S: readonly LocalClifford[] = [cliffords.id, cliffords.s, cliffords.z, cliffords.sdg];

/** Spends a node only on a Hadamard that a later gate cannot pass. Phases and Paulis ride along for nothing. */
class PatternBuilder implements PrimitiveSink {
  private readonly commands: Command[] = [];
  private readonly tips: Tip[] = [];

  constructor(public nodes: number) {
    for (let node = 0; node < nodes; node++) this.tips.push({ node, phase: Angles.zero, h: false, x: false, z: false });
  }

  h(qubit: number): void {
    const tip = this.tips[qubit];
    const { x, z } = tip;
    tip.h = !tip.h;
    tip.x = z;
    tip.z = x;
  }

  x(qubit: number): void {
    this.tips[qubit].x = !this.tips[qubit].x;
  }

  p(qubit: number, angle: Angle): void {
    const tip = this.tips[qubit];
    if (Angles.isPauli(angle)) tip.z = tip.z !== (Angles.octant(angle) === 4);
    else {
      if (tip.h) this.teleport(tip);
      tip.phase = tip.x ? Angles.subtract(tip.phase, angle) : Angles.add(tip.phase, angle);
    }
  }

  cx(control: number, target: number): void {
    this.h(target);
    this.cz(control, target);
    this.h(target);
  }

  cz(first: number, second: number): void {
    const a = this.tips[first];
    const b = this.tips[second];
    if (a.h) this.teleport(a);
    if (b.h) this.teleport(b);
    this.commands.push(E(a.node, b.node));
    a.z = a.z !== b.x;
    b.z = b.z !== a.x;
  }

  finish(): Pattern {
    for (const tip of this.tips) {
      if (!Angles.isClifford(tip.phase)) this.teleport(tip);
      let owed = POWERS_OF_S[Angles.octant(tip.phase) / 2];
      for (const name of ['h', 'x', 'z'] as const) if (tip[name]) owed = andThen(owed, cliffords[name]);
      if (owed !== cliffords.id) this.commands.push(C(tip.node, owed));
    }
    const outputs = this.tips.map(({ node }) => node);
    return assemblePattern([...outputs.keys()], outputs, this.commands);
  }

  /** Moves the qubit to a new node, which applies its phase and then a Hadamard. */
  private teleport(tip: Tip): void {
    const { node, phase } = tip;
    const next = this.nodes++;
    const measured = phase === Angles.zero ? plus : basis('XY', Angles.negate(phase));
    this.commands.push(N(next), E(node, next), M(node, measured), X(next, [node]));
    tip.node = next;
    tip.phase = Angles.zero;
    tip.h = !tip.h;
  }
}

/**
 * A pattern with causal flow whose every branch is the circuit's unitary, up to a phase. It measures in XY, holds one
 * qubit more than the circuit, and may end with a Clifford on each output. Barriers and annotations are dropped.
 */
export function circuitToPattern(
  circuit: Circuit,
): Either.Either<Failure<'not-unitary' | 'cannot-flatten' | 'too-large'>, Pattern> {
  const flat = flatUnitary(circuit, 'pattern');
  if (Either.isLeft(flat)) return flat;
  const { qubits, operations } = flat.right;
  const builder = new PatternBuilder(qubits);
  for (const operation of operations) {
    if (isPlainGate(operation)) emitPrimitives(operation, builder);
    if (builder.nodes + qubits > MOST_NODES) {
      return Either.left({ kind: 'too-large', message: `the pattern would have more than ${MOST_NODES} nodes` });
    }
  }
  return Either.right(builder.finish());
}
