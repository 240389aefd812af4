// What gets written, whatever the format.

import { identity } from '../../core/base/arrays.js';
import type { Graph } from '../../core/base/graph.js';
import type { Point } from '../../core/plane/segments.js';
import { dendrogramOf } from '../../core/spanning/single-linkage.js';
import { type List, listOf } from '../../lazy/list.js';
import type { Attributes } from '../../network/attributes.js';
import type { Clusters } from '../../network/clusters.js';
import type { Edge } from '../../network/names.js';
import type { Plan } from '../../network/plan.js';
import type { NetworkView } from '../../network/view.js';
import type { Cell } from './text.js';

export interface Entry {
  readonly edge: Edge;
  /** Such as its `status`. All entries of an extract have the same keys. */
  readonly notes: Readonly<Record<string, Cell>>;
}

/** Edges of a network, with what an answer says about them. */
export interface Extract {
  readonly network: NetworkView;
  readonly summary: Readonly<Record<string, Cell>>;
  readonly entries: List<Entry>;
  /** Whether all nodes belong to it, or only the ends of its edges. */
  readonly hasAllNodes: boolean;
  /** Bends of lines, and nodes that are no terminals, belong to it only where its edges pass them. */
  readonly isSpare?: (node: number) => boolean;
  /** What the answer says about the nodes. */
  readonly nodeNotes?: Attributes;
  /** What Newick holds in place of the entries. */
  readonly dendrogram?: () => Graph;
  /** Polygons in the network's coordinates, for the formats of maps. */
  readonly area?: readonly Point[][][];
  /** Hears what a format could not hold. */
  readonly notice?: (text: string) => void;
}

export function networkExtract(network: NetworkView): Extract {
  const { edges } = network;
  const entries = listOf(identity(edges.listed.weight.length), (edge) => ({ edge: edges.describe(edge), notes: {} }));
  return { network, summary: {}, entries, hasAllNodes: true };
}

/** The edges built, and then those removed. */
export function planExtract(plan: Plan): Extract {
  const { network, solution } = plan.view;
  const built = solution.list('edges');
  const needed = solution.terminals && new Set([...Array.from(solution.terminals), ...Array.from(solution.sources)]);
  const isSpare = (node: number) => (needed ? !needed.has(node) : solution.isBend(node));
  const added = new Set(plan.added.map((edge) => edge.id));
  const first: Partial<Edge> = built.length > 0 ? built.at(0) : {};
  const further = [
    ...(['digging', 'reach', 'ring'] as const).filter((name) => name in first),
    ...(solution.hasBuilt ? ['built' as const] : []),
  ];
  const exposed = new Set(plan.exposed.map((edge) => edge.id));
  const at = (i: number) => {
    const edge = i < built.length ? built.at(i) : plan.removed[i - built.length];
    return {
      edge,
      notes: {
        status: i >= built.length ? 'removed' : added.has(edge.id) ? 'added' : 'kept',
        ...(solution.layout && cableNotes(edge, solution.layout.cables !== undefined)),
        ...Object.fromEntries(further.map((name) => [name, name === 'built' ? edge.built === true : edge[name]])),
        ...(solution.survives && { exposed: exposed.has(edge.id) }),
      },
    };
  };
  const { cost, difference, components, bound, optimal } = plan;
  return {
    network,
    summary: {
      cost,
      difference,
      components,
      bound,
      optimal,
      ...(plan.leftOut && { forgone: plan.forgone, total: plan.total }),
    },
    entries: { length: built.length + plan.removed.length, at },
    hasAllNodes: true,
    isSpare: needed || network.geometry.mayBend ? isSpare : undefined,
  };
}

/** The edges that hold the clusters together at the highest threshold, and each node's cluster, from 1, at each. */
export function clustersExtract(clusters: Clusters): Extract {
  const { view } = clusters;
  const { network, forest, members, thresholds, partitions, describe } = view;
  const columnOf = (level: number) => {
    const { clusterOf } = partitions[level];
    return Object.assign((node: number) => clusterOf[node] + 1 || undefined, { isInteger: true });
  };
  return {
    network,
    summary: {},
    entries: {
      length: Math.max(...partitions.map(({ edgeCount }) => edgeCount)),
      at: (edge) => ({ edge: describe(edge), notes: { status: 'kept' } }),
    },
    hasAllNodes: true,
    nodeNotes: new Map(thresholds.map((threshold, level) => [`cluster_${threshold}`, columnOf(level)])),
    dendrogram: () => dendrogramOf(forest, members),
  };
}

function cableNotes({ load, cable, bends }: Edge, hasCables: boolean): Entry['notes'] {
  return { load, ...(hasCables && { cable }), bends: bends && JSON.stringify(bends) };
}

export function nodesOf({ network: { nodes }, entries, hasAllNodes, isSpare }: Extract): Int32Array {
  if (hasAllNodes && !isSpare) return identity(nodes.count);
  const places = new Set<number>();
  const isTouched = new Uint8Array(nodes.count);
  for (let i = 0; i < entries.length; i++) {
    const { from, to } = entries.at(i).edge;
    for (const node of [nodes.find(from), nodes.find(to)]) {
      if (node < nodes.count) isTouched[node] = 1;
      else places.add(node);
    }
  }
  return Int32Array.from([
    ...identity(nodes.count).filter((node) => isTouched[node] || (hasAllNodes && !isSpare?.(node))),
    ...places,
  ]);
}
