// The ways of OpenStreetMap as a network. They join where they share a node, and the nodes keep their ids.

import { flagsAt, gatherIds, indexesWhere, withRoom } from '../../core/base/arrays.js';
import { degreesOf, NONE } from '../../core/base/graph.js';
import { lazy } from '../../lazy/value.js';
import type { Fields } from '../../network/attributes.js';
import { rearranged } from '../../network/attributes.js';
import { checkNodeCount } from '../../network/builder.js';
import type { Condition } from '../../network/conditions.js';
import { counted } from '../../text/phrases.js';
import { edgeAliasesIn } from '../columns/names.js';
import { WGS84 } from '../geo/measure.js';
import { Shapes } from '../geo/shapes.js';
import type { Draft, Restriction } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput, Tally } from '../model/reading.js';
import { RecordStore } from '../model/record-store.js';
import { MODES } from '../roads/modes.js';
import { parseCondition } from '../settle/where.js';
import { OsmBackground } from './osm-background.js';
import { powerOf } from './osm-farm.js';
import { Copies, LongIds } from './osm-ids.js';
import type { Member, OsmSink, RoadSink, Tags } from './osm-sink.js';

/** Conditions on these tags narrow the roads down. One on any other tag picks ways of another kind. */
const ROAD_TAGS =
  /^(highway|surface|oneway|access|lanes|maxspeed|lit|bridge|tunnel|bicycle|foot|motor_vehicle|smoothness|sidewalk|cycleway|junction)$/;

export class OsmCollector implements OsmSink {
  readonly #reading: Reading;
  readonly #conditions: Condition[];
  readonly #isRoads: boolean;
  /** Of each node: its id, longitude, latitude, and the number of its tags or NONE. */
  #nodes = new Float64Array(1024);
  #nodeCount = 0;
  #hasGenerator = false;
  readonly #nodeTags = new RecordStore();
  /** The ids of the ways' nodes, as the x of a shape. */
  readonly #ways = new Shapes();
  readonly #wayTags = new RecordStore();
  readonly #nodeCopies = new Copies();
  /** Those of the ways that are not wanted too, since a later version may be no road. */
  readonly #wayCopies = new Copies();
  /** The copy of each way that is kept. */
  readonly #copyOfWay: number[] = [];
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
    this.roads = isPlain ? { keys, way: (...given) => this.#road(...given) } : undefined;
  }

  /** Whether a node or a way came twice, so that its versions count. */
  get hasRepeats(): boolean {
    return this.#nodeCopies.hasRepeats || this.#wayCopies.hasRepeats;
  }

  node(id: number, longitude: number, latitude: number, tags?: Tags, version = 0): void {
    const at = 4 * this.#nodeCount++;
    this.#nodes = withRoom(this.#nodes, at + 4);
    this.#nodes[at] = id;
    this.#nodes[at + 1] = longitude;
    this.#nodes[at + 2] = latitude;
    this.#nodes[at + 3] = tags ? this.#nodeTags.add({ tags }) : NONE;
    if (tags && powerOf(tags) === 'generator') this.#hasGenerator = true;
    this.#nodeCopies.add(id, version, tags !== undefined);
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
    this.#keep(copy, nodes, this.#wayTags.add(fields));
  }

