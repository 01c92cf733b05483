/**
 * An outcome of 1 differs from an outcome of 0 by Paulis: one that flips the measurement, and those of every domain that
 * reads it. Pulled back through the E and C commands, they are one Pauli on the starting state: the outcome's byproduct.
 * It does nothing if it fixes that state, give or take Paulis that are measured anyway. Byproducts multiply, so if each
 * does nothing then all branches are one map, up to a phase.
 */
import * as E from 'fp-ts/lib/Either.js';
import type { Failure } from '../../failure.js';
import { axesOf, pauliOf } from '../../pattern/basis.js';
import type { PauliAxis } from '../../pattern/basis.js';
import { signal } from '../../pattern/command.js';
import type { Signal } from '../../pattern/command.js';
import { imageOf, inverseOf } from '../../pattern/local-clifford.js';
import type { Pattern } from '../../pattern/pattern.js';
import { connectedNodes } from './branch.js';

/** A Pauli on the starting state, modulo those that fix it, as a set of generators. */
type Syndrome = Set<number>;

/** What X and Z on a live node are, seen from the start. */
interface Frame {
  readonly X: Syndrome;
  readonly Z: Syndrome;
}

function multiply(into: Syndrome, by: Syndrome): Syndrome {
  for (const generator of by) if (!into.delete(generator)) into.add(generator);
  return into;
}

const along = (frame: Frame, axis: PauliAxis): Syndrome =>
  axis === 'Y' ? multiply(new Set(frame.X), frame.Z) : new Set(frame[axis]);

/** `fixed` is the Pauli of which the node starts in an eigenstate, if there is one. */
const startingFrame = (node: number, fixed?: PauliAxis): Frame => ({
  X: new Set(fixed === 'X' ? [] : [2 * node]),
  Z: new Set(fixed === 'Z' ? [] : [fixed === 'Y' ? 2 * node : 2 * node + 1]),
});

/** Each outcome's byproduct, and the Paulis that are measured. */
function byproductsOf(pattern: Pattern): { byproducts: Map<number, Syndrome>; measured: Syndrome[] } {
  const connected = connectedNodes(pattern);
  const frames = new Map(pattern.inputs.map((node) => [node, startingFrame(node)]));
  const byproducts = new Map<number, Syndrome>();
  const measured: Syndrome[] = [];
  const frameOf = (node: number): Frame => frames.get(node) ?? { X: new Set(), Z: new Set() };
  const correct = (domain: Signal, pauli: Syndrome): void => {
    for (const source of domain) multiply(byproducts.get(source) ?? new Set(), pauli);
  };

  for (const command of pattern.commands) {
    if (command.kind === 'E') {
      const [a, b] = command.nodes.map(frameOf);
      multiply(a.X, b.Z);
      multiply(b.X, a.Z);
      continue;
    }
    const { node } = command;
    const frame = frameOf(node);
    if (command.kind === 'N') {
      if (connected.has(node)) frames.set(node, startingFrame(node, pauliOf(command.state)?.axis));
    } else if (command.kind === 'C') {
      const before = (axis: PauliAxis): Syndrome => along(frame, imageOf(inverseOf(command.clifford), axis).axis);
      frames.set(node, { X: before('X'), Z: before('Z') });
    } else if (command.kind === 'M') {
      correct(command.s, frame.X);
      correct(command.t, frame.Z);
      byproducts.set(node, along(frame, axesOf[command.basis.plane][2]));
      const pauli = pauliOf(command.basis);
      if (pauli) measured.push(along(frame, pauli.axis));
      frames.delete(node);
    } else correct(command.domain, frame[command.kind]);
  }
  return { byproducts, measured };
}

/** The measured nodes whose outcomes the corrections are not seen to undo. If there is none, the pattern is deterministic. */
export function uncorrectedNodes(pattern: Pattern): number[] {
  const { byproducts, measured } = byproductsOf(pattern);
  const suspects = [...byproducts].filter(([, byproduct]) => byproduct.size > 0);
  if (suspects.length === 0) return [];

  const pivots = new Map<number, Signal>();
  const reduced = (syndrome: Syndrome): Signal => {
    for (let rest = signal(syndrome); ;) {
      const row = pivots.get(rest[rest.length - 1]);
      if (!row) return rest;
      rest = signal(rest.concat(row));
    }
  };
  for (const pauli of measured) {
    const row = reduced(pauli);
    if (row.length > 0) pivots.set(row[row.length - 1], row);
  }
  return suspects.filter(([, byproduct]) => reduced(byproduct).length > 0).map(([node]) => node);
}

export interface NotDeterministic extends Failure<'not-deterministic'> {
  /** The measured nodes whose outcomes are not corrected. */
  readonly nodes: readonly number[];
}

const MOST_NAMED = 5;

/** The pattern itself, if its corrections make every branch the same map. */
export function checkDeterminism(pattern: Pattern): E.Either<NotDeterministic, Pattern> {
  const nodes = uncorrectedNodes(pattern);
  if (nodes.length === 0) return E.right(pattern);
  const more = nodes.length > MOST_NAMED ? ` and ${nodes.length - MOST_NAMED} more` : '';
  const named = `${nodes.length === 1 ? 'outcome of node' : 'outcomes of nodes'} ${nodes.slice(0, MOST_NAMED).join(', ')}${more}`;
  const message = `the pattern cannot be taken as one map: its corrections do not undo the ${named}`;
  return E.left({ kind: 'not-deterministic', message, nodes });
}
