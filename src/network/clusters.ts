import { identity } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { checkWeight } from '../core/base/graph.js';
import type { Partition } from '../core/spanning/single-linkage.js';
import { cutForest } from '../core/spanning/single-linkage.js';
import { listed } from './arguments.js';
import type { Linkage } from './linkage.js';
import type { NetworkView } from './view.js';
import { isUnnamedAncestor } from './view.js';

export interface ClusterLevel {
  readonly threshold: number;
  readonly count: number;
  /** With changes: the count less that without them. */
  readonly difference?: number;
  /** Lists of ids, the largest first. A node that is joined to no other is a cluster too. */
  readonly clusters: readonly (readonly string[])[];
}

/** @internal What reports need. */
export interface ClustersView extends Linkage {
  readonly network: NetworkView;
  /** The nodes that are put in clusters. */
  readonly members: Int32Array;
  readonly thresholds: readonly number[];
  readonly partitions: readonly Partition[];
  /** Without the changes, if there are any. */
  readonly before?: readonly Partition[];
}

/** Single-linkage clusters at one or more thresholds. The unnamed ancestors of a phylogeny are in none. */
export class Clusters {
  /** @internal */
  readonly view: ClustersView;
  #levels: ClusterLevel[] | undefined;

  /** @internal */
  constructor(network: NetworkView, given: number | Iterable<number>, linkage: Linkage, unchanged?: Linkage) {
    const thresholds = typeof given === 'number' ? [given] : [...listed('thresholds', given)];
    if (thresholds.length === 0) throw new SpanwiseError('invalid-argument', 'Give at least one threshold.', given);
    for (const threshold of thresholds) checkWeight('A threshold', threshold);
    const members = identity(network.nodes.count).filter((node) => !isUnnamedAncestor(network, node));
    const cut = ({ forest }: Linkage) => thresholds.map((threshold) => cutForest(forest, members, threshold));
    this.view = {
      ...linkage,
      network,
      members,
      thresholds,
      partitions: cut(linkage),
      before: unchanged && cut(unchanged),
    };
  }

  /** In the order of the thresholds. Made when first read. */
  get levels(): readonly ClusterLevel[] {
    const { network, members, thresholds, partitions, before } = this.view;
    this.#levels ??= partitions.map(({ clusterOf, sizes }, level) => {
      const clusters = Array.from(sizes, (): string[] => []);
      for (const node of members) clusters[clusterOf[node]].push(network.nodes.id(node));
      return {
        threshold: thresholds[level],
        count: sizes.length,
        ...(before && { difference: sizes.length - before[level].sizes.length }),
        clusters,
      };
    });
    return this.#levels;
  }

  toJSON(): Pick<Clusters, 'levels'> {
    return { levels: this.levels };
  }
}
