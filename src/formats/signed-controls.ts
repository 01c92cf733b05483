import { gate } from '../circuit/operation.js';
import type { Operation } from '../circuit/operation.js';
import { applied } from '../circuit/operators/apply.js';
import { controlOf } from '../circuit/operators/canonical.js';
import type { Operator } from '../circuit/operators/operator.js';

/** A negative control asks for 0. */
export interface Control {
  readonly wire: number;
  readonly negative: boolean;
}

/** The operator under these controls, as a gate of the table where there is one, between the X gates of the negative ones. */
export function underControls(controls: readonly Control[], base: Operator, targets: readonly number[]): Operation[] {
  const flips = controls.filter(({ negative }) => negative).map(({ wire }) => gate('x', [wire]));
  const qubits = [...controls.map(({ wire }) => wire), ...targets];
  return [...flips, applied(controlOf(controls.length, base), qubits), ...flips];
}
