// OpenStreetMap's PBF: packed blocks of protocol buffers. The numbers of the fields are those of osmformat.proto.

import { PbfReader } from 'pbf';
import { quote } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import { cutOff, latin1, orCutOff, viewOf } from '../bytes/unpack.js';
import { inflated } from '../bytes/zip.js';
import type { Draft } from '../model/draft.js';
import { checkSize, MAX_BYTES } from '../model/limits.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { OsmCollector } from './osm.js';
import { FarmCollector } from './osm-farm.js';
import { CARRIED } from './osm-ids.js';
import type { OsmSink } from './osm-sink.js';

const WHAT = 'the PBF file';
const MAX_BLOCK_BYTES = 64 * 2 ** 20;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
const [VARINT, BYTES] = [0, 2];
const NOTHING = new Uint8Array(0);

/** The fields of a message by their numbers. Of a field that is repeated, `lists` has all values. */
interface Message {
  readonly numbers: number[];
  readonly lists: (Uint8Array[] | undefined)[];
}

/** What the elements of one block share. */
interface Block {
  readonly withVersions: boolean;
  text(index: number): string;
  longitude(steps: number): number;
  latitude(steps: number): number;
}

export function read({ bytes }: Source, reading: Reading): Draft {
  // Versions take time to read, and count only where an object comes twice.
  const osm = collect(bytes, false, reading, new OsmCollector(reading));
  if (osm.isFarm) return collect(bytes, true, reading, new FarmCollector(reading)).finish();
  return (osm.hasRepeats ? collect(bytes, true, reading, new OsmCollector(reading)) : osm).finish();
}

function collect<Sink extends OsmSink>(bytes: Uint8Array, withVersions: boolean, reading: Reading, osm: Sink): Sink {
  let unpacked = 0;
  for (let at = 0; at < bytes.length; reading.options.onProgress?.(at / bytes.length)) {
    const start = at + 4 + orCutOff(WHAT, () => viewOf(bytes).getUint32(at));
    const header = parse(bytes.subarray(at + 4, start));
    at = start + header.numbers[3];
    if (!(at > start && at <= bytes.length)) throw cutOff(WHAT);
    const blob = parse(bytes.subarray(start, at));
    const size = blob.numbers[2] ?? 0;
    if (size < 0 || size > MAX_BLOCK_BYTES) throw cutOff(WHAT);
    unpacked += size;
    checkSize('the unpacked file', unpacked, MAX_BYTES);
    if (!blob.lists[1] && !blob.lists[3])
      throw badInput('a block is not packed with zlib. Rewrite the file with osmium cat.');
    const content = parse(blob.lists[1]?.[0] ?? inflated(bytesOf(blob, 3).subarray(2), size, WHAT));
    const type = latin1(bytesOf(header, 1));
    if (type === 'OSMData') readBlock(content, withVersions, osm);
    else if (type === 'OSMHeader') checkFeatures(content);
    else throw cutOff(WHAT);
  }
  return osm;
}

function checkFeatures(header: Message): void {
  const unknown = header.lists[4]?.map(latin1).find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown)
    throw badInput(
      `the file needs ${quote(unknown)}. For a file with history, take one moment with osmium time-filter.`,
    );
}

