import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { type NetworkView, sizeText } from '../../network/view.js';
import { grouped } from '../../text/phrases.js';
import { placeByForce } from './force.js';
import { placeOnMap } from './map.js';
import { boxOf, longerSide, type Placement } from './placement.js';
import type { MapProjection } from './projection.js';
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
}

/** Of nodes, and of edges. Past this, a page takes too long to open and a picture shows nothing. */
const MAX_DRAWN = 1_000_000;
/** A layout by forces takes long. */
const MAX_FORCED = 200_000;

export function layOut(network: NetworkView): Layout {
  const { nodeCount, weight } = network.edges.listed;
  const limit = network.geometry.positions ? MAX_DRAWN : MAX_FORCED;
  if (Math.max(nodeCount, weight.length) > limit) {
    const help = 'Draw a part of it, or write the answer with --out as .geojson for QGIS or .graphml for Gephi';
    throw new SpanwiseError(
      'too-large',
      `${sizeText(network)} are too many to draw: the limit is ${grouped(limit)}. ${help}.`,
    );
  }
  const { kind, x, y, polylineOf, projection } = place(network);
  const box = boxOf(x, y);
  const side = longerSide(box) || 1;
  const fitted = (value: number, axis: number) =>
    Math.round((1e8 * (value - (axis === 0 ? box.left : box.top))) / side) / 1e8;
  const polylines = Array.from(weight, (_, edge) => {
    const polyline = polylineOf?.(edge);
    return polyline && polyline.length > 4 ? polyline.map((value, i) => fitted(value, i % 2)) : null;
  });
  return {
    kind,
    x: Array.from(x, (value) => fitted(value, 0)),
    y: Array.from(y, (value) => fitted(value, 1)),
    frame: projection && { ...projection, left: box.left, top: box.top, side },
    polylines: polylines.some(Boolean) ? polylines : [],
  };
}

function place({ edges: { listed: graph }, geometry, spanning }: NetworkView): Placement {
  const { positions, root, shapeOf } = geometry;
  const located = positions?.x.filter((x, node) => !Number.isNaN(x + positions.y[node])).length ?? 0;
  // Where a phylogeny's leaves have coordinates, they say where samples were taken, and not how to draw it.
  if (positions && root === undefined && 2 * located >= graph.nodeCount) return placeOnMap(graph, positions, shapeOf);
  const isForest = identity(graph.weight.length).every(spanning.isChosen);
  return isForest ? placeAsTree(graph, root) : placeByForce(graph, spanning.partOf);
}
