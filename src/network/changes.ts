// The changes of a question, from a user's names to arrays of keys. Nothing below this file sees a name.

import type { EdgeChanges } from '../core/base/changes.js';
import { isChanged, NO_CHANGES, pricesByEdge } from '../core/base/changes.js';
import { checkWeight } from '../core/base/graph.js';
import type { Stretches } from '../core/base/stretches.js';
import { piecesIn } from '../core/base/stretches.js';
import { listed, wrongType } from './arguments.js';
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
}

export const CHANGE_OPTIONS = ['require', 'forbid', 'price'] as const;

/** By the keys of `Edges`: the pieces of lines, and not their stretches. */
export function resolveChanges({ require, forbid, price }: ChangeOptions, edges: Edges): EdgeChanges {
  if (require === undefined && forbid === undefined && price === undefined) return NO_CHANGES;
  const prices = resolvePrices(price, edges);
  const [forbidden, required] = [new Set<number>(), new Set<number>()];
  for (const name of listed('forbid', forbid))
    for (const way of edges.find(name)) for (const edge of way) forbidden.add(edge);
  const priceOf = (way: number[]) => way.reduce((sum, edge) => sum + (prices.get(edge) ?? edges.link(edge).weight), 0);
  for (const name of listed('require', require)) {
    for (const edge of edges.find(name).reduce((best, other) => (priceOf(other) < priceOf(best) ? other : best))) {
      if (forbidden.has(edge)) throw edges.conflictOn(edge, 'is both required and forbidden');
      required.add(edge);
    }
  }
  return {
    required: [...required],
    forbidden: [...forbidden],
    repriced: [...prices.keys()],
    prices: [...prices.values()],
  };
}

function resolvePrices(entries: Iterable<Price> | undefined, edges: Edges): Map<number, number> {
  const prices = new Map<number, number>();
  for (const entry of listed('price', entries)) {
    if (!Array.isArray(entry)) throw wrongType('An entry of price', entry);
    const price = entry.at(-1) as number;
    checkWeight('A price', price);
    for (const way of edges.find((entry.length === 2 ? entry[0] : entry.slice(0, -1)) as EdgeName)) {
      const before = way.reduce((sum, edge) => sum + edges.link(edge).weight, 0);
      for (const edge of way) {
        // The price of a line is shared among its pieces as its weight is.
        const share = price * (before > 0 ? edges.link(edge).weight / before : 1 / way.length);
        if ((prices.get(edge) ?? share) !== share) throw edges.conflictOn(edge, 'is given two prices');
        prices.set(edge, share);
      }
    }
  }
  return prices;
}

/** The same changes to whole stretches, which are built or not. */
export function onStretches(pieces: EdgeChanges, stretches: Stretches | undefined, edges: Edges): EdgeChanges {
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
    piecesIn(stretches, stretch).reduce((sum, piece) => sum + (prices.get(piece) ?? edges.listed.weight[piece]), 0);
  return {
    required: [...wholesOf(pieces.required)],
    forbidden: [...forbidden],
    repriced,
    prices: repriced.map(priceOf),
  };
}
