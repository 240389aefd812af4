// An instance restricted to the edges among which a better tree is most likely. It is small, so reductions and proofs
// go far there. O(m α(n)).
// This is ascend-and-prune with recombination: Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner
// problem in networks", 2001.

import { whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { subgraph } from '../base/graph.js';
import type { Instance } from './instance.js';
import { instanceOf } from './instance.js';
import { KEEP } from './reducer.js';

export interface Restriction {
  readonly instance: Instance;
  /** The whole instance's edge for each of this one. */
  readonly edgeOf: Int32Array;
}

/** The edges that `actions` keeps, and those between chosen nodes. The chosen nodes must hold a tree. */
export function restrictedTo(
  whole: Instance,
  isChosen: Uint8Array,
  actions: Uint8Array,
  maxEdgeShare: number,
): Restriction | undefined {
  const { nodeCount, from, to, isTerminal, terminals, counter } = whole;
  const wanted = whereSet(
    actions.map((action, edge) => +(action === KEEP || (isChosen[from[edge]] & isChosen[to[edge]]) > 0)),
  );
  const parts = new DisjointSets(nodeCount);
  for (const edge of wanted) parts.join(from[edge], to[edge]);
  const edgeOf = wanted.filter((edge) => parts.find(from[edge]) === parts.find(terminals[0]));
  if (edgeOf.length > maxEdgeShare * from.length) return undefined;
  return { instance: instanceOf({ ...subgraph(whole, edgeOf), isTerminal, counter }), edgeOf };
}