  #road(id: number, nodes: ArrayLike<number>, tags: readonly string[], version = 0): void {
    let isWanted = false;
    for (let i = 0; i < tags.length; i += 2) isWanted ||= this.#makesRoad(tags[i], tags[i + 1]);
    const copy = this.#wayCopies.add(id, version, isWanted);
    if (!isWanted) return;
    for (let i = 0; i < tags.length; i += 2) if (tags[i] !== 'id') this.#wayTags.set(tags[i], tags[i + 1]);
    this.#wayTags.set('id', id);
    this.#keep(copy, nodes, this.#wayTags.add());
  }

  #makesRoad(key: string, value: string | undefined): boolean {
    return (
      value !== undefined &&
      (key === 'highway' || (key === 'route' && value === 'ferry' && this.#reading.options.mode !== undefined))
    );
  }

  #keep(copy: number, nodes: ArrayLike<number>, record: number): void {
    this.#copyOfWay.push(copy);
    this.#ways.startPart(record);
    for (let i = 0; i < nodes.length; i++) this.#ways.add(nodes[i], 0);
  }

  /** A file with generators and no roads is read again, as a wind farm. */
  get isFarm(): boolean {
    return (
      this.#hasGenerator &&
      this.#ways.partCount === 0 &&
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
    const nodes = this.#nodes;
    const latestOf = this.#nodeCopies.index();
    const fileNumberOf = (id: number) => {
      const node = latestOf(id);
      return node === NONE || Number.isNaN(nodes[4 * node + 1]) ? NONE : node;
    };
    const { from, to, lineOf, isEnd, cut } = this.#cutIntoPieces(fileNumberOf);
    if (from.length === 0) {
      throw badInput(
        `no way with its nodes ${this.#conditions.length > 0 ? 'meets --where' : 'has a highway tag'}. Choose the ways by a tag, as in --where railway=rail or --where "power=*".`,
      );
    }
    const placeOf = (id: number) => {
      const node = fileNumberOf(id);
      return node === NONE ? undefined : [nodes[4 * node + 1], nodes[4 * node + 2]];
    };
    for (const shape of this.#background?.shapes(placeOf) ?? []) this.#reading.background?.push(shape);
    const ways = this.#wayTags.columns();
    const placeOfWay = (way: number) => `way ${ways.get('id')?.(way)}`;
    if (cut.count > 0)
      this.#reading.notices.push(
        `Nodes are missing from ${counted(cut.count, 'way')} (first: ${placeOfWay(cut.first)}). Each was cut there.`,
      );
    const degree = degreesOf({ nodeCount: this.#nodeCount, from, to });
    const used = indexesWhere(this.#nodeCount, (node) => degree[node] > 0);
    checkNodeCount(used.length);
    const numbers = new Int32Array(this.#nodeCount).fill(NONE);
    const tagStore = new RecordStore();
    const tagsOf = this.#nodeTags.columns().get('tags');
    const tagRows = used.map((node, number) => {
      numbers[node] = number;
      return nodes[4 * node + 3] === NONE ? NONE : tagStore.add(tagsOf?.(nodes[4 * node + 3]) as Fields);
    });
    const [ids, x, y] = [0, 1, 2].map((field) =>
      new Float64Array(used.length).map((_, node) => nodes[4 * used[node] + field]),
    );
    const edgeAttributes = rearranged(ways, lineOf);
    const copyOfWay = lazy(() => this.#wayCopies.index());
    if (this.#isRoads) this.#reading.choices.ways = 'those with a highway tag';
    return {
      nodeIds: {
        length: used.length,
        at: (node) => `${this.ids.written(ids[node])}`,
        numberOf: (id) => numbers[fileNumberOf(this.ids.find(id))] ?? NONE,
      },
      nodeAttributes: rearranged(tagStore.columns(), tagRows),
      from: gatherIds(numbers, from),
      to: gatherIds(numbers, to),
      edgeAttributes,
      edgeAliases: edgeAliasesIn(edgeAttributes),
      placeOfEdge: (edge) => placeOfWay(lineOf[edge]),
      restrictions: Array.from(this.#restrictions.values(), (one) => ({
        ...one,
        isWhole: [...one.from, ...one.viaWays, ...one.to].every((way) => copyOfWay()(this.ids.find(way)) !== NONE),
      })),
      defaultWeight: 'geometry',
      positions: { x, y },
      crs: WGS84.name,
      lineOf,
      isVertex: new Uint8Array(used.length).fill(1),
      mayBend: new Uint8Array(used.length).map((_, node) => 1 - isEnd[used[node]]),
    };
  }

  #cutIntoPieces(fileNumberOf: (id: number) => number) {
    const ways = this.#ways;
    const [from, to, lineOf] = [0, 0, 0].map(() => new Int32Array(ways.vertexCount));
    const isEnd = new Uint8Array(this.#nodeCount);
    const cut = new Tally();
    let count = 0;
    const isLatest = flagsAt(this.#wayCopies.count, this.#wayCopies.latest());
    for (let way = 0; way < ways.partCount; way++) {
      if (!isLatest[this.#copyOfWay[way]]) continue;
      let [previous, isCut, runStart] = [NONE, false, count];
      for (let at = ways.startOf(way), end = ways.startOf(way + 1); at <= end; at++) {
        const node = at < end ? fileNumberOf(ways.x[at]) : NONE;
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
