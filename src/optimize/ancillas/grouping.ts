/** Which Hadamards become gadgets. */
import { portion } from '../../math/allowance.js';
import type { Allowance } from '../../math/allowance.js';
import { lowerParities } from '../../pauli/parities/lower.js';
import { bodyOf } from './block.js';
import type { Block } from './block.js';
import type { Layers } from './layers.js';
import { Network } from './network.js';

/** The networks `first` to `last` with gadgets between them, and the best table found for them. */
export interface Group {
  readonly first: number;
  readonly last: number;
  readonly table: readonly bigint[];
}

/** The search and the corrections both grow faster than a block does. */
const MOST_GADGETS = 96;
/** But a cut can cost a score of T gates, so a bold search leaves up to this many in one block if that is all of them. */
const MOST_UNCUT = 384;

/** The share of the work that goes to finding gadgets that buy nothing. */
const PRUNING = 0.25;

export const blockOf = (
  { networks, hadamards }: Layers,
  { first, last }: Omit<Group, 'table'>,
  ancilla: number,
  bit: number,
): Block => ({ networks: networks.slice(first, last + 1), hadamards: hadamards.slice(first, last), ancilla, bit });

/** Groups that cover the networks in order. Ancillas will be numbered from `qubits` or later. */
export function groupsOf(layers: Layers, qubits: number, allowance: Allowance, bold: boolean): Group[] {
  const count = layers.networks.length;
  let calls = 0;
  const lowered = (first: number, last: number, share: number): Group => {
    const table = Network.of(bodyOf(blockOf(layers, { first, last }, qubits, 0))).table();
    return {
      first,
      last,
      table: allowance.expired() ? table : lowerParities(table, portion(allowance, share, calls++)),
    };
  };

  /** Cuts a group wherever its two sides do as well apart. Each trial takes about as long as the group is large. */
  const pruned = (whole: Group, budget: number): Group[] => {
    const groups: Group[] = [];
    const cuts = whole.last - whole.first;
    const trials = Math.min(cuts, Math.floor((budget * allowance.work) / (20 * whole.table.length * (cuts + 8))));
    let open = whole;
    for (let cut = whole.first; cut < whole.first + trials && !allowance.expired(); cut++) {
      const share = budget / trials / 2;
      const [left, right] = [lowered(open.first, cut, share), lowered(cut + 1, open.last, share)];
      if (left.table.length + right.table.length > open.table.length) continue;
      groups.push(left);
      open = right;
    }
    return [...groups, open];
  };

  const blocks = bold && layers.hadamards.length <= MOST_UNCUT ? 1 : Math.ceil(count / (MOST_GADGETS + 1));
  return Array.from({ length: blocks }, (_, k) => {
    const [first, next] = [k, k + 1].map((edge) => Math.round((edge * count) / blocks));
    const whole = lowered(first, next - 1, (1 - PRUNING) / blocks);
    const apart = layers.networks.slice(first, next).map((network, place): Group => ({
      first: first + place,
      last: first + place,
      table: Network.of(network).table(),
    }));
    const gains = whole.table.length < apart.reduce((sum, { table }) => sum + table.length, 0);
    return gains ? pruned(whole, PRUNING / blocks) : apart;
  }).flat();
}
