// How an effort limits a search, and why more of it never gives a dearer plan.
//
// An effort is rounded up to a level. A search passes every lower level on its way, and keeps its incumbent there as a
// checkpoint. A what-if repairs each checkpoint, with work that depends only on that checkpoint's level, and takes the
// best. So a higher effort tries all that a lower one does.

import { SpanwiseError } from '../base/errors.js';
import type { Solver } from './solver.js';
import type { Progress, Steps } from './steps.js';
import { finish } from './steps.js';

export const EFFORT_PARAMETERS = {
  /** The levels up to 1. Above it they are 2, 5, 10, 20, 50 and so on. */
  lowLevels: [0.001, 0.01, 0.1, 0.2, 0.5, 1],
  /** The work between two steps of progress: some twenty milliseconds. */
  stepWork: 2e6,
  /** A search that has no solution yet goes on for this many budgets, whatever the effort. */
  feasibilityBudgets: 2,
  /** But once a what-if has a plan, a repair of an earlier checkpoint that has none is given up after this much work. */
  maxOvertime: 2e7,
  /** A proof gets the level to this power of its budget, since a low effort asks for a quick answer; but at least a share. */
  proofExponent: 1.5,
  minProofShare: 0.02,
  /** The least work for a repair at level 1, which is what a small network needs. */
  minRepairWork: 2e6,
} as const;

export interface SearchOptions {
  /** Scales the search from its default of 1. More never gives a dearer plan. */
  readonly effort?: number;
  /** Called now and then during a search. If it returns false, the search ends with the best plan so far. */
  readonly onProgress?: (progress: Progress) => unknown;
}

/** A search's incumbent at one moment. */
export interface Incumbent<Solution> {
  readonly solution: Solution;
  readonly cost: number;
  readonly bound: number;
  /** Whether the search was told to end before its effort was spent. */
  readonly isStopped: boolean;
}

export interface Checkpoint<Solution> extends Incumbent<Solution> {
  readonly level: number;
  readonly work: number;
}

/** The levels up to an effort, ascending. */
export function levelsUpTo(effort: unknown = 1): number[] {
  if (typeof effort !== 'number' || !(effort > 0 && effort < Infinity))
    throw new SpanwiseError('invalid-argument', `The effort must be a number above 0, not ${effort}.`, effort);
  const levels: number[] = [];
  const { lowLevels } = EFFORT_PARAMETERS;
  for (let i = 0; (levels.at(-1) ?? 0) < effort; i++) {
    const above = i - lowLevels.length;
    levels.push(lowLevels[i] ?? [2, 5, 10][above % 3] * 10 ** Math.floor(above / 3));
  }
  return levels;
}

/** A solver that can be run up to one limit, and then on to a higher one. */
class Run<Solution> {
  isStopped = false;
  readonly #solver: Solver<Solution>;
  readonly #steps: Generator<void>;
  readonly #knownBound: number;
  #state: 'new' | 'paused' | 'ended' = 'new';
  #shownWork = 0;

