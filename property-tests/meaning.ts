import { isUnitary } from '../src/circuit/circuit.js';
import { bind } from '../src/circuit/symbols.js';
import * as M from '../src/math/matrix.js';
import { channelDistance, unitaryOf } from '../src/simulate/reference.js';

/** The distance between two matrices, global phase included, or else between two channels. Symbols get arbitrary values. */
export function distanceInMeaning(first, second) {
  const [a, b] = [first, second].map(bind({ a: 0.731, b: -2.417 }));
  return isUnitary(a) && isUnitary(b) ? M.distance(unitaryOf(a), unitaryOf(b)) : channelDistance(a, b);
}
