import { gatherIds, gatherWeights, identity } from '../../core/base/arrays.js';
import { type Fields, rearranged, textOf } from '../../network/attributes.js';
import { Builder } from '../../network/builder.js';
import type { Coordinates, Line, Positions } from '../../network/geometry.js';
import { counted, quote } from '../../text/phrases.js';
import { givenColumn, NODE_IDS, namedAs } from '../columns.js';
import { isRecord } from '../graph/json-text.js';
import { badInput, type Draft, type Reading } from '../reading.js';
import { isLonLat } from '../settle/positions.js';
import { type Feature, featuresOf } from './features.js';
import { spaceOf } from './measure.js';
import { snapEnds } from './snap.js';

type Position = Line[number];

/** Every vertex is a node, unless the lines name their ends, as those that Spanwise writes do. */
export function readGeoJson(document: Fields, reading: Reading): Draft {
  const features = featuresOf(document);
  const own = isRecord(document.spanwise) ? document.spanwise : undefined;
  const ends = reading.options.ends ?? (own && (['from', 'to'] as const));
  const sketch = new Sketch();
  const pointOf = sketch.addPoints(features, own ? 'id' : chooseIdProperty(features, reading));
  let skipped = 0;
  for (const feature of features.filter(({ points }) => points.length === 0 || !ends)) {
    if (ends && (own || feature.lines.length > 0)) sketch.addNamedLine(feature, ends);
    else if (feature.lines.length > 0) sketch.addPieces(feature, pointOf);
    else skipped += +(feature.points.length === 0);
  }
  if (skipped === features.length)
    throw badInput('there are no points and no lines. Export polygons as their outlines or centres.');
  if (skipped > 0) reading.notices.push(`Skipped ${counted(skipped, 'feature')} with no point or line.`);
  const draft = sketch.finish(own ? ['from', 'to'] : []);
  const stated = (['lonlat', 'planar', 'layout'] as const).find((kind) => kind === own?.coordinates);
  const positions = { ...draft.positions, kind: reading.options.coords ?? stated ?? kindOf(document, draft.positions) };
  const { snap } = reading.options;
  const whole = { ...draft, positions, isPoints: !own && draft.from.length === 0 };
  return snap === undefined || whole.isPoints ? whole : snapped(whole, snap, reading);
}

class Sketch {
  readonly #builder = new Builder();
  readonly #x: number[] = [];
  readonly #y: number[] = [];
  readonly #nodePlaces: string[] = [];
  readonly #lines: Feature[] = [];
  readonly #lineOf: number[] = [];
  readonly #shapes: (Line | undefined)[] = [];

  /** Returns the first point at each position, which gives a vertex there its name. */
  addPoints(features: Feature[], idProperty: string | undefined): Map<string, number> {
    const pointOf = new Map<string, number>();
    for (const { points, fields, place } of features) {
      for (const [i, point] of points.entries()) {
        const name = idProperty === undefined ? '' : textOf(fields[idProperty]);
        const key = keyOf(point);
        const unnamed = pointOf.has(key) ? `${key} (${this.#x.length + 1})` : key;
        const id = name === '' ? unnamed : points.length > 1 ? `${name} (${i + 1})` : name;
        const node = this.#place(this.#builder.declare(id, fields, place), point, place);
        if (!pointOf.has(key)) pointOf.set(key, node);
      }
    }
    return pointOf;
  }

