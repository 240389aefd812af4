import { gatherIds, identity, inverse, withRoom } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { Column, Fields } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import { COORDINATE_KINDS } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { isPlainNumber } from '../columns/numbers.js';
import type { Draft } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import { badInput } from '../model/reading.js';
import { RecordStore } from '../model/record-store.js';

export type Types = ReadonlyMap<string, 'integer' | 'number' | 'boolean'>;

/** The nodes and edges of a format that declares its nodes, in any order. Each stands at a numbered place in its file. */
export class GraphBuilder {
  /** The graph's own attributes. */
  about: Fields = {};
  /** Whether x and y came from a drawing program. */
  isDrawn = false;
  readonly #placeOf: (place: number, part: 'node' | 'edge') => string;
  /** Names are numbered as they are met, and nodes as they are declared. */
  readonly #names = new Map<string, number>();
  #nodeOf = new Int32Array(64);
  readonly #nodes: RecordStore;
  readonly #edges: RecordStore;
  readonly #edgeIds = new RecordStore();
  /** Of each edge: the names of its ends, its place, and whether it is one-way. */
  #links = new Int32Array(64);

  constructor(placeOf: (place: number, part: 'node' | 'edge') => string, { keepsObjects = false } = {}) {
    this.#placeOf = placeOf;
    this.#nodes = new RecordStore({ keepsObjects });
    this.#edges = new RecordStore({ keepsObjects });
  }

  /** Whether Spanwise wrote it, and so kept each edge's ends in their order. */
  get isOwn(): boolean {
    return ['components', 'coordinates', 'cost', 'unit'].some((key) => key in this.about);
  }

  node(id: string, fields: Fields, place: number): void {
    const fault = (cause: string) => badInput(`${this.#placeOf(place, 'node')}: ${cause}.`, id);
    if (id === '') throw fault('a node has no id. Give it one');
    const name = this.#numberOf(id);
    if (this.#nodeOf[name] !== NONE) throw fault(`a second node has the id ${quote(id)}. Give each its own`);
    this.#nodeOf[name] = this.#nodes.add(fields);
  }

  edge(ends: readonly string[], id: unknown, fields: Fields, place: number, isOneWay = false): void {
    if (ends.includes(''))
      throw badInput(`${this.#placeOf(place, 'edge')}: an edge lacks its source or its target. Add it.`);
    const at = 4 * this.#edges.add(fields);
    this.#edgeIds.set('id', id);
    this.#edgeIds.add();
    this.#links = withRoom(this.#links, at + 4);
    this.#links[at] = this.#numberOf(ends[0]);
    this.#links[at + 1] = this.#numberOf(ends[1]);
    this.#links[at + 2] = place;
    this.#links[at + 3] = +isOneWay;
  }

  /** The named fields are not attributes. The types are those that the file declares for attributes of text. */
  finish(nodeFields: string[] = [], edgeFields: string[] = [], types: { node?: Types; edge?: Types } = {}): Draft {
    const links = this.#links;
    const field = (offset: number) => new Int32Array(this.#edges.count).map((_, edge) => links[4 * edge + offset]);
    const [places, oneWay] = [field(2), Uint8Array.from(field(3))];
    const placeOf = this.#placeOf;
    const placeOfEdge = (edge: number) => placeOf(places[edge], 'edge');
    const names = [...this.#names.keys()];
    const nodeOf = this.#nodes.count > 0 ? this.#nodeOf.subarray(0, names.length) : identity(names.length);
    const stray = nodeOf.indexOf(NONE);
    if (stray >= 0) {
      const edge = places.findIndex((_, some) => links[4 * some] === stray || links[4 * some + 1] === stray);
      throw badInput(
        `${placeOfEdge(edge)}: an edge leads to ${quote(names[stray])}, which is no node. Add it, or correct the edge.`,
        names[stray],
      );
    }
    const nodeAttributes = typed(this.#nodes.columns(nodeFields), types.node);
    const isDrawn = this.isDrawn || ['size', 'color', 'r', 'vx'].some((name) => nodeAttributes.has(name));
    const { coordinates, crs } = this.about;
    return {
      nodeIds: asIds(Array.from(inverse(nodeOf), (name) => names[name])),
      nodeAttributes,
      from: gatherIds(nodeOf, field(0)),
      to: gatherIds(nodeOf, field(1)),
      edgeAttributes: typed(this.#edges.columns(edgeFields), types.edge),
      edgeIds: this.#edgeIds.columns().get('id'),
      placeOfEdge,
      oneWay: oneWay.includes(1) ? oneWay : undefined,
      // Spanwise writes `coordinates`, and OSMnx writes `crs`.
      coordinates: COORDINATE_KINDS.find((kind) => kind === coordinates) ?? (isDrawn && !crs ? 'layout' : undefined),
      crs: typeof crs === 'string' ? crs : undefined,
    };
  }

  #numberOf(id: string): number {
    const known = this.#names.get(id);
    if (known !== undefined) return known;
    // An escape can hide an accent from the composing of the file's text.
    const composed = id.normalize();
    if (composed !== id) return this.#numberOf(composed);
    const name = this.#names.size;
    checkNameCount(this.#names.set(id, name).size);
    this.#nodeOf = withRoom(this.#nodeOf, name + 1);
    this.#nodeOf[name] = NONE;
    return name;
  }
}

function typed(columns: Map<string, Column>, types: Types | undefined): Map<string, Column> {
  for (const [name, type] of types ?? []) {
    const column = columns.get(name);
    if (!column) continue;
    const valueAt = (text: unknown) => {
      if (typeof text !== 'string') return text;
      if (type === 'boolean') return /^(true|1)$/i.test(text) || (/^(false|0)$/i.test(text) ? false : text);
      // An integer that a float would round keeps its digits.
      return isPlainNumber(text) && (/[.e]/i.test(text) || Number.isSafeInteger(Number(text))) ? Number(text) : text;
    };
    Object.assign(column, { typed: (row: number) => valueAt(column(row)), isInteger: type === 'integer' });
  }
  return columns;
}

/** The type that GraphML or GEXF means by a name. Text has none. */
export function typeNamed(name: string | undefined): 'integer' | 'number' | 'boolean' | undefined {
  return /^(int|integer|long|short|byte)$/.test(name ?? '')
    ? 'integer'
    : /^(float|double)$/.test(name ?? '')
      ? 'number'
      : name === 'boolean'
        ? name
        : undefined;
}
