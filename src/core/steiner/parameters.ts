/** The tuning of the Steiner tree search. Amounts of work are in the units of `WorkCounter`. */
export const STEINER_PARAMETERS = {
  budget: {
    /** For an instance of middling size. */
    usual: 1.6e8,
    /** A small instance gets this for each pair of an edge and a terminal. */
    perEdgeAndTerminal: 4000,
    /** A large one gets at least this for each edge. */
    perEdge: 700,
  },
  reductions: {
    /** The distance tests are repeated while a pass removes this share of the edges. */
    minGain: 0.02,
  },
  dualAscent: {
    /** A terminal's cut grows by this share before the smallest cut is chosen again. */
    growth: 0.12,
    /** The most of the budget that one ascent takes. */
    budgetShare: 1 / 4,
    /** A guided tree weighs reduced costs by a random factor from 1 up to this, and its weights get up to so much noise. */
    maxGuidance: 100,
    maxNoise: 0.2,
  },
  localSearch: {
    /** It ends after so many failures in a row: for a warm start, the first tree, a guided tree and an annealed tree. */
    patience: { repair: 3, first: 1, guided: 2, annealed: 1 },
    /** The same for the incumbent, in a sparse graph and in one where most nodes lie beside the tree. */
    incumbentPatience: { sparse: 4, dense: 2 },
    /** The most of the budget that it takes on a new tree, and of a round's work on an annealed one. */
    budgetShare: 1 / 8,
    annealedShare: 1 / 4,
    /** Each key path is removed with a chance that takes out about this many, up to `maxBase`, plus up to `spread`. */
    removal: { paths: 2, maxBase: 0.3, spread: 0.45 },
    /** The chance that a terminal loses its key paths, against that of a key vertex. */
    terminalRemoval: 0.3,
    /** One of these is drawn for each try: the share by which weights are perturbed. */
    noises: [1e-6, 1e-6, 0.05, 0.3],
    /** Likewise: how much more than it saves a star may cost. One that does not pay may open the way for another. */
    starSlacks: [1, 1, 1.03, 1.1],
  },
  annealing: {
    /** A run cools to 0 in so many equal steps. */
    steps: 24,
    /** By round: the first temperature, as a share of the lower quartile of the incumbent's weights. */
    temperatures: [0.1, 0.2, 0.14],
    /** The work of the first round for each node. */
    workPerNode: 2000,
    /** Its growth by round. With few terminals, fresh starts and reduced-cost tests do more than long runs. */
    growth: { many: 2.5, few: 1.05 },
    /** Up to this many terminals are few. */
    fewTerminals: 62,
    /** A round takes at most this share of the usual budget, and each later one `capGrowth` of that more. */
    capShare: 1 / 4,
    capGrowth: 1 / 4,
    /** One move in so many inserts a second vertex, and one in so many a further one. */
    secondVertexOdds: 3,
    thirdVertexOdds: 6,
    /** The edges that are tried at an inserted vertex, and at one of the tree. */
    edgesTried: { inserted: 16, inTree: 2 },
    /** At a vertex of the tree, an edge may replace a key path of this share of its own weight. */
    uphillShare: 0.9,
    /** Longer cycles are left to ruin and recreate. */
    maxCycleSteps: 120,
    /** The noise that breaks ties between key paths, against the preference for vertices of low degree. */
    tieNoise: 0.2,
    /** A better tree is copied out at most once in so many moves for each node, since copying costs more than moving. */
    copyInterval: 1 / 64,
  },
  restriction: {
    /** A restricted instance has the trees of so many rounds. */
    recentRounds: 5,
    /** It also has the edges whose reduced cost is within this share of the gap. */
    maxGapShare: 0.05,
    /** With a larger share of the edges, it is no easier than the whole. */
    maxEdgeShare: 0.7,
  },
  exact: {
    /** A set of terminals is the bits of an integer, and the root needs none. So this is at most 31. */
    maxTerminals: 31,
    /** A label takes some 60 bytes. */
    maxLabels: 10_000_000,
    /** A try gets this share of all work so far, and the next comes once that work has grown by `interval`. */
    workShare: 1 / 2,
    interval: 3,
    /** Up to this many terminals a proof is likely. After `rounds` rounds it gets all the work, up to `budget`. */
    likely: { terminals: 12, rounds: 2, budget: 2e9 },
  },
};

export type SteinerParameters = typeof STEINER_PARAMETERS;
