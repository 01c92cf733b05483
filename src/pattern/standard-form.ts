import { plus } from './basis.js';
import type { Basis } from './basis.js';
import { absorbing, asTeleportation, before, byproductOf, correctionsOf, keepsZ, negatesZ } from './byproduct.js';
import type { Byproduct } from './byproduct.js';
import { C, E, measurement, N, NEVER, sumOf } from './command.js';
import type { Command, Entangle, MeasureNode, Prepare, Signal } from './command.js';
import { andThen, cliffords, inverseOf, turned } from './local-clifford.js';
import type { LocalClifford } from './local-clifford.js';
import { allNodes, unusedNodes } from './nodes.js';
import { assemblePattern } from './pattern.js';
import type { Pattern } from './pattern.js';

/** What is left to do on an output: the byproduct, and then the Clifford. */
export interface Ending extends Byproduct {
  readonly node: number;
  readonly clifford: LocalClifford;
}

/** A standard pattern, by its parts in the order in which they run. No edge is listed twice. */
export interface StandardForm {
  readonly inputs: readonly number[];
  readonly preparations: readonly Prepare[];
  readonly edges: readonly Entangle[];
  readonly measurements: readonly MeasureNode[];
  /** One for each output, in order. */
  readonly endings: readonly Ending[];
}

/** Where each kind of command stands in a standard pattern. */
export const stageOf: Readonly<Record<Command['kind'], number>> = { N: 0, E: 1, M: 2, X: 3, Z: 3, C: 4 };

/** Whether the commands come in the order N, E, M, corrections, Cliffords. */
export const isStandard = ({ commands }: Pattern): boolean =>
  commands.every((command, k) => k === 0 || stageOf[commands[k - 1].kind] <= stageOf[command.kind]);

/** A node of the graph, with the byproduct and then the Clifford that have been put off on it. */
interface Qubit {
  readonly index: number;
  node: number;
  /** Undefined for an input. */
  state: Basis | undefined;
  entangled: boolean;
  s: Signal;
  t: Signal;
  clifford: LocalClifford;
}

class Standardizer {
  private readonly qubits: Qubit[] = [];
  private readonly byNode: Qubit[] = [];
  /** For each qubit, the earlier ones that it is entangled with, once for each E. */
  private readonly partners: number[][] = [];
  private readonly measurements: MeasureNode[] = [];
  private unused: (() => number) | undefined;

  constructor(private readonly source: Pattern) {
    for (const node of source.inputs) this.add(node, undefined);
  }

  private add(node: number, state: Basis | undefined): Qubit {
    const index = this.qubits.length;
    const qubit: Qubit = { index, node, state, entangled: false, s: NEVER, t: NEVER, clifford: cliffords.id };
    this.qubits.push(qubit);
    this.partners.push([]);
    return (this.byNode[node] = qubit);
  }

  private join(a: Qubit, b: Qubit): void {
    this.partners[Math.max(a.index, b.index)].push(Math.min(a.index, b.index));
    a.entangled = b.entangled = true;
    a.t = sumOf(a.t, b.s);
    b.t = sumOf(b.t, a.s);
  }

  /** The node's qubit, with no Clifford on it that a CZ cannot pass. */
  private exposed(node: number): Qubit {
    const qubit = this.byNode[node];
    const { clifford, state } = qubit;
    if (keepsZ(clifford)) return qubit;
    if (state && !qubit.entangled) {
      const { s, t } = before(inverseOf(clifford), qubit);
      return Object.assign(qubit, { s, t, state: turned(clifford, state), clifford: cliffords.id });
    }
    // The old qubit takes the new number, so that outputs and outcomes keep theirs.
    qubit.node = (this.unused ??= unusedNodes(allNodes(this.source)))();
    const { basis, rest } = asTeleportation(clifford);
    const heir = this.add(node, plus);
    this.join(qubit, heir);
    this.measurements.push(measurement(qubit.node, basis, qubit.s, qubit.t));
    heir.s = Object.freeze([qubit.node]);
    heir.clifford = rest;
    return heir;
  }

