/** The tuning of the search for plans that survive a failure. Amounts of work are in the units of `WorkCounter`. */
export const SURVIVABLE_PARAMETERS = {
  budget: {
    /** For each node that is left after the reductions, up to `usual`; and more for each terminal, up to `maxLarge`. */
    perNode: 4e6,
    usual: 2e8,
    perTerminal: 6e5,
    maxLarge: 4e9,
  },
  rounds: {
    /** The shares of the budget in one round. The first round has `firstShare` of each, and each next one twice that. */
    ruinShare: 0.03,
    subproblemShare: 0.1,
    exactShare: 0.12,
    firstShare: 1 / 8,
  },
  ruin: {
    /** The chains are removed at up to so many terminals and forks in a row. */
    maxNodes: 6,
    /** The share by which weights are perturbed, and what an edge that stays weighs beside its cost. */
    noise: 0.4,
    keptWeight: 1e-3,
  },
  subproblems: {
    /** The first has so many nodes. The next has more if this one was solved within its work, and else fewer. */
    nodes: 40,
    minNodes: 15,
    growth: 1.04,
    decay: 0.85,
    work: 3e6,
  },
  cuts: {
    /** The linear programme takes at most so many edges. It starts with the `nearest` of each node. */
    maxEdges: 3000,
    nearest: 7,
    maxNested: 3,
    /** One in so many nodes of the branching tree guides a new solution. */
    guideInterval: 4,
  },
};

export type SurvivableParameters = typeof SURVIVABLE_PARAMETERS;