function readBlock({ lists, numbers }: Message, withVersions: boolean, osm: OsmSink): void {
  const strings = parse(lists[1]?.[0] ?? NOTHING).lists[1] ?? [];
  const texts: string[] = [];
  const step = numbers[17] ?? 100;
  const versionOf = (element: Message) => (withVersions ? parse(bytesOf(element, 4)).numbers[1] : 0);
  const block: Block = {
    withVersions,
    text(index) {
      if (!strings[index]) throw cutOff(WHAT);
      texts[index] ??= decode(strings[index]);
      return texts[index];
    },
    latitude: (steps) => ((numbers[19] ?? 0) + step * steps) / 1e9,
    longitude: (steps) => ((numbers[20] ?? 0) + step * steps) / 1e9,
  };
  for (const group of (lists[2] ?? []).map(parse)) {
    for (const bytes of group.lists[1] ?? []) {
      const node = parse(bytes);
      const [id, north, east] = [1, 8, 9].map((field) => signed(node.numbers[field]));
      osm.node(
        exact(id),
        block.longitude(east),
        block.latitude(north),
        node.lists[2] && tagsOf(node, block),
        versionOf(node),
      );
    }
    for (const bytes of group.lists[2] ?? []) readDenseNodes(parse(bytes), block, osm);
    for (const bytes of group.lists[3] ?? []) {
      const way = parse(bytes);
      const nodes = runningSums(way, 8);
      if (way.lists[9]) {
        const [north, east] = [runningSums(way, 9), runningSums(way, 10)];
        for (const [i, id] of nodes.entries())
          if (Math.abs(block.latitude(north[i])) <= 90)
            osm.node(id, block.longitude(east[i]), block.latitude(north[i]), undefined, CARRIED);
      }
      osm.way(exact(way.numbers[1]), nodes, tagsOf(way, block), versionOf(way));
    }
    for (const relation of osm.wantsRelations ? (group.lists[4] ?? []).map(parse) : []) {
      const [roles, types] = [integers(relation, 8), integers(relation, 10)];
      const members = runningSums(relation, 9).map((ref, i) => ({
        type: ['node', 'way'][types[i]],
        ref: `${ref}`,
        role: block.text(roles[i]),
      }));
      osm.relation(`${relation.numbers[1]}`, members, tagsOf(relation, block), versionOf(relation));
    }
  }
}

function readDenseNodes(dense: Message, block: Block, osm: OsmSink): void {
  const [ids, north, east] = [1, 8, 9].map((field) => runningSums(dense, field));
  if (north.length !== ids.length || east.length !== ids.length) throw cutOff(WHAT);
  const versions = block.withVersions ? integers(parse(bytesOf(dense, 5)), 1) : [];
  // Keys and values in turn, with a 0 after those of each node.
  const words = integers(dense, 10);
  for (let node = 0, at = 0; node < ids.length; node++, at++) {
    let tags: Record<string, string> | undefined;
    for (; words[at]; at += 2) {
      tags ??= Object.create(null) as Record<string, string>;
      tags[block.text(words[at])] = block.text(words[at + 1]);
    }
    osm.node(ids[node], block.longitude(east[node]), block.latitude(north[node]), tags, versions[node]);
  }
}

function tagsOf(element: Message, block: Block): Record<string, string> {
  const values = integers(element, 3);
  return Object.fromEntries(integers(element, 2).map((key, i) => [block.text(key), block.text(values[i])]));
}

function bytesOf({ lists }: Message, field: number): Uint8Array {
  return lists[field]?.[0] ?? NOTHING;
}

function integers(message: Message, field: number): number[] {
  const values: number[] = [];
  scan(bytesOf(message, field), (reader) => values.push(reader.readVarint()));
  return values;
}

/** A list that is stored as the differences between its values. */
function runningSums(message: Message, field: number): number[] {
  const values = integers(message, field);
  for (let i = 0, sum = 0; i < values.length; i++) {
    sum += signed(values[i]);
    values[i] = exact(sum);
  }
  return values;
}

/** Past 2^52, the sign that is kept in a number's last bit is lost. */
function exact(id: number): number {
  if (Math.abs(id) >= 2 ** 52)
    throw badInput('an id is too near 2^53, or past it, to be read from PBF. Convert the file to XML with osmium cat.');
  return id;
}

function signed(zigzag: number): number {
  return zigzag % 2 === 1 ? (zigzag + 1) / -2 : zigzag / 2;
}

function parse(bytes: Uint8Array): Message {
  const message: Message = { numbers: [], lists: [] };
  scan(bytes, (reader) => {
    const key = reader.readVarint();
    const field = Math.min(key >>> 3, 63);
    if ((key & 7) === VARINT) {
      message.numbers[field] = reader.readVarint(true);
    } else if ((key & 7) === BYTES) {
      message.lists[field] ??= [];
      message.lists[field].push(reader.readBytes());
    } else {
      reader.skip(key);
    }
  });
  return message;
}

const reader = new PbfReader(NOTHING);

/** Calls `step` until the bytes are used up. One reader serves all, since a way has half a dozen lists. */
function scan(bytes: Uint8Array, step: (reader: PbfReader) => void): void {
  reader.buf = bytes;
  reader.length = bytes.length;
  try {
    for (reader.pos = 0; reader.pos < bytes.length; ) step(reader);
  } catch {
    throw cutOff(WHAT);
  }
  if (reader.pos !== bytes.length) throw cutOff(WHAT);
}
