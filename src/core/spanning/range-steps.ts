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
  readonly largerOf: Int32Array;
  /** The merge at which each node stops being a root, or NONE. */
  readonly mergedAt: Int32Array;
  // Each root keeps its merges as a stack of runs, latest on top. A run is a stretch of merges whose sets have the
  // same newest node. It is named by its first merge's rank; the root alone, before any merge, is not a run.
  readonly topRun: Int32Array;
  readonly runBelow: Int32Array;
  readonly newest: Int32Array;
  readonly climb: Int32Array;
}

export function rangeSteps(nodeCount: number, { smaller, larger }: Merges): RangeSteps {
  const mergedAt = ints(nodeCount).fill(NONE);
  invertInto(smaller, mergedAt);
  return {
    largerOf: larger,
    mergedAt,
    topRun: ints(nodeCount).fill(NONE),
    runBelow: ints(smaller.length),
    newest: ints(smaller.length),
    climb: ints(32),
    merge: ints(nodeCount),
    earlier: ints(nodeCount),
  };
}

/** Finds the steps of `node` and returns their number. Call it for each node in ascending order. */
export function findSteps(steps: RangeSteps, node: int): int {
  const { merge, earlier, largerOf, mergedAt, topRun, runBelow, newest, climb } = steps;
  let height = 0;
  for (let at = mergedAt[node]; at !== NONE; at = mergedAt[largerOf[at]]) climb[height++] = at;

  let count = 0;
  for (let level = height - 1; level >= -1; level--) {
    const entry = level < 0 ? NONE : climb[level];
    const larger = level < 0 ? node : largerOf[entry];
    let run = topRun[larger];
    for (; run > entry; run = runBelow[run]) {
      merge[count] = run;
      earlier[count++] = newest[run];
    }
    topRun[larger] = entry;
    if (level < 0) break;
    // The newest node on the root's side of the entry: that of the run below, or else the root itself.
    const partner = run === NONE ? larger : newest[run];
    if (run === entry) {
      run = runBelow[run];
    } else if (partner < node) {
      merge[count] = entry;
      earlier[count++] = partner;
    }
    runBelow[entry] = run;
    newest[entry] = node;
  }
  return count;
}
