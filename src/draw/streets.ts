// The streets of a map, as lines that their names can follow.

import { NONE } from '../core/base/graph.js';
import { textOf } from '../network/attributes.js';
import { streetNamesOf } from '../network/streets.js';
import type { EdgeView, NetworkView } from '../network/view.js';
import type { Polylines } from './polylines.js';
import { polylineAt } from './polylines.js';

const CLASSES = ['mainRoad', 'road', 'path'] as const;

/** Edges of one name that follow each other. */
export interface Run {
  /** x, y, x, y, … and the length up to each point. */
  readonly points: number[];
  readonly lengths: number[];
}

export interface Street {
  readonly name: string;
  readonly isMain: boolean;
  readonly runs: readonly Run[];
}

export function roadClassOf({ attributes }: EdgeView): (edge: number) => (typeof CLASSES)[number] {
  const [highway, known] = [attributes.get('highway'), new Map<unknown, (typeof CLASSES)[number]>()];
  const classOf = (tag: string) =>
    /motorway|trunk|primary|secondary/.test(tag)
      ? 'mainRoad'
      : /tertiary|residential|unclassified|living|road|^$/.test(tag)
        ? 'road'
        : 'path';
  return (edge) => {
    const tag = highway?.(edge);
    if (!known.has(tag)) known.set(tag, classOf(textOf(tag)));
    return known.get(tag) as (typeof CLASSES)[number];
  };
}

/** The most important first. */
export function streetsOf(network: NetworkView, polylines: Polylines): Street[] {
  const names = streetNamesOf(network);
  const classOf = roadClassOf(network.edges);
  const byName = new Map<string, { rank: number; edges: number[] }>();
  for (let edge = 0; names && edge < network.edges.listed.from.length; edge++) {
    const name = names.ofEdge(edge);
    if (name === '') continue;
    const rank = CLASSES.indexOf(classOf(edge));
    const known = byName.get(name);
    // A footway beside a road often has its name, and is not where that belongs.
    if (!known || rank < known.rank)
      byName.set(name, { rank, edges: [edge, ...(known && known.rank < 2 ? known.edges : [])] });
    else if (rank < 2 || known.rank === 2) known.edges.push(edge);
  }
  const lengthOf = ({ lengths }: Run) => lengths[lengths.length - 1];
  return Array.from(byName, ([name, { rank, edges }]) => ({
    name,
    rank,
    isMain: rank === 0,
    runs: runsOf(network.edges, edges, polylines).sort((a, b) => lengthOf(b) - lengthOf(a)),
  })).sort((a, b) => a.rank - b.rank || lengthOf(b.runs[0]) - lengthOf(a.runs[0]));
}

function runsOf({ listed: { from, to } }: EdgeView, edges: readonly number[], polylines: Polylines): Run[] {
  const around = new Map<number, number[]>();
  for (const edge of edges)
    for (const end of [from[edge], to[edge]]) around.get(end)?.push(edge) ?? around.set(end, [edge]);
  const left = new Set(edges);
  const nextAt = (node: number) => around.get(node)?.find((edge) => left.has(edge)) ?? NONE;
  const runs: Run[] = [];
  // From the loose ends first, so that a run is not begun in its middle.
  for (const [start] of [...around].sort((a, b) => (b[1].length % 2) - (a[1].length % 2))) {
    const run: Run = { points: [], lengths: [] };
    for (let node = start, edge = nextAt(node); edge !== NONE; edge = nextAt(node)) {
      left.delete(edge);
      extend(run, polylineAt(polylines, edge), from[edge] !== node);
      node ^= from[edge] ^ to[edge];
    }
    if (run.lengths.length > 1) runs.push(run);
  }
  return runs;
}

function extend({ points, lengths }: Run, course: ArrayLike<number>, isReversed: boolean): void {
  for (let i = points.length > 0 ? 2 : 0; i < course.length; i += 2) {
    const at = isReversed ? course.length - 2 - i : i;
    const [x, y] = [course[at], course[at + 1]];
    lengths.push(
      points.length > 0
        ? lengths[lengths.length - 1] + Math.hypot(x - points[points.length - 2], y - points[points.length - 1])
        : 0,
    );
    points.push(x, y);
  }
}
