// Runs any kind of plan that takes a search: its effort, its what-ifs, and the memory of past plans.

import { binarySearch, gatherWeights } from '../../core/base/arrays.js';
import type { EdgeChanges } from '../../core/base/changes.js';
import { isChanged, NO_CHANGES, totalDiscount } from '../../core/base/changes.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { NONE } from '../../core/base/graph.js';
import type { Checkpoint, Incumbent } from '../../core/search/effort.js';
import { repairInSteps, solveInSteps } from '../../core/search/effort.js';
import { proofOf } from '../../core/search/result.js';
import type { Steps } from '../../core/search/steps.js';
import { mapSteps, shownAs } from '../../core/search/steps.js';
import { comparedWith, totalOf } from './against.js';
import type { BuildableEdges } from './buildable.js';
import type { Design, OwnPlan, PlanKind, PlanProblem, PlanQuestion } from './kind.js';
import type { PlanChanges, Proof, Solution } from './solution.js';
import { listsOf } from './solution.js';

/** So many unchanged plans are remembered. */
const REMEMBERED = 16;
/** The share of its budget that a search takes from a plan of the user's own, besides the usual search. */
const OWN_SHARE = 1 / 4;

interface Unchanged extends Pick<PlanProblem, 'cutOff' | 'components'> {
  readonly problemUnder: (changes: EdgeChanges) => PlanProblem;
  readonly checkpoints: readonly Checkpoint<Design>[];
}

type BeforeMove = Pick<Unchanged, 'checkpoints'> & { readonly moved: readonly number[] };

/** A design, and how its problem stood. */
type Found = Incumbent<Design> & Pick<PlanProblem, 'cutOff' | 'components'>;

export class PlanSearch {
  readonly #remembered = new Map<string, Unchanged>();
  readonly #origin: { readonly search: PlanSearch; readonly moved: readonly number[] } | undefined;

  /** With an `origin`, its points are those of another search but for some that were moved. */
  constructor(origin?: { search: PlanSearch; moved: readonly number[] }) {
    this.#origin = origin;
  }

