/**
 * The tuning of the search for capacitated trees. Amounts of work are in the units of `WorkCounter`. Temperatures,
 * penalties and slacks are in typical links: the mean cost of a site's second shortest edge.
 */
export const CAPACITATED_PARAMETERS = {
  budget: {
    /** For h hundred sites it is `usual` times the least of h to each of the `exponents` and a line, plus `base`. */
    usual: 1.3e8,
    exponents: [1.6, 1.25],
    line: { start: 2.7, slope: 0.2 },
    base: 1e6,
    /** The share that the Steiner tree takes, where that is the first solution. */
    steinerShare: 1 / 20,
  },
  rounds: {
    /** The shares of the budget for the first round, which is there to give a layout soon, and for each later one. */
    firstShare: 0.015,
    share: 0.22,
    /** If routing makes the first take more than this, the second may never end, so the bound does not wait for it. */
    slowShare: 0.25,
    /** A what-if's first round has this share. Each of the next `growingRounds` has `growth` times more. */
    repair: { share: 0.004, growth: 1.5, growingRounds: 10 },
    /** So many of a what-if's rounds move only the sites round the change, and there are about so many of those. */
    local: { rounds: 3, sites: 60 },
    /** By round: what the estimated detours are multiplied by. */
    detourFactors: [1.5, 1.2, 1, 1.2, 2.5, 1.2],
    /** The same, once a round has given no layout. */
    cautiousDetourFactor: 20,
  },
  annealing: {
    /** A round cools geometrically in so many steps. The best forest is routed after every `routingInterval`. */
    steps: 40,
    routingInterval: 10,
    /** At the start of every other round, of the rest, and of a what-if's first; and after `coolingShare` of a round. */
    temperatures: { hot: 0.25, warm: 0.12, repair: 0.04, cold: 0.02 },
    coolingShare: 0.9,
    /** The penalties are adjusted after so many moves for each site, counting at most `maxBatchSites`. */
    movesPerSite: 20,
    maxBatchSites: 200,
    /** What a move may be expected to save in detours, before those are worked out. */
    detourSlack: 0.5,
  },
  penalties: {
    /** They rise and fall by these factors to keep this share of the solutions feasible. */
    targetFeasible: 0.2,
    increase: 1.03,
    decrease: 0.97,
    /** The range of the penalty for an overload of one typical demand. */
    min: 0.05,
    max: 1e4,
    /** A cable too many costs this many times that, and a crossing this many times a cable. */
    excessFactor: 3,
    crossingFactor: 3,
  },
  moves: {
    /** The share of moves that relocate one site, and with those the share that may start an ejection chain. */
    relocateShare: 0.1,
    chainShare: 0.3,
    /** The most ejections in a chain, and the sites of a feeder that are looked at for each. */
    maxEjections: 3,
    maxEjectionSites: 60,
    /** An ejection may use up this share of what the move is allowed to cost. */
    ejectionSlack: 0.2,
    /** What the rest of a chain may be expected to save: where cost is plain length, and where it depends on loads. */
    chainSlack: { plain: 0.6, loadDependent: 3 },
    /** From 0, for each of a site's edges alike, to 1, for a strong preference for the short ones. */
    shortEdgeBias: 0.65,
    /** A number below `range` is drawn. From `stay` on, each `step` of it cuts one edge nearer the source; from `toGate`, at the source. */
    cutDraw: { range: 16, stay: 6, step: 2, toGate: 13 },
  },
  decomposition: {
    /** A layout of more feeders than this anneals by subproblems: in half of the rounds, and past `maxWholeSites` in all. */
    minFeeders: 10,
    maxWholeSites: 300,
    /** A subproblem has at least so many sites and feeders. So many of a site's nearest make their feeders neighbours. */
    sites: 30,
    feeders: 5,
    neighbours: 5,
    /** Its work for each site, its steps of cooling, and its first temperature. */
    workPerSite: 7e4,
    steps: 10,
    temperature: 0.15,
    /** The layout is routed so many times a round, but with at least `annealingPerRouting` times that work in between. */
    routings: 4,
    annealingPerRouting: 8,
  },
  detours: {
    /** Passing another feeder too makes a detour longer than the way by its end, by this factor. */
    pastFeeder: 1.2,
    /** Weaving between trees costs this many times the sum of the detours round each. */
    weaving: 2,
    /** Once a routed feeder has a detour of over `threshold`, later estimates add a share of it, up to a share of its length. */
    surcharge: { threshold: 1 / 3, ofDetour: 1 / 2, ofLength: 1 / 4 },
  },
  candidates: {
    /** A site gets its `nearest`, the nearest in each of so many `cones`, and its nearest `sources`, of the `considered`. */
    nearest: 5,
    cones: 14,
    sources: 3,
    considered: 60,
    /** A site is hidden if the way through a nearer one is shorter than this times the direct way. */
    hiddenFactor: 1.01,
    /** An edge to another site is at most this many times as long as that to the nearest source. */
    maxToSource: 1.5,
    /** Up to so many sites every pair is a candidate, and up to so many the bound looks at every pair. */
    maxForAllPairs: 15,
    maxForFullBound: 700,
  },
  lagrangian: {
    /** It counts a capacity in up to this many units, and takes so many edges. */
    maxUnits: 64,
    maxEdges: 3e6,
    /** The most steps, and the most of the budget. */
    maxSteps: 1500,
    budgetShare: 1 / 10,
    /** If it comes within this share of the cost, capacity cuts are not tried. */
    enough: 0.04,
    /** The weight of the newest solution in the volume algorithm's running mean. */
    blend: 0.05,
    /** The step size grows after a gain in the mean's direction, and shrinks after so many failures. */
    stepSize: { first: 0.1, growth: 1.2, max: 2, decay: 0.66, failures: 6, min: 1e-4 },
  },
  capacityCuts: {
    /** It takes up to so many sites, and this share of the budget, but at least `minWork`. */
    maxSites: 400,
    budgetShare: 1 / 4,
    minWork: 2e7,
    /** It starts with each site's `nearest`, and takes further arcs, up to `maxArcs`, once they lower the bound by `maxLoss`. */
    nearest: 6,
    maxArcs: 6000,
    maxLoss: 0.01,
    /** They are priced after so many rounds. */
    pricingInterval: 4,
    /** A round grows sets from so many sites, and adds up to `maxCuts` of those that lack this much of a cable. */
    seeds: 90,
    maxCuts: 40,
    minViolation: 0.02,
  },
  partitioning: {
    /** The feeders are collected after so many moves for each site, and recombined with this share of the budget after each round. */
    movesPerSite: 2,
    share: 0.17,
    /** Such a search has shorter rounds, and this much work more. */
    roundShare: 0.07,
    moreWork: 8e7,
    /** By round: what the temperatures are multiplied by, since exchanging unequal demands takes more heat. */
    heats: [4, 4, 1, 10, 2],
    /** So many rounds of pricing choose the core that is branched on, with about so many feeders for each site. */
    pricings: 10,
    corePerSite: 3,
    /** After each, the multipliers take so many steps, from this size down. */
    steps: 80,
    stepSize: 1,
    /** Before each, so many trees are grown for each site, over the `nearest` of each, with noise of this share of a dual. */
    growthsPerSite: 15,
    nearest: 10,
    noise: 1,
  },
  /** Up to this many sites, the dynamic programme over sets is run at any effort. It takes a fifth of a second. */
  maxExactSites: 13,
};

export type CapacitatedParameters = typeof CAPACITATED_PARAMETERS;
