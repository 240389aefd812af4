import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import type { Graph } from '../../core/base/graph.js';
import type { BackgroundShape } from '../../network/geometry.js';
import { isComplete, type NetworkView, sizeText } from '../../network/view.js';
import { grouped } from '../../text/phrases.js';
import { placeByForce } from './force.js';
import { placeOnMap } from './map.js';
import { boxOf, longerSide, type Placement, type SampleTree } from './placement.js';
import type { MapProjection } from './projection.js';
import { project } from './projection.js';
import { placeSamples } from './samples.js';
import { placeAsTree } from './tree.js';

/** A drawing's geometry as plain data, with the nodes inside the unit square. */
export interface Layout {
  readonly kind: Placement['kind'];
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** For a map: its projection, and the square of that which became the unit square. */
  readonly frame?: MapProjection & { readonly left: number; readonly top: number; readonly side: number };
  /** By edge: x, y, x, y, … along it, or null if it is straight. Empty if all are. */
  readonly polylines: readonly (readonly number[] | null)[];
  /** As in `Placement`. */
  readonly unitLength?: number;
  readonly samples?: SampleTree;
  /** The rings are x, y, x, y, … Holes run the other way round than their outline. */
  readonly background?: readonly { readonly kind: BackgroundShape['kind']; readonly rings: readonly number[][] }[];
}

/** Of nodes, and of edges. Past this, a page takes too long to open and a picture shows nothing. */
const MAX_DRAWN = 1_000_000;
/** A layout by forces takes long. */
const MAX_FORCED = 200_000;

export function layOut(network: NetworkView): Layout {
  const { nodeCount, weight } = network.edges.listed;
  const isSamples = isComplete(network) && nodeCount > 1;
  const limit = network.geometry.positions ? MAX_DRAWN : MAX_FORCED;
  if (Math.max(nodeCount, isSamples ? 0 : weight.length) > limit) {
    const help = 'Draw a part of it, or write the answer with --out as .geojson for QGIS or .graphml for Gephi';
    throw new SpanwiseError(
      'too-large',
      `${sizeText(network)} are too many to draw: the limit is ${grouped(limit)}. ${help}.`,
    );
  }
  const { kind, x, y, polylineOf, projection, unitLength, samples } = isSamples
    ? placeSamples(network.spanning.forest())
    : place(network);
  const box = boxOf(x, y);
  const side = longerSide(box) || 1;
  const fitted = (value: number, axis: number) =>
    Math.round((1e8 * (value - (axis === 0 ? box.left : box.top))) / side) / 1e8;
  const polylines = Array.from(polylineOf ? weight : [], (_, edge) => {
    const polyline = polylineOf?.(edge);
    return polyline && polyline.length > 4 ? polyline.map((value, i) => fitted(value, i % 2)) : null;
  });
  return {
    kind,
    x: Array.from(x, (value) => fitted(value, 0)),
    y: Array.from(y, (value) => fitted(value, 1)),
    frame: projection && { ...projection, left: box.left, top: box.top, side },
    polylines: polylines.some(Boolean) ? polylines : [],
    unitLength: unitLength && unitLength / side,
    samples: samples && {
      ...samples,
      tree: plainGraph(samples.tree),
      firstOf: Array.from(samples.firstOf),
      radius: samples.radius / side,
    },
    background:
      projection &&
      network.geometry.background?.flatMap(({ kind: look, rings }) => {
        const placed = rings.map((ring) =>
          ring.flatMap((point) => project(projection, point[0], point[1]).map(fitted)),
        );
        const isNear = placed[0].some((value, i) => Math.abs(value - 0.5) < 1 && Math.abs(placed[0][i ^ 1] - 0.5) < 1);
        return isNear ? [{ kind: look, rings: placed.map((ring, i) => turned(ring, i > 0)) }] : [];
      }),
  };
}

function plainGraph({ nodeCount, from, to, weight }: Graph): Graph {
  return { nodeCount, from: Array.from(from), to: Array.from(to), weight: Array.from(weight) };
}

/** Also with fewer digits, as nothing is measured on it. */
function turned(ring: number[], isHole: boolean): number[] {
  let area = 0;
  for (let i = 0; i < ring.length; i += 2)
    area += ring[i] * ring[(i + 3) % ring.length] - ring[i + 1] * ring[(i + 2) % ring.length];
  return ring.map((_, i) => Math.round(1e5 * ring[area < 0 === isHole ? i : (ring.length - 1 - i) ^ 1]) / 1e5);
}

function place({ edges: { listed: graph }, geometry, spanning }: NetworkView): Placement {
  const { positions, root, shapeOf } = geometry;
  const located = positions?.x.filter((x, node) => !Number.isNaN(x + positions.y[node])).length ?? 0;
  // Where a phylogeny's leaves have coordinates, they say where samples were taken, and not how to draw it.
  if (positions && root === undefined && 2 * located >= graph.nodeCount) return placeOnMap(graph, positions, shapeOf);
  const isForest = identity(graph.weight.length).every(spanning.isChosen);
  return isForest ? placeAsTree(graph, root) : placeByForce(graph, spanning.partOf);
}
