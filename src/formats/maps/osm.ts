// The ways of OpenStreetMap as a network. They join where they share a node, and the nodes keep their ids.

import { flagsAt, placesIn, whereSet, withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { lazy } from '../../lazy/value.js';
import type { Attributes, Fields } from '../../network/attributes.js';
import { rearranged } from '../../network/attributes.js';
import { checkNodeCount } from '../../network/builder.js';
import type { Condition } from '../../network/conditions.js';
import type { Ids } from '../../network/data.js';
import { counted } from '../../text/phrases.js';
import { edgeAliasesIn } from '../columns/names.js';
import { WGS84 } from '../geo/measure.js';
import type { Draft, Restriction } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, Tally } from '../model/reading.js';
import { RecordStore } from '../model/record-store.js';
import { MODES } from '../roads/modes.js';
import { parseCondition } from '../settle/where.js';
import { OsmBackground } from './osm-background.js';
import { powerOf } from './osm-farm.js';
import { Copies, LongIds } from './osm-ids.js';
import type { Member, OsmElements, OsmSink, RoadSink, Tags } from './osm-sink.js';
import { ElementTags } from './osm-tags.js';

/** Conditions on these tags narrow the roads down. One on any other tag picks ways of another kind. */
const ROAD_TAGS =
  /^(highway|surface|oneway|access|lanes|maxspeed|lit|bridge|tunnel|bicycle|foot|motor_vehicle|smoothness|sidewalk|cycleway|junction)$/;

export class OsmCollector implements OsmSink {
  readonly #reading: Reading;
  readonly #conditions: Condition[];
  readonly #isRoads: boolean;
  /** Of each node: its longitude, latitude, and the number of its tags or NONE. */
  #x = new Float64Array(1024);
  #y = new Float64Array(1024);
  #records = new Int32Array(1024);
  #hasGenerator = false;
  /** Only the keys of the nodes on ways become attributes. */
  readonly #nodeTags = new RecordStore({ mostKeys: 2 ** 16 });
  /** The ids of the nodes of way i run from `wayEnds[i]` up to `wayEnds[i + 1]`. */
  #wayNodes = new Float64Array(1024);
  #wayEnds = new Int32Array(1024);
  readonly #wayTags = new RecordStore();
  readonly #nodeCopies = new Copies();
  /** Those of the ways that are not wanted too, since a later version may be no road. */
  readonly #wayCopies = new Copies();
  /** The copy of each way that is kept. */
  #copyOfWay = new Int32Array(1024);
  readonly #restrictions = new Map<string, Omit<Restriction, 'isWhole'> & { readonly version: number }>();
  readonly #background: OsmBackground | undefined;
  readonly roads: RoadSink | undefined;
  readonly ids = new LongIds();

  constructor(reading: Reading, withBackground = true) {
    this.#reading = reading;
    this.#background = reading.background && withBackground ? new OsmBackground() : undefined;
    this.#conditions = (reading.options.where ?? []).map(parseCondition);
    this.#isRoads =
      reading.options.mode !== undefined ||
      this.#conditions.every(({ column, isNegated }) => isNegated || ROAD_TAGS.test(column));
    const keys = reading.options.mode === undefined ? ['highway'] : ['highway', 'route'];
    const isPlain = !this.#background && this.#conditions.length === 0;
    this.roads = isPlain
      ? { keys, nodes: (nodes) => this.#addNodes(nodes), ways: (ways) => this.#addRoads(ways) }
      : undefined;
  }

  /** Whether a node or a way came twice, so that its versions count. */
  get hasRepeats(): boolean {
    return this.#nodeCopies.hasRepeats || this.#wayCopies.hasRepeats;
  }

  node(id: number, longitude: number, latitude: number, tags?: Tags, version = 0): void {
    if (tags && powerOf(tags) === 'generator') this.#hasGenerator = true;
    this.#addNode(id, longitude, latitude, tags ? this.#nodeTags.add(tags) : NONE, version);
  }

  #addNodes(nodes: OsmElements): void {
    const { ids, longitudes, latitudes, versions } = nodes;
    const tags = new ElementTags(nodes);
    for (let i = 0; i < ids.length; i++) {
      const hasTags = tags.has(i);
      if (hasTags) {
        tags.copy(i, this.#nodeTags);
        this.#hasGenerator ||=
          (tags.get(i, 'power') ?? tags.get(i, 'construction:power')) !== undefined &&
          powerOf(tags.all(i)) === 'generator';
      }
      this.#addNode(
        ids[i],
        longitudes[i],
        latitudes[i],
        hasTags ? this.#nodeTags.add() : NONE,
        i < versions.length ? versions[i] : 0,
      );
    }
  }

