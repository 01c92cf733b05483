/** What routing needs to know of a circuit: which qubits meet, and which meetings have to wait for which. */
import { wiresOf } from '../../circuit/dag.js';
import type { Axis } from '../../circuit/gate-definition.js';
import { axisOf, isPlainGate } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';
import { needsCoupling } from '../../device/check.js';
import type { Edge } from '../../device/device.js';

export const NONE = -1;

/** Longer runs of commuting tasks are cut, which bounds the front by the number of qubits. */
const LARGEST_GROUP = 24;

/** An operation on several wires, or a run of gates on one pair of qubits. */
export interface Task {
  /** Indices of operations. Those on a single qubit belong to no task. */
  readonly operations: number[];
  /** The qubits that have to be neighbours, or `NONE`. */
  readonly first: number;
  readonly second: number;
  /** Whether a swap next to it can share a `cx` with it. */
  readonly merges: boolean;
  /** Its group on each of its wires. */
  readonly groups: number[];
}

/** One way through time. */
export interface Order {
  /** For each group, the next on its wire, or `NONE`. */
  readonly following: Int32Array;
  /** For each task, on how many wires another group comes first. */
  readonly waits: Int32Array;
  /** For each task, the longest chain of tasks before it, as the circuit is written. */
  readonly depths: Int32Array;
}

export interface Skeleton {
  readonly tasks: readonly Task[];
  /** Tasks that follow each other on a wire and commute on it. A task can run once all earlier groups on its wires have. */
  readonly groups: readonly (readonly number[])[];
  readonly forward: Order;
  readonly backward: Order;
}

/** Annotations and effects are known by their order, so they share one more wire, after the bits. */
export const orderedWires = (operation: Operation, qubits: number, bits: number): readonly number[] =>
  operation.kind === 'annotation' || operation.kind === 'effect'
    ? [...wiresOf(operation, qubits), qubits + bits]
    : wiresOf(operation, qubits);

/** The Pauli that commutes with a stretch of wire: any, while the stretch is empty. */
type Commutant = Axis | 'any' | undefined;

const meet = (a: Commutant, b: Commutant): Commutant => (a === 'any' ? b : b === 'any' || a === b ? a : undefined);

interface Draft {
  readonly task: Task;
  readonly wires: readonly number[];
  /** On each wire, what commutes with the task, and with the one-qubit operations since the task before. */
  readonly own: Commutant[];
  readonly lead: readonly Commutant[];
}

function draftsOf(operations: readonly Operation[], qubits: number, bits: number): Draft[] {
  const drafts: Draft[] = [];
  const last = Array<Draft | undefined>(qubits + bits + 1).fill(undefined);
  const since = Array<Commutant>(qubits + bits + 1).fill('any');
  operations.forEach((operation, index) => {
    const wires = orderedWires(operation, qubits, bits);
    const plain = isPlainGate(operation);
    const own = wires.map((_, position): Commutant => (plain ? axisOf(operation, position) : undefined));
    if (wires.length === 1 && operation.qubits.length === 1) {
      since[wires[0]] = meet(since[wires[0]], own[0]);
      return;
    }
    const run = last[wires[0]];
    if (plain && run?.task.merges && run === last[wires[1]]) {
      run.task.operations.push(index);
      run.wires.forEach((wire, k) => (run.own[k] = meet(meet(run.own[k], since[wire]), own[wires.indexOf(wire)])));
    } else {
      const [first, second] = needsCoupling(operation) ? wires : [NONE, NONE];
      const task = { operations: [index], first, second, merges: plain, groups: [] };
      const draft = { task, wires, own, lead: wires.map((wire) => since[wire]) };
      drafts.push(draft);
      for (const wire of wires) last[wire] = draft;
    }
    for (const wire of wires) since[wire] = 'any';
  });
  return drafts;
}

function depthsOf(drafts: readonly Draft[], width: number): Int32Array {
  const reached = new Int32Array(width);
  return Int32Array.from(drafts, ({ wires }) => {
    const depth = wires.reduce((deepest, wire) => Math.max(deepest, reached[wire]), 0);
    for (const wire of wires) reached[wire] = depth + 1;
    return depth;
  });
}

/** No operation may couple more than two qubits. */
export function skeletonOf(operations: readonly Operation[], qubits: number, bits: number): Skeleton {
  const drafts = draftsOf(operations, qubits, bits);
  const groups: number[][] = [];
  const [earlier, later]: number[][] = [[], []];
  const open = new Int32Array(qubits + bits + 1).fill(NONE);
  const axes = Array<Commutant>(qubits + bits + 1).fill(undefined);
  drafts.forEach(({ task, wires, own, lead }, index) =>
    wires.forEach((wire, k) => {
      if (!meet(meet(axes[wire], lead[k]), own[k]) || groups[open[wire]].length === LARGEST_GROUP) {
        if (open[wire] !== NONE) later[open[wire]] = groups.length;
        earlier.push(open[wire]);
        later.push(NONE);
        open[wire] = groups.push([]) - 1;
        axes[wire] = own[k];
      }
      groups[open[wire]].push(index);
      task.groups.push(open[wire]);
    }),
  );
  const tasks = drafts.map(({ task }) => task);
  const order = (following: number[], preceding: number[], depths: Int32Array): Order => ({
    depths,
    following: Int32Array.from(following),
    waits: Int32Array.from(tasks, (task) => task.groups.filter((group) => preceding[group] !== NONE).length),
  });
  return {
    tasks,
    groups,
    forward: order(later, earlier, depthsOf(drafts, open.length)),
    backward: order(earlier, later, depthsOf(drafts.toReversed(), open.length).reverse()),
  };
}

/** The pairs of qubits that meet, in order and with repeats. */
export const meetingsOf = ({ tasks }: Skeleton): Edge[] =>
  tasks.filter(({ first }) => first !== NONE).map(({ first, second }) => [first, second]);
