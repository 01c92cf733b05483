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
import type { Signal } from '../../pattern/command.js';
import { imageOf, inverseOf } from '../../pattern/local-clifford.js';
import { allNodes } from '../../pattern/nodes.js';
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

/** Each node has two generators, by its `place` among the nodes. `fixed` is the Pauli of which the node starts in an eigenstate, if there is one. */
const startingFrame = (place: number, fixed?: PauliAxis): Frame => ({
  X: new Set(fixed === 'X' ? [] : [2 * place]),
  Z: new Set(fixed === 'Z' ? [] : [fixed === 'Y' ? 2 * place : 2 * place + 1]),
});

/** The Paulis that an outcome of 1 brings, each as a list of generators. */
type Factors = (readonly number[])[];

/** The factors of each measured node's byproduct, and the Paulis that are measured. */
function byproductsOf(pattern: Pattern): { byproducts: Factors[]; measured: Syndrome[] } {
  const connected = connectedNodes(pattern);
  const frames = new Map(pattern.inputs.map((node, place) => [node, startingFrame(place)]));
  let places = frames.size;
  const byproducts: Factors[] = [];
  const measured: Syndrome[] = [];
  const frameOf = (node: number): Frame => frames.get(node) ?? { X: new Set(), Z: new Set() };
  const correct = (domain: Signal, pauli: Syndrome): void => {
    const generators = [...pauli];
    for (let k = 0; k < domain.length; k++) byproducts[domain[k]].push(generators);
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
      if (connected.has(node)) frames.set(node, startingFrame(places++, pauliOf(command.state)?.axis));
    } else if (command.kind === 'C') {
      const before = (axis: PauliAxis): Syndrome => along(frame, imageOf(inverseOf(command.clifford), axis).axis);
      frames.set(node, { X: before('X'), Z: before('Z') });
    } else if (command.kind === 'M') {
      correct(command.s, frame.X);
      correct(command.t, frame.Z);
      byproducts[node] = [[...along(frame, axesOf[command.basis.plane][2])]];
      const pauli = pauliOf(command.basis);
      if (pauli) measured.push(along(frame, pauli.axis));
      frames.delete(node);
    } else correct(command.domain, frame[command.kind]);
  }
  return { byproducts, measured };
}

/** The group that some Paulis generate, as sparse rows in echelon form. */
class PauliSpan {
  /** By its highest generator. */
  private readonly rows: (readonly number[] | undefined)[];
  /** The product being reduced, which is empty between calls, and how many generators it holds. */
  private readonly odd: Uint8Array;
  private count = 0;

  constructor(generators: number) {
    this.rows = new Array<undefined>(generators);
    this.odd = new Uint8Array(generators);
  }

  add(pauli: readonly number[]): void {
    const rest = this.remainder([pauli]);
    if (rest.length > 0) this.rows[rest[0]] = rest;
  }

  /** What the rows leave of the product, descending. It is empty if the product is in the group. */
  remainder(factors: Factors): number[] {
    const rest: number[] = [];
    let top = 0;
    for (let k = 0; k < factors.length; k++) top = Math.max(top, this.multiply(factors[k]));
    for (; this.count > 0; top--) {
      if (!this.odd[top]) continue;
      const row = rest.length === 0 ? this.rows[top] : undefined;
      if (!row) rest.push(top);
      this.multiply(row ?? [top]);
    }
    return rest;
  }

  /** Returns the factor's highest generator. */
  private multiply(factor: readonly number[]): number {
    let top = 0;
    for (let k = 0; k < factor.length; k++) {
      this.count += 2 * (this.odd[factor[k]] ^= 1) - 1;
      top = Math.max(top, factor[k]);
    }
    return top;
  }
}

/** The measured nodes whose outcomes the corrections are not seen to undo. If there is none, the pattern is deterministic. */
export function uncorrectedNodes(pattern: Pattern): number[] {
  const { byproducts, measured } = byproductsOf(pattern);
  const nodes = allNodes(pattern);
  const harmless = new PauliSpan(2 * nodes.length);
  const isLeft = (node: number): boolean => harmless.remainder(byproducts[node] ?? []).length > 0;
  const suspects = nodes.filter(isLeft);
  if (suspects.length > 0) for (const pauli of measured) harmless.add([...pauli]);
  return suspects.filter(isLeft);
}

/** A pattern's branches differ. */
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
