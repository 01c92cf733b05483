/** Other tables with the signature tensor of a given one, built from few CCZ terms. */
import { clusters } from './cubic/clusters.js';
import { glued, stacked } from './cubic/cubes.js';
import { decompositions } from './cubic/decompose.js';
import type { Term } from './cubic/form.js';
import type { Meter } from './cubic/meter.js';
import { Span } from './cubic/span.js';
import { withoutPairs } from './masks.js';
import { reduceParities } from './reduce.js';

const SHARES = { decomposing: 0.35, decomposingLong: 0.7, clustering: 0.1, clusters: 0.4, gluing: 0.02 };
/** A term seldom ends on fewer parities than this. */
const PARITIES_A_TERM = 4;
/** A start whose terms promise this many times the length of the table does not catch up with it. */
const HANDICAP = 1.2;
const MOST_STACKED = 6;

/** About how many parities the clusters will take: a fit to the best tables for products in small fields. */
const forecast = (groups: readonly Term[][]): number =>
  groups.reduce((sum, group) => sum + 2 * group.length + (5 / 3) * new Span(group.flat()).basis.length, 0);

/** The clusters' own tables side by side. The walk is far stronger on a few variables than on many. */
function assembled(groups: readonly Term[][], work: number, meter: Meter): bigint[] {
  const weightOf = (group: readonly Term[]): number => (group.length - 1) ** 3;
  const total = groups.reduce((sum, group) => sum + weightOf(group), 0);
  return groups.flatMap((group) =>
    reduceParities(stacked(group), meter.grant(Math.min(work / total, 1000) * weightOf(group))),
  );
}

/** The most promising first. */
export function freshStarts(table: readonly bigint[], meter: Meter): bigint[][] {
  // Where the work does not cover one descent, fewer terms are the only way to a much shorter table.
  const share = meter.left < table.length ** 2 ? SHARES.decomposingLong : SHARES.decomposing;
  const all = meter.within(share * meter.left, (inner) => decompositions(table, inner));
  const found = all.filter(
    ({ terms }) =>
      PARITIES_A_TERM * terms.length <= HANDICAP * table.length &&
      terms.length <= 1.12 * all[0].terms.length &&
      10 * terms.length ** 2 <= meter.left,
  );
  if (found.length === 0) return [];
  const [{ others }] = found;

  const [groups] = meter
    .within(SHARES.clustering * meter.left, (inner) => found.map(({ terms }) => clusters(terms, inner)))
    .sort((p, q) => forecast(p) - forecast(q));
  const isComposite = groups.length > 1 && groups[0].length > 1;
  const starts = [
    ...(isComposite ? [[...assembled(groups, SHARES.clusters * meter.left, meter), ...others]] : []),
    meter.within(SHARES.gluing * meter.left, (inner) => glued(found[0].terms, others, inner)),
    ...found.slice(0, MOST_STACKED).map(({ terms }) => [...stacked(terms), ...others]),
  ];
  return starts.map(withoutPairs);
}
