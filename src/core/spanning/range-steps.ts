// Supplying the range of nodes l..r saves, for each node in it, the merge that first joins it to an earlier node
// of the range. As l rises, that merge gets later in steps. This lists the steps of node 0, 1, 2, … in turn:
// O(n log n) steps in all, since a node changes sets O(log n) times.
import { invertInto } from '../base/arrays.js';
import { NONE } from '../base/graph.js';
import { type int, ints } from '../base/memory.js';
import type { Merges } from './kruskal.js';

export interface RangeSteps {
  /**
   * The steps of the last node, latest merge first: `merge[i]` is the first to join it to `earlier[i]` or a node
   * after that one. Both fall as i rises.
   */
  readonly merge: Int32Array;
  readonly earlier: Int32Array;
  readonly hostOf: Int32Array;
  /** The merge at which each node stops being a root, or NONE. */
  readonly guestAt: Int32Array;
  // Each host keeps its merges as a stack of runs, latest on top. A run is a stretch of merges whose sets have the
  // same newest node. It is named by its first merge's rank; the host alone, before any merge, is not a run.
  readonly topRun: Int32Array;
  readonly runBelow: Int32Array;
  readonly newest: Int32Array;
  readonly climb: Int32Array;
}

export function rangeSteps(nodeCount: number, { guest, host }: Merges): RangeSteps {
  const guestAt = ints(nodeCount).fill(NONE);
  invertInto(guest, guestAt);
  return {
    hostOf: host,
    guestAt,
    topRun: ints(nodeCount).fill(NONE),
    runBelow: ints(guest.length),
    newest: ints(guest.length),
    climb: ints(32),
    merge: ints(nodeCount),
    earlier: ints(nodeCount),
  };
}

/** Finds the steps of `node` and returns their number. Call it for each node in ascending order. */
export function findSteps(steps: RangeSteps, node: int): int {
  const { merge, earlier, hostOf, guestAt, topRun, runBelow, newest, climb } = steps;
  let height = 0;
  for (let at = guestAt[node]; at !== NONE; at = guestAt[hostOf[at]]) climb[height++] = at;

  let count = 0;
  for (let level = height - 1; level >= -1; level--) {
    const entry = level < 0 ? NONE : climb[level];
    const host = level < 0 ? node : hostOf[entry];
    let run = topRun[host];
    for (; run > entry; run = runBelow[run]) {
      merge[count] = run;
      earlier[count++] = newest[run];
    }
    topRun[host] = entry;
    if (level < 0) break;
    // The newest node on the host's side of the entry: that of the run below, or else the host itself.
    const rival = run === NONE ? host : newest[run];
    if (run === entry) {
      run = runBelow[run];
    } else if (rival < node) {
      merge[count] = entry;
      earlier[count++] = rival;
    }
    runBelow[entry] = run;
    newest[entry] = node;
  }
  return count;
}