  addPieces(feature: Feature, pointOf: Map<string, number>): void {
    const line = this.#lines.push(feature) - 1;
    const nodeAt = (position: Position) => {
      const key = keyOf(position);
      return pointOf.get(key) ?? this.#place(this.#builder.node(key), position, feature.place);
    };
    for (const course of feature.lines) {
      const nodes = course.map(nodeAt);
      for (let i = 1; i < nodes.length; i++) {
        // A repeated vertex is no piece, unless the line has no other.
        if (nodes[i] === nodes[i - 1] && (i + 1 < nodes.length || this.#lineOf.at(-1) === line)) continue;
        this.#addEdge(nodes[i - 1], nodes[i], line, course.slice(i - 1, i + 1));
      }
    }
  }

  addNamedLine(feature: Feature, ends: readonly string[]): void {
    const { fields, place, lines } = feature;
    const course = lines.flat();
    if (ends.every((end) => fields[end] === undefined) && fields.id !== undefined && course.length === 0) {
      this.#builder.declare(textOf(fields.id), fields, place);
      return;
    }
    const [from, to] = ends.map((end, side) => {
      const id = textOf(fields[end]);
      if (id === '') throw badInput(`${place}: the property ${quote(end)} is missing. Fill it in, or check --ends.`);
      return this.#place(this.#builder.node(id), course.at(-side), place);
    });
    this.#addEdge(from, to, this.#lines.push(feature) - 1, course.length > 0 ? course : undefined);
  }

  finish(edgeFields: string[]) {
    const structure = this.#builder.finish(['id'], edgeFields);
    const column = (values: number[]) => Float64Array.from(structure.nodeIds, (_, node) => values[node] ?? NaN);
    const lineOf = Int32Array.from(this.#lineOf);
    return {
      ...structure,
      lineOf,
      positions: { x: column(this.#x), y: column(this.#y) },
      edgeIds: structure.edgeAttributes.get('id'),
      shapeOf: (edge: number) => this.#shapes[edge],
      placeOfEdge: (edge: number) => this.#lines[lineOf[edge]].place,
      placeOfNode: (node: number) => this.#nodePlaces[node],
      fallbackWeight: 'geometry',
    };
  }

  #place(node: number, position: Position | undefined, place: string): number {
    if (position) this.#x[node] ??= position[0];
    if (position) this.#y[node] ??= position[1];
    this.#nodePlaces[node] ??= place;
    return node;
  }

  #addEdge(from: number, to: number, line: number, shape: Line | undefined): void {
    this.#builder.edge(from, to, this.#lines[line].fields);
    this.#lineOf.push(line);
    this.#shapes.push(shape);
  }
}

function keyOf([x, y]: Position): string {
  return `${x} ${y}`;
}

/** The first usual property that no two points share. Points without one are named by their coordinates. */
function chooseIdProperty(features: Feature[], { options, choices }: Reading): string | undefined {
  const points = features.filter((feature) => feature.points.length > 0);
  const names = [...new Set(points.flatMap(({ fields }) => Object.keys(fields)))];
  const isDistinct = (name: string) => {
    const values = points.map(({ fields }) => textOf(fields[name])).filter((value) => value !== '');
    return values.length > 0 && new Set(values).size === values.length;
  };
  const given = options.nodes ? undefined : options.nodeId;
  const name =
    given === undefined
      ? NODE_IDS.flatMap((plain) => namedAs(names, plain)).find(isDistinct)
      : givenColumn(names, given, '--node-id');
  if (name !== undefined) choices.ids = name;
  return name;
}

/** The standard allows only longitude and latitude, but GIS programs still write other systems, with a `crs`. */
function kindOf({ crs }: Fields, { x, y }: Omit<Positions, 'kind'>): Coordinates {
  if (/CRS84|\b4\d{3}"/.test(textOf(crs))) return 'lonlat';
  if (crs) return 'planar';
  // A stray vertex is an error, and a file that is far out of range throughout is projected.
  return x.every((value, node) => !isLonLat(value, y[node] / 2)) ? 'planar' : 'lonlat';
}

function snapped(
  draft: Draft & { positions: Positions; lineOf: Int32Array },
  reach: number,
  { notices }: Reading,
): Draft {
  if (!(reach >= 0 && reach < Infinity))
    throw badInput(`--snap cannot be ${reach}. Give a distance of 0 or more.`, reach);
  const { positions } = draft;
  if (positions.x.some(Number.isNaN))
    throw badInput('--snap needs coordinates for every node. Add them, or drop the flag.');
  const standIn = snapEnds(spaceOf(positions), draft, reach);
  const kept = identity(standIn.length).filter((node) => standIn[node] === node);
  const numberOf = new Int32Array(standIn.length);
  for (let node = 0; node < kept.length; node++) numberOf[kept[node]] = node;
  const moved = (nodes: Int32Array) => gatherIds(numberOf, gatherIds(standIn, nodes));
  notices.push(`Snapped ${counted(standIn.length - kept.length, 'loose end')}. The lines keep their lengths.`);
  return {
    ...draft,
    nodeIds: Array.from(kept, (node) => draft.nodeIds[node]),
    nodeAttributes: rearranged(draft.nodeAttributes, kept),
    placeOfNode: (node) => draft.placeOfNode?.(kept[node]) ?? '',
    positions: { ...positions, x: gatherWeights(positions.x, kept), y: gatherWeights(positions.y, kept) },
    from: moved(draft.from),
    to: moved(draft.to),
  };
}
