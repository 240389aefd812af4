// Formats that are known and not read. Taken for tables, most of them would give a wrong number.

import { badInput } from '../model/reading.js';

const AS_TABLE = 'Save it as CSV or as an .xlsx workbook';
const AS_GRAPH = 'Convert it to GraphML, or to a table of from, to and weight';
const AS_MAP = 'Convert it to GeoJSON or a GeoPackage, with ogr2ogr or QGIS';

type UnsupportedFormat = readonly [sign: RegExp, name: string, wayOut: string];

/** The signs are tried with a character for each byte. */
// biome-ignore format: one line a format
export const UNSUPPORTED_BINARY: readonly UnsupportedFormat[] = [
  [/^\xd0\xcf\cQ\xe0/, 'an old .xls or a password-protected Excel file', 'Save it as .xlsx with no password, or as CSV'],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar!\cZ)/, 'packed with bzip2, xz, zstd, 7-Zip or RAR', 'Unpack it first. Only gzip and zip are opened'],
  [/^(PAR1\cU|ARROW1\0)/, 'a Parquet or Arrow file', 'Export it as CSV'],
  [/^%PDF-\d/, 'a PDF', 'Get the data itself, as a table or a map'],
  [/^\x93NUMPY/, 'a NumPy array', 'Write it with numpy.savetxt'],
  [/^fgb\cCfgb/, 'FlatGeobuf', AS_MAP],
  [/^AC10\d\d\0/, 'an AutoCAD drawing', 'Save it as DXF, and convert that to a GeoPackage with QGIS'],
  [/^[\cC\x83][^\0][\cA-\cL].{4}\0.{4}\0\0/s, 'a dBASE table', 'If it belongs to a Shapefile, name the .shp file. Otherwise save it as CSV'],
];

/** The signs are tried on the start of the text. */
// biome-ignore format: one line a format
export const UNSUPPORTED_TEXT: readonly UnsupportedFormat[] = [
  [/^\*(Vertices\s+\d|Network\b)/im, 'a Pajek network', `${AS_GRAPH}. NetworkX and igraph can read it`],
  [/^\s*(NODE_COORD_SECTION|EDGE_WEIGHT_(SECTION|TYPE\s*:))/m, 'a TSPLIB instance', 'Write its points as a table with the header id,x,y, or its weights as a matrix. Distances between points are then not rounded as TSPLIB’s are'],
  [/^\s*(<NUMBER OF (ZONES|NODES|LINKS)>|~\s+init.node)/im, 'a TNTP file', 'Write its links as a table with the header init_node,term_node,length, and no semicolons'],
  [/^\{.*("esriGeometry|"geometry"\s*:\s*\{\s*"(paths|rings|x)"\s*:)/s, 'Esri JSON', 'Ask the service for f=geojson, or convert it with ogr2ogr or QGIS'],
  [/^\{.{0,200}"type"\s*:\s*"Topology"/s, 'TopoJSON', AS_MAP],
  [/^\{.{0,400}"generator"\s*:\s*"Overpass.*"elements"/s, 'Overpass JSON', 'Ask for [out:xml] instead'],
  [/^((\/\/|#).*\s+|\/\*[^*]*\*\/\s*)*(strict\s+)?(di)?graph\s*("[^"]*"|\w*)\s*\{/i, 'Graphviz DOT', AS_GRAPH],
  [/^dl[\s,]+n[rc]?\s*=?\s*\d/i, 'a UCINET DL file', AS_GRAPH],
  [/^nodedef>/i, 'a GDF file', 'Export it from Gephi as GEXF or GraphML'],
  [/^(#.*\s+)*LEDA\.GRAPH/, 'a LEDA graph', AS_GRAPH],
  [/^function mpc\b|^mpc\.(bus|version)\s*=/m, 'a MATPOWER case', 'Write its branches as a table with the header from_bus,to_bus and a weight'],
  [/^\[(CONDUITS|SUBCATCHMENTS|RAINGAGES)\]|^FLOW_UNITS\s/m, 'a SWMM model', 'Write its conduits as a table of from, to and length'],
  [/^p\s+(aux|max|min|asn)\s/m, 'a DIMACS file of coordinates or of flows', 'Give the .gr file of shortest paths'],
  [/^@\S+.*[\r\n]+[ACGTN]{10,}[\r\n]+\+/i, 'FASTQ', 'Call alleles, or align the assemblies, first'],
  [/^##fileformat=VCF/, 'a VCF file', 'Write its samples as an aligned FASTA file'],
  [/^(CLUSTAL|# STOCKHOLM|#FormatVersion Mauve)/, 'a Clustal, Stockholm or XMFA alignment', 'Convert it to FASTA'],
  [/^\d+\s+\d+\s*[\r\n]\s*\S+\s+[ACGTUN?-]{10}/i, 'a PHYLIP alignment', 'Convert it to FASTA'],
  [/^#mega\b/i, 'a MEGA file', 'Export the distances from MEGA as CSV'],
  [/^0\s+SECTION\s+2\s/, 'a DXF drawing', AS_MAP],
  [/^(PROJC|GEOGC)R?S\[/, 'a coordinate system', 'If it belongs to a Shapefile, name the .shp file'],
  [/^(<\?xml[^>]*>\s*)?<(gpx|\w+:FeatureCollection)\b/, 'GPX or geographic GML', AS_MAP],
  [/^(<\?xml[^>]*>\s*)?<(phyloxml|(nex:)?nexml)\b/, 'PhyloXML or NeXML', 'Convert the tree to Newick'],
  [/^(<\?xml[^>]*>\s*)?<(\?mso-application|!DOCTYPE html|html)/i, 'a web page or an old XML workbook', AS_TABLE],
];

/** The signs are tried on the names of an archive's files, one a line. */
export const UNSUPPORTED_ARCHIVES: readonly UnsupportedFormat[] = [
  [/^content\.xml$/m, 'an OpenDocument file', AS_TABLE],
  [/^xl\/workbook\.bin$/m, 'a binary .xlsb workbook', AS_TABLE],
  [/\.gdbtable$/m, 'an Esri file geodatabase', AS_MAP],
];

export function refuseUnsupported(list: readonly UnsupportedFormat[], text: string): void {
  const found = list.find(([sign]) => sign.test(text));
  if (found) throw badInput(`this is ${found[1]}, which Spanwise does not read. ${found[2]}.`);
}
