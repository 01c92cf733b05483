import { BitMatrix } from '../../math/gf2.js';
import { Echelon } from '../../math/gf2-echelon.js';
import type { BackwardCircuit } from './backward-circuit.js';

/**
 * The wires between the extracted circuit and the rest of a diagram: a row for each qubit, and a column for each spider
 * that they reach. Column k is input k; any other column is reused once its spider has gone.
 */
export class Frontier {
  readonly matrix: BitMatrix;
  readonly echelon: Echelon;
  /** The spider of each column, or -1. */
  readonly spiders: number[];
  /** The column of each spider, or -1. */
  readonly columns: Int32Array;
  readonly columnWeights: Int32Array;
  private firstFree: number;

  /** `tips` holds the one neighbour of each output. Rows beyond those start empty. */
  constructor(
    vertices: number,
    private readonly inputs: readonly number[],
    tips: readonly number[],
    rows: number,
    private readonly circuit: BackwardCircuit,
  ) {
    this.spiders = [...new Set([...inputs, ...tips])];
    this.firstFree = this.spiders.length;
    this.columns = new Int32Array(vertices).fill(-1);
    this.columnWeights = new Int32Array(vertices);
    this.spiders.forEach((spider, column) => (this.columns[spider] = column));
    this.matrix = new BitMatrix(rows, this.spiders.length);
    tips.forEach((tip, row) => {
      this.matrix.flip(row, this.columns[tip]);
      this.columnWeights[this.columns[tip]]++;
    });
    this.echelon = new Echelon(this.matrix, this.spiders.length);
  }

  /** A row addition is a CNOT the other way round. */
  readonly addRow = (source: number, target: number): void => {
    this.matrix.countAddition(source, target, this.columnWeights);
    this.matrix.addRow(source, target);
    this.echelon.rowAdded(source, target);
    this.circuit.cx(target, source);
  };

  neighbours(row: number): number[] {
    const found = this.matrix.onesInRow(row);
    for (let k = 0; k < found.length; k++) found[k] = this.spiders[found[k]];
    return found;
  }

  /** Wires the row to these spiders and no others. Returns the spiders that it was wired to. */
  rewire(row: number, neighbours: readonly number[]): number[] {
    const { matrix, columns, columnWeights } = this;
    const before = this.neighbours(row);
    matrix.clearRow(row);
    for (let k = 0; k < neighbours.length; k++) {
      const column = columns[neighbours[k]] >= 0 ? columns[neighbours[k]] : this.open(neighbours[k]);
      matrix.flip(row, column);
      columnWeights[column]++;
    }
    this.echelon.rowReplaced(row);
    for (let k = 0; k < before.length; k++) if (--columnWeights[columns[before[k]]] === 0) this.close(before[k]);
    return before;
  }

  /** A spider in the lightest reduced row that has one, or -1. Once it has gone, that row is the nearest to giving another. */
  mostHindering(): number {
    const { reduced } = this.echelon;
    let best = -1;
    for (let row = 0, least = Infinity; row < reduced.rows; row++) {
      const column = reduced.weights[row] < least ? (reduced.onesInRow(row).at(-1) ?? -1) : -1;
      if (column >= this.inputs.length) [best, least] = [this.spiders[column], reduced.weights[row]];
    }
    return best;
  }

  /** The first rows, once they reach only inputs and tell all those apart, with a column for each ancilla that makes them invertible. */
  completed(rows: number): BitMatrix {
    const { matrix } = this;
    const inputs = this.inputs.length;
    if (inputs === matrix.rows) return matrix;
    const transposed = BitMatrix.tabulate(inputs, rows, (input, row) => matrix.get(row, input));
    const independent = new Set(new Echelon(transposed, rows).pivots);
    const square = BitMatrix.tabulate(rows, rows, (row, column) => column < inputs && matrix.get(row, column));
    for (let row = 0, ancilla = inputs; row < rows; row++) if (!independent.has(row)) square.flip(row, ancilla++);
    return square;
  }

  /** Forgets a spider that only this row reaches. */
  drop(row: number, spider: number): void {
    const column = this.columns[spider];
    this.matrix.flip(row, column);
    this.columnWeights[column] = 0;
    this.echelon.columnCleared(column);
    this.close(spider);
  }

  private open(spider: number): number {
    const { spiders } = this;
    while (this.firstFree < spiders.length && spiders[this.firstFree] >= 0) this.firstFree++;
    spiders[this.firstFree] = spider;
    this.fit();
    return (this.columns[spider] = this.firstFree++);
  }

  private close(spider: number): void {
    const { spiders } = this;
    const column = this.columns[spider];
    if (column < this.inputs.length) return;
    this.columns[spider] = spiders[column] = -1;
    this.firstFree = Math.min(this.firstFree, column);
    while (spiders[spiders.length - 1] < 0) spiders.pop();
    this.firstFree = Math.min(this.firstFree, spiders.length);
    this.fit();
  }

  private fit(): void {
    this.matrix.resize(this.spiders.length);
    this.echelon.reduced.resize(this.spiders.length);
  }
}
