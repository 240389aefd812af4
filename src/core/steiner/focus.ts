// The part of an instance in which a better tree is most likely. It is small, so reductions and proofs go far there.

import { whereSet } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { subgraph } from '../base/graph.js';
import type { Instance } from './instance.js';
import { instanceOf } from './instance.js';
import { KEEP } from './reducer.js';

/** With a larger share of the edges, a focus is no easier than the whole. */
const LARGEST_SHARE = 0.7;

export interface Focus {
  readonly instance: Instance;
  /** The whole instance's edge for each of this one. */
  readonly edgeOf: Int32Array;
}

/** The edges that `fates` keeps, and those between chosen nodes. The chosen nodes must hold a tree. */
export function focusOn(whole: Instance, isChosen: Uint8Array, fates: Uint8Array): Focus | undefined {
  const { nodeCount, from, to, isTerminal, terminals, meter } = whole;
  const wanted = whereSet(
    fates.map((fate, edge) => +(fate === KEEP || (isChosen[from[edge]] & isChosen[to[edge]]) > 0)),
  );
  const parts = new DisjointSets(nodeCount);
  for (const edge of wanted) parts.join(from[edge], to[edge]);
  const edgeOf = wanted.filter((edge) => parts.find(from[edge]) === parts.find(terminals[0]));
  if (edgeOf.length > LARGEST_SHARE * from.length) return undefined;
  return { instance: instanceOf({ ...subgraph(whole, edgeOf), isTerminal, meter }), edgeOf };
}
