// The nodes of a tree of samples: equal ones as one larger disc, which is a pie by the chosen attribute.

import { numberText } from '../text/phrases.js';
import type { Colouring } from './colouring.js';
import type { Sheet } from './labels.js';
import type { SampleTree } from './layout/placement.js';
import type { Scene } from './scene.js';
import type { Theme } from './style.js';
import type { PathSink, Surface } from './surface.js';
import type { Point } from './symbols.js';
import { textWidth } from './text.js';
import type { Viewport } from './viewport.js';

/** The radius of one sample lies between these, in pixels. A large node is held to less, until there is room for it. */
const [LEAST_RADIUS, MOST_RADIUS] = [2.2, 9];
const WEIGHT_SIZE = 11;

export function sampleRadius({ layout, sampleCounts }: Scene, node: number, scale: number): number {
  const { radius, firstOf } = layout.samples as SampleTree;
  const count = (sampleCounts() as Int32Array)[firstOf[node]];
  return Math.max(Math.min(radius * scale, MOST_RADIUS) * Math.sqrt(count), LEAST_RADIUS * count ** 0.3);
}

export function paintSamples(
  surface: Surface,
  scene: Scene,
  { scale, left, top }: Viewport,
  theme: Theme,
  visible: Int32Array,
  colouring: Colouring | undefined,
): void {
  const { x, y, samples } = scene.layout;
  const counts = scene.sampleCounts() as Int32Array;
  const discs = visible.filter((node) => counts[node] > 0);
  const discOf = (node: number) =>
    [x[node] * scale + left, y[node] * scale + top, sampleRadius(scene, node, scale)] as const;
  const circle = (pen: PathSink, i: number) => pen.circle(...discOf(discs[i]));
  surface.figures({ fill: theme.paper }, discs.length, circle);
  const done = new Int32Array(counts.length);
  for (const [number, { colourIn }] of colouring && !colouring.isOfEdges ? colouring.classes.entries() : []) {
    const own = new Int32Array(counts.length);
    for (const node of visible) own[(samples as SampleTree).firstOf[node]] += +(colouring?.classOf[node] === number);
    const sliced = discs.filter((node) => own[node] > 0);
    surface.figures({ fill: colourIn(theme) }, sliced.length, (pen, i) => {
      const node = sliced[i];
      traceSlice(pen, discOf(node), done[node] / counts[node], own[node] / counts[node]);
      done[node] += own[node];
    });
  }
  const isRoomy = (samples as SampleTree).radius * scale > LEAST_RADIUS;
  surface.figures({ stroke: isRoomy ? theme.ink : theme.quiet, width: isRoomy ? 1.1 : 0.6 }, discs.length, circle);
}

/** `start` and `share` are parts of a turn, from the top. */
function traceSlice(pen: PathSink, [x, y, radius]: readonly number[], start: number, share: number): void {
  if (share === 1) {
    pen.circle(x, y, radius);
    return;
  }
  const steps = Math.ceil(share * Math.min(8 + 2 * radius, 64));
  pen.moveTo(x, y);
  for (let step = 0; step <= steps; step++) {
    const angle = 2 * Math.PI * (start + (share * step) / steps);
    pen.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
  pen.closePath();
}

/** Beside the middle of each edge that has room for it. */
export function paintWeights(surface: Surface, sheet: Sheet, edges: Int32Array): void {
  const { scene, theme, taken, markedLines, pointOf, radiusOf } = sheet;
  const { from, to, weight } = scene.graph;
  for (const edge of edges) {
    const [a, b] = [from[edge], to[edge]].map(pointOf) as [Point, Point];
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const shown = length - radiusOf(from[edge]) - radiusOf(to[edge]);
    if (shown < 9) continue;
    const text = numberText(weight[edge], 3);
    const half = textWidth(text, WEIGHT_SIZE) / 2;
    const [across, down] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
    const [along, gap] = [radiusOf(from[edge]) + shown / 2, 4 + half * Math.abs(down) + 5 * Math.abs(across)];
    const box = [gap, -gap, 1.5 * gap, -1.5 * gap]
      .map((aside) => [a[0] + along * across + aside * down, a[1] + along * down - aside * across, half, 4] as const)
      .find((some) => taken.share(some) + markedLines.share(some) === 0);
    if (!box) continue;
    taken.cover(box);
    surface.text(text, box[0], box[1], { colour: theme.ink, size: WEIGHT_SIZE, anchor: 'middle', isBold: true });
  }
}
