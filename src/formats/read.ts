import { SpanwiseError } from '../core/base/errors.js';
import { checkOptions } from '../network/arguments.js';
import { Network } from '../network/network.js';
import { decode, toUtf8 } from './bytes/encoding.js';
import { isZip, unpack } from './bytes/unpack.js';
import { detectFormat } from './detect.js';
import { isGeoJson } from './geo/features.js';
import { readGeoJson } from './geo/geojson.js';
import { readDimacs } from './graph/dimacs.js';
import { hasEdgeDictionaries, readEdgeDictionaries } from './graph/edge-dictionaries.js';
import { readGml } from './graph/gml.js';
import { readGraphMl } from './graph/graphml.js';
import { readJsonGraph } from './graph/json-graph.js';
import { parseJson } from './graph/json-text.js';
import { readNewick } from './phylogeny/newick.js';
import { readNexus } from './phylogeny/nexus.js';
import { badInput, type Draft, FORMATS, type Format, named, type Reading, type ReadOptions } from './reading.js';
import { settle } from './settle/settle.js';
import { readTable } from './table/edge-table.js';
import { joinNodeTable } from './table/node-table.js';

export interface ReadResult {
  readonly network: Network;
  /** What was taken for the format, the ends, the weight and so on, in words for a person. */
  readonly choices: Readonly<Record<string, string>>;
  /** What was skipped, changed or guessed. Show these to the user. */
  readonly notices: readonly string[];
}

type Reader = (bytes: Uint8Array, reading: Reading) => Draft | Promise<Draft>;

const READERS: Record<Format, Reader> = {
  csv: readText,
  tsv: readTable,
  edgelist: readText,
  xlsx: readTable,
  geojson: readJson,
  json: readJson,
  graphml: (bytes, reading) => readGraphMl(decode(bytes), reading),
  gml: (bytes, reading) => readGml(decode(bytes), reading),
  dimacs: readDimacs,
  newick: (bytes, reading) => readNewick(decode(bytes), reading),
  nexus: (bytes, reading) => readNexus(decode(bytes), reading),
};

const OPTIONS: (keyof ReadOptions)[] = [
  'name',
  'format',
  'encoding',
  'sheet',
  'header',
  'ends',
  'weight',
  'missingWeight',
  'clampNegative',
  'decimal',
  'coords',
  'snap',
  'nodes',
  'nodeId',
  'onProgress',
];
const ALLOWED = { format: FORMATS, decimal: ['point', 'comma'], coords: ['lonlat', 'planar', 'layout'] };

/** Reads a network from the content of a file. Whatever is wrong with it is a `SpanwiseError` that names the place. */
export async function readNetwork(content: Uint8Array | string, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options, OPTIONS);
  for (const [name, allowed] of Object.entries(ALLOWED)) {
    const value = options[name as keyof typeof ALLOWED];
    if (value === undefined || (allowed as readonly string[]).includes(value)) continue;
    throw new SpanwiseError('invalid-argument', `The ${name} cannot be ${value}: use ${allowed.join(', ')}.`, value);
  }
  const reading: Reading = { options, choices: {}, notices: [] };
  const inFile = <Result>(name: string | undefined, action: () => Promise<Result>) =>
    action().catch((error) => Promise.reject(named(name, error)));
  const { name, nodes } = options;
  const own = await inFile(name, () => readDraft(content, reading));
  const draft = nodes ? await inFile(nodes.name ?? 'the node table', () => joinNodeTable(own, nodes, reading)) : own;
  const data = await inFile(name, async () => settle(draft, reading));
  return { network: Network.of(data), choices: reading.choices, notices: reading.notices };
}

async function readDraft(content: Uint8Array | string, reading: Reading): Promise<Draft> {
  const { options, choices } = reading;
  const unpacked = await unpack(content);
  const isWorkbook = isZip(unpacked);
  if (options.format !== undefined && isWorkbook !== (options.format === 'xlsx')) {
    throw badInput(`this is ${isWorkbook ? 'a zip file, not text' : 'not an Excel workbook'}. Drop --format.`);
  }
  const bytes = isWorkbook
    ? unpacked
    : await toUtf8(unpacked, typeof content === 'string' ? { ...reading, options: {} } : reading);
  const format = isWorkbook ? 'xlsx' : (options.format ?? detectFormat(bytes, options.name));
  choices.format = format;
  const draft = await READERS[format](bytes, reading);
  if (choices.separator === 'tabs') choices.format = 'tsv';
  if (choices.separator === 'spaces') choices.format = 'edgelist';
  if (options.snap !== undefined && choices.format !== 'geojson')
    throw badInput('--snap is for GeoJSON lines. Drop it.');
  if (options.sheet !== undefined && !isWorkbook) throw badInput('--sheet is for Excel workbooks. Drop it.');
  if (options.ends && !choices.ends && choices.format !== 'geojson')
    throw badInput('this file names its edges’ ends itself. Drop --ends.');
  return draft;
}

function readText(bytes: Uint8Array, reading: Reading): Draft | Promise<Draft> {
  if (!hasEdgeDictionaries(decode(bytes.subarray(0, 4096)))) return readTable(bytes, reading);
  reading.choices.format = 'edgelist';
  return readEdgeDictionaries(decode(bytes));
}

function readJson(bytes: Uint8Array, reading: Reading): Draft {
  const document = parseJson(decode(bytes));
  reading.choices.format = isGeoJson(document) ? 'geojson' : 'json';
  return isGeoJson(document) ? readGeoJson(document, reading) : readJsonGraph(document, reading);
}
