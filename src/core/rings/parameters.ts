/**
 * The tuning of the search for rings. Amounts of work are in the units of `WorkCounter`. Temperatures and penalties are
 * in typical links: the mean cost of a site's second shortest edge.
 */
export const RING_PARAMETERS = {
  /** For h hundred sites it is `usual` times the least of h to each of the `exponents`, plus `base`. */
  budget: { usual: 4.5e8, exponents: [1.6, 0.8], base: 3e6 },
  rounds: {
    /** The shares of the budget for the first round, which is there to give a layout soon, and for each later one. */
    firstShare: 0.01,
    share: 0.1,
    /** A what-if's first round has this share, and each next one twice that, up to `share`. */
    repairShare: 0.004,
    /** By round: what the estimated way of a feeder round a link is multiplied by. */
    detourFactors: [30, 30, 2, 30, 1.2, 4],
  },
  annealing: {
    /** A round cools geometrically in so many steps. The best rings are routed after every `routingInterval`. */
    steps: 40,
    routingInterval: 5,
    temperatures: { hot: 0.8, repair: 0.15, cold: 0.02 },
  },
  /** For two cables that cross, and on top of the detour for a feeder that crosses a link. */
  penalties: {
    crossing: 2,
    detour: 0.01,
    /** From this detour factor on, a round wants no crossing: the penalties then rise after a step that ends with one, and else fall. */
    strictFactor: 30,
    increase: 1.4,
    decrease: 0.8,
    /** Rings that cost this much more than was estimated put a surcharge on their crossed feeders. */
    surprise: 0.1,
  },
  ruin: {
    /** About so many sites are removed, in strings of at most `maxString`. */
    meanRemoved: 10,
    maxString: 10,
    /** The share of strings that keep a run in their middle. */
    splitShare: 0.5,
    /** The chance that an insertion overlooks a place, and that a site opens a new ring though it need not. */
    blinkRate: 0.01,
    openRate: 0.02,
  },
};

export type RingParameters = typeof RING_PARAMETERS;
