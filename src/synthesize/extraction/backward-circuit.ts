import { phaseGates } from '../../circuit/gates.js';
import { gate } from '../../circuit/operation.js';
import type { Gate } from '../../circuit/operation.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';

/** Gates, collected from the last to the first. Two Hadamards in a row cancel. */
export class BackwardCircuit {
  private readonly gates: Gate[] = [];
  private readonly heldHadamards: Uint8Array;
  /** Gates are immutable, so equal ones are made once. */
  private readonly known = new Map<number, Gate>();
  private readonly phases: (Gate[] | undefined)[];

  constructor(private readonly qubits: number) {
    this.heldHadamards = new Uint8Array(qubits);
    this.phases = new Array<undefined>(8 * qubits);
  }

  h(qubit: number): void {
    this.heldHadamards[qubit] ^= 1;
  }

  p(qubit: number, angle: Angle): void {
    const octant = Angles.octant(angle);
    if (octant === 0) return;
    const parts =
      octant < 0 ? phaseGates(angle, qubit) : (this.phases[8 * qubit + octant] ??= phaseGates(angle, qubit));
    this.release(qubit);
    for (let k = 0; k < parts.length; k++) this.gates.push(parts[k]);
  }

  /** A held Hadamard on the target moves through, and makes the gate a CZ. */
  cx(control: number, target: number): void {
    this.release(control);
    this.push(this.heldHadamards[target] ? 'cz' : 'cx', control, target);
  }

  cz(a: number, b: number): void {
    if (this.heldHadamards[a] && !this.heldHadamards[b]) return this.push('cx', b, a);
    this.release(a);
    this.push(this.heldHadamards[b] ? 'cx' : 'cz', a, b);
  }

  /** The gates in the order in which they run. */
  finish(): Gate[] {
    for (let qubit = 0; qubit < this.qubits; qubit++) this.release(qubit);
    return this.gates.reverse();
  }

  private release(qubit: number): void {
    if (this.heldHadamards[qubit]) this.push('h', qubit, qubit);
    this.heldHadamards[qubit] = 0;
  }

  private push(name: 'h' | 'cx' | 'cz', a: number, b: number): void {
    const key = 2 * (a * this.qubits + b) + (name === 'cz' ? 1 : 0);
    let made = this.known.get(key);
    if (!made) this.known.set(key, (made = gate(name, name === 'h' ? [a] : [a, b])));
    this.gates.push(made);
  }
}
