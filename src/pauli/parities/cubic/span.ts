import type { Random } from '../../../math/random.js';
import { variablesOf } from '../masks.js';

export const unit = (index: number): bigint => 1n << BigInt(index);

export const units = (count: number): bigint[] => Array.from({ length: count }, (_, index) => unit(index));

/** The sum of the vectors that the bits of `choice` pick. */
export const combine = (vectors: readonly bigint[], choice: bigint): bigint =>
  variablesOf(choice).reduce((sum, index) => sum ^ vectors[index], 0n);

export const randomSum = (vectors: readonly bigint[], random: Random): bigint =>
  vectors.reduce((sum, vector) => (random.word() & 1 ? sum ^ vector : sum), 0n);

export function transposed(rows: readonly bigint[], width: number): bigint[] {
  const columns = new Array<bigint>(width).fill(0n);
  rows.forEach((row, index) => {
    for (const column of variablesOf(row)) columns[column] |= unit(index);
  });
  return columns;
}

/** A growing subspace of bit vectors. Its basis is the independent vectors among those added, in their order. */
export class Span {
  readonly basis: bigint[] = [];
  private readonly rows: { pivot: bigint; vector: bigint; recipe: bigint }[] = [];

  constructor(vectors: Iterable<bigint> = []) {
    for (const vector of vectors) this.add(vector);
  }

  /** Whether the space grew. */
  add(vector: bigint): boolean {
    const [rest, recipe] = this.divide(vector);
    if (rest === 0n) return false;
    this.rows.push({ pivot: rest & -rest, vector: rest, recipe: recipe | unit(this.basis.length) });
    this.basis.push(vector);
    return true;
  }

  has(vector: bigint): boolean {
    return this.coset(vector) === 0n;
  }

  /** The basis vectors that add up to a member of the space. */
  coordinates(vector: bigint): bigint {
    return this.divide(vector)[1];
  }

  /** The same for all vectors that differ by a member of the space. */
  coset(vector: bigint): bigint {
    for (const row of this.rows) if (vector & row.pivot) vector ^= row.vector;
    return vector;
  }

  /** The basis in which each vector has a bit that no other has. */
  reducedBasis(): bigint[] {
    return this.rows.map(({ pivot }) => pivot ^ this.coset(pivot));
  }

  private divide(vector: bigint): [rest: bigint, recipe: bigint] {
    let recipe = 0n;
    for (const row of this.rows) {
      if ((vector & row.pivot) === 0n) continue;
      vector ^= row.vector;
      recipe ^= row.recipe;
    }
    return [vector, recipe];
  }
}

/** A basis of the choices of vectors that add up to zero. In each, the last vector is in no other choice. */
export function dependencies(vectors: readonly bigint[]): bigint[] {
  const span = new Span();
  const independent: bigint[] = [];
  return vectors.flatMap((vector, index) => {
    if (!span.add(vector)) return [unit(index) | combine(independent, span.coordinates(vector))];
    independent.push(unit(index));
    return [];
  });
}
