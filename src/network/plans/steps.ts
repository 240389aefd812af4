// Long searches run a step at a time, so that whoever asked can show their progress, and stop them.

import type { Improving } from '../../core/base/improving.js';
import { wrongType } from '../arguments.js';

export interface Progress {
  /** Of the work that the effort allows, from 0 to 1. */
  readonly share: number;
  /** Of the best plan so far. */
  readonly cost: number;
  readonly bound: number;
}

/** Each step has a way to make the result as it stands. Resumed with true, the search ends. */
export type Steps<Result, Last = Result> = Generator<Progress & { result(): Result }, Last, boolean | undefined>;

const REMEMBERED = 16;
/** Work between two steps: some twenty milliseconds. */
const STEP_WORK = 2e6;
/** A what-if gets this share of the work that the unchanged plan took, but never less than a small network needs. */
const [WHAT_IF_SHARE, LEAST_WORK] = [1 / 20, 2e6];

export function finish<Result>(steps: Steps<Result>, onProgress?: (progress: Progress) => unknown): Result {
  for (let step = steps.next(); ; ) {
    if (step.done) return step.value;
    const { share, cost, bound } = step.value;
    step = steps.next(onProgress?.({ share, cost, bound }) === false);
  }
}

export function* mapSteps<From, To>(steps: Steps<From>, convert: (result: From) => To): Steps<To> {
  return convert(yield* shownAs(steps, convert));
}

/** The unchanged plans of recent questions, which their what-ifs start from. */
export class KnownPlans<Found extends { readonly isStopped: boolean }> {
  readonly #plans = new Map<string, Found>();

  *planFor<Shown>(key: string, search: () => Steps<Found>, show: (found: Found) => Shown): Steps<Shown, Found> {
    const found = this.#plans.get(key) ?? (yield* shownAs(search(), show));
    if (this.#plans.size === REMEMBERED) this.#plans.clear();
    if (!found.isStopped) this.#plans.set(key, found);
    return found;
  }
}

function* shownAs<From, To>(steps: Steps<From>, convert: (result: From) => To): Steps<To, From> {
  for (let step = steps.next(); ; ) {
    if (step.done) return step.value;
    const { result } = step.value;
    step = steps.next(yield { ...step.value, result: () => convert(result()) });
  }
}

export function whatIfWork(unchangedWork: number, share = WHAT_IF_SHARE): number {
  return Math.max(share * unchangedWork, LEAST_WORK);
}

/** Runs a search up to a limit of work. `snapshot` is told whether it was stopped before that. */
export function* runSearch<Result>(
  search: Improving,
  limit: number,
  snapshot: (isStopped: boolean) => Result,
): Steps<Result> {
  let shown = 0;
  for (const _ of search.run()) {
    const { work, cost, bound, insists } = search;
    if (bound >= cost || (work >= limit && !insists)) break;
    if (work - shown < STEP_WORK || cost === Infinity) continue;
    shown = work;
    if (yield { share: Math.min(work / limit, 1), cost, bound, result: () => snapshot(true) }) return snapshot(true);
  }
  return snapshot(false);
}

export function checkedEffort(effort = 1): number {
  if (typeof effort !== 'number' || !(effort > 0 && effort < Infinity))
    throw wrongType('The effort', effort, 'a number above 0');
  return effort;
}
