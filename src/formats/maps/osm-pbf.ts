// OpenStreetMap's PBF: packed blocks of protocol buffers. The numbers of the fields are those of osmformat.proto.

import { binarySearch, withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { quote } from '../../text/phrases.js';
import { textBetween } from '../bytes/records.js';
import { cutOff, latin1 } from '../bytes/unpack.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { OsmCollector } from './osm.js';
import { FarmCollector } from './osm-farm.js';
import { CARRIED } from './osm-ids.js';
import type { OsmSink, Tags } from './osm-sink.js';
import type { Message, PackedBlock } from './pbf-messages.js';
import { blocksOf, bytesOf, exact, Fields, Integers, parse, signed, unpacked, WHAT } from './pbf-messages.js';

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
/** The fields of a group, by what they hold. */
const [NODES, DENSE_NODES, WAYS, RELATIONS] = [1, 2, 3, 4];
/** The buildings of a larger file would be too many to draw, and keeping them makes the reading slow. */
const MAX_BYTES_WITH_BACKGROUND = 1 << 24;

type IsNeeded = (node: number) => boolean;

export async function read({ bytes }: Source, reading: Reading): Promise<Draft> {
  const blocks = blocksOf(bytes);
  const isSorted = await checkHeaders(blocks);
  const data = blocks.filter(({ type }) => type === 'OSMData');
  const newCollector = () => new OsmCollector(reading, bytes.length <= MAX_BYTES_WITH_BACKGROUND);
  const osm = newCollector();
  const isNeeded = osm.roads && (await nodesOfRoads(data, isSorted, osm.roads.keys));
  const collect = async <Sink extends OsmSink>(sink: Sink, withVersions: boolean, some?: IsNeeded) => {
    for await (const [content, block] of unpacked(data)) {
      new Block(content, withVersions).readInto(sink, some);
      reading.options.onProgress?.(block.end / bytes.length);
    }
    return sink;
  };
  // Versions take time to read, and count only where an object comes twice.
  if ((await collect(osm, false, isNeeded)).isFarm) return (await collect(new FarmCollector(reading), true)).finish();
  return (osm.hasRepeats ? await collect(newCollector(), true, isNeeded) : osm).finish();
}

/** Returns whether the file promises that its nodes come first. */
async function checkHeaders(blocks: readonly PackedBlock[]): Promise<boolean> {
  if (blocks.some(({ type }) => type !== 'OSMData' && type !== 'OSMHeader')) throw cutOff(WHAT);
  const headers = await Promise.all(blocks.filter(({ type }) => type === 'OSMHeader').map((block) => block.unpack()));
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

/** A first pass over the ways, so that no other node is kept. Undefined if there are no roads. */
async function nodesOfRoads(
  blocks: readonly PackedBlock[],
  isSorted: boolean,
  keys: readonly string[],
): Promise<IsNeeded | undefined> {
  let [ids, count] = [new Float64Array(1024), 0];
  for await (const [content] of unpacked(blocks.toReversed())) {
    const block = new Block(content, false);
    block.forEachRoad(keys, ({ values, length }) => {
      ids = withRoom(ids, count + length);
      for (let i = 0; i < length; i++) ids[count++] = values[i];
    });
    if (isSorted && block.hasNodes) break;
  }
  if (count === 0) return undefined;
  const sorted = ids.subarray(0, count).sort();
  let next = 0;
  return (id) => {
    // Nodes mostly come in ascending order.
    if (next > 0 && id <= sorted[next - 1]) return binarySearch(sorted, id) !== NONE;
    while (next < count && sorted[next] < id) next++;
    return next < count && sorted[next] === id;
  };
}

const element = new Fields();
const [keys, values, ids, north, east, versions] = Array.from({ length: 6 }, () => new Integers());

class Block {
  readonly #groups: Uint8Array[];
  readonly #strings: Uint8Array[];
  readonly #texts: (string | undefined)[];
  readonly #numbers: number[];
  readonly #withVersions: boolean;

  constructor(content: Message, withVersions: boolean) {
    this.#groups = content.lists[2] ?? [];
    this.#strings = parse(bytesOf(content, 1)).lists[1] ?? [];
    this.#texts = this.#strings.map(() => undefined);
    this.#numbers = content.numbers;
    this.#withVersions = withVersions;
  }

  /** A group holds one kind of element, so its first field tells which. */
  get hasNodes(): boolean {
    return this.#groups.some(([key]) => key >> 3 === NODES || key >> 3 === DENSE_NODES);
  }

  forEachRoad(wanted: readonly string[], take: (nodes: Integers) => void): void {
    for (const group of this.#groups)
      element.forEach(group, WAYS, () => this.#hasKey(wanted) && take(element.integers(8, ids).addUp()));
  }

  readInto(osm: OsmSink, isNeeded: IsNeeded | undefined): void {
    for (const group of this.#groups) {
      const read = (kind: number, take: () => void) => element.forEach(group, kind, take);
      read(NODES, () => this.#readNode(osm, isNeeded));
      read(DENSE_NODES, () => this.#readDenseNodes(osm, isNeeded));
      read(WAYS, () => this.#readWay(osm));
      if (osm.wantsRelations) read(RELATIONS, () => this.#readRelation(osm));
    }
  }

  #readNode(osm: OsmSink, isNeeded: IsNeeded | undefined): void {
    const [id, latitude, longitude] = [1, 8, 9].map((field) => signed(element.number(field)));
    if (isNeeded?.(exact(id)) === false) return;
    osm.node(
      exact(id),
      this.#longitude(longitude),
      this.#latitude(latitude),
      element.has(2) ? this.#tags() : undefined,
      this.#version(),
    );
  }

  #readDenseNodes(osm: OsmSink, isNeeded: IsNeeded | undefined): void {
    const { length } = element.integers(1, ids).addUp();
    if (element.integers(8, north).addUp().length !== length || element.integers(9, east).addUp().length !== length)
      throw cutOff(WHAT);
    versions.read(this.#withVersions ? bytesOf(parse(element.bytes(5)), 1) : new Uint8Array(0));
    // Keys and values in turn, with a 0 after those of each node.
    const { values: words, length: wordCount } = element.integers(10, keys);
    for (let node = 0, at = 0; node < length; node++, at++) {
      const isKept = isNeeded === undefined || isNeeded(ids.values[node]);
      let tags: Record<string, string> | undefined;
      for (; at < wordCount && words[at] !== 0; at += 2) {
        if (at + 1 === wordCount) throw cutOff(WHAT);
        if (!isKept) continue;
        tags ??= Object.create(null) as Record<string, string>;
        tags[this.#text(words[at])] = this.#text(words[at + 1]);
      }
      const version = node < versions.length ? versions.values[node] : 0;
      if (isKept)
        osm.node(
          ids.values[node],
          this.#longitude(east.values[node]),
          this.#latitude(north.values[node]),
          tags,
          version,
        );
    }
  }

  #readWay(osm: OsmSink): void {
    const { roads } = osm;
    const [id, version] = [exact(element.number(1)), this.#version()];
    const isWanted = !roads || this.#hasKey(roads.keys);
    const length = isWanted || element.has(9) ? element.integers(8, ids).addUp().length : 0;
    if (element.has(9)) {
      if (element.integers(9, north).addUp().length !== length || element.integers(10, east).addUp().length !== length)
        throw cutOff(WHAT);
      for (let i = 0; i < length; i++)
        if (Math.abs(this.#latitude(north.values[i])) <= 90)
          osm.node(ids.values[i], this.#longitude(east.values[i]), this.#latitude(north.values[i]), undefined, CARRIED);
    }
    if (roads) roads.way(id, ids.values.subarray(0, length), isWanted ? this.#tagList() : [], version);
    else osm.way(id, ids.toArray(), this.#tags(), version);
  }

  #readRelation(osm: OsmSink): void {
    const [roles, types] = [element.integers(8, north).toArray(), element.integers(10, east).toArray()];
    const members = element
      .integers(9, ids)
      .addUp()
      .toArray()
      .map((ref, i) => ({ type: ['node', 'way'][types[i]], ref: `${ref}`, role: this.#text(roles[i]) }));
    osm.relation(`${element.number(1)}`, members, this.#tags(), this.#version());
  }

  #hasKey(wanted: readonly string[]): boolean {
    const { values: own, length } = element.integers(2, keys);
    for (let i = 0; i < length; i++) if (wanted.includes(this.#text(own[i]))) return true;
    return false;
  }

  /** Keys and values in turn. */
  #tagList(): string[] {
    const { length } = element.integers(2, keys);
    if (element.integers(3, values).length < length) throw cutOff(WHAT);
    const list: string[] = [];
    for (let i = 0; i < length; i++) list.push(this.#text(keys.values[i]), this.#text(values.values[i]));
    return list;
  }

  #tags(): Tags {
    const [list, tags] = [this.#tagList(), Object.create(null) as Record<string, string>];
    for (let i = 0; i < list.length; i += 2) tags[list[i]] = list[i + 1];
    return tags;
  }

  #version(): number {
    return this.#withVersions ? (parse(element.bytes(4)).numbers[1] ?? 0) : 0;
  }

  #text(index: number): string {
    const known = this.#texts[index];
    if (known !== undefined) return known;
    const bytes = this.#strings[index];
    if (!bytes) throw cutOff(WHAT);
    this.#texts[index] = textBetween(bytes, 0, bytes.length);
    return this.#texts[index];
  }

  #latitude(steps: number): number {
    return ((this.#numbers[19] ?? 0) + (this.#numbers[17] ?? 100) * steps) / 1e9;
  }

  #longitude(steps: number): number {
    return ((this.#numbers[20] ?? 0) + (this.#numbers[17] ?? 100) * steps) / 1e9;
  }
}
