// The points of --sites, each with a spur to the nearest place on a line.

import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { toArray } from '../../lazy/list.js';
import type { Column } from '../../network/attributes.js';
import { findName, plainName } from '../../network/attributes.js';
import { idsAfter, indexIds } from '../../network/data.js';
import type { Positions } from '../../network/geometry.js';
import { extentOf } from '../../network/geometry.js';
import { counted, quote } from '../../text/phrases.js';
import { COORDINATES, isGeometryName, listColumns, usualPairs } from '../columns/names.js';
import { rulerOf } from '../geo/measure.js';
import type { Spur } from '../joins/cutting.js';
import type { Segments } from '../joins/segments.js';
import type { Draft } from '../model/draft.js';
import { withNodes } from '../model/draft.js';
import type { InputFile, Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import type { Opened } from '../open/open.js';
import { draftOfPoints } from '../table/rows-draft.js';
import { inSideFile, nodesIn, positionsFor } from './side-files.js';

/** Sites this many times the network's size away are in another system, or have x and y swapped. */
const FAR = 20;

/** Adds the sites as nodes, and their spurs to the list. */
export async function withSites(
  { draft, positions, segments }: { draft: Draft; positions: Positions; segments(): Segments },
  file: InputFile,
  spurs: Spur[],
  reading: Reading,
): Promise<{ draft: Draft; positions: Positions }> {
  const { sites, placed } = await inSideFile(file, 'the sites', reading, async (opened, own) => {
    const points = await readPoints(opened, own, reading.options.nodes ? undefined : reading.options.nodeId);
    if (plainName(own.choices.ids ?? '') === plainName(reading.options.nodeId ?? '')) obey(reading, 'nodeId');
    reading.choices['site ids'] = own.choices.ids ?? 'their coordinates';
    return { sites: points, placed: await positionsFor(positions, points, own) };
  });
  const [nodeCount, count] = [draft.nodeIds.length, sites.nodeIds.length];
  const { length, unit } = rulerOf(positions);
  let [shortest, longest, farthest] = [Infinity, 0, 0];
  for (let site = 0; site < count; site++) {
    const foot = segments().nearest(placed.x[site], placed.y[site], Infinity);
    if (!foot) throw badInput('--sites needs edges whose nodes have coordinates. Add those with --nodes.');
    const spur = { node: nodeCount + site, to: foot, length: length(placed.x[site], placed.y[site], foot.x, foot.y) };
    shortest = Math.min(shortest, spur.length);
    if (spur.length > longest) [longest, farthest] = [spur.length, site];
    spurs.push(spur);
  }
  const lengthText = (value: number) => [Number(value.toPrecision(3)), unit].filter(Boolean).join(' ');
  const [left, bottom, right, top] = extentOf(positions);
  if (shortest > FAR * length(left, bottom, right, top)) {
    throw badInput(
      `the nearest of the sites is ${lengthText(shortest)} from the network. Check the order of their x and y, and their coordinate system.`,
    );
  }
  reading.notices.push(
    `Joined ${counted(count, 'site')}. The longest spur is ${lengthText(longest)}, to ${quote(sites.nodeIds.at(farthest))}.`,
  );

  const numberOf = indexIds(draft.nodeIds);
  const own = toArray(sites.nodeIds);
  const taken = own.filter((id) => numberOf(id) !== NONE);
  if (taken.length > 0)
    reading.notices.push(
      `The network has nodes with the ids of ${counted(taken.length, 'site')}. Such a site is called as in ${quote(`site ${taken[0]}`)}.`,
    );
  const ids = own.map((id) => (numberOf(id) === NONE ? id : `site ${id}`));
  const grown = withNodes(
    { ...draft, positions },
    identity(nodeCount + count).fill(NONE, nodeCount),
    idsAfter(draft.nodeIds, ids, numberOf),
  );
  const all = { ...positions, ...grown.positions };
  all.x.set(placed.x, nodeCount);
  all.y.set(placed.y, nodeCount);
  const nodeAttributes = new Map(grown.nodeAttributes);
  for (const [name, column] of [...sites.nodeAttributes, ['site', () => true] as [string, Column]]) {
    const before = nodeAttributes.get(name);
    nodeAttributes.set(name, (node) => (node < nodeCount ? before?.(node) : column(node - nodeCount)));
  }
  return { draft: { ...grown, nodeAttributes }, positions: all };
}

async function readPoints(opened: Opened, own: Reading, nodeId: string | undefined): Promise<Draft> {
  const reading = { ...own, options: { ...own.options, nodeId } };
  const isHeader = (cells: string[]) => usualPairs(cells, COORDINATES).length > 0 || cells.some(isGeometryName);
  const rows = await opened.reader.readRows?.(opened.source, own, { isHeader, sheetFlag: 'a workbook that has only' });
  if (!rows) return nodesIn(opened, reading);
  if (rows.rowCount === 0 || !isHeader([...rows.names]))
    throw badInput(`there are no rows with x and y, or with lon and lat. ${listColumns(rows.names)}.`);
  if (usualPairs(rows.names, COORDINATES).length === 0)
    return (await import('../maps/table-shapes.js')).draftOfShapes(rows, reading);
  return draftOfPoints(rows, nodeId === undefined || findName(rows.names, nodeId) === undefined ? own : reading);
}
