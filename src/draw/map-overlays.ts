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

const BACKGROUND = { land: 'land', green: 'park', water: 'water', building: 'building', line: 'faint' } as const;

/** The file's other features, which are too pale to compete with the network. */
export function paintBackground(
  surface: Surface,
  { layout }: Scene,
  { scale, left, top, width, height }: Viewport,
  theme: Theme,
): void {
  const isSeen = (ring: readonly number[]) => {
    let [west, north, east, south] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < ring.length; i += 2) {
      west = Math.min(west, ring[i]);
      east = Math.max(east, ring[i]);
      north = Math.min(north, ring[i + 1]);
      south = Math.max(south, ring[i + 1]);
    }
    const isInView =
      east * scale + left > 0 && south * scale + top > 0 && west * scale + left < width && north * scale + top < height;
    return isInView && (east - west + south - north) * scale > 3;
  };
  for (const [kind, colour] of Object.entries(BACKGROUND)) {
    const shapes = (layout.background ?? []).filter((shape) => shape.kind === kind && isSeen(shape.rings[0]));
    const paint = kind === 'line' ? { stroke: theme[colour], width: 0.6 } : { fill: theme[colour] };
    surface.figures(paint, shapes.length, (pen, shape) => {
      for (const ring of shapes[shape].rings) {
        for (let i = 0; i < ring.length; i += 2)
          pen[i === 0 ? 'moveTo' : 'lineTo'](ring[i] * scale + left, ring[i + 1] * scale + top);
        if (kind !== 'line') pen.closePath();
      }
    });
  }
}

export function paintOutlines(surface: Surface, scene: Scene, view: Viewport, theme: Theme, marks: Drawing): void {
  const { border, obstacles: own = [] } = scene.network.geometry;
  const { obstacles = own } = marks;
  const trace = (pen: PathSink, ring: Line) => {
    const polyline = scene.trace(ring);
    for (let i = 0; i < polyline.length; i += 2)
      pen[i === 0 ? 'moveTo' : 'lineTo'](polyline[i] * view.scale + view.left, polyline[i + 1] * view.scale + view.top);
    pen.closePath();
  };
  surface.figures({ ...strokeOf(OBSTACLE, theme), fill: `${theme.line}55` }, obstacles.length, (pen, i) =>
    trace(pen, obstacles[i]),
  );
  const { area = [] } = marks;
  // As one figure, so that its holes stay empty.
  surface.figures({ ...strokeOf(AREA, theme), fill: `${theme.teal}26` }, +(area.length > 0), (pen) => {
    for (const ring of area) trace(pen, ring);
  });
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

/** A round length of a phylogeny's branches, or of a map in the middle of the view. A map of the whole world has no one scale. */
export function paintScale(
  surface: Surface,
  scene: Scene,
  { width, height, scale, left, top }: Viewport,
  theme: Theme,
  taken: Grid,
): void {
  const { ruler } = scene.network.geometry;
  const [a, b] = [0, BAR].map((shift) => scene.onMap((width / 2 + shift - left) / scale, (height / 2 - top) / scale));
  const { frame, unitLength } = scene.layout;
  const onMap = ruler && a && b && frame?.kind !== 'world' ? ruler.length(a[0], a[1], b[0], b[1]) : NaN;
  const [length, unit] = unitLength ? [BAR / scale / unitLength, scene.network.edges.unit] : [onMap, ruler?.unit];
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
  const text = unit === 'm' && round >= 1000 ? amountText(round / 1000, 'km') : amountText(round, unit, 2);
  surface.text(text, x - size / 2, y - 11, { colour: theme.ink, size: 12, anchor: 'middle', halo: theme.paper });
  taken.cover([x - size / 2, y - 8, size / 2, 12]);
}
