import { checkOptions } from '../core/base/checks.js';
import { SpanwiseError } from '../core/base/errors.js';
import { isLess } from '../core/base/exact.js';
import type { Link } from '../core/base/graph.js';
import { TourIndex } from '../core/tours/tour.js';
import type { Legs } from '../core/tours/tour-legs.js';
import { lazy } from '../lazy/value.js';
import { counted } from '../text/phrases.js';
import type { Edge } from './names.js';
import { finiteOrNull, Route } from './route.js';
import type { Routing } from './routing.js';

export interface TourOptions {
  /** How many legs must cross the link. The default is the cheapest number; of equals, the least. */
  readonly uses?: number;
  /** The first and the last stop of a stretch, counted from 0. The default is the whole tour. */
  readonly between?: readonly [number, number];
}

export interface Leg {
  readonly from: string;
  readonly to: string;
  readonly cost: number;
  readonly usesLink: boolean;
  /** The edges travelled, among them the link, whose id is `link`. Found when first read. */
  readonly edges: readonly Edge[];
}

export interface TourPlan {
  /** Null if there is no way with this many uses. */
  readonly cost: number | null;
  readonly uses: number;
  /** The cost for every number of uses, from 0. Found when first read, as are the legs. */
  readonly costs: readonly (number | null)[];
  /** Empty if there is no way. */
  readonly legs: readonly Leg[];
}

/** Stops and one extra link, indexed for questions about any stretch. */
export class Tour {
  readonly #routing: Routing;
  readonly #stops: Int32Array;
  readonly #link: Link;
  readonly #legs: Legs;
  readonly #index: TourIndex;

  /** @internal */
  constructor(routing: Routing, stops: Int32Array, link: Link) {
    if (stops.length < 2) throw new SpanwiseError('invalid-argument', 'A tour needs at least two stops.', stops.length);
    this.#routing = routing;
    this.#stops = stops;
    this.#link = link;
    this.#legs = routing.router.legs(stops, link);
    this.#index = new TourIndex(this.#legs);
  }

  /** O(log m) for m legs if `uses` is given, else O(the stretch). */
  plan(options: TourOptions = {}): TourPlan {
    checkOptions(options, ['uses', 'between']);
    const { uses: wanted, between = [0, this.#index.legCount] } = options;
    const [first, last] = between;
    this.#check(first, last, wanted ?? 0);
    const costs = lazy(() => this.#index.costByUses(first, last));
    const uses = wanted ?? costs().reduce((best, cost, count) => (isLess(cost, costs()[best]) ? count : best), 0);
    const cost = wanted === undefined ? costs()[uses] : this.#index.cost(first, last, uses);
    const costList = lazy(() => Array.from(costs(), finiteOrNull));
    const legs = lazy(() => this.#listLegs(first, last, uses));
    return {
      cost: finiteOrNull(cost),
      uses,
      get costs() {
        return costList();
      },
      get legs() {
        return legs();
      },
    };
  }

  #check(first: number, last: number, uses: number): void {
    const { legCount } = this.#index;
    if (![first, last].every(Number.isInteger) || first < 0 || first > last || last > legCount) {
      const message = `There is no stretch ${first}..${last}: give two stops from 0 to ${legCount}, the earlier first.`;
      throw new SpanwiseError('invalid-argument', message, [first, last]);
    }
    if (!Number.isInteger(uses) || uses < 0 || uses > last - first) {
      const message = `The link cannot be used ${uses} times in ${counted(last - first, 'leg')}: use 0 to ${last - first}.`;
      throw new SpanwiseError('invalid-argument', message, uses);
    }
  }

  #listLegs(first: number, last: number, uses: number): Leg[] {
    const linkedLegs = this.#index.linkedLegs(first, last, uses);
    const linked = new Set(linkedLegs);
    return linkedLegs
      ? Array.from({ length: last - first }, (_, i) => this.#leg(first + i, linked.has(first + i)))
      : [];
  }

  #leg(leg: number, usesLink: boolean): Leg {
    const [start, end] = [this.#stops[leg], this.#stops[leg + 1]];
    const edges = lazy(() => (usesLink ? this.#overLink(start, end) : new Route(this.#routing, start, end).edges));
    return {
      from: this.#routing.naming.nodes.id(start),
      to: this.#routing.naming.nodes.id(end),
      cost: (usesLink ? this.#legs.linked : this.#legs.direct)[leg],
      usesLink,
      get edges() {
        return edges();
      },
    };
  }

  #overLink(start: number, end: number): Edge[] {
    const { from, to, weight } = this.#link;
    const via = (entry: number, exit: number) => [
      new Route(this.#routing, start, entry),
      new Route(this.#routing, exit, end),
    ];
    const length = (routes: Route[]) => (routes[0].cost ?? Infinity) + (routes[1].cost ?? Infinity);
    const [forward, backward] = [via(from, to), via(to, from)];
    const [before, after] = !this.#routing.directions && length(backward) < length(forward) ? backward : forward;
    return [...before.edges, { id: 'link', from: before.to, to: after.from, weight }, ...after.edges];
  }
}
