import type { Allowance } from '../../math/allowance.js';
import { Meter } from './cubic/meter.js';
import { variablesOf, withoutPairs } from './masks.js';
import { reduceParities } from './reduce.js';
import { freshStarts } from './starts.js';

/** A shorter table is one CCZ or close to it, and has no rank to lower. */
const FEWEST_PARITIES = 14;
/** The share of the work that is kept for the winner of the race. */
const FINAL = 0.25;
/** With at most so many parities for each variable, CCZ terms barely overlap, and fewer of them are seldom found. */
const SPARSE = 4.5;
/** The share of the work that a sparse table gets before the race. */
const HEAD_START = 0.7;

interface Runner {
  readonly start: readonly bigint[];
  readonly best: readonly bigint[];
}

const byLength = (p: Runner, q: Runner): number => p.best.length - q.best.length;

/** About the work of one descent. */
const descentOf = ({ start }: Runner): number => start.length ** 2;

/** The first runner, and as many of the next as can each finish a descent on the work. */
function affordable(runners: readonly Runner[], work: number): Runner[] {
  let total = 0;
  return runners.filter((runner, place) => (total += descentOf(runner)) <= work || place === 0);
}

/**
 * The shortest table found whose T gates equal those of `parities` up to a diagonal Clifford. Tables built from few
 * CCZ terms race the given one through `reduceParities`, and after each heat the longer half drops out.
 */
export function lowerParities(parities: readonly bigint[], allowance: Allowance): bigint[] {
  const table = withoutPairs(parities);
  if (table.length < FEWEST_PARITIES) return reduceParities(table, allowance);
  const meter = new Meter(allowance);
  const isSparse = table.length <= SPARSE * variablesOf(table.reduce((all, parity) => all | parity)).length;
  const walked = isSparse ? reduceParities(table, meter.grant(HEAD_START * meter.left)) : table;
  const fresh = freshStarts(table, meter);
  const isOutclassed = fresh.some((start) => start.length < 0.8 * walked.length);
  const rivals = fresh.map((start): Runner => ({ start, best: start }));
  const runners = isOutclassed ? rivals : [{ start: table, best: walked }, ...rivals];

  const racing = (1 - FINAL) * meter.left;
  let field = affordable(runners, racing / 3);
  const heats = Math.ceil(Math.log2(field.length));
  while (field.length > 1) {
    const work = racing / heats / field.length;
    const results = field.map(({ start, best }) => {
      const reduced = reduceParities(start, meter.grant(work));
      return { start, best: reduced.length < best.length ? reduced : best };
    });
    field = results.sort(byLength).slice(0, Math.ceil(field.length / 2));
  }
  const last = reduceParities(field[0].best, meter.grant(Math.max(0, meter.left)));
  return [last, walked, ...fresh].reduce((p, q) => (q.length < p.length ? q : p));
}
