import type { Allowance } from '../../math/allowance.js';
import { reduceParities } from './reduce.js';

/** The shortest table found that is equal to `parities` up to a diagonal Clifford. */
export const lowerParities = (parities: readonly bigint[], allowance: Allowance): bigint[] =>
  reduceParities(parities, allowance);
