// The points and polygons of --sites, each with a spur to the nearest place on a line.

import { identity } from '../../core/base/arrays.js';
import { DisjointSets } from '../../core/base/disjoint-sets.js';
import { sumOf } from '../../core/base/exact.js';
import { NONE } from '../../core/base/graph.js';
import type { Point } from '../../core/plane/segments.js';
import { toArray } from '../../lazy/list.js';
import type { Column } from '../../network/attributes.js';
import { idsAfter, indexIds } from '../../network/data.js';
import type { Positions } from '../../network/geometry.js';
import { extentOf } from '../../network/geometry.js';
import { FRAGMENT_SHARE, hasNoSideAccess, PASS_OVER } from '../../network/travel.js';
import { counted, quote } from '../../text/phrases.js';
import { metresOf, rulerOf } from '../geo/measure.js';
import type { Spur } from '../joins/cutting.js';
import type { Foot, Segments } from '../joins/segments.js';
import type { Draft } from '../model/draft.js';
import { withNodes } from '../model/draft.js';
import type { InputFile, Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { Sites } from './site-files.js';
import { readSites } from './site-files.js';

/** Sites this many times the network's size away are in another system, or have x and y swapped. */
const FAR = 20;

/** Adds the sites as nodes, and their spurs to the list. */
export async function withSites(
  { draft, positions, segments }: { draft: Draft; positions: Positions; segments(): Segments },
  files: readonly InputFile[],
  spurs: Spur[],
  reading: Reading,
): Promise<{ draft: Draft; positions: Positions }> {
  const batches: Sites[] = [];
  for (const file of files) batches.push(...(await readSites(file, positions, reading)));
  const own = batches.flatMap(({ nodeIds }) => toArray(nodeIds));
  const [nodeCount, count] = [draft.nodeIds.length, own.length];
  const { length, unit } = rulerOf(positions);
  const placed = { x: new Float64Array(count), y: new Float64Array(count) };
  const [isApart, farther] = [passedOver(draft, positions), PASS_OVER / (metresOf(positions) ?? 1)];
  const gapOf = ({ foot, point }: { foot: Foot; point: Point }) => length(point[0], point[1], foot.x, foot.y);
  let [shortest, longest, farthest, passedCount, site] = [Infinity, 0, 0, 0, 0];
  for (const { nodeIds, outlineOf } of batches) {
    for (let i = 0; i < nodeIds.length; i++, site++) {
      const nearest = segments().nearestTo(outlineOf(i), Infinity);
      if (!nearest) throw badInput('--sites needs edges whose nodes have coordinates. Add those with --nodes.');
      const other = isApart(nearest.foot.edge)
        ? segments().nearestTo(outlineOf(i), gapOf(nearest) + farther, (edge) => !isApart(edge))
        : undefined;
      const join = other ?? nearest;
      const spur = { node: nodeCount + site, to: join.foot, length: gapOf(join) };
      [placed.x[site], placed.y[site]] = join.point;
      passedCount += +(other !== undefined);
      shortest = Math.min(shortest, spur.length);
      if (spur.length > longest) [longest, farthest] = [spur.length, site];
      spurs.push(spur);
    }
  }
  const lengthText = (value: number) => [Number(value.toPrecision(3)), unit].filter(Boolean).join(' ');
  const [left, bottom, right, top] = extentOf(positions);
  if (shortest > FAR * length(left, bottom, right, top)) {
    throw badInput(
      `the nearest of the sites is ${lengthText(shortest)} from the network. Check the order of their x and y, and their coordinate system.`,
    );
  }
  reading.notices.push(
    `Joined ${counted(count, 'site')}. The longest spur is ${lengthText(longest)}, to ${quote(own[farthest])}.`,
  );

  if (passedCount > 0)
    reading.notices.push(
      `For ${counted(passedCount, 'site')}, the nearest line was passed over: it is a tunnel, a bridge, a motorway, a ferry or a stray fragment.`,
    );
  const numberOf = indexIds(draft.nodeIds);
  const taken = own.filter((id) => numberOf(id) !== NONE);
  if (taken.length > 0)
    reading.notices.push(
      `The network has nodes with the ids of ${counted(taken.length, 'site')}. Such a site is called as in ${quote(`site ${taken[0]}`)}.`,
    );
  const seen = new Set<string>();
  const ids = own.map(
    (id, i) => `${numberOf(id) === NONE ? '' : 'site '}${id}${seen.size === seen.add(id).size ? ` (${i + 1})` : ''}`,
  );
  if (seen.size < count)
    reading.notices.push(
      `Files of sites share ${counted(count - seen.size, 'id')}. The later site has its number after its id.`,
    );
  const grown = withNodes(
    { ...draft, positions },
    identity(nodeCount + count).fill(NONE, nodeCount),
    idsAfter(draft.nodeIds, ids, numberOf),
  );
  const all = { ...positions, ...grown.positions };
  all.x.set(placed.x, nodeCount);
  all.y.set(placed.y, nodeCount);
  const nodeAttributes = new Map(grown.nodeAttributes);
  let first = nodeCount;
  for (const { nodeIds, nodeAttributes: columns } of batches) {
    const [start, end] = [first, first + nodeIds.length];
    for (const [name, column] of [...columns, ['site', () => true] as [string, Column]]) {
      const before = nodeAttributes.get(name);
      const joined = (node: number) => (node < start ? before?.(node) : node < end ? column(node - start) : undefined);
      nodeAttributes.set(name, Object.assign(joined, { mayGroupByPoint: column.mayGroupByPoint && !column.typed }));
    }
    first = end;
  }
  return { draft: { ...grown, nodeAttributes }, positions: all };
}

/** Whether a site would rather not join an edge: one with no way onto it from the side, or a fragment of the map. */
function passedOver({ from, to, edgeAttributes, nodeIds }: Draft, { x, y }: Positions): (edge: number) => boolean {
  const [parts, lengths] = [new DisjointSets(nodeIds.length), new Float64Array(nodeIds.length)];
  for (let edge = 0; edge < from.length; edge++) parts.join(from[edge], to[edge]);
  // Shares of the whole need no true lengths.
  for (let edge = 0; edge < from.length; edge++)
    lengths[parts.find(from[edge])] +=
      Math.sqrt((x[from[edge]] - x[to[edge]]) ** 2 + (y[from[edge]] - y[to[edge]]) ** 2) || 0;
  const [least, isApart] = [FRAGMENT_SHARE * sumOf(lengths), hasNoSideAccess(edgeAttributes)];
  return (edge) => lengths[parts.find(from[edge])] < least || isApart(edge);
}
