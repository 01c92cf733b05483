import { axisOf, bitsOf, bitsWrittenBy, isInert, isLink, nameOf } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import type { OperationId, Span } from './certificate.js';
import { refuse } from './refusal.js';

const writesBitOf = (a: Operation, b: Operation): boolean => bitsWrittenBy(a).some((bit) => bitsOf(b).includes(bit));

/** Enough for two operations to commute: one Pauli axis on each qubit that they share, and no bit written that both use. */
function commute(a: Operation, b: Operation): boolean {
  if (isInert(a) || isInert(b)) return true;
  if (isLink(a) && isLink(b)) return false;
  for (let k = 0; k < a.qubits.length; k++) {
    const shared = b.qubits.indexOf(a.qubits[k]);
    if (shared >= 0 && (axisOf(a, k) === undefined || axisOf(a, k) !== axisOf(b, shared))) return false;
  }
  return !writesBitOf(a, b) && !writesBitOf(b, a);
}

/** Operations in program order, and the one before which their replacement goes. */
export interface Selection {
  readonly ids: readonly OperationId[];
  readonly place: OperationId;
}

/** Both ends of the list, which is a ring. */
const END = -1;

/** The circuit as it stands between two steps: a linked list in which operations keep their numbers. */
export class Listing {
  private readonly operations: (Operation | undefined)[] = [];
  /** The neighbours of `id` are at `id + 1`, which leaves room for those of `END`. */
  private readonly later = [END];
  private readonly earlier = [END];

  constructor(operations: readonly Operation[]) {
    this.replace({ ids: [], place: END }, operations);
  }

  /** The number that the next inserted operation takes. */
  get nextId(): OperationId {
    return this.operations.length;
  }

  at(id: OperationId): Operation {
    return (Number.isInteger(id) ? this.operations[id] : undefined) ?? refuse(`there is no operation ${id}`);
  }

  set(id: OperationId, operation: Operation): void {
    this.operations[id] = operation;
  }

  /** The span that holds these two operations and all between. */
  around(first: OperationId, last: OperationId): Span {
    const [after, before] = [this.earlier[first + 1], this.later[last + 1]].map((id) => (id === END ? undefined : id));
    return { after, before };
  }

  span({ after, before }: Span): Selection {
    for (const bound of [after, before]) if (bound !== undefined) this.at(bound);
    const [ids, place]: [OperationId[], OperationId] = [[], before ?? END];
    for (let id = this.later[(after ?? END) + 1]; id !== place; id = this.later[id + 1]) {
      if (id === END) refuse(`operation ${before} does not come after operation ${after}`);
      ids.push(id);
    }
    return { ids, place };
  }

  /** Checks that each operation commutes with all others between it and the first one listed. */
  gather(wanted: readonly OperationId[]): Selection {
    const members = new Set(wanted);
    wanted.forEach((id) => this.at(id));
    if (wanted.length === 0 || members.size < wanted.length) refuse('it must list one operation or more, each once');
    const [place] = wanted;
    const sides = [this.earlier, this.later].map((links) => ({ links, id: place, found: new Array<OperationId>() }));
    for (let missing = wanted.length - 1; missing > 0;) {
      for (const side of sides) {
        if (side.id !== END) side.id = side.links[side.id + 1];
        if (!members.has(side.id)) continue;
        side.found.push(side.id);
        missing--;
      }
    }
    for (const { links, found } of sides) {
      const passed: OperationId[] = [];
      let id = place;
      for (const member of found) {
        for (id = links[id + 1]; id !== member; id = links[id + 1]) passed.push(id);
        const moving = this.at(member);
        const obstacle = passed.find((other) => !commute(moving, this.at(other)));
        if (obstacle !== undefined) refuse(`${this.describe(member)} cannot pass ${this.describe(obstacle)}`);
      }
    }
    return { ids: [...sides[0].found.reverse(), place, ...sides[1].found], place };
  }

  replace({ ids, place }: Selection, operations: readonly Operation[]): void {
    for (const operation of operations) {
      const id = this.operations.push(operation) - 1;
      this.join(this.earlier[place + 1], id);
      this.join(id, place);
    }
    for (const id of ids) {
      this.join(this.earlier[id + 1], this.later[id + 1]);
      this.operations[id] = undefined;
    }
  }

  private join(first: OperationId, second: OperationId): void {
    this.later[first + 1] = second;
    this.earlier[second + 1] = first;
  }

  private describe(id: OperationId): string {
    return `operation ${id} (${nameOf(this.at(id))})`;
  }
}
