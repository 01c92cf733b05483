import { variablesOf } from './masks.js';

/** A diagonal Clifford that leaves |0…0⟩ alone, so it carries no global phase. */
export interface DiagonalClifford {
  /** S to the power 1, 2 or 3 on a variable. */
  readonly s: readonly (readonly [variable: number, power: number])[];
  /** The lower variable comes first. */
  readonly cz: readonly (readonly [number, number])[];
}

/**
 * The Clifford C with T(before) = C · T(after) exactly, where T(parities) multiplies |x⟩ by e^{iπ/4} for each parity
 * that is odd on x. The two lists must have the same signature tensor, as those of `reduceParities` do.
 *
 * Modulo 8 a parity is Σ xₐ − 2 Σ xₐxᵦ + 4 Σ xₐxᵦxᵧ, so it is enough to count the parities on each variable and pair.
 */
export function cliffordBetween(before: readonly bigint[], after: readonly bigint[]): DiagonalClifford {
  const holders: { variables: number[]; sign: number }[][] = [];
  const enter = (parity: bigint, sign: number): void => {
    const holder = { variables: variablesOf(parity), sign };
    for (const variable of holder.variables) (holders[variable] ??= []).push(holder);
  };
  for (const parity of before) enter(parity, 1);
  for (const parity of after) enter(parity, -1);

  const s: [number, number][] = [];
  const cz: [number, number][] = [];
  const surplus = new Int32Array(holders.length);
  holders.forEach((held, a) => {
    surplus.fill(0, a);
    for (const { variables, sign } of held) {
      for (let at = variables.length - 1; at >= 0 && variables[at] >= a; at--) surplus[variables[at]] += sign;
    }
    const power = (surplus[a] >> 1) & 3;
    if (power !== 0) s.push([a, power]);
    for (let b = a + 1; b < surplus.length; b++) if (surplus[b] & 2) cz.push([a, b]);
  });
  return { s, cz };
}
