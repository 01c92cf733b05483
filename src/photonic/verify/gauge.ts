/**
 * A phase passes through a Kerr gate, and vanishes into a counter or a Fock state. So two combs may differ by such
 * phases. They are guessed here from the entries of the channels: a bad guess costs a proof, and never makes a false one.
 */
import * as A from '../../math/angle.js';
import * as C from '../../math/complex.js';
import type { Complex } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { parametric } from '../circuit/operation.js';
import type { PhotonicOperation } from '../circuit/operation.js';
import type { Channel } from '../decompose/channel.js';
import { bogoliubov } from '../decompose/normal-forms.js';
import type { Comb } from './comb.js';

const TRANSPARENT = new Set<string | undefined>([
  'phase',
  'kerr',
  'crossKerr',
  'loss',
  'thermalLoss',
  'fock',
  'thermal',
]);
const COUNTERS = new Set<string | undefined>(['measureFock', 'measureThreshold']);

/** The argument of a smaller entry is mostly rounding. */
const FAINT = 1e-5;

/** An unknown phase is named by the wire that ends at its wall. */
type Unknown = number | undefined;

function atEnd({ wires }: Comb, wire: number): Unknown {
  const name = wires.get(wire)?.to?.name;
  return TRANSPARENT.has(name) || COUNTERS.has(name) ? wire : undefined;
}

const atStart = ({ wires, modes }: Comb, wire: number): Unknown =>
  TRANSPARENT.has(wires.get(wire)?.from?.name) ? wire - modes : undefined;

/** Σ coefficient·unknown = angle, modulo 2π. */
interface Equation {
  readonly terms: readonly (readonly [unknown: number, coefficient: number])[];
  readonly angle: number;
  readonly weight: number;
}

function equationsOf(comb: Comb, a: Channel, b: Channel): Equation[] {
  const equations: Equation[] = [];
  const relate = (ours: Complex, theirs: Complex, first: Unknown, second?: Unknown, sign = 0): void => {
    if (C.abs(ours) < FAINT) return;
    const coefficients = new Map([[first, 1]]);
    coefficients.set(second, (coefficients.get(second) ?? 0) + sign);
    const terms = [...coefficients].flatMap(([name, c]) => (name === undefined || c === 0 ? [] : [[name, c] as const]));
    if (terms.length > 0) equations.push({ terms, angle: C.arg(ours) - C.arg(theirs), weight: C.abs(ours) });
  };
  const [ends, starts] = [atEnd, atStart].map((at) => a.modes.map((wire) => at(comb, wire)));
  for (const [part, columns] of [['x', starts] as const, ['y', ends] as const]) {
    const [ours, theirs] = [a, b].map((channel) => bogoliubov(channel[part]));
    ends.forEach((row, i) =>
      columns.forEach((column, j) => {
        relate(M.entry(ours.alpha, i, j), M.entry(theirs.alpha, i, j), row, column, -1);
        relate(M.entry(ours.beta, i, j), M.entry(theirs.beta, i, j), row, column, 1);
      }),
    );
  }
  const shift = ({ d }: Channel, i: number): Complex => C.of(d[i][0], d[i + ends.length][0]);
  ends.forEach((row, i) => relate(shift(a, i), shift(b, i), row));
  return equations;
}

/** By substitution. When that stalls, it halves an equation in twice one unknown, or else sets an unknown to 0. */
function solve(equations: readonly Equation[]): Map<number, number> {
  const known = new Map<number, number>();
  const open = ({ terms }: Equation): Equation['terms'] => terms.filter(([name]) => !known.has(name));
  const settle = (equation: Equation): void => {
    const [[name, coefficient]] = open(equation);
    const rest = equation.terms.reduce((sum, [other, c]) => sum - c * (known.get(other) ?? 0), equation.angle);
    known.set(name, (rest / coefficient) % (2 * Math.PI));
  };
  let pending = equations.toSorted((p, q) => q.weight - p.weight);
  while (pending.length > 0) {
    const before = known.size;
    for (const equation of pending) {
      const terms = open(equation);
      if (terms.length === 1 && Math.abs(terms[0][1]) === 1) settle(equation);
    }
    if (known.size === before) {
      const doubled = pending.find((equation) => open(equation).length === 1);
      if (doubled) settle(doubled);
      else known.set(pending[0].terms[0][0], 0);
    }
    pending = pending.filter((equation) => open(equation).length > 0);
  }
  return known;
}

/** Wraps the second comb's operations in the phases that bring its channels closest to the first's. */
export function regauging(
  comb: Comb,
  channels: readonly (readonly [Channel, Channel])[],
): (wires: readonly number[], operations: readonly PhotonicOperation[]) => PhotonicOperation[] {
  const phases = solve(channels.flatMap(([a, b]) => equationsOf(comb, a, b)));
  const layer = (wires: readonly number[], at: typeof atEnd, sign: number): PhotonicOperation[] =>
    wires.map((wire) => parametric('phase', [wire], A.scale(A.radians(phases.get(at(comb, wire) ?? -1) ?? 0), sign)));
  return (wires, operations) => [...layer(wires, atStart, -1), ...operations, ...layer(wires, atEnd, 1)];
}
