import * as Angles from '../../math/angle.js';
import { power } from '../../math/prime-field.js';
import { wiresOf } from '../../zx/diagram.js';
import type { Diagram } from '../../zx/diagram.js';
import type { Residues } from '../modular.js';

/** A function of the bits of some vertices. `bits[0]` is the low bit of an index. */
interface Table<N> {
  readonly bits: readonly number[];
  readonly values: readonly N[];
}

/** The most table entries, and the most looks at a vertex in the search for an order. */
const [MOST_ENTRIES, MOST_LOOKS] = [2 ** 19, 2 ** 26];

/** The vertices, each with the fewest neighbours once those before it are summed out. Undefined if that is too much work. */
export function summingOrder({ vertices }: Diagram): number[] | undefined {
  const pending = new Map(
    vertices.flatMap((found, v) => (found ? [[v, new Set([...found.plain, ...found.hadamard])] as const] : [])),
  );
  if (pending.size ** 2 > MOST_LOOKS) return undefined;
  const order: number[] = [];
  for (let entries = 0; pending.size > 0;) {
    const [v, ends] = [...pending].reduce((best, next) => (next[1].size < best[1].size ? next : best));
    if ((entries += 2 ** ends.size) > MOST_ENTRIES) return undefined;
    for (const a of ends) {
      for (const b of ends) if (a !== b) pending.get(a)?.add(b);
      pending.get(a)?.delete(v);
    }
    pending.delete(v);
    order.push(v);
  }
  return order;
}

/**
 * Modulo a prime, the number that a diagram of Z spiders with no self-loop becomes with |0⟩ + w·|1⟩ on each boundary,
 * for these `weights` of its inputs and then its outputs.
 */
export function amplitude<N>(
  diagram: Diagram,
  order: readonly number[],
  { field, exponential, half }: Residues<N>,
  weights: readonly N[],
): N {
  const { add, multiply, subtract } = field;
  const [zero, one] = [field.of(0n), field.of(1n)];
  const unit = (angle: Angles.Angle): N => field.of(exponential(angle));
  const root2 = add(unit(Angles.quarters(1)), unit(Angles.quarters(7)));
  const h = multiply(root2, field.of(half));
  const { scalar, inputs, outputs } = diagram;
  if (scalar.zero) return zero;

  const prime = 2n * half - 1n;
  const twos = field.of(power(scalar.power < 0 ? half : 2n, BigInt(Math.abs(Math.floor(scalar.power / 2))), prime));
  const sums = scalar.factors.map((sum) => sum.map(unit).reduce(add, zero));
  let result = [twos, scalar.power % 2 === 0 ? one : root2, ...sums].reduce(multiply, unit(scalar.phase));

  // A table waits for the first of its bits to be summed out.
  const turns = new Map(order.map((v, turn) => [v, turn]));
  const waiting = order.map((): Table<N>[] => []);
  const file = (table: Table<N>): void => {
    if (table.bits.length === 0) result = multiply(result, table.values[0]);
    else waiting[Math.min(...table.bits.map((bit) => turns.get(bit) ?? 0))].push(table);
  };
  diagram.vertices.forEach((found, v) => found && file({ bits: [v], values: [one, unit(found.phase)] }));
  [...inputs, ...outputs].forEach((v, k) => file({ bits: [v], values: [one, weights[k]] }));
  for (const [a, b, kind] of wiresOf(diagram)) {
    file({ bits: [a, b], values: kind === 'plain' ? [one, zero, zero, one] : [h, h, h, subtract(zero, h)] });
  }
  order.forEach((v, turn) => {
    const bits = [...new Set([v, ...waiting[turn].flatMap((table) => table.bits)])];
    const product = new Array<N>(2 ** bits.length).fill(one);
    for (const table of waiting[turn]) {
      const places = table.bits.map((bit) => bits.indexOf(bit));
      for (let k = 0; k < product.length; k++) {
        let index = 0;
        for (let j = 0; j < places.length; j++) index |= ((k >> places[j]) & 1) << j;
        product[k] = multiply(product[k], table.values[index]);
      }
    }
    file({
      bits: bits.slice(1),
      values: Array.from({ length: product.length / 2 }, (_, k) => add(product[2 * k], product[2 * k + 1])),
    });
  });
  return result;
}
