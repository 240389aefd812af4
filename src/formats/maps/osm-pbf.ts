import { quote } from '../../text/phrases.js';
import { cutOff, latin1 } from '../bytes/unpack.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { OsmCollector } from './osm.js';
import { FarmCollector } from './osm-farm.js';
import { addId, CARRIED, idFilter } from './osm-ids.js';
import type { OsmElements, OsmSink } from './osm-sink.js';
import { ElementTags } from './osm-tags.js';
import type { BlockSettings, DecodedBlock, PrimitiveGroup } from './pbf-block.js';
import { decodeBlocks, RELATIONS, WAYS } from './pbf-block.js';
import type { PackedBlock } from './pbf-messages.js';
import { blocksOf, contentOf, parse, WHAT } from './pbf-messages.js';

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
/** The buildings of a larger file would be too many to draw, and keeping them makes the reading slow. */
const MAX_BYTES_WITH_BACKGROUND = 1 << 24;

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const blocks = blocksOf(bytes);
  const isSorted = await checkHeaders(blocks);
  const data = blocks.filter(({ type }) => type === 'OSMData');
  const newCollector = () => new OsmCollector(reading, bytes.length <= MAX_BYTES_WITH_BACKGROUND);
  const collect = async <Sink extends OsmSink>(sink: Sink, withVersions: boolean) => {
    let done = 0;
    const decode = async function* (some: readonly PackedBlock[], withNodes: boolean, nodeFilter?: Int32Array) {
      const settings: BlockSettings = {
        withNodes,
        nodeFilter,
        withVersions,
        withRelations: sink.wantsRelations,
        roadKeys: sink.roads?.keys,
      };
      for await (const block of decodeBlocks(some, settings)) {
        reading.options.onProgress?.(Math.min(++done / data.length, 1));
        yield block;
      }
    };
    const { last, filter } = sink.roads ? await readRoads(decode(data.toReversed(), false), isSorted) : { last: [] };
    for await (const block of decode(data.slice(0, data.length - last.length), true, filter)) handOver(block, sink);
    while (last.length > 0) handOver(last.pop() as DecodedBlock, sink);
    return sink;
  };
  // Versions take time to read, and count only where an object comes twice.
  const osm = await collect(newCollector(), false);
  if (osm.isFarm) return (await collect(new FarmCollector(reading), true)).finish();
  return (osm.hasRepeats ? await collect(newCollector(), true) : osm).finish();
}

/** Returns whether the file promises that its nodes come first. */
async function checkHeaders(blocks: readonly PackedBlock[]): Promise<boolean> {
  if (blocks.some(({ type }) => type !== 'OSMData' && type !== 'OSMHeader')) throw cutOff(WHAT);
  const contents = await Promise.all(blocks.filter(({ type }) => type === 'OSMHeader').map(contentOf));
  const headers = contents.map(parse);
  const unknown = headers
    .flatMap(({ lists }) => lists[4] ?? [])
    .map(latin1)
    .find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown)
    throw badInput(
      `the file needs ${quote(unknown)}. For a file with history, take one moment with osmium time-filter.`,
    );
  return headers.length === 1 && (headers[0].lists[5] ?? []).map(latin1).includes('Sort.Type_then_ID');
}

/**
 * A first pass over the ways, from the file's end, so that no other node is kept. `last` has the blocks after the last
 * node, which need not be decoded again. With no roads, all nodes are needed.
 */
async function readRoads(
  backwards: AsyncIterable<DecodedBlock>,
  isSorted: boolean,
): Promise<{ last: DecodedBlock[]; filter?: Int32Array }> {
  const [last, ways]: [DecodedBlock[], OsmElements[]] = [[], []];
  let hasMetNodes = false;
  for await (const block of backwards) {
    ways.push(...block.groups.filter(({ kind }) => kind === WAYS));
    hasMetNodes ||= block.hasNodes;
    if (!hasMetNodes) last.push(block);
    else if (isSorted) break;
  }
  return { last, filter: nodesOfRoads(ways) };
}

/** Only roads were left their tags. Undefined if there are none. */
function nodesOfRoads(groups: readonly OsmElements[]): Int32Array | undefined {
  const filter = idFilter(groups.reduce((sum, { nodes }) => sum + nodes.length, 0));
  for (const { nodes, nodeEnds, tagEnds } of groups) {
    for (let way = 0, at = 0; way < nodeEnds.length; at = nodeEnds[way++])
      if (tagEnds[way] > (way > 0 ? tagEnds[way - 1] : 0)) while (at < nodeEnds[way]) addId(filter, nodes[at++]);
  }
  return filter.some(Boolean) ? filter : undefined;
}

function handOver({ groups }: DecodedBlock, osm: OsmSink): void {
  for (const group of groups) {
    if (group.kind === WAYS) handOverCarried(group, osm);
    if (!osm.roads || group.kind === RELATIONS) handOverEach(group, osm);
    else if (group.kind === WAYS) osm.roads.ways(group);
    else osm.roads.nodes(group);
  }
}

function handOverCarried({ nodes, longitudes, latitudes }: OsmElements, osm: OsmSink): void {
  for (let i = 0; i < latitudes.length; i++)
    if (Math.abs(latitudes[i]) <= 90) osm.node(nodes[i], longitudes[i], latitudes[i], undefined, CARRIED);
}

function handOverEach(group: PrimitiveGroup, osm: OsmSink): void {
  const { kind, ids, versions, nodes, nodeEnds, longitudes, latitudes, members } = group;
  const tags = new ElementTags(group);
  for (let i = 0; i < ids.length; i++) {
    const version = i < versions.length ? versions[i] : 0;
    if (kind === RELATIONS) osm.relation(`${ids[i]}`, members[i], tags.all(i), version);
    else if (kind === WAYS)
      osm.way(ids[i], Array.from(nodes.subarray(i > 0 ? nodeEnds[i - 1] : 0, nodeEnds[i])), tags.all(i), version);
    else osm.node(ids[i], longitudes[i], latitudes[i], tags.has(i) ? tags.all(i) : undefined, version);
  }
}
