type Neighbours = readonly (readonly number[])[];

function twoColouring(neighbours: Neighbours): number[] | undefined {
  const colours = neighbours.map(() => -1);
  for (let root = 0; root < colours.length; root++) {
    if (colours[root] >= 0) continue;
    colours[root] = 0;
    const reached = [root];
    for (const node of reached) {
      for (const other of neighbours[node]) {
        if (colours[other] === colours[node]) return undefined;
        if (colours[other] >= 0) continue;
        colours[other] = 1 - colours[node];
        reached.push(other);
      }
    }
  }
  return colours;
}

/** The order in which nodes go when one of least degree is removed again and again. */
function peelingOrder(neighbours: Neighbours): number[] {
  const degrees = neighbours.map((list) => list.length);
  const buckets = neighbours.map((): number[] => []);
  degrees.forEach((degree, node) => buckets[degree].push(node));
  const order: number[] = [];
  for (let least = 0; order.length < neighbours.length;) {
    const node = buckets[least].pop();
    if (node === undefined) least++;
    else if (degrees[node] === least) {
      degrees[node] = -1;
      order.push(node);
      for (const other of neighbours[node]) if (degrees[other] > 0) buckets[--degrees[other]].push(other);
      least = Math.max(0, least - 1);
    }
  }
  return order;
}

/**
 * A colour 0, 1, … for each node, different at the two ends of each edge. A bipartite graph gets two, and any other is
 * coloured smallest last (Matula and Beck, 1983), which takes at most one more than its degeneracy.
 */
export function colouring(neighbours: Neighbours): readonly number[] {
  const bipartite = twoColouring(neighbours);
  if (bipartite) return bipartite;
  const colours = neighbours.map(() => -1);
  for (const node of peelingOrder(neighbours).reverse()) {
    const taken = new Set(neighbours[node].map((other) => colours[other]));
    colours[node] = 0;
    while (taken.has(colours[node])) colours[node]++;
  }
  return colours;
}

/** Why these colours cannot place traps in the graph. An unused colour would make a test round without traps. */
export function colouringFault(neighbours: Neighbours, colours: readonly number[]): string | undefined {
  if (colours.length !== neighbours.length)
    return `the colouring is of ${colours.length} nodes, but the graph has ${neighbours.length}`;
  const count = new Set(colours).size;
  for (const [node, colour] of colours.entries()) {
    if (!Number.isInteger(colour) || colour < 0 || colour >= count)
      return `node ${node} has the colour ${colour}, but colours are numbered from 0 with no gaps`;
    const twin = neighbours[node].find((other) => colours[other] === colour);
    if (twin !== undefined) return `the neighbours ${node} and ${twin} have the same colour`;
  }
  return undefined;
}
