import type { Fields } from '../../network/attributes.js';
import { Builder } from '../../network/builder.js';
import type { Coordinates } from '../../network/geometry.js';
import { quote } from '../../text/phrases.js';
import { badInput, type Draft } from '../reading.js';

/** Where something stands in its file. Counting lines is slow, so it is put off until a message needs it. */
export type Place = () => string;

/** The nodes and edges of a format that declares its nodes, in any order. */
export class Declared {
  directed = false;
  /** The graph's own attributes. */
  about: Fields = {};
  /** Whether x and y came from a drawing program. */
  isDrawn = false;
  readonly #builder = new Builder();
  readonly #edges: { ends: string[]; id: unknown; fields: Fields; place: Place }[] = [];
  #nodeCount = 0;

  node(id: string, fields: Fields, place: Place): void {
    if (id === '') throw badInput(`${place()}: a node has no id. Give it one.`);
    this.#builder.declare(id, fields, this.#builder.has(id) ? place() : '');
    this.#nodeCount++;
  }

  edge(ends: string[], id: unknown, fields: Fields, place: Place): void {
    if (ends.includes(''))
      throw badInput(`${place()}: an edge lacks its source or its target. Add it, or remove the edge.`);
    this.#edges.push({ ends, id, fields, place });
  }

  /** The named fields are not attributes. */
  finish(nodeFields: string[] = [], edgeFields: string[] = []): Draft {
    const builder = this.#builder;
    const edges = this.#edges;
    for (const { ends, fields, place } of edges) {
      const stray = this.#nodeCount > 0 ? ends.find((end) => !builder.has(end)) : undefined;
      if (stray !== undefined)
        throw badInput(
          `${place()}: an edge leads to ${quote(stray)}, which is no node. Add it, or correct the edge.`,
          stray,
        );
      builder.edge(builder.node(ends[0]), builder.node(ends[1]), fields);
    }
    const structure = builder.finish(nodeFields, edgeFields);
    const isDrawn = this.isDrawn || ['size', 'color', 'r', 'vx'].some((name) => structure.nodeAttributes.has(name));
    return {
      ...structure,
      directed: this.directed,
      coordinates: statedCoordinates(this.about) ?? (isDrawn ? 'layout' : undefined),
      edgeIds: (edge) => edges[edge].id,
      placeOfEdge: (edge) => edges[edge].place(),
    };
  }
}

/** Spanwise writes `coordinates`, and OSMnx writes `crs`. */
function statedCoordinates({ coordinates, crs }: Fields): Coordinates | undefined {
  if (coordinates === 'lonlat' || coordinates === 'planar' || coordinates === 'layout') return coordinates;
  if (typeof crs !== 'string') return undefined;
  return /epsg:4\d{3}\b|longlat|CRS84/i.test(crs) ? 'lonlat' : 'planar';
}
