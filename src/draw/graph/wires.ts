/** Finds the wires of a graph that does not say where they run. */

export interface Graph {
  /** By vertex. */
  readonly neighbours: readonly (readonly number[])[];
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

const NONE = -1;
const END = -2;

/**
 * As many paths from inputs to outputs as can avoid each other, by input, found by augmenting (Menger's theorem). In a
 * graph with causal flow and as many inputs as outputs there is one such family: the qubits of its circuit.
 */
export function disjointPaths({ neighbours, inputs, outputs }: Graph, isUsable: (v: number) => boolean): number[][] {
  const [isInput, isOutput] = [new Set(inputs), new Set(outputs)];
  const [previous, next] = [0, 1].map(() => new Int32Array(neighbours.length).fill(NONE));

  // State 2v is the way into vertex v, and 2v + 1 the way out. A path in use can only be walked backwards.
  function movesFrom(state: number): number[] {
    const v = state >> 1;
    if (state % 2 === 0) return previous[v] === NONE ? [state + 1] : previous[v] === END ? [] : [2 * previous[v] + 1];
    const onward = isOutput.has(v) ? [] : neighbours[v].filter((w) => w !== v && !isInput.has(w) && isUsable(w));
    return [...onward.map((w) => 2 * w), ...(previous[v] === NONE ? [] : [state - 1])];
  }

  function augment(cameFrom: ReadonlyMap<number, number>, last: number): void {
    next[last >> 1] = END;
    for (let state = last; state !== NONE;) {
      const from = cameFrom.get(state) ?? NONE;
      const [v, w] = [from >> 1, state >> 1];
      if (from === NONE) previous[w] = END;
      else if (state % 2 === 0 && v === w) previous[v] = next[v] = NONE;
      else if (state % 2 === 0) [next[v], previous[w]] = [w, v];
      state = from;
    }
  }

  for (const input of inputs) {
    const cameFrom = new Map([[2 * input, NONE]]);
    for (const state of cameFrom.keys()) {
      if (state % 2 === 1 && isOutput.has(state >> 1)) {
        augment(cameFrom, state);
        break;
      }
      for (const move of movesFrom(state)) if (!cameFrom.has(move)) cameFrom.set(move, state);
    }
  }
  return inputs.map((input) => {
    const path = [input];
    for (let v = next[input]; v >= 0; v = next[v]) path.push(v);
    return path;
  });
}

/** A row for each vertex on the paths. It waits for its neighbours' turn, so that both ends of a gate share a row. */
export function rowsAlong(paths: readonly (readonly number[])[], { neighbours }: Graph): Map<number, number> {
  const place = new Map(paths.flatMap((path, wire) => path.map((v, step) => [v, { wire, step }] as const)));
  const done = paths.map(() => 0);
  const waitOf = (wire: number): number =>
    neighbours[paths[wire][done[wire]]].reduce((wait, w) => {
      const other = place.get(w);
      return other && other.wire !== wire ? Math.max(wait, other.step - done[other.wire]) : wait;
    }, 0);
  const rows = new Map<number, number>();
  for (let row = 0, open = [...paths.keys()]; open.length > 0; row++) {
    const waits = open.map((wire) => (row === 0 ? 0 : waitOf(wire)));
    // With no causal flow every wire may be waiting for another. Those that wait least go on.
    const least = waits.reduce((a, b) => Math.min(a, b));
    for (const wire of open.filter((_, k) => waits[k] === least)) rows.set(paths[wire][done[wire]++], row);
    open = open.filter((wire) => done[wire] < paths[wire].length);
  }
  return rows;
}
