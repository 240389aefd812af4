// What the crossings of rings are expected to cost. Two links must not cross, nor two feeders. A feeder can go round the
// sites in its way, at the cost of that detour. O(k²) for two rings of k sites whose boxes meet.

import type { Point } from '../plane/segments.js';
import { boundsOf, orientation, planeDistance, polylinesCross, shareAlong } from '../plane/segments.js';
import { waysCross } from '../plane/ways.js';
import type { Ring, RingInstance } from './instance.js';
import type { RingParameters } from './parameters.js';

interface Course {
  /** By edge along the ring: its way round the outlines, and the box of that. */
  readonly ways: readonly (readonly Point[])[];
  readonly boxes: readonly (readonly number[])[];
  readonly box: readonly number[];
}

export class RingCrossings {
  /** What the estimated detours are multiplied by, and what all is. */
  detourFactor = 1;
  strictness = 1;
  readonly #instance: RingInstance;
  readonly #penalties: RingParameters['penalties'];
  readonly #courses = new WeakMap<Ring, Course>();
  /** By feeder: how much more it has cost than was estimated, when something crossed it. */
  readonly #surcharges = new Map<readonly Point[], number>();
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

  /** The rings cost this much more than was thought, or Infinity if they could not be routed. Their crossed feeders take the blame. */
  learn(rings: readonly Ring[], excess: number): void {
    const feeders = rings.flatMap((ring) =>
      [0, ring.sites.length]
        .filter((edge) => this.isCrossed(ring, edge, rings))
        .map((edge) => this.#courseOf(ring).ways[edge]),
    );
    const share = Math.min(excess / feeders.length, this.#penalties.crossing * this.#instance.typicalLink) / 2;
    for (const feeder of feeders) this.#surcharges.set(feeder, (this.#surcharges.get(feeder) ?? 0) + share);
  }

  isCrossed(ring: Ring, edge: number, all: readonly Ring[]): boolean {
    const way = this.#courseOf(ring).ways[edge];
    return all.some((other) => this.#courseOf(other).ways.some((some) => some !== way && waysCross(way, some)));
  }

  #between(one: Ring, other: Ring): number {
    const { typicalLink, counter, rates } = this.#instance;
    const [first, second] = [this.#courseOf(one), this.#courseOf(other)];
    const [crossing, rounding] = [this.#penalties.crossing * typicalLink, [] as (readonly Point[])[]];
    let total = 0;
    for (let i = 0; i < first.ways.length; i++) {
      if (!overlap(first.boxes[i], second.box)) continue;
      counter.work += second.ways.length / 2;
      for (let j = one === other ? i + 1 : 0; j < second.ways.length; j++) {
        if (!overlap(first.boxes[i], second.boxes[j])) continue;
        const [isFeeder, isOtherFeeder] = [i === 0 || i === one.sites.length, j === 0 || j === other.sites.length];
        counter.work += 3;
        // Two feeders of one source can always be laid side by side.
        if ((isFeeder && isOtherFeeder && one.source === other.source) || !waysCross(first.ways[i], second.ways[j]))
          continue;
        // A feeder goes round a ring once, however many of its links it crosses.
        const feeder = isFeeder === isOtherFeeder ? undefined : isFeeder ? first.ways[i] : second.ways[j];
        if (feeder && rounding.includes(feeder)) continue;
        if (feeder) rounding.push(feeder);
        const detour =
          feeder &&
          (isFeeder ? this.#detourOf(feeder, second.ways[j], other) : this.#detourOf(feeder, first.ways[i], one));
        const estimate =
          this.detourFactor * (rates[rates.length - 1] * (detour ?? 0) + this.#penalties.detour * typicalLink);
        total += feeder
          ? Math.min(estimate, Math.max(estimate / this.detourFactor, crossing)) + (this.#surcharges.get(feeder) ?? 0)
          : crossing;
      }
    }
    counter.work += 6 + first.ways.length / 2;
    return this.strictness * total;
  }

  /** What it adds to the piece of a feeder that crosses a link, to pass all of that ring's sites beside it on one side. */
  #detourOf(feeder: readonly Point[], link: readonly Point[], { sites }: Ring): number {
    const end = feeder.findIndex((point, i) => i > 0 && polylinesCross([feeder[i - 1], point], link));
    // They cross at a corner, where there is no way round.
    if (end < 0) return this.#penalties.crossing * this.#instance.typicalLink;
    const [a, b, { points }] = [feeder[end - 1], feeder[end], this.#instance.router.area];
    const widest = [0, 0];
    for (const site of sites) {
      const [point, share] = [points[site], shareAlong(a, b, points[site])];
      const side = +(orientation(a, b, point) > 0);
      if ((share > 0 && share < 1) || link.includes(point))
        widest[side] = Math.max(widest[side], planeDistance(a, point) + planeDistance(point, b));
    }
    this.#instance.counter.work += 10 + 3 * sites.length;
    return Math.min(...widest.filter(Boolean)) - planeDistance(a, b);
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
