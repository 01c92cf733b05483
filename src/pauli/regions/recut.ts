/**
 * Lowers the T-count of a list of Pauli rotations. The usual way fixes one cut into commuting regions, with the fewest
 * Hadamards between them (Vandaele et al., arXiv 2302.07040), and shortens each. But many rotations could stand in
 * several regions, so this cuts anew for every move, and takes level moves to reach regions that no cut has yet.
 */
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import * as Angles from '../../math/angle.js';
import type { Angle } from '../../math/angle.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { lowerParities } from '../parities/lower.js';
import { walkerOn } from '../parities/walker.js';
import type { Gait } from '../parities/walker.js';
import type { PauliRows } from '../pauli-rows.js';
import { Precedence } from './precedence.js';
import type { Turn } from './precedence.js';
import { Region, behind, isOdd } from './region.js';

/** e^(i·phase) times the rotations `turns`, and after them the Cliffords. */
export interface Rewriting {
  readonly turns: readonly Turn[];
  readonly cliffords: readonly Turn[];
  readonly phase: Angle;
}

/** With fewer parities, or fewer linear relations among them, no other table is as short. */
const isPromising = ({ parities, rank }: Region): boolean => parities.length >= 7 && parities.length - rank >= 3;

/** Two different tables of one operator differ in at least 15 parities, so a gain takes away at least 8. */
export const FEWEST_ROTATIONS = 8;

const STEPS_PER_UNIT = 60;
const WINDOWS = [48, 96, 192, 384];
/** Moves in an excursion. Short ones take the easy gains cheaply, and the last gains need long ones. */
const LENGTHS = [8, 8, 16, 32, 64, 192];
/** How often a move starts with a kick, and how often it descends without having to. */
const CHANCE = { kick: 0.7, descent: 0.7 };
const KICK_TRIES = 4;
const GAIT: Gait = { breadth: 1, drift: 0.2, patience: 1 };

class Recutting {
  spent = 0;
  private readonly random: Random;

  constructor(
    private readonly axes: PauliRows,
    private readonly allowance: Allowance,
  ) {
    this.random = seeded(allowance.seed);
  }

  canGoOn(): boolean {
    return this.spent < this.allowance.work && !this.allowance.expired();
  }

  /** Gives a region that holds much of the list to the strongest method, for as much of the work. */
  lowerLargest(start: Rewriting): Rewriting {
    const order = this.precedence(start.turns);
    const odd = oddPlaces(order);
    const tries = Array.from({ length: 12 }, () => this.regionOf(order, odd));
    const places = tries.reduce((a, b) => (b.length > a.length ? b : a));
    const share = (places.length / odd.length) ** 2;
    if (share < 0.1) return start;
    const allowance = portion(this.allowance, share);
    const next = this.move(start, order, places, ({ parities }) => {
      this.spent += allowance.work;
      return lowerParities(parities, allowance);
    });
    return next.turns.length < start.turns.length ? next : start;
  }

  /** A short walk on a window. It is kept only if it gains, so that the result stays close to the circuit. */
  excursion(start: Rewriting): Rewriting {
    const { random, axes } = this;
    const size = WINDOWS[random.below(WINDOWS.length)];
    const from = Math.max(0, Math.min(random.below(start.turns.length) - size / 2, start.turns.length - size));
    const [window, rows] = [start.turns.slice(from, from + size), axes.length];
    let current: Rewriting = { turns: window, cliffords: [], phase: start.phase };
    let order = this.precedence(window);
    const ceiling = window.length + random.below(2);
    for (let left = LENGTHS[random.below(LENGTHS.length)]; left > 0 && this.canGoOn(); left--) {
      const slack = ceiling - current.turns.length;
      const places = this.regionOf(order, oddPlaces(order));
      const next = this.move(current, order, places, (region) => this.wander(region, slack));
      if (next.turns.length < window.length) {
        const rest = behind(axes, next.cliffords, start.turns.slice(from + size));
        const turns = [...start.turns.slice(0, from), ...next.turns, ...rest];
        this.spent += (rest.length * next.cliffords.length) / STEPS_PER_UNIT;
        return { turns, cliffords: [...next.cliffords, ...start.cliffords], phase: next.phase };
      }
      if (next !== current) order = this.precedence(next.turns);
      current = next;
    }
    axes.length = rows;
    return start;
  }

