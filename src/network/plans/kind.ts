// What a kind of plan is given, and what it gives back. Effort, progress, what-ifs and memory are in `search.ts`.

import type { EdgeChanges } from '../../core/base/changes.js';
import type { TypedGraph } from '../../core/base/graph.js';
import type { Solver, WarmStart } from '../../core/search/solver.js';
import type { Line } from '../geometry.js';
import type { Edge } from '../names.js';
import type { NetworkView } from '../view.js';
import type { BuildableEdges } from './buildable.js';
import type { Bill, Fault, LayoutFacts } from './solution.js';

/** A question of `connect`, resolved into numbers. */
export interface PlanQuestion {
  readonly network: NetworkView;
  readonly edges: BuildableEdges;
  /** Ascending. */
  readonly sources: Int32Array;
  /** Ascending. Absent if all nodes are wanted. */
  readonly terminals: Int32Array | undefined;
  /** Whether the edges' weights are a digging of their own, by --dig or --built. */
  readonly isPriced: boolean;
}

export interface PlanKind<Rules extends object = object> {
  /** The options that it obeys besides the sources, the terminals and the changes. Any other is refused. */
  readonly options: readonly (keyof Rules & string)[];
  /** What a what-if's repair may take of the work that its start took. */
  readonly repairShare: number;
  /** What the user should know of how the question is taken. */
  notices?(question: PlanQuestion): string[];
  isAsked(rules: Rules, question: PlanQuestion): boolean;
  /** Checks the rules, and does the work that the unchanged plan and its what-ifs share. */
  model(rules: Rules, question: PlanQuestion): (changes: EdgeChanges) => PlanProblem;
}

/** A question under one set of changes. */
export interface PlanProblem {
  /** The nodes that are wanted, but that no plan can serve. */
  readonly cutOff: Int32Array;
  /** The parts that the wanted nodes fall into. All sources count as one. */
  readonly components: number;
  /** The most that a plan saves if an edge's weight falls by 1. */
  readonly maxRate: number;
  /** For a plan that survives: the edges that no plan can avoid. A change that adds one asks for less. */
  readonly exposedCount?: number;
  solver(start?: WarmStart): Solver<Design>;
  /** Prices a plan of the user's own, and holds it to the rules. Forbidden and required edges are checked elsewhere. */
  check(own: OwnPlan): CheckedPlan;
}

/** What a solver found. */
export interface Design extends WarmStart {
  /** What is least: with prizes, the total. */
  readonly cost: number;
  /** The keys of the edges that are built, ascending. */
  readonly edges: ArrayLike<number>;
  /** The required edges that close a cycle. */
  readonly redundant?: readonly number[];
  /** In a plan that survives: the edges whose loss it does not. */
  readonly exposed?: readonly number[];
  /** Present if cables have capacities. */
  readonly layout?: LayoutFacts;
  readonly bill?: Bill;
  /** What the edge at a place in `edges`, or one piece of it, has besides its ends and its price, or in place of them. */
  details?(place: number, piece?: number): Partial<Edge>;
}

/** A plan of the user's own. All is by place in `keys`. */
export interface OwnPlan {
  /** Ascending. Between points, one may come twice. */
  readonly keys: Float64Array;
  /** At the prices of the question. */
  readonly graph: TypedGraph;
  /** Between points: from the edge's first end to its second, in the network's coordinates. */
  readonly bends: readonly Line[];
}

export interface CheckedPlan {
  readonly design: Design;
  readonly faults: readonly OwnFault[];
}

export interface OwnFault extends Pick<Fault, 'kind' | 'message'> {
  /** In `OwnPlan.keys`. */
  readonly places: readonly number[];
  readonly nodes: readonly number[];
}
