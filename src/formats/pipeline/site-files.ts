// The points and polygons of a file of sites, in the system of the network.

import { findName, plainName } from '../../network/attributes.js';
import type { Line, Positions } from '../../network/geometry.js';
import { isZip, latin1 } from '../bytes/unpack.js';
import { COORDINATES, isGeometryName, listColumns, usualPairs } from '../columns/names.js';
import type { Features } from '../geo/collector.js';
import { Shapes } from '../geo/shapes.js';
import type { Draft } from '../model/draft.js';
import type { InputFile, Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import type { Opened } from '../open/open.js';
import { draftOfPoints } from '../table/rows-draft.js';
import { inSideFile, placedParts, positionsFor } from './side-files.js';

/** The sites of one kind in one file. */
export interface Sites extends Pick<Draft, 'nodeIds' | 'nodeAttributes'> {
  /** A point is one ring of one corner. */
  outlineOf(site: number): readonly Line[];
}

export function readSites(file: InputFile, network: Positions, reading: Reading): Promise<Sites[]> {
  const { nodes, sitesLayer } = reading.options;
  const nodeId = nodes ? undefined : reading.options.nodeId;
  const hasLayers =
    typeof file.content !== 'string' && (isZip(file.content) || latin1(file.content.subarray(0, 6)) === 'SQLite');
  const read = async (opened: Opened, own: Reading) => {
    const found = await sitesIn(opened, { ...own, options: { ...own.options, nodeId } }, network);
    if (plainName(own.choices.ids ?? '') === plainName(reading.options.nodeId ?? '')) obey(reading, 'nodeId');
    if (own.choices.layer) obey(reading, 'sitesLayer');
    reading.choices['site ids'] = own.choices.ids ?? 'their coordinates';
    for (const { nodeIds, outlineOf } of reading.background ? found : [])
      for (let site = 0; site < nodeIds.length; site++)
        if (outlineOf(site)[0].length > 2) reading.background?.push({ kind: 'building', rings: outlineOf(site) });
    return found;
  };
  return inSideFile(file, 'the sites', reading, read, hasLayers ? sitesLayer : undefined);
}

async function sitesIn({ reader, source }: Opened, reading: Reading, network: Positions): Promise<Sites[]> {
  const ofPoints = async (draft: Draft): Promise<Sites> => {
    const { x, y } = await positionsFor(network, draft, reading);
    return { ...draft, outlineOf: (site) => [[[x[site], y[site]]]] };
  };
  const isHeader = (cells: string[]) => usualPairs(cells, COORDINATES).length > 0 || cells.some(isGeometryName);
  const rows = await reader.readRows?.(source, reading, { isHeader, sheetFlag: 'a workbook that has only' });
  if (rows && (rows.rowCount === 0 || !isHeader([...rows.names])))
    throw badInput(`there are no rows with x and y, or with lon and lat. ${listColumns(rows.names)}.`);
  if (rows && usualPairs(rows.names, COORDINATES).length > 0) {
    const isNamed = findName(rows.names, reading.options.nodeId ?? '\0') !== undefined;
    return [
      await ofPoints(
        draftOfPoints(rows, isNamed ? reading : { ...reading, options: { ...reading.options, nodeId: undefined } }),
      ),
    ];
  }
  const map = rows
    ? (await import('../maps/table-shapes.js')).mapOfRows(rows, reading)
    : await reader.readMap?.(source, reading, 'points');
  if (!map) return [await ofPoints(await reader.read(source, reading))];
  const { points, outlines, lines, skipped } = map;
  if (points.count + outlines.count === 0)
    throw badInput('there are no points and no polygons. Export lines as their middles.');
  const { draftOfMap } = await import('../maps/map-draft.js');
  const asNodes = (some: Features) =>
    draftOfMap(
      {
        ...map,
        points: some,
        lines: { ...lines, count: 0, shapes: new Shapes() },
        isOwn: false,
        skipped: some === points ? skipped - outlines.count : 0,
      },
      reading,
    );
  const all = points.count > 0 ? [await ofPoints(asNodes(points))] : [];
  if (outlines.count === 0) return all;
  const rings = await placedParts(outlines, map, network, reading);
  const [corners, ringsOf] = [new Shapes(), Array.from({ length: outlines.count }, (): Line[] => [])];
  for (const [part, ring] of rings.entries()) {
    const [feature, first] = [outlines.shapes.featureOf[part], outlines.shapes.startOf(part)];
    if (ring.length === 0 || ringsOf[feature].push(ring) > 1) continue;
    corners.startPart(feature);
    corners.add(outlines.shapes.x[first], outlines.shapes.y[first]);
  }
  return [
    ...all,
    { ...asNodes({ ...outlines, shapes: corners }), outlineOf: (site) => ringsOf[corners.featureOf[site]] },
  ];
}
