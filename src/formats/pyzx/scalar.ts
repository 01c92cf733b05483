import * as Angles from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as Scalars from '../../zx/scalar.js';
import type { Scalar } from '../../zx/scalar.js';
import { weight } from '../../zxw/weight.js';
import * as D from '../json/decoder.js';
import type { Decoder, Json } from '../json/decoder.js';
import { decodePhase, encodePhase } from './phase.js';

const REAL = String.raw`(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})(?:e[+-]?\d{1,4})?`;
export const PYTHON_COMPLEX = new RegExp(
  String.raw`^\(?(?=[^)])([+-]?${REAL}(?=[+-]|\)?$))?(?:([+-]?${REAL})j)?\)?$`,
  'i',
);

/** A number, or a complex one as Python prints it. */
export const decodeComplex: Decoder<Complex> = (json) => {
  if (typeof json === 'number') return C.of(D.number(json));
  const parts = PYTHON_COMPLEX.exec(D.string(json).trim());
  const value = parts && C.of(Number(parts[1] ?? 0), Number(parts[2] ?? 0));
  return value && Number.isFinite(C.abs(value)) ? value : D.expected('a complex number, such as "(1+0.5j)"', json);
};

/** PyZX 0.9 writes `is_unknown` as `[true]`, and its older form has "true" in quotes. */
export const decodeFlag: Decoder<boolean> = (json) => {
  const flag: unknown = Array.isArray(json) && json.length === 1 ? json[0] : (json ?? false);
  if (flag === true || flag === 'true') return true;
  return flag === false || flag === 'false' ? false : D.expected('true or false', json);
};

const integer: Decoder<number> = (json) =>
  typeof json === 'number' && Number.isSafeInteger(json) ? json : D.expected('an integer', json);

/** Older files keep the scalar as JSON inside a string. */
function unwrapped(json: unknown): unknown {
  try {
    return typeof json === 'string' ? JSON.parse(json) : json;
  } catch {
    return json;
  }
}

export const decodeScalar: Decoder<Scalar> = (given) => {
  if (given === undefined) return Scalars.one;
  const json = unwrapped(given);
  if (D.field(json, 'is_zero', decodeFlag)) return Scalars.zero;
  if (D.field(json, 'is_unknown', decodeFlag))
    D.refuse('PyZX lost track of the scalar; the option `scalar: false` reads the diagram without it');
  const nodes = (D.field(json, 'phasenodes', D.optional(D.array(decodePhase))) ?? []).map(Scalars.onePlusPhase);
  return [
    Scalars.of(D.field(json, 'power2', integer), D.field(json, 'phase', decodePhase)),
    weight(D.field(json, 'floatfactor', D.optional(decodeComplex)) ?? C.one),
    { ...Scalars.one, factors: nodes.flatMap(({ factors }) => factors) },
    ...nodes.filter(({ factors }) => factors.length === 0),
  ].reduce(Scalars.multiply, Scalars.one);
};

/** A sum of two phases stays exact, and a longer one becomes a float. Undefined if a longer one holds a symbol. */
export function encodeScalar({ zero, power, phase, factors }: Scalar): Json | undefined {
  const [pairs, longer] = [factors.filter(({ length }) => length === 2), factors.filter(({ length }) => length !== 2)];
  if (longer.some((sum) => sum.some(Angles.isSymbolic))) return undefined;
  const { re, im } = Scalars.toComplex({ ...Scalars.one, factors: longer });
  return {
    power2: power,
    phase: encodePhase(pairs.reduce((sum, [first]) => Angles.add(sum, first), phase)),
    phasenodes:
      pairs.length > 0 ? pairs.map(([first, second]) => encodePhase(Angles.subtract(second, first))) : undefined,
    floatfactor: longer.length > 0 ? `(${re}${im < 0 ? '' : '+'}${im}j)` : undefined,
    is_zero: zero || undefined,
  };
}