  /** `rules` is plain data that has only the kind's own options. */
  *plan(
    kind: PlanKind,
    rules: object,
    question: PlanQuestion,
    changes: PlanChanges,
    levels: readonly number[],
  ): Steps<Solution> {
    const { sources, terminals, edges } = question;
    // The network never changes, so what was asked decides the plan.
    const key = JSON.stringify(
      [levels.at(-1), sources.join(), terminals?.join() ?? null, rules, edges.serial],
      (_, value) => (typeof value === 'number' ? `${value}` : value),
    );
    const unchanged =
      this.#remembered.get(key) ?? (yield* solveUnchanged(kind, rules, question, levels, this.#beforeMove(key)));
    const { checkpoints, cutOff, components } = unchanged;
    const base = { ...checkpoints[checkpoints.length - 1], cutOff, components };
    if (this.#remembered.size === REMEMBERED && !this.#remembered.has(key)) this.#remembered.clear();
    if (!base.isStopped) this.#remembered.set(key, unchanged);

    const discount = totalDiscount(changes.wholes, (edge) => edges.link(edge).weight);
    const isUnaffected = (design: Design) => discount === 0 && keepsItsCost(design, changes.wholes, edges);
    const needsNoSearch = base.bound >= base.cost ? [base] : checkpoints;
    if (needsNoSearch.every(({ solution }) => isUnaffected(solution)))
      return solutionOf(question, changes, base, base, true);
    const problem = unchanged.problemUnder(changes.wholes);
    // With less to join, a plan may cost less than the unchanged bound.
    const servesAll =
      problem.components === components &&
      problem.cutOff.length === cutOff.length &&
      problem.exposedCount === base.solution.exposed?.length;
    const repairs = repairInSteps<Design>(checkpoints, {
      share: kind.repairShare,
      knownBound: servesAll ? Math.max(base.bound - discount * problem.maxRate, 0) : 0,
      isUnaffected,
      solverFrom: problem.solver,
    });
    return yield* mapSteps(repairs, (found) =>
      solutionOf(question, changes, { ...problem, ...found }, base, servesAll && discount === 0),
    );
  }

  #beforeMove(key: string): BeforeMove | undefined {
    if (!this.#origin) return undefined;
    const { search, moved } = this.#origin;
    const known = search.#remembered.get(key);
    return known && { checkpoints: known.checkpoints, moved };
  }

  /** The best of the usual plan, of a search from the user's own, and of that itself if it has no fault. */
  *planAgainst(
    kind: PlanKind,
    rules: object,
    question: PlanQuestion,
    changes: PlanChanges,
    levels: readonly number[],
    own: OwnPlan,
  ): Steps<Solution> {
    const problem = kind.model(rules, question)(changes.wholes);
    const checked = problem.check(own);
    const start = { solution: checked.design, cost: checked.design.cost, bound: 0, isStopped: false };
    const asSolution = (found: Incumbent<Design>) =>
      solutionOf(question, changes, { ...problem, ...found }, { ...problem, ...found }, false);
    const compared = (solution: Solution) => comparedWith(solution, own, checked, question, changes);
    const isSound = compared(asSolution(start)).against?.faults.length === 0;
    let best = isSound ? asSolution(start) : undefined;
    const withBest = (other: Solution) => (best ? betterOf(best, other) : other);
    const level = levels[levels.length - 1];
    const fromOwn = () => {
      const solver = problem.solver(checked.design);
      const whatIf = {
        share: OWN_SHARE,
        knownBound: best?.proof?.bound ?? 0,
        isUnaffected: () => false,
        solverFrom: () => solver,
      };
      return mapSteps(repairInSteps([{ ...start, level, work: level * solver.budget }], whatIf), asSolution);
    };
    for (const search of [() => this.plan(kind, rules, question, changes, levels), fromOwn]) {
      if (best?.proof?.optimal || best?.proof?.isStopped) break;
      try {
        best = withBest(yield* shownAs(search(), (solution) => compared(withBest(solution))));
      } catch (error) {
        // A search that finds nothing takes no plan away.
        if (!best || !isNoneFound(error)) throw error;
      }
    }
    return compared(best as Solution);
  }
}

/** The cheaper of two plans for one problem, or of equals the first, with the higher of their bounds. */
function betterOf(first: Solution, second: Solution): Solution {
  const chosen = totalOf(second) < totalOf(first) * (1 - 1e-13) ? second : first;
  const [one, other] = [first.proof, second.proof] as Proof[];
  const optimal = one.optimal || other.optimal;
  return {
    ...chosen,
    proof: {
      optimal,
      bound: optimal ? totalOf(chosen) : Math.min(Math.max(one.bound, other.bound), totalOf(chosen)),
      isStopped: other.isStopped,
    },
  };
}

function* solveUnchanged(
  kind: PlanKind,
  rules: object,
  question: PlanQuestion,
  levels: readonly number[],
  before: BeforeMove | undefined,
): Steps<Solution, Unchanged> {
  const problemUnder = kind.model(rules, question);
  const { cutOff, components, solver } = problemUnder(NO_CHANGES);
  const checkpoints = yield* shownAs(
    before ? afterMove(before, solver, kind.repairShare, levels) : solveInSteps(solver(), levels),
    (incumbent) => {
      const found = { ...incumbent, cutOff, components };
      return solutionOf(question, { pieces: NO_CHANGES, wholes: NO_CHANGES }, found, found, true);
    },
  );
  return { problemUnder, checkpoints, cutOff, components };
}

/** Repairs the plans that the points had before. If that finds none, it starts anew. */
function* afterMove(
  { checkpoints, moved }: BeforeMove,
  solver: PlanProblem['solver'],
  share: number,
  levels: readonly number[],
): Steps<Incumbent<Design>, Checkpoint<Design>[]> {
  const solverFrom = ({ edges }: Design) => solver({ edges, moved });
  try {
    const found = yield* repairInSteps(checkpoints, { share, knownBound: 0, isUnaffected: () => false, solverFrom });
    return [{ ...checkpoints[checkpoints.length - 1], ...found }];
  } catch (error) {
    if (!isNoneFound(error)) throw error;
    return yield* solveInSteps(solver(), levels);
  }
}

function isNoneFound(error: unknown): boolean {
  return error instanceof SpanwiseError && error.code === 'conflict';
}

/** Whether a design has every required edge, and none that is forbidden or has another price. */
function keepsItsCost({ edges: built }: Design, changes: EdgeChanges, edges: BuildableEdges): boolean {
  const isBuilt = (edge: number) => binarySearch(built, edge) !== NONE;
  const repriced = changes.repriced.filter((edge, i) => changes.prices[i] !== edges.link(edge).weight);
  return changes.required.every(isBuilt) && !changes.forbidden.some(isBuilt) && !repriced.some(isBuilt);
}

/** A restriction never shows a saving. */
function solutionOf(
  { edges, sources, terminals }: PlanQuestion,
  changes: PlanChanges,
  found: Found,
  base: Found,
  isRestriction: boolean,
): Solution {
  const [design, unchanged] = [found.solution, base.solution];
  const saving = unchanged.cost - design.cost;
  const isLucky = isRestriction && saving > 0;
  const part = (some: Design, places: ArrayLike<number>) => ({
    keys: gatherWeights(some.edges, places),
    details: some.details && ((i: number, piece?: number) => some.details?.(places[i], piece)),
  });
  const lists = {
    edges: () => ({ keys: design.edges, details: design.details }),
    added: () => part(design, placesNotIn(design.edges, unchanged.edges)),
    removed: () => part(unchanged, placesNotIn(unchanged.edges, design.edges)),
    redundant: () => ({ keys: design.redundant ?? [] }),
    exposed: () => ({ keys: design.exposed ?? [] }),
  };
  return {
    ...listsOf(edges, changes, (name) => lists[name]()),
    cost: design.bill?.cost ?? design.cost,
    bill: design.bill,
    survives: design.exposed !== undefined,
    difference: isLucky ? 0 : design.cost - unchanged.cost,
    isChanged: isChanged(changes.wholes),
    sources,
    terminals,
    proof: {
      ...proofOf(found, design.cost),
      isStopped: found.isStopped,
      luck: isLucky && saving > 1e-9 * design.cost ? saving : undefined,
    },
    layout: design.layout,
    components: () => found.components,
    cutsOff: () => found.cutOff.length > 0,
    cutOff: () => found.cutOff,
  };
}

/** Of two ascending lists: the places in the first of what the second lacks, or has less often. */
function placesNotIn(keys: ArrayLike<number>, others: ArrayLike<number>): number[] {
  const places: number[] = [];
  for (let place = 0, other = 0; place < keys.length; place++) {
    while (others[other] < keys[place]) other++;
    if (others[other] === keys[place]) other++;
    else places.push(place);
  }
  return places;
}
