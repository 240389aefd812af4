// Shortest ways round outlines bend at the same corners. This says which lies on which side of which.

import type { Lanes } from './barriers.js';
import type { Point } from './segments.js';
import { orientation, polylinesCross } from './segments.js';

type Way = readonly Point[];

/** Counterclockwise, from the direction of `from` to that of `to`. */
function turn(centre: Point, from: Point, to: Point): number {
  return (
    (Math.atan2(to[1] - centre[1], to[0] - centre[0]) -
      Math.atan2(from[1] - centre[1], from[0] - centre[0]) +
      4 * Math.PI) %
    (2 * Math.PI)
  );
}

/** Of two ways that round a corner in the same direction: whether the other comes from the left (1) or the right (−1), and where it leaves. 0 at a common end. */
function sidesAt(one: Way, other: Way, corner: Point): number[] {
  const shift = other.indexOf(corner) - one.indexOf(corner);
  return [-1, 1].map((step) => {
    let at = one.indexOf(corner);
    while (one[at + step] && one[at + step] === other[at + step + shift]) at += step;
    const [inward, own, its] = [one[at - step], one[at + step], other[at + step + shift]];
    return own && its ? step * Math.sign(turn(one[at], inward, its) - turn(one[at], inward, own)) : 0;
  });
}

/** In the direction in which it has the corner on its left. */
function turningLeft(way: Way, corner: Point): Way {
  const at = way.indexOf(corner);
  return orientation(way[at - 1], corner, way[at + 1]) > 0 ? way : way.toReversed();
}

/** As `polylinesCross`. Ways also cross at a corner if they leave on other sides than they came. */
export function waysCross(one: Way, other: Way): boolean {
  if (polylinesCross(one, other)) return true;
  const corner =
    one.length > 2 && other.length > 2 ? one.slice(1, -1).find((point) => other.includes(point)) : undefined;
  const [comes, leaves] = corner ? sidesAt(turningLeft(one, corner), turningLeft(other, corner), corner) : [0, 0];
  return comes * leaves < 0;
}

/** For each way, its lane at each corner. At one that it does not round, it would lie outside all that do. */
export function lanesOf(ways: readonly Way[]): Lanes[] {
  const users = new Map<Point, number[]>();
  for (const [i, way] of ways.entries())
    for (const corner of way.slice(1, -1)) users.set(corner, [...(users.get(corner) ?? []), i]);
  for (const [corner, some] of users)
    some.sort((a, b) => {
      const [comes, leaves] = sidesAt(turningLeft(ways[a], corner), turningLeft(ways[b], corner), corner);
      return comes || leaves;
    });
  return ways.map((_, i) => (corner) => {
    const some = users.get(corner) ?? [];
    return some.includes(i) ? some.indexOf(i) : some.length;
  });
}

/** From left to right, for two shortest ways from one point. They part once, and do not meet again. */
export function compareWays(one: Way, other: Way): number {
  let shared = 1;
  while (shared < Math.min(one.length, other.length) - 1 && one[shared] === other[shared]) shared++;
  const [fork, before] = [one[shared - 1], one[shared - 2]];
  const turnTo = (next: Point) => {
    const angle =
      Math.atan2(next[1] - fork[1], next[0] - fork[0]) -
      (before ? Math.atan2(fork[1] - before[1], fork[0] - before[0]) : 0);
    return Math.atan2(Math.sin(angle), Math.cos(angle));
  };
  return turnTo(other[shared]) - turnTo(one[shared]);
}
