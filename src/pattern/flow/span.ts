import { BitMatrix } from '../../math/gf2.js';

const NONE = -1;

function doubled(matrix: BitMatrix, columns: number): BitMatrix {
  const larger = new BitMatrix(2 * matrix.rows, columns);
  for (let row = 0; row < matrix.rows; row++) larger.copyRow(matrix, row, row);
  return larger;
}

/**
 * The span over GF(2) of numbered generators, which tells when it comes to hold a unit vector, while generators arrive
 * and coordinates are dropped.
 *
 * The basis is in echelon form: a vector is a pivot and a tail in higher coordinates. A pivot's unit vector is in the
 * span exactly if its tail reduces to zero. A tail is reduced only until its first one is at no pivot, which nothing can
 * cancel, and then waits for that coordinate to change. So a sparse basis stays sparse, and as a tail's first one only
 * moves up, each generator costs at most one row operation for each coordinate.
 */
export class Span {
  private tails: BitMatrix;
  /** The generators that add up to each vector. */
  private recipes: BitMatrix;
  private rows = 0;
  private readonly spare: number[] = [];
  /** By pivot. */
  private readonly rowAt: Int32Array;
  /** Tails keep their ones in these coordinates until reduction reaches them. */
  private readonly dropped: Uint8Array;
  /** For a coordinate, the pivots whose tails start there. */
  private readonly waiting = new Map<number, number[]>();
  /** Pivots whose tails may reduce further. */
  private woken: number[] = [];

  constructor(
    private readonly coordinates: number,
    private readonly generators: number,
  ) {
    this.tails = new BitMatrix(16, coordinates);
    this.recipes = new BitMatrix(16, generators);
    this.rowAt = new Int32Array(coordinates).fill(NONE);
    this.dropped = new Uint8Array(coordinates);
  }

  add(generator: number, ones: readonly number[]): void {
    if (ones.length === 0) return;
    const row = this.spare.pop() ?? this.rows++;
    if (row === this.tails.rows) {
      this.tails = doubled(this.tails, this.coordinates);
      this.recipes = doubled(this.recipes, this.generators);
    }
    this.recipes.flip(row, generator);
    for (const one of ones) this.tails.flip(row, one);
    this.choosePivot(row);
  }

  /** Makes this coordinate zero in every vector, for good. */
  drop(coordinate: number): void {
    const row = this.rowAt[coordinate];
    this.dropped[coordinate] = 1;
    this.rowAt[coordinate] = NONE;
    if (row === NONE) this.wake(coordinate);
    else this.choosePivot(row);
  }

  /** The coordinates whose unit vectors have come into the span since the last call. */
  newUnits(): number[] {
    const units: number[] = [];
    // From the top, so that each tail is reduced by tails that already are.
    for (const pivot of this.woken.sort((a, b) => b - a)) {
      if (this.dropped[pivot]) continue;
      const start = this.reduce(this.rowAt[pivot]);
      if (start === NONE) units.push(pivot);
      else if (!this.waiting.get(start)?.push(pivot)) this.waiting.set(start, [pivot]);
    }
    this.woken = [];
    return units;
  }

  /** Generators that add up to a unit vector that `newUnits` has given, ascending. */
  recipeFor(unit: number): number[] {
    return this.recipes.onesInRow(this.rowAt[unit]);
  }

  /** Cancels the row's ones from the bottom, and gives the first that it cannot. */
  private reduce(row: number): number {
    const { tails, recipes } = this;
    while (tails.weights[row] > 0) {
      const first = tails.firstOne(row);
      const source = this.rowAt[first];
      if (source === NONE && !this.dropped[first]) return first;
      tails.flip(row, first);
      if (source === NONE) continue;
      tails.addRow(source, row);
      recipes.addRow(source, row);
    }
    return NONE;
  }

  /** A vector that turns out to be zero gives up its row, so memory follows the dimension of the moment. */
  private choosePivot(row: number): void {
    const pivot = this.reduce(row);
    if (pivot === NONE) {
      this.recipes.clearRow(row);
      this.spare.push(row);
      return;
    }
    this.tails.flip(row, pivot);
    this.rowAt[pivot] = row;
    this.woken.push(pivot);
    this.wake(pivot);
  }

  private wake(coordinate: number): void {
    for (const pivot of this.waiting.get(coordinate) ?? []) this.woken.push(pivot);
    this.waiting.delete(coordinate);
  }
}
