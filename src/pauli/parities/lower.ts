import type { Allowance } from '../../math/allowance.js';
import { glued } from './cubic/cubes.js';
import { decompositions } from './cubic/decompose.js';
import { Meter } from './cubic/meter.js';
import { withoutPairs } from './masks.js';
import { reduceParities } from './reduce.js';

/** A shorter table is one CCZ or close to it, and has no rank to lower. */
const FEWEST_PARITIES = 14;
const SHARE_OF_DECOMPOSING = 0.3;
/** A start this many times longer than the table seldom catches up with it. */
const HANDICAP = 1.5;

const byLength = (p: readonly bigint[], q: readonly bigint[]): number => p.length - q.length;

/** Tables with the same signature tensor, built from few CCZ terms. */
function freshStarts(table: readonly bigint[], meter: Meter): bigint[][] {
  const found = meter.within(SHARE_OF_DECOMPOSING * meter.left, (inner) => decompositions(table, inner));
  const starts: bigint[][] = [];
  for (const { terms, others } of found) {
    const tooLong = 4 * terms.length > HANDICAP * table.length || terms.length > 1.2 * found[0].terms.length;
    if (tooLong || meter.left < 10 * terms.length ** 2) break;
    starts.push(meter.within(meter.left / 50, (inner) => glued(terms, others, inner)));
  }
  return starts.filter((start) => start.length <= HANDICAP * table.length);
}

/**
 * The shortest table found whose T gates equal those of `parities` up to a diagonal Clifford. Tables built from few
 * CCZ terms race the given one through `reduceParities`, and after each heat the longer half drops out.
 */
export function lowerParities(parities: readonly bigint[], allowance: Allowance): bigint[] {
  const table = withoutPairs(parities);
  if (table.length < FEWEST_PARITIES) return reduceParities(table, allowance);
  const meter = new Meter(allowance);
  let field = [table, ...freshStarts(table, meter)].sort(byLength);
  while (field.length > 1 && meter.left > 0) {
    const heats = 1 + Math.ceil(Math.log2(field.length));
    const work = meter.left / heats / field.length;
    const results = field.map((runner) => reduceParities(runner, meter.grant(work)));
    field = results.sort(byLength).slice(0, Math.ceil(field.length / 2));
  }
  return reduceParities(field[0], meter.grant(Math.max(0, meter.left)));
}
