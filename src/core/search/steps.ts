// Long searches run a step at a time, so that whoever asked can show their progress, and stop them.

export interface Progress {
  /** Of the work that the effort allows, from 0 to 1. */
  readonly share: number;
  /** Of the best plan so far. */
  readonly cost: number;
  readonly bound: number;
}

/** Each step has a way to make the result as it stands. Resumed with true, the search ends. */
export type Steps<Result, Last = Result> = Generator<Progress & { result(): Result }, Last, boolean | undefined>;

export function finish<Last>(steps: Steps<unknown, Last>, onProgress?: (progress: Progress) => unknown): Last {
  for (let step = steps.next(); ; ) {
    if (step.done) return step.value;
    const { share, cost, bound } = step.value;
    step = steps.next(onProgress?.({ share, cost, bound }) === false);
  }
}

export function* mapSteps<From, To>(steps: Steps<From>, convert: (result: From) => To): Steps<To> {
  return convert(yield* shownAs(steps, convert));
}

/** Converts the results on the way, and not the last. */
export function* shownAs<From, To, Last>(steps: Steps<From, Last>, convert: (result: From) => To): Steps<To, Last> {
  for (let step = steps.next(); ; ) {
    if (step.done) return step.value;
    const { result } = step.value;
    step = steps.next(yield { ...step.value, result: () => convert(result()) });
  }
}
