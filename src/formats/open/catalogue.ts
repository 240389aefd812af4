// Every format that is read. The first whose content fits wins, else the first whose ending does, else `csv`.

import type { FormatEntry, Sample } from '../model/reader.js';
import { badInput } from '../model/reading.js';

function format<const FormatName extends string>(
  name: FormatName,
  load: FormatEntry['load'],
  signs: Partial<FormatEntry> = {},
): FormatEntry<FormatName> {
  return { ...signs, name, load };
}

const table = () => import('../table/text-table.js');
const json = () => import('../json/json.js');
const xml = (root: string) => new RegExp(`^(<[?!]([^>]|>(?!\\s*<))*>\\s*)*<(\\w+:)?${root}[\\s>/]`);
const isNewick = ({ head, tail, name }: Sample) => /^[([]/.test(head) && tail.endsWith(';') && !/\.[ct]sv$/i.test(name);

/** A count by itself, and then a name that stands alone, before a zero, or before as many numbers as there are others. */
function isPhylip({ head }: Sample): boolean {
  const [first, second = '', third = ''] = head.split(/\s*[\r\n]\s*/, 3);
  const [row, next] = [second, third].map((line) => line.split(/\s+/));
  if (!/^\d+$/.test(first) || second === '' || /[,;]/.test(row[0])) return false;
  const isLower = !/\s[\d.]+$/.test(second) && /\s[\d.]+(e-?\d+)?$/i.test(third);
  const isUpper = row.length === Number(first) && next.length === row.length - 1;
  return (
    isLower ||
    isUpper ||
    (/^\S.*?\s0(\.0*)?(e.0+)?(\s|$)/i.test(second) && !(/^\d+ \d+ \d+$/.test(second) && first !== '2'))
  );
}

/** The pipeline opens one by itself, since it needs no settling. */
function refuseSaved(): never {
  throw badInput('a saved network opens only as the network itself, and unpacked. Unpack it, or give its source here.');
}

// biome-ignore format: one line a format
export const FORMATS = [
  format('csv', table, { isScanned: true }),
  format('tsv', table, { isScanned: true }),
  format('edgelist', table, { isScanned: true }),
  format('profiles', table, { isScanned: true }),
  format('spanwise', async () => ({ read: refuseSaved }), { magic: /^\x89SPANWISE/, endings: 'spanwise' }),
  format('xlsx', () => import('../workbook/xlsx.js'), { magic: /^PK\cC\cD/ }),
  format('shapefile', () => import('../maps/shapefile.js'), { magic: /^\0\0'\n/, endings: 'shp', isMap: true }),
  format('geopackage', () => import('../maps/geopackage.js'), { magic: /^SQLite format 3\0/, endings: 'gpkg', isMap: true }),
  format('pbf', () => import('../maps/osm-pbf.js'), { magic: /^\0\0..\n\tOSMHeader/s, endings: 'pbf', isMap: true }),
  format('geojson', json, { isMap: true }),
  format('json', json, { looks: /^(\p{Cc}?\{\s*["}]|\[\s*[{[\]])/u, endings: 'json js geojson cyjs jsonl ndjson geojsonl' }),
  format('kml', () => import('../maps/kml.js'), { looks: xml('kml'), endings: 'kml', isMap: true }),
  format('osm', () => import('../maps/osm-xml.js'), { looks: xml('osm'), endings: 'osm', isMap: true, isScanned: true }),
  format('gexf', () => import('../graph/gexf.js'), { looks: xml('gexf'), endings: 'gexf' }),
  format('graphml', () => import('../graph/graphml.js'), { looks: /^<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)/, endings: 'graphml xml' }),
  format('gml', () => import('../graph/gml.js'), { looks: /^((#|Creator\s|Version\s).*[\r\n]\s*)*graph\s*\[/, endings: 'gml' }),
  format('dimacs', () => import('../graph/dimacs.js'), { looks: /^(c([ \t].*)?[\r\n]\s*)*p\s+[a-z]+\s+\d+\s+\d+[ \t]*([\r\n]|$)/, endings: 'gr dimacs', isScanned: true }),
  format('steinlib', () => import('../graph/steinlib.js'), { looks: /^(33D32945|SECTION\s+(Graph|Comments?)\s)/i, endings: 'stp' }),
  format('yaml', () => import('../maps/farm-yaml.js'), { looks: /^(TURBINES|SUBSTATIONS|EXTENTS|layouts|wind_farm):\s/m, endings: 'yaml yml' }),
  format('epanet', () => import('../graph/epanet.js'), { looks: /^(;.*[\r\n]\s*)*\[(TITLE|JUNCTIONS|PIPES|RESERVOIRS|TANKS|OPTIONS)\]/i, endings: 'inp', isMap: true }),
  format('matrixmarket', () => import('../matrix/matrix-market.js'), { looks: /^%+MatrixMarket/i, endings: 'mtx', isScanned: true }),
  format('fasta', () => import('../isolates/fasta.js'), { looks: /^(;.*[\r\n]\s*)*>.*[\r\n]\s*[A-Za-z?*.-]+\s*([\r\n]|$)/, endings: 'fasta fa fas fna ffn fsa afa mfa', isScanned: true }),
  format('phylip', () => import('../matrix/phylip.js'), { looks: isPhylip, endings: 'phy phylip', isScanned: true }),
  format('newick', () => import('../phylogeny/newick.js'), { looks: isNewick, endings: 'nwk newick nhx tre tree treefile' }),
  format('nexus', () => import('../phylogeny/nexus.js'), { looks: /^#nexus/i, endings: 'nex nexus nxs' }),
];

export type Format = (typeof FORMATS)[number]['name'];
