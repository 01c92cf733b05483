/** One end of a wire. */
export interface HalfEdge {
  readonly vertex: number;
  /** The wire's other end. */
  readonly twin: number;
}

/** A graph on a surface: each vertex lists its half-edges anticlockwise. What is removed leaves `null`. */
export interface Embedding {
  readonly vertices: readonly ({ readonly legs: readonly number[] } | null)[];
  readonly halfEdges: readonly (HalfEdge | null)[];
}

/** Each face as the half-edges that have it on their right, in order. Each connected part has its own outer face. */
export function facesOf({ vertices, halfEdges }: Embedding): number[][] {
  const next = new Int32Array(halfEdges.length);
  for (const found of vertices) found?.legs.forEach((leg, k, legs) => (next[leg] = legs[(k + 1) % legs.length]));
  const seen = new Uint8Array(halfEdges.length);
  const faces: number[][] = [];
  halfEdges.forEach((found, start) => {
    if (!found || seen[start]) return;
    const face: number[] = [];
    for (let half = start; !seen[half]; half = next[halfEdges[half]?.twin ?? half]) {
      seen[half] = 1;
      face.push(half);
    }
    faces.push(face);
  });
  return faces;
}

/** The handles that the surface needs, by Euler's V − E + F = 2 − 2g for each connected part that has a wire. */
export function genusOf(embedding: Embedding): number {
  const { vertices, halfEdges } = embedding;
  const reached = new Set<number>();
  let [parts, ends] = [0, 0];
  vertices.forEach((found, start) => {
    if (!found?.legs.length || reached.has(start)) return;
    parts++;
    reached.add(start);
    for (const queue = [start]; queue.length > 0;) {
      for (const leg of vertices[queue.pop() ?? start]?.legs ?? []) {
        const far = halfEdges[halfEdges[leg]?.twin ?? leg]?.vertex ?? start;
        if (!reached.has(far)) queue.push(far);
        reached.add(far);
        ends++;
      }
    }
  });
  return parts - (reached.size - ends / 2 + facesOf(embedding).length) / 2;
}

/** Whether the embedding lies in the plane with no wires crossing. */
export const isPlanar = (embedding: Embedding): boolean => genusOf(embedding) === 0;
