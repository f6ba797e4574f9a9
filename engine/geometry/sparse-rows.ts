import { NumberList } from '../support/number-list.js';

/** A table in which most cells are zero, such as the weights of all joints on all vertices. */
export interface SparseRows {
  /** Numbers per cell. */
  width: number;
  /** Row r owns the cells from `starts[r]` up to `starts[r + 1]`. */
  starts: Uint32Array;
  /** Per cell. */
  columns: Uint32Array;
  values: Float32Array;
}

/** Builds a table row by row. */
export class RowWriter {
  private readonly starts = new NumberList(Uint32Array);
  private readonly columns = new NumberList(Uint32Array);
  private readonly values = new NumberList(Float32Array);

  constructor(private readonly width: number) {
    this.starts.push(0);
  }

  get rowCount(): number {
    return this.starts.length - 1;
  }

  /** Adds a cell to the open row, from `values[at]` on, unless it is all zeros. */
  add(column: number, values: ArrayLike<number>, at = 0): void {
    let isZero = true;
    for (let part = 0; part < this.width; part++) isZero &&= values[at + part] === 0;
    if (isZero) return;
    this.columns.push(column);
    for (let part = 0; part < this.width; part++) this.values.push(values[at + part]);
  }

  endRow(): void {
    this.starts.push(this.columns.length);
  }

  copyRow({ starts, columns, values }: SparseRows, row: number, columnOf = (column: number): number => column): void {
    for (let cell = starts[row]; cell < starts[row + 1]; cell++)
      this.add(columnOf(columns[cell]), values, cell * this.width);
    this.endRow();
  }

  finish(): SparseRows {
    const { width, starts, columns, values } = this;
    return { width, starts: starts.toArray(), columns: columns.toArray(), values: values.toArray() };
  }
}
