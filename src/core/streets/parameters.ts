/**
 * The tuning of the search for plans along streets. Amounts of work are in the units of `WorkCounter`. Temperatures and
 * penalties are in typical paths: the mean cost of the first plan's paths between two forks or sites.
 */
export const STREET_PARAMETERS = {
  budget: {
    /** For each node that is left after the reductions, up to `usual`. A large instance gets `perLargeNode` more for each. */
    perNode: 2.5e6,
    usual: 1.15e8,
    perLargeNode: 2.2e4,
    /** Of a large map round few sites, only so many nodes count for each site. */
    nodesPerSite: 3,
    /** An instance of fewer nodes than this gets less, by the square of its size. */
    smallNodes: 15,
    /** The share that each Steiner tree takes, of which the first plan is one. */
    steinerShare: 1 / 60,
  },
  rounds: {
    /** A round has this much work for each node, up to a share of the budget. The first has `firstShare` of that. */
    workPerNode: 8e4,
    maxShare: 0.4,
    firstShare: 0.1,
    /** A what-if's first round moves about so many nodes round the changes, with this much work for each. */
    local: { nodes: 60, workPerNode: 1.5e4 },
    /** Each later round of a what-if has this share of a usual one's work, and the next twice that. */
    repairShare: 0.1,
  },
  annealing: {
    /** A round cools geometrically in so many steps, from one of the `temperatures` in turn down to `cold`. */
    steps: 30,
    temperatures: [0.3, 0.7, 0.45, 1.2],
    cold: 0.03,
  },
  moves: {
    /** The share of moves that cut several subtrees near each other, and the most that they cut. */
    ruinShare: 0.3,
    maxRuined: 4,
    /** The steps of the random walk from one of those to the next. */
    walkSteps: 3,
    /** The share of moves that may not rejoin a subtree by the edge that was cut. */
    tabuShare: 0.8,
    /** A subtree may be rejoined from so many of its nodes. */
    maxExits: 200,
    /** After one site is added for its prize, up to so many near it are tried. */
    maxAdded: 8,
  },
  penalties: {
    /** For an overload of one mean demand, a feeder too many, or a mean edge's length past the reach. */
    first: 2,
    min: 0.2,
    max: 1e6,
    /** After each step they rise if the plan breaks a rule, and else fall. */
    increase: 2,
    decrease: 0.8,
  },
  lagrangian: {
    /** It has a multiplier for each pair of a site and a node, and takes up to so many pairs of a site and an arc. */
    maxPairs: 1.2e6,
    /** Its share of each round's work. */
    share: 0.55,
    /** The weight of the newest solution in the volume algorithm's running mean. */
    blend: 0.04,
    /** The step size grows after a gain, and shrinks after so many failures. */
    stepSize: { first: 0.1, growth: 1.1, max: 2, decay: 0.7, failures: 15, min: 1e-4 },
  },
  prizes: {
    /** The budget for one tree's root, as a share of that of its Steiner instance. */
    budgetShare: 0.7,
    /** Without a source, the shares of the budget for the first root and for the bounds by root; and of the rest for each further root. */
    firstRootShare: 0.6,
    boundShare: 0.3,
    rootShare: 0.5,
  },
};

export type StreetParameters = typeof STREET_PARAMETERS;
