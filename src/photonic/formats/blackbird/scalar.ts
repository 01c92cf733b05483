/** Arithmetic on Blackbird's numbers: complex, plus a linear combination of template parameters. */
import { fail } from '../../../formats/source.js';
import type { Span } from '../../../formats/source.js';
import * as A from '../../../math/angle.js';
import type { Angle, Term } from '../../../math/angle.js';
import * as C from '../../../math/complex.js';
import type { Complex } from '../../../math/complex.js';
import * as Q from '../../../math/rational.js';
import type { Rational } from '../../../math/rational.js';

export interface Scalar extends Complex {
  readonly terms: readonly Term[];
}

/** Keeps a chain of products from growing a coefficient without end. */
const LARGEST_PART = 2n ** 4096n;

export const constant = ({ re, im }: Complex): Scalar => ({ re, im, terms: [] });

export const real = (x: number): Scalar => constant(C.of(x));

export const ofAngle = (angle: Angle): Scalar => ({
  ...C.of(A.toRadians({ ...angle, terms: [] })),
  terms: angle.terms,
});

export function finite(x: Scalar, span: Span): Scalar {
  return Number.isFinite(x.re) && Number.isFinite(x.im) ? x : fail(span, 'this has no finite value');
}

export function known(x: Scalar, span: Span): Complex {
  if (x.terms.length === 0) return C.of(x.re, x.im);
  const [{ symbol }] = x.terms;
  const hint = `a free parameter can only be scaled and added; give it a value, as with --set ${symbol}=0.5`;
  return fail(span, `the value of {${symbol}} is needed here`, hint);
}

function scaled(terms: readonly Term[], factor: () => Rational, by: Complex, span: Span): Term[] {
  if (terms.length > 0 && by.im !== 0) known({ ...by, terms }, span);
  return terms.map(({ symbol, coefficient: before }) => {
    const coefficient = Q.multiply(before, factor());
    if ([coefficient.num, -coefficient.num, coefficient.den].some((part) => part > LARGEST_PART))
      fail(span, `the coefficient of {${symbol}} has too many digits`);
    return { symbol, coefficient };
  });
}

export const add = (a: Scalar, b: Scalar): Scalar => ({
  ...C.add(a, b),
  terms: A.fromParts(Q.zero, 0, [...a.terms, ...b.terms]).terms,
});

export function multiply(a: Scalar, b: Scalar, span: Span): Scalar {
  if (a.terms.length === 0 && b.terms.length > 0) return multiply(b, a, span);
  const by = known(b, span);
  return { ...C.multiply(a, by), terms: scaled(a.terms, () => Q.fromNumber(by.re), by, span) };
}

export const negate = (a: Scalar, span: Span): Scalar => multiply(a, real(-1), span);

export function divide(a: Scalar, b: Scalar, span: Span): Scalar {
  const by = known(b, span);
  if (C.abs(by) === 0) fail(span, 'division by zero');
  const quotient = by.im === 0 ? C.of(a.re / by.re, a.im / by.re) : C.divide(a, by);
  return { ...quotient, terms: scaled(a.terms, () => Q.divide(Q.one, Q.fromNumber(by.re)), by, span) };
}

const exp = ({ re, im }: Complex): Complex => C.polar(im, Math.exp(re));
const log = (z: Complex): Complex => C.of(Math.log(C.abs(z)), C.arg(z));
const sqrt = (z: Complex): Complex => C.polar(C.arg(z) / 2, Math.sqrt(C.abs(z)));
const sinh = ({ re, im }: Complex): Complex => C.of(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
const cosh = ({ re, im }: Complex): Complex => C.of(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
const tanh = (z: Complex): Complex => C.divide(sinh(z), cosh(z));
const arcsinh = (z: Complex): Complex => log(C.add(z, sqrt(C.add(C.multiply(z, z), C.one))));
const arccosh = (z: Complex): Complex => log(C.add(z, C.multiply(sqrt(C.add(z, C.one)), sqrt(C.subtract(z, C.one)))));
const arctanh = (z: Complex): Complex => C.scale(C.subtract(log(C.add(C.one, z)), log(C.subtract(C.one, z))), 0.5);

/** z ↦ −i·f(iz), which turns a hyperbolic function into its circular one. */
const circular = (f: (z: Complex) => Complex) => (z: Complex) => C.divide(f(C.multiply(C.i, z)), C.i);

export function power(a: Scalar, b: Scalar, span: Span): Scalar {
  const [x, y] = [known(a, span), known(b, span)];
  return x.im === 0 && y.im === 0 ? real(x.re ** y.re) : constant(exp(C.multiply(y, log(x))));
}

/** On a real number, and on any other. As in NumPy, a real argument never gives a complex value. */
export const FUNCTIONS = new Map<string, readonly [(x: number) => number, (z: Complex) => Complex]>([
  ['exp', [Math.exp, exp]],
  ['log', [Math.log, log]],
  ['sqrt', [Math.sqrt, sqrt]],
  ['sin', [Math.sin, circular(sinh)]],
  ['cos', [Math.cos, (z) => cosh(C.multiply(C.i, z))]],
  ['tan', [Math.tan, circular(tanh)]],
  ['arcsin', [Math.asin, circular(arcsinh)]],
  ['arccos', [Math.acos, (z) => C.subtract(C.of(Math.PI / 2), circular(arcsinh)(z))]],
  ['arctan', [Math.atan, circular(arctanh)]],
  ['sinh', [Math.sinh, sinh]],
  ['cosh', [Math.cosh, cosh]],
  ['tanh', [Math.tanh, tanh]],
  ['arcsinh', [Math.asinh, arcsinh]],
  ['arccosh', [Math.acosh, arccosh]],
  ['arctanh', [Math.atanh, arctanh]],
]);
