/**
 * Parts with symbols. The difference of two circuits is a trigonometric polynomial in each angle and a polynomial in
 * each probability, so if it vanishes on a fine enough grid then it vanishes everywhere.
 */
import * as Q from '../../math/rational.js';
import { seeded } from '../../math/random.js';
import { productOf } from '../../math/sizes.js';
import { flatten, trusted } from '../circuit/circuit.js';
import { periodOf, spreadOf } from '../circuit/gate-table.js';
import { bind, symbolsIn } from '../circuit/symbols.js';
import { byNumbers } from './numeric.js';
import { isNoisy } from './parts.js';
import type { Part } from './parts.js';
import { equivalent, unknown } from './verdict.js';
import type { QuditVerdict } from './verdict.js';

const MOST_POINTS = 4096;
const TRIES = 3;

type Values = Record<string, number>;

/** Twice as many values as the degree asks for, so that nothing between them is more than twice the largest at them. */
function axisOf({ wires, sides }: Part, symbol: string): number[] | undefined {
  const users = sides.flat().filter((operation) => symbolsIn(operation).includes(symbol));
  const spaced = (count: number, at: (fraction: number) => number): number[] | undefined =>
    count <= MOST_POINTS ? Array.from({ length: count }, (_, k) => at((k + 0.5) / count)) : undefined;
  if (users.every(({ kind }) => kind === 'channel'))
    return spaced(2 * users.length + 1, (fraction) => (1 + Math.cos(Math.PI * fraction)) / 2);
  let [multiple, spread] = [1n, 0];
  for (const gate of users) {
    if (!('angle' in gate) || !periodOf(gate, wires)) return undefined;
    const coefficient = gate.angle.terms.find((term) => term.symbol === symbol)?.coefficient ?? Q.zero;
    // The frequencies of a rotation are multiples of a half.
    const den = BigInt(coefficient.den) * (gate.name === 'rz' ? 1n : 2n);
    multiple *= den / Q.gcd(multiple, den);
    spread += Math.abs(Q.toNumber(coefficient)) * spreadOf(gate, wires);
  }
  const band = Math.ceil(Number(multiple) * spread) * (isNoisy(sides) ? 2 : 1);
  return spaced(2 * band + 1, (fraction) => 2 * Math.PI * Number(multiple) * fraction);
}

function at(part: Part, values: Values, work: number, sampling: boolean): QuditVerdict | undefined {
  const [first, second] = part.sides.map((side) => flatten(bind(values)(trusted(part.wires, side))).operations);
  const result = byNumbers({ ...part, sides: [first, second] }, work, sampling);
  if (result?.verdict !== 'different' || result.witness.kind !== 'state') return result;
  return { ...result, witness: { ...result.witness, values } };
}

export function byValues(part: Part, names: readonly string[], work: number): QuditVerdict | undefined {
  const random = seeded(2);
  for (let tries = 0; tries < TRIES; tries++) {
    const values = Object.fromEntries(names.map((name) => [name, random.float()]));
    const result = at(part, values, work / TRIES, true);
    if (result?.verdict !== 'equivalent') return result;
  }
  const unproven = unknown(
    `they agree at ${TRIES} random values of the symbols, but no proof was found for all values`,
  );
  const axes = names.length > Math.log2(MOST_POINTS) ? [] : names.map((name) => axisOf(part, name));
  if (axes.length === 0 || !axes.every((axis) => axis !== undefined)) return unproven;
  const points = productOf(axes.map((axis) => axis.length));
  if (points > MOST_POINTS) return unproven;
  const grid = axes.reduce<Values[]>(
    (partial, axis, k) => partial.flatMap((values) => axis.map((value) => ({ ...values, [names[k]]: value }))),
    [{}],
  );
  let worst = 0;
  for (const values of grid) {
    const result = at(part, values, work / points, false) ?? unproven;
    if (result.verdict !== 'equivalent') return result;
    worst = Math.max(worst, result.errorBound ?? 0);
  }
  return equivalent(isNoisy(part.sides) ? 'choi' : 'dense', worst * 2 ** (names.length + 1));
}
