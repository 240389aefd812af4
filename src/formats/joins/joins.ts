// Joins what lies on or beside the lines: points on one vertex, loose ends under --snap, and the points of --sites.

import { gatherWeights, identity } from '../../core/base/arrays.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { sumOf } from '../../core/base/exact.js';
import { degreesOf, NONE } from '../../core/base/graph.js';
import { KdTree } from '../../core/points/kd-tree.js';
import { lazy } from '../../lazy/value.js';
import type { Positions } from '../../network/geometry.js';
import { counted, quote } from '../../text/phrases.js';
import { isOnGlobe, rulerOf, spaceOf } from '../geo/measure.js';
import { lengthsOf } from '../geo/polylines.js';
import type { Draft, Polylines } from '../model/draft.js';
import { withEdges } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { withSites } from '../pipeline/sites.js';
import type { Located } from '../settle/weighing.js';
import type { Spur } from './cutting.js';
import { orientedPolylines, withSpurs } from './cutting.js';
import type { Foot } from './segments.js';
import { Segments } from './segments.js';

/** In metres. A loose end this near another line was probably meant to meet it. */
const NEAR_MISS = 5;

export async function joinToLines(located: Located, reading: Reading): Promise<Located> {
  const { snap, sites } = reading.options;
  if (snap !== undefined && !(snap >= 0 && snap < Infinity))
    throw badInput(`--snap cannot be ${snap}. Give a distance of 0 or more.`, snap);
  const { positions } = located;
  if (!positions || positions.kind === 'layout' || located.draft.from.length === 0) {
    if (sites)
      throw badInput(
        '--sites needs edges whose nodes have true coordinates. Add those with --nodes, or drop the flag.',
      );
    if (snap !== undefined && !located.draft.isPoints)
      throw badInput('--snap needs coordinates for every node. Add them, or drop the flag.');
    return located;
  }
  for (const option of ['snap', 'sites'] as const) obey(reading, option);
  const polylines = orientedPolylines(located.draft, positions);
  const segments = lazy(() => new Segments(polylines, positions));
  const { twins = [] } = located.draft;
  const spurs: Spur[] = [];
  for (let i = 0; i < twins.length; i += 2) spurs.push({ node: twins[i + 1], to: twins[i], length: 0 });
  const lineNetwork = { draft: located.draft, positions, polylines, segments };
  if (snap !== undefined) {
    const snapped = snapLooseEnds(lineNetwork, snap, reading);
    for (const spur of snapped) spurs.push(spur);
    reading.notices.push(`Snapped ${counted(snapped.length, 'loose end')}. The lines keep their lengths.`);
  } else if (located.draft.isJoinedByPlace) {
    noteNearMisses(lineNetwork, reading);
  }
  const whole = sites ? await withSites(lineNetwork, [sites].flat(), spurs, reading) : lineNetwork;
  return spurs.length === 0 ? located : withSpurs({ ...located, ...whole }, polylines, spurs);
}

/** The lines, and a way to search them. */
export interface LineNetwork {
  readonly draft: Draft;
  readonly positions: Positions;
  readonly polylines: Polylines;
  segments(): Segments;
}

/** The nodes with no edge, and the ends of lines that meet no other. */
function looseNodes({ draft, positions: { x, y } }: LineNetwork): { loose: Int32Array; edgeAt: Int32Array } {
  const { from, to, twins = [] } = draft;
  const degree = degreesOf({ nodeCount: x.length, from, to });
  const edgeAt = new Int32Array(x.length).fill(NONE);
  for (let edge = 0; edge < from.length; edge++) edgeAt[from[edge]] = edgeAt[to[edge]] = edge;
  for (let i = 1; i < twins.length; i += 2) degree[twins[i]] = 2;
  return { loose: identity(x.length).filter((node) => degree[node] <= 1 && !Number.isNaN(x[node] + y[node])), edgeAt };
}

