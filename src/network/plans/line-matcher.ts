// Matches drawn lines to a network: their ends and some of their vertices to nodes, and what lies between to edges.

import { adjacency } from '../../core/base/adjacency.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { NONE, otherEnd } from '../../core/base/graph.js';
import { Heap } from '../../core/base/heap.js';
import type { Point } from '../../core/plane/segments.js';
import { distanceToSegment, lengthAlong, pointBetween } from '../../core/plane/segments.js';
import { lazy } from '../../lazy/value.js';
import { numberText, quote } from '../../text/phrases.js';
import type { Naming } from '../edges.js';
import type { Line, Ruler } from '../geometry.js';
import { Locator } from '../locator.js';
import type { NetworkView } from '../view.js';

/** An end may miss its node by this share of the usual distance between nodes. Below `EXACT` of it, a miss is only rounding. */
const [MAX_GAP, EXACT] = [0.25, 1e-6];
/** An edge follows a line if it stays within this share of that distance. */
const CORRIDOR = 0.5;

export interface Section {
  readonly start: number;
  readonly end: number;
  readonly line: Line;
}

export class LineMatcher {
  /** The most by which an end misses its node, or 0 if all is rounding. */
  readonly largestGap: number;
  readonly #network: NetworkView & Naming;
  readonly #locator: Locator;
  readonly #spacing: number;
  readonly #lists = lazy(() => adjacency(this.#network.edges.listed));

  constructor(network: NetworkView & Naming, lines: readonly Line[]) {
    const { positions, ruler } = network.geometry;
    if (!positions || !ruler)
      throw new SpanwiseError(
        'invalid-argument',
        'A plan of lines needs the nodes’ true coordinates. Add them with --nodes, or name the ends in the columns from and to.',
      );
    [this.#network, this.#locator] = [network, new Locator(positions)];
    const { from, to } = network.spanning.graph;
    const { x, y } = positions;
    const lengths = Float64Array.from(from, (a, edge) => ruler.length(x[a], y[a], x[to[edge]], y[to[edge]])).filter(
      (length) => length > 0,
    );
    this.#spacing = lengths.sort()[lengths.length >> 1] ?? 1;
    const gaps = lines.flatMap((line) => [line[0], line[line.length - 1]]).map((end) => this.#nearest(end).gap);
    const largest = gaps.reduce((most, gap) => (gap <= MAX_GAP * this.#spacing ? Math.max(most, gap) : most), 0);
    this.largestGap = largest > EXACT * this.#spacing ? largest : 0;
  }

  /** Cuts a line at the nodes that it passes. A vertex must be as near to one as the ends of the lines are, so that a bend beside a site stays a bend. */
  sectionsOf(line: Line): Section[] {
    const sections: Section[] = [];
    let [start, first] = [NONE, 0];
    for (const [i, point] of line.entries()) {
      const { node, gap } = this.#nearest(point);
      const isEnd = i === 0 || i === line.length - 1;
      if (isEnd && gap > MAX_GAP * this.#spacing)
        throw new SpanwiseError(
          'unknown-node',
          `The line ends at ${point[0]}, ${point[1]}, which is ${numberText(gap, 4)} from the nearest node, ${quote(this.#network.nodes.uniqueName(node))}. End it at a node, or check its coordinate system.`,
        );
      if (node === start || (!isEnd && gap > Math.max(1.5 * this.largestGap, EXACT * this.#spacing))) continue;
      if (start !== NONE) sections.push({ start, end: node, line: line.slice(first, i + 1) });
      [start, first] = [node, i];
    }
    return sections;
  }

  /** The way between two nodes that strays least from a line, by Dijkstra's algorithm. A straight line may also stand for any edge between them. */
  piecesAlong(start: number, end: number, line: Line): number[] {
    const { edges, nodes } = this.#network;
    const lists = this.#lists();
    const [wide, tall] = edges.courses().scaleAt(line[0]);
    const local = (some: Line) => some.map(([x, y]) => [(x - line[0][0]) * wide, (y - line[0][1]) * tall]);
    const drawn = local(line);
    const gapTo = (point: Point) =>
      drawn.reduce((least, b, i) => Math.min(least, distanceToSegment(drawn[i - 1] ?? b, b, point)), Infinity);
    const costOf = (edge: number) => {
      const course = local(edges.courses().of(edge));
      const gaps = course.flatMap((b, i) => [b, pointBetween(course[i - 1] ?? b, b, 0.5)]).map(gapTo);
      const most = gaps.reduce((a, b) => Math.max(a, b), 0);
      return most > CORRIDOR * this.#spacing ? Infinity : lengthAlong(course) * (most + EXACT * this.#spacing);
    };
    const [heap, labels] = [new Heap(), new Map([[start, { cost: 0, via: NONE }]])];
    for (heap.push(0, start); heap.leastKey < (labels.get(end)?.cost ?? Infinity); ) {
      const [cost, node] = [heap.leastKey, heap.pop()];
      for (let slot = lists.start[node]; slot < lists.start[node + 1]; slot++) {
        const [next, further] = [lists.neighbour[slot], cost + costOf(lists.edge[slot])];
        if (further >= (labels.get(next)?.cost ?? Infinity)) continue;
        labels.set(next, { cost: further, via: lists.edge[slot] });
        heap.push(further, next);
      }
    }
    if (!labels.has(end) && line.length === 2) return edges.find([nodes.id(start), nodes.id(end)])[0];
    if (!labels.has(end))
      throw new SpanwiseError(
        'unknown-edge',
        `No edges follow the line from ${quote(nodes.uniqueName(start))} to ${quote(nodes.uniqueName(end))}. Draw it along those that are offered.`,
      );
    const pieces: number[] = [];
    for (let node = end; node !== start; node = otherEnd(edges.listed, pieces[pieces.length - 1], node))
      pieces.push(labels.get(node)?.via as number);
    return pieces;
  }

  #nearest(point: Point): { node: number; gap: number } {
    const node = this.#locator.nearest(point);
    const [x, y] = this.#network.nodes.position(node);
    return { node, gap: (this.#network.geometry.ruler as Ruler).length(point[0], point[1], x, y) };
  }
}
