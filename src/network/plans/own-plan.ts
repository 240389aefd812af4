// A plan of the user's own, from names and lines to the keys of edges.

import type { EdgeChanges } from '../../core/base/changes.js';
import { pricesByEdge } from '../../core/base/changes.js';
import { SpanwiseError } from '../../core/base/errors.js';
import type { Point } from '../../core/plane/segments.js';
import { lengthAlong } from '../../core/plane/segments.js';
import { lazy } from '../../lazy/value.js';
import { numberText, quote } from '../../text/phrases.js';
import { listed, wrongType } from '../arguments.js';
import type { Naming } from '../edges.js';
import type { Line, Ruler } from '../geometry.js';
import type { Name } from '../names.js';
import { builtTwin } from '../twins.js';
import type { NetworkView } from '../view.js';
import type { BuildableEdges } from './buildable.js';
import type { OwnPlan } from './kind.js';
import { LineMatcher } from './line-matcher.js';

/** An edge by its ends, its id or both, with the bends of a cable between points. Or a line through nodes, in the network's coordinates. */
export type OwnEdge =
  | readonly [Name, Name]
  | string
  | { readonly from: Name; readonly to: Name; readonly id?: string; readonly bends?: Line }
  | { readonly type: 'LineString'; readonly coordinates: Line };

/** As a file gives it. The line counts where the names do not settle the edge. */
export interface OwnEntry {
  readonly from?: Name;
  readonly to?: Name;
  readonly id?: string;
  readonly bends?: Line;
  readonly coordinates?: Line;
  /** Where it stands in its file, for messages. */
  readonly place?: string;
}

/** A piece of a line, or a pair of points with its bends from the lower to the higher. */
type Part = { readonly key: number; readonly bends: Line; readonly entry: number };

export function resolveOwnPlan(
  given: Iterable<OwnEdge>,
  network: NetworkView & Naming,
  buildable: BuildableEdges,
  changes: EdgeChanges,
  notices: string[],
): OwnPlan {
  const { nodes, edges, geometry } = network;
  const entries = Array.from(listed('against', given), entryOf);
  const placed = (entry: number, error: unknown) =>
    error instanceof SpanwiseError
      ? new SpanwiseError(
          error.code,
          `${entries[entry].place ?? `Entry ${entry + 1} of against`}: ${error.message}`,
          error.value,
        )
      : error;
  const isByPlace = ({ from, to, coordinates }: OwnEntry) =>
    coordinates !== undefined && ![from, to].every((end) => end !== undefined && nodes.lookUp(`${end}`) >= 0);
  const matcher = lazy(
    () =>
      new LineMatcher(
        network,
        entries.filter(isByPlace).map(({ coordinates }) => coordinates as Line),
      ),
  );
  const used = new Set<number>();
  const pairOf = (a: number, b: number, bends: Line) => ({
    key: edges.find([nodes.id(a), nodes.id(b)])[0][0],
    bends: a < b ? bends : bends.toReversed(),
  });
  const partsOf = (entry: OwnEntry): Omit<Part, 'entry'>[] => {
    const { from, to, id, coordinates } = entry;
    if (isByPlace(entry))
      return matcher()
        .sectionsOf(coordinates as Line)
        .flatMap(({ start, end, line }) =>
          edges.space
            ? pairOf(start, end, line.slice(1, -1))
            : matcher()
                .piecesAlong(start, end, line)
                .map((key) => ({ key, bends: [] })),
        );
    if (from === undefined || to === undefined) return edges.find(id as string)[0].map((key) => ({ key, bends: [] }));
    if (edges.space)
      return [pairOf(nodes.findNode(from), nodes.findNode(to), entry.bends ?? coordinates?.slice(1, -1) ?? [])];
    // Of parallel edges: that with the id, else that along the line, else the cheapest that no other entry has.
    const ways = edges.find([from, to]);
    const named = id === undefined || ways.length === 1 ? [] : edges.withId(id);
    const along =
      coordinates && ways.length > 1 && !ways.some(([key]) => named.includes(key))
        ? matcher().piecesAlong(nodes.findNode(from), nodes.findNode(to), coordinates)
        : [];
    const rank = (way: number[]) =>
      named.includes(way[0]) || along.includes(way[0]) ? 0 : used.has(buildable.wholeOf(way[0])) ? 2 : 1;
    const price = (way: number[]) => buildable.link(buildable.wholeOf(way[0])).weight;
    return ways.sort((a, b) => rank(a) - rank(b) || price(a) - price(b))[0].map((key) => ({ key, bends: [] }));
  };
  const parts = entries.flatMap((entry, i): Part[] => {
    try {
      const own = partsOf(entry);
      for (const { key } of edges.space ? [] : own) used.add(buildable.wholeOf(key));
      return own.map((part) => ({ ...part, entry: i }));
    } catch (error) {
      throw placed(i, error);
    }
  });
  if (entries.some(isByPlace) && matcher().largestGap > 0)
    notices.push(
      `The ends of the plan’s lines were taken as the nearest nodes, at most ${numberText(matcher().largestGap, 3)} ${geometry.ruler?.unit ?? 'units'} away.`,
    );

  const covered = new Set(edges.space ? [] : parts.map(({ key }) => builtTwin(edges.listed, edges.twins(), key)));
  const checked = new Set<number>();
  const wholes = edges.space
    ? parts
    : parts.flatMap((part) => {
        const key = buildable.wholeOf(part.key);
        if (checked.has(key)) return [];
        checked.add(key);
        if (Array.from(buildable.piecesOf([key])).every((piece) => covered.has(piece))) return { ...part, key };
        const { from, to } = buildable.link(key);
        throw placed(
          part.entry,
          new SpanwiseError(
            'unknown-edge',
            `It covers only a part of the stretch between ${quote(nodes.uniqueName(from))} and ${quote(nodes.uniqueName(to))}, which is built whole or not at all. Extend it, or remove it.`,
          ),
        );
      });
  wholes.sort((a, b) => a.key - b.key);
  const [links, prices] = [wholes.map(({ key }) => buildable.link(key)), pricesByEdge(changes)];
  const weightOf = ({ key, bends }: Part, place: number) => {
    const { from, to, weight } = links[place];
    const measure = (a: Point, b: Point) => (geometry.ruler as Ruler).length(a[0], a[1], b[0], b[1]);
    return (
      prices.get(key) ??
      (bends.length > 0 ? lengthAlong([nodes.position(from), ...bends, nodes.position(to)], measure) : weight)
    );
  };
  return {
    keys: Float64Array.from(wholes, ({ key }) => key),
    graph: {
      nodeCount: nodes.count,
      from: Int32Array.from(links, ({ from }) => from),
      to: Int32Array.from(links, ({ to }) => to),
      weight: Float64Array.from(wholes, weightOf),
    },
    bends: wholes.map(({ bends }) => bends),
  };
}

function entryOf(given: OwnEdge): OwnEntry {
  const entry = (
    Array.isArray(given)
      ? given.length === 2
        ? { from: given[0], to: given[1] }
        : {}
      : typeof given === 'string'
        ? { id: given }
        : given
  ) as OwnEntry | undefined;
  const isLine = (line: Line | undefined) =>
    line === undefined || (Array.isArray(line) && line.every((point) => Number.isFinite(point?.[0] + point?.[1])));
  const isNamed = (entry?.from !== undefined && entry.to !== undefined) || typeof entry?.id === 'string';
  if (entry && (isNamed || entry.coordinates?.length) && isLine(entry.coordinates) && isLine(entry.bends)) return entry;
  throw wrongType('An entry of against', given, 'an edge or a GeoJSON line');
}
