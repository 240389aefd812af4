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
  readonly #labelStart: Int32Array;
  readonly #labels: Float64Array;

  /** `twin` is a climber over the same costs, whose labels serve this one too. */
  constructor(structure: Structure, cost: Float64Array, labelStart: Int32Array, twin?: UpwardSearch) {
    const { depth, height } = structure;
    [this.#structure, this.#cost, this.#labelStart] = [structure, cost, labelStart];
    this.distance = new Float64Array(height);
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
    const cost = this.#cost;
    let level = depth[start];
    distance.fill(Infinity, 0, level);
    distance[level] = 0;
    for (let node = start; level > 0; level--) {
      const first = firstUp[node];
      const end = firstUp[node + 1];
      const here = distance[level];
      for (let arc = first; arc < end; arc++) {
        const further = here + cost[arc];
        if (further < distance[headDepth[arc]]) distance[headDepth[arc]] = further;
      }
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
