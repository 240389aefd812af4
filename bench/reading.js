// Large files of each kind beside a million rows of CSV, as whole runs of `connect`.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { Random } from '../dist/core/base/random.js';
import { randomCsv, tableFile } from './inputs.js';
import { peakMemory, printHead, printRow, ROOT, SPANWISE, timeJobs, WORK } from './measure.js';

const writers = join(WORK, 'maps.js');
writeFileSync(writers, transformSync(readFileSync(join(ROOT, 'test/support/maps.ts'), 'utf8'), { loader: 'ts' }).code);
const { dbf, pbf, shp } = await import(writers);
const random = new Random(4);

export function file(name, make) {
  if (!existsSync(join(WORK, name))) writeFileSync(join(WORK, name), make());
  return join(WORK, name);
}

/** The streets of a grid, each of five pieces, as the steps of their vertices. */
export function streets(pieceCount) {
  const side = Math.round(Math.sqrt(pieceCount / 10));
  return Array.from({ length: 2 * side * side }, (_, i) => {
    const [x, y] = [5 * ((i >> 1) % side), 5 * Math.floor((i >> 1) / side)];
    return [0, 1, 2, 3, 4, 5].map((step) => (i & 1 ? [x + step, y] : [x, y + step]));
  });
}

const inDegrees = ([x, y]) => [8 + x / 4096, 50 + y / 4096];

export function shapefile() {
  file('streets.dbf', () => dbf(streets(1e6).map((_, i) => ({ id: i, name: `street ${i % 999}` }))));
  return file('streets.shp', () => shp(streets(1e6).map((street) => street.map(inDegrees))));
}

export function osm() {
  const idOf = ([x, y]) => 1 + 10_000 * y + x;
  const nodes = new Map(
    streets(1e6)
      .flat()
      .map((step) => [idOf(step), [idOf(step), ...inDegrees(step)]]),
  );
  return pbf(
    [...nodes.values()].sort((a, b) => a[0] - b[0]),
    streets(1e6).map((street, i) => [i + 1, street.map(idOf), { highway: 'residential' }]),
  );
}

export function geojson(pieceCount) {
  const feature = (street, id) =>
    JSON.stringify({
      type: 'Feature',
      properties: { id },
      geometry: { type: 'LineString', coordinates: street.map(inDegrees) },
    });
  return file(
    `streets-${pieceCount}.geojson`,
    () => `{"type":"FeatureCollection","features":[\n${streets(pieceCount).map(feature).join(',\n')}]}`,
  );
}

function matrix() {
  const names = Array.from({ length: 5000 }, (_, i) => `t${i}`);
  const distance = (a, b) => (a === b ? 0 : 1 + ((a * b + 7919 * (a + b)) % 9973));
  return tableFile('matrix.csv', `,${names}`, names.length, (a) => `t${a},${names.map((_, b) => distance(a, b))}`);
}

const points = (name, header, scale) =>
  tableFile(
    name,
    header,
    1e5,
    (i) => `p${i},${inDegrees([1580 * random.fraction(), 1580 * random.fraction()]).map((value) => scale * value)}`,
  );

const ROWS = {
  'Shapefile, a million pieces': () => [[shapefile()], [randomCsv(1e6)], 'a million rows of CSV'],
  'PBF, a million pieces': () => [[file('streets.pbf', osm)], [randomCsv(1e6)], 'a million rows of CSV'],
  'Sites: 100,000 on that Shapefile': () => [
    [shapefile(), '--sites', points('degrees.csv', 'id,lon,lat', 1)],
    [shapefile()],
    'the Shapefile alone',
  ],
  'Matrix, 5,000 by 5,000': () => [
    [matrix()],
    [randomCsv(1e5 * Math.round(statSync(matrix()).size / 2.9e6))],
    'a CSV of as many bytes',
  ],
  'Points: 100,000 in degrees': () => [
    [points('degrees.csv', 'id,lon,lat', 1)],
    [points('planar.csv', 'id,x,y', 1e5)],
    'planar ones',
  ],
  'GeoJSON, four million pieces': () => [[geojson(4e6)], [geojson(4e5)], 'a tenth of it'],
};

export default function benchReading(filters) {
  printHead('Reading', 'Input', 'ms', 'MB', 'Beside', 'ms', 'MB', 'Ratio');
  for (const [name, make] of Object.entries(ROWS)) {
    if (!filters.every((filter) => name.startsWith(filter))) continue;
    const [ours, other, otherName] = make();
    const jobs = [ours, other].map((args) => ({
      command: [SPANWISE[0], '--max-old-space-size=1024', SPANWISE[1], 'connect', ...args],
    }));
    const [times, memory] = [timeJobs(jobs, 3), jobs.map(peakMemory)];
    const cells = (i) => [times[i], memory[i]].map(Math.round);
    printRow(name, ...cells(0), otherName, ...cells(1), (times[0] / times[1]).toFixed(1));
  }
}
