/** Simulated annealing over small identities, with moves that leave the cost level or raise it (GUOQ, arXiv 2411.04104). */
import type { Circuit } from '../../circuit/circuit.js';
import type { Allowance } from '../../math/allowance.js';
import { seeded } from '../../math/random.js';
import type { Random } from '../../math/random.js';
import { absorbCliffords } from './absorb.js';
import { Energy } from './energy.js';
import type { Prices } from './energy.js';
import { Floating } from './floating.js';
import { Loaded } from './loaded.js';
import type { Netlist } from './netlist.js';
import { redrawNetwork } from './networks.js';
import { identityTable, instantiate, spellingOf } from './table.js';
import type { IdentityTable } from './table.js';
import { Window } from './window.js';
import { CX, CZ, H, PHASE, Word, X, negated } from './word.js';

/** Circuits with many level moves melt above the mild start, and rigid ones need the hot one, so long walks draw one. */
const TEMPERATURES = { cold: 0.13, mild: 0.22, hot: 0.5 } as const;
const SWEEPS_FOR_HOT = 20_000;
/** Depth is cheap at first, since rebalancing a ladder and its mirror image goes through a deeper circuit. */
const FIRST_PRESSURE = 1 / 3;

/** Out of 16: how often a cx starts a network rather than an identity, and how often a network may take one cx more. */
const NETWORKS = 13;
const SLACK = 2;

const WORK_PER_GATE = 0.7;
/** The table up to four gates takes about a tenth of this to make and warm up. */
const WORK_FOR_LONG_TABLE = 1_000_000;

const NETWORK = (1 << CX) | (1 << PHASE);
const ANY_GATE = NETWORK | (1 << H) | (1 << X) | (1 << CZ);

class Walk {
  temperature = 0;
  readonly energy: Energy;
  private readonly netlist: Netlist;
  private readonly window: Window;
  private readonly floating: Floating;
  private readonly fresh = new Word();

  constructor(
    loaded: Loaded,
    prices: Prices,
    private readonly table: IdentityTable,
    private readonly random: Random,
  ) {
    this.netlist = loaded.netlist;
    this.energy = new Energy(this.netlist, prices);
    this.window = new Window(this.netlist);
    this.floating = new Floating(loaded, random);
  }

  /** Offers each phase gate another place, and then tries a move at each gate. */
  sweep(expired: () => boolean): void {
    const { netlist, floating, random } = this;
    const { kind, order, size } = netlist;
    floating.gather();
    for (let parity = 0; parity < floating.parities; parity++) if (floating.gate[parity] >= 0) this.float(parity);
    for (let k = 0; k < size && ((k + 1) % 16_384 !== 0 || !expired()); k++) {
      const node = order[k];
      if (kind[node] > CZ) continue;
      this.window.open(node);
      if (kind[node] === CX && (random.word() & 15) < NETWORKS) this.redraw();
      else this.substitute();
    }
    netlist.sort();
  }

  private accepts(change: number): boolean {
    return (
      change <= 0 || (change < 16 * this.temperature && this.random.float() < Math.exp(-change / this.temperature))
    );
  }

  private commit(): void {
    this.window.replace(this.fresh);
    this.energy.settle(this.window, this.fresh);
  }

  /** Puts `fresh` in the window if the temperature and the shape of the circuit allow. */
  private offer(): boolean {
    const { window, fresh } = this;
    if (fresh.length > this.netlist.room || !this.accepts(this.energy.change(window, fresh))) return false;
    if (!window.isConvex()) return false;
    this.commit();
    return true;
  }

  /** Grows the window on a random side, or on the next one that has a gate to give. */
  private grow(kinds: number): boolean {
    const sides = 2 * this.window.width;
    let side = (this.random.word() >>> 8) % sides;
    for (let tried = 0; tried < sides; tried++, side = side + 1 === sides ? 0 : side + 1) {
      if (this.window.grow(side >> 1, (side & 1) === 1, kinds)) return true;
    }
    return false;
  }

  private substitute(): void {
    const { window, table, netlist } = this;
    while (window.word.length <= table.longest && this.grow(ANY_GATE)) {
      const spelling = spellingOf(window.word);
      if (spelling < 0) return;
      const identities = table.identitiesOf(spelling);
      if (identities.length === 0) continue;
      const identity = identities[(this.random.word() >>> 8) % identities.length];
      const octants = instantiate(identity, window.word, this.fresh);
      if (!this.offer()) continue;
      netlist.phase = (netlist.phase + 2 * octants) & 15;
      return;
    }
  }

  private redraw(): void {
    const { window, random } = this;
    const dice = random.word();
    const length = 3 + (dice & 7);
    while (window.word.length < length && this.grow(NETWORK));
    const slack = ((dice >> 8) & 15) < SLACK ? 1 : 0;
    if (window.word.length > 1 && redrawNetwork(window.word, window.width, slack, random, this.fresh)) this.offer();
  }

  private float(parity: number): void {
    const { netlist, floating, window, fresh, energy } = this;
    const node = floating.gate[parity];
    const port = floating.place[parity] >> 1;
    if (netlist.next[port] === 2 * node) return;
    const turn = netlist.turn[node];
    const opposed = (floating.place[parity] & 1) !== floating.gateNegated[parity];
    window.open(node);
    fresh.clear();
    const saved = energy.change(window, fresh);
    window.openAfter(port);
    fresh.push(PHASE, 0, 0, opposed ? negated(turn) : turn);
    if (!this.accepts(saved + energy.change(window, fresh))) return;
    netlist.remove(node);
    this.commit();
    if (opposed) netlist.phase = (netlist.phase + 2 * turn) & 15;
  }
}

/**
 * The cheapest circuit met on a walk that cools as it spends its work, in h, x, phase gates, cx and cz. It has the same
 * Pauli rotations but for merging, so never more of them. If nothing met is as cheap as the input, that is returned.
 */
export function annealGates(circuit: Circuit, prices: Prices, { seed, work, expired }: Allowance): Circuit {
  const withCz = prices.gates[CZ] < Infinity;
  const loaded = new Loaded(circuit, withCz);
  const { netlist } = loaded;
  const table = identityTable(work < WORK_FOR_LONG_TABLE ? 3 : 4, withCz);
  const random = seeded(seed);
  const walk = new Walk(loaded, prices, table, random);
  const { cold, mild, hot } = TEMPERATURES;
  const start = mild + (hot - mild) * random.float() ** 1.5 * Math.min(1, work / netlist.size / SWEEPS_FOR_HOT);
  const buffer = new Int32Array(4 * netlist.kind.length);
  let least = walk.energy.survey();
  let best: { listing: Int32Array; phase: number } | undefined;
  // Where s and t together are two gates, an angle is no place to hide a Clifford.
  const absorbs = prices.phases[3] === prices.phases[1];
  for (let spent = 0, nextAbsorption = 0; spent < work && netlist.size > 0 && !expired();) {
    walk.temperature = start + ((cold - start) * spent) / work;
    walk.energy.pressure = FIRST_PRESSURE ** (1 - spent / work);
    if (absorbs && spent >= nextAbsorption) {
      const taken = absorbCliffords(netlist, work / 8);
      spent += taken;
      nextAbsorption = spent + Math.max(work / 20, 8 * taken);
    }
    spent += WORK_PER_GATE * (netlist.size + netlist.wires);
    walk.sweep(expired);
    const price = walk.energy.survey();
    if (price > least + 1e-9) continue;
    least = price;
    best = { listing: netlist.list(buffer), phase: netlist.phase };
  }
  return best ? loaded.circuitOf(best.listing, best.phase) : circuit;
}
