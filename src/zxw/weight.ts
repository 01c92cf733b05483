import { ZxfoldError } from '../failure.js';
import * as Angles from '../math/angle.js';
import * as C from '../math/complex.js';
import type { Complex } from '../math/complex.js';
import { assemble } from '../zx/diagram.js';
import type { Diagram } from '../zx/diagram.js';
import * as Scalars from '../zx/scalar.js';
import type { Scalar } from '../zx/scalar.js';

/** A number as a scalar. A real one is exact if it is a power of two times an integer below 16. Throws unless it is finite. */
export function weight(value: number | Complex): Scalar {
  const z = typeof value === 'number' ? C.of(value) : value;
  const size = C.abs(z);
  if (!Number.isFinite(size)) {
    throw new ZxfoldError({ kind: 'invalid-weight', message: `a weight must be a finite number, not ${size}` });
  }
  if (size === 0) return Scalars.zero;
  const exponent = Math.min(Math.floor(Math.log2(size)), 1023);
  const mantissa = size / 2 ** exponent;
  const shift = [0, 1, 2, 3].find((places) => Number.isInteger(mantissa * 2 ** places));
  const rough = Scalars.of(2 * (exponent - (shift ?? 0)), Angles.radians(C.arg(z)));
  if (mantissa === 1) return Scalars.multiply(Scalars.one, rough);
  const angle = Angles.radians(Math.acos(mantissa / 2));
  const phases =
    shift === undefined
      ? [angle, Angles.negate(angle)]
      : Array.from({ length: mantissa * 2 ** shift }, () => Angles.zero);
  return Scalars.multiply(rough, Scalars.sumOfPhases(Object.freeze(phases)));
}

/** The diagram times a number. */
export const times =
  (value: number | Complex) =>
  ({ vertices, inputs, outputs, scalar }: Diagram): Diagram =>
    assemble(vertices, inputs, outputs, Scalars.multiply(scalar, weight(value)));
