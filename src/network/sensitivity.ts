import { identity } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import type { MetricSpace } from '../core/points/kd-tree.js';
import { completeGraph } from '../core/points/point-forest.js';
import { chosenByRisk, swapPartnerOf, unchosenByMargin } from '../core/spanning/thresholds.js';
import { type List, toArray } from '../lazy/list.js';
import { lazy } from '../lazy/value.js';
import { grouped } from '../text/phrases.js';
import { checkSwitch } from './arguments.js';
import type { Edges } from './edges.js';
import type { Edge } from './names.js';
import { BuildableEdges } from './plans/buildable.js';

export interface SensitivityOptions {
  /** Leave out the edges that the plan does not use. */
  readonly chosenOnly?: boolean;
}

export interface EdgeSensitivity extends Edge {
  readonly chosen: boolean;
  /**
   * The price above which a chosen edge leaves the plan, or below which another enters. Null for a bridge, 0 for a
   * loop.
   */
  readonly threshold: number | null;
  /** The edge that it would trade places with. Null for a bridge or a loop. */
  readonly replacement: Edge | null;
  readonly bridge: boolean;
  /** How many nodes its loss would cut off: 0 unless it is a bridge. */
  readonly cutsOff: number;
}

/** About two million pairs. */
const MAX_POINTS_FOR_ALL_PAIRS = 2000;

/** @internal What reports need. */
export interface SensitivityView {
  /** `edges`, without an object for each. */
  readonly list: List<EdgeSensitivity>;
  readonly chosenCount: number;
  readonly bridgeCount: number;
}

/** The price at which each edge enters or leaves the cheapest plan. On a map, each stretch is one edge. */
export class Sensitivity {
  readonly cost: number;
  readonly components: number;
  /** @internal */
  readonly view: SensitivityView;
  #edges: EdgeSensitivity[] | undefined;

  /** @internal */
  constructor(edges: Edges, unchanged: () => BuildableEdges, { chosenOnly = false }: SensitivityOptions) {
    checkSwitch('chosenOnly', chosenOnly);
    const buildable = edges.space && !chosenOnly ? allPairs(edges, edges.space) : unchanged();
    const planner = buildable.planner();
    const { forest } = planner;
    const chosen = lazy(() => chosenByRisk(planner));
    const unchosen = lazy(() => unchosenByMargin(planner).filter((edge) => !buildable.isSpare(edge)));
    const spareCount = edges.twins()
      ? identity(forest.graph.weight.length).filter((edge) => buildable.isSpare(edge)).length
      : 0;
    const chosenCount = forest.edges.length;
    this.cost = forest.cost;
    this.components = buildable.components;
    this.view = {
      chosenCount,
      bridgeCount: planner.replacements.edge.reduce((count, edge) => count + +(edge === NONE), 0),
      list: {
        length: chosenOnly ? chosenCount : forest.graph.weight.length - spareCount,
        at: (i) => sensitivityOf(buildable, i < chosenCount ? chosen()[i] : unchosen()[i - chosenCount]),
      },
    };
  }

  /**
   * Bridges first, by how much they cut off; then the other chosen edges, by what their loss costs; then the rest,
   * by how near they are to entering. Made when first read.
   */
  get edges(): readonly EdgeSensitivity[] {
    this.#edges ??= toArray(this.view.list);
    return this.#edges;
  }

  toJSON(): Pick<Sensitivity, 'cost' | 'components' | 'edges'> {
    return { cost: this.cost, components: this.components, edges: this.edges };
  }
}

function sensitivityOf(buildable: BuildableEdges, edge: number): EdgeSensitivity {
  const planner = buildable.planner();
  const { forest, replacements } = planner;
  const describe = (some: number) => buildable.describe(buildable.keyOf(some), forest.graph.weight[some]);
  const chosen = planner.isChosen(edge);
  const partner = swapPartnerOf(planner, edge);
  const bridge = chosen && partner === NONE;
  const replacement = partner === NONE ? null : describe(partner);
  const { id, from, to, weight } = describe(edge);
  const threshold = bridge ? null : (replacement?.weight ?? 0);
  const cutsOff = bridge ? replacements.smallerSide[forest.mergeOf(edge)] : 0;
  return { id, from, to, weight, chosen, threshold, replacement, bridge, cutsOff };
}

function allPairs(edges: Edges, space: MetricSpace): BuildableEdges {
  if (space.count <= MAX_POINTS_FOR_ALL_PAIRS)
    return new BuildableEdges(
      edges,
      undefined,
      lazy(() => completeGraph(space)),
    );
  const cause = `${grouped(space.count)} points have too many pairs to list: the limit is ${grouped(MAX_POINTS_FOR_ALL_PAIRS)} points`;
  throw new SpanwiseError('too-large', `${cause}. Ask for the chosen edges alone, with --chosen-only.`, space.count);
}
