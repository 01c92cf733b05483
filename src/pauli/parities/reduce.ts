import type { Allowance } from '../../math/allowance.js';
import { withoutPairs } from './masks.js';

/** As few parities as can be found whose T gates equal those of `parities` up to a diagonal Clifford. */
export function reduceParities(parities: readonly bigint[], _allowance: Allowance): bigint[] {
  return withoutPairs(parities);
}
