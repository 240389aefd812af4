// Wide, pale lines by the thousand, filled row by row into pixels. Without a graphics card, a canvas takes 20 µs for each.

import type { Paint, PathSink, Surface } from '../draw/surface.js';

export class BandRaster implements PathSink, Pick<Surface, 'figures'> {
  readonly image: ImageData;
  readonly #pixels: Uint32Array;
  readonly #density: number;
  #colour = 0;
  #radius = 0;
  #x = 0;
  #y = 0;

  /** `density` is pixels to the unit. */
  constructor(width: number, height: number, density: number) {
    this.image = new ImageData(width, height);
    this.#pixels = new Uint32Array(this.image.data.buffer);
    this.#density = density;
  }

  /** Colours are `#rrggbb`. Lines are stroked, and circles filled. */
  figures({ stroke, fill, width = 1 }: Paint, count: number, trace: (pen: PathSink, index: number) => void): void {
    const channels = [1, 3, 5].map((at) => Number.parseInt(`${stroke ?? fill}`.slice(at, at + 2), 16));
    [this.#colour] = new Uint32Array(Uint8Array.of(...channels, 255).buffer);
    this.#radius = (width * this.#density) / 2;
    for (let i = 0; i < count; i++) trace(this, i);
  }

  moveTo(x: number, y: number): void {
    this.#x = x * this.#density;
    this.#y = y * this.#density;
  }

  lineTo(x: number, y: number): void {
    this.#fill(this.#x, this.#y, x * this.#density, y * this.#density, this.#radius);
    this.moveTo(x, y);
  }

  circle(x: number, y: number, radius: number): void {
    this.moveTo(x, y);
    this.#fill(this.#x, this.#y, this.#x, this.#y, radius * this.#density);
  }

  closePath(): void {}

  /** All within `radius` of a segment. A row is widest at the disc where the band's side crosses it, or at an end's. */
  #fill(x: number, y: number, endX: number, endY: number, radius: number): void {
    const { width, height } = this.image;
    const across = endX - x;
    const down = endY - y || 1e-9;
    const lean = (radius * across * Math.sign(down)) / Math.sqrt(across * across + down * down);
    const last = Math.min(Math.round(Math.max(y, endY) + radius), height);
    for (let row = Math.max(Math.round(Math.min(y, endY) - radius), 0); row < last; row++) {
      const rise = row + 0.5 - y;
      const left = x + reach(rise, -1, across, down, lean, radius);
      const right = x + reach(rise, 1, across, down, lean, radius);
      const end = row * width + Math.min(Math.round(right), width);
      for (let at = row * width + Math.max(Math.round(left), 0); at < end; at++) this.#pixels[at] = this.#colour;
    }
  }
}

/** How far right of the segment's start the band ends on one side, in a row that lies `rise` below that start. */
function reach(rise: number, side: number, across: number, down: number, lean: number, radius: number): number {
  const share = Math.min(Math.max((rise + side * lean) / down, 0), 1);
  const gap = rise - share * down;
  return share * across + side * Math.sqrt(Math.max(radius * radius - gap * gap, 0));
}
