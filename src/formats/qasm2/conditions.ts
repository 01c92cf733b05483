import * as E from 'fp-ts/lib/Either.js';
import type { Condition } from '../../circuit/operation.js';
import type { Register } from '../../circuit/register.js';

/** Each bit of a register that a condition leaves out doubles the statements needed. */
const MOST_FREE_BITS = 8;

/**
 * Spells conditions as `if(register==value) ` prefixes, of which at most one holds. A condition on part of a register
 * lists every value of the other bits. `written` is the bit that the operation measures into.
 */
export function conditionWriter(
  registers: readonly Register[],
): (condition: Condition, written: number | undefined) => E.Either<string, string[]> {
  const places = registers.flatMap((register) =>
    Array.from({ length: register.size }, (_, index) => ({ register, index })),
  );
  return ({ bits, value }, written) => {
    if (bits.length === 0) return E.right(value === 0n ? [''] : []);
    const { register } = places[bits[0]];
    const prefix = (wanted: bigint): string => `if(${register.name}==${wanted}) `;
    if (bits.some((bit) => places[bit].register !== register))
      return E.left('its condition reads more than one register');
    if (bits.length === register.size && bits.every((bit, k) => places[bit].index === k))
      return E.right([prefix(value)]);
    if (value >> BigInt(bits.length) > 0n) return E.right([]);
    const partial = `its condition reads ${bits.length} of the ${register.size} bits of ${register.name}`;
    if (register.size - bits.length > MOST_FREE_BITS) return E.left(partial);
    if (bits.length < register.size && written !== undefined && places[written].register === register) {
      return E.left(`${partial}, which it also writes`);
    }
    const indices = bits.map((bit) => places[bit].index);
    let values = [indices.reduce((sum, index, k) => sum | (((value >> BigInt(k)) & 1n) << BigInt(index)), 0n)];
    const read = new Set(indices);
    for (let index = 0; index < register.size; index++) {
      if (!read.has(index)) values = [...values, ...values.map((low) => low | (1n << BigInt(index)))];
    }
    return E.right(values.map(prefix));
  };
}
