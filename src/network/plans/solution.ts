// What a plan is made from, however it was found.

import type { Link } from '../../core/base/graph.js';
import type { Stretches } from '../../core/base/stretches.js';
import { piecesOfAll } from '../../core/base/stretches.js';
import type { Scenario } from '../../core/spanning/scenario.js';
import type { List } from '../../lazy/list.js';
import { listOf } from '../../lazy/list.js';
import { onStretches } from '../changes.js';
import type { Edge, Naming } from '../edges.js';
import type { Line } from '../geometry.js';
import type { Cable } from './cable-options.js';

export type EdgeList = 'edges' | 'added' | 'removed' | 'redundant';
export type Change = 'required' | 'forbidden' | 'repriced';

/** How good a plan from a search is known to be. */
export interface Proof {
  readonly bound: number;
  readonly optimal: boolean;
  readonly isStopped: boolean;
  /** For a restriction whose search happened on a better plan than the unchanged one: by how much. */
  readonly luck?: number;
}

export interface Solution {
  readonly cost: number;
  readonly difference: number;
  readonly isChanged: boolean;
  readonly sources: ArrayLike<number>;
  /** Present if not all nodes need be joined. */
  readonly terminals?: ArrayLike<number>;
  readonly proof?: Proof;
  /** Present if cables have capacities. */
  readonly layout?: {
    /** For each of the whole edges: the first site of its feeder. */
    readonly gates: readonly number[];
    /** The edges at the sources, which lead from them. */
    readonly feeders: readonly (Link & { readonly load: number })[];
    readonly cables: readonly Cable[] | undefined;
    readonly obstacles: readonly Line[];
  };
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
export interface Edits {
  readonly naming: Naming;
  readonly stretches: Stretches | undefined;
  readonly pieces: Scenario;
  readonly wholes: Scenario;
}

export function editsOf(naming: Naming, stretches: Stretches | undefined, pieces: Scenario): Edits {
  return { naming, stretches, pieces, wholes: stretches ? onStretches(pieces, stretches, naming) : pieces };
}

/** The lists of a plan whose edges have numbers. Removed edges keep their old price. */
export function listsOf(
  { naming: { edges }, stretches, pieces, wholes }: Edits,
  numbers: (name: EdgeList) => ArrayLike<number>,
): Pick<Solution, 'list' | 'wholes' | 'changed' | 'isBend'> {
  const whole = (edge: number, isPriced: boolean) =>
    edges.describeWhole(stretches, edge, isPriced ? wholes.priced(edge) : wholes.link(edge));
  return {
    list: (name) =>
      listOf(stretches ? piecesOfAll(stretches, numbers(name)) : numbers(name), (edge) =>
        edges.describe(edge, name === 'removed' ? pieces.link(edge) : pieces.priced(edge)),
      ),
    wholes: (name) => listOf(numbers(name), (edge) => whole(edge, name !== 'removed')),
    changed: (kind) =>
      listOf(
        [...{ required: wholes.required, forbidden: wholes.forbidden, repriced: wholes.prices }[kind].keys()],
        (edge) => whole(edge, true),
      ),
    isBend: (node) => stretches?.isBend[node] === 1,
  };
}

/** The cost of a what-if against the unchanged one. A restriction never shows a saving. */
export function compared(
  cost: number,
  unchanged: number,
  isRestriction: boolean,
): { difference: number; luck?: number } {
  const isLucky = isRestriction && cost < unchanged;
  return {
    difference: isLucky ? 0 : cost - unchanged,
    luck: isLucky && unchanged - cost > 1e-9 * cost ? unchanged - cost : undefined,
  };
}

/** The most that cheaper prices could save. */
export function totalDiscount(scenario: Scenario): number {
  return [...scenario.prices].reduce((sum, [edge, price]) => sum + Math.max(scenario.link(edge).weight - price, 0), 0);
}
