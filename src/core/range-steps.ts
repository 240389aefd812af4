import { NONE } from './graph.js';
import type { Merges } from './kruskal.js';

/**
 * Supplying the range of nodes l..r saves, for each node in it, the merge that first joins it to an earlier node
 * of the range. As l rises, that merge gets later in steps. This lists the steps of node 0, 1, 2, … in turn:
 * O(n log n) steps in all, since a node changes sets O(log n) times.
 */
export class RangeSteps {
  /**
   * The steps of the last node, latest merge first: `merge[i]` is the first to join it to `earlier[i]` or a node
   * after that one. Both fall as i rises.
   */
  readonly merge: Int32Array;
  readonly earlier: Int32Array;

  // Each host keeps its merges as a stack of runs, latest on top. A run is a stretch of merges whose sets have the
  // same newest node. It is named by its first merge's rank; the host alone, before any merge, is not a run.
  readonly #host: Int32Array;
  /** The merge at which each node stops being a root, or NONE. */
  readonly #guestAt: Int32Array;
  readonly #topRun: Int32Array;
  readonly #runBelow: Int32Array;
  readonly #newest: Int32Array;
  readonly #climb = new Int32Array(32);

  constructor(nodeCount: number, { guest, host }: Merges) {
    this.merge = new Int32Array(nodeCount);
    this.earlier = new Int32Array(nodeCount);
    this.#host = host;
    this.#guestAt = new Int32Array(nodeCount).fill(NONE);
    this.#topRun = new Int32Array(nodeCount).fill(NONE);
    this.#runBelow = new Int32Array(guest.length);
    this.#newest = new Int32Array(guest.length);
    invertInto(guest, this.#guestAt);
  }

  /** Finds the steps of `node` and returns their number. Call it for each node in ascending order. */
  advance(node: number): number {
    const { merge, earlier } = this;
    const hostOf = this.#host;
    const guestAt = this.#guestAt;
    const topRun = this.#topRun;
    const runBelow = this.#runBelow;
    const newest = this.#newest;
    const climb = this.#climb;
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
}

function invertInto(guest: Int32Array, guestAt: Int32Array): void {
  for (let rank = 0; rank < guest.length; rank++) guestAt[guest[rank]] = rank;
}
