import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import { EXACT_BITS, bitsOf } from './value.js';

/** The shortest digits that read back as the same float. The grammar wants a decimal point before an exponent. */
const float = (x: number): string =>
  (Number.isInteger(x) && Math.abs(x) >= 1e15 ? x.toExponential() : String(x)).replace(/^(-?\d+)e/, '$1.0e');

/** An expression for the angle. Other tools evaluate it in doubles, so a fraction that would overflow there is a float. */
export function angleText(angle: Angle): string {
  const overflows = Math.abs(Number(angle.pi.num)) > 1e307 || bitsOf(angle.pi) > EXACT_BITS;
  const written = overflows ? { ...angle, pi: Q.zero, radians: Angles.toRadians(angle) } : angle;
  return Angles.format(written, { pi: 'pi', times: '*', float });
}
