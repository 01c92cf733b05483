/** The data of noise effects, checked: an effect may hold anything. */
import type { Effect } from '../circuit/operation.js';
import * as D from './json/decoder.js';
import type { Decoder } from './json/decoder.js';

/** How far probabilities may add up beyond 1, as in Stim. */
export const SLACK = 1e-7;

export const total = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0);

export const probability: Decoder<number> = (json) =>
  typeof json === 'number' && json >= 0 && json <= 1 ? json : D.expected('a probability', json);

export const pauliLetters = (width: number): Decoder<string> =>
  D.matching(new RegExp(`^[IXYZ]{${width}}$`), `one of I, X, Y and Z for each of ${width} qubits`);

/** Every Pauli string of this width but the identity, in alphabetical order. */
export const pauliStrings = (width: number): string[] =>
  Array.from({ length: 4 ** width - 1 }, (_, k) =>
    (k + 1)
      .toString(4)
      .padStart(width, '0')
      .replace(/./g, (digit) => 'IXYZ'[Number(digit)]),
  );

export const depolarizing = (width: number, p: number): Record<string, number> =>
  Object.fromEntries(pauliStrings(width).map((letters) => [letters, p / (4 ** width - 1)]));

/** The errors of a table from Pauli strings to probabilities, without the identity. */
export const pauliErrors =
  (width: number): Decoder<[letters: string, p: number][]> =>
  (json) => {
    const letters = pauliLetters(width);
    const all = Object.keys(D.record(json)).map((key): [string, number] => [
      letters(key),
      D.field(json, key, probability),
    ]);
    if (total(all.map(([, p]) => p)) > 1 + SLACK) D.refuse('the probabilities add up to more than 1');
    return all.filter(([key]) => /[XYZ]/.test(key));
  };

export const errorsOf = ({ data, qubits }: Effect): [letters: string, p: number][] =>
  D.field(data, 'probabilities', pauliErrors(qubits.length));

/** The strength of these errors, if they are a depolarizing channel. */
export function depolarizingStrength(
  errors: readonly (readonly [string, number])[],
  width: number,
): number | undefined {
  if (errors.length === 0 || errors.length !== 4 ** width - 1) return undefined;
  const each = errors[0][1];
  if (errors.some(([, p]) => p !== each)) return undefined;
  const short = Number((each * errors.length).toPrecision(15));
  return Math.min(1, short / errors.length === each ? short : each * errors.length);
}

/** rows[true][recorded], over the values of this many bits. */
export const confusion =
  (bits: number): Decoder<number[][]> =>
  (json) => {
    const rows = D.array(D.array(probability))(json);
    const fits = (row: readonly number[]): boolean => row.length === 2 ** bits && Math.abs(total(row) - 1) <= SLACK;
    return rows.length === 2 ** bits && rows.every(fits)
      ? rows
      : D.refuse(`expected ${2 ** bits} rows of as many probabilities, each adding up to 1`);
  };
