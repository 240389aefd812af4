// A question about streets in the engine's terms, and a set of edges as its answer.

import { flagsAt, gatherWeights, identity, whereSet } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { weightsAfter } from '../../core/base/changes.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { ExactSum, sumOf } from '../../core/base/exact.js';
import { checkWeight, degreesOf, NONE, otherEnd } from '../../core/base/graph.js';
import type { StreetProblem } from '../../core/streets/problem.js';
import { distancesFromSources, evaluate, REACH_SLACK } from '../../core/streets/problem.js';
import { Tariff } from '../../core/streets/tariff.js';
import { quote } from '../../text/phrases.js';
import { checkSwitch } from '../arguments.js';
import { textOf } from '../attributes.js';
import type { EdgeView } from '../view.js';
import { amountsIn } from './amounts.js';
import type { Cable, CableOptions } from './cable-options.js';
import { cableSpec } from './cable-options.js';
import type { Design, PlanQuestion } from './kind.js';
import type { PricingOptions } from './pricing.js';
import { lengthsOfPieces } from './pricing.js';

export interface StreetOptions
  extends Pick<CableOptions, 'capacity' | 'demand' | 'cables' | 'feeders'>,
    Pick<PricingOptions, 'dig'> {
  /** An edge may hold several cables: the cheapest set that carries its load. */
  readonly share?: boolean;
  /** No site is farther than this from its source, by length along the plan. */
  readonly reach?: number;
  /** The attribute that has what each site is worth. A site that is no terminal may then be left out. */
  readonly prize?: string;
}

export interface StreetModel {
  /** With no cables and no reach, a plan is a prize-collecting Steiner tree. */
  readonly isPrizesAlone: boolean;
  /** The ticks in a unit of demand. */
  readonly scale: number;
  /** As in `PlanProblem`. */
  readonly maxRate: number;
  readonly rules: StreetOptions;
  readonly question: PlanQuestion;
  /** In the order of the tariff's types. Absent if cables cost nothing. */
  readonly cables: readonly Cable[] | undefined;
  under(changes: EdgeChanges): { problem: StreetProblem; isServable: Uint8Array; cutOff: Int32Array };
}

/** With cables, a weight that is the length is no digging as well. */
export function hasNoDigging({ dig, cables, share }: StreetOptions, edges: EdgeView): boolean {
  return dig === undefined && (cables !== undefined || share === true) && edges.lengths() === undefined;
}

/** The sites of --sites, or else all nodes but the bends of lines. */
export function allSites({ network: { nodes, edges }, edges: buildable }: PlanQuestion): Uint8Array {
  const site = edges.spurCount > 0 ? nodes.attributes.get('site') : undefined;
  return new Uint8Array(nodes.count).map(
    (_, node) => +(site ? textOf(site(node)) === 'true' : !buildable.isBend(node)),
  );
}

