import { isIndex } from '../core/base/checks.js';
import { type Directions, type Graph, NONE } from '../core/base/graph.js';
import type { MetricSpace } from '../core/points/kd-tree.js';
import type { PackedProfiles } from '../core/profiles/packing.js';
import type { KnownIndex } from '../core/routes/shared-indexes.js';
import type { TurnRules } from '../core/routes/turn-expansion.js';
import type { List } from '../lazy/list.js';
import { Numerals } from '../text/numerals.js';
import type { Attributes, Column } from './attributes.js';
import type { Geometry } from './geometry.js';

/** An array of ids, or a list that makes them when asked: a string for each of a map's vertices would fill the heap. */
export interface Ids extends List<string> {
  /** The place of an id in the list, or NONE. Without this, the ids are put in a `Map`. */
  numberOf?(id: string): number;
}

/** All that a network is made from. */
export interface NetworkData extends Geometry {
  readonly nodeIds: Ids;
  readonly nodeAttributes: Attributes;
  /** Has no edges if there is a `space`. */
  readonly graph: Graph;
  /** Present if any two nodes may be joined at their distance. */
  readonly space?: MetricSpace;
  /** The minimum spanning tree of the `space`, in the order of pairs, if that is known already. */
  readonly forest?: () => Graph;
  /** Of the graph that routes are sought on. Its shortcuts are those of routes with no `directed`. */
  readonly routeIndex?: KnownIndex;
  /** Present if the nodes are samples, whose `space` is made from this. */
  readonly profiles?: PackedProfiles;
  /** Whether the edges are the cells of a distance matrix. */
  readonly isMatrix?: boolean;
  readonly edgeAttributes: Attributes;
  /** Used only if every edge has an id of its own. */
  readonly edgeIds?: Column;
  /** Names that several edges share, and that mean them all, such as the id of their line. */
  readonly edgeAliases?: readonly Column[];
  /** The attribute that the weights were read from, and their unit. */
  readonly weightColumn?: string;
  readonly unit?: string;
  /** Whether `connect` joins just the nodes whose attribute `terminal` is true, unless it is told which. */
  readonly hasTerminals?: boolean;
  /** For routes that obey direction. Without it, every edge runs from its first end to its second. */
  readonly directions?: () => Directions;
  /** Which edges are arcs, of which two opposite ones may be one road. For a table that does not say, `perhaps`. */
  readonly listsArcs?: true | 'perhaps' | ((edge: number) => boolean);
  /** In place of that, if they are known already: as in `EdgeView`. */
  readonly twins?: () => Int32Array | undefined;
  /** Where the weight is no length, such as money, and the lengths are known all the same. */
  readonly lengths?: () => Lengths | undefined;
  /** So many of the last edges are spurs, which belong to no street. */
  readonly spurCount?: number;
  /** Present if it was read for one way of travelling. Its routes then always obey direction. */
  readonly travel?: TravelRules;
}

export interface Lengths {
  readonly weight: Float64Array;
  readonly unit?: string;
}

export interface TravelRules extends TurnRules {
  /** Such as `car`. */
  readonly mode: string;
  readonly leftOut?: LeftOut;
  /** By edge, if that is known already: whether routes lead from it to most of the network, and back. */
  readonly isInMainPart?: () => Uint8Array;
}

/** Nodes of the file, with all those that lie on no way for this traveller among them. */
export interface LeftOut {
  readonly ids: Ids;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

export function indexIds(ids: Ids): (id: string) => number {
  if (ids.numberOf) return ids.numberOf;
  const index = new Map<string, number>();
  for (let node = 0; node < ids.length; node++) index.set(ids.at(node), node);
  return (id) => index.get(id) ?? NONE;
}

const NUMERALS = new Numerals('');

/** The ids `first`, `first + 1`, … */
export function countingIds(length: number, first: number): Ids {
  const numberOf = (id: string) => {
    const node = Number(id) - first;
    return isIndex(node, length) && `${node + first}` === id ? node : NONE;
  };
  return { length, at: (node) => NUMERALS.of(node + first), numberOf };
}

export function asIds(ids: readonly string[]): Ids {
  return ids as unknown as Ids;
}

export function idsAfter(earlier: Ids, later: readonly string[], numberOfEarlier = indexIds(earlier)): Ids {
  const numbers = new Map(later.map((id, i) => [id, earlier.length + i]));
  return {
    length: earlier.length + later.length,
    at: (node) => (node < earlier.length ? earlier.at(node) : later[node - earlier.length]),
    numberOf: (id) => numbers.get(id) ?? numberOfEarlier(id),
  };
}
