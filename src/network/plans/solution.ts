// What a plan is made from, however it was found.

import { placesIn } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { NO_CHANGES, pricesByEdge } from '../../core/base/changes.js';
import type { Link } from '../../core/base/graph.js';
import type { List } from '../../lazy/list.js';
import { listOf } from '../../lazy/list.js';
import type { Line } from '../geometry.js';
import type { Edge } from '../names.js';
import type { BuildableEdges } from './buildable.js';
import type { Cable } from './cable-options.js';

export type EdgeList = 'edges' | 'added' | 'removed' | 'redundant' | 'exposed';
export type Change = 'required' | 'forbidden' | 'repriced';

/** How good a plan from a search is known to be. */
export interface Proof {
  readonly bound: number;
  readonly optimal: boolean;
  readonly isStopped: boolean;
  /** For a restriction whose search happened on a better plan than the unchanged one: by how much. */
  readonly luck?: number;
}

export interface LayoutFacts {
  /** For each of the whole edges: the first site of its feeder. */
  readonly gates: readonly number[];
  /** The edges at the sources, which lead from them. */
  readonly feeders: readonly (Link & { readonly load: number })[];
  readonly cables: readonly Cable[] | undefined;
  readonly obstacles: readonly Line[];
}

export interface Material {
  readonly name: string;
  readonly length: number;
  readonly cost: number;
}

/** What a plan's cost is made of. */
export interface Bill {
  readonly cost: number;
  readonly digging: number;
  readonly cabling: number;
  readonly materials: readonly Material[];
  /** Whether it is in another unit than the weights. */
  readonly isMoney: boolean;
  /** With prizes. */
  readonly forgone?: number;
  readonly leftOut?: Int32Array;
}

/** A rule that a plan of the user's own breaks. */
export interface Fault {
  readonly kind: 'overload' | 'crossing' | 'obstacle' | 'cycle' | 'unserved' | 'feeders' | 'reach' | 'exposed';
  /** Words for people, not for programs. */
  readonly message: string;
  readonly edges: readonly Edge[];
  readonly nodes: readonly string[];
}

/** A plan of the user's own, under the rules of a question. */
export interface Against {
  readonly cost: number;
  /** With prizes: the cost plus those that it forgoes. */
  readonly total?: number;
  readonly faults: readonly Fault[];
}

export interface Solution {
  readonly against?: Against;
  /** Whether it was asked to survive a failure. */
  readonly survives?: boolean;
  readonly bill?: Bill;
  /** Whether the question says of any edge that it exists. */
  readonly hasBuilt: boolean;
  readonly cost: number;
  readonly difference: number;
  readonly isChanged: boolean;
  readonly sources: ArrayLike<number>;
  /** Present if not all nodes need be joined. */
  readonly terminals?: ArrayLike<number>;
  readonly proof?: Proof;
  /** Present if cables have capacities. */
  readonly layout?: LayoutFacts;
  components(): number;
  /** Whether `cutOff` has any nodes, without listing them. */
  cutsOff(): boolean;
  cutOff(): ArrayLike<number>;
  list(name: EdgeList): List<Edge>;
  /** As `list`, with each stretch of a line as one edge. */
  wholes(name: EdgeList): List<Edge>;
  changed(kind: Change): List<Edge>;
  /** Whether the node is only a bend of a line, which the plan need not reach. */
  isBend(node: number): boolean;
}

/** The changes of a question: to the pieces of lines, and to whole stretches. Without bends they are the same. */
export interface PlanChanges {
  readonly pieces: EdgeChanges;
  readonly wholes: EdgeChanges;
}

interface KeyList {
  readonly keys: ArrayLike<number>;
  readonly details?: (place: number, piece?: number) => Partial<Edge> | undefined;
}

/** The lists of a plan. Removed edges keep their old price. */
export function listsOf(
  edges: BuildableEdges,
  changes: PlanChanges,
  keysOf: (name: EdgeList) => KeyList,
): Pick<Solution, 'list' | 'wholes' | 'changed' | 'isBend' | 'hasBuilt'> {
  const pricesFor = (name: EdgeList, some: EdgeChanges) => pricesByEdge(name === 'removed' ? NO_CHANGES : some);
  return {
    list(name) {
      const [{ keys, details }, prices] = [keysOf(name), pricesFor(name, changes.pieces)];
      const places = details && placesIn(keys, edges.stretches?.graph.from.length ?? 0);
      return listOf(edges.piecesOf(keys), (piece, i) => {
        const edge = edges.describePiece(piece, prices.get(piece));
        return places ? { ...edge, ...details(edges.stretches ? places[edges.wholeOf(piece)] : i, piece) } : edge;
      });
    },
    wholes(name) {
      const [{ keys, details }, prices] = [keysOf(name), pricesFor(name, changes.wholes)];
      return listOf(keys, (key, i) => ({ ...edges.describe(key, prices.get(key)), ...details?.(i) }));
    },
    changed(kind) {
      const prices = pricesByEdge(changes.wholes);
      return listOf(changes.wholes[kind], (key) => edges.describe(key, prices.get(key)));
    },
    isBend: (node) => edges.isBend(node),
    hasBuilt: edges.hasBuilt,
  };
}