  private precedence(turns: readonly Turn[]): Precedence {
    const order = new Precedence(this.axes, turns);
    this.spent += order.steps / STEPS_PER_UNIT;
    return order;
  }

  /** A region that cannot be enlarged. It grows from twins if there are any, or else outwards from a random rotation. */
  private regionOf(order: Precedence, odd: readonly number[]): number[] {
    const { random } = this;
    this.spent += 5 + odd.length / 4;
    if (odd.length === 0) return [];
    const twins = order.twins.find((pair) => pair.every((place) => isOdd(order.turns[place]))) ?? [];
    const [centre, blur] = [odd[random.below(odd.length)], odd.length * random.float() ** 3];
    const lean = [0.01, 1, 100][random.below(3)];
    const keys = Float64Array.from(odd, (place) => {
      const distance = place > centre ? (place - centre) * lean : centre - place;
      return Math.floor(distance + blur * random.float()) * order.turns.length + place;
    });
    return order.gather([...twins, ...Array.from(keys.sort(), (key) => key % order.turns.length)]);
  }

  /** Other parities, at most `slack` more. */
  private wander({ parities }: Region, slack: number): readonly bigint[] {
    const { random, allowance } = this;
    const walker = walkerOn(parities, { ...allowance, seed: random.word(), work: allowance.work - this.spent });
    walker.load(walker.start);
    if (random.float() < CHANCE.kick) walker.kick(KICK_TRIES);
    if (walker.length() > parities.length + slack || random.float() < CHANCE.descent) walker.descend(GAIT);
    this.spent += walker.spent() + 10 + parities.length;
    return walker.length() > parities.length + slack ? parities : walker.paritiesOf(walker.save());
  }

  private move(
    start: Rewriting,
    order: Precedence,
    places: readonly number[],
    change: (region: Region) => readonly bigint[],
  ): Rewriting {
    if (places.length < 7 && order.twins.length === 0) return start;
    const { before, region: members, after } = order.cut(places);
    const region = new Region(this.axes, members);
    this.spent += 5 + members.length * (1 + region.rank / 30);
    const hasTwins = region.parities.length < members.length;
    if (!hasTwins && !isPromising(region)) return start;
    const { kept, added, cliffords, phase } = region.exchange(isPromising(region) ? change(region) : region.parities);
    if (kept.length === members.length && added.length === 0) return start;
    this.spent += 20 + 3 * added.length + (after.length * cliffords.length) / STEPS_PER_UNIT;
    return {
      turns: [...before, ...kept, ...added, ...behind(this.axes, cliffords, after)],
      cliffords: [...cliffords, ...start.cliffords],
      phase: Angles.modulo(Angles.add(start.phase, phase)),
    };
  }
}

const oddPlaces = ({ turns }: Precedence): number[] => [...turns.keys()].filter((place) => isOdd(turns[place]));

/**
 * The same operator with ever fewer rotations, one entry for each gain, so the early ones are closest to the given
 * list. New axes are appended to `axes`. Without `bold`, no large region is rebuilt at one stroke.
 */
export function recut(axes: PauliRows, turns: readonly Turn[], allowance: Allowance, bold = true): Rewriting[] {
  if (turns.filter(isOdd).length < FEWEST_ROTATIONS) return [];
  const search = new Recutting(axes, allowance);
  const gains: Rewriting[] = [];
  let best: Rewriting = { turns, cliffords: [], phase: Angles.zero };
  const take = (next: Rewriting): void => void (next !== best && gains.push((best = next)));
  if (bold) take(search.lowerLargest(best));
  while (search.canGoOn() && best.turns.length >= FEWEST_ROTATIONS) take(search.excursion(best));
  return gains;
}
