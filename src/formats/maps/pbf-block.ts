// The blocks of a PBF file as columns. The numbers of the fields are those of osmformat.proto.

import { textBetween } from '../bytes/records.js';
import { cutOff } from '../bytes/unpack.js';
import { mayHaveId } from './osm-ids.js';
import type { Member, OsmElements } from './osm-sink.js';
import type { PackedBlock } from './pbf-messages.js';
import {
  bytesOf,
  contentOf,
  exact,
  MessageCursor,
  NumberList,
  parse,
  signed,
  stringsIn,
  WHAT,
} from './pbf-messages.js';

/** The fields of a group, by what they hold. */
export const [NODES, DENSE_NODES, WAYS, RELATIONS] = [1, 2, 3, 4];

export interface BlockSettings {
  readonly withNodes: boolean;
  /** If present, an `idFilter` of the nodes that are wanted. */
  readonly nodeFilter?: Int32Array;
  readonly withRelations: boolean;
  readonly withVersions: boolean;
  /** If present, a way with none of these keys is given without its tags, and without its nodes unless they have places. */
  readonly roadKeys?: readonly string[];
}

export interface DecodedBlock {
  readonly hasNodes: boolean;
  /** In the file's order. */
  readonly groups: readonly PrimitiveGroup[];
}

export interface PrimitiveGroup extends OsmElements {
  readonly kind: number;
  /** By relation. */
  readonly members: readonly (readonly Member[])[];
}

const AHEAD = 4;

/** The next few blocks are inflated meanwhile, on other threads. Decoding there too was no quicker on two cores. */
export async function* decodeBlocks(
  blocks: readonly PackedBlock[],
  settings: BlockSettings,
): AsyncGenerator<DecodedBlock> {
  const started: Promise<Uint8Array>[] = [];
  for (let i = 0; i < blocks.length; i++) {
    for (const next of blocks.slice(i + started.length, i + AHEAD)) {
      started.push(contentOf(next));
      // A fault counts only once its block is reached.
      started[started.length - 1].catch(() => {});
    }
    yield decodeBlock(await (started.shift() as Promise<Uint8Array>), settings);
  }
}

function decodeBlock(content: Uint8Array, settings: BlockSettings): DecodedBlock {
  const message = parse(content);
  const groups = message.lists[2] ?? [];
  // A group holds one kind of element, so its first field tells which.
  const hasNodes = groups.some(([key]) => key >> 3 === NODES || key >> 3 === DENSE_NODES);
  const kinds = [
    ...(settings.withNodes ? [NODES, DENSE_NODES] : []),
    WAYS,
    ...(settings.withRelations ? [RELATIONS] : []),
  ];
  const reader = new PrimitiveGroupReader(stringsIn(bytesOf(message, 1)), message.numbers, settings);
  return { hasNodes, groups: groups.flatMap((group) => kinds.flatMap((kind) => reader.read(group, kind) ?? [])) };
}

const element = new MessageCursor();
const lists = Array.from({ length: 10 }, () => new NumberList());
const [ids, versions, tagEnds, tags, nodeEnds, nodes, east, north, keys, values] = lists;

class PrimitiveGroupReader {
  readonly #strings: OsmElements['strings'];
  readonly #numbers: number[];
  readonly #settings: BlockSettings;
  /** By string: 1 if it is a road's key, and 2 if it is known not to be. */
  readonly #isRoadKey: Uint8Array;
  #members: Member[][] = [];

