// A street that is stored once each way is one road.

import { flagsAt, gatherIds, identity } from '../core/base/arrays.js';
import type { Graph } from '../core/base/graph.js';
import { NONE } from '../core/base/graph.js';
import type { NetworkData } from './data.js';

/** A table says nothing of direction. It lists arcs if most of a sample of its edges have an opposite. */
const SAMPLE = 64;

/** By edge: the opposite arc with the same ends, weight and shape, or NONE. Undefined if no edge has one. */
export function twinsOf(
  { graph, listsArcs, shapeOf }: NetworkData,
  between: (a: number, b: number) => number[],
): Int32Array | undefined {
  const { from, to, weight } = graph;
  if (!listsArcs || (listsArcs === 'perhaps' && !mostlyHaveOpposites(graph))) return undefined;
  const twin = new Int32Array(from.length).fill(NONE);
  const isArc = (edge: number) => typeof listsArcs !== 'function' || listsArcs(edge);
  const courseOf = (edge: number) => shapeOf?.(edge)?.slice(1, -1).map(String) ?? [];
  const areAlike = (edge: number, other: number) => {
    if (Math.abs(weight[edge] - weight[other]) > 1e-9 * weight[edge]) return false;
    if (!shapeOf) return true;
    const [one, opposite] = [courseOf(edge), courseOf(other)];
    return `${one}` === `${opposite}` || `${one}` === `${opposite.reverse()}`;
  };
  let count = 0;
  for (let edge = 0; edge < from.length; edge++) {
    if (twin[edge] !== NONE || from[edge] === to[edge] || !isArc(edge)) continue;
    const other = between(from[edge], to[edge]).find(
      (some) => from[some] === to[edge] && twin[some] === NONE && isArc(some) && areAlike(edge, some),
    );
    if (other === undefined) continue;
    [twin[edge], twin[other]] = [other, edge];
    count++;
  }
  return count > +(listsArcs === 'perhaps') ? twin : undefined;
}

function mostlyHaveOpposites({ nodeCount, from, to }: Graph): boolean {
  const sample = identity(Math.min(from.length, SAMPLE)).map((i, _, all) => Math.floor((i * from.length) / all.length));
  const wanted = new Set(Array.from(sample, (edge) => to[edge] * nodeCount + from[edge]));
  const [isTail, size] = [flagsAt(nodeCount, gatherIds(to, sample)), wanted.size];
  for (let edge = 0; edge < from.length; edge++)
    if (isTail[from[edge]]) wanted.delete(from[edge] * nodeCount + to[edge]);
  return 2 * wanted.size < size;
}

/** Of two twins, plans build the lighter, and of equals the first. */
export function builtTwin({ weight }: Graph, twins: Int32Array | undefined, edge: number): number {
  const other = twins?.[edge] ?? NONE;
  return other !== NONE && (weight[other] - weight[edge] || other - edge) < 0 ? other : edge;
}
