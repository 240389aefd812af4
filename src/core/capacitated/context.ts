import type { Adjacency } from '../base/adjacency.js';
import { shortestFirst } from '../base/adjacency.js';
import { sumOf } from '../base/exact.js';
import { Random } from '../base/random.js';
import type { SimpleGraph } from '../base/simple-graph.js';
import { Crossings } from './crossings.js';
import type { Forest } from './forest.js';
import type { Instance } from './instance.js';
import type { CapacitatedParameters } from './parameters.js';
import type { FeederPool } from './set-partitioning.js';

/** What all runs of annealing in one search share. */
export interface SearchContext {
  readonly parameters: CapacitatedParameters;
  /** Each node's candidate edges, shortest first. */
  readonly lists: Adjacency;
  /** For each edge, those that it crosses. */
  readonly conflicts: SimpleGraph | undefined;
  /** By feeder: how much longer it has turned out than was estimated, when something crossed it. */
  readonly surcharges: Float64Array;
  /** What a link usually costs: the unit of temperatures and penalties. */
  readonly typicalLink: number;
  readonly random: Random;
  /** Present where the feeders that annealing meets are worth recombining. */
  readonly pool?: FeederPool;
}

export function searchContextOf(
  { graph, siteCount, rates }: Instance,
  conflicts: SimpleGraph | undefined,
  parameters: CapacitatedParameters,
): SearchContext {
  const lists = shortestFirst(graph);
  const typicalLink = typicalLinkOf(lists, siteCount, rates);
  const surcharges = new Float64Array(graph.weight.length);
  return { parameters, lists, conflicts, surcharges, typicalLink, random: new Random(1) };
}

/** Undefined where nothing can cross. */
export function crossingsOf(
  instance: Instance,
  forest: Forest,
  { conflicts, surcharges, parameters }: SearchContext,
): Crossings | undefined {
  const { router } = instance;
  return (
    router &&
    conflicts &&
    new Crossings(instance, forest, router.area.points, conflicts, surcharges, parameters.detours)
  );
}

/** By each site's second shortest edge, since its shortest may lead to a twin. */
export function typicalLinkOf({ start, weight }: Adjacency, siteCount: number, rates: readonly number[]): number {
  const near = new Float64Array(siteCount).map((_, site) => weight[Math.min(start[site] + 1, start[site + 1] - 1)]);
  return ((sumOf(near) / siteCount) * (rates[0] + rates[rates.length - 1])) / 2 || 1;
}
