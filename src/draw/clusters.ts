// Clusters as bands of colour under their edges. They are found anew from the drawing, so a threshold can move at once.

import { gatherIds, identity } from '../core/base/arrays.js';
import type { Partition } from '../core/spanning/single-linkage.js';
import { cutForest } from '../core/spanning/single-linkage.js';
import { isUnnamedAncestor } from '../network/view.js';
import type { Drawing, Strokes } from './drawing.js';
import { coursesIn, traceCourse } from './polylines.js';
import { sampleRadius } from './sample-nodes.js';
import type { Scene } from './scene.js';
import type { Theme } from './style.js';
import { blend, TINTS } from './style.js';
import type { Surface } from './surface.js';
import type { Viewport } from './viewport.js';
import { boxInView } from './viewport.js';

/** How far a band reaches past a node, in pixels. */
const RIM = 5;
/** A surface draws more figures than this only as hairlines. */
const MAX_FIGURES = 4000;

export function shadeOf(theme: Theme, cluster: number): string {
  return blend(theme.paper, theme[TINTS[cluster % TINTS.length]], 0.36);
}

export function clustersIn(
  { network }: Scene,
  { strokes, threshold }: Drawing,
): (Partition & { linkage: Strokes }) | undefined {
  const linkage = strokes.find(({ role }) => role === 'linkage');
  if (!linkage || threshold === undefined) return undefined;
  const { ends, weights } = linkage;
  const [from, to] = [0, 1].map((side) =>
    gatherIds(
      ends,
      identity(weights.length).map((edge) => 2 * edge + side),
    ),
  );
  const members = identity(network.nodes.count).filter((node) => !isUnnamedAncestor(network, node));
  return { ...cutForest({ nodeCount: network.nodes.count, from, to, weight: weights }, members, threshold), linkage };
}

export function paintClusters(
  surface: Pick<Surface, 'figures'>,
  scene: Scene,
  view: Viewport,
  theme: Theme,
  drawing: Drawing,
): void {
  const clusters = clustersIn(scene, drawing);
  if (!clusters) return;
  const { linkage, clusterOf, sizes, edgeCount } = clusters;
  const { x, y, samples } = scene.layout;
  const inView = coursesIn(linkage, boxInView(view), identity(edgeCount));
  const radius = samples
    ? Math.min(Math.max(samples.radius * view.scale, 1), 9)
    : Math.min((scene.spacing * view.scale) / 8, 3);
  const rim = Math.min(RIM, 1 + 1.5 * radius);
  const counts = scene.sampleCounts();
  for (let tint = TINTS.length - 1; tint >= 0; tint--) {
    const isOwn = (node: number) => clusterOf[node] % TINTS.length === tint && sizes[clusterOf[node]] > 1;
    const edges = inView.filter((edge) => isOwn(linkage.ends[2 * edge]) && !(samples && linkage.weights[edge] === 0));
    const colour = shadeOf(theme, tint);
    for (let first = 0; first < edges.length; first += MAX_FIGURES)
      surface.figures(
        { stroke: colour, width: 2 * (radius + rim) },
        Math.min(edges.length - first, MAX_FIGURES),
        (pen, i) => traceCourse(pen, linkage, edges[first + i], view),
      );
    const large = counts ? identity(counts.length).filter((node) => counts[node] > 1 && isOwn(node)) : [];
    surface.figures({ fill: colour }, large.length, (pen, i) => {
      const node = large[i];
      pen.circle(
        x[node] * view.scale + view.left,
        y[node] * view.scale + view.top,
        sampleRadius(scene, node, view.scale) + rim,
      );
    });
  }
}
