import type { PathSink } from '../draw/surface.js';

// Lines and dots by the hundred thousand, straight into pixels. A canvas takes a microsecond or two for each.

export class Raster implements PathSink {
  readonly image: ImageData;
  readonly #pixels: Uint8ClampedArray;
  readonly #density: number;
  /** How much of a pixel a unit of length covers, out of 255. */
  readonly #ink: number;
  #x = 0.5;
  #y = 0.5;

  /** `colour` is `#rrggbb`, and `density` is pixels to the unit. */
  constructor(width: number, height: number, density: number, colour: string, lineWidth: number) {
    this.image = new ImageData(width, height);
    this.#pixels = this.image.data;
    this.#density = density;
    this.#ink = 255 * lineWidth * density;
    this.#pixels.set([1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)));
    const words = new Uint32Array(this.#pixels.buffer);
    words.fill(words[0]);
  }

  moveTo(x: number, y: number): void {
    this.#x = x * this.#density;
    this.#y = y * this.#density;
  }

  lineTo(x: number, y: number): void {
    const across = x * this.#density - this.#x;
    const down = y * this.#density - this.#y;
    const length = Math.sqrt(across * across + down * down);
    const steps = Math.min(Math.ceil(length), 4 * this.image.width);
    const ink = (this.#ink * length) / steps;
    for (let step = 0.5; step < steps; step++)
      this.#spread(this.#x + (across * step) / steps, this.#y + (down * step) / steps, ink);
    this.moveTo(x, y);
  }

  circle(x: number, y: number, radius: number): void {
    this.#spread(x * this.#density, y * this.#density, 255 * Math.PI * (radius * this.#density) ** 2);
  }

  closePath(): void {}

  /** Shares the ink among the four nearest pixels. */
  #spread(x: number, y: number, ink: number): void {
    const { width, height } = this.image;
    if (!(x >= 0.5 && y >= 0.5 && x < width - 0.5 && y < height - 0.5)) return;
    const column = (x - 0.5) | 0;
    const row = (y - 0.5) | 0;
    const right = x - 0.5 - column;
    const lower = (y - 0.5 - row) * ink;
    const pixels = this.#pixels;
    const at = 4 * (row * width + column) + 3;
    pixels[at] += (1 - right) * (ink - lower);
    pixels[at + 4] += right * (ink - lower);
    pixels[at + 4 * width] += (1 - right) * lower;
    pixels[at + 4 * width + 4] += right * lower;
  }
}
