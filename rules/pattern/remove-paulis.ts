import { pauliOf, plus } from '../../src/pattern/basis.js';
import { absorbing, before, flipOf } from '../../src/pattern/byproduct.js';
import type { Byproduct } from '../../src/pattern/byproduct.js';
import { E, measurement, N } from '../../src/pattern/command.js';
import type { Entangle, MeasureNode, Signal } from '../../src/pattern/command.js';
import { andThen, cliffords } from '../../src/pattern/local-clifford.js';
import type { LocalClifford } from '../../src/pattern/local-clifford.js';
import type { Pattern } from '../../src/pattern/pattern.js';
import { fromStandardForm, toStandardForm } from '../../src/pattern/standard-form.js';
import type { Ending } from '../../src/pattern/standard-form.js';
import { Substitution } from '../../src/pattern/substitution.js';
import { PauliGraph } from './pauli-graph.js';

/** The outcome `constant`, plus the outcomes of `signal`. */
export interface FixedOutcome {
  readonly signal: Signal;
  readonly constant: 0 | 1;
}

/** What `fixPauliOutcomes` gives. */
export interface PaulisFixed {
  readonly pattern: Pattern;
  /** The outcome that each removed node is taken to have, from the outcomes of nodes that stay. */
  readonly removed: ReadonlyMap<number, FixedOutcome>;
}

/** As `removePauliMeasurements`, and says which branch of the source each branch of the result is. */
export function fixPauliOutcomes(source: Pattern): PaulisFixed {
  const form = toStandardForm(source);
  const graph = new PauliGraph(form);
  const measured = form.measurements.map(({ node }) => node);
  graph.remove(measured);

  const old = new Substitution(measured.filter((node) => graph.outcomes[node] === undefined));
  const [removed, ones] = [new Map<number, FixedOutcome>(), new Set<number>()];
  const isOne = (signal: Signal): boolean => ones.size > 0 && signal.filter((node) => ones.has(node)).length % 2 === 1;
  /** The node's Clifford in the graph, and then the part of its byproduct that no longer depends on anything. */
  const cliffordOf = (node: number, { s, t }: Byproduct): LocalClifford =>
    andThen(andThen(graph.cliffords[node], cliffords[isOne(s) ? 'x' : 'id']), cliffords[isOne(t) ? 'z' : 'id']);

  const measurements: MeasureNode[] = [];
  form.measurements.forEach((command) => {
    const { node, basis, s, t } = command;
    const [outcome, pauli] = [graph.outcomes[node], pauliOf(basis)];
    if (outcome === undefined || !pauli) {
      measurements.push(absorbing(cliffordOf(node, command), measurement(node, basis, old.apply(s), old.apply(t))));
      return;
    }
    const flip = flipOf(pauli.axis, command);
    const fixed: FixedOutcome = { signal: old.replace(node, flip), constant: isOne(flip) === (outcome === 1) ? 0 : 1 };
    removed.set(node, fixed);
    if (fixed.constant) ones.add(node);
  });
  const endings = form.endings.map((ending): Ending => {
    const first = cliffordOf(ending.node, ending);
    const byproduct = before(first, { s: old.apply(ending.s), t: old.apply(ending.t) });
    return { node: ending.node, ...byproduct, clifford: andThen(first, ending.clifford) };
  });
  const preparations = form.preparations
    .filter(({ node }) => !removed.has(node))
    .map(({ node, state }) => N(node, graph.free[node] ? plus : state));
  const edges: Entangle[] = [];
  graph.neighbours.forEach((others, node) => {
    for (const other of others) if (node < other) edges.push(E(node, other));
  });
  return { pattern: fromStandardForm({ inputs: form.inputs, preparations, edges, measurements, endings }), removed };
}

/**
 * A standard pattern without the Pauli measurements that can be worked out beforehand. Each has a certain outcome, which
 * it is given, or is a fair coin whatever the input, and is given one side. So each branch of the result is a branch of
 * the source times one factor, and a deterministic pattern keeps its map. Any other is conditioned on those coins.
 */
export const removePauliMeasurements = (source: Pattern): Pattern => fixPauliOutcomes(source).pattern;