  #addNode(id: number, longitude: number, latitude: number, record: number, version: number): void {
    const copy = this.#nodeCopies.add(id, version, record !== NONE);
    if (copy === this.#x.length) {
      [this.#x, this.#y] = [withRoom(this.#x, copy + 1), withRoom(this.#y, copy + 1)];
      this.#records = withRoom(this.#records, copy + 1);
    }
    this.#x[copy] = longitude;
    this.#y[copy] = latitude;
    this.#records[copy] = record;
  }

  way(id: number, nodes: readonly number[], tags: Tags, version = 0): void {
    const fields: Fields = { ...tags, id: this.ids.written(id) };
    const isWanted =
      (!this.#isRoads || this.#makesRoad('highway', tags.highway) || this.#makesRoad('route', tags.route)) &&
      this.#conditions.every(({ column, isNegated, accepts }) => isNegated || accepts(fields[column]));
    const copy = this.#wayCopies.add(id, version, isWanted);
    if (!isWanted) {
      this.#background?.way(id, nodes, tags);
      return;
    }
    this.#keep(copy, this.#wayTags.add(fields), nodes, 0, nodes.length);
  }

  #addRoads(ways: OsmElements): void {
    const { ids, versions, nodes, nodeEnds } = ways;
    const tags = new ElementTags(ways);
    for (let i = 0; i < ids.length; i++) {
      const isWanted = tags.get(i, 'highway') !== undefined || this.#makesRoad('route', tags.get(i, 'route'));
      const copy = this.#wayCopies.add(ids[i], i < versions.length ? versions[i] : 0, isWanted);
      if (!isWanted) continue;
      tags.copy(i, this.#wayTags, 'id');
      this.#wayTags.set('id', ids[i]);
      this.#keep(copy, this.#wayTags.add(), nodes, i > 0 ? nodeEnds[i - 1] : 0, nodeEnds[i]);
    }
  }

  #makesRoad(key: string, value: string | undefined): boolean {
    return (
      value !== undefined &&
      (key === 'highway' || (key === 'route' && value === 'ferry' && this.#reading.options.mode !== undefined))
    );
  }

  /** Its record is its number among the ways that are kept. */
  #keep(copy: number, way: number, nodes: ArrayLike<number>, start: number, end: number): void {
    const first = this.#wayEnds[way];
    if (way + 2 > this.#wayEnds.length)
      [this.#wayEnds, this.#copyOfWay] = [withRoom(this.#wayEnds, way + 2), withRoom(this.#copyOfWay, way + 2)];
    if (first + end - start > this.#wayNodes.length) this.#wayNodes = withRoom(this.#wayNodes, first + end - start);
    for (let at = start; at < end; at++) this.#wayNodes[first + at - start] = nodes[at];
    this.#wayEnds[way + 1] = first + end - start;
    this.#copyOfWay[way] = copy;
  }

  /** A file with generators and no roads is read again, as a wind farm. */
  get isFarm(): boolean {
    return (
      this.#hasGenerator &&
      this.#wayTags.count === 0 &&
      this.#conditions.length === 0 &&
      this.#reading.options.mode === undefined
    );
  }

  get wantsRelations(): boolean {
    return this.#background !== undefined || this.#obeysTurns;
  }

  get #obeysTurns(): boolean {
    const { mode } = this.#reading.options;
    return mode !== undefined && MODES[mode].obeysTurns;
  }

  relation(id: string, members: readonly Member[], tags: Tags, version = 0): void {
    this.#background?.relation(members, tags);
    if (!this.#obeysTurns) return;
    const isRestriction = tags.type?.startsWith('restriction');
    if (version < (this.#restrictions.get(id)?.version ?? (isRestriction ? 0 : Infinity))) return;
    const [from, viaWays, to, [viaNode]] = ['way from', 'way via', 'way to', 'node via'].map((wanted) =>
      members.filter(({ type, role }) => `${type} ${role}` === wanted).map(({ ref }) => ref),
    );
    this.#restrictions.set(id, { id, tags, from, viaWays, viaNode, to, version });
  }

  finish(): Draft {
    const latestOf = this.#nodeCopies.index();
    const fileNumberOf = (id: number) => {
      const node = latestOf(id);
      return node === NONE || Number.isNaN(this.#x[node]) ? NONE : node;
    };
    const { from, to, lineOf, isEnd, cut } = this.#cutIntoPieces(fileNumberOf);
    if (from.length === 0) {
      throw badInput(
        `no way with its nodes ${this.#conditions.length > 0 ? 'meets --where' : 'has a highway tag'}. Choose the ways by a tag, as in --where railway=rail or --where "power=*".`,
      );
    }
    const placeOf = (id: number) => {
      const node = fileNumberOf(id);
      return node === NONE ? undefined : [this.#x[node], this.#y[node]];
    };
    for (const shape of this.#background?.shapes(placeOf) ?? []) this.#reading.background?.push(shape);
    const ways = this.#wayTags.columns();
    const placeOfWay = placesOf(ways);
    if (cut.count > 0)
      this.#reading.notices.push(
        `Nodes are missing from ${counted(cut.count, 'way')} (first: ${placeOfWay(cut.first)}). Each was cut there.`,
      );
    const used = whereSet(flagsAt(this.#nodeCopies.count, from, to));
    checkNodeCount(used.length);
    const numbers = placesIn(used, this.#nodeCopies.count);
    const [x, y, tagRows] = [keptOf(this.#x, used), keptOf(this.#y, used), keptOf(this.#records, used)];
    for (const ends of [from, to]) for (let edge = 0; edge < ends.length; edge++) ends[edge] = numbers[ends[edge]];
    const edgeAttributes = rearranged(ways, lineOf);
    const copyOfWay = lazy(() => this.#wayCopies.index());
    if (this.#isRoads) this.#reading.choices.ways = 'those with a highway tag';
    return {
      nodeIds: idsOfNodes(this.ids, this.#nodeCopies.ids, used, latestOf, numbers),
      nodeAttributes: rearranged(this.#nodeTags.columnsIn(tagRows), tagRows),
      from,
      to,
      edgeAttributes,
      edgeAliases: edgeAliasesIn(edgeAttributes),
      placeOfEdge: placesOf(edgeAttributes),
      restrictions: Array.from(this.#restrictions.values(), (one) => ({
        ...one,
        isWhole: [...one.from, ...one.viaWays, ...one.to].every((way) => copyOfWay()(this.ids.find(way)) !== NONE),
      })),
      defaultWeight: 'geometry',
      positions: { x, y },
      crs: WGS84.name,
      lineOf,
      isVertex: new Uint8Array(used.length).fill(1),
      mayBend: keptOf(isEnd, used).map((flag) => 1 - flag),
    };
  }

  #cutIntoPieces(fileNumberOf: (id: number) => number) {
    const [ids, ends, wayCount] = [this.#wayNodes, this.#wayEnds, this.#wayTags.count];
    const [from, to, lineOf] = [0, 0, 0].map(() => new Int32Array(ends[wayCount]));
    const isEnd = new Uint8Array(this.#nodeCopies.count);
    const cut = new Tally();
    let count = 0;
    const isLatest = flagsAt(this.#wayCopies.count, this.#wayCopies.latest());
    for (let way = 0; way < wayCount; way++) {
      if (!isLatest[this.#copyOfWay[way]]) continue;
      let [previous, isCut, runStart] = [NONE, false, count];
      for (let at = ends[way], end = ends[way + 1]; at <= end; at++) {
        const node = at < end ? fileNumberOf(ids[at]) : NONE;
        isCut ||= node === NONE && at < end;
        if (node === previous) continue;
        if (node === NONE) {
          if (count > runStart) isEnd[from[runStart]] = isEnd[previous] = 1;
          runStart = count;
        } else if (previous !== NONE) {
          from[count] = previous;
          to[count] = node;
          lineOf[count++] = way;
        }
        previous = node;
      }
      if (isCut) cut.add(way);
    }
    return { from: from.subarray(0, count), to: to.subarray(0, count), lineOf: lineOf.subarray(0, count), isEnd, cut };
  }
}

/** Moves these items, which ascend, to the front. Where a map had many more nodes, a copy lets their room go. */
function keptOf<List extends Float64Array | Int32Array | Uint8Array>(list: List, kept: Int32Array): List {
  for (let i = 0; i < kept.length; i++) list[i] = list[kept[i]];
  return (2 * kept.length < list.length ? list.slice(0, kept.length) : list.subarray(0, kept.length)) as List;
}

// These are made outside the collector, so that they do not keep all its arrays in memory.

function placesOf(attributes: Attributes): (row: number) => string {
  return (row) => `way ${attributes.get('id')?.(row)}`;
}

function idsOfNodes(
  long: LongIds,
  ids: Float64Array,
  used: Int32Array,
  copyOf: (id: number) => number,
  numbers: Int32Array,
): Ids {
  return {
    length: used.length,
    at: (node) => `${long.written(ids[used[node]])}`,
    numberOf: (id) => numbers[copyOf(long.find(id))] ?? NONE,
  };
}
