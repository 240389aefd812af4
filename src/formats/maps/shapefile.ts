// A Shapefile (Esri's technical description of 1998): shapes in the .shp, and their attributes in the .dbf.

import { counted } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import { cutOff, latin1, orCutOff, viewOf } from '../bytes/unpack.js';
import type { GeoMap } from '../geo/collector.js';
import { FeatureCollector } from '../geo/collector.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { readDbase } from './dbase.js';
import { draftOfMap } from './map-draft.js';

const HEADER_SIZE = 100;
const [POINT, LINE, POLYGON, MULTIPOINT] = [1, 3, 5, 8];
const WHAT = 'the .shp file';

export async function read(source: Source, reading: Reading): Promise<Draft> {
  return draftOfMap(await readMap(source, reading), reading);
}

export async function readMap(source: Source, reading: Reading): Promise<GeoMap> {
  const { bytes } = source;
  const [dbf, prj, cpg, shx] = ['dbf', 'prj', 'cpg', 'shx'].map(source.beside);
  if (/\.shx$/i.test(source.name)) throw badInput('this is the index of a Shapefile. Name the .shp file.');
  if (!dbf) reading.notices.push('There is no .dbf file beside it, so the shapes have no attributes.');
  const table = dbf && (await readDbase(dbf, cpg && latin1(cpg).trim(), reading));
  const collector = new FeatureCollector((record) => `record ${record + 1}`);
  const view = viewOf(bytes);
  const index = shx && viewOf(shx);
  let [record, deleted] = [0, 0];
  orCutOff(WHAT, () => {
    const size = 2 * view.getUint32(24);
    if (size > bytes.length || size < HEADER_SIZE) throw cutOff(WHAT);
    if (index && (index.byteLength < HEADER_SIZE || 2 * index.getUint32(24) > index.byteLength))
      throw cutOff('the .shx file');
    // An editor may leave dead shapes in the file. Only the index knows which.
    for (let at = HEADER_SIZE; index ? HEADER_SIZE + 8 * record < 2 * index.getUint32(24) : at < size; record++) {
      if (index) at = 2 * index.getUint32(HEADER_SIZE + 8 * record);
      const end = at + 8 + 2 * view.getUint32(at + 4);
      if (end > bytes.length || at < HEADER_SIZE) throw cutOff(WHAT);
      if (table?.isDeleted(record)) {
        deleted++;
      } else {
        addShape(view, at + 8, end, collector);
        collector.endFeature(undefined, record);
      }
      if (record % 0x4000 === 0) reading.options.onProgress?.(at / size);
      at = end;
    }
  });
  if (table && table.rowCount !== record) {
    throw badInput(
      `there are ${counted(record, 'shape')}, but the .dbf file has ${counted(table.rowCount, 'row')}. Get all the files again.`,
    );
  }
  if (deleted > 0) reading.notices.push(`Left out ${counted(deleted, 'record')} marked as deleted.`);
  return {
    ...collector.finish(table?.columns),
    crs:
      (prj &&
        decode(prj)
          .replace(/^\ufeff/, '')
          .trim()) ||
      undefined,
  };
}

function addShape(view: DataView, start: number, end: number, collector: FeatureCollector): void {
  const type = view.getInt32(start, true);
  const kind = type % 10;
  const hasHeights = type > 10 && type < 20;
  if (type === 0) return;
  if (type < 0 || type > 28 || (kind !== POINT && kind !== LINE && kind !== POLYGON && kind !== MULTIPOINT)) {
    throw badInput(`the shape type ${type} is not that of a point, a line or a polygon. Export the layer as lines.`);
  }
  const hasParts = kind === LINE || kind === POLYGON;
  const partCount = hasParts ? view.getUint32(start + 36, true) : 1;
  const count = kind === POINT ? 1 : view.getUint32(start + (hasParts ? 40 : 36), true);
  const points = start + (kind === POINT ? 4 : hasParts ? 44 + 4 * partCount : 40);
  const heights = points + 16 * count + (kind === POINT ? 0 : 16);
  if ((hasHeights && count > 0 ? heights + 8 * count : points + 16 * count) > end) throw cutOff(WHAT);
  for (let part = 0, vertex = 0; part < partCount; part++) {
    const partEnd = part + 1 < partCount ? view.getUint32(start + 48 + 4 * part, true) : count;
    if (partEnd < vertex || partEnd > count) throw cutOff(WHAT);
    if (kind === LINE && partEnd > vertex) collector.startLine();
    if (kind === POLYGON) collector.startRing(part > 0 && isAnticlockwise(view, points, vertex, partEnd));
    for (; vertex < partEnd; vertex++) {
      const x = view.getFloat64(points + 16 * vertex, true);
      const y = view.getFloat64(points + 16 * vertex + 8, true);
      const z = hasHeights ? view.getFloat64(heights + 8 * vertex, true) : NaN;
      if (hasParts) collector.vertex(x, y, z);
      else collector.point(x, y, z);
    }
  }
}

/** That is how the format tells a hole. */
function isAnticlockwise(view: DataView, points: number, first: number, end: number): boolean {
  const at = (vertex: number, axis: number) => view.getFloat64(points + 16 * vertex + 8 * axis, true);
  let area = 0;
  for (let vertex = first + 1; vertex < end; vertex++)
    area += (at(vertex - 1, 0) - at(vertex, 0)) * (at(vertex - 1, 1) + at(vertex, 1));
  return area > 0;
}