export function streetModel(rules: StreetOptions, question: PlanQuestion): StreetModel {
  const { network, edges, sources, terminals } = question;
  const { nodes } = network;
  const { share = false, reach = Infinity } = rules;
  const hasCables = (rules.capacity ?? rules.cables) !== undefined;
  const invalid = (message: string) => new SpanwiseError('invalid-argument', message);
  if (network.isPoints)
    throw invalid(
      `--${['share', 'reach', 'prize'].find((name) => name in rules)} is for plans along edges, and this file has only points. Give it edges.`,
    );
  if (checkSwitch('share', share) && !hasCables)
    throw invalid('--share lets cables share an edge. Add --cables or --capacity, or drop it.');
  if (!hasCables && (rules.demand ?? rules.feeders) !== undefined)
    throw invalid(
      `--${rules.demand === undefined ? 'feeders' : 'demand'} is a rule for cables. Add --capacity or --cables, or drop it.`,
    );
  if (reach !== Infinity) checkWeight('The reach', reach);
  if (reach !== Infinity && sources.length === 0)
    throw invalid('--reach is measured from a source. Name those with --sources.');

  const isSource = flagsAt(nodes.count, sources);
  const nameOf = (node: number) => quote(nodes.uniqueName(node));
  const prize =
    rules.prize === undefined
      ? new Float64Array(nodes.count)
      : amountsIn(nodes.attributes, rules.prize, nodes.count, {
          owners: 'nodes',
          purpose: '--prize',
          nameOf,
          isWanted: (node) => !isSource[node],
          blank: 0,
        });
  const named = terminals
    ? flagsAt(nodes.count, terminals)
    : rules.prize === undefined
      ? allSites(question)
      : new Uint8Array(nodes.count);
  const isTerminal = named.map((flag, node) => flag & ~isSource[node]);
  const isSite = isTerminal.map((flag, node) => flag | +(prize[node] > 0));
  const spec = hasCables ? cableSpec(rules, network, isSite, sources, share) : undefined;
  const { demand = new Float64Array(nodes.count), capacities = [1], scale = 1, feeders = Infinity } = spec?.rules ?? {};
  const cables = spec?.cables ?? (share ? [{ name: 'cable', capacity: rules.capacity as number, cost: 1 }] : undefined);
  const tariff = new Tariff(
    { capacities, rates: cables?.map(({ cost }) => cost) ?? [0], isShared: share },
    sumOf(demand),
  );
  const [graph, lengths, isDug] = [
    edges.graph(),
    edges.summed(lengthsOfPieces(network.edges)),
    !hasNoDigging(rules, network.edges),
  ];
  const degree = degreesOf(graph);
  const { spurCount, listed: pieces } = network.edges;
  const spurs = Array.from({ length: spurCount }, (_, i) => pieces.from.length - 1 - i);
  const sourceSpurs = spurs
    .filter(
      (spur) => hasCables && isSource[pieces.to[spur]] && degree[pieces.to[spur]] === 1 && !isSource[pieces.from[spur]],
    )
    .map((spur) => edges.wholeOf(spur));
  return {
    isPrizesAlone: !hasCables && reach === Infinity,
    scale,
    maxRate: isDug ? 1 : tariff.rate(sumOf(demand)),
    rules,
    question,
    cables,
    under(changes) {
      const changed = weightsAfter(graph.weight, changes);
      const [weight, length] = isDug
        ? [changed, lengths]
        : [
            changed.map((own) => (own < Infinity ? 0 : own)),
            changed.map((own, edge) => (own < Infinity ? own : lengths[edge])),
          ];
      const whole = {
        graph: { ...graph, weight },
        length,
        required: changes.required,
        sources,
        demand,
        prize,
        isTerminal,
        tariff,
        isShared: share,
        reach,
        feeders,
        sourceSpurs,
      };
      const isServable =
        sources.length > 0
          ? Uint8Array.from(
              distancesFromSources(whole),
              (distance) => +(distance <= reach * REACH_SLACK && distance < Infinity),
            )
          : mainPart(whole);
      const cutOff = whereSet(isSite).filter((node) => !isServable[node]);
      return {
        problem: { ...whole, isTerminal: isTerminal.map((flag, node) => flag & isServable[node]) },
        isServable,
        cutOff,
      };
    },
  };
}

/** With no source: the part that has the most terminals, or everything if there are none. */
function mainPart({ graph: { nodeCount, from, to, weight }, isTerminal }: StreetProblem): Uint8Array {
  const [parts, counts] = [new DisjointSets(nodeCount), new Int32Array(nodeCount)];
  for (let edge = 0; edge < from.length; edge++) if (weight[edge] < Infinity) parts.join(from[edge], to[edge]);
  for (const node of whereSet(isTerminal)) counts[parts.find(node)]++;
  const main = counts.reduce((best, count, part) => (count > counts[best] ? part : best), 0);
  return new Uint8Array(nodeCount).map((_, node) => +(counts[main] === 0 || parts.find(node) === main));
}

