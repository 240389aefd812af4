import type { NetworkData } from './data.js';
import { Edges } from './edges.js';
import { Indexes } from './indexes.js';
import { Nodes } from './nodes.js';
import { Selector } from './selection.js';

/** The working parts of a network, which its answers share. */
export interface Context {
  readonly data: NetworkData;
  readonly nodes: Nodes;
  readonly edges: Edges;
  readonly selector: Selector;
  readonly indexes: Indexes;
}

export function contextOf(data: NetworkData): Context {
  const nodes = new Nodes(data);
  const indexes = new Indexes(data);
  const selector = new Selector(nodes, data.nodeAttributes);
  return { data, nodes, indexes, selector, edges: new Edges(data, nodes, indexes.graph) };
}
