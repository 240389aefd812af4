import { xmlText } from '../formats/write/text.js';
import { FONT } from './style.js';
import type { Paint, PathSink, Surface, TextStyle } from './surface.js';

/** XML parsers refuse very long attributes. */
const FIGURES_A_PATH = 2000;

export class SvgSurface implements Surface {
  readonly #elements: string[] = [];

  figures(
    { stroke, width, dash, fill = 'none' }: Paint,
    count: number,
    trace: (pen: PathSink, index: number) => void,
  ): void {
    const steps: string[] = [];
    const pen: PathSink = {
      moveTo: (x, y) => steps.push(`M${short(x)} ${short(y)}`),
      lineTo: (x, y) => steps.push(`L${short(x)} ${short(y)}`),
      circle: (x, y, radius) =>
        steps.push(`M${short(x - radius)} ${short(y)}a${short(radius)} ${short(radius)} 0 1 1 0 .01z`),
      closePath: () => steps.push('z'),
    };
    const paint = attributes({
      fill,
      stroke,
      'stroke-width': stroke && width,
      'stroke-dasharray': dash?.map(short).join(' '),
    });
    for (let i = 0; i < count; i++) {
      trace(pen, i);
      if (steps.length === 0 || ((i + 1) % FIGURES_A_PATH > 0 && i + 1 < count)) continue;
      this.#elements.push(`<path${paint} d="${steps.splice(0).join('')}"/>`);
    }
  }

  text(text: string, x: number, y: number, { colour, size, isBold, anchor, halo, angle }: TextStyle): void {
    const place = attributes({
      x,
      y: y + 0.35 * size,
      'font-size': size,
      'font-weight': isBold ? 600 : undefined,
      'text-anchor': anchor,
      transform: angle ? `rotate(${[(180 * angle) / Math.PI, x, y].map(short).join(' ')})` : undefined,
    });
    // A second element, since not every program knows `paint-order`.
    if (halo)
      this.#elements.push(
        `<text${place}${attributes({ fill: halo, stroke: halo, 'stroke-width': 3, 'aria-hidden': 'true' })}>${xmlText(text)}</text>`,
      );
    this.#elements.push(`<text${place}${attributes({ fill: colour })}>${xmlText(text)}</text>`);
  }

  /** Adds another drawing, cut to its frame. */
  inset(drawing: SvgSurface, y: number, width: number, height: number): void {
    this.#elements.push(`<svg${attributes({ y, width, height })}>\n${drawing.#elements.join('\n')}\n</svg>`);
  }

  document(title: string, width: number, height: number, paper: string): string {
    const frame = attributes({
      width,
      height,
      viewBox: `0 0 ${short(width)} ${short(height)}`,
      role: 'img',
      'font-family': FONT,
    });
    return [
      `<svg xmlns="http://www.w3.org/2000/svg"${frame} stroke-linecap="round" stroke-linejoin="round">`,
      `<title>${xmlText(title)}</title>`,
      `<rect width="100%" height="100%" fill="${paper}"/>`,
      ...this.#elements,
      '</svg>\n',
    ].join('\n');
  }
}

function short(value: number): number {
  return Math.round(100 * value) / 100;
}

function attributes(values: Record<string, string | number | undefined>): string {
  const written = (value: string | number) => (typeof value === 'number' ? short(value) : xmlText(value));
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${written(value)}"`))
    .join('');
}
