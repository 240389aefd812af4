import { NONE } from '../core/base/graph.js';
import type { Backdrop } from '../draw/marks.js';
import type { Course, Scene } from '../draw/scene.js';
import type { Viewport } from '../draw/viewport.js';

export type Target = { readonly node: number } | { readonly edge: number };

/** What is under a pixel, give or take `reach` pixels. A scan: even the largest drawing takes a few milliseconds. */
export function pick(
  scene: Scene,
  view: Viewport,
  backdrop: Backdrop,
  pixelX: number,
  pixelY: number,
  reach: number,
): Target | undefined {
  const [x, y] = [(pixelX - view.left) / view.scale, (pixelY - view.top) / view.scale];
  const { layout } = scene;
  const limit = (reach / view.scale) ** 2;
  let [node, toNode] = [NONE, Infinity];
  for (let other = 0; other < layout.x.length; other++) {
    const square = (layout.x[other] - x) ** 2 + (layout.y[other] - y) ** 2;
    if (square >= toNode) continue;
    node = other;
    toNode = square;
  }
  let [edge, toEdge] = [NONE, limit];
  for (const { edges } of scene.layers(backdrop)) {
    for (let i = 0; i < edges.length; i++) {
      const square = squaredGap(scene.course(edges[i]), x, y);
      // Of two edges that lie on each other, the upper is meant.
      if (square > toEdge) continue;
      edge = edges[i];
      toEdge = square;
    }
  }
  // Where edges are short, nodes leave their middles free to point at. Questions about routes have no use for edges.
  const nodeLimit =
    backdrop === 'network' ? 4 * limit : edge === NONE ? limit : Math.min(limit, (scene.spacing / 3) ** 2);
  if (toNode <= nodeLimit) return { node };
  return edge === NONE ? undefined : { edge };
}

function squaredGap(course: Course, x: number, y: number): number {
  let least = Infinity;
  for (let i = 2; i < course.length; i += 2) {
    const across = course[i] - course[i - 2];
    const down = course[i + 1] - course[i - 1];
    const offsetX = x - course[i - 2];
    const offsetY = y - course[i - 1];
    const share = Math.min(Math.max((offsetX * across + offsetY * down) / (across ** 2 + down ** 2) || 0, 0), 1);
    least = Math.min(least, (offsetX - share * across) ** 2 + (offsetY - share * down) ** 2);
  }
  return least;
}
