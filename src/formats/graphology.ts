import { SpanwiseError } from '../core/base/errors.js';
import { checkOptions } from '../network/arguments.js';
import { Network } from '../network/network.js';
import { Declared } from './graph/declared.js';
import type { ReadOptions } from './reading.js';
import { settle } from './settle/settle.js';

/** The part of a graphology graph that is read. */
export interface GraphologyGraph<Attributes> {
  forEachNode(visit: (key: string, attributes: object) => void): void;
  forEachEdge(visit: (key: string, attributes: Attributes, source: string, target: string) => void): void;
}

export interface GraphologyOptions<Attributes> extends Pick<ReadOptions, 'missingWeight' | 'clampNegative' | 'coords'> {
  /** An attribute, `hops`, `geometry`, or a function of an edge's attributes. */
  readonly weight?: string | ((attributes: Attributes) => number);
}

/** A network of the graph as it is now, read as undirected. Its edges' ids are the graph's keys. */
export function fromGraphology<Attributes extends object>(
  graph: GraphologyGraph<Attributes>,
  options: GraphologyOptions<Attributes> = {},
): Network {
  checkOptions(options, ['weight', 'missingWeight', 'clampNegative', 'coords']);
  if (typeof graph?.forEachEdge !== 'function')
    throw new SpanwiseError('invalid-argument', 'Give a graphology graph.', graph);
  const { weight } = options;
  const declared = new Declared();
  graph.forEachNode((key, attributes) => declared.node(key, { ...attributes }, () => `node ${key}`));
  graph.forEachEdge((key, attributes, source, target) => {
    const fields = { ...attributes, ...(typeof weight === 'function' && { weight: weight(attributes) }) };
    declared.edge([source, target], key, fields, () => `edge ${key}`);
  });
  const settings = { ...options, weight: typeof weight === 'function' ? 'weight' : weight };
  return Network.of(settle(declared.finish(), { options: settings, choices: {}, notices: [] }));
}
