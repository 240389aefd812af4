// The Steiner tree problem with sources, changes and several parts, and its contraction to one connected instance.
// O(m α(n)).

import { binarySearch, flagsAt, gatherIds, gatherWeights, identity, whereSet } from '../base/arrays.js';
import type { EdgeChanges } from '../base/changes.js';
import { weightsAfter } from '../base/changes.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { sumOf } from '../base/exact.js';
import { FixedPoint } from '../base/fixed-point.js';
import type { Graph } from '../base/graph.js';
import { endsOf, NONE, subgraph } from '../base/graph.js';
import type { Instance } from './instance.js';
import { instanceOf, pruned } from './instance.js';

export interface SteinerProblem {
  readonly graph: Graph;
  /** They must be joined: to each other, or each to a source. So must the ends of required edges. */
  readonly terminals: ArrayLike<number>;
  readonly sources: ArrayLike<number>;
  readonly changes: EdgeChanges;
}

/** A problem with its sources, its required edges and its free edges contracted. */
export class ContractedProblem {
  /** At the new prices. */
  readonly graph: Graph;
  /** The required edges that close a cycle. */
  readonly redundant: number[] = [];
  /** With sources, the terminals that can reach none. Without, those outside the part that has the most. */
  readonly cutOff: Int32Array;
  /** The parts that have a terminal or a source. All sources count as one. */
  readonly components: number;
  readonly fixedPoint: FixedPoint;
  readonly requiredCost: number;
  readonly #instance: Instance;
  readonly #isNeeded: Uint8Array;
  readonly #merged: DisjointSets;
  /** The required edges, and the free ones that join what those do not. */
  readonly #contracted: number[] = [];
  /** The graph's edge for each of the instance. */
  readonly #edgeOf: Int32Array;

  constructor({ graph, terminals, sources, changes }: SteinerProblem) {
    const { nodeCount, from, to } = graph;
    const weight = weightsAfter(graph.weight, changes);
    const required = changes.required.toSorted((a, b) => a - b);
    const isWanted = flagsAt(nodeCount, terminals, endsOf(graph, required));
    const needed = whereSet(flagsAt(nodeCount, whereSet(isWanted), sources));
    this.graph = { nodeCount, from, to, weight };
    this.fixedPoint = new FixedPoint([weight]);
    this.requiredCost = sumOf(gatherWeights(weight, required));

    const [merged, parts] = [new DisjointSets(nodeCount), new DisjointSets(nodeCount)];
    for (let i = 1; i < sources.length; i++) for (const sets of [merged, parts]) sets.join(sources[0], sources[i]);
    for (const edge of required) (merged.join(from[edge], to[edge]) ? this.#contracted : this.redundant).push(edge);
    for (let edge = 0; edge < weight.length; edge++) {
      if (weight[edge] < Infinity) parts.join(from[edge], to[edge]);
      if (weight[edge] === 0 && merged.join(from[edge], to[edge])) this.#contracted.push(edge);
    }
    // Parts are problems of their own. Merged at one terminal each, they still are.
    const groups = groupsIn(parts, needed);
    const main = sources.length > 0 ? groups.get(parts.find(sources[0])) : largestOf([...groups.values()]);
    // With sources, nothing is built in a part that has none, but for the edges that are required there.
    const isLost = (node: number) => sources.length > 0 && groups.get(parts.find(node)) !== main;
    for (const node of needed.filter(isLost)) merged.join((main as Group).first, node);
    this.#isNeeded = flagsAt(
      nodeCount,
      needed.filter((node) => !isLost(node)),
      endsOf(graph, required),
    );
    for (const { first } of groups.values()) merged.join((main as Group).first, first);
    this.components = groups.size;
    this.cutOff = whereSet(isWanted).filter((node) => groups.get(parts.find(node)) !== main);

    this.#merged = merged;
    this.#edgeOf = identity(weight.length).filter(
      (edge) => weight[edge] < Infinity && merged.find(from[edge]) !== merged.find(to[edge]),
    );
    const isFreeAndLost = (edge: number) => isLost(from[edge]) && binarySearch(required, edge) === NONE;
    this.#contracted = this.#contracted.filter((edge) => !isFreeAndLost(edge));
    const kept = subgraph(this.graph, this.#edgeOf);
    this.#instance = instanceOf({
      from: this.#mergedNodes(kept.from),
      to: this.#mergedNodes(kept.to),
      weight: this.fixedPoint.ofAll(kept.weight),
      isTerminal: flagsAt(nodeCount, this.#mergedNodes(needed)),
      counter: { work: 0 },
    });
  }

  /** Each search counts its own work. */
  instance(): Instance {
    return { ...this.#instance, counter: { work: 0 } };
  }

  /** The instance's terminals, and its nodes on these edges of the graph. */
  nodesOn(edges: ArrayLike<number>): Int32Array {
    const { nodeCount, terminals } = this.#instance;
    return whereSet(flagsAt(nodeCount, terminals, this.#mergedNodes(endsOf(this.graph, edges))));
  }

  /** The graph's edges for a tree of the instance, ascending. */
  expand(tree: ArrayLike<number>): Int32Array {
    const { edges } = pruned(this.graph, this.#isNeeded, [...this.#contracted, ...gatherIds(this.#edgeOf, tree)]);
    return Int32Array.from([...edges, ...this.redundant]).sort();
  }

  #mergedNodes(nodes: Int32Array): Int32Array {
    return nodes.map((node) => this.#merged.find(node));
  }
}

interface Group {
  readonly first: number;
  count: number;
}

/** These nodes by the root of their set. */
function groupsIn(sets: DisjointSets, nodes: Int32Array): Map<number, Group> {
  const groups = new Map<number, Group>();
  for (const node of nodes) {
    const group = groups.get(sets.find(node)) ?? { first: node, count: 0 };
    groups.set(sets.find(node), group);
    group.count++;
  }
  return groups;
}

function largestOf(groups: Group[]): Group | undefined {
  return groups.reduce((best, group) => (group.count > best.count ? group : best), groups[0]);
}
