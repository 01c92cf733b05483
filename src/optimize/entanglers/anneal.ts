import type { Allowance } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import type { PauliRows } from '../../pauli/pauli-rows.js';
import { Block } from './block.js';
import { UNUSED } from './network.js';
import type { Network } from './network.js';
import { Relocation } from './relocation.js';

/** The chance that a move may add an entangler. Much above 0.05, a whole circuit melts and does not recover. */
const HEAT = { first: 0.02, last: 0.005, local: 0.15 };

/** The chance that a move insists on removing one. The other moves may stay level. */
const GREED = 0.5;

/** The most entanglers in a block are drawn from this range. */
const BLOCK = { least: 3, choices: 4 };

/** The nodes of a region, and the sweeps for which it is heated and may then cool. */
const REGION = { size: 50, heating: 10, cooling: 40 };

/** The part of the work that goes to cooling the whole network, and the least of it for each entangler. */
const WHOLE = { share: 0.3, least: 1000 };

class Annealer {
  readonly best: Network;
  private readonly block: Block;
  private readonly relocation: Relocation;
  private moves = 0;
  private nextRelocation = 0;
  /** The first legs of the nodes that moves start from, and a mark on each of them. */
  private region: number[] = [];
  private readonly marks: Uint8Array;

  constructor(
    readonly network: Network,
    axes: PauliRows,
    private readonly random: Random,
  ) {
    this.block = new Block(network, random);
    this.relocation = new Relocation(network, axes, random);
    this.best = network.copy();
    this.marks = new Uint8Array(network.wires.length);
  }

  get spent(): number {
    const { block } = this;
    return 0.35 * this.moves + 0.15 * block.evicted + 0.07 * block.search.visits + 0.05 * this.relocation.steps;
  }

  /** Goes back to the best network, and confines moves to so many nodes around a random entangler. */
  focus(size: number): void {
    const { network, random } = this;
    const { wires, next, previous, firstEntangler } = network.assign(this.best);
    for (const leg of this.region) this.marks[leg] = 0;
    const region: number[] = (this.region = []);
    if (size === Infinity) return network.inOrder().forEach((leg) => this.include(leg));
    while (region.length === 0) {
      const leg = firstEntangler + random.below(network.end - firstEntangler);
      if (wires[leg] !== UNUSED) this.include(leg);
    }
    for (let k = 0; k < region.length && region.length < size; k++) {
      for (let leg = region[k]; leg <= region[k] + Number(region[k] >= firstEntangler); leg++) {
        this.include(next[leg]);
        this.include(previous[leg]);
      }
    }
  }

  /** One move from each node of the region. `heat` is the chance that a move may add an entangler. */
  sweep(heat: number): void {
    const { network, block, random, best, region } = this;
    const { wires, firstEntangler } = network;
    this.moves++;
    for (let k = 0, size = region.length; k < size; k++) {
      const leg = region[k];
      if (wires[leg] === UNUSED) continue;
      network.slide(leg, random);
      if (leg < firstEntangler) continue;
      this.moves++;
      const dice = random.word();
      const roll = (dice & 0xffff) / 0x10000;
      const rise = roll < heat && network.entanglers < network.capacity ? 1 : roll >= 1 - GREED ? -1 : 0;
      block.gather(leg, BLOCK.least + (((dice >>> 16) * BLOCK.choices) >> 16));
      if (block.entanglers + rise < 2 && rise >= 0) continue;
      if (!block.replace(block.entanglers + rise)) continue;
      for (let made = 0; made < block.entanglers; made++) this.include(block.entanglerLegs[made]);
      if (network.entanglers < best.entanglers) best.assign(network);
    }
    if (network.rotations > 0 && this.moves >= this.nextRelocation) {
      this.relocation.run();
      this.nextRelocation = this.moves + 0.9 * network.entanglers;
    }
    if (network.entanglers <= best.entanglers) best.assign(network);
  }

  private include(leg: number): void {
    const first = leg & ~1;
    if (first < this.network.firstRotation || this.marks[first] === 1) return;
    this.marks[first] = 1;
    this.region.push(first);
  }
}

/**
 * A network with the same meaning and no more entanglers. The whole is cooled first. Then one region after another is
 * heated and cooled, and put back if it ends up worse, so that gains in one place are not lost to noise in another.
 */
export function anneal(network: Network, axes: PauliRows, { seed, work, expired }: Allowance): Network {
  const annealer = new Annealer(network, axes, seeded(seed));
  const { best } = annealer;
  const goesOn = (until: number): boolean => annealer.spent < until && best.entanglers > 1 && !expired();

  const opening = Math.min(work, Math.max(WHOLE.share * work, WHOLE.least * best.entanglers));
  annealer.focus(Infinity);
  while (goesOn(opening)) {
    const progress = annealer.spent / opening;
    annealer.sweep(progress > 0.85 ? 0 : HEAT.first * (HEAT.last / HEAT.first) ** progress);
  }
  while (goesOn(work)) {
    annealer.focus(REGION.size);
    for (let k = 0; k < REGION.heating; k++) annealer.sweep(HEAT.local);
    for (let k = 0; k < REGION.cooling && network.entanglers > best.entanglers; k++) annealer.sweep(0);
  }
  return best;
}
