import { NONE } from '../base/graph.js';
import { cheapestPlace, type Nearest, placesByKind, type Router } from '../routes/router.js';
import { linkedCosts } from '../tours/tour-legs.js';
import { PointTree, type Space } from './point-tree.js';

/** Routes between points, where the direct way is always a shortest one. A path's one edge is NONE. */
export function pointRouter(space: Space): Router {
  return {
    distance: (a, b) => space.distance(a, b),
    path: (a, b) => ({ nodes: Int32Array.from(a === b ? [a] : [a, b]), edges: Int32Array.from(a === b ? [] : [NONE]) }),
    closest(first, second) {
      const { member, distance } = nearest(space, first, second);
      const { cost, place } = cheapestPlace(first, (_, i) => distance[i]);
      return { distance: cost, first: place, second: place === NONE ? NONE : member[first.indexOf(place)] };
    },
    nearest: (nodes, members) => nearest(space, nodes, members),
    meetings(places) {
      const placesOf = placesByKind(places);
      return {
        meet: (a, b, kind) => cheapestPlace(placesOf(kind), (at) => space.distance(a, at) + space.distance(b, at)),
      };
    },
    legs(stops, link) {
      const [toStart, toEnd] = [link.from, link.to].map((end) =>
        Float64Array.from(stops, (stop) => space.distance(end, stop)),
      );
      return {
        direct: Float64Array.from(stops.subarray(1), (stop, leg) => space.distance(stops[leg], stop)),
        linked: linkedCosts(toStart, toEnd, link.weight),
      };
    },
  };
}

function nearest(space: Space, nodes: Int32Array, members: Int32Array): Nearest {
  const tree = new PointTree(space, members);
  const found = { member: new Int32Array(nodes.length), distance: new Float64Array(nodes.length) };
  const best = { distance: Infinity, low: NONE, high: NONE };
  for (let i = 0; i < nodes.length; i++) {
    best.distance = Infinity;
    tree.improve(nodes[i], best);
    found.member[i] = best.distance === Infinity ? NONE : best.low ^ best.high ^ nodes[i];
    found.distance[i] = best.distance;
  }
  return found;
}
