// What each edge costs to open, before any change: its digging, unless it is built already.

import { flagsAt } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { sumOf } from '../../core/base/exact.js';
import { checkWeight } from '../../core/base/graph.js';
import { quote } from '../../text/phrases.js';
import { listed } from '../arguments.js';
import type { Edges } from '../edges.js';
import type { EdgeName } from '../names.js';
import { builtTwin } from '../twins.js';
import type { EdgeView } from '../view.js';
import { amountsIn } from './amounts.js';

export interface PricingOptions {
  /** The price of opening a unit of length, or the attribute that has such prices. */
  readonly dig?: number | string;
  /** These edges exist, and cost no digging. */
  readonly built?: Iterable<EdgeName>;
}

export interface Pricing {
  /** The same for the same options. */
  readonly serial: string;
  /** By piece. */
  readonly digging: Float64Array;
  readonly isBuilt: Uint8Array;
}

/** Undefined if that is just the weight. */
export function pricingOf({ dig, built }: PricingOptions, edges: Edges): Pricing | undefined {
  if (dig === undefined && built === undefined) return undefined;
  if (edges.space)
    throw new SpanwiseError(
      'invalid-argument',
      `--${dig === undefined ? 'built' : 'dig'} is for a file with edges. Between points, set a pair’s cost with --price A,B,COST.`,
    );
  const { weight } = edges.listed;
  const pieces = Array.from(listed('built', built), (name) => edges.find(name).flat()).flat();
  const isBuilt = flagsAt(
    weight.length,
    pieces,
    pieces.map((edge) => builtTwin(edges.listed, edges.twins(), edge)),
  );
  const rateOf = dig === undefined ? undefined : ratesOf(dig, edges);
  const length = rateOf ? lengthsOfPieces(edges) : weight;
  return {
    serial: JSON.stringify([dig, pieces]),
    isBuilt,
    digging: Float64Array.from(length, (own, edge) => (isBuilt[edge] ? 0 : own * (rateOf?.(edge) ?? 1))),
  };
}

export function lengthsOfPieces(edges: EdgeView): ArrayLike<number> {
  return edges.lengths()?.weight ?? edges.listed.weight;
}

/** A spur has the price of the street that it joins. */
function ratesOf(dig: number | string, edges: EdgeView): (edge: number) => number {
  const { attributes, listed: graph, spurCount } = edges;
  if (typeof dig !== 'string') {
    checkWeight('The price of digging', dig);
    return () => dig;
  }
  const count = graph.from.length - spurCount;
  const rates = amountsIn(attributes, dig, count, {
    owners: 'edges',
    purpose: '--dig',
    nameOf: (edge) => `the edge ${quote(edges.describe(edge).id)}`,
  });
  const atNode = new Float64Array(graph.nodeCount).fill(sumOf(rates) / count);
  for (let edge = count - 1; edge >= 0; edge--) atNode[graph.from[edge]] = atNode[graph.to[edge]] = rates[edge];
  return (edge) => (edge < count ? rates[edge] : atNode[graph.from[edge]]);
}
