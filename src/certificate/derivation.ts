import type { Circuit } from '../circuit/circuit.js';
import { limits } from '../circuit/limits.js';
import { gate, isInert, isPlainGate, measure, nameOf, onQubits, sameCondition, when } from '../circuit/operation.js';
import type { Gate, Operation } from '../circuit/operation.js';
import { faultOfOperation } from '../circuit/validity.js';
import { identities } from './certificate.js';
import type { HadamardGadget, Permutation, Replacement, Span, Step } from './certificate.js';
import { Listing } from './listing.js';
import { checkPhasePolynomial } from './phase-polynomial.js';
import { refuse } from './refusal.js';
import { checkRotations } from './rotations.js';
import { Rounding } from './turns.js';
import { checkWindow } from './window.js';

/** Circuits further apart than this are different. */
const MOST_ERROR = 1e-7;

const CHECKS = { rotations: checkRotations, 'phase-polynomial': checkPhasePolynomial, window: checkWindow };

const isGate = (operation: Operation): operation is Gate => operation.kind === 'gate';

const unconditional = (given: Gate): Gate => (given.condition ? gate(given.name, given.qubits, given.params) : given);

/** Gates that share one condition, or have none, are compared where it holds and where it does not. */
function checkIdentity({ kind }: Replacement, sides: readonly (readonly Operation[])[], rounding: Rounding): void {
  const [old, fresh] = sides.map((side) => side.filter((operation) => !isInert(operation)));
  const condition = [old, fresh].flatMap((side) => side.find((operation) => operation.condition) ?? [])[0]?.condition;
  const fits = (operation: Operation): operation is Gate =>
    isGate(operation) && (!operation.condition || sameCondition(operation.condition, condition));
  if (old.every(fits) && fresh.every(fits)) {
    CHECKS[kind](old.map(unconditional), fresh.map(unconditional), rounding);
    if (condition) CHECKS[kind](old.filter(isPlainGate), fresh.filter(isPlainGate), rounding);
  } else if (kind === 'rotations') checkRotations(old, fresh, rounding);
  else refuse('it may hold only gates, under at most one condition');
}

/** A circuit that changes only by steps that hold. A step that is refused changes nothing. */
export class Derivation {
  readonly listing: Listing;
  bits: number;
  /** For each qubit of the first circuit, and then each ancilla, the wire on which it ends. */
  outputs: readonly number[];
  /** A bound on the distance from the first circuit. */
  error = 0;

  constructor({ qubits, bits, operations }: Circuit) {
    this.listing = new Listing(operations);
    this.bits = bits;
    this.outputs = [...Array(qubits).keys()];
  }

  operations(span: Span = {}): Operation[] {
    return this.listing.span(span).ids.map((id) => this.listing.at(id));
  }

  take(step: Step): void {
    if (step.kind === 'permutation') this.permute(step);
    else if (step.kind === 'hadamard-gadget') this.teleport(step);
    else if (identities.includes(step.kind)) this.replace(step);
    else refuse('there is no such kind of step');
  }

  private valid(operation: Operation): Operation {
    const fault = faultOfOperation(operation, this.outputs.length, this.bits);
    return fault === undefined ? operation : refuse(`the inserted ${nameOf(operation)} ${fault}`);
  }

  /** Copies come to no more than was removed, so a circuit grows only as the certificate does. */
  private spelledOut({ insert }: Replacement, old: readonly Operation[]): Operation[] {
    const fresh: Operation[] = [];
    let copied = 0;
    for (const item of insert) {
      if (item.kind !== 'copy') {
        fresh.push(this.valid(item));
        continue;
      }
      const { from, count } = item;
      const inRange = [from, count].every((k) => Number.isInteger(k) && k >= 0) && from + count <= old.length;
      if (!inRange || (copied += count) > old.length) refuse(`it copies beyond the ${old.length} that it removes`);
      for (let k = 0; k < count; k++) fresh.push(old[from + k]);
    }
    return fresh;
  }

  private replace(step: Replacement): void {
    const { remove, tolerance = 0 } = step;
    if (!(tolerance >= 0 && tolerance <= MOST_ERROR)) refuse(`a tolerance lies between 0 and ${MOST_ERROR}`);
    const selection = 'length' in remove ? this.listing.gather(remove) : this.listing.span(remove);
    const old = selection.ids.map((id) => this.listing.at(id));
    const [fresh, rounding] = [this.spelledOut(step, old), new Rounding(tolerance)];
    checkIdentity(step, [old, fresh], rounding);
    this.charge(rounding.error);
    this.listing.replace(selection, fresh);
  }

  charge(error: number): void {
    const sum = this.error + error;
    if (!(sum < MOST_ERROR)) refuse(`the errors add up to ${sum.toExponential(1)}, and the limit is ${MOST_ERROR}`);
    this.error = sum;
  }

  private permute({ before, swaps }: Permutation): void {
    const gates = swaps.map((pair) => this.valid(gate('swap', pair)));
    const { ids, place } = this.listing.span({ before });
    const holders = [...this.outputs.keys()];
    for (const [a, b] of swaps) [holders[a], holders[b]] = [holders[b], holders[a]];
    const renamed = holders.slice();
    holders.forEach((holder, wire) => (renamed[holder] = wire));
    const rename = (wire: number): number => renamed[wire];
    for (const id of this.listing.span({ after: ids.at(-1) }).ids) {
      this.listing.set(id, onQubits(this.listing.at(id).qubits.map(rename), this.listing.at(id)));
    }
    this.listing.replace({ ids: [], place }, gates);
    this.outputs = this.outputs.map(rename);
  }

  /** Measuring X on a qubit that a cz joins to |+⟩ leaves its state there, under h and, for the outcome 1, x. */
  private teleport({ gate: id }: HadamardGadget): void {
    const hadamard = this.listing.at(id);
    if (!isPlainGate(hadamard) || hadamard.name !== 'h') refuse(`operation ${id} is not an h that always runs`);
    const [[qubit], ancilla, bit] = [hadamard.qubits, this.outputs.length, this.bits];
    if (ancilla === limits.qubits || bit === limits.bits) refuse('there is no room for another qubit and bit');
    this.listing.replace({ ids: [id], place: id }, [
      gate('h', [ancilla]),
      gate('cz', [qubit, ancilla]),
      gate('swap', [qubit, ancilla]),
      gate('h', [ancilla]),
      measure(ancilla, bit),
      when({ bits: [bit], value: 1n }, gate('x', [qubit])),
    ]);
    this.outputs = [...this.outputs, ancilla];
    this.bits++;
  }
}
