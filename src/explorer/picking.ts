import { identity } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import { isInRing } from '../core/plane/segments.js';
import type { Drawing, Strokes } from '../draw/drawing.js';
import { boxOf } from '../draw/layout/placement.js';
import type { Course } from '../draw/polylines.js';
import { coursesIn, polylineAt } from '../draw/polylines.js';
import { sampleRadius } from '../draw/sample-nodes.js';
import type { Scene } from '../draw/scene.js';
import type { Point } from '../draw/symbols.js';
import { measure } from '../draw/symbols.js';

export interface EdgeTarget {
  /** In the scene's graph. NONE for a cable or a link that only an answer has. */
  readonly edge: number;
  readonly ends: readonly [number, number];
  readonly polyline: Course;
  readonly weight: number;
}

/** The layout is rounded to less than this. */
const EXACT = 1e-7;

export type Target = { readonly node: number } | EdgeTarget;

/** What a click is for. */
export type PickMode = 'node' | 'edge' | 'either';

/** What is at a place of the layout, give or take some pixels. A scan: even the largest drawing takes a few milliseconds. */
export function pick(
  scene: Scene,
  drawing: Drawing,
  [x, y]: Point,
  pixels: number,
  scale: number,
  aim: PickMode,
): Target | undefined {
  const reach = pixels / scale;
  const { node, gap } = nearestNode(scene, x, y, aim === 'either');
  if (aim === 'node' && gap <= 2 * reach) return { node };
  if (scene.layout.samples && gap * scale <= sampleRadius(scene, node, scale) + 1)
    return aim === 'edge' ? undefined : { node };
  const edge = nearestEdge(scene, drawing, x, y, reach);
  if (aim === 'node') return edge && { node };
  // Where edges are short, nodes leave their middles free to point at.
  const room = !edge
    ? reach
    : Math.min(reach, scene.hasName(node) ? Math.max(scene.spacing / 3, reach / 3) : scene.spacing / 4);
  return aim === 'either' && gap <= room ? { node } : edge;
}

function nearestNode(scene: Scene, x: number, y: number, skipsBends: boolean): { node: number; gap: number } {
  const { layout } = scene;
  let [node, least] = [NONE, Infinity];
  for (let other = 0; other < layout.x.length; other++) {
    const square = (layout.x[other] - x) ** 2 + (layout.y[other] - y) ** 2;
    if (square >= least || (skipsBends && scene.isBend(other))) continue;
    node = other;
    least = square;
  }
  return { node, gap: Math.sqrt(least) };
}

function nearestEdge(
  scene: Scene,
  { backdrop, strokes }: Drawing,
  x: number,
  y: number,
  reach: number,
): EdgeTarget | undefined {
  const box = { left: x - reach, right: x + reach, top: y - reach, bottom: y + reach };
  const { from, to, weight } = scene.graph;
  const polylines = scene.polylines();
  const listed = scene.layers(backdrop).flatMap(({ edges }) =>
    Array.from(
      coursesIn(polylines, box, edges),
      (edge): EdgeTarget => ({
        edge,
        ends: [from[edge], to[edge]],
        polyline: polylineAt(polylines, edge),
        weight: weight[edge],
      }),
    ),
  );
  const drawn = (scene.network.isPoints || scene.layout.samples ? strokes : []).flatMap((some) =>
    Array.from(
      coursesIn(some, box),
      (i): EdgeTarget => ({
        edge: NONE,
        ends: [some.ends[2 * i], some.ends[2 * i + 1]],
        polyline: polylineAt(some, i),
        weight: some.weights[i],
      }),
    ),
  );
  let [best, least] = [undefined as EdgeTarget | undefined, reach ** 2];
  for (const target of [...drawn, ...listed]) {
    const square = squaredGap(target.polyline, x, y);
    // Of two edges that lie on each other, the upper is meant.
    if (square <= least) [best, least] = [target, square];
  }
  return best;
}

/** The nodes inside an outline. If some of them have names, the others are only junctions, and are left out. */
export function nodesInside(scene: Scene, outline: readonly Point[]): number[] {
  const { x, y } = scene.layout;
  const box = boxOf(
    outline.map(([across]) => across),
    outline.map(([, down]) => down),
  );
  const isCandidate = (node: number) =>
    x[node] >= box.left && x[node] <= box.right && y[node] >= box.top && y[node] <= box.bottom && !scene.isBend(node);
  const inside = [...identity(x.length).filter((node) => isCandidate(node) && isInRing(outline, [x[node], y[node]]))];
  const named = inside.filter((node) => scene.hasName(node));
  return named.length > 0 ? named : inside;
}

/** An edge of the answer, with its look. */
export interface Stroke {
  readonly strokes: Strokes;
  readonly index: number;
}

/** The answer's edges that are this edge, or run along all of it. */
export function strokesOn({ strokes: all }: Drawing, { polyline }: EdgeTarget): Stroke[] {
  const [x, y] = measure(polyline).middle;
  const box = { left: x - EXACT, right: x + EXACT, top: y - EXACT, bottom: y + EXACT };
  const isOn = (course: Course) =>
    [
      [x, y],
      [polyline[0], polyline[1]],
    ].every(([across, down]) => squaredGap(course, across, down) <= EXACT ** 2);
  return all.flatMap((strokes) =>
    Array.from(coursesIn(strokes, box))
      .filter((i) => isOn(polylineAt(strokes, i)))
      .map((index) => ({ strokes, index })),
  );
}

function squaredGap(polyline: Course, x: number, y: number): number {
  let least = Infinity;
  for (let i = 2; i < polyline.length; i += 2) {
    const across = polyline[i] - polyline[i - 2];
    const down = polyline[i + 1] - polyline[i - 1];
    const offsetX = x - polyline[i - 2];
    const offsetY = y - polyline[i - 1];
    const share = Math.min(Math.max((offsetX * across + offsetY * down) / (across ** 2 + down ** 2) || 0, 0), 1);
    least = Math.min(least, (offsetX - share * across) ** 2 + (offsetY - share * down) ** 2);
  }
  return least;
}
