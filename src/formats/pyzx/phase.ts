/** PyZX counts phases in half turns, so `3/4`, `3π/4` and `0.75` are one angle, and its variable `a` is our symbol `a` over π. */
import * as Angles from '../../math/angle.js';
import type { Angle, Term } from '../../math/angle.js';
import * as Q from '../../math/rational.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';

const TOKEN =
  /\s*(?:(\d+\.?\d*(?:e[+-]?\d+)?|\.\d+(?:e[+-]?\d+)?)|(π|\\?pi(?![\p{L}\p{N}_]))|([\p{L}_][\p{L}\p{N}_]*)|(\S))/giu;

/** Reducing a fraction takes quadratic time. */
const [LONGEST_NUMBER, LONGEST_TERM] = [5000, 16];

/** Sums of products of numbers, π and at most one variable. `~` is PyZX's mark on a phase that it rounded. */
export const decodePhase: Decoder<Angle> = (json) => {
  const text = (typeof json === 'number' ? String(D.number(json)) : D.string(json))
    .trim()
    .replace(/^~/, '')
    .replace(/^\((.*)\)$/s, '$1');
  const malformed = (): never => D.expected('a phase, such as "3π/4", "0.1" or "1/2 + 2a"', json);
  const nonlinear = (): never => D.expected('a phase that is linear in its variables', json);
  const terms: Term[] = [];
  let constant = Angles.zero;
  const fresh = () => ({ size: Q.one, float: false, symbol: '', factors: 0, operator: '' });
  let term = fresh();
  const close = (): void => {
    if (term.factors === 0 || term.operator) malformed();
    const radians = term.float ? Q.toNumber(term.size) * Math.PI : 0;
    if (!Number.isFinite(radians) || Math.abs(radians) > 1e300) malformed();
    if (term.symbol) terms.push({ symbol: term.symbol, coefficient: term.size });
    else constant = Angles.add(constant, term.float ? Angles.radians(radians) : Angles.fromParts(term.size));
    term = fresh();
  };
  if (text === '') return constant;
  for (const [, digits, pi, name, mark] of text.matchAll(TOKEN)) {
    if (mark === '+' || mark === '-' || mark === '−') {
      if (term.factors > 0) close();
      if (mark !== '+') term.size = Q.negate(term.size);
    } else if (mark) {
      if (mark === '^' && term.symbol) nonlinear();
      if (!'*⋅/'.includes(mark) || term.factors === 0 || term.operator) malformed();
      term.operator = mark;
    } else {
      if (digits) {
        const whole = /^\d+$/.test(digits);
        if ((term.factors > 0 && !term.operator) || digits.length > LONGEST_NUMBER) malformed();
        if (!whole && !Number.isFinite(Number(digits))) malformed();
        const value = whole ? Q.of(BigInt(digits)) : Q.fromNumber(Number(digits));
        if (term.operator === '/' && Q.isZero(value)) malformed();
        term.size = (term.operator === '/' ? Q.divide : Q.multiply)(term.size, value);
        term.float ||= !whole;
      } else if (term.operator === '/') (pi ? malformed : nonlinear)();
      else if (name) term.symbol = term.symbol ? nonlinear() : /^(?:nan|inf)$/i.test(name) ? malformed() : name;
      if (++term.factors > LONGEST_TERM) malformed();
      term.operator = '';
    }
  }
  close();
  return Angles.add(constant, Angles.fromParts(Q.zero, 0, terms));
};

export const isPyzxName = (symbol: string): boolean => /^[a-z_]\w*$/i.test(symbol) && !/^(?:pi|nan|inf)$/i.test(symbol);

/** The brackets keep PyZX from taking `2*e5` for a number. Beside variables it reads no decimals. */
export function encodePhase(angle: Angle): string {
  const { pi, radians, terms } = Angles.modulo(angle);
  const turns = radians === 0 ? 0 : Angles.toReducedRadians(Angles.fromParts(pi, radians)) / Math.PI;
  if (terms.length === 0) return radians === 0 ? Q.format(pi) : turns.toExponential();
  const constant = radians === 0 ? pi : Q.modulo(Q.fromNumber(turns), 2);
  const parts = terms.map(({ symbol, coefficient }) =>
    Q.equals(coefficient, Q.one) ? symbol : `${Q.format(coefficient)}*${symbol}`,
  );
  return `(${[...parts, ...(Q.isZero(constant) ? [] : [Q.format(constant)])].join(' + ')})`;
}
