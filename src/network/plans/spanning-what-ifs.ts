import { type EdgeChanges, isChanged } from '../../core/base/changes.js';
import { NONE } from '../../core/base/graph.js';
import { onStretches } from '../changes.js';
import type { Naming } from '../edges.js';
import type { Indexes } from '../indexes.js';
import type { NodeList } from '../selection.js';
import { builtTwin } from '../twins.js';
import type { BuildableEdges } from './buildable.js';
import type { PlanChanges, Solution } from './solution.js';
import { SpanningSolution } from './spanning.js';

export const NO_NODES = new Int32Array(0);

/** The cheapest network under changes that are given by numbers, where no search is needed. */
export class SpanningWhatIfs {
  readonly #network: Naming;
  readonly #indexes: Indexes;
  readonly #weightOf = (piece: number) => this.#network.edges.link(piece).weight;

  constructor(network: Naming, indexes: Indexes) {
    [this.#network, this.#indexes] = [network, indexes];
  }

  /** The key that a change to the edge between two nodes goes to. NONE unless they mean just one, of one piece. */
  edgeBetween(a: number, b: number): number {
    return this.#onlyKey(this.#network.edges.waysBetween(a, b));
  }

  /** As `edgeBetween`, for a listed edge. */
  edgeWithId(id: string): number {
    const pieces = this.#network.edges.withId(id);
    return pieces.length === 1 ? this.#onlyKey([pieces]) : NONE;
  }

  solve(pieces: EdgeChanges, given: NodeList | undefined): Solution {
    const sources = given && asNodes(this.#network.nodes, given);
    const edges = this.#indexes.buildableWith(sources ? [sources.members] : [], isChanged(pieces), undefined);
    const wholes = onStretches(pieces, edges.stretches, this.#network.edges, this.#weightOf);
    return this.solveOn(edges, { pieces, wholes }, sources);
  }

  solveOn(edges: BuildableEdges, changes: PlanChanges, sources: NodeList | undefined): Solution {
    const span = isChanged(changes.pieces) || edges.stretches || edges.serial !== undefined ? undefined : sources?.span;
    const price = span && this.#indexes.rangeForest(span)?.priceFreeRange(span.first, span.last);
    return new SpanningSolution(edges, sources?.members ?? NO_NODES, changes, price);
  }

  #onlyKey(ways: readonly number[][]): number {
    const { listed, twins } = this.#network.edges;
    if (ways.length === 0) return NONE;
    const key = builtTwin(listed, twins(), ways[0][0]);
    for (const way of ways) if (way.length > 1 || builtTwin(listed, twins(), way[0]) !== key) return NONE;
    return key;
  }
}

/** A plan joins nodes, so a place along an edge stands for the nearer end. */
export function asNodes(nodes: Naming['nodes'], selection: NodeList): NodeList {
  return nodes.travel
    ? { members: selection.members.map((node) => nodes.nodeAt(node)), span: selection.span }
    : selection;
}
