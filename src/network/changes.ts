// The changes of a question, from a user's names to arrays of keys. Nothing below this file sees a name.

import type { EdgeChanges } from '../core/base/changes.js';
import { isChanged, NO_CHANGES, pricesByEdge } from '../core/base/changes.js';
import { SpanwiseError } from '../core/base/errors.js';
import { checkWeight } from '../core/base/graph.js';
import type { Stretches } from '../core/base/stretches.js';
import { piecesIn } from '../core/base/stretches.js';
import { quote } from '../text/phrases.js';
import { listed, wrongType } from './arguments.js';
import type { Obstacle } from './courses.js';
import type { Edges } from './edges.js';
import type { EdgeName, Name } from './names.js';

export type Price = readonly [Name, Name, number] | readonly [EdgeName, number];

export interface ChangeOptions {
  /** Edges that must be built. Two ends mean the cheapest edge between them. */
  readonly require?: Iterable<EdgeName>;
  /** Edges that cannot be built. Two ends mean all edges between them, here and in `price`. */
  readonly forbid?: Iterable<EdgeName>;
  /** New prices, each as `[from, to, price]` or `[edge, price]`. */
  readonly price?: Iterable<Price>;
  /** Each as `[edges, factor]`: these weights are multiplied. Factors on one edge multiply, and so does its new price. */
  readonly factor?: Iterable<Price>;
}

export const CHANGE_OPTIONS = ['require', 'forbid', 'price', 'factor'] as const;

/** The changes of a question about routes may also differ by direction. */
export interface ResolvedChanges extends EdgeChanges {
  /** By edge, for those that have no price: what its weight was multiplied by. */
  readonly factors?: ReadonlyMap<number, number>;
}

/**
 * By the keys of `Edges`: the pieces of lines, and not their stretches. `roadOf` gives the edges that a change to one
 * goes to, where a street is stored once each way.
 */
export function resolveChanges(
  { require, forbid, price, factor, obstacles }: ChangeOptions & { readonly obstacles?: Iterable<Obstacle> },
  edges: Edges,
  roadOf: (edge: number) => readonly number[],
  weightOf = (edge: number) => edges.link(edge).weight,
): ResolvedChanges {
  if (
    require === undefined &&
    forbid === undefined &&
    price === undefined &&
    factor === undefined &&
    obstacles === undefined
  )
    return NO_CHANGES;
  const find = (name: EdgeName) => edges.find(name).map((way) => way.flatMap(roadOf));
  const prices = resolvePrices(price, edges, roadOf);
  const factors = new Map<number, number>();
  for (const entry of listed('factor', factor)) {
    if (!Array.isArray(entry) || entry.length < 2) throw wrongType('An entry of factor', entry, '[edges, factor]');
    const by = entry.at(-1) as number;
    checkWeight('A factor', by);
    for (const edge of new Set(find(nameIn(entry)).flat())) factors.set(edge, by * (factors.get(edge) ?? 1));
  }
  for (const [edge, by] of factors) {
    if (prices.has(edge)) factors.delete(edge);
    prices.set(edge, by * (prices.get(edge) ?? weightOf(edge)));
    checkWeight('A weight times its factor', prices.get(edge) as number);
  }
  const forbidden = new Set(obstacles && edges.courses().touching(listed('obstacles', obstacles)).flatMap(roadOf));
  for (const name of listed('forbid', forbid))
    for (const way of find(name)) for (const edge of way) forbidden.add(edge);
  const required = new Set<number>();
  const priceOf = (way: number[]) => way.reduce((sum, edge) => sum + (prices.get(edge) ?? weightOf(edge)), 0);
  for (const name of listed('require', require)) {
    for (const edge of find(name).reduce((best, other) => (priceOf(other) < priceOf(best) ? other : best))) {
      if (forbidden.has(edge)) throw edges.conflictOn(edge, 'is both required and forbidden');
      required.add(edge);
    }
  }
  return {
    required: [...required],
    forbidden: [...forbidden],
    repriced: [...prices.keys()],
    prices: [...prices.values()],
    factors,
  };
}

function nameIn(entry: readonly unknown[]): EdgeName {
  return (entry.length === 2 ? entry[0] : entry.slice(0, -1)) as EdgeName;
}

function resolvePrices(
  entries: Iterable<Price> | undefined,
  edges: Edges,
  roadOf: (edge: number) => readonly number[],
): Map<number, number> {
  const prices = new Map<number, number>();
  for (const entry of listed('price', entries)) {
    if (!Array.isArray(entry)) throw wrongType('An entry of price', entry);
    const price = entry.at(-1) as number;
    checkWeight('A price', price);
    if (edges.setOf(nameIn(entry)))
      throw new SpanwiseError(
        'invalid-argument',
        `${quote(`${entry[0]}`)} is a set of edges, which takes no one price. Use --factor.`,
        entry[0],
      );
    for (const way of edges.find(nameIn(entry))) {
      const before = way.reduce((sum, edge) => sum + edges.link(edge).weight, 0);
      for (const edge of way) {
        // The price of a line is shared among its pieces as its weight is.
        const share = price * (before > 0 ? edges.link(edge).weight / before : 1 / way.length);
        for (const key of roadOf(edge)) {
          if ((prices.get(key) ?? share) !== share) throw edges.conflictOn(key, 'is given two prices');
          prices.set(key, share);
        }
      }
    }
  }
  return prices;
}

/** The same changes to whole stretches, which are built or not. */
export function onStretches(
  pieces: EdgeChanges,
  stretches: Stretches | undefined,
  edges: Edges,
  weightOf: (piece: number) => number,
): EdgeChanges {
  if (!stretches || !isChanged(pieces)) return pieces;
  const wholesOf = (some: readonly number[]) => new Set(some.map((piece) => stretches.stretchOf[piece]));
  const [forbidden, repriced, prices] = [
    wholesOf(pieces.forbidden),
    [...wholesOf(pieces.repriced)],
    pricesByEdge(pieces),
  ];
  const torn = pieces.required.find((piece) => forbidden.has(stretches.stretchOf[piece]));
  if (torn !== undefined) throw edges.conflictOn(torn, 'is required, but another piece of its stretch is forbidden');
  const priceOf = (stretch: number) =>
    piecesIn(stretches, stretch).reduce((sum, piece) => sum + (prices.get(piece) ?? weightOf(piece)), 0);
  return {
    required: [...wholesOf(pieces.required)],
    forbidden: [...forbidden],
    repriced,
    prices: repriced.map(priceOf),
  };
}
