// Path unpacking: from shortcuts back to edges, in time linear in the route unless there are ties. Each arc that is opened
// is a cache miss, so a shortcut that took long is kept unpacked, and later routes along main roads are mostly copied.
// Geisberger, Sanders, Schultes and Delling, "Contraction hierarchies", 2008.

import { withRoom } from '../base/arrays.js';
import type { Graph, Path } from '../base/graph.js';
import { type Metric, UNKNOWN } from './metric.js';
import { arcBetween } from './structure.js';

/** A shortcut is kept once it has taken so many openings. */
const WORTH_KEEPING = 12;
/** The most numbers that are kept, for each edge of the graph. */
const KEPT_AN_EDGE = 8;

/** Collects the edges of some shortest routes. An item is 2 × arc + 1 for an arc that is travelled upwards. */
export class Unpacker {
  /** Whether the edges may be more than one route. */
  hasTies = false;
  readonly #metric: Metric;
  readonly #graph: Omit<Graph, 'weight'>;
  /** Each edge, and then the node that it leads to. */
  #found = new Int32Array(1024);
  #length = 0;
  /** By item: where `kept` has the length of its part of `found`, and then that part; or 0. */
  readonly #keptAt: Int32Array;
  #kept = new Int32Array(1024);
  #keptLength = 1;
  readonly #stack: number[] = [];
  /** Tied routes share most of their arcs, which would otherwise be opened again for each. */
  readonly #opened = new Set<number>();

  constructor(metric: Metric, graph: Omit<Graph, 'weight'>) {
    [this.#metric, this.#graph] = [metric, graph];
    this.#keptAt = new Int32Array(metric.up.via.length);
  }

  clear(): this {
    this.#length = 0;
    this.hasTies = false;
    if (this.#opened.size > 0) this.#opened.clear();
    return this;
  }

  /** Adds the edges of an arc at the end. */
  add(arc: number, isUp: boolean): void {
    const { up, down, mayHaveNewTies, check } = this.#metric;
    const stack = this.#stack;
    let [openings, allowance] = [0, 2 * this.#graph.nodeCount];
    // What was begun before this place in `found` has several ways, or a repaired part, and is not kept.
    let soundFrom = mayHaveNewTies ? Infinity : 0;
    for (stack.push(2 * arc + +isUp); stack.length > 0; ) {
      const item = stack.pop() as number;
      if (item < 0) {
        const [before, start] = [stack.pop() as number, stack.pop() as number];
        if (this.hasTies || start < soundFrom || openings - before < WORTH_KEEPING) continue;
        this.#keep(~item, start);
        openings = before + 1;
        continue;
      }
      // No lone route has so many arcs.
      check?.(this.hasTies || allowance-- > 0);
      if (this.hasTies && this.#opened.size === this.#opened.add(item).size) continue;
      const { via } = item & 1 ? up : down;
      const first = via[item & ~1];
      const second = via[item | 1];
      openings++;
      if (first === UNKNOWN) {
        this.#openEveryWay(item >> 1, (item & 1) === 1);
        soundFrom = Math.max(soundFrom, this.#length + 1);
      } else if (first < 0) this.#addEdge(~first, second === (item & 1));
      else if (this.#keptAt[item] > 0 && !mayHaveNewTies) this.#copy(this.#keptAt[item]);
      else if (item & 1) stack.push(this.#length, openings, ~item, 2 * second + 1, 2 * first);
      else stack.push(this.#length, openings, ~item, 2 * first + 1, 2 * second);
    }
  }

  /** The route, if there are no ties. */
  pathFrom(start: number): Path {
    const [found, count] = [this.#found, this.#length / 2];
    // One buffer, since making one takes as long as filling it.
    const both = new Int32Array(2 * count + 1);
    both[0] = start;
    for (let i = 0; i < count; i++) {
      both[i + 1] = found[2 * i + 1];
      both[count + 1 + i] = found[2 * i];
    }
    return { nodes: both.subarray(0, count + 1), edges: both.subarray(count + 1) };
  }

  /** Each edge as 2 × edge + 1 if it is travelled from its first end. */
  steps(): Set<number> {
    const [found, steps] = [this.#found, new Set<number>()];
    for (let at = 0; at < this.#length; at += 2)
      steps.add(2 * found[at] + +(this.#graph.to[found[at]] === found[at + 1]));
    return steps;
  }

  #addEdge(edge: number, isForward: boolean): void {
    this.#metric.check?.(edge < this.#graph.from.length);
    if (this.#length === this.#found.length) this.#found = withRoom(this.#found, this.#length + 2);
    this.#found[this.#length++] = edge;
    this.#found[this.#length++] = (isForward ? this.#graph.to : this.#graph.from)[edge];
  }

  #copy(place: number): void {
    const [kept, length] = [this.#kept, this.#length];
    const count = kept[place];
    const found = withRoom(this.#found, length + count);
    for (let i = 0; i < count; i++) found[length + i] = kept[place + 1 + i];
    this.#found = found;
    this.#length += count;
  }

  #keep(item: number, start: number): void {
    const [place, count] = [this.#keptLength, this.#length - start];
    if (place + count >= KEPT_AN_EDGE * this.#graph.from.length) return;
    this.#kept = withRoom(this.#kept, place + 1 + count);
    this.#kept[place] = count;
    for (let i = 0; i < count; i++) this.#kept[place + 1 + i] = this.#found[start + i];
    this.#keptAt[item] = place;
    this.#keptLength += 1 + count;
  }

  #openEveryWay(arc: number, isUp: boolean): void {
    const metric = this.#metric;
    const { head, firstUp } = metric.structure;
    const { tail, firstDown, downArc, downTail } = metric.structure.downward();
    const [up, down] = [metric.up.cost, metric.down.cost];
    const cost = (isUp ? up : down)[arc];
    const edge = metric.cheapestEdge(arc, isUp);
    let ways = +(metric.costOfEdge(edge, isUp) === cost);
    if (ways > 0) this.#addEdge(edge >> 1, (edge & 1) === +isUp);
    for (let slot = firstDown[tail[arc]]; slot < firstDown[tail[arc] + 1]; slot++) {
      const toTail = downArc[slot];
      if ((isUp ? down : up)[toTail] > cost) continue;
      const toHead = arcBetween(metric.structure, downTail[slot], head[arc]);
      if (toHead === firstUp[downTail[slot] + 1] || head[toHead] !== head[arc]) continue;
      const [first, second] = isUp ? [toTail, toHead] : [toHead, toTail];
      if (down[first] + up[second] !== cost) continue;
      this.#stack.push(2 * second + 1, 2 * first);
      ways++;
    }
    this.hasTies ||= ways > 1;
  }
}