  take(command: Command): void {
    if (command.kind === 'N') return void this.add(command.node, command.state);
    if (command.kind === 'E') {
      const a = this.exposed(command.nodes[0]);
      const b = this.exposed(command.nodes[1]);
      this.join(a, b);
      if (negatesZ(a.clifford)) b.clifford = andThen(cliffords.z, b.clifford);
      if (negatesZ(b.clifford)) a.clifford = andThen(cliffords.z, a.clifford);
      return;
    }
    const qubit = this.byNode[command.node];
    if (command.kind === 'C') {
      qubit.clifford = andThen(qubit.clifford, command.clifford);
    } else if (command.kind === 'M') {
      const { node, basis, s, t } = absorbing(qubit.clifford, command);
      this.measurements.push(measurement(node, basis, sumOf(qubit.s, s), sumOf(qubit.t, t)));
    } else {
      const { s, t } = before(qubit.clifford, byproductOf(command));
      qubit.s = sumOf(qubit.s, s);
      qubit.t = sumOf(qubit.t, t);
    }
  }

  finish(): StandardForm {
    const { qubits, source, measurements } = this;
    const [preparations, edges]: [Prepare[], Entangle[]] = [[], []];
    const odd = new Uint8Array(qubits.length);
    qubits.forEach(({ node, state }, index) => {
      if (state) preparations.push(N(node, state));
      const partners = this.partners[index];
      for (let k = 0; k < partners.length; k++) odd[partners[k]] ^= 1;
      for (let k = 0; k < partners.length; k++) {
        if (odd[partners[k]]) edges.push(E(qubits[partners[k]].node, node));
        odd[partners[k]] = 0;
      }
    });
    const inputs = source.inputs.map((_, k) => qubits[k].node);
    return { inputs, preparations, edges, measurements, endings: source.outputs.map((node) => this.byNode[node]) };
  }
}

/** In one pass. Measurements keep their order. */
export function toStandardForm(source: Pattern): StandardForm {
  const standardizer = new Standardizer(source);
  source.commands.forEach((command) => standardizer.take(command));
  return standardizer.finish();
}

/** The pattern that runs `body`, by default in standard order, and then the endings. */
export function fromStandardForm(
  { inputs, preparations, edges, measurements, endings }: StandardForm,
  body: readonly Command[] = ([] as Command[]).concat(preparations, edges, measurements),
): Pattern {
  const corrections = endings.flatMap((ending) => correctionsOf(ending.node, ending));
  const turns = endings.flatMap(({ node, clifford }) => (clifford === cliffords.id ? [] : [C(node, clifford)]));
  const outputs = endings.map(({ node }) => node);
  return assemblePattern(inputs, outputs, body.concat(corrections, turns));
}

/** The neighbours of each node, ascending, by its number. Numbers that are not in use are holes. */
export function neighboursIn({ inputs, preparations, edges }: StandardForm): number[][] {
  const neighbours: number[][] = [];
  for (const node of inputs) neighbours[node] = [];
  preparations.forEach(({ node }) => (neighbours[node] = []));
  edges.forEach(({ nodes }) => {
    neighbours[nodes[0]].push(nodes[1]);
    neighbours[nodes[1]].push(nodes[0]);
  });
  neighbours.forEach((list) => list.every((node, k) => k === 0 || list[k - 1] < node) || list.sort((a, b) => a - b));
  return neighbours;
}

/**
 * The same branches, in the order N, E, M, corrections, Cliffords. A Clifford that cannot pass a later E costs one more
 * node, measured in X or Y, whose outcome is a fair coin that changes nothing. That node may take an input's place.
 */
export const standardize = (source: Pattern): Pattern => fromStandardForm(toStandardForm(source));
