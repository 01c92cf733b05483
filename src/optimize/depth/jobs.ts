import type { Circuit } from '../../circuit/circuit.js';
import { wiresOf } from '../../circuit/dag.js';
import type { Axis } from '../../circuit/gate-definition.js';
import { axisOf, isPlainGate, isSequenced, qubitsOf, sameOperation } from '../../circuit/operation.js';
import type { Operation } from '../../circuit/operation.js';

/** One operation, or the three gates of a ZZ rotation, which commute with more together than they do apart. */
export interface Job {
  readonly id: number;
  readonly operations: readonly Operation[];
  readonly duration: number;
  /** One on each of its wires. */
  readonly groups: Group[];
}

/** Jobs in a row on one wire that all commute there. */
export interface Group {
  readonly id: number;
  readonly axis: Axis | undefined;
  readonly isFirst: boolean;
  readonly jobs: Job[];
  next?: Group;
  /** The time that its jobs take, and the least that the circuit takes after them. */
  load: number;
  tail: number;
}

export interface Workload {
  readonly jobs: readonly Job[];
  readonly groups: readonly Group[];
}

/** A wire that annotations and chained errors share, so that they keep their order. */
const NOTES = -1;

/** The wires on which an operation has to keep its place, qubits first. There is always one. */
export function orderingWires(operation: Operation, qubits: number): readonly number[] {
  const own = wiresOf(operation, qubits);
  return isSequenced(operation) || own.length === 0 ? [...own, NOTES] : own;
}

/** The operations, with each cx, phase gate and the same cx again as one item. */
function bundled({ operations, qubits }: Circuit): Operation[][] {
  const items: Operation[][] = [];
  const onWire = new Map<number, Operation[][]>();
  for (const operation of operations) {
    if (isPlainGate(operation) && operation.name === 'cx') {
      const [control, target] = operation.qubits.map((qubit) => onWire.get(qubit) ?? []);
      const [opening, middle] = [target.at(-2), target.at(-1)];
      const opens = opening?.length === 1 && opening === control.at(-1) && sameOperation(opening[0], operation);
      if (opens && middle && isPlainGate(middle[0]) && middle[0].qubits.length === 1 && axisOf(middle[0], 0) === 'z') {
        opening.push(...middle.splice(0), operation);
        target.pop();
        continue;
      }
    }
    const item = [operation];
    items.push(item);
    for (const qubit of qubitsOf(operation, qubits)) if (!onWire.get(qubit)?.push(item)) onWire.set(qubit, [item]);
  }
  return items.filter((item) => item.length > 0);
}

export function jobsOf(circuit: Circuit): Workload {
  const groups: Group[] = [];
  const latest = new Map<number, Group>();
  const jobs = bundled(circuit).map((operations, id) => {
    const job: Job = { id, operations, duration: operations.length, groups: [] };
    orderingWires(operations[0], circuit.qubits).forEach((wire, k) => {
      const isQubit = wire !== NOTES && wire < circuit.qubits;
      const axis = operations.length > 1 ? 'z' : isQubit ? axisOf(operations[0], k) : undefined;
      let group = latest.get(wire);
      if (!group || !axis || group.axis !== axis) {
        const fresh: Group = { id: groups.length, axis, isFirst: !group, jobs: [], load: 0, tail: 0 };
        if (group) group.next = fresh;
        groups.push((group = fresh));
        latest.set(wire, group);
      }
      group.jobs.push(job);
      group.load += job.duration;
      job.groups.push(group);
    });
    return job;
  });
  // Backwards, a group is whole before any job of the group before it comes up.
  const longest = groups.map(() => 0);
  for (const job of jobs.toReversed()) {
    for (const group of job.groups) {
      if (group.next) group.tail = Math.max(longest[group.next.id], group.next.load + group.next.tail);
    }
    const path = job.duration + job.groups.reduce((most, { tail }) => Math.max(most, tail), 0);
    for (const { id } of job.groups) longest[id] = Math.max(longest[id], path);
  }
  return { jobs, groups };
}
