// An answer as an SVG picture for a report.

import { type Look, lookFor } from './colouring.js';
import { drawingOf } from './drawing.js';
import { marginsFor } from './labels.js';
import { longerSide } from './layout/placement.js';
import { legendOf, SAMPLE_WIDTH } from './legend.js';
import type { Marks } from './marks.js';
import { Painter } from './painter.js';
import type { Scene } from './scene.js';
import { LIGHT } from './style.js';
import type { TextStyle } from './surface.js';
import { SvgSurface } from './svg.js';
import { shortened, textWidth } from './text.js';
import { fitted, type Viewport, widened } from './viewport.js';

export interface Caption {
  readonly title: string;
  readonly warning?: string;
  readonly figures: string;
  readonly source: string;
}

const WIDTH = 1000;
const MARGIN = 28;
const LEGEND_SIZE = 13;
const LEGEND_ROW = 26;

export function svgPicture(
  scene: Scene,
  marks: Marks,
  { title, warning, figures, source }: Caption,
  chosen?: Look,
): string {
  const look = lookFor(scene, chosen);
  const page = new SvgSurface();
  let y = MARGIN - 6;
  const write = (text: string, lettering: TextStyle) => {
    for (const line of wrapped(text, lettering.size * (lettering.isBold ? 1.1 : 1))) {
      page.text(line, MARGIN, y + 0.75 * lettering.size, lettering);
      y += 1.5 * lettering.size;
    }
  };
  write(title, { colour: LIGHT.ink, size: 21, isBold: true });
  if (warning) write(warning, { colour: LIGHT.red, size: 15, isBold: true });
  write(figures, { colour: LIGHT.ink, size: 15 });

  const view = viewOf(scene, marks);
  const drawing = new SvgSurface();
  const painter = new Painter(scene, view, LIGHT, look);
  const traced = drawingOf(scene, marks);
  painter.shading(drawing, traced);
  painter.backdrop(drawing, marks.backdrop);
  painter.marks(drawing, traced);
  page.inset(drawing, y + 6, view.width, view.height);
  y += view.height + LEGEND_ROW;

  let x = MARGIN;
  for (const { name, paint } of legendOf(scene, traced, LIGHT, look)) {
    const width = SAMPLE_WIDTH + textWidth(name, LEGEND_SIZE) + 20;
    if (x + width > WIDTH - MARGIN) [x, y] = [MARGIN, y + LEGEND_ROW];
    paint(page, x, y);
    page.text(name, x + SAMPLE_WIDTH + 4, y, { colour: LIGHT.ink, size: LEGEND_SIZE });
    x += width;
  }
  y += LEGEND_ROW - 6;
  write(source, { colour: LIGHT.quiet, size: 12 });
  return page.document(title, WIDTH, Math.ceil(y + MARGIN / 2), LIGHT.paper);
}

/** The whole network, unless a route would be lost in it. */
function viewOf(scene: Scene, marks: Marks): Viewport {
  const around =
    marks.backdrop === 'network' && scene.graph.nodeCount > 200 && !scene.network.isPoints && !scene.layout.samples
      ? scene.boxAround(marks)
      : undefined;
  const box =
    around && longerSide(around) < 0.4
      ? widened(around, 1.3, Math.max(longerSide(around), 12 * scene.spacing))
      : scene.box;
  const margins = marginsFor(scene, WIDTH);
  const natural = ((WIDTH - margins.left - margins.right) * (box.bottom - box.top)) / (box.right - box.left) || 0;
  const height = Math.min(Math.max(natural + 2 * margins.vertical, 240), scene.layout.kind === 'tree' ? 1900 : 900);
  return fitted(box, WIDTH, Math.round(height), margins);
}

function wrapped(text: string, size: number): string[] {
  const lines: string[] = [];
  for (const word of shortened(text, 400).match(/\S{1,50}\s*/gu) ?? []) {
    const last = lines.length - 1;
    if (last >= 0 && textWidth(lines[last] + word, size) < WIDTH - 2 * MARGIN) lines[last] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}
