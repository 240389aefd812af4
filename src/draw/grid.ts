import type { LineSink } from './surface.js';

const CELL = 4;

/** The middle of a box, and half its width and height. */
export type CentredBox = readonly [x: number, y: number, halfWidth: number, halfHeight: number];

/** A coarse picture of which parts of a frame are covered. Lines are traced onto it as onto a canvas. */
export class Grid implements LineSink {
  readonly #columns: number;
  readonly #rows: number;
  readonly #covered: Uint8Array;
  readonly #pen = new Float64Array(2);

  constructor(width: number, height: number) {
    this.#columns = Math.ceil(width / CELL);
    this.#rows = Math.ceil(height / CELL);
    this.#covered = new Uint8Array(this.#columns * this.#rows);
  }

  moveTo(x: number, y: number): void {
    this.#pen[0] = x / CELL;
    this.#pen[1] = y / CELL;
  }

  lineTo(x: number, y: number): void {
    const [column, row] = this.#pen;
    const across = x / CELL - column;
    const down = y / CELL - row;
    // A line far longer than the frame is only sampled.
    const steps = Math.min(Math.ceil(Math.max(Math.abs(across), Math.abs(down), 1)), 4 * this.#columns);
    for (let step = 0; step <= steps; step++) {
      const atColumn = Math.floor(column + (across * step) / steps);
      const atRow = Math.floor(row + (down * step) / steps);
      if (atColumn >= 0 && atColumn < this.#columns && atRow >= 0 && atRow < this.#rows)
        this.#covered[atRow * this.#columns + atColumn] = 1;
    }
    this.moveTo(x, y);
  }

  cover(labelBox: CentredBox): void {
    const { first, end, top, bottom } = cellsOf(labelBox);
    if (end <= 0 || first >= this.#columns) return;
    for (let row = Math.max(top, 0); row < Math.min(bottom, this.#rows); row++) {
      this.#covered.fill(
        1,
        row * this.#columns + Math.max(first, 0),
        row * this.#columns + Math.min(end, this.#columns),
      );
    }
  }

  /** The share of a box that is covered; Infinity if it is not all inside the frame. */
  share(labelBox: CentredBox): number {
    const { first, end, top, bottom } = cellsOf(labelBox);
    if (first < 0 || top < 0 || end > this.#columns || bottom > this.#rows) return Infinity;
    let count = 0;
    for (let row = top; row < bottom; row++) {
      for (let column = first; column < end; column++) count += this.#covered[row * this.#columns + column];
    }
    return count / ((end - first) * (bottom - top) || 1);
  }
}

function cellsOf([x, y, halfWidth, halfHeight]: CentredBox): Record<'first' | 'end' | 'top' | 'bottom', number> {
  const cell = (pixels: number) => Math.round(pixels / CELL);
  return {
    first: cell(x - halfWidth),
    end: cell(x + halfWidth),
    top: cell(y - halfHeight),
    bottom: cell(y + halfHeight),
  };
}
