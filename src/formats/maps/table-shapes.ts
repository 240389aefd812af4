// Tables whose rows have a shape: in one column, or as the coordinates of a start and an end.

import { SpanwiseError } from '../../core/base/errors.js';
import { NONE } from '../../core/base/graph.js';
import type { Column } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { segmentColumns } from '../columns/ends.js';
import { geometryColumn } from '../columns/names.js';
import { readTogether } from '../columns/numbers.js';
import type { GeoMap } from '../geo/collector.js';
import { FeatureCollector } from '../geo/collector.js';
import { isNoValue } from '../matrix/shape.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import type { Rows } from '../model/rows.js';
import { trusted } from '../model/rows.js';
import { chooseWeight } from '../settle/weights.js';
import { draftOfMap } from './map-draft.js';
import { readWellKnown } from './well-known.js';

type Table = Pick<Rows, 'columns' | 'rowCount' | 'placeOf'>;

export function draftOfShapes(rows: Rows, reading: Reading): Draft {
  return draftOfMap(mapOfRows(rows, reading), reading);
}

export function mapOfRows({ columns, rowCount, placeOf }: Table, reading: Reading): GeoMap {
  const { options, choices } = reading;
  const collector = new FeatureCollector(placeOf);
  const shapeName = geometryColumn(columns, rowCount);
  const segments = segmentColumns([...columns.keys()]);
  if (shapeName === undefined && segments) {
    const axes = segments.names.map((name) => trusted(columns.get(name) as Column));
    const [x1, y1, x2, y2] = readTogether(axes, rowCount, {
      decimal: obey(reading, 'decimal'),
      isUngrouped: segments.isLonLat,
      placeOf,
    });
    for (let row = 0; row < rowCount; row++) {
      if (!Number.isFinite(x1[row] + y1[row] + x2[row] + y2[row]))
        throw badInput(`${placeOf(row)}: a coordinate is missing or is not a number. Correct it.`);
      collector.startLine();
      collector.vertex(x1[row], y1[row]);
      collector.vertex(x2[row], y2[row]);
      collector.endFeature(undefined, row);
    }
    choices.shapes = segments.names.join(', ');
    const map = collector.finish(new Map([...columns].filter(([name]) => !segments.names.includes(name))));
    return { ...map, coordinates: segments.isLonLat ? 'lonlat' : undefined };
  }
  let srid = 0;
  for (let row = 0; row < rowCount; row++) {
    const text = textOf(columns.get(shapeName as string)?.(row)).trim();
    const own = text === '' || isNoValue(text) ? 0 : readWellKnown(text, collector);
    if (own === undefined)
      throw badInput(
        `${placeOf(row)}: ${quote(text)} is not a shape in well-known text. Correct it, or check whether it was cut off.`,
      );
    if (own !== 0 && srid !== 0 && own !== srid)
      throw badInput(`${placeOf(row)}: the SRID ${own} is not the ${srid} of earlier rows. Export all in one system.`);
    srid ||= own;
    collector.endFeature(undefined, row);
    if (row % 0x4000 === 0) options.onProgress?.(row / rowCount);
  }
  return {
    ...collector.finish(new Map([...columns].filter(([name]) => name !== shapeName))),
    crs: srid ? `EPSG:${srid}` : undefined,
  };
}

/** Gives edges with named ends the polylines that their attributes hold. A faulty one matters only for lengths. */
export function withPolylines(draft: Draft, reading: Reading): Draft {
  const rowCount = draft.from.length;
  try {
    const { lines, crs, coordinates } = mapOfRows(
      { columns: draft.edgeAttributes, rowCount, placeOf: draft.placeOfEdge },
      reading,
    );
    if (lines.count === 0) return draft;
    const polylines = lines.shapes.polylines(lines.count);
    const byRow = (endpoints: Int32Array) => {
      const all = new Int32Array(rowCount).fill(NONE);
      for (let line = 0; line < lines.count; line++) all[lines.numbers[line]] = endpoints[line];
      return all;
    };
    return {
      ...draft,
      crs: draft.crs ?? crs,
      coordinates: draft.coordinates ?? coordinates,
      polylines: { ...polylines, first: byRow(polylines.first), last: byRow(polylines.last) },
    };
  } catch (error) {
    if (!(error instanceof SpanwiseError) || chooseWeight(draft, reading) === 'geometry') throw error;
    reading.notices.push(`The shapes of the edges were left out: ${error.message}`);
    return draft;
  }
}
