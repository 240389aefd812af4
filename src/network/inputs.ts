// Networks that programs hand over.

import { checkOptions } from '../core/base/checks.js';
import { SpanwiseError } from '../core/base/errors.js';
import type { Directions } from '../core/base/graph.js';
import { checkGraph, type Graph, invalidWeight, isWeight } from '../core/base/graph.js';
import { lazy } from '../lazy/value.js';
import { quote } from '../text/phrases.js';
import { wrongType } from './arguments.js';
import type { Column, Fields } from './attributes.js';
import { textOf } from './attributes.js';
import { Builder, checkNodeCount } from './builder.js';
import { asIds, countingIds, type NetworkData } from './data.js';
import type { Name } from './names.js';
import { nameText } from './nodes.js';

/** Any further fields are copied as attributes. With `directed: false`, a route that obeys direction may go either way. */
export interface EdgeInput {
  readonly from: Name;
  readonly to: Name;
  readonly weight?: number;
  readonly id?: Name;
}

export interface NetworkOptions<Input> {
  /** Nodes with attributes, or with no edges. They come first in the order of nodes. */
  readonly nodes?: Iterable<Name | { readonly id: Name } | (Fields & { readonly id: Name })>;
  /** The field that holds an edge's weight, or a function that gives it. The default is `weight`. */
  readonly weight?: string | ((edge: Input) => number);
}

export function dataFromEdges<Input extends EdgeInput>(
  edges: Iterable<Input>,
  options: NetworkOptions<Input>,
): NetworkData {
  checkOptions(options, ['nodes', 'weight']);
  if (typeof edges?.[Symbol.iterator] !== 'function') {
    throw new SpanwiseError('invalid-argument', 'Give a list of edges, each as { from, to, weight }.', edges);
  }
  const { nodes = [], weight: weightOf = 'weight' } = options;
  const builder = new Builder();
  const weights: number[] = [];
  for (const [i, node] of Array.from(nodes).entries()) {
    const fields = typeof node === 'object' && node !== null ? node : { id: node };
    builder.declare(nameText(fields.id, `The id of nodes[${i}]`), fields, `nodes[${i}]`);
  }
  const endOf = (edge: Input, end: 'from' | 'to') => {
    const name = edge?.[end];
    return typeof name === 'string' ? name : nameText(name, `edges[${weights.length}].${end}`);
  };
  for (const edge of edges) {
    const from = endOf(edge, 'from');
    const to = endOf(edge, 'to');
    const fields = edge as unknown as Fields;
    const weight = (typeof weightOf === 'function' ? weightOf(edge) : fields[weightOf]) as number;
    if (!isWeight(weight))
      throw invalidWeight(`The weight of edges[${weights.length}], from ${quote(from)} to ${quote(to)},`, weight);
    builder.edge(builder.node(from), builder.node(to), fields);
    weights.push(weight);
  }
  const { from, to, ...structure } = builder.finish();
  const graph = { nodeCount: structure.nodeIds.length, from, to, weight: new Float64Array(weights) };
  const [edgeIds, directed] = ['id', 'directed'].map((name) => structure.edgeAttributes.get(name));
  return {
    ...structure,
    graph,
    edgeIds,
    listsArcs: directed && ((edge) => /^(true|yes|1)$/i.test(textOf(directed(edge)))),
    directions: directed && lazy(() => directionsOf(graph.weight, directed)),
  };
}

function directionsOf(weight: Float64Array, directed: Column): Directions {
  const isTwoWay = (edge: number) => {
    const text = textOf(directed(edge)).toLowerCase();
    if (!/^(|true|false|yes|no|1|0)$/.test(text))
      throw wrongType(`edges[${edge}].directed`, directed(edge), 'true or false');
    return /^(false|no|0)$/.test(text);
  };
  return { forward: weight, backward: weight.map((cost, edge) => (isTwoWay(edge) ? cost : Infinity)) };
}

export function dataFromArrays(graph: Graph, names?: readonly Name[]): NetworkData {
  checkGraph(graph);
  checkNodeCount(graph.nodeCount);
  const texts = names?.map((name, i) => nameText(name, `names[${i}]`));
  const nodeIds = texts ? asIds(texts) : countingIds(graph.nodeCount, 0);
  if (names && (names.length !== graph.nodeCount || new Set(texts).size !== names.length)) {
    throw new SpanwiseError('invalid-argument', `Give ${graph.nodeCount} different names, one for each node.`, names);
  }
  return { nodeIds, graph, nodeAttributes: new Map(), edgeAttributes: new Map() };
}
