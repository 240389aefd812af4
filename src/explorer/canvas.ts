import { FONT } from '../draw/style.js';
import type { Paint, PathSink, Surface, TextStyle } from '../draw/surface.js';
import { BandRaster } from './band-raster.js';
import { Raster } from './raster.js';

/** Browsers fill one long path much more slowly than the same figures in short ones. */
const FIGURES_A_PATH = 16;
/** From this many, figures are so small that they are put into pixels without the canvas. */
const MANY_FIGURES = 8000;

export class CanvasSurface implements Surface {
  readonly #context: CanvasRenderingContext2D;
  readonly #pen: PathSink;

  /** Clears the canvas, and gives it this size in CSS pixels. */
  constructor(canvas: HTMLCanvasElement, width: number, height: number) {
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const density = Math.min(devicePixelRatio, 2);
    const [across, down] = [width, height].map((side) => Math.round(side * density));
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    context.setTransform(density, 0, 0, density, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    context.lineCap = 'round';
    context.lineJoin = 'round';
    this.#context = context;
    this.#pen = {
      moveTo: (x, y) => context.moveTo(x, y),
      lineTo: (x, y) => context.lineTo(x, y),
      closePath: () => context.closePath(),
      circle(x, y, radius) {
        context.moveTo(x + radius, y);
        context.arc(x, y, radius, 0, 2 * Math.PI);
      },
    };
  }

  figures(
    { stroke, width = 1, dash = [], fill }: Paint,
    count: number,
    trace: (pen: PathSink, index: number) => void,
  ): void {
    const context = this.#context;
    if (count >= MANY_FIGURES) {
      const { width: across, height: down } = context.canvas;
      const density = context.getTransform().a;
      const raster = new Raster(across, down, density, (fill ?? stroke) as string, width);
      for (let i = 0; i < count; i++) trace(raster, i);
      // By way of another canvas, since putting pixels does not blend them.
      const sheet = new OffscreenCanvas(across, down);
      sheet.getContext('2d')?.putImageData(raster.image, 0, 0);
      context.drawImage(sheet, 0, 0, across / density, down / density);
      return;
    }
    Object.assign(context, { strokeStyle: stroke, fillStyle: fill, lineWidth: width });
    context.setLineDash([...dash]);
    for (let first = 0; first < count; first += FIGURES_A_PATH) {
      context.beginPath();
      for (let i = first; i < Math.min(first + FIGURES_A_PATH, count); i++) trace(this.#pen, i);
      if (fill) context.fill();
      if (stroke) context.stroke();
    }
  }

  /** For wide lines in numbers, at the price of hard rims. It replaces all that was painted. */
  inBands(paint: (surface: Pick<Surface, 'figures'>) => void): void {
    const { width, height } = this.#context.canvas;
    const raster = new BandRaster(Math.max(width, 1), Math.max(height, 1), this.#context.getTransform().a);
    paint(raster);
    this.#context.putImageData(raster.image, 0, 0);
  }

  text(
    text: string,
    x: number,
    y: number,
    { colour, size, isBold, anchor = 'start', halo, angle = 0 }: TextStyle,
  ): void {
    const context = this.#context;
    const font = `${isBold ? 600 : 400} ${size}px ${FONT}`;
    Object.assign(context, {
      font,
      textAlign: anchor === 'middle' ? 'center' : anchor,
      fillStyle: colour,
      strokeStyle: halo,
      lineWidth: 3,
    });
    context.setLineDash([]);
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    if (halo) context.strokeText(text, 0, 0.35 * size);
    context.fillText(text, 0, 0.35 * size);
    context.restore();
  }
}
