// The minimum spanning forest under a batch of k changes, by Kruskal's algorithm on only the edges that can differ. The
// costs are given below.
// Eppstein, "Offline algorithms for dynamic minimum spanning tree problems", 1994.

import { gatherIds, lowerBound } from '../base/arrays.js';
import { DisjointSets } from '../base/disjoint-sets.js';
import { ExactSum, exactCost } from '../base/exact.js';
import { NONE } from '../base/graph.js';
import { sortedOrder, sortIntegers } from '../base/sort.js';
import { LostEdges } from './lost-edges.js';
import { findReplacements, type Replacements, type SortedEdges, sortEdges } from './replacements.js';
import type { Scenario } from './scenario.js';
import type { SpanningForest } from './spanning-forest.js';

/** How a scenario's cheapest plan differs from the unchanged one. The lists of edges are ascending. */
export interface Outcome {
  readonly cost: number;
  readonly difference: number;
  /** All sources count as one. */
  readonly components: number;
  readonly added: readonly number[];
  readonly removed: readonly number[];
  /** Required edges that close a cycle. */
  readonly redundant: readonly number[];
}

/** A changed edge that stays in the plan is both lost at its old price and gained at its new. */
interface Swaps {
  readonly gained: number[];
  readonly lost: number[];
  readonly redundant: number[];
  /** How many joins the sources made for free. */
  freeJoins: number;
}

/** The index for losses costs about so many passes over the edges, and a node in it as much as so many edges in a pass. */
const [LOSS_INDEX_COST, EDGES_A_TERMINAL] = [20, 200];

/**
 * The cheapest plan under any mix of k changes. O(k log k) if no chosen edge is lost or dearer, and O(1) after
 * indexing if that is the only change. Otherwise a pass over the sorted edges, until enough were made to pay for an index.
 */
export class SpanningPlanner {
  readonly forest: SpanningForest;
  #sorted: SortedEdges | undefined;
  #replacements: Replacements | undefined;
  #lostEdges: LostEdges | undefined;
  #passCount = 0;

  constructor(forest: SpanningForest) {
    this.forest = forest;
  }

  get replacements(): Replacements {
    this.#replacements ??= findReplacements(this.forest, this.#sortedEdges());
    return this.#replacements;
  }

  isChosen(edge: number): boolean {
    return edge < this.forest.graph.weight.length && this.forest.displacedBy(edge) === edge;
  }

  plan(scenario: Scenario): Outcome {
    const { loneChange } = scenario;
    if (loneChange !== NONE) return new SwapOutcome(this, scenario, this.#swap(scenario, loneChange));
    const losses = scenario.worsened().filter((edge) => this.isChosen(edge));
    if (losses.length === 0) return new SwapOutcome(this, scenario, this.#amongTerminals(scenario));
    const swaps = losses.length === 1 ? this.#replace(scenario, losses[0]) : undefined;
    return new SwapOutcome(this, scenario, swaps ?? this.#afterLosses(scenario, losses));
  }

  /** Builds the index for losses now, and not once it pays. No answer depends on that. */
  indexLosses(): LostEdges {
    this.#lostEdges ??= new LostEdges(this.forest, this.#sortedEdges());
    return this.#lostEdges;
  }

  #afterLosses(scenario: Scenario, losses: readonly number[]): Swaps {
    const { nodeCount, weight } = this.forest.graph;
    const terminals = terminalsOf(scenario, losses);
    const isFew = terminals.length * EDGES_A_TERMINAL <= weight.length;
    if (!this.#lostEdges && (!isFew || this.#passCount++ < LOSS_INDEX_COST))
      return this.#choose(scenario, this.#sortedEdges(), nodeCount, (node) => node);
    const { links, size, local } = this.indexLosses().sparsify(losses, terminals, (edge) => scenario.isChanged(edge));
    return this.#choose(scenario, links, size, local);
  }

  #sortedEdges(): SortedEdges {
    this.#sorted ??= sortEdges(this.forest);
    return this.#sorted;
  }

  /** A lone change compares two edges: a chosen edge against its replacement, or another against the edge it displaces. */
  #swap(scenario: Scenario, edge: number): Swaps {
    const isChosen = this.isChosen(edge);
    const isRequired = scenario.required.has(edge);
    const isSafe =
      isRequired || (!scenario.forbidden.has(edge) && scenario.price(edge) <= this.forest.graph.weight[edge]);
    if (isChosen && !isSafe) return this.#compareWithReplacement(scenario, edge);
    const partner = this.forest.displacedBy(edge);
    if (partner === NONE)
      return { gained: isRequired ? [edge] : [], lost: [], redundant: isRequired ? [edge] : [], freeJoins: 0 };
    const wins = isChosen || isRequired || beats(scenario, edge, partner);
    return { gained: wins ? [edge] : [], lost: wins ? [partner] : [], redundant: [], freeJoins: 0 };
  }

  /** Looks the answer up, unless another change might bear on it. */
  #replace(scenario: Scenario, loss: number): Swaps | undefined {
    const isAlone = scenario.required.size === 0 && scenario.sources.length < 2;
    if (!isAlone || scenario.candidates().some((edge) => scenario.price(edge) <= scenario.link(edge).weight))
      return undefined;
    const partner = this.replacements.edge[this.forest.mergeOf(loss)];
    return partner !== NONE && scenario.isChanged(partner) ? undefined : this.#compareWithReplacement(scenario, loss);
  }

