// What a map has besides its network: outlines, arrows and a scale.

import type { Line } from '../network/geometry.js';
import { amountText } from '../text/phrases.js';
import type { Drawing } from './drawing.js';
import type { Grid } from './grid.js';
import { polylineAt } from './polylines.js';
import type { Scene } from './scene.js';
import type { Theme } from './style.js';
import { AREA, BORDER, OBSTACLE } from './style.js';
import type { PathSink, Surface } from './surface.js';
import { strokeOf } from './symbols.js';
import type { Viewport } from './viewport.js';

/** About how long the scale bar is, and the least length of an edge with an arrow. In pixels. */
const [BAR, ARROW_ROOM] = [130, 26];

export function paintOutlines(surface: Surface, scene: Scene, view: Viewport, theme: Theme, marks: Drawing): void {
  const { border, obstacles: own = [] } = scene.network.geometry;
  const { obstacles = own } = marks;
  const trace = (pen: PathSink, ring: Line) => {
    const polyline = scene.trace(ring);
    for (let i = 0; i < polyline.length; i += 2)
      pen[i === 0 ? 'moveTo' : 'lineTo'](polyline[i] * view.scale + view.left, polyline[i + 1] * view.scale + view.top);
    pen.closePath();
  };
  surface.figures({ ...strokeOf(OBSTACLE, theme), fill: theme.faint }, obstacles.length, (pen, i) =>
    trace(pen, obstacles[i]),
  );
  const { area = [] } = marks;
  surface.figures(strokeOf(AREA, theme), area.length, (pen, i) => trace(pen, area[i]));
  if (border) surface.figures(strokeOf(BORDER, theme), 1, (pen) => trace(pen, border));
}

/** A chevron on each of these edges that is one-way, and long enough. */
export function paintArrows(
  surface: Surface,
  scene: Scene,
  view: Viewport,
  theme: Theme,
  edges: ArrayLike<number>,
): void {
  const directions = scene.network.edges.directions?.();
  surface.figures({ stroke: theme.ink, width: 1.5 }, scene.network.isPoints ? 0 : edges.length, (pen, i) => {
    const edge = edges[i];
    const sense = directions ? +(directions.forward[edge] < Infinity) - +(directions.backward[edge] < Infinity) : 1;
    const polyline = sense === 0 ? [] : polylineAt(scene.polylines(), edge);
    const at = 2 * ((polyline.length - 2) >> 2);
    const [across, down] = [polyline[at + 2] - polyline[at], polyline[at + 3] - polyline[at + 1]];
    const length = Math.hypot(across, down);
    if (!(length * view.scale * (polyline.length / 2 - 1) >= ARROW_ROOM)) return;
    const [x, y] = [
      (polyline[at] + 0.6 * across) * view.scale + view.left,
      (polyline[at + 1] + 0.6 * down) * view.scale + view.top,
    ];
    const [forth, aside] = [(4 * sense * across) / length, (4 * sense * down) / length];
    pen.moveTo(x - forth - aside, y - aside + forth);
    pen.lineTo(x + forth, y + aside);
    pen.lineTo(x - forth + aside, y - aside - forth);
  });
}

/** A round length, true in the middle of the view. A map of the whole world has no one scale. */
export function paintScale(
  surface: Surface,
  scene: Scene,
  { width, height, scale, left, top }: Viewport,
  theme: Theme,
  taken: Grid,
): void {
  const { ruler } = scene.network.geometry;
  const [a, b] = [0, BAR].map((shift) => scene.onMap((width / 2 + shift - left) / scale, (height / 2 - top) / scale));
  if (!ruler || !a || !b || scene.layout.frame?.kind === 'world') return;
  const length = ruler.length(a[0], a[1], b[0], b[1]);
  const power = 10 ** Math.floor(Math.log10(length));
  const round = power * ([5, 2].find((step) => step * power <= length) ?? 1);
  if (!(round > 0)) return;
  const [x, y, size] = [width - 24, height - 14, (BAR * round) / length];
  surface.figures({ stroke: theme.ink, width: 1.5 }, 1, (pen) => {
    pen.moveTo(x - size, y - 5);
    for (const [across, down] of [
      [x - size, y],
      [x, y],
      [x, y - 5],
    ])
      pen.lineTo(across, down);
  });
  const text = ruler.unit === 'm' && round >= 1000 ? amountText(round / 1000, 'km') : amountText(round, ruler.unit, 2);
  surface.text(text, x - size / 2, y - 11, { colour: theme.ink, size: 12, anchor: 'middle', halo: theme.paper });
  taken.cover([x - size / 2, y - 8, size / 2, 12]);
}