  constructor(strings: OsmElements['strings'], numbers: number[], settings: BlockSettings) {
    [this.#strings, this.#numbers, this.#settings] = [strings, numbers, settings];
    this.#isRoadKey = new Uint8Array(strings.bounds.length / 2);
  }

  /** Undefined if the group has no element of this kind. */
  read(group: Uint8Array, kind: number): PrimitiveGroup | undefined {
    for (const list of lists) list.clear();
    this.#members = [];
    if (kind === NODES) element.forEach(group, kind, () => this.#readNode());
    else if (kind === DENSE_NODES) element.forEach(group, kind, () => this.#readDenseNodes());
    else if (kind === WAYS) element.forEach(group, kind, () => this.#readWay());
    else element.forEach(group, kind, () => this.#readRelation());
    if (ids.length === 0) return undefined;
    const { 17: step = 100, 19: south = 0, 20: west = 0 } = this.#numbers;
    return {
      kind,
      strings: this.#strings,
      ids: ids.all.slice(),
      versions: new Int32Array(versions.all),
      tagEnds: new Int32Array(tagEnds.all),
      tags: new Int32Array(tags.all),
      nodeEnds: new Int32Array(nodeEnds.all),
      nodes: nodes.all.slice(),
      longitudes: inDegrees(east, west, step),
      latitudes: inDegrees(north, south, step),
      members: this.#members,
    };
  }

  #readNode(): void {
    const id = exact(signed(element.number(1)));
    if (!this.#isNeeded(id)) return;
    east.push(signed(element.number(9)));
    north.push(signed(element.number(8)));
    element.readList(2, keys.clear());
    this.#addElement(id);
  }

  #readDenseNodes(): void {
    const first = ids.length;
    const count = element.readList(1, ids, true);
    if (element.readList(8, north, true) !== count || element.readList(9, east, true) !== count) throw cutOff(WHAT);
    const { withVersions } = this.#settings;
    const packed = withVersions ? bytesOf(parse(element.bytes(5)), 1) : new Uint8Array(0);
    const versionCount = values.clear().read(packed, 0, packed.length, false);
    // Keys and values in turn, with a 0 after those of each node.
    const wordCount = element.readList(10, keys.clear());
    const words = keys.values;
    let kept = first;
    for (let node = 0, at = 0; node < count; node++, at++) {
      const isNeeded = this.#isNeeded(ids.values[first + node]);
      for (; at < wordCount && words[at] !== 0; at += 2) {
        if (at + 1 === wordCount) throw cutOff(WHAT);
        if (isNeeded) this.#addTag(words[at], words[at + 1]);
      }
      if (!isNeeded) continue;
      ids.values[kept] = ids.values[first + node];
      north.values[kept] = north.values[first + node];
      east.values[kept++] = east.values[first + node];
      if (withVersions) versions.push(node < versionCount ? values.values[node] : 0);
      tagEnds.push(tags.length);
    }
    ids.length = north.length = east.length = kept;
  }

  #isNeeded(node: number): boolean {
    const { nodeFilter } = this.#settings;
    return nodeFilter === undefined || mayHaveId(nodeFilter, node);
  }

  #readWay(): void {
    element.readList(2, keys.clear());
    const isWanted = this.#isWanted();
    const first = nodes.length;
    const count = isWanted || element.has(9) ? element.readList(8, nodes, true) : 0;
    if (element.has(9)) {
      while (north.length < first) for (const axis of [north, east]) axis.push(NaN);
      if (element.readList(9, north, true) !== count || element.readList(10, east, true) !== count) throw cutOff(WHAT);
    }
    nodeEnds.push(nodes.length);
    if (!isWanted) keys.clear();
    this.#addElement(exact(element.number(1)));
  }

  #readRelation(): void {
    const listOf = (field: number, areDeltas = false) => {
      element.readList(field, values.clear(), areDeltas);
      return Array.from(values.all);
    };
    const [roles, refs, types] = [listOf(8), listOf(9, true), listOf(10)];
    this.#members.push(
      refs.map((ref, i) => ({ type: ['node', 'way'][types[i]], ref: `${ref}`, role: this.#text(roles[i]) })),
    );
    element.readList(2, keys.clear());
    this.#addElement(element.number(1));
  }

  /** Its keys are read already. */
  #addElement(id: number): void {
    ids.push(id);
    if (this.#settings.withVersions) versions.push(parse(element.bytes(4)).numbers[1] ?? 0);
    if (keys.length > 0 && element.readList(3, values.clear()) < keys.length) throw cutOff(WHAT);
    for (let i = 0; i < keys.length; i++) this.#addTag(keys.values[i], values.values[i]);
    tagEnds.push(tags.length);
  }

  #addTag(key: number, value: number): void {
    if (!(key < this.#isRoadKey.length && value < this.#isRoadKey.length)) throw cutOff(WHAT);
    tags.push(key);
    tags.push(value);
  }

  #isWanted(): boolean {
    const { roadKeys } = this.#settings;
    for (let i = 0; roadKeys && i < keys.length; i++) {
      const key = keys.values[i];
      if (!this.#isRoadKey[key]) this.#isRoadKey[key] = roadKeys.includes(this.#text(key)) ? 1 : 2;
      if (this.#isRoadKey[key] === 1) return true;
    }
    return !roadKeys;
  }

  #text(index: number): string {
    const { bytes, bounds } = this.#strings;
    if (!(index < this.#isRoadKey.length)) throw cutOff(WHAT);
    return textBetween(bytes, bounds[2 * index], bounds[2 * index + 1]);
  }
}

function inDegrees({ values, length }: NumberList, origin: number, step: number): Float64Array {
  const degrees = new Float64Array(length);
  for (let i = 0; i < length; i++) degrees[i] = (origin + step * values[i]) / 1e9;
  return degrees;
}
