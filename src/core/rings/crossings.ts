// What the crossings of rings are expected to cost. Two links must not cross, nor two feeders. A feeder can go round the
// nearer end of a link, at the cost of that detour. O(k²) for two rings of k sites whose boxes meet.

import type { Point } from '../plane/segments.js';
import { boundsOf, planeDistance, polylinesCross } from '../plane/segments.js';
import type { Ring, RingInstance } from './instance.js';
import type { RingParameters } from './parameters.js';

interface Course {
  /** By edge along the ring: its way round the outlines, and the box of that. */
  readonly ways: readonly (readonly Point[])[];
  readonly boxes: readonly (readonly number[])[];
  readonly box: readonly number[];
}

export class RingCrossings {
  detourFactor = 1;
  readonly #instance: RingInstance;
  readonly #penalties: RingParameters['penalties'];
  readonly #courses = new WeakMap<Ring, Course>();
  /** By pair of nodes. */
  readonly #ways = new Map<number, { way: readonly Point[]; box: readonly number[] }>();

  constructor(instance: RingInstance, penalties: RingParameters['penalties']) {
    [this.#instance, this.#penalties] = [instance, penalties];
  }

  /** Of the crossings that some of the rings have a part in. It ends early once it is past `limit`. */
  penaltyOf(some: readonly Ring[], all: readonly Ring[], limit = Infinity): number {
    let total = 0;
    for (let i = 0; i < some.length; i++) {
      for (const other of all) {
        if (some.indexOf(other) <= i) total += this.#between(some[i], other);
        if (total > limit) return total;
      }
    }
    return total;
  }

  isCrossed(ring: Ring, edge: number, all: readonly Ring[]): boolean {
    const way = this.#courseOf(ring).ways[edge];
    return all.some((other) => this.#courseOf(other).ways.some((some) => some !== way && polylinesCross(way, some)));
  }

  #between(one: Ring, other: Ring): number {
    const { typicalLink, counter, rates } = this.#instance;
    const [first, second] = [this.#courseOf(one), this.#courseOf(other)];
    let total = 0;
    for (let i = 0; i < first.ways.length; i++) {
      if (!overlap(first.boxes[i], second.box)) continue;
      counter.work += second.ways.length / 2;
      for (let j = one === other ? i + 1 : 0; j < second.ways.length; j++) {
        if (!overlap(first.boxes[i], second.boxes[j])) continue;
        const [isFeeder, isOtherFeeder] = [i === 0 || i === one.sites.length, j === 0 || j === other.sites.length];
        counter.work += 3;
        // Two feeders of one source can always be laid side by side.
        if (
          (isFeeder && isOtherFeeder && one.source === other.source) ||
          !polylinesCross(first.ways[i], second.ways[j])
        )
          continue;
        const detour =
          isFeeder === isOtherFeeder
            ? Infinity
            : isFeeder
              ? detourOf(first.ways[i], second.ways[j])
              : detourOf(second.ways[j], first.ways[i]);
        total += Math.min(
          this.detourFactor * (rates[rates.length - 1] * detour + this.#penalties.detour * typicalLink),
          this.#penalties.crossing * typicalLink,
        );
      }
    }
    counter.work += 6 + first.ways.length / 2;
    return total;
  }

  #courseOf(ring: Ring): Course {
    const known = this.#courses.get(ring);
    if (known) return known;
    const { router, nodeCount, counter } = this.#instance;
    const nodes = [ring.source, ...ring.sites, ring.source];
    const edges = nodes.slice(1).map((next, i) => {
      const [low, high] = [Math.min(nodes[i], next), Math.max(nodes[i], next)];
      if (!this.#ways.has(low * nodeCount + high)) {
        const way = router.polyline(low, high) ?? [];
        this.#ways.set(low * nodeCount + high, { way, box: boundsOf(way) });
        counter.work += 300 * way.length;
      }
      return this.#ways.get(low * nodeCount + high) as { way: Point[]; box: number[] };
    });
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const edge of edges)
      for (let side = 0; side < 4; side++)
        box[side] = side < 2 ? Math.min(box[side], edge.box[side]) : Math.max(box[side], edge.box[side]);
    const course = { ways: edges.map(({ way }) => way), boxes: edges.map((edge) => edge.box), box };
    counter.work += 50 + 8 * edges.length;
    this.#courses.set(ring, course);
    return course;
  }
}

function overlap(one: readonly number[], other: readonly number[]): boolean {
  return one[0] <= other[2] && other[0] <= one[2] && one[1] <= other[3] && other[1] <= one[3];
}

function detourOf(feeder: readonly Point[], link: readonly Point[]): number {
  const end = feeder.findIndex((point, i) => i > 0 && polylinesCross([feeder[i - 1], point], link));
  const [a, b] = [feeder[end - 1], feeder[end]];
  const by = (site: Point) => planeDistance(a, site) + planeDistance(site, b);
  return Math.min(by(link[0]), by(link[link.length - 1])) - planeDistance(a, b);
}
