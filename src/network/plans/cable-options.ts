// What a question about cables says, checked and in the engine's terms.

import { SpanwiseError } from '../../core/base/errors.js';
import { checkWeight, isWeight } from '../../core/base/graph.js';
import { inTicks } from '../../core/capacitated/feasibility.js';
import type { CapacitatedProblem } from '../../core/capacitated/problem.js';
import { quote } from '../../text/phrases.js';
import { checkSwitch, listed, wrongType } from '../arguments.js';
import type { Obstacle } from '../courses.js';
import { partsOfObstacle } from '../courses.js';
import type { Line } from '../geometry.js';
import type { NetworkView, NodeView } from '../view.js';
import { amountsIn } from './amounts.js';

export interface Cable {
  readonly name: string;
  readonly capacity: number;
  /** For a unit of length. */
  readonly cost: number;
}

export interface CableOptions {
  /** No cable carries more sites than this, or more units of `demand`. It needs `sources`. */
  readonly capacity?: number;
  /** The attribute that has each site's demand. Without it, each has 1. */
  readonly demand?: string;
  /** Each edge gets the cheapest that carries its load, and the plan's cost is money. */
  readonly cables?: Iterable<Cable>;
  /** The most cables at each source. */
  readonly feeders?: number;
  /** No branching outside a source. */
  readonly radial?: boolean;
  /** Between points: outlines that cables stay out of, each a list of `[x, y]` in the network's coordinates. */
  readonly obstacles?: Iterable<Obstacle>;
  /** Between points: how far cables keep from sites where they do not end. The default is a hundredth of the usual spacing. */
  readonly clearance?: number;
}

export const CABLE_OPTIONS = ['capacity', 'demand', 'cables', 'feeders', 'radial', 'obstacles', 'clearance'] as const;

export interface CableSpec {
  readonly rules: Omit<CapacitatedProblem, 'sources' | 'terminals' | 'changes'>;
  /** In the order of the rules. Absent if no table was given. */
  readonly cables: readonly Cable[] | undefined;
  readonly obstacles: readonly Line[];
  readonly clearance: number | undefined;
}

/** `isServed` says which nodes have a demand. */
export function cableSpec(
  options: CableOptions,
  { nodes, geometry, isPoints }: NetworkView,
  isServed: Uint8Array,
  sources: Int32Array,
  isShared = false,
): CableSpec {
  const { capacity, feeders = Infinity, radial = false, clearance } = options;
  const invalid = (message: string, value?: unknown) => new SpanwiseError('invalid-argument', message, value);
  if (capacity === undefined && options.cables === undefined)
    throw invalid(`--${Object.keys(options)[0]} is a rule for cables. Add --capacity or --cables, or drop it.`);
  if (sources.length === 0) throw invalid('Cables with a capacity lead to sources. Name them with --sources.');
  checkSwitch('radial', radial);
  if (!isPoints && (clearance !== undefined || options.obstacles !== undefined))
    throw invalid('Obstacles and a clearance are for points. In a file with edges, forbid those that cannot be built.');
  if (capacity !== undefined && !(isWeight(capacity) && capacity > 0))
    throw wrongType('The capacity', capacity, 'a number above 0');
  if (feeders !== Infinity && !(Number.isInteger(feeders) && feeders > 0))
    throw wrongType('The number of feeders', feeders, 'a whole number above 0');
  if (clearance !== undefined) checkWeight('The clearance', clearance);
  const offered = options.cables === undefined ? undefined : [...listed('cables', options.cables)];
  for (const cable of offered ?? []) {
    if (typeof cable?.name !== 'string' || !(isWeight(cable.capacity) && cable.capacity > 0) || !isWeight(cable.cost))
      throw wrongType('A cable', cable, '{ name, capacity, cost } with a capacity above 0');
  }
  if (offered?.length === 0) throw invalid('The table of cables is empty. Add a row.');
  // Unless cables share an edge, a type is of use only if all that carry more are dearer.
  const kinds = (offered ?? [{ name: '', capacity: Infinity, cost: 1 }])
    .map((cable) => ({ ...cable, capacity: Math.min(cable.capacity, capacity ?? Infinity) }))
    .sort((a, b) => a.cost - b.cost || b.capacity - a.capacity);
  const useful = isShared
    ? kinds.sort((a, b) => a.capacity - b.capacity)
    : kinds.filter((cable, i) => kinds.slice(0, i).every((cheaper) => cheaper.capacity < cable.capacity));

  const amounts = demandsOf(options.demand, nodes, isServed);
  const obstacles = [
    ...(geometry.obstacles ?? []),
    ...Array.from(listed('obstacles', options.obstacles), ringsOf).flat(),
  ];
  const isRing = (ring: Line) =>
    Array.isArray(ring) && ring.length >= 3 && ring.every((point) => Number.isFinite(point?.[0] + point?.[1]));
  for (const ring of obstacles)
    if (!isRing(ring)) throw wrongType('An obstacle', ring, 'a list of three or more [x, y]');
  return {
    rules: {
      ...inTicks(
        amounts,
        useful.map((cable) => cable.capacity),
        (node) => quote(nodes.uniqueName(node)),
        isShared,
      ),
      rates: useful.map(({ cost }) => cost),
      feeders,
      isRadial: radial,
    },
    cables: offered && useful,
    obstacles,
    clearance,
  };
}

function demandsOf(attribute: string | undefined, nodes: NodeView, isServed: Uint8Array): Float64Array {
  if (attribute === undefined) return Float64Array.from(isServed);
  const nameOf = (node: number) => quote(nodes.uniqueName(node));
  return amountsIn(nodes.attributes, attribute, nodes.count, {
    owners: 'nodes',
    purpose: 'their demand',
    nameOf,
    isWanted: (node) => isServed[node] === 1,
  });
}

/** For cables, a polygon's holes count as part of it. */
function ringsOf(obstacle: Obstacle): Line[] {
  if (Array.isArray(obstacle)) return [obstacle];
  return partsOfObstacle(obstacle).map(({ lines, isArea }) => {
    if (isArea) return lines[0];
    throw new SpanwiseError(
      'invalid-argument',
      'Between points, only polygons are obstacles. Give the line a width.',
      obstacle,
    );
  });
}
