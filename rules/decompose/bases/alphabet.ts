/** What the one-qubit gates of a set can do, read off their definitions. */
import { tCountOf } from '../../../src/circuit/costs.js';
import { definitionOf, widthOfGate } from '../../../src/circuit/gate-table.js';
import { axisOf, gate } from '../../../src/circuit/operation.js';
import type { Gate } from '../../../src/circuit/operation.js';
import * as Angles from '../../../src/math/angle.js';
import type { Angle } from '../../../src/math/angle.js';
import * as Q from '../../../src/math/rational.js';
import type { GateSet, Member } from './gate-set.js';
import { ORDER, skeletonOf, composed } from './local-group.js';

/** A non-Clifford rotation weighs more than any word of Cliffords. */
export const ROTATION_WEIGHT = 1000;

export const weightOf = (gates: readonly Gate[]): number =>
  gates.reduce((sum, each) => sum + 1 + ROTATION_WEIGHT * tCountOf(each), 0);

/** Between words of one length, turns about Z win: most machines make them for free. */
export const PULSE_WEIGHT = 2 ** -5;

const priceOf = (gates: readonly Gate[]): number =>
  weightOf(gates) + PULSE_WEIGHT * gates.filter((each) => axisOf(each, 0) !== 'z').length;

/** A gate that is the Clifford `before`, a turn about Z, and the Clifford `after`. */
export interface Carrier {
  readonly before: number;
  readonly after: number;
  readonly weight: number;
  /** The only turn that it makes, unless it makes any. */
  readonly fixed?: Angle;
  readonly turning: (angle: Angle) => Gate;
}

export interface Alphabet {
  /** The lightest word for each Clifford that the set can write. */
  readonly words: readonly (readonly Gate[] | undefined)[];
  readonly weights: readonly number[];
  readonly carriers: readonly Carrier[];
}

const RIGHT_ANGLES = [0, 2, -2, 4].map(Angles.quarters);
const FREE = Angles.symbol('angle');

const tuples = (count: number): Angle[][] =>
  count === 0 ? [[]] : tuples(count - 1).flatMap((head) => RIGHT_ANGLES.map((last) => [...head, last]));

const instancesOf = ({ name, params }: Member): Gate[] =>
  (params ? [params] : tuples(definitionOf(name).arity[0])).map((angles) => gate(name, [0], angles));

function cliffordWords(instances: readonly Gate[], fixed: readonly Carrier[]): Omit<Alphabet, 'carriers'> {
  // Two eighth turns can make a Clifford that no single gate does.
  const turns = fixed.map((carrier) => carrier.turning(Angles.zero));
  const letters = [...instances.map((each) => [each]), ...turns.flatMap((a) => turns.map((b) => [a, b]))]
    .map((gates) => ({ gates, weight: priceOf(gates), ...skeletonOf(gates) }))
    .filter(({ angles }) => angles.length === 0);
  const words = new Array<readonly Gate[] | undefined>(ORDER).fill(undefined).with(0, []);
  const weights = new Array<number>(ORDER).fill(Infinity).with(0, 0);
  for (let improved = true; improved;) {
    improved = false;
    words.forEach((word, from) => {
      for (const { gates, weight, cliffords } of word ? letters : []) {
        const to = composed(from, cliffords[0]);
        if (weights[from] + weight >= weights[to]) continue;
        [words[to], weights[to], improved] = [[...(word ?? []), ...gates], weights[from] + weight, true];
      }
    });
  }
  return { words, weights };
}

function carrierOf(pattern: Gate): Carrier[] {
  const { cliffords, angles } = skeletonOf([pattern]);
  if (angles.length !== 1) return [];
  const [[before, after], [turn], weight] = [cliffords, angles, priceOf([pattern])];
  if (!Angles.isSymbolic(turn)) return [{ before, after, weight, fixed: turn, turning: () => pattern }];
  const [offset, slope] = [Angles.bind(turn, { angle: 0 }), Q.divide(Q.one, turn.terms[0].coefficient)];
  const turning = (angle: Angle): Gate => {
    const value = Angles.scale(Angles.centred(Angles.subtract(angle, offset)), slope);
    return gate(pattern.name, [0], pattern.params.with(pattern.params.indexOf(FREE), value));
  };
  return [{ before, after, weight, turning }];
}

/** Each angle of the gate in turn is left free, with the others at right angles. */
const patternsOf = (member: Member): Gate[] =>
  instancesOf(member).flatMap((instance) =>
    member.params || instance.params.length === 0
      ? [instance]
      : instance.params.flatMap((angle, k) =>
          Angles.isZero(angle) ? [gate(member.name, [0], instance.params.with(k, FREE))] : [],
        ),
  );

/** More carriers than this come only from gates that are any unitary, and those need no choice. */
const MOST_CARRIERS = 12;

export function alphabetOf(set: GateSet): Alphabet {
  const members = set.filter(({ name }) => widthOfGate(name) === 1);
  const carriers = members.flatMap((member) => {
    const all = patternsOf(member).flatMap(carrierOf);
    const distinct = all.filter((a, k) => all.findIndex((b) => a.before === b.before && a.after === b.after) === k);
    return distinct.sort((a, b) => a.weight - b.weight).slice(0, MOST_CARRIERS);
  });
  const fixed = carriers.filter((carrier) => carrier.fixed);
  return { ...cliffordWords(members.flatMap(instancesOf), fixed), carriers };
}