/** With no source, `root` is a node that the plan has even if it has no edges. */
export function streetDesign(
  model: StreetModel,
  problem: StreetProblem,
  edges: ArrayLike<number>,
  root = NONE,
): Design {
  const { rules, question, cables, scale } = model;
  const { graph, length, prize, tariff, sources } = problem;
  const { order, up, load, distance, loadsAbove, digging, cabling } = evaluate(problem, edges);
  const isServed = flagsAt(graph.nodeCount, order, root === NONE ? [] : [root]);
  const leftOut = identity(graph.nodeCount).filter((node) => prize[node] > 0 && !isServed[node]);
  const forgone = new ExactSum(gatherWeights(prize, leftOut)).value;
  const farEnd = (edge: number) => (up[graph.to[edge]] === edge ? graph.to : graph.from)[edge];
  const loadsOn = (edge: number) => (up[farEnd(edge)] === edge ? loadsAbove(farEnd(edge)) : [0]);
  const countsOn = (edge: number) =>
    loadsOn(edge)
      .map((some) => tariff.counts(some))
      .reduce((sum, more) => sum.map((count, type) => count + more[type]));
  const lengths = (cables ?? []).map(() => new ExactSum());
  for (const edge of cables ? Array.from(edges) : [])
    for (const [type, count] of countsOn(edge).entries()) lengths[type].add(count * length[edge]);
  const materials = (cables ?? []).map(({ name, cost }, type) => ({
    name,
    length: lengths[type].value,
    cost: cost * lengths[type].value,
  }));
  const hasLoads = (rules.capacity ?? rules.cables) !== undefined;
  const isGate = (node: number) => {
    const parent = otherEnd(graph, up[node], node);
    return problem.sourceSpurs.includes(up[parent]) || (up[parent] === NONE && !problem.sourceSpurs.includes(up[node]));
  };
  const gate = identity(graph.nodeCount);
  for (const node of order) if (up[node] !== NONE && !isGate(node)) gate[node] = gate[otherEnd(graph, up[node], node)];
  const sourceOf = (node: number) => {
    const parent = otherEnd(graph, up[node], node);
    return up[parent] === NONE ? parent : otherEnd(graph, up[parent], parent);
  };
  const pieceLengths = lengthsOfPieces(question.network.edges);
  return {
    cost: digging + cabling + forgone,
    edges,
    bill: {
      cost: digging + cabling,
      digging,
      cabling,
      materials: materials.filter((material) => material.length > 0),
      isMoney: rules.dig !== undefined || cables !== undefined,
      ...(rules.prize !== undefined && { forgone, leftOut }),
    },
    layout:
      hasLoads && sources.length > 0
        ? {
            gates: Array.from(edges, (edge) => gate[farEnd(edge)]),
            feeders: Array.from(
              order.filter((node) => up[node] !== NONE && isGate(node)),
              (node) => ({ from: sourceOf(node), to: node, weight: length[up[node]], load: load[node] / scale }),
            ),
            cables,
            obstacles: [],
          }
        : undefined,
    details(place, piece) {
      const edge = edges[place];
      const [node, pieces] = [farEnd(edge), Array.from(question.edges.piecesOf([edge]))];
      const whole = sumOf(gatherWeights(pieceLengths, pieces));
      const shareOf = (some: number[]) =>
        piece === undefined || whole === 0
          ? 1 / (piece === undefined ? 1 : pieces.length)
          : sumOf(gatherWeights(pieceLengths, some)) / whole;
      const beyond =
        piece === undefined || whole === 0
          ? 0
          : shareOf(pieces.filter((other) => (node === graph.to[edge] ? other > piece : other < piece)));
      const used = (cables ?? [])
        .map(({ name }, type) => ({ name, count: countsOn(edge)[type] }))
        .filter(({ count }) => count > 0);
      const isSeveral = rules.share || loadsOn(edge).length > 1;
      return {
        ...(rules.dig !== undefined && {
          weight: sumOf(gatherWeights(question.network.edges.listed.weight, piece === undefined ? pieces : [piece])),
        }),
        length: length[edge] * shareOf([piece ?? NONE]),
        digging: graph.weight[edge] * shareOf([piece ?? NONE]),
        ...(hasLoads && { load: (up[node] === edge ? load[node] : 0) / scale }),
        ...(cables && { cable: used.map(({ name, count }) => (count > 1 ? `${count} × ${name}` : name)).join(' + ') }),
        ...(cables && isSeveral && { cables: used }),
        ...(rules.reach !== undefined && { reach: distance[node] - beyond * length[edge] }),
      };
    },
  };
}