/** The nearest place within reach that is not on the node's own line, nor on one that its last piece comes from. */
function footOf(
  { draft, positions, polylines, segments }: LineNetwork,
  node: number,
  own: number,
  reach: number,
): Foot | undefined {
  const { from, to, lineOf } = draft;
  const behind = own === NONE ? NONE : from[own] ^ to[own] ^ node;
  const isLevel = (edge: number) => {
    const heights = [polylines.first[edge], polylines.last[edge]].map(
      (vertex) => (polylines.z?.[vertex] ?? 0) - (positions.z as Float64Array)[node],
    );
    return Math.min(...heights) <= reach && Math.max(...heights) >= -reach;
  };
  const accepts = (edge: number) =>
    from[edge] !== behind &&
    to[edge] !== behind &&
    (!lineOf || lineOf[edge] !== lineOf[own]) &&
    (!positions.z || isLevel(edge));
  return segments().nearest(positions.x[node], positions.y[node], reach, accepts);
}

function noteNearMisses(lineNetwork: LineNetwork, { notices }: Reading): void {
  const { draft, positions } = lineNetwork;
  const { loose, edgeAt } = looseNodes(lineNetwork);
  const metres = isOnGlobe(positions) ? 1 : positions.system?.metres;
  const meanLength = () =>
    sumOf(lengthsOf(withEdges(draft, identity(Math.min(draft.from.length, 1000))), positions, false)) /
    Math.min(draft.from.length, 1000);
  const reach = metres ? NEAR_MISS / metres : Math.min(NEAR_MISS, meanLength() / 20);
  const distance = [Number(reach.toPrecision(2)), rulerOf(positions).unit].filter(Boolean).join(' ');
  const first = (nodes: Int32Array) => `first: ${quote(draft.nodeIds.at(nodes[0]))}`;
  const misses = loose.filter(
    (node) => edgeAt[node] !== NONE && footOf(lineNetwork, node, edgeAt[node], reach) !== undefined,
  );
  if (misses.length > 0)
    notices.push(
      `Within ${distance} of another line, but not joined to it: ${counted(misses.length, 'loose end')} (${first(misses)}). To join such ends, add --snap ${Number(reach.toPrecision(2))}.`,
    );
  const strays = loose.filter((node) => edgeAt[node] === NONE);
  if (strays.length > 0)
    notices.push(
      `On no line: ${counted(strays.length, 'point')} (${first(strays)}). To join those within a distance, add --snap DISTANCE.`,
    );
}

/** A loose end joins the other loose ends within reach, or else the nearest place on a line. A point does the latter. */
function snapLooseEnds(lineNetwork: LineNetwork, reach: number, { options }: Reading): Spur[] {
  const { positions } = lineNetwork;
  const { x, y, z } = positions;
  const { loose, edgeAt } = looseNodes(lineNetwork);
  const ends = loose.filter((node) => edgeAt[node] !== NONE);
  const tree = new KdTree(
    spaceOf({
      ...positions,
      x: gatherWeights(x, ends),
      y: gatherWeights(y, ends),
      z: options.heights && z ? gatherWeights(z, ends) : undefined,
    }),
    identity(ends.length),
  );
  const groups = new DisjointSets(ends.length);
  const spurs: Spur[] = [];
  for (let before = -1; spurs.length > before; ) {
    before = spurs.length;
    tree.setParts(identity(ends.length).map((end) => groups.find(end)));
    for (let end = 0; end < ends.length; end++) {
      const best = { distance: reach, low: Infinity, high: Infinity };
      tree.improve(end, best, (a, b) => edgeAt[ends[a]] === edgeAt[ends[b]]);
      if (best.low < Infinity && groups.join(best.low, best.high))
        spurs.push({ node: ends[best.high], to: ends[best.low], length: 0 });
    }
  }
  const joined = new Set(spurs.flatMap(({ node, to }) => [node, to]));
  const { length } = rulerOf(positions);
  for (const node of loose.filter((some) => !joined.has(some))) {
    const foot = footOf(lineNetwork, node, edgeAt[node], reach);
    // An end beside a vertex is that vertex, drawn twice.
    const isSlip = edgeAt[node] !== NONE && (foot?.share === 0 || foot?.share === 1);
    if (foot) spurs.push({ node, to: foot, length: isSlip ? 0 : length(x[node], y[node], foot.x, foot.y) });
  }
  return spurs;
}
