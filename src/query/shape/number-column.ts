const enum Cells {
  Least = 256,
  /** A larger array is not kept for the next call. */
  MostKept = 1 << 17,
}

/** Numbers as they are gathered. The array is kept from call to call, as fresh memory costs as much as filling it. */
export class NumberColumn {
  cells = new Float64Array(Cells.Least);
  count = 0;

  add(value: number): void {
    this.makeRoom(1);
    this.cells[this.count++] = value;
  }

  /** Makes sure that this many more numbers fit. */
  makeRoom(more: number): void {
    const { cells, count } = this;
    if (count + more <= cells.length) return;
    this.cells = new Float64Array(2 * (count + more));
    this.cells.set(cells);
  }

  /** Returns a copy of the numbers, and starts again. */
  take(): Float64Array {
    const numbers = this.cells.slice(0, this.count);
    if (this.cells.length > Cells.MostKept) this.cells = new Float64Array(Cells.Least);
    this.count = 0;
    return numbers;
  }
}
