import { BitMatrix } from '../../math/gf2.js';

const NONE = -1;

function doubled(matrix: BitMatrix, columns: number): BitMatrix {
  const larger = new BitMatrix(2 * matrix.rows, columns);
  for (let row = 0; row < matrix.rows; row++) larger.copyRow(matrix, row, row);
  return larger;
}

/**
 * The span over GF(2) of numbered generators, in reduced echelon form, while generators arrive and coordinates are
 * dropped. Either change costs at most two row operations for each vector of the basis. A vector that becomes zero
 * gives up its row, so time and memory follow the dimension of the moment and not the number of generators.
 */
export class Span {
  private vectors: BitMatrix;
  /** The generators that add up to each vector. */
  private recipes: BitMatrix;
  /** The rows in use, in no order, and where each is in that list. */
  private readonly rows: number[] = [];
  private readonly placeOf: number[] = [];
  private readonly spare: number[] = [];
  /** A row's pivot is a coordinate in which it alone has a one. */
  private readonly pivotOf: number[] = [];
  private readonly rowAt: Int32Array;

  constructor(
    private readonly coordinates: number,
    private readonly generators: number,
  ) {
    this.vectors = new BitMatrix(16, coordinates);
    this.recipes = new BitMatrix(16, generators);
    this.rowAt = new Int32Array(coordinates).fill(NONE);
  }

  add(generator: number, ones: readonly number[]): void {
    if (ones.length === 0) return;
    const row = this.claimRow();
    this.recipes.flip(row, generator);
    for (const one of ones) this.vectors.flip(row, one);
    for (const one of ones) if (this.rowAt[one] !== NONE) this.addRow(this.rowAt[one], row);
    this.choosePivot(row);
  }

  /** Makes this coordinate zero in every vector. */
  drop(coordinate: number): void {
    const row = this.rowAt[coordinate];
    if (row === NONE) {
      for (const holder of this.holdersOf(coordinate)) this.vectors.flip(holder, coordinate);
    } else {
      this.rowAt[coordinate] = NONE;
      this.vectors.flip(row, coordinate);
      this.choosePivot(row);
    }
  }

  /** The coordinates whose unit vectors are in the span: in reduced form, those are vectors of the basis. */
  units(): number[] {
    return this.rows.filter((row) => this.vectors.weights[row] === 1).map((row) => this.pivotOf[row]);
  }

  /** Generators that add up to one of the `units`, ascending. */
  recipeFor(unit: number): number[] {
    return this.recipes.onesInRow(this.rowAt[unit]);
  }

  private holdersOf(coordinate: number): number[] {
    const { rows, vectors } = this;
    const holders: number[] = [];
    for (let k = 0; k < rows.length; k++) if (vectors.get(rows[k], coordinate)) holders.push(rows[k]);
    return holders;
  }

  private addRow(source: number, target: number): void {
    this.vectors.addRow(source, target);
    this.recipes.addRow(source, target);
  }

  private choosePivot(row: number): void {
    if (this.vectors.weights[row] === 0) return this.releaseRow(row);
    const pivot = (this.pivotOf[row] = this.vectors.firstOne(row));
    this.rowAt[pivot] = row;
    for (const holder of this.holdersOf(pivot)) if (holder !== row) this.addRow(row, holder);
  }

  private claimRow(): number {
    const row = this.spare.pop() ?? this.rows.length;
    if (row === this.vectors.rows) {
      this.vectors = doubled(this.vectors, this.coordinates);
      this.recipes = doubled(this.recipes, this.generators);
    }
    this.placeOf[row] = this.rows.push(row) - 1;
    return row;
  }

  private releaseRow(row: number): void {
    const { rows, placeOf } = this;
    const last = rows[rows.length - 1];
    rows[placeOf[row]] = last;
    placeOf[last] = placeOf[row];
    rows.pop();
    this.recipes.clearRow(row);
    this.spare.push(row);
  }
}