  #compareWithReplacement(scenario: Scenario, loss: number): Swaps {
    const partner = this.replacements.edge[this.forest.mergeOf(loss)];
    const stays = beats(scenario, loss, partner);
    return { gained: stays ? [loss] : partner === NONE ? [] : [partner], lost: [loss], redundant: [], freeJoins: 0 };
  }

  /** Only the merges between neighbouring terminals in the Kruskal tree can give way, so the rest are left out. */
  #amongTerminals(scenario: Scenario): Swaps {
    const { line, edges } = this.forest;
    const places = gatherIds(line.placeOf, terminalsOf(scenario, []));
    sortIntegers(places, places.length);
    const local = (place: number) => lowerBound(places, 0, places.length, place);
    const [ranks, left, right]: number[][] = [[], [], []];
    for (let i = 1; i < places.length; i++) {
      const rank = line.joiningMerge(places[i - 1], places[i]);
      if (rank === NONE) continue;
      ranks.push(rank);
      left.push(local(places[i - 1]));
      right.push(i);
    }
    const order = sortedOrder(ranks);
    const links = {
      edge: gatherIds(edges, gatherIds(ranks, order)),
      from: gatherIds(left, order),
      to: gatherIds(right, order),
      chosen: new Uint8Array(order.length).fill(1),
    };
    return this.#choose(scenario, links, places.length, (node) => local(line.placeOf[node]));
  }

  /** Kruskal's algorithm: the sources, the required edges, and then the links and the candidates merged by price. */
  #choose(scenario: Scenario, links: SortedEdges, size: number, local: (node: number) => number): Swaps {
    const { sources } = scenario;
    const { weight } = this.forest.graph;
    const sets = new DisjointSets(size);
    const swaps: Swaps = { gained: [], lost: [], redundant: [], freeJoins: 0 };
    const joins = (edge: number) => sets.join(local(scenario.link(edge).from), local(scenario.link(edge).to));
    for (let i = 1; i < sources.length; i++) swaps.freeJoins += +sets.join(local(sources[0]), local(sources[i]));
    for (const edge of [...scenario.required].sort(ascending)) {
      swaps.gained.push(edge);
      if (!joins(edge)) swaps.redundant.push(edge);
    }
    let next = 0;
    for (const candidate of scenario.candidates()) {
      const price = scenario.price(candidate);
      let end = next;
      while (end < links.edge.length && (weight[links.edge[end]] - price || links.edge[end] - candidate) < 0) end++;
      takeLinks(scenario, links, next, end, sets, swaps);
      next = end;
      if (joins(candidate)) swaps.gained.push(candidate);
    }
    takeLinks(scenario, links, next, links.edge.length, sets, swaps);
    return swaps;
  }
}

/** Its lists are made when they are read, which in a file of questions they never are. */
class SwapOutcome implements Outcome {
  readonly cost: number;
  readonly difference: number;
  readonly components: number;
  readonly #planner: SpanningPlanner;
  readonly #swaps: Swaps;

  constructor(planner: SpanningPlanner, scenario: Scenario, swaps: Swaps) {
    const { forest } = planner;
    const { gained, lost, redundant, freeJoins } = swaps;
    const terms = gained.map((edge) => scenario.price(edge));
    for (const edge of lost) terms.push(-forest.graph.weight[edge]);
    const integral = forest.integral && terms.every(Number.isInteger);
    let [sum, size] = [0, forest.total.value];
    for (const term of terms) {
      sum += term;
      size += Math.abs(term);
    }
    // Small integers add up exactly as they are.
    const isPlain = integral && size <= Number.MAX_SAFE_INTEGER;
    const difference = isPlain ? sum : new ExactSum(terms).value;
    exactCost(Math.abs(difference), integral);
    this.cost = exactCost(isPlain ? forest.total.value + sum : forest.total.plus(terms), integral);
    this.difference = difference;
    this.components = forest.components + lost.length - (gained.length - redundant.length) - freeJoins;
    this.#planner = planner;
    this.#swaps = swaps;
  }

  get added(): number[] {
    return this.#swaps.gained.filter((edge) => !this.#planner.isChosen(edge)).sort(ascending);
  }

  get removed(): number[] {
    const kept = new Set(this.#swaps.gained);
    return this.#swaps.lost.filter((edge) => !kept.has(edge)).sort(ascending);
  }

  get redundant(): number[] {
    return this.#swaps.redundant;
  }
}

/** The nodes that the changes touch. */
function terminalsOf(scenario: Scenario, losses: readonly number[]): number[] {
  const terminals = Array.from(scenario.sources);
  for (const edge of [...scenario.required, ...scenario.candidates(), ...losses]) {
    const { from, to } = scenario.link(edge);
    terminals.push(from, to);
  }
  return terminals;
}

function beats(scenario: Scenario, edge: number, partner: number): boolean {
  if (scenario.forbidden.has(edge)) return false;
  return partner === NONE || (scenario.price(edge) - scenario.price(partner) || edge - partner) < 0;
}

function takeLinks(
  scenario: Scenario,
  links: SortedEdges,
  first: number,
  end: number,
  sets: DisjointSets,
  swaps: Swaps,
): void {
  const { edge, from, to, chosen } = links;
  for (let i = first; i < end; i++) {
    const isTaken = sets.find(from[i]) !== sets.find(to[i]) && !scenario.isChanged(edge[i]);
    if (isTaken) sets.join(from[i], to[i]);
    if (+isTaken !== chosen[i]) (isTaken ? swaps.gained : swaps.lost).push(edge[i]);
  }
}

function ascending(a: number, b: number): number {
  return a - b;
}