  constructor(solver: Solver<Solution>, knownBound = 0) {
    [this.#solver, this.#steps, this.#knownBound] = [solver, solver.run(), knownBound];
  }

  get bound(): number {
    return Math.min(Math.max(this.#solver.bound, this.#knownBound), this.#solver.cost);
  }

  incumbent(isStopped = this.isStopped): Incumbent<Solution> {
    return { solution: this.#solver.solution(), cost: this.#solver.cost, bound: this.bound, isStopped };
  }

  /** The limit at a level, where `work` is what the level gives a search with no proof in reach. */
  limitOf(level: number, work: number): number {
    const { proofExponent, minProofShare } = EFFORT_PARAMETERS;
    return Math.max(work, Math.max(level ** proofExponent, minProofShare) * (this.#solver.proofBudget ?? 0));
  }

  /** `show` makes a step of progress. With no solution, the run goes on up to `lastChance`. */
  *until<Shown>(
    limit: number,
    lastChance: number,
    show: () => Progress & { result(): Shown },
  ): Steps<Shown, undefined> {
    const solver = this.#solver;
    const isDone = () => this.bound >= solver.cost || solver.work >= (solver.cost < Infinity ? limit : lastChance);
    while (!this.isStopped && this.#state !== 'ended' && (this.#state === 'new' || !isDone())) {
      this.#state = this.#steps.next().done ? 'ended' : 'paused';
      if (isDone() || solver.cost === Infinity || solver.work - this.#shownWork < EFFORT_PARAMETERS.stepWork) continue;
      this.#shownWork = solver.work;
      this.isStopped = (yield show()) === true;
    }
  }
}

/** Returns a checkpoint for each level. The last is the answer. */
export function* solveInSteps<Solution>(
  solver: Solver<Solution>,
  levels: readonly number[],
): Steps<Incumbent<Solution>, Checkpoint<Solution>[]> {
  const run = new Run(solver);
  const limits = levels.map((level) => run.limitOf(level, level * solver.budget));
  const total = limits[limits.length - 1];
  const lastChance = Math.max(total, EFFORT_PARAMETERS.feasibilityBudgets * solver.budget);
  const show = () => ({
    share: Math.min(solver.work / total, 1),
    cost: solver.cost,
    bound: run.bound,
    result: () => run.incumbent(true),
  });
  const checkpoints: Checkpoint<Solution>[] = [];
  for (const [i, level] of levels.entries()) {
    yield* run.until(limits[i], lastChance, show);
    const last = checkpoints.at(-1);
    const incumbent =
      last?.cost === solver.cost ? { ...last, bound: run.bound, isStopped: run.isStopped } : run.incumbent();
    checkpoints.push({ ...incumbent, level, work: solver.work });
  }
  return checkpoints;
}

export function solve<Solution>(solver: Solver<Solution>, { effort, onProgress }: SearchOptions): Incumbent<Solution> {
  return finish(solveInSteps(solver, levelsUpTo(effort)), onProgress).at(-1) as Incumbent<Solution>;
}

/** A problem under changes. */
export interface WhatIf<Solution> {
  /** What a repair may take of the work that its checkpoint took. */
  readonly share: number;
  /** A bound that follows from that of the unchanged problem. */
  readonly knownBound: number;
  /** Whether a solution of the unchanged problem is as good as it was, and so needs no repair. */
  isUnaffected(solution: Solution): boolean;
  solverFrom(solution: Solution): Solver<Solution>;
}

/** The best repair of any checkpoint; of equals, that of the latest. */
export function* repairInSteps<Solution>(
  checkpoints: readonly Checkpoint<Solution>[],
  { share, knownBound, isUnaffected, solverFrom }: WhatIf<Solution>,
): Steps<Incumbent<Solution>> {
  const { feasibilityBudgets, maxOvertime, minRepairWork } = EFFORT_PARAMETERS;
  // Of checkpoints with one solution, the latest does all that the others would.
  const starts = checkpoints.filter(({ solution }, i) => solution !== checkpoints[i + 1]?.solution).reverse();
  const workFor = ({ level, work }: Checkpoint<Solution>) => Math.max(share * work, level * minRepairWork);
  const total = starts.reduce((sum, start) => sum + workFor(start), 0);
  let [spent, bound, isStopped] = [0, knownBound, starts[0].isStopped];
  let best: Incumbent<Solution> | undefined;
  let first: Solver<Solution> | undefined;
  const withBest = (other: Incumbent<Solution>) => {
    const { solution, cost } = best && best.cost <= other.cost ? best : other;
    return { solution, cost, bound: Math.min(Math.max(bound, other.bound), cost), isStopped: other.isStopped };
  };
  for (const start of starts) {
    if (bound >= (best?.cost ?? Infinity) || (best && isStopped)) break;
    if (isUnaffected(start.solution)) {
      best = withBest({ ...start, bound });
      continue;
    }
    const solver = solverFrom(start.solution);
    const run = new Run(solver, bound);
    const limit = isStopped ? 0 : run.limitOf(start.level, workFor(start));
    const lastChance = Math.max(limit, Math.min(feasibilityBudgets * solver.budget, best ? maxOvertime : Infinity));
    yield* run.until(limit, lastChance, () => ({
      share: Math.min((spent + solver.work) / total, 1),
      cost: Math.min(solver.cost, best?.cost ?? Infinity),
      bound: run.bound,
      result: () => withBest(run.incumbent(true)),
    }));
    first ??= solver;
    [spent, bound, isStopped] = [spent + workFor(start), run.bound, isStopped || run.isStopped];
    if (solver.cost < Infinity) best = withBest(run.incumbent());
    else if (!best) break;
  }
  // With no solution, the solver says why.
  return { ...(best ?? new Run(first as Solver<Solution>).incumbent()), isStopped };
}
