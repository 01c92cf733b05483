/** The variables of a parity, in rising order. */
export function variablesOf(parity: bigint): number[] {
  const digits = parity.toString(2);
  const variables: number[] = [];
  for (let at = digits.lastIndexOf('1'); at >= 0; at = at === 0 ? -1 : digits.lastIndexOf('1', at - 1)) {
    variables.push(digits.length - 1 - at);
  }
  return variables;
}

/** Two T gates on one parity are a Clifford, and one on the empty parity is nothing. */
export function withoutPairs(parities: readonly bigint[]): bigint[] {
  // Keyed by text, since V8 hashes only the low word of a bigint.
  const odd = new Map<string, bigint>();
  for (const parity of parities) {
    const key = parity.toString(32);
    if (parity !== 0n && !odd.delete(key)) odd.set(key, parity);
  }
  return [...odd.values()];
}
