import { withRoom } from '../core/base/arrays.js';
import { SpanwiseError } from '../core/base/errors.js';
import { grouped, quote } from '../text/phrases.js';
import { type Attributes, FieldColumns, type Fields } from './attributes.js';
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
  readonly #declared = new Set<number>();
  readonly #nodeFields = new FieldColumns(['id']);
  readonly #edgeFields = new FieldColumns(['from', 'to']);
  #from = new Int32Array(0);
  #to = new Int32Array(0);
  #edgeCount = 0;

  /** The node's number. It is added if it is new. */
  node(id: string): number {
    const known = this.#numbers.get(id);
    if (known !== undefined) return known;
    checkNodeCount(this.#numbers.size + 1);
    return this.#numbers.set(id, this.#numbers.size).size - 1;
  }

  /** `place` starts the message if the node was declared before. */
  declare(id: string, fields: Fields, place: string): void {
    const node = this.node(id);
    if (this.#declared.has(node))
      throw new SpanwiseError(
        'invalid-input',
        `${place}: a second node has the id ${quote(id)}. Give each its own.`,
        id,
      );
    this.#declared.add(node);
    this.#nodeFields.set(node, fields);
  }

  edge(from: number, to: number, fields: Fields): void {
    const edge = this.#edgeCount++;
    this.#from = withRoom(this.#from, edge + 1);
    this.#to = withRoom(this.#to, edge + 1);
    this.#from[edge] = from;
    this.#to[edge] = to;
    this.#edgeFields.set(edge, fields);
  }

  finish(): Structure {
    return {
      nodeIds: asIds([...this.#numbers.keys()]),
      nodeAttributes: this.#nodeFields.attributes(),
      from: this.#from.subarray(0, this.#edgeCount),
      to: this.#to.subarray(0, this.#edgeCount),
      edgeAttributes: this.#edgeFields.attributes(),
    };
  }
}
