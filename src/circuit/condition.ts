/** Holds when the listed classical bits, low bit first, spell `value`. A value too large for them never holds. */
export interface Condition {
  readonly bits: readonly number[];
  readonly value: bigint;
}

export const canHold = ({ bits, value }: Condition): boolean => value >> BigInt(bits.length) === 0n;

/** The condition that holds when both do. One that is malformed is passed on, for the circuit to refuse. */
export function conjunction(first: Condition, second: Condition): Condition {
  const malformed = [first, second].find(
    ({ bits, value }) => typeof value !== 'bigint' || value < 0n || new Set(bits).size < bits.length,
  );
  if (malformed) return malformed;
  const places = new Map(first.bits.map((bit, k) => [bit, k]));
  let [value, possible] = [first.value, canHold(first) && canHold(second)];
  second.bits.forEach((bit, k) => {
    const [wanted, place] = [(second.value >> BigInt(k)) & 1n, places.get(bit)];
    if (place !== undefined) possible &&= ((value >> BigInt(place)) & 1n) === wanted;
    else {
      value |= wanted << BigInt(places.size);
      places.set(bit, places.size);
    }
  });
  return { bits: [...places.keys()], value: possible ? value : 1n << BigInt(places.size) };
}
