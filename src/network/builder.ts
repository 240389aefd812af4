import { withRoom } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { grouped, quote } from '../text/phrases.js';
import { type Attributes, attributesOf, type Fields } from './attributes.js';
import { asIds, type Ids } from './data.js';

/** A `Map` holds no more than 2^24 entries. */
const MAX_NODES = 16_000_000;

export function checkNodeCount(count: number): void {
  if (count <= MAX_NODES) return;
  throw new SpanwiseError(
    'too-large',
    `There are more than ${grouped(MAX_NODES)} nodes, which is the limit. Split the network.`,
    count,
  );
}

/** Nodes and edges, before their weights and positions are settled. */
export interface Structure {
  readonly nodeIds: Ids;
  readonly nodeAttributes: Attributes;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly edgeAttributes: Attributes;
}

/** Collects nodes and edges that come one at a time, with their attributes as objects. */
export class Builder {
  readonly #numbers = new Map<string, number>();
  readonly #nodes: (Fields | undefined)[] = [];
  readonly #edges: (Fields | undefined)[] = [];
  #from = new Int32Array(0);
  #to = new Int32Array(0);

  has(id: string): boolean {
    return this.#numbers.has(id);
  }

  /** The node's number. It is added if it is new. */
  node(id: string): number {
    const known = this.#numbers.get(id);
    if (known !== undefined) return known;
    checkNodeCount(this.#nodes.push(undefined));
    this.#numbers.set(id, this.#nodes.length - 1);
    return this.#nodes.length - 1;
  }

  /** `place` starts the message if the node was declared before. */
  declare(id: string, fields: Fields, place: string): number {
    const node = this.node(id);
    if (this.#nodes[node]) {
      throw new SpanwiseError(
        'invalid-input',
        `${place}: a second node has the id ${quote(id)}. Give each its own.`,
        id,
      );
    }
    this.#nodes[node] = fields;
    return node;
  }

  edge(from: number, to: number, fields?: Fields): void {
    const count = this.#edges.push(fields);
    this.#from = withRoom(this.#from, count);
    this.#to = withRoom(this.#to, count);
    this.#from[count - 1] = from;
    this.#to[count - 1] = to;
  }

  /** The named fields are not attributes. */
  finish(nodeFields: readonly string[] = [], edgeFields: readonly string[] = []): Structure {
    return {
      nodeIds: asIds([...this.#numbers.keys()]),
      nodeAttributes: attributesOf(this.#nodes, nodeFields),
      from: this.#from.subarray(0, this.#edges.length),
      to: this.#to.subarray(0, this.#edges.length),
      edgeAttributes: attributesOf(this.#edges, edgeFields),
    };
  }
}
