/** Cirq's classical conditions, each as a list of ours that exclude each other. */
import type { Condition } from '../../circuit/operation.js';
import * as D from '../json/decoder.js';
import type { Decoder } from '../json/decoder.js';
import { clipped } from '../text.js';
import { key } from './keys.js';
import type { Key } from './keys.js';
import { checkLength } from './piece.js';
import { flag, orElse, pair, typeOf } from './values.js';

/** The bits of a result, the highest first. */
export type Recall = (key: Key, index: number) => readonly number[];

/** The most bits of an expression whose truth table is worked out. */
const WIDEST_EXPRESSION = 10;

const integer: Decoder<number> = (json) =>
  typeof json === 'number' && Number.isSafeInteger(json) ? json : D.expected('a whole number below 2^53', json);

/** Compares the bits under the mask, low bit first, with the target. */
function comparison(all: readonly number[], mask: bigint, target: bigint, equal: boolean): Condition[] {
  const places = all.flatMap((_, k) => ((mask >> BigInt(k)) & 1n ? [k] : []));
  const bits = places.map((k) => all[k]);
  if (target !== BigInt.asUintN(all.length, target & mask)) return equal ? [] : [{ bits: [], value: 0n }];
  const value = places.reduce((sum, k, place) => sum | (((target >> BigInt(k)) & 1n) << BigInt(place)), 0n);
  if (equal) return [{ bits, value }];
  checkLength(bits.length ** 2);
  // Unequal numbers have a lowest bit in which they differ.
  return bits.map((_, k) => ({ bits: bits.slice(0, k + 1), value: BigInt.asUintN(k + 1, value ^ (1n << BigInt(k))) }));
}

const OPERATORS: Readonly<Record<string, (values: readonly number[]) => number | boolean>> = {
  'sympy.Equality': ([a, b]) => a === b,
  'sympy.Unequality': ([a, b]) => a !== b,
  'sympy.GreaterThan': ([a, b]) => a >= b,
  'sympy.StrictGreaterThan': ([a, b]) => a > b,
  'sympy.LessThan': ([a, b]) => a <= b,
  'sympy.StrictLessThan': ([a, b]) => a < b,
  'sympy.And': (values) => values.every(Boolean),
  'sympy.Or': (values) => values.some(Boolean),
  'sympy.Xor': (values) => values.filter(Boolean).length % 2,
  'sympy.Not': ([a]) => !a,
  'sympy.Add': (values) => values.reduce((a, b) => a + b, 0),
  'sympy.Mul': (values) => values.reduce((a, b) => a * b, 1),
  'sympy.Pow': ([a, b]) => a ** b,
};

interface Expression {
  readonly bits: readonly number[];
  readonly value: (isSet: (bit: number) => boolean) => number;
  /** Whether it is just the number that its bits spell, the highest first. */
  readonly plain?: boolean;
}

const spelt = (bits: readonly number[]): Expression => ({
  bits,
  value: (isSet) => bits.reduce((sum, bit) => 2 * sum + Number(isSet(bit)), 0),
  plain: true,
});

const expression =
  (recall: Recall): Decoder<Expression> =>
  (json) => {
    const type = typeOf(json);
    const args = <A>(decode: Decoder<A>): A => D.field(json, 'args', decode);
    const operands = (): Expression[] => args(D.array(expression(recall)));
    if (type === 'sympy.Symbol') return spelt(recall(D.field(json, 'name', key), -1));
    if (type === 'sympy.IndexedBase') return operands()[0] ?? D.refuse('expected a symbol', '.args');
    if (type === 'sympy.Integer') {
      const constant = D.field(json, 'i', integer);
      return { bits: [], value: () => constant };
    }
    if (type === 'sympy.Indexed') {
      const [base, index] = args(pair(expression(recall), (it) => D.field(it, 'i', integer)));
      return spelt([base.bits.at(index) ?? D.refuse(`the measurement has no digit ${index}`)]);
    }
    if (!Object.hasOwn(OPERATORS, type)) D.refuse(`a condition cannot hold ${clipped(type)}`);
    const parts = operands();
    return {
      bits: [...new Set(parts.flatMap(({ bits }) => bits))],
      value: (isSet) => Number(OPERATORS[type](parts.map(({ value }) => value(isSet)))),
    };
  };

/** The cases in which it holds, given these values of its first bits. Two halves that agree are made one. */
function casesOf(test: Expression, values: readonly boolean[] = []): Condition[] {
  const { bits } = test;
  if (values.length === bits.length)
    return test.value((bit) => values[bits.indexOf(bit)]) ? [{ bits: [], value: 0n }] : [];
  const halves = [false, true].map((value) => casesOf(test, [...values, value]));
  const [low, high] = halves.map((cases) => cases.map((it) => `${it.bits.join()}=${it.value}`).join(' '));
  if (low === high) return halves[0];
  return halves.flatMap((cases, digit) =>
    cases.map((it) => ({ bits: [bits[values.length], ...it.bits], value: 2n * it.value + BigInt(digit) })),
  );
}

const sympyCondition =
  (recall: Recall): Decoder<Condition[]> =>
  (json) => {
    const [test, type] = [expression(recall)(json), typeOf(json)];
    if (test.plain) return comparison(test.bits.toReversed(), -1n, 0n, false);
    if (type === 'sympy.Equality' || type === 'sympy.Unequality') {
      const [left, right] = D.field(json, 'args', pair(expression(recall), expression(recall)));
      const target = right.bits.length === 0 ? right.value(() => false) : NaN;
      if (left.plain && Number.isSafeInteger(target))
        return comparison(left.bits.toReversed(), -1n, BigInt(target), type === 'sympy.Equality');
    }
    if (test.bits.length > WIDEST_EXPRESSION) D.refuse(`an expression may test ${WIDEST_EXPRESSION} bits at most`);
    return casesOf(test);
  };

export const condition =
  (recall: Recall): Decoder<Condition[]> =>
  (json) => {
    const type = D.oneOf(['KeyCondition', 'BitMaskKeyCondition', 'SympyCondition'], 'condition')(typeOf(json));
    if (type === 'SympyCondition') return D.field(json, 'expr', sympyCondition(recall));
    const number = (name: string, fallback: number): number => D.field(json, name, orElse(integer, fallback));
    const bits = recall(D.field(json, 'key', key), number('index', -1)).toReversed();
    const equal = D.field(json, 'equal_target', orElse(flag, false));
    return comparison(bits, BigInt(number('bitmask', -1)), BigInt(number('target_value', 0)), equal);
  };
