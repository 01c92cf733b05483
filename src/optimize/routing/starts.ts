/** Layouts for the search to start from. */
import type { Topology } from '../../device/topology.js';
import type { Random } from '../../math/random.js';
import { completed } from '../../verify/meanings/layout.js';

const PACKING_STEPS = 1_000_000;

/**
 * For each connected part of the device, the qubits to put there, such that all that meet share a part. It is bin
 * packing, by a bounded search whose first try is first fit, largest first.
 */
export function shareOut(wanted: Topology, device: Topology): number[][] | undefined {
  const groups = wanted.parts.filter((part) => part.length > 1);
  const room = device.parts.map((part) => part.length).filter((size) => size > 1);
  const homes = groups.map(() => -1);
  for (let [depth, steps] = [0, 0]; depth < groups.length; steps++) {
    if (depth < 0 || steps > PACKING_STEPS) return undefined;
    const [size, tried] = [groups[depth].length, homes[depth]];
    if (tried >= 0) room[tried] += size;
    // A part with as much room as the one just tried would fail in the same way.
    const home = (homes[depth] = room.findIndex((free, part) => part > tried && free >= size && free !== room[tried]));
    if (home >= 0) room[home] -= size;
    depth += home < 0 ? -1 : 1;
  }
  return room.map((_, part) => groups.filter((_, group) => homes[group] === part).flat());
}

/** Depth first, and towards the place with the fewest free neighbours, which makes long unbroken chains. */
function winding(device: Topology, from: number, count: number): number[] {
  const seen = new Set<number>();
  const free = (place: number): number[] => device.neighbours[place].filter((next) => !seen.has(next));
  const stack = [from];
  for (let place = stack.pop(); place !== undefined && seen.size < count; place = stack.pop()) {
    if (seen.has(place)) continue;
    seen.add(place);
    for (const next of free(place).sort((a, b) => free(b).length - free(a).length)) stack.push(next);
  }
  return [...seen];
}

/** By turns: the qubits in the order of their numbers along a chain, partners near each other in a ball, and at random in one. */
export function startFor(trial: number, shares: readonly number[][], device: Topology, random: Random): number[] {
  const places = Array<number | undefined>(device.size).fill(undefined);
  shares.forEach((share, index) => {
    if (share.length === 0) return;
    const part = device.parts[index];
    const centre = part[trial === 0 ? 0 : random.below(part.length)];
    const kind = trial % 3;
    const qubits = kind === 0 ? share.toSorted((a, b) => a - b) : [...share];
    for (let k = qubits.length - 1; kind === 2 && k > 0; k--) {
      const other = random.below(k + 1);
      [qubits[k], qubits[other]] = [qubits[other], qubits[k]];
    }
    const region = kind === 0 ? winding(device, centre, qubits.length) : device.around(centre);
    qubits.forEach((qubit, k) => (places[qubit] = region[k]));
  });
  return completed(device.size, places);
}
