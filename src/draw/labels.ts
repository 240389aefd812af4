// Names appear where there is room for them.
import { printable } from '../formats/write/text.js';
import { columnWidth } from '../network/wording.js';
import type { Point } from './symbols.js';

export const LABEL_SIZE = 12;
const LONGEST = 36;
const CELL = 4;

/** An estimate, since a picture cannot know which font its viewer has. */
export function textWidth(text: string, size: number): number {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0;
  return size * (0.6 * columnWidth(text) + 0.12 * count(/[A-Z\dmw]/g) - 0.26 * count(/[ijlftr .,:'I]/g));
}

export function shortened(text: string, longest = LONGEST): string {
  const letters = [...printable(text)];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join('')}…` : letters.join('');
}

/** Keeps track of which parts of a frame are taken. */
export class Room {
  readonly #columns: number;
  readonly #rows: number;
  readonly #taken: Uint8Array;

  constructor(width: number, height: number) {
    this.#columns = Math.ceil(width / CELL);
    this.#rows = Math.ceil(height / CELL);
    this.#taken = new Uint8Array(this.#columns * this.#rows);
  }

  /** Takes the box around a middle. */
  take(x: number, y: number, halfWidth: number, halfHeight: number): void {
    const [first, end] = [Math.max(cell(x - halfWidth), 0), Math.min(cell(x + halfWidth), this.#columns)];
    for (
      let row = Math.max(cell(y - halfHeight), 0);
      first < end && row < Math.min(cell(y + halfHeight), this.#rows);
      row++
    ) {
      this.#taken.fill(1, row * this.#columns + first, row * this.#columns + end);
    }
  }

  isFree(x: number, y: number, halfWidth: number, halfHeight: number): boolean {
    const [first, end, top, bottom] = [
      cell(x - halfWidth),
      cell(x + halfWidth),
      cell(y - halfHeight),
      cell(y + halfHeight),
    ];
    if (first < 0 || top < 0 || end > this.#columns || bottom > this.#rows) return false;
    for (let row = top; row < bottom; row++) {
      for (let column = first; column < end; column++) if (this.#taken[row * this.#columns + column]) return false;
    }
    return true;
  }

  /**
   * Finds a place for a label in the first of the `directions` from a node that is free, and takes it with `padding`
   * around it. Returns the label's middle.
   */
  place(width: number, [x, y]: Point, gap: number, directions: readonly Point[], padding: number): Point | undefined {
    const [halfWidth, halfHeight] = [width / 2, LABEL_SIZE / 2];
    for (const [across, down] of directions) {
      const middle = [x + across * (gap + halfWidth), y + down * (gap + halfHeight)] as const;
      if (!this.isFree(...middle, halfWidth, halfHeight)) continue;
      this.take(...middle, halfWidth + 3 + 1.5 * padding, halfHeight + padding);
      return middle;
    }
    return undefined;
  }
}

function cell(pixels: number): number {
  return Math.round(pixels / CELL);
}
