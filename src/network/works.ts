import { type Graph, linkOf, NONE } from '../core/base/graph.js';
import type { Stretches } from '../core/base/stretches.js';
import { Planner } from '../core/spanning/planner.js';
import { SpanningForest } from '../core/spanning/spanning-forest.js';
import { rivalOf } from '../core/spanning/thresholds.js';
import type { Edges } from './edges.js';
import type { Standings } from './view.js';

/** What can be built: the network's edges, with each stretch of a line as one. */
export class Works {
  readonly stretches: Stretches | undefined;
  readonly planner: Planner;

  constructor(graph: Graph, stretches: Stretches | undefined) {
    this.stretches = stretches;
    this.planner = new Planner(new SpanningForest(stretches?.graph ?? graph));
  }

  /** The engine counts each bend as a part of its own. */
  get bendCount(): number {
    return this.stretches?.bendCount ?? 0;
  }

  get components(): number {
    return this.planner.forest.components - this.bendCount;
  }

  isBend(node: number): boolean {
    return this.stretches?.isBend[node] === 1;
  }

  wholeOf(edge: number): number {
    return this.stretches ? this.stretches.stretchOf[edge] : edge;
  }
}

export function standingsOf(edges: Edges, graph: () => Graph, works: () => Works): Standings {
  const describe = (whole: number) =>
    edges.describeWhole(works().stretches, whole, linkOf(works().planner.forest.graph, whole));
  return {
    get graph() {
      return graph();
    },
    partOf: (node) => works().planner.forest.parts.find(node),
    isChosen: (edge) => works().planner.isChosen(works().wholeOf(edge)),
    wholeOf: (edge) => describe(works().wholeOf(edge)),
    rivalOf(edge) {
      const rival = rivalOf(works().planner, works().wholeOf(edge));
      return rival === NONE ? undefined : describe(rival);
    },
  };
}
