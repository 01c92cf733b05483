import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import type { Rational } from '../../math/rational.js';
import * as D from './decoder.js';
import type { Decoder, Json } from './decoder.js';

/** Reducing a fraction takes quadratic time, hence the bound on its digits. */
const FRACTION = /^-?\d{1,5000}(?:\/[1-9]\d{0,4999})?$/;

export const decodeRational: Decoder<Rational> = D.map(
  D.matching(FRACTION, 'a fraction in a string, such as "3/4"'),
  (text) => {
    const [num, den] = text.split('/').map((digits) => (digits.length < 16 ? Number(digits) : BigInt(digits)));
    return Q.of(num, den);
  },
);

/** Parts that are zero are left out, so 0 is `{}`. */
export const encodeAngle = ({ pi, radians, terms }: Angle): Json => ({
  pi: Q.isZero(pi) ? undefined : Q.format(pi),
  radians: radians === 0 ? undefined : radians,
  terms:
    terms.length === 0
      ? undefined
      : terms.map(({ symbol, coefficient }) => ({ symbol, coefficient: Q.format(coefficient) })),
});

export const decodeAngle: Decoder<Angle> = D.map(
  D.object({
    pi: D.optional(decodeRational),
    radians: D.optional(D.number),
    terms: D.optional(D.array(D.object({ symbol: D.string, coefficient: decodeRational }))),
  }),
  ({ pi = Q.zero, radians, terms }) => Angles.fromParts(pi, radians, terms),
);
