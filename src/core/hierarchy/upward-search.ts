// One half of an elimination tree query: the costs between a node and its ancestors, which are listed by their depth.
// O(h²) for a tree of height h. The top of the tree keeps finished searches as hub labels, where a search can stop.
// Dibbelt, Strasser and Wagner, "Customizable contraction hierarchies", 2016; Ouyang and others, "When hierarchy meets
// 2-hop-labeling", 2018.

import { NONE } from '../base/graph.js';
import type { Structure } from './structure.js';

export class UpwardSearch {
  /** What the last search found. */
  readonly distance: Float64Array;
  readonly #structure: Structure;
  readonly #cost: Float64Array;
  /** A node high in the tree has a label: the finished search from it. `labelStart` is NONE for the others. */
  #labelStart: Int32Array = new Int32Array(0);
  #labels: Float64Array = new Float64Array(0);
  /** By level: the ancestor of the last start, its cost up to a meeting, and whether a best path passes it. */
  readonly #chain: Int32Array;
  readonly #rest: Float64Array;
  readonly #isPassed: Uint8Array;

  constructor(structure: Structure, cost: Float64Array) {
    const { height } = structure;
    [this.#structure, this.#cost] = [structure, cost];
    this.distance = new Float64Array(height);
    [this.#chain, this.#rest, this.#isPassed] = [
      new Int32Array(height),
      new Float64Array(height),
      new Uint8Array(height),
    ];
  }

  /** Until then no search may use labels. `twin` is a search over the same costs, whose labels serve this one too. */
  addLabels(labelStart: Int32Array, twin?: UpwardSearch): void {
    const { depth } = this.#structure;
    this.#labelStart = labelStart;
    this.#labels = twin ? twin.#labels : new Float64Array(labelStart[depth.length]);
    for (let node = depth.length - 1; node >= 0 && !twin; node--) {
      if (labelStart[node] === NONE) continue;
      this.search(node, depth[node], true);
      for (let level = 0; level < depth[node]; level++) this.#labels[labelStart[node] + level] = this.distance[level];
    }
  }

  /** Finds the costs for the depths below `levels`. The labels hold only while no arc is changed. */
  search(start: number, levels: number, usesLabels: boolean): void {
    const { firstUp, head, headDepth, depth } = this.#structure;
    const { distance } = this;
    let level = depth[start];
    distance.fill(Infinity, 0, level);
    distance[level] = 0;
    for (let node = start; level > 0; level--) {
      const first = firstUp[node];
      const end = firstUp[node + 1];
      this.#relax(node, distance[level]);
      node = head[first];
      if (!usesLabels || this.#labelStart[node] === NONE) continue;
      // Every ancestor that was reached so far is a head of the last node.
      for (let arc = first; arc < end; arc++) {
        lowerBy(
          distance,
          Math.min(levels, headDepth[arc]),
          distance[headDepth[arc]],
          this.#labels,
          this.#labelStart[head[arc]],
        );
      }
      return;
    }
  }

  /** As `search` with no labels. A node whose cost and `least` together are past the limit counts as not reached. */
  searchWithin(start: number, least: Float64Array, limit: number): void {
    const { firstUp, head, depth } = this.#structure;
    const { distance } = this;
    distance.fill(Infinity, 0, depth[start]);
    distance[depth[start]] = 0;
    for (let node = start, level = depth[start]; level > 0; node = head[firstUp[node]], level--) {
      if (distance[level] + least[node] <= limit) this.#relax(node, distance[level]);
      else distance[level] = Infinity;
    }
  }

  /** The arcs of all best paths from a node up to its ancestor at the level `goal`. Those of a lone path come in order. */
  tightArcs(start: number, goal: number, usesLabels: boolean): { arcs: number[]; hasTies: boolean } {
    const { firstUp, head, headDepth, depth } = this.#structure;
    const [chain, rest, isPassed, cost] = [this.#chain, this.#rest, this.#isPassed, this.#cost];
    let top = depth[start];
    for (let node = start; top > goal && !(usesLabels && this.#labelStart[node] !== NONE); node = head[firstUp[node]])
      chain[top--] = node;
    const restFrom = (node: number, level: number) =>
      level === goal ? 0 : level > top ? rest[level] : this.#labels[this.#labelStart[node] + goal];
    for (let level = top + 1; level <= depth[start]; level++) {
      let least = Infinity;
      // No best path passes a node that is farther than the goal.
      const end = this.distance[level] <= this.distance[goal] ? firstUp[chain[level] + 1] : 0;
      for (let arc = firstUp[chain[level]]; arc < end && headDepth[arc] >= goal; arc++)
        least = Math.min(least, cost[arc] + restFrom(head[arc], headDepth[arc]));
      rest[level] = least;
    }
    const arcs: number[] = [];
    let hasTies = false;
    isPassed.fill(0, goal, depth[start]);
    for (let node = start, next = 0; ; node = head[arcs[next++]]) {
      if (node === start || !isPassed[depth[node]]) {
        isPassed[depth[node]] = 1;
        const [left, before] = [restFrom(node, depth[node]), arcs.length];
        for (let arc = firstUp[node]; arc < firstUp[node + 1] && headDepth[arc] >= goal; arc++)
          if (cost[arc] <= left && cost[arc] + restFrom(head[arc], headDepth[arc]) === left) arcs.push(arc);
        hasTies ||= arcs.length > before + 1;
      }
      if (next === arcs.length) return { arcs, hasTies };
    }
  }

  #relax(node: number, here: number): void {
    const { firstUp, headDepth } = this.#structure;
    const { distance } = this;
    const cost = this.#cost;
    for (let arc = firstUp[node], end = firstUp[node + 1]; arc < end; arc++) {
      const further = here + cost[arc];
      if (further < distance[headDepth[arc]]) distance[headDepth[arc]] = further;
    }
  }
}

function lowerBy(distance: Float64Array, count: number, base: number, labels: Float64Array, start: number): void {
  for (let level = 0; level < count; level++) {
    const further = base + labels[start + level];
    if (further < distance[level]) distance[level] = further;
  }
}

/** Where each node's label starts, and then their total size. The nodes with the largest subtrees get one. */
export function placeLabels({ depth, firstUp, head }: Structure, room: number): Int32Array {
  const count = depth.length;
  const size = new Int32Array(count).fill(1);
  const need = new Float64Array(count + 2);
  for (let node = 0; node < count; node++) {
    if (depth[node] > 0) size[head[firstUp[node]]] += size[node];
    need[size[node]] += depth[node];
  }
  let least = count + 1;
  for (let used = 0; least > 2 && used + need[least - 1] <= room; ) used += need[--least];
  const labelStart = new Int32Array(count + 1).fill(NONE);
  let total = 0;
  for (let node = 0; node < count; node++) {
    if (size[node] < least) continue;
    labelStart[node] = total;
    total += depth[node];
  }
  labelStart[count] = total;
  return labelStart;
}
