import type { Topology } from '../../device/topology.js';
import { NONE } from './skeleton.js';

/** The qubits that meet any, each part from its busiest one outwards, so that all but the first have a placed partner. */
function placingOrder(wanted: Topology): number[] {
  const degree = (qubit: number): number => wanted.neighbours[qubit].length;
  return wanted.parts
    .filter((part) => part.length > 1)
    .flatMap((part) => {
      const busiest = part.reduce((a, b) => (degree(b) > degree(a) ? b : a));
      const end = part.find((qubit) => degree(qubit) === 1);
      return wanted.around(degree(busiest) > 2 ? busiest : (end ?? busiest));
    });
}

/** Places for the qubits that meet, such that all partners are neighbours, if a search of so many steps finds any. */
export function embedding(wanted: Topology, device: Topology, budget: number): (number | undefined)[] | undefined {
  const order = placingOrder(wanted);
  const placeOf = new Int32Array(wanted.size).fill(NONE);
  const taken = new Uint8Array(device.size);
  const room = (place: number): number => device.neighbours[place].reduce((free, next) => free + 1 - taken[next], 0);
  // Cramped places are tried first, so that a chain follows a border and cuts off no free place. Options are popped.
  const crampedLast = (places: readonly number[]): number[] => places.toSorted((a, b) => room(b) - room(a) || b - a);
  const anywhere = crampedLast([...taken.keys()]);

  const optionsFor = (qubit: number): number[] => {
    const partners = wanted.neighbours[qubit];
    const anchors = partners.map((partner) => placeOf[partner]).filter((place) => place !== NONE);
    const near = anchors.length > 0 ? crampedLast(device.neighbours[anchors[0]]) : anywhere;
    budget -= near.length;
    return near.filter(
      (place) =>
        !taken[place] &&
        room(place) >= partners.length - anchors.length &&
        anchors.every((anchor) => device.neighbours[place].includes(anchor)),
    );
  };

  const options: number[][] = [];
  for (let depth = 0; depth < order.length;) {
    if (depth < 0 || budget < 0) return undefined;
    const qubit = order[depth];
    if (placeOf[qubit] === NONE) options[depth] = optionsFor(qubit);
    else taken[placeOf[qubit]] = 0;
    const place = (placeOf[qubit] = options[depth].pop() ?? NONE);
    if (place !== NONE) taken[place] = 1;
    depth += place === NONE ? -1 : 1;
  }
  return Array.from(placeOf, (place) => (place === NONE ? undefined : place));
}
