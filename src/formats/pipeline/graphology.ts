import { checkOptions } from '../../core/base/checks.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { Network } from '../../network/network.js';
import { geometryColumn } from '../columns/names.js';
import { GraphBuilder } from '../graph/graph-builder.js';
import { withPolylines } from '../maps/table-shapes.js';
import type { ReadSettings } from '../model/reading.js';
import { newReading } from '../model/reading.js';
import { locate, settle } from '../settle/settle.js';

/** The part of a graphology graph that is read. */
export interface GraphologyGraph<Attributes> {
  forEachNode(visit: (key: string, attributes: object) => void): void;
  forEachEdge(visit: (key: string, attributes: Attributes, source: string, target: string) => void): void;
}

export interface GraphologyOptions<Attributes>
  extends Pick<ReadSettings, 'missingWeight' | 'clampNegative' | 'coords'> {
  /** An attribute, `hops`, `geometry`, or a function of an edge's attributes. */
  readonly weight?: string | ((attributes: Attributes) => number);
}

/** A network of the graph as it is now. Its edges' ids are the graph's keys. */
export function fromGraphology<Attributes extends object>(
  graph: GraphologyGraph<Attributes>,
  options: GraphologyOptions<Attributes> = {},
): Network {
  checkOptions(options, ['weight', 'missingWeight', 'clampNegative', 'coords']);
  if (typeof graph?.forEachEdge !== 'function')
    throw new SpanwiseError('invalid-argument', 'Give a graphology graph.', graph);
  const { weight } = options;
  const keys: string[] = [];
  const declared = new GraphBuilder((place, part) => `${part} ${keys[place]}`, { keepsObjects: true });
  graph.forEachNode((key, attributes) => declared.node(key, { ...attributes }, keys.push(key) - 1));
  graph.forEachEdge((key, attributes, source, target, _from?: unknown, _to?: unknown, isUndirected: unknown = true) => {
    const fields = { ...attributes, ...(typeof weight === 'function' && { weight: weight(attributes) }) };
    declared.edge([source, target], key, fields, keys.push(key) - 1, !isUndirected);
  });
  const settings = { ...options, weight: typeof weight === 'function' ? 'weight' : weight };
  const reading = newReading(settings);
  const draft = declared.finish();
  const hasShapes = geometryColumn(draft.edgeAttributes, draft.from.length) !== undefined;
  return Network.of(settle(locate(hasShapes ? withPolylines(draft, reading) : draft, undefined, reading), reading));
}
