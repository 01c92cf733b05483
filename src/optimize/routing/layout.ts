import { completed, inverse } from '../../verify/meanings/layout.js';

/** Which qubit is at which place of a device. Places that the circuit leaves empty hold idle qubits, numbered after its own. */
export class Layout {
  readonly placeOf: number[];
  readonly qubitAt: number[];

  constructor(places: readonly number[], size: number) {
    this.placeOf = places.length === size ? [...places] : completed(size, places);
    this.qubitAt = inverse(this.placeOf);
  }

  swap(here: number, there: number): void {
    const { placeOf, qubitAt } = this;
    const qubit = qubitAt[here];
    placeOf[(qubitAt[here] = qubitAt[there])] = here;
    placeOf[(qubitAt[there] = qubit)] = there;
  }
}
