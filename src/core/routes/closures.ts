// The closures of an impact as a task queue, which a worker pool can share.

import { gatherIds } from '../base/arrays.js';
import type { Router } from './router.js';

export interface Trips {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly count: Float64Array;
  /** Of one trip in the unchanged network. */
  readonly cost: Float64Array;
}

export interface Closures {
  readonly trips: Trips;
  /** By closure: the keys of `RouteChanges.prices` that it closes, and the trips that have to go round. */
  readonly keys: readonly number[][];
  readonly affected: readonly number[][];
  /** The number of those trips, over all closures. */
  readonly size: number;
}

/** By closure. It may lie in shared memory. */
export interface TaskQueue {
  /** One item: the next closure that nobody has taken. */
  readonly next: Int32Array;
  readonly isDone: Int32Array;
  readonly stranded: Float64Array;
  readonly extra: Float64Array;
}

/** Sets other threads to `runTasks` the same queue, if that pays. */
export type StartWorkers = (closures: Closures) => TaskQueue | undefined;

export function taskQueueOf(count: number, allocate: (size: number) => ArrayBufferLike): TaskQueue {
  const [next, isDone] = [1, count].map((length) => new Int32Array(allocate(4 * length)));
  const [stranded, extra] = [count, count].map((length) => new Float64Array(allocate(8 * length)));
  return { next, isDone, stranded, extra };
}

export function runTasks(
  router: Router,
  closures: Closures,
  queue: TaskQueue,
  onProgress?: (share: number) => void,
): void {
  const count = closures.keys.length;
  router.changed({ prices: new Map(), links: [] }).expect(closures.size / 3);
  for (let taken = Atomics.add(queue.next, 0, 1); taken < count; taken = Atomics.add(queue.next, 0, 1)) {
    close(router, closures, queue, taken);
    onProgress?.((taken + 1) / count);
  }
  // Doing again what another thread has only begun is quicker than waiting, and needs no trust that it will finish.
  for (let closure = 0; closure < count; closure++)
    if (!Atomics.load(queue.isDone, closure)) close(router, closures, queue, closure);
}

function close(router: Router, { trips, keys, affected }: Closures, queue: TaskQueue, closure: number): void {
  const some = affected[closure];
  const closed = router.changed({ prices: new Map(keys[closure].map((key) => [key, Infinity])), links: [] });
  const costs = closed.distances(gatherIds(trips.from, some), gatherIds(trips.to, some));
  let [stranded, extra] = [0, 0];
  for (const [i, trip] of some.entries()) {
    if (costs[i] === Infinity) stranded += trips.count[trip];
    else extra += trips.count[trip] * Math.max(costs[i] - trips.cost[trip], 0);
  }
  queue.stranded[closure] = stranded;
  queue.extra[closure] = extra;
  Atomics.store(queue.isDone, closure, 1);
}
