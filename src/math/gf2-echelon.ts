import { BitMatrix } from './gf2.js';

/**
 * The reduced row echelon form of a matrix that keeps changing, with the rows of the matrix that add up to each of its
 * own. Following one change costs a row operation for each row, where starting afresh would cost one for each pair.
 */
export class Echelon {
  readonly reduced: BitMatrix;
  /** reduced = recipes · matrix */
  readonly recipes: BitMatrix;
  /** For each reduced row, a column in which it alone has a one, or -1 if the row is zero. */
  readonly pivots: Int32Array;
  /** Whether the rows of the matrix have ever been linearly dependent. */
  singular = false;

  constructor(
    private readonly matrix: BitMatrix,
    columns: number,
  ) {
    const { rows } = matrix;
    this.reduced = new BitMatrix(rows, columns);
    this.recipes = new BitMatrix(rows, rows);
    this.pivots = new Int32Array(rows).fill(-1);
    for (let row = 0; row < rows; row++) this.load(row, row);
  }

  /** The matrix had row `source` added to row `target`. */
  rowAdded(source: number, target: number): void {
    const users = this.recipes.onesInColumn(target);
    for (let k = 0; k < users.length; k++) this.recipes.flip(users[k], source);
  }

  /** The matrix has new contents in this row. */
  rowReplaced(row: number): void {
    const users = this.recipes.onesInColumn(row);
    const { weights } = this.reduced;
    let lightest = users[0];
    for (let k = 1; k < users.length; k++) if (weights[users[k]] < weights[lightest]) lightest = users[k];
    this.addToOthers(lightest, users);
    this.load(row, lightest);
  }

  /** The matrix now has only zeros in this column. */
  columnCleared(column: number): void {
    const holders = this.reduced.onesInColumn(column);
    for (let k = 0; k < holders.length; k++) this.reduced.flip(holders[k], column);
    if (holders.length === 1 && this.pivots[holders[0]] === column) this.choosePivot(holders[0]);
  }

  private add(source: number, target: number): void {
    this.reduced.addRow(source, target);
    this.recipes.addRow(source, target);
  }

  private addToOthers(source: number, targets: readonly number[]): void {
    for (let k = 0; k < targets.length; k++) if (targets[k] !== source) this.add(source, targets[k]);
  }

  private load(row: number, into: number): void {
    const { reduced, recipes, pivots } = this;
    reduced.copyRow(this.matrix, row, into);
    recipes.clearRow(into);
    recipes.flip(into, row);
    for (let k = 0; k < pivots.length; k++) {
      if (k !== into && pivots[k] >= 0 && reduced.get(into, pivots[k])) this.add(k, into);
    }
    this.choosePivot(into);
  }

  private choosePivot(row: number): void {
    const column = (this.pivots[row] = this.reduced.firstOne(row));
    if (column < 0) this.singular = true;
    else this.addToOthers(row, this.reduced.onesInColumn(column));
  }
}
